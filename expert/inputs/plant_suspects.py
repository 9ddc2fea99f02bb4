"""The cells of a row that were not read, and look as if they should have been.

A suspect never changes a figure. It only keeps its row from passing, so the words here are wide.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from expert.inputs.choice import drive_from_text
from expert.inputs.duty import Duty
from expert.inputs.plant_columns import (
    GEARBOX_EFFICIENCY,
    GEARBOX_RATIO,
    GEARBOX_SPEED,
    SIDES,
    SIZES,
    STAGES,
    WHEELS,
)
from expert.inputs.plant_gearbox import A_RATIO, says_none
from expert.inputs.quantities import FORCE, POWER, SPEED, TORQUE, TRAVEL, slug, tidy, unit_named
from expert.inputs.tables.headers import Heading
from expert.inputs.tables.record import Record
from expert.inputs.words import InWords
from knowledge.common.duty import LOADS, harshness
from knowledge.errors import InputError


class Unread(NamedTuple):
    title: str
    cell: str
    heading: Heading | None
    """If its title is one that we know."""


class Suspect(NamedTuple):
    title: str
    cell: str
    key: str
    """The column that it looks like; empty if a list has none for it."""
    values: tuple[str, ...] = ()
    """What it may stand for, the likeliest first."""
    is_as_typed: bool = True
    """Its column would do as it is, under another heading."""


def _any_of(words: str) -> re.Pattern[str]:
    """Whole words, in which `*` stands for any letters."""
    forms = (slug(word).replace("*", r"\w*") for word in words.split())
    return re.compile(rf"\b(?:{'|'.join(forms)})\b")


def _is_headed(title: str, words: re.Pattern[str]) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[A-Za-z])(?=[0-9])", " ", title)
    return bool(words.search(slug(spaced)))


_GEAR_UNITS = (
    "gearbox* gearmotor* gearhead* gearing geared reducer* *redutor* *reductor* *reducteur* "
    "*riduttor* *getriebe* *редуктор* *减速* *減速* przekładni* prevodovk*"
)
_GEAR_UNIT = _any_of(f"{_GEAR_UNITS} gear-box gear-motor gear-unit")
_GEARING = _any_of(
    f"{_GEAR_UNITS} gear gears gb gbx g/b worm caixa ratio ratios reduction reducao reduccion "
    "relacao relacion razao rapport rapporto *ubersetzung* *untersetzung* overbrenging*"
)
_OF_A_MODEL = _any_of(
    "make maker manufacturer brand model type size frame serial oil lube lubricant id tag no "
    "marca fabricante modelo tipo tamanho serie oleo"
)
_NOT_ITS_OWN = _any_of(
    "input in torque power kw hp overall total belt chain drive sprocket pulley shaft 2 2nd second "
    "entrada binario potencia eixo veio"
)
_SIZE = _any_of(
    "*belt* chain* size section profile correia* corrente* tamanho perfil seccao secao correa* "
    "cadena* banda faja *riemen* *kette* profil* courroie* chaine* cinghi* caten* *riem ketting* "
    "part parts spare* peca*"
)
_TOOTHED = "sprocket* spkt sprkt teeth tooth pinion dentes pinhao coroa dientes pinon *zahne* dents"
_TEETH = _any_of(_TOOTHED)
_WHEEL = _any_of(f"{_TOOTHED} pulley* sheave* shv polia* polea* *scheibe* poulie* pulegg* pd pcd")
_NOT_ITS_SIZE = _any_of(
    "speed rpm tension width length qty count lube lubrication oil changed date cost price "
    "condition wear guard bore bush* key head-pulley tail-pulley drum idler* velocidade tensao "
    "largura comprimento qtd data custo preco estado"
)
_ANOTHER_PART = _any_of("frame motor-size bearing* shaft carcaca rolamento* veio")
_PLACES = (
    "area location site plant line building room floor zone dept department bay local localizacao "
    "linha setor sector zona fabrica"
)
_PLACE = _any_of(_PLACES)
_THE_USERS_OWN = _any_of(
    f"{_PLACES} note* remark* comment* description desc status criticality priority owner unit "
    "id tag asset* serial no number code project job order customer client supplier make maker "
    "manufacturer year last next due by nota* obs* descricao denominacao criticidade prioridade "
    "responsavel codigo cliente fornecedor marca fabricante ano"
)
_A_CHAIN = r"[0-9]{2}[AB](-[1-3])?|(25|35|4[01]|[568]0|1[02468]0|2[04]0)H?-[1-4]"
_A_SIZE = re.compile(
    rf"(?i)(?<![\w./-])({_A_CHAIN}|([SX]P[ZABC]|[358]VX)[- ]?[0-9]*|([358]V|[ABC]X|[345]L)[0-9]+"
    r"|[0-9]+-(3|5|8|14)M(-[0-9]+)?|(belt|correia) [A-D]-?[0-9]+"
    r"|(chain|corrente) #?[0-9]{2,3})(?![\w/-])"
)
"""What can hardly be anything else, wherever it stands."""
_A_CLASSICAL_BELT = re.compile(r"(?<![\w.-])[A-DZ][- ]?[0-9]{2,3}(?![\w-])")
_A_FIGURE = re.compile(r'(?i)[0-9]+([.,][0-9]+)? ?(mm|in|"|t)?')
_A_PAIR = re.compile(rf"{_A_FIGURE.pattern} ?/ ?{_A_FIGURE.pattern.removeprefix('(?i)')}")
_A_DATE = re.compile(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}.*")


def gearboxes(unread: list[Unread], *, has_one: bool, is_at_motor_speed: bool) -> Iterator[Suspect]:
    """Where the row's gearbox is read, its make or model says nothing more."""
    for title, cell, _heading in unread:
        if says_none(cell):
            continue
        is_a_figure = bool(A_RATIO.fullmatch(cell) or _A_FIGURE.fullmatch(cell.strip("% ")))
        is_a_model = _is_headed(title, _OF_A_MODEL)
        is_named = is_a_model or _GEAR_UNIT.fullmatch(slug(title))
        if _is_headed(title, _GEARING):
            if not (has_one and is_named and not A_RATIO.search(cell)):
                yield Suspect(
                    title,
                    cell,
                    _of_a_gearbox(title),
                    (),
                    is_a_figure and not (is_a_model or _is_headed(title, _NOT_ITS_OWN)),
                )
        elif is_at_motor_speed and not has_one and _tells_of_a_gearbox(title, cell):
            yield Suspect(title, cell, GEARBOX_RATIO, (), is_a_figure)


