"""The user's catalogue: chains and belts, their stock wheels, and makers' rating tables."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from expert.inputs.catalogue_belts import BELT_COLUMNS, TOOTH_COUNT, add_belt, is_belt, tooth_counts
from expert.inputs.motor import RPM
from expert.inputs.names import plain_size
from expert.inputs.quantities import FORCE, LENGTH, POWER, Measure, OneOf, slug, text, tidy
from expert.inputs.tables.grid import in_runs
from expert.inputs.tables.headers import Column, Headers
from expert.inputs.tables.record import Record
from expert.inputs.tables.records import in_file, read_table
from knowledge import registry
from knowledge.common.user_catalogue import UserBelt, UserCatalogue, rating_table
from knowledge.data import Row
from knowledge.errors import InputError, quoted, unknown
from knowledge.lifting.chains import KINDS as LIFTING_KINDS
from knowledge.messages import Text, _, n_
from knowledge.roller_chain.stock import STRAND_FACTORS, fault_in, listed_chains

_Points: TypeAlias = dict[float, dict[float, float]]
"""Rated powers, by the teeth and then the speed."""

_DRIVE_CHAINS = ("roller-chain", "double-pitch", "bush-chain")
_KINDS = OneOf((*_DRIVE_CHAINS, *LIFTING_KINDS))
_SILENT = re.compile(r"SC([3-9]|1[0-6])")
_STRANDS = Measure(1, 9, whole=True)
_PLIES = {"simplex": 1, "single": 1, "duplex": 2, "double": 2, "triplex": 3, "triple": 3}
_RATING = {"power_kw", "speed_rpm", "basis_teeth"}
_OPTIONAL = ("pin_mm", "plate_mm", "plate_height_mm")
_DIMENSION = Measure(0.5, 2000, LENGTH)
_MASS = {"kg/m": 1, "lb/ft": 1.48816394}

_FIGURES = {
    "pitch_mm": Measure(3, 300, LENGTH),
    "tensile_kn": Measure(0.1, 20_000, FORCE),
    "roller_mm": _DIMENSION,
    "inner_width_mm": _DIMENSION,
    "width_mm": _DIMENSION,
    "mass_kg_m": Measure(0.01, 500, _MASS),
}
COLUMNS = {
    "chain": Column({"size", "designation", "corrente"}),
    "type": Column({"tipo"}),
    "pitch_mm": Column({"pitch", "passo"}, LENGTH),
    "tensile_kn": Column({"tensile", "tensile-strength", "breaking-load"}, FORCE),
    "roller_mm": Column({"roller", "roller-diameter"}, LENGTH),
    "inner_width_mm": Column({"inner-width"}, LENGTH),
    "width_mm": Column({"width", "largura"}, LENGTH),
    "mass_kg_m": Column({"mass", "massa"}, _MASS),
    "pin_mm": Column({"pin", "pin-diameter"}, LENGTH),
    "plate_mm": Column((), LENGTH, loosely={"plate-thickness"}),
    "plate_height_mm": Column((), LENGTH, loosely={"plate-height"}),
    "strands": Column((), loosely={"strand", "no-of-strands", "number-of-strands", "fileiras"}),
    "teeth": Column({"stock-teeth", "dentes"}),
    "basis_teeth": Column(()),
    "speed_rpm": Column({"speed", "rotacao"}, RPM.units),
    "power_kw": Column({"power", "potencia"}, POWER),
    **BELT_COLUMNS,
}


@dataclass
class _Entries:
    """What the rows so far have said, by the name of the chain or belt."""

    chains: dict[str, Row] = field(default_factory=dict)
    teeth: dict[str, list[float]] = field(default_factory=dict)
    points: dict[str, _Points] = field(default_factory=dict)
    belts: dict[str, UserBelt] = field(default_factory=dict)

    def add(self, record: Record) -> set[str]:
        """Adds what the row says, and gives the columns that were used."""
        return add_belt(record, self.belts) if is_belt(record) else self._add_chain(record)

    def _add_chain(self, record: Record) -> set[str]:
        name, filled = _name(record), record.values.keys()
        is_rating = bool(filled & _RATING)
        if not (_is_chain(record) or "teeth" in filled or is_rating):
            fault = _("{name} has no pitch, teeth or power. Fill one in.", name=quoted(name))
            raise InputError(record.where, fault)
        used = {"chain", "type", "strands", "teeth", *_RATING}
        if _is_chain(record):
            chain = _chain(name, record)
            if chain["designation"] in self.chains:
                fault = _("{name} is defined twice. Keep one.", name=quoted(name))
                raise InputError(record.where, fault)
            self.chains[chain["designation"]] = chain
            used |= chain.keys()
        if "teeth" in filled:
            known = _known(name, self.chains, record)
            self.teeth[known] = sorted(
                {*self.teeth.get(known, ()), *record.read("teeth", tooth_counts)}
            )
        if is_rating:
            _add_point(self.points.setdefault(_known(name, self.chains, record), {}), name, record)
            if _is_silent(name):
                used.add("width_mm")
        return used

    def catalogue(self) -> UserCatalogue:
        ratings = {name: rating_table(points) for name, points in self.points.items()}
        return UserCatalogue(self.chains, self.teeth, ratings, self.belts)


def read_catalogue(paths: Sequence[str | Path]) -> tuple[UserCatalogue, list[str]]:
    """A row with a pitch adds a chain, one with teeth its stock, one with a power a rating.

    The notes say what was not used.
    """
    tables = {path: read_table(path, "catalogue", Headers(COLUMNS)) for path in paths}
    rows = [(path, record) for path, table in tables.items() for record in table.records]
    rows.sort(key=lambda row: not _defines(row[1]))  # others may name what these define
    entries = _Entries()
    unused_lines: dict[str | Path, dict[str, set[int]]] = {path: {} for path in paths}
    for path, record in rows:
        with in_file(path, "catalogue", record):
            used = entries.add(record)
        for column in sorted(record.values.keys() - used):
            unused_lines[path].setdefault(record.headers[column], set()).add(record.line)
    notes = []
    for path, table in tables.items():
        remarks = [_not_used(header, sorted(lines)) for header, lines in unused_lines[path].items()]
        notes += table.notes(path, remarks)
    return entries.catalogue(), notes


def _not_used(header: str, lines: Sequence[int]) -> Text:
    return n_(
        "Not used: {header} on line {numbers}.",
        "Not used: {header} on lines {numbers}.",
        len(lines),
        header=quoted(header),
        numbers=in_runs(lines),
    )


def _defines(record: Record) -> bool:
    return _is_chain(record) or "like" in record.values


def _name(record: Record) -> str:
    """The chain's name, with its strands if they have a column of their own."""
    name = tidy(record.read("chain", text)).upper()
    if "strands" not in record.values:
        return name
    cell, named = record.values["strands"], _split(name)[1]
    strands = _PLIES.get(slug(cell)) or record.read("strands", _STRANDS)
    if named not in (None, strands):
        fault = _(
            "{typed} contradicts the name {name}. Change one of them.",
            typed=quoted(cell),
            name=quoted(name),
        )
        raise InputError(record.at("strands"), fault)
    is_roller = slug(record.values.get("type", "roller-chain")) == "roller-chain"
    return name if named or (strands == 1 and not is_roller) else f"{name}-{strands:g}"


