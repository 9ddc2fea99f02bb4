"""What the rest of a plant's list says of a column, or a cell, that could be read two ways."""

import re
from collections.abc import Collection

from expert.inputs.bare import ABSURD_MM
from expert.inputs.duty import Duty
from expert.inputs.names import names_its_strands, printed
from expert.inputs.plant_columns import OF_THE_DRIVE, SIDES, SIZES, WHEELS
from expert.inputs.quantities import slug
from expert.inputs.tables.grid import Line
from expert.inputs.tables.headers import Heading
from expert.inputs.tables.record import Record
from expert.inputs.words import InWords
from knowledge.common.duty import MACHINES, harshness
from knowledge.errors import InputError, Rewritten, quoted
from knowledge.messages import Text, _

_ANY_SIZE = ("size", "section", "profile", "perfil", "tamanho")
_ANY_SPEED = ("rpm", "speed", "speed-(rpm)", "rotacao", "rotacao-(rpm)", "velocidade")
_OUTPUT = {"output_speed_rpm", "ratio"}
_AMERICAN = re.compile(r'(?i)\b(hp|sheave|in|inch|inches)\b|"')
_LENGTHS = {"centre_mm": "centre_mm"} | dict.fromkeys(SIDES["pulleys_mm"], "pulleys_mm")


def _present(records: list[Record]) -> set[str]:
    return {key for record in records for key in record.headers}


def _is_unmistakable(size: str) -> bool:
    """`SPB` or `60-2`, and not `A` or `40`, which may as well be a part of the works or a fan."""
    try:
        section = printed(size).size
    except InputError:
        return False
    return names_its_strands(size) or (len(section) > 2 and not section.isdigit())


def is_vague_size(title: str, cell: str) -> bool:
    return slug(title) in _ANY_SIZE and not _is_unmistakable(cell)


def less_the_users_own(records: list[Record]) -> list[Record]:
    """`Size`, `Section`, `Width` or `Qty` is the drive's only if the list names more of it."""
    present = _present(records)
    if not present.isdisjoint(WHEELS):
        return records
    theirs: set[str] = set()
    vague = [
        record.values["designation"]
        for record in records
        if "designation" in record.loose and "designation" in record.values
        if slug(record.headers["designation"]) in _ANY_SIZE
    ]
    if vague and not all(map(_is_unmistakable, dict.fromkeys(vague))):
        theirs.add("designation")
    if (present - theirs).isdisjoint(SIZES):
        theirs |= set(OF_THE_DRIVE) - {"strands"}
    return [record.without(theirs.intersection(record.loose)) for record in records]


def with_two_speeds(
    given: Collection[str], header: Line, named: dict[int, Heading]
) -> dict[int, Heading]:
    """Beside `Motor RPM`, a bare `RPM` is the driven shaft's, if nothing else gives that."""
    speeds = [place for place, heading in named.items() if heading.key == "speed_rpm"]
    bare = [place for place in speeds if slug(header.cells[place]) in _ANY_SPEED]
    has_output = not _OUTPUT.isdisjoint({*given, *(heading.key for heading in named.values())})
    if len(bare) != 1 or len(speeds) < 2 or has_output:
        return named
    return named | {bare[0]: named[bare[0]]._replace(key="output_speed_rpm", is_loose=True)}


def _is_american(records: list[Record]) -> bool:
    titles = {title for record in records for title in record.headers.values()}
    return any(_AMERICAN.search(title.replace("_", " ")) for title in titles)


def _is_absurd_in_mm(records: list[Record], key: str) -> bool:
    """Whether this column has bare figures, and all of them are too small."""
    cells = (record.values.get(key, "") for record in records)
    bare = [float(cell) for cell in cells if re.fullmatch(r"[0-9]+(\.[0-9]+)?", cell)]
    return bool(bare) and max(bare) < ABSURD_MM[_LENGTHS[key]].with_us_units


def _with_inches(record: Record, keys: Collection[str]) -> Record:
    inches = {
        key: Rewritten.of(cell, f"{cell} in")
        for key, cell in record.values.items()
        if key in keys and re.fullmatch("[0-9.]+", cell)
    }
    return record._replace(values=record.values | inches)


def in_inches(records: list[Record]) -> tuple[list[Record], list[Text]]:
    """In an American list, a column of lengths that would all be absurd in millimetres."""
    if not _is_american(records):
        return records, []
    keys = [key for key in _LENGTHS if _is_absurd_in_mm(records, key)]
    titles = (record.headers[key] for record in records for key in keys if key in record.headers)
    notes: list[Text] = [
        _("{header} has no unit, and is read as inches.", header=quoted(title))
        for title in dict.fromkeys(titles)
    ]
    return [_with_inches(record, keys) for record in records], notes


def yielding(record: Record) -> Record:
    """A loose cell gives way to an exact one that says the same in another way.

    So does a `Section` of `A` to a chain.
    """
    size = record.values.get("designation")
    if size and "chain" in record.values and is_vague_size(record.headers["designation"], size):
        record = record.without({"designation"}.intersection(record.loose))
    exact = record.values.keys() - record.loose
    rivals = (group for group in Duty.ALTERNATIVES if not exact.isdisjoint(group))
    return record.without({key for group in rivals for key in group}.intersection(record.loose))


def harshest_machine(record: Record, *, is_audited: bool) -> str | None:
    """For a loose cell such as `Pump`, where to carry it through could pass a drive that fails."""
    cell, reader = record.values.get("machine"), Duty.readers()["machine"]
    assert isinstance(reader, InWords)
    if cell is None or "machine" not in record.loose or len(reader.meanings(cell)) == 1:
        return None
    machines = reader.meanings(cell) or reader.heads_of(cell)
    heavy = [machine for machine in machines if MACHINES[machine]["load"] == "heavy"]
    is_surely_heavy = len(heavy) == len(machines)
    return max(heavy, key=harshness) if heavy and (is_audited or is_surely_heavy) else None