def _of_a_gearbox(title: str) -> str:
    if re.search("rpm|speed|rotac|veloc|drehzahl", slug(title)):
        return GEARBOX_SPEED
    return GEARBOX_EFFICIENCY if re.search("eff|efic|rendim", slug(title)) else GEARBOX_RATIO


def _tells_of_a_gearbox(title: str, cell: str) -> bool:
    is_a_time = re.fullmatch("1:[0-5][0-9]", cell) and re.search("time|hora|dura", slug(title))
    is_told = A_RATIO.search(cell) or _GEAR_UNIT.search(slug(cell)) or slug(title) == "i"
    return bool(is_told) and not (is_a_time or _is_headed(title, _PLACE))


_OF_A_STAGE = _any_of(
    f"stage drive transmission belt* chain* pulley* sheave* {_TOOTHED} z d andar estagio "
    "transmissao correia* corrente* polia*"
)
_NUMBERED = _any_of(
    "[0-9]{1,2}(st|nd|rd|th|o|a)? ii iii second* third fourth final intermediate "
    "counter* jack* layshaft segund* terceir* secundari* intermedi*"
)
_SIZE_AND_WHEELS = re.compile(r"([^\s,;:(]+)[ ,;:]+([^\s,;/]+ ?/ ?[^\s,;)]*[^\s,;).])")


def further_stages(
    record: Record, unread: list[Unread], stock: Mapping[str, Any], *, is_audited: bool
) -> Iterator[Suspect]:
    """What reads as a chain or belt on two wheels; and beside an audit, any part of another."""
    lists_stages = not record.values.keys().isdisjoint(STAGES)
    for each in unread:
        title, cell, _heading = each
        is_geared = lists_stages and A_RATIO.search(cell) and _GEAR_UNIT.match(slug(cell))
        if (
            is_geared
            or _holds_a_stage(cell, stock)
            or (is_audited and _is_of_another(record, each))
        ):
            yield Suspect(title, cell, "")


def _holds_a_stage(cell: str, stock: Mapping[str, Any]) -> bool:
    for size, wheels in _SIZE_AND_WHEELS.findall(cell) if "/" in cell else ():
        with suppress(InputError):
            return drive_from_text(f"{size} {wheels}", stock).has_both_wheels
    return False


