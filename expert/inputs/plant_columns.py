"""What the columns of a plant's list may be headed."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from expert.inputs.base import Inputs, short_name
from expert.inputs.choice import find
from expert.inputs.drive import Drive
from expert.inputs.duty import POWER, Duty
from expert.inputs.quantities import LENGTH, PER_CENT, SPEED, TEETH, TRAVEL, Measure
from expert.inputs.stages import MOST_STAGES, Stages, read_stages
from expert.inputs.tables.headers import Column
from expert.inputs.words import InWords
from knowledge.errors import InputError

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
NO_CATALOGUE = {"user_catalogue": None, "belt_rating": "generic", "series": None}
_DAYS_A_WEEK, _DAYS_A_YEAR = 7, 366
_DRIVERS = "driver motor input engine small motora motriz"
_DRIVEN = "driven output fan pump blower compressor machine large movida movido"
_PT_DRIVEN = "coroa movida movido veio-movido eixo-movido bomba ventilador maquina"
_PT_SPEED = "velocidade rotacao velocidade-de-rotacao"


def _both(firsts: str, seconds: str) -> str:
    return " ".join(f"{first}-{second}" for first in firsts.split() for second in seconds.split())


_LOOSELY = {
    "name": "tag tag-no id asset asset-id asset-no asset-tag ref equipment-no equipment-id",
    "power_kw": (
        "potencia-instalada installed-power rated-power potencia-nominal potencia-transmitida "
        "potencia-a-transmitir"
    ),
    "speed_rpm": _both("motor motora pinhao veio-motor eixo-motor", _PT_SPEED)
    + " velocidade-de-rotacao",
    "output_speed_rpm": (
        f"{_both(_DRIVEN, 'speed rpm rotacao')} {_both(_PT_DRIVEN, _PT_SPEED)} "
        "velocidade-de-funcionamento"
    ),
    "centre_mm": "c/d cd c/c centre-to-centre entre-centros shaft-centres distancia-entre-os-eixos",
    "machine": "equipment equipment-type driven-equipment application equipamento machine-type "
    "acionado maquina-acionada maquina-comandada",
    "driver": "prime-mover acionamento acionador maquina-motora maquina-motriz fonte-de-potencia",
    "motor": "frame motor-frame frame-size carcaca",
    "travel_m_s": "belt-speed conveyor-speed road-speed",
    "drum_mm": "drum-diameter wheel wheel-diameter tambor",
    "designation": (
        "belt belt-size belt-no belt-type belt-section belt-part-no v-belt section chain/belt "
        "correia tipo-de-correia perfil seccao secao seccao-da-correia secao-da-correia "
        "profile belt-profile v-belt-profile v-belt-section v-belt-size belt-designation tamanho "
        "perfil-da-correia tamanho-da-correia"
    ),
    "teeth": "sprockets dentes",
    "pulleys_mm": "polias",
    "belts": "no-of-belts belt-qty belts-qty belt-count qty grooves no-of-grooves qty-correias "
    "no-correias numero-de-correias correias canais gornes",
    "strands": "no-of-strands fileiras no-fileiras numero-de-fileiras",
    "links": "no-of-links chain-links elos no-elos numero-de-elos",
    "length_mm": "belt-length comprimento comprimento-da-correia comprimento-primitivo",
    "width_mm": "belt-width largura-da-correia",
    "hours": "h/day hours/day daily-hours run-hours/day running-hours/day operating-hours/day "
    "regime-de-funcionamento",
    "design_factor": "fator-de-projeto factor-de-projecto",
    "life_h": "vida-util",
    "days": "days/year days-a-year days-per-year running-days dias dias/ano dias-por-ano",
    "energy_price": "price/kwh price-per-kwh tariff tarifa",
    "temperature_c": "ambient ambient-temperature temperatura-ambiente",
}
"""`SF` is not among them: in a list it is the motor's own, from its nameplate."""
_BEFORE_UNIT = {
    "power_kw": ("", "motor", "driver", "input", "rated", "installed", "engine", "nameplate"),
    "speed_rpm": ("motor", "driver", "input", "engine"),
    "output_speed_rpm": ("out", "final"),
}

