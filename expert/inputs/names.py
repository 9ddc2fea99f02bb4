"""Belts and chains by the name printed on them, which may hold the length and the width too."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from expert.inputs.quantities import tidy
from knowledge.errors import InputError, quoted
from knowledge.messages import _
from knowledge.units import MM_PER_IN


class Printed(NamedTuple):
    size: str
    length_mm: float | None = None
    width_mm: float | None = None
    number: int | None = None
    """Of belts in a set, or of ribs."""


UNLISTED_PITCHES_MM = {"8MGT": 8.0, "14MGT": 14.0}
"""Timing belts whose names we can read, but of which we hold no figures."""


_SMALL_CHAINS = {
    r"8MM(SCOOTER)?CHAIN|8MMSCOOTER": "T8F",
    r"(BIKE|BICYCLE)?1/2X1/8(BIKE|BICYCLE)?(CHAIN)?": "410",
    r"(BIKE|BICYCLE)?1/2X3/32(BIKE|BICYCLE)?(CHAIN)?|BIKE(CHAIN)?": "bicycle",
}


def small_chain(designation: str) -> str | None:
    """The chain that is sold by these sizes or words."""
    name = re.sub(r'\s|"|(?<=\d) ?IN(CH)?', "", tidy(designation).upper().replace("×", "X"))
    if not any(word in name for word in ("8MM", "1/2X", "BIKE")):
        return None
    return next((size for form, size in _SMALL_CHAINS.items() if re.fullmatch(form, name)), None)


@lru_cache(maxsize=4096)
def plain_size(designation: str) -> str:
    """One spelling for `#40`, `No. 40`, `ANSI 40-1` and `08A`; and for `8b` and `08B-1`."""
    name = tidy(small_chain(designation) or designation).upper()
    name = re.sub(r"^(#|NO\.?|N°|ANSI|ASA|ISO|DIN|BS|RS)|\b(ROLLER )?CHAIN\b|\s", "", name)
    for strands, word in enumerate(("SIMPLEX", "DUPLEX", "TRIPLEX"), 1):
        name = re.sub(f"-?{word}$", f"-{strands}", name)
    name = re.sub(r"(?<=[0-9H])-([0-9])R$", r"-\1", name)  # 40-1R is riveted
    name = re.sub(r"^([0-9]{2}[AB])([1-3])$", r"\1-\2", name)
    if iso := re.fullmatch(r"(\d\d?)([AB])(-\d)?", name):
        sixteenths, strands_part = int(iso[1]), iso[3] or ""
        name = f"{sixteenths * 5}" if iso[2] == "A" else f"{sixteenths:02}B"
        name += strands_part
    return re.sub("^04C", "25", re.sub("^06C", "35", name)).removesuffix("-1")


def names_its_strands(designation: str) -> bool:
    return bool(re.search(r"(?i)-[0-9]R?$|[0-9][AB][1-3]$|plex$", designation.strip()))


def _number(match: re.Match[str], group: str) -> float | None:
    text = match.groupdict().get(group)
    return float(text) if text else None


def _count(match: re.Match[str]) -> int | None:
    if (count := _number(match, "count")) == 0:
        fault = _("{typed} has no ribs or belts. Check its first number.", typed=quoted(match[0]))
        raise InputError("size", fault)
    return int(count) if count else None


def _metric(match: re.Match[str], _basis: str) -> Printed:
    """Length and width are in millimetres."""
    size = re.sub(r"^GT([25])$|^([235])M?GT[23]?$", r"\1\2GT", match["size"])
    size = re.sub(r"MGT[234]$", "MGT", size)
    return Printed(size, _number(match, "length"), _number(match, "width"), _count(match))


def _inch(match: re.Match[str], _basis: str) -> Printed:
    """The length is in tenths of an inch; a width, in hundredths, stands for the nearest 1/16."""
    hundredths = _number(match, "width")
    width_mm = hundredths and round(round(hundredths * 0.16) / 16 * MM_PER_IN, 1)
    size = f"P{match['size']}" if match.groupdict().get("count") else match["size"]
    return Printed(size, round(float(match["length"]) * MM_PER_IN / 10, 2), width_mm, _count(match))


def _inch_timing(match: re.Match[str], basis: str) -> Printed:
    """The name rounds the length of a whole number of teeth."""
    from knowledge.timing_belt.naming import length_named

    length_mm = length_named(match["size"], float(match["length"]))
    return _inch(match, basis)._replace(length_mm=length_mm)


def _v_belt(match: re.Match[str], basis: str) -> Printed:
    from knowledge.v_belt.names import inside_to_datum_mm, length_named

    size, number, line = match["size"], float(match["length"]), match.groupdict().get("line")
    size = _BY_TOP_WIDTH.get(size, size)
    if (line == "LI" or size != match["size"]) and size[0] in "ZABCDE":
        return Printed(size, number + inside_to_datum_mm(size), number=_count(match))
    is_stated = line in ("LD", "LW", "LP") or size != match["size"]
    return Printed(
        size, number if is_stated else length_named(size, number, basis), number=_count(match)
    )


def _section_alone(match: re.Match[str], _basis: str) -> Printed:
    return Printed(match["size"], number=_count(match))


_BY_TOP_WIDTH = {
    "10X": "Z",
    "13X": "A",
    "17X": "B",
    "22X": "C",
    "32X": "D",
    "40X": "E",
    "9N": "3V",
    "15N": "5V",
    "25N": "8V",
    "9NX": "3VX",
    "15NX": "5VX",
}
"""Metric names: by top width and inside length, or for narrow belts the outside length."""
_LENGTH, _WIDTH, _GAP = r"(?P<length>\d{2,5}(?:\.5)?)", r"(?P<width>\d{1,3}(?:\.\d)?)", "[-/X ]"
_METRIC = r"(?P<size>(?:8|14)MGT[234]?|(?:[2358]|14)M|[235]M?GT[23]?|GT[25]|T2\.5|A?T(?:5|10))"
_INCH = r"(?P<size>MXL|XL|L|XXH|XH|H)"
_V = r"(?P<size>[SX]P[ZABC]|[358]VX?|[345]L|[ZABC]X|[ZA-E])"
_FORMS: dict[str, Callable[[re.Match[str], str], Printed]] = {
    rf"(?P<size>GT2|2GT){_GAP}(?P<width>[369]|1[025])": _metric,  # GT2-6mm, off the reel
    rf"{_METRIC}(?:{_GAP}?{_LENGTH}(?:{_GAP}{_WIDTH})?)?": _metric,  # 5M-950-15
    rf"{_WIDTH}{_GAP}?(?P<size>T2\.5|A?T(?:5|10)){_GAP}{_LENGTH}": _metric,  # 10 T5/455
    rf"{_LENGTH}{_GAP}?{_METRIC}(?:{_GAP}?{_WIDTH})?": _metric,  # 950-5M-15
    rf"{_LENGTH}-? ?{_INCH}(?:-? ?(?P<width>\d{{3}}))?": _inch_timing,  # 130XL037
    rf"{_INCH}-? ?{_LENGTH}(?:{_GAP}(?P<width>\d{{3}}))?": _inch_timing,  # XL130
    rf"(?P<count>\d\d?)? ?(?P<size>P[HJKLM])-? ?{_LENGTH}?": _metric,  # 6PJ1200
    rf"(?P<size>P[HJKLM])-? ?{_LENGTH}{_GAP}(?P<count>\d\d?)": _metric,  # PM2286/30
    rf"{_LENGTH}-? ?(?P<size>[JKLM])-? ?(?P<count>\d\d?)": _inch,  # 630J6
    rf"(?:(?P<count>\d\d?) ?{_GAP} ?)?{_V}-? ?{_LENGTH} ?(?P<line>L[DWPI])?": _v_belt,  # 2-3V400
    rf"(?P<count>\d\d?) ?{_GAP} ?{_V}": _section_alone,  # 3 x SPB
    rf"(?P<size>{'|'.join(_BY_TOP_WIDTH)}) ?(?P<length>\d{{3,5}}) ?(?:LI)?": _v_belt,  # 13x1250
}
_CHAINS = r"[AC]2(0[4-68]|1[026])[02]|([23]5|[4-68]0|1[02468]0|200|219|415|428|52[05]|530)H"
"""These read like an A, a C or an H belt, but no belt is stocked at those lengths."""
_SETS = (
    r"\((?P<count>\d\d?)\) ?(?P<belt>.+)",
    r"(?P<count>\d\d?) (?:OFF|PCS|EA) (?P<belt>.+)",
    r"(?P<belt>.+?) ?(?:X ?|\(X?|QTY ?|SET OF )(?P<count>\d\d?)\)?",
)
"""How people write a set of V-belts: `(2) B75`, `2 off B75`, `B75 x2` or `B75 (2)`."""


def _with_count_first(name: str) -> str:
    for form in _SETS:
        match = re.fullmatch(form, name)
        if match and re.fullmatch(rf"{_V}-? ?{_LENGTH} ?(L[DWPI])?|[SX]P[ZABC]", match["belt"]):
            return f"{match['count']}/{match['belt']}"
    return name


def printed(designation: str, basis: str = "generic") -> Printed:
    """A name of no known form is taken to be just a size."""
    name = tidy(designation).upper().replace("×", "X")
    name = re.sub(r"HTD-?|\b(BELT|CORREIA)\b|(?<=\d) ?MM\b", "", name)
    name = re.sub(r" *([-/]) *", r"\1", " ".join(name.split())).strip("-")
    name = _with_count_first(name)
    if re.search(r"(?<![0-9M])GT3", name):
        fault = _(
            "{typed}: GT3 may be a pitch of 3 mm, or a grade of any pitch. Write 2GT, 3GT or 5GT.",
            typed=quoted(designation),
        )
        raise InputError("size", fault)
    if name == "240H":
        fault = _(
            "240H may be a heavy chain or a timing belt. "
            "Write 240H-1, or the belt's width too, as 240H100."
        )
        raise InputError("size", fault)
    if not re.fullmatch(_CHAINS, name):
        for form, read in _FORMS.items():
            if match := re.fullmatch(form, name):
                return read(match, basis)
    return Printed(designation)