def _is_of_another(record: Record, unread: Unread) -> bool:
    """Such as `Teeth 2`, `Final drive`, a second column `Pulleys`, or a chain beside a belt."""
    title, cell, heading = unread
    if says_none(cell):
        return False
    if heading:
        is_repeated = heading.key in WHEELS and title in record.headers.values()
        is_the_users = heading.key == STAGES[0] and not re.search(r"[0-9]\D+[0-9]", cell)
        return is_repeated or (heading.key in STAGES and not is_the_users)
    if _is_headed(title, _OF_A_STAGE) and _is_headed(title, _NUMBERED):
        return not (_is_headed(title, _NOT_ITS_SIZE) or _A_DATE.fullmatch(cell))
    size = _A_SIZE.fullmatch(cell)
    if not size or re.fullmatch("[0-9]+A", cell) or _is_headed(title, _THE_USERS_OWN):
        return False  # 16A is more often a current
    own = " ".join(record.values.get(key, "") for key in (*SIZES, *STAGES))
    return re.sub(r"\W", "", cell.upper())[:3] not in re.sub(r"\W", "", own.upper())


def missing_parts(record: Record, unread: list[Unread]) -> list[Suspect]:
    """For a row that is not audited: what may be its chain or belt, and its wheels."""
    has_size = not record.values.keys().isdisjoint(SIZES)
    wheels = [each for each in unread if _is_a_wheel(each)]
    lists_wheels = not record.values.keys().isdisjoint(WHEELS) or len(wheels) > 1
    unread = [each for each in unread if each not in wheels]
    unknown = [each for each in unread if _may_be_a_part(each)]
    sizes = [] if has_size else _likely_sizes(unread, beside_wheels=lists_wheels or bool(wheels))
    if lists_wheels and not (has_size or sizes):
        sizes, unknown = _possible_sizes(record, unknown), []
    if not (has_size or sizes or lists_wheels):
        return []
    free = [key for key in SIZES if key not in record.headers]  # --column would displace another
    key = next(iter(free), SIZES[0])
    return [
        *(Suspect(e.title, e.cell, key, (), bool(free) and not _is_in_a_remark(e)) for e in sizes),
        *_missing_wheels(record, wheels, [each for each in unknown if each not in sizes], sizes),
    ]


def _is_a_wheel(unread: Unread) -> bool:
    title, cell, heading = unread
    if heading:
        return heading.key in WHEELS
    is_headed = _is_headed(title, _WHEEL) and not _is_headed(title, _NOT_ITS_SIZE)
    return is_headed and bool(re.search("[0-9]", cell))


def _may_be_a_part(unread: Unread) -> bool:
    title, cell, heading = unread
    if heading:
        return heading.key in SIZES
    if _is_headed(title, _NOT_ITS_SIZE) or _is_headed(title, _ANOTHER_PART):
        return False
    if _is_headed(title, _SIZE):
        return True
    return not (_is_headed(title, _THE_USERS_OWN) or _A_DATE.fullmatch(cell))


def _likely_sizes(unread: list[Unread], *, beside_wheels: bool) -> list[Unread]:
    """`B75` may as well be a tag or a bay, unless wheels are listed or its column is unknown."""

    def is_likely(each: Unread) -> bool:
        if _A_SIZE.search(each.cell):
            return True
        if not beside_wheels:
            return bool(_A_CLASSICAL_BELT.fullmatch(each.cell)) and _may_be_a_part(each)
        if _A_CLASSICAL_BELT.search(each.cell) and not _is_headed(each.title, _PLACE):
            return True
        return _may_be_a_part(each) and _is_headed(each.title, _SIZE)

    return list(filter(is_likely, unread))


def _possible_sizes(record: Record, unknown: list[Unread]) -> list[Unread]:
    """Any at all; but where the wheels seem to be kept on purpose, only what is like a code."""
    wheels = [key for key in WHEELS if key in record.values]
    is_on_purpose = not record.headers.keys().isdisjoint(SIZES) or (
        wheels and all(_is_headed_as_ours(record, key) for key in wheels)
    )
    return [each for each in unknown if not is_on_purpose or _is_like_a_code(each.cell)]


def _is_in_a_remark(unread: Unread) -> bool:
    is_a_size = _A_SIZE.fullmatch(unread.cell) or _A_CLASSICAL_BELT.fullmatch(unread.cell)
    return not (is_a_size or _may_be_a_part(unread))


