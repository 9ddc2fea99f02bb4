"""What the columns of a plant's list may be headed."""

from expert.inputs.base import Inputs, short_name
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.quantities import LENGTH, SPEED, TEETH, TRAVEL, Measure
from expert.inputs.tables.headers import Column

_ALSO = {
    "name": "nome drive-name",
    "power_kw": "potencia motor-power input-power potencia-do-motor",
    "torque_nm": "binario",
    "speed_rpm": (
        "rpm n1 input-speed driver-speed motor-speed rotacao velocidade rotacao-entrada "
        "rotacao-de-entrada rotacao-motora rotacao-do-motor velocidade-de-entrada"
    ),
    "output_speed_rpm": (
        "n2 output driven-speed rotacao-saida rotacao-de-saida rotacao-movida "
        "velocidade-saida velocidade-de-saida"
    ),
    "ratio": "relacao relacao-de-transmissao",
    "speed_tolerance_pct": "tolerance tolerancia",
    "centre_mm": (
        "centres centre-distance entre-eixo entre-eixos entreeixo distancia-entre-eixos "
        "distancia-entre-centros"
    ),
    "machine": "driven-machine maquina maquina-movida",
    "load": "carga tipo-de-carga",
    "service_factor": "fator-de-servico factor-de-servico",
    "hours": "hours-a-day hours-per-day horas horas-por-dia",
    "life_h": "vida",
    "temperature_c": "temperatura",
    "environment": "ambiente",
    "lubrication": "lubrificacao",
    "incline_deg": "inclinacao",
}
_LOOSELY = {
    "name": "tag tag-no tag-number id asset asset-id asset-no ref",
    "centre_mm": "c/d cd c-d c/c c-c ctrs centre-to-centre centre-dist",
    "machine": "equipment equipment-type driven-equipment application equipamento",
    "driver": "prime-mover acionamento",
    "service_factor": "sf fs",
    "motor": "frame motor-frame carcaca",
    "travel_m_s": "belt-speed conveyor-speed road-speed",
    "drum_mm": "drum-diameter drum-dia wheel wheel-diameter tambor",
    "designation": "belt belt-size belt-no section chain/belt belt/chain correia",
    "teeth": "sprockets dentes",
    "pulleys_mm": "polias",
    "belts": "no-of-belts number-of-belts belt-qty",
    "length_mm": "belt-length",
    "width_mm": "belt-width",
    "hours": "hours/day hrs/day h/day horas/dia",
}
_BEFORE_UNIT = {
    "power_kw": ("", "motor", "driver", "input", "rated", "installed", "engine"),
    "speed_rpm": ("motor", "driver", "input", "engine"),
    "output_speed_rpm": ("driven", "out", "final"),
}


SIDES = {
    "teeth": ("driver_teeth", "driven_teeth"),
    "pulleys_mm": ("driver_pulley", "driven_pulley"),
}
"""A pair of wheels may have a column for each side."""
_WHEELS = {
    "driver_teeth": Column(
        (), TEETH, ["z1", "motor-teeth", "driver-sprocket", "motor-sprocket", "drive-sprocket"]
    ),
    "driven_teeth": Column((), TEETH, ["z2", "driven-sprocket"]),
    "driver_pulley": Column(
        (), LENGTH, ["d1", "motor-pulley", "driver-sheave", "motor-sheave", "drive-pulley"]
    ),
    "driven_pulley": Column((), LENGTH, ["d2", "driven-sheave", "fan-pulley", "fan-sheave"]),
}
SIZES = ("designation", "chain")
"""A list may have a column for its belts and another for its chains."""
OF_THE_DRIVE = (*Drive.model_fields, *_WHEELS, "chain")
_ALWAYS_LOOSE = ("pull_n", "travel_m_s", "drum_mm", "motor", "peak", "slip_pct", *OF_THE_DRIVE)
"""Lists have such words over columns of their own, which must not clash."""


def _column(model: type[Inputs], field: str) -> Column:
    reader = model.readers()[field]
    measure = getattr(reader, "__self__", reader)
    units = tuple(measure.units) if isinstance(measure, Measure) else ()
    if field == "speed_rpm":
        units = tuple(SPEED)
    if field == "output_speed_rpm":
        units += tuple(TRAVEL)
    names = {short_name(field), *_ALSO.get(field, "").split()}
    loosely = _LOOSELY.get(field, "").split()
    if field in _ALWAYS_LOOSE:
        return Column((), units, {*names, *loosely})
    return Column(names, units, loosely, _BEFORE_UNIT.get(field, ()))


COLUMNS = {
    **{field: _column(Duty, field) for field in ("name", *Duty.model_fields)},
    **{field: _column(Drive, field) for field in Drive.model_fields},
    **_WHEELS,
    "chain": Column((), (), ["chain", "chain-size", "chain-no", "corrente"]),
}
