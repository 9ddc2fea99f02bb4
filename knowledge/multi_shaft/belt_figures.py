"""The figures of a belt's path that the rules read, in place of those of two pulleys."""

import math
from collections.abc import Sequence
from itertools import accumulate

from knowledge.multi_shaft.belt_path import Build, Laid, diameter_of, outsides_of
from knowledge.multi_shaft.path import Station, idlers_of


def pull_shares(stations: Sequence[Station]) -> list[float]:
    """Of the whole useful pull, in the span that leaves each wheel. The driver's span is slack."""
    total = math.fsum(station.power_kw for station in stations[1:])
    return list(accumulate((station.power_kw / total for station in stations[1:]), initial=0.0))


def _loaded(stations: Sequence[Station]) -> list[int]:
    return [place for place, station in enumerate(stations) if not place or station.power_kw]


def nearest_to_slipping(
    stations: Sequence[Station], wraps: Sequence[float], friction: float | None
) -> tuple[int, float]:
    """Its place; and the wrap, in radians, at which one pulley with all the load grips as it does.

    By Eytelwein, a pulley that passes a pull F needs F / (exp(μθ) - 1) in its slacker span. Less
    the useful pull that is already there, that is what it asks of the slack side. With no friction
    the belt has teeth, and the pulley is the one with the most pull on each tooth in mesh.
    """
    shares = pull_shares(stations)
    asked = {}
    for place in _loaded(stations):
        slacker, tighter = sorted((shares[place - 1], shares[place]))
        wrap = max(wraps[place], 1e-9)
        if friction is None:
            asked[place] = (tighter - slacker) / (stations[place].teeth * wrap)
        else:
            asked[place] = (tighter - slacker) / math.expm1(friction * wrap) - slacker
    worst = max(asked, key=lambda place: round(asked[place], 12))
    return worst, wraps[worst] if friction is None else math.log1p(1 / asked[worst]) / friction


def _rating_wrap(stations: Sequence[Station], wraps: Sequence[float], friction: float) -> float:
    """In radians: that of one pulley with all the load, which needs as much slack-side pull as any.

    No pulley is credited with the pull of those before it, so more load never raises the margin.
    """
    shares = pull_shares(stations)
    asked = max(
        abs(shares[place] - shares[place - 1]) / math.expm1(friction * max(wraps[place], 1e-9))
        for place in _loaded(stations)
    )
    return math.log1p(1 / asked) / friction


def station_figures(stations: Sequence[Station]) -> dict[str, object]:
    """What holds for any section and length."""
    shares, idlers = pull_shares(stations), idlers_of(stations)
    loaded = [stations[place] for place in _loaded(stations)]
    return {
        "wheels": len(stations),
        "idlers": len(idlers),
        "tight_idlers": sum(shares[place] > 0 for place in idlers) if idlers else None,
        "back_driven": sum(not station.inside for station in loaded),
        "loaded_wheels": tuple(station.teeth or station.diameter_mm for station in loaded),
    }


def _idler_figures(stations: Sequence[Station], build: Build) -> dict[str, float]:
    """The smallest of each kind, where there is one."""
    idlers = [stations[place] for place in idlers_of(stations)]
    kinds = {
        "idler_mm": idlers,
        "inside_idler_mm": [idler for idler in idlers if idler.inside],
        "smooth_idler_mm": [idler for idler in idlers if idler.inside and not idler.teeth],
        "back_idler_mm": [idler for idler in idlers if not idler.inside],
    }
    return {
        name: min(diameter_of(idler, build) for idler in of_kind)
        for name, of_kind in kinds.items()
        if of_kind
    }


def path_figures(
    stations: Sequence[Station], build: Build, way: Laid, friction: float | None
) -> dict[str, float]:
    """The smallest driven pulley stands as the driven one, so the smallest loaded one is rated."""
    loaded, wraps = _loaded(stations), way.wraps
    diameters = [diameter_of(station, build) for station in stations]
    smallest, next_smallest, *_ = sorted(loaded, key=lambda n: (diameters[n], wraps[n]))
    driven = min(loaded[1:], key=lambda place: diameters[place])
    slipping, gripping_wrap = nearest_to_slipping(stations, wraps, friction)
    centres = [circle.centre for circle in way.circles]
    apart = [abs(centre - centres[place - 1]) for place, centre in enumerate(centres)]
    lengths = [span.length for span in way.spans]
    stretched = zip(pull_shares(stations), lengths, strict=True)
    if friction is None:
        wheels = {
            "driver_teeth": stations[0].teeth,
            "driven_teeth": stations[driven].teeth,
            "least_mesh": min(stations[n].teeth * wraps[n] / math.tau for n in loaded),
        }
    else:
        rating_wrap = min(wraps[smallest], _rating_wrap(stations, wraps, friction))
        wheels = {
            "driver_diameter_mm": diameters[0],
            "driven_diameter_mm": diameters[driven],
            "rating_wrap_deg": math.degrees(rating_wrap),
        }
    return {
        **wheels,
        **_idler_figures(stations, build),
        "large_diameter_mm": max(diameters[place] for place in loaded),
        "large_outside_mm": max(outsides_of(stations, build)),
        "next_ratio": diameters[next_smallest] / diameters[smallest],
        "wrap_deg": math.degrees(gripping_wrap),
        "judged_wrap_deg": math.degrees(min(wraps[smallest], wraps[slipping])),
        "driven_wrap_deg": math.degrees(min(wraps[place] for place in loaded[1:])),
        "taut_centre_mm": max(apart),
        "half_round_mm": sum(apart) / 2,
        "span_mm": max(lengths),
        "tight_share": sum(share * length for share, length in stretched) / sum(lengths),
        "path_mm": way.drawn.length_mm,
        "slipping_place": slipping,
    }