SIDES = {
    "teeth": ("driver_teeth", "driven_teeth"),
    "pulleys_mm": ("driver_pulley", "driven_pulley"),
}
"""A pair of wheels may have a column for each side."""
_PT_TEETH = "dentes no-dentes numero-de-dentes"
_TOOTHED = f"teeth sprocket sprocket-teeth roda roda-dentada {_both(_PT_TEETH, 'roda')}"
_GROOVED = "pulley pulley-diameter pulley-pd polia diametro-da-polia " + _both(
    "pulley polia", "od o.d outside-diameter diametro-externo"
)
_SIDE_NAMES = {
    "driver_teeth": f"z1 pinhao {_both(_PT_TEETH, 'pinhao')} {_both(_DRIVERS, _TOOTHED)}",
    "driven_teeth": f"z2 coroa {_both(_PT_TEETH, 'coroa roda')} {_both(_DRIVEN, _TOOTHED)}",
    "driver_pulley": f"d1 polia-menor diametro-da-polia-menor {_both(_DRIVERS, _GROOVED)}",
    "driven_pulley": f"d2 polia-maior diametro-da-polia-maior {_both(_DRIVEN, _GROOVED)}",
}
WHEELS = ("teeth", "pulleys_mm", "sheaves", *_SIDE_NAMES)
SIZES = ("designation", "chain")
"""A list may have a column for its belts and another for its chains."""
STAGES = ("stage", *(f"stage_{number}" for number in range(1, MOST_STAGES + 1)))
"""A list may give all the stages in one cell, or each in a column of its own."""
GEARBOX_RATIO = "gearbox_ratio"
GEARBOX_SPEED = "gearbox_output_speed_rpm"
GEARBOX_EFFICIENCY = "gearbox_efficiency_pct"
_GEAR_UNITS = (
    "gearbox gear-box gear-unit reducer speed-reducer gear-reducer gearmotor gear-motor "
    "geared-motor gearhead gb g/b gbx redutor motorredutor motoredutor moto-redutor caixa-redutora"
)
_OF_A_GEARBOX = {
    GEARBOX_RATIO: "ratio reduction reduction-ratio i relacao reducao razao relacao-de-reducao "
    "relacao-de-transmissao",
    GEARBOX_SPEED: "output-speed output out out-speed speed rpm rpm-out output-rpm n2 saida "
    "rotacao velocidade rotacao-de-saida velocidade-de-saida rpm-de-saida",
    GEARBOX_EFFICIENCY: "efficiency eff rendimento eficiencia",
}
GEARBOX = ("gearbox", *_OF_A_GEARBOX)
OF_THE_DRIVE = (*Drive.model_fields, *_SIDE_NAMES, "chain")
_ALWAYS_LOOSE = (
    *("pull_n", "travel_m_s", "drum_mm", "motor", "peak", "slip_pct", "wear_limit_pct"),
    *("days", "energy_price", "output_torque_nm"),
    *OF_THE_DRIVE,
)
"""Lists have such words over columns of their own, which must not clash."""


def _reads(model: type[Inputs], field: str, cell: str) -> bool:
    """A word that could mean several things counts."""
    reader = model.readers()[field]
    if isinstance(reader, InWords):
        return bool(reader.meanings(cell) or reader.heads_of(cell))
    try:
        model.each_read({field: cell})
    except InputError:
        return False
    return True


def _any_reads(model: type[Inputs], field: str, cells: Sequence[str]) -> bool:
    return any(_reads(model, field, cell) for cell in cells)


def _are_days_of_a_year(cells: Sequence[str]) -> bool:
    """Lists also count the days of a week, and those since the last service."""
    figures = [float(cell) for cell in cells if re.fullmatch(r"[0-9]+", cell)]
    return bool(figures) and _DAYS_A_WEEK < max(figures) <= _DAYS_A_YEAR


