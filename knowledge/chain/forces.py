"""Forces in a chain, and its safety against breaking."""

import numpy as np

from knowledge.declare import Mask, Num, Words, formula
from knowledge.sources import ARAUJO, DEFINITION, FLORES_2023
from knowledge.units import GRAVITY, MM_PER_M, N_PER_KN, W_PER_KW


@formula("Catenary pull", f"{FLORES_2023}, §5")
def catenary_n(mass_kg_m: Num, centre_mm: Num, sag_mm: Num) -> Num:
    return GRAVITY * mass_kg_m * (centre_mm**2 / (8 * MM_PER_M * sag_mm) + sag_mm / (2 * MM_PER_M))


@formula("Tight-side pull", f"{FLORES_2023}, §5")
def tight_side_n(useful_pull_n: Num, centrifugal_n: Num) -> Num:
    return useful_pull_n + centrifugal_n


@formula("Slack-side pull", f"{FLORES_2023}, §5")
def slack_side_n(centrifugal_n: Num, catenary_n: Num) -> Num:
    return centrifugal_n + catenary_n


@formula("Shaft load", f"{ARAUJO}, step 10")
def shaft_load_n(shaft_load_factor: Num, useful_pull_n: Num) -> Num:
    return shaft_load_factor * useful_pull_n


@formula("Static safety factor", DEFINITION)
def safety_factor(tensile_kn: Num, tight_side_n: Num, service_factor: Num) -> Num:
    return N_PER_KN * tensile_kn / (tight_side_n * service_factor)


@formula("Static safety at the peak", DEFINITION)
def peak_safety(tensile_kn: Num, peak_pull_n: Num, centrifugal_n: Num) -> Num:
    return N_PER_KN * tensile_kn / (peak_pull_n + centrifugal_n)


@formula("Static safety needed", "the rule book")
def safety_needed(odd_links: Mask, min_safety: float, min_safety_offset: float) -> Num:
    return np.where(odd_links, max(min_safety, min_safety_offset), min_safety)


@formula("Working load", DEFINITION)
def working_load_n(tensile_kn: Num, safety_needed: Num, rating_kind: Words) -> Num:
    """Given only for a chain that has no rating."""
    return np.where(rating_kind == "none", N_PER_KN * tensile_kn / safety_needed, np.nan)


@formula("Power at which the static safety is used up", DEFINITION, replaces=True)
def breaking_limit_kw(
    tensile_kn: Num, safety_needed: Num, service_factor: Num, centrifugal_n: Num, speed_m_s: Num
) -> Num:
    pull_n = N_PER_KN * tensile_kn / (safety_needed * service_factor) - centrifugal_n
    return np.maximum(pull_n, 0) * speed_m_s / W_PER_KW