def _is_headed_as_ours(record: Record, key: str) -> bool:
    """Whoever keeps some wheels on purpose has read how to head them."""
    return slug(record.headers[key]).startswith(slug(key).removesuffix("-mm"))


def _is_like_a_code(cell: str) -> bool:
    return len(cell) <= 3 or cell == cell.upper() or bool(re.search("[0-9]", cell))


def _missing_wheels(
    record: Record, headed: list[Unread], others: list[Unread], sizes: list[Unread]
) -> Iterator[Suspect]:
    """Those that are headed as wheels; or else any figures, if the list has no column for one."""
    if not record.values.keys().isdisjoint((*SIDES, "sheaves")):
        return
    sides = [side for side in (0, 1) if not any(s[side] in record.values for s in SIDES.values())]
    found = headed
    is_listed = any(
        pair in record.headers or set(both) <= record.headers.keys() for pair, both in SIDES.items()
    )
    if not (found or is_listed):
        found = [each for each in others if _A_PAIR.fullmatch(each.cell)]
        figures = [each for each in others if _A_FIGURE.fullmatch(each.cell)]
        found = found or (figures if len(figures) >= len(sides) else [])
    named = " ".join([*(e.cell for e in sizes), *(record.values.get(key, "") for key in SIZES)])
    is_toothed = "chain" in record.values or re.search(rf"\b({_A_CHAIN})\b|[0-9]M\b", named)
    for (title, cell, heading), side in zip(found, sides, strict=False):
        pair = "teeth" if is_toothed or _is_headed(title, _TEETH) else "pulleys_mm"
        key = pair if _A_PAIR.fullmatch(cell) else SIDES[pair][side]
        yield Suspect(title, cell, heading.key if heading else key)


class _Likeness(NamedTuple):
    words: re.Pattern[str]
    unless: re.Pattern[str] = _any_of("date data last next ultima")
    units: Mapping[str, re.Pattern[str]] = {}
    """Each with the words that name it in a heading."""
    harshest: str = ""
    """What is tried for a cell that cannot be read."""


_INCHES = {"in": _any_of("in inch inches")}
_LIKENESSES = {
    "power_kw": _Likeness(
        _any_of("power kw hp bhp cv pot potencia *leistung puissance potenza"),
        _any_of("supply factor voltage volts v cost price fator tensao"),
        {"hp": _any_of("hp bhp"), "cv": _any_of("cv ps"), "W": _any_of("w watts")},
    ),
    "output_torque_nm": _Likeness(
        _any_of("torque binario *moment"),
        _any_of("bolt* tightening aperto start* peak stall max pico arranque"),
        {"lbf·ft": _any_of("ft"), "lbf·in": _any_of("lb-in in-lb* lbf-in")},
    ),
    "peak": _Likeness(
        _any_of("peak starting stall breakaway pico arranque"),
        _any_of("a amps current corrente kw hp rpm speed temp*"),
        {"N·m": _any_of("nm n·m n-m"), "lbf·ft": _any_of("ft"), "%": re.compile("%")},
    ),
    "speed_rpm": _Likeness(
        _any_of("rpm speed rot rotacao rotacoes velocidade *drehzahl"),
        _any_of("m/s m/min fpm ft/min hz belt conveyor line"),
    ),
    "hours": _Likeness(
        _any_of("hours hrs horas h/d h/day h/dia"),
        _any_of("life since meter total service vida"),
        harshest="24",
    ),
    "service_factor": _Likeness(_any_of("factor fator sf fs"), _any_of("power potencia")),
    "load": _Likeness(_any_of("load loading duty carga")),
    "temperature_c": _Likeness(_any_of("temp* ambient"), units={"°F": _any_of("f degf")}),
    "environment": _Likeness(_any_of("env* condition* atmosphere ambiente")),
    "lubrication": _Likeness(_any_of("lub* oiling oil")),
    "belts": _Likeness(_any_of("belts correias qty qtd fitted grooves canais gornes")),
    "ribs": _Likeness(_any_of("ribs grooves nervuras estrias")),
    "strands": _Likeness(_any_of("strands fileiras")),
    "centre_mm": _Likeness(_any_of("centre* center* distance distancia eixos"), units=_INCHES),
    "length_mm": _Likeness(_any_of("length comprimento"), _any_of("conveyor shaft key"), _INCHES),
}
_IF_FILLED = {
    _any_of("shift shifts turno turnos"): ("hours", "24"),
    _any_of("shock shocks choque choques"): ("load", "heavy"),
    _any_of("reversing reversible reversivel"): ("load", "reversing"),
}
_HIGHEST_PEAK = "30"
_EXTREME = _any_of("min* max* low* high* vfd vsd inverter variador")
_WRAP = _any_of("wrap abracamento")
_ANGLE = _any_of("angle arc lap contact angulo arco contacto contato *winkel")
_ANOTHER_ANGLE = _any_of("inclin* slope groove conveyor phone tel ext")