def _any_has_a_figure(cells: Sequence[str]) -> bool:
    return any(re.search("[0-9]", cell) for cell in cells)


def _most_are_sizes(stock: Mapping[str, Any], cells: Sequence[str]) -> bool:
    sizes = 0
    for cell in cells:
        try:
            find(cell, stock)
        except InputError:
            continue
        sizes += 1
    return sizes >= len(cells) / 2


def _any_is_a_stage(stock: Mapping[str, Any], cells: Sequence[str]) -> bool:
    """Lists also count a pump's stages, and name those of a process."""
    for cell in (cell for cell in cells if re.search(r"[0-9].?.?[/:].*[0-9]", cell)):
        with suppress(InputError):
            return bool(read_stages(Stages(stage=cell).stage, stock, "metric"))
    return False


def _by_figure(
    choose: Callable[..., str], measure: Measure, worst: float, cells: Sequence[str]
) -> str:
    def figure(cell: str) -> float:
        try:
            return measure(cell, "")
        except InputError:
            return worst

    return choose(cells, key=figure)


_SAFEST: dict[str, Callable[[Sequence[str]], str]] = {
    "power_kw": partial(_by_figure, max, POWER, 0),
    "belts": partial(_by_figure, min, Measure(1, 30), math.inf),
    "designation": lambda cells: max(cells, key=len),  # SPZ 1600 says more than SPZ
}


def _column(model: type[Inputs], field: str) -> Column:
    reader = model.readers()[field]
    measure = getattr(reader, "__self__", reader)
    units = tuple(measure.units) if isinstance(measure, Measure) else ()
    units += {"speed_rpm": tuple(SPEED), "output_speed_rpm": tuple(TRAVEL)}.get(field, ())
    names = {short_name(field), *_ALSO.get(field, "").split()}
    loosely = set(_LOOSELY.get(field, "").split())
    if field in _ALWAYS_LOOSE:
        names, loosely = set(), names | loosely
    is_needed = field in _BEFORE_UNIT  # a power or a speed, whose bad cells must be refused
    fits = None if is_needed else partial(_any_reads, model, field)
    return Column(names, units, loosely, _BEFORE_UNIT.get(field, ()), fits, _SAFEST.get(field))


def _of_a_gearbox() -> dict[str, Column]:
    units = {GEARBOX_SPEED: SPEED, GEARBOX_EFFICIENCY: PER_CENT}
    also = {GEARBOX_RATIO: "gear-ratio gear-reduction"}
    return {"gearbox": Column((), (), _GEAR_UNITS.split())} | {
        key: Column(
            (), units.get(key, ()), f"{_both(_GEAR_UNITS, words)} {also.get(key, '')}".split()
        )
        for key, words in _OF_A_GEARBOX.items()
    }


def columns(stock: Mapping[str, Any]) -> dict[str, Column]:
    """`stock` says which sizes there are."""
    known = {field: _column(Duty, field) for field in ("name", *Duty.model_fields)}
    known |= {field: _column(Drive, field) for field in Drive.model_fields}
    for side, words in _SIDE_NAMES.items():
        units = TEETH if side in SIDES["teeth"] else LENGTH
        known[side] = Column((), units, words.split(), fits=_any_has_a_figure)
    chains = "chain chain-size chain-no chain-type corrente tamanho-da-corrente tipo-de-corrente"
    known["chain"] = Column((), (), chains.split())
    known |= _of_a_gearbox()
    for number, stage in enumerate(STAGES):
        names = [f"{word}-{number}" for word in ("stage", "andar", "estagio")]
        every = ["stage", "stages", "train", "drive-train", "andares", "estagios"]
        known[stage] = Column(
            (), (), names if number else every, fits=partial(_any_is_a_stage, stock)
        )
    are_sizes = partial(_most_are_sizes, stock)
    known["days"] = known["days"]._replace(fits=_are_days_of_a_year)
    return known | {field: known[field]._replace(fits=are_sizes) for field in SIZES}
