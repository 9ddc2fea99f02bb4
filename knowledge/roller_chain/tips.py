"""The diameter over a roller chain sprocket's teeth, which depends on their form."""

import numpy as np

from knowledge.chain.sprockets import outside_diameter_mm
from knowledge.declare import Level, Mask, Num, formula, inputs

FEWEST_ANSI_TEETH = 5
"""With fewer, the straight part of the ANSI flank has no length."""
_FORMS = "ANSI tooth form; for other chains, the middle of ISO 606's limits"

SIZE = inputs(Level.SIZE, takes_ansi_teeth="")


def has_ansi_form(takes_ansi_teeth: Mask, teeth: Num) -> Mask:
    return np.logical_and(takes_ansi_teeth, teeth >= FEWEST_ANSI_TEETH)


def iso_outside_mm(diameter_mm: Num, pitch_mm: Num, roller_mm: Num, teeth: Num) -> Num:
    """Midway between d + p (1 - 1.6/z) - d₁ and d + 1.25 p - d₁, as SATI restates them."""
    return diameter_mm + pitch_mm * (1.125 - 0.8 / teeth) - roller_mm


@formula("Outside diameter of the driver", _FORMS, replaces=True)
def driver_outside_mm(
    driver_diameter_mm: Num,
    pitch_mm: Num,
    roller_mm: Num,
    driver_teeth: Num,
    takes_ansi_teeth: Mask,
) -> Num:
    return np.where(
        has_ansi_form(takes_ansi_teeth, driver_teeth),
        outside_diameter_mm(pitch_mm, driver_teeth),
        iso_outside_mm(driver_diameter_mm, pitch_mm, roller_mm, driver_teeth),
    )


@formula("Outside diameter of the driven sprocket", _FORMS, replaces=True)
def driven_outside_mm(
    driven_diameter_mm: Num,
    pitch_mm: Num,
    roller_mm: Num,
    driven_teeth: Num,
    takes_ansi_teeth: Mask,
) -> Num:
    return driver_outside_mm(
        driven_diameter_mm, pitch_mm, roller_mm, driven_teeth, takes_ansi_teeth
    )