def harsher(record: Record, unread: list[Unread]) -> Iterator[Suspect]:
    """For a row that is audited: what may load its drive more, or rate it lower."""
    for each in unread:
        title, cell, heading = each
        yield from () if _is_headed(title, _PLACE) else _by_its_class(record, title, cell)
        if heading:
            yield as_headed(each)
            yield from () if heading.key in _HAS_ITS_UNITS else _by_unit(title, cell)
        elif _may_be_a_wrap(title, cell) or (_is_headed(title, _TIGHT_SIDE) and is_a_load(cell)):
            yield Suspect(title, cell, "")
        elif not _is_headed(title, _GEARING):
            yield from (measured := list(_by_unit(title, cell)))
            keys = {suspect.key for suspect in measured}
            keys |= {"output_torque_nm"} if "torque_nm" in keys else set()
            yield from (like for like in _by_likeness(title, cell) if like.key not in keys)
            yield from () if _is_headed(title, _PLACE) else _by_cell(record, title, cell)


def _may_be_a_wrap(title: str, cell: str) -> bool:
    is_an_angle = (
        re.fullmatch(r"(?i)[0-9]{1,3}([.,][0-9]+)? ?(°|º|deg\w*|graus|rad)?", cell)
        and _is_headed(title, _ANGLE)
        and not _is_headed(title, _ANOTHER_ANGLE)
    )
    return bool(is_an_angle or _is_headed(title, _WRAP)) and not says_none(cell)


def is_an_extreme(title: str) -> bool:
    return _is_headed(title, _EXTREME)


def as_headed(unread: Unread) -> Suspect:
    title, cell, heading = unread
    assert heading is not None
    if heading.key == "machine":
        return Suspect(title, cell, "machine", _harshest_machine(cell), is_as_typed=False)
    if heading.key == "peak" and is_a_load(cell):
        return Suspect(title, cell, "peak", (_with_unit(cell, heading.unit), _HIGHEST_PEAK))
    likeness = _LIKENESSES.get(heading.key)
    values = _with_unit(cell, heading.unit), likeness.harshest if likeness else ""
    return Suspect(title, cell, heading.key, tuple(filter(None, values)))


def _with_unit(cell: str, unit: str) -> str:
    return f"{cell} {unit}" if unit and cell[-1].isdigit() else cell


def _by_likeness(title: str, cell: str) -> Iterator[Suspect]:
    for key, (words, unless, units, harshest) in _LIKENESSES.items():
        if _is_headed(title, words) and not _is_headed(title, unless):
            unit = next((unit for unit in units if _is_headed(title, units[unit])), "")
            yield Suspect(title, cell, key, tuple(filter(None, (_with_unit(cell, unit), harshest))))
    for words, (key, value) in _IF_FILLED.items():
        if _is_headed(title, words) and not says_none(cell) and (key, cell) != ("hours", "1"):
            yield Suspect(title, cell, key, (value,), is_as_typed=False)


_UNITS: dict[str, Mapping[str, float]] = {
    "power_kw": POWER,
    "output_torque_nm": TORQUE,
    "pull_n": FORCE,
    "speed_rpm": SPEED,
    "travel_m_s": TRAVEL,
}
_HAS_ITS_UNITS = {*Duty.ALTERNATIVES[0], *Duty.ALTERNATIVES[1], "peak", "speed_rpm", "name"}
_MASSES = ("kg", "t", "lbf")
_PULLING = _any_of("pull* force effort drag lbf kgf forca tracao esforco")
_NO_LOAD = _any_of(
    "bolt* tightening aperto supply cost price weight mass peso massa deflection breaking tensile "
    "strength rutura ruptura bearing* radial overhung"
)
_FITTING = _any_of("tension* pretension preload tensao")
_RUNNING = _any_of("effective working running efetiva")
_TIGHT_SIDE = _any_of("tight tightside taut tenso t1")
_AT_THE_DRIVER = _any_of("motor input driver engine entrada")
_AT_A_PEAK = _any_of("start* peak stall breakaway max pico arranque")
_AN_AMOUNT = re.compile(r"(?<![\w.,/-])([0-9]+(?:[.,][0-9]+| [0-9]{3}|/[0-9]+)*) ?(?=([^\d,;()]+))")