def _is_chain(record: Record) -> bool:
    return not record.values.keys().isdisjoint({"pitch_mm", "tensile_kn", "roller_mm"})


def _is_silent(name: str) -> bool:
    return bool(_SILENT.fullmatch(_split(name)[0]))


def _split(name: str) -> tuple[str, float | None]:
    """`60-2` is two strands of section 60; `60` says nothing of strands."""
    stranded = re.fullmatch(r"(.+)-([0-9])", name)
    section, strands = (stranded[1], float(stranded[2])) if stranded else (name, None)
    plain, listed = plain_size(section), {known for known, _strands in listed_chains()}
    return (plain if plain in listed or _SILENT.fullmatch(plain) else section), strands


def _chain(name: str, record: Record) -> Row:
    kind = record.read("type", _KINDS) if "type" in record.values else "roller-chain"
    wanted = _FIGURES if kind in _DRIVE_CHAINS else ("pitch_mm", "tensile_kn")
    section, strands = _split(name)
    chain: Row = {key: record.read(key, _FIGURES[key]) for key in wanted}
    chain |= {"type": kind, "section": section, "strands": strands or 1.0, "series": ""}
    if kind in _DRIVE_CHAINS:
        chain |= {key: record.read(key, _DIMENSION) for key in _OPTIONAL if key in record.values}
    chain["designation"] = f"{section}-{chain['strands']:g}" if kind == "roller-chain" else name
    if chain["strands"] not in STRAND_FACTORS:
        fault = _("{name} has no strand factor. Use 1 to 6, or 8.", name=quoted(name))
        raise InputError(record.at("chain"), fault)
    if kind in _DRIVE_CHAINS and (misfit := fault_in(chain)):
        raise InputError(
            record.where, _("{fault}. Check for swapped columns, and the units.", fault=misfit)
        )
    return chain


def _known(name: str, chains: dict[str, Row], record: Record) -> str:
    section, strands = _split(name)
    ours = (registry.family(kind).catalogue({"user_catalogue": None}) for kind in _DRIVE_CHAINS)
    own = (row for row in chains.values() if row["type"] in _DRIVE_CHAINS)
    listed = (row for catalogue in ours for row in catalogue.rows)
    sections = {row["section"] for row in (*own, *listed)}
    if section not in sections and not _SILENT.fullmatch(section):
        fix = _(
            "Add a row with its pitch; name a silent chain as SC4, and a belt in a column belt."
        )
        raise unknown(record.at("chain"), name, sorted(sections), fix)
    return f"{section}-{strands:g}" if strands else section


def _add_point(points: _Points, name: str, record: Record) -> None:
    """A silent chain's ratings are kept for one millimetre of width."""
    power = record.read("power_kw", Measure(0, 10_000, POWER))
    if _is_silent(name):
        power /= record.read("width_mm", _DIMENSION)
    basis, speed = record.read("basis_teeth", TOOTH_COUNT), record.read("speed_rpm", RPM)
    if points.setdefault(basis, {}).setdefault(speed, power) != power:
        fault = _(
            "{name} has two ratings at {speed:g} rpm. Keep one.", name=quoted(name), speed=speed
        )
        raise InputError(record.where, fault)
