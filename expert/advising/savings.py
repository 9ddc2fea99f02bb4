"""For an audit: what the drives installed lose, and what other belts would save."""

import math
from collections.abc import Iterable, Sequence

from expert.results import Design, Saving


def losing_in(design: Design) -> Design:
    """A gearbox's losses are no belt's to save, so a drive beside one counts alone."""
    return design.sized_stages[0] if len(design.sized_stages) == 1 else design


def saving_of(name: str, installed: Design) -> Saving | None:
    design = losing_in(installed)
    if design.loss_kwh_year is None:
        return None
    cogged, timing, price = (
        figure if isinstance(figure := design.figures.get(key), float) else None
        for key in ("cogged_saving_kwh_year", "timing_saving_kwh_year", "energy_price")
    )

    def in_money(kwh: float | None) -> float | None:
        return None if kwh is None or price is None else kwh * price

    return Saving(
        name=name,
        loss_kwh_year=design.loss_kwh_year,
        cogged_kwh_year=cogged,
        timing_kwh_year=timing,
        energy_cost_year=design.energy_cost_year,
        cogged_cost_year=in_money(cogged),
        timing_cost_year=in_money(timing),
    )


def most_first(saving: Saving) -> tuple[float, float]:
    return -(saving.timing_kwh_year or 0), -saving.loss_kwh_year


def total_of(savings: Sequence[Saving]) -> Saving | None:
    if not savings:
        return None
    is_priced = all(saving.energy_cost_year is not None for saving in savings)
    fields = [f for f in Saving.model_fields if "kwh" in f or (is_priced and f != "name")]
    return Saving(**{f: _sum(getattr(saving, f) for saving in savings) for f in fields})


def _sum(figures: Iterable[float | None]) -> float | None:
    known = [figure for figure in figures if figure is not None]
    return math.fsum(known) if known else None