def is_a_load(cell: str) -> bool:
    return bool(re.search("[1-9]", cell)) and not _A_DATE.fullmatch(cell)


@lru_cache(maxsize=1024)
def _unit_in(words: str) -> tuple[str, str] | None:
    """The column that takes the unit which these words spell, and that unit."""
    named = ((key, unit_named(words, units)) for key, units in _UNITS.items())
    return next(((key, unit) for key, unit in named if unit), None)


@lru_cache(maxsize=1024)
def _unit_of_a_title(title: str) -> tuple[str, str] | None:
    """A lone letter is a unit only at the end, after what it measures."""
    words = re.findall(r"[^\s_,()\[\]-]+", re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", tidy(title)))
    runs = [" ".join(words[at : at + n]) for n in (2, 1) for at in range(len(words))]
    runs = [run for run in runs if len(run) > 1] + words[1:][-1:]
    return next(filter(None, map(_unit_in, runs)), None)


def _amounts(title: str, cell: str) -> Iterator[tuple[str, str, str]]:
    """Each figure with its column and unit. A lone letter counts only with no other words."""
    if re.fullmatch("[0-9][0-9.,/ ]*", cell) and (headed := _unit_of_a_title(title)):
        yield cell, *headed
    for figure, rest in _AN_AMOUNT.findall(cell := tidy(cell)):
        is_alone = cell.removeprefix(figure).strip() == rest.strip()
        runs = (" ".join(rest.split()[:n]) for n in (2, 1))
        units = (_unit_in(run) for run in runs if is_alone or len(run.strip(".")) > 1)
        if found := next(filter(None, units), None):
            yield figure, *found


def _by_unit(title: str, cell: str) -> Iterator[Suspect]:
    """A unit of power, torque, force or speed, in the heading or in the cell."""
    for figure, key, unit in _amounts(title, cell):
        if _is_headed(title, _NO_LOAD) or (key == "pull_n" and not _pulls(title, cell, unit)):
            continue
        if key == "output_torque_nm" and _is_headed(title, _AT_A_PEAK):
            key = "peak"
        elif key == "output_torque_nm" and _is_headed(title, _AT_THE_DRIVER):
            key = "torque_nm"
        is_whole = cell.startswith(figure) and len(cell.split()) <= 3
        yield Suspect(title, cell, key, (f"{figure} {unit}",), is_whole)


def _pulls(title: str, cell: str, unit: str) -> bool:
    """Not a weight, a bay such as `3N`, or the tension that a belt is fitted to."""
    if unit in _MASSES:
        return _is_headed(f"{title} {cell}", _PULLING)
    if unit == "N" and _is_headed(title, _THE_USERS_OWN) and not re.search("[0-9] N", cell):
        return False
    return not _is_headed(title, _FITTING) or _is_headed(title, _RUNNING)


def _in_words(field: str) -> InWords:
    reader = Duty.readers()[field]
    assert isinstance(reader, InWords)
    return reader


def _harshest_machine(cell: str) -> tuple[str, ...]:
    reader = _in_words("machine")
    anywhere = [name for names in reader.each_meaning_in(cell) for name in names]
    machines = reader.meanings(cell) or [*reader.heads_of(cell), *anywhere]
    return (max(machines, key=harshness),) if machines else ()


def _by_its_class(record: Record, title: str, cell: str) -> Iterator[Suspect]:
    """A machine that was not read may say how hard it is, as a `heavy duty conveyor` does."""
    loads = [name for names in _in_words("load").each_meaning_in(cell) for name in names]
    if loads and _harshest_machine(cell) and record.values.keys().isdisjoint(("machine", "load")):
        yield Suspect(title, cell, "load", (max(loads, key=LOADS.index),), is_as_typed=False)


def _by_cell(record: Record, title: str, cell: str) -> Iterator[Suspect]:
    """A description may name the machine, or an engine, where no column of ours does."""
    if not re.search(r"[^\W\d]{3}", cell):
        return
    if record.values.keys().isdisjoint(("machine", "load")) and (named := _harshest_machine(cell)):
        yield Suspect(title, cell, "machine", named, is_as_typed=False)
    if "driver" not in record.values and _in_words("driver").meanings(cell):
        yield Suspect(title, cell, "driver", (cell,))
