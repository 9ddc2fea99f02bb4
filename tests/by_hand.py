"""A roller chain drive and a belt's loss, in plain Python from the texts, without the product."""

from math import acos, cos, degrees, exp, log, log10, pi, sin, sqrt, tan

HP = 0.74569987
# Renold's figures: pitch, strands, inner width, width, kN, kg/m, bearing area; then the top speed.
CHAINS = {
    "40-1": (12.7, 1, 7.85, 18.5, 13.9, 0.6, 44, 3750),
    "40-2": (12.7, 2, 7.85, 32.9, 27.8, 1.2, 88, 3750),
    "60-1": (19.05, 1, 12.57, 27.9, 31.3, 1.47, 106, 3000),
    "80-2": (25.4, 2, 15.75, 64.9, 111.2, 5.5, 358, 3000),
}
ON_THE_SHELF = {*range(11, 29), 30, 35, 38, 45, 57, 60, 76, 95, 114}
OILING_FPM = {12.7: (300, 2300), 19.05: (220, 1800), 25.4: (170, 1500)}


def chain(name, z1, z2, links, rpm, kw, factor=1.4):
    """A reduction drive under the standard book, in a clean place."""
    p, strands, inner, width, kn, kg_m, area, top = CHAINS[name]
    inches, k2, load = p / 25.4, {1: 1, 2: 1.7}[strands], kw * factor
    d1, d2 = (p / sin(pi / z) for z in (z1, z2))
    o1, o2 = (p * (0.6 + 1 / tan(pi / z)) for z in (z1, z2))
    a = (z1 + z2) / 2 - links
    if (root := a * a - 8 * ((z2 - z1) / (2 * pi)) ** 2) < 0 or a > 0:
        return None
    c = p / 4 * (-a + sqrt(root))
    if c < (d1 + d2) / 2:
        return None
    v = z1 * p * rpm / 60e3
    useful, spin = kw * 1e3 / v, kg_m * v * v
    hang = 9.80665 * kg_m * (c * c / (8000 * 0.02 * c) + 0.02 * c / 2000)
    plate = HP * 0.004 * z1**1.08 * rpm**0.9 * inches ** (3 - 0.07 * inches)
    roller = HP * 17e3 * z1**1.5 * inches**0.8 / rpm**1.5
    gall = HP * max(
        0, 6.45 * inches**2 * z1 - rpm**3 * z1**3 * inches**5 * (2 + 0.03226 * z1) / 3.96e12
    )
    short = min(1, links / 100) ** 0.4
    rated = k2 * min(plate, roller * short, gall) * (rpm <= top)
    fatigue = 15e3 * (k2 * roller * short / load) ** 2.5
    wear = 15e3 * rated / load * links / 100 * min(3, 200 / z2) / 3
    drip, bath = (fpm * 0.00508 for fpm in OILING_FPM[p])
    regime = max((v > 0.5) + (v > drip) + (v > bath), (v > 0.5) + (v > 6) + (v > 10), 3 * (kw > 37))
    regime = max(regime, 2 * (inches * rpm >= 87.5))
    kg1, kg2 = (
        7850e-9 * pi / 4 * (d * d * inner * strands + min(d - p, 6 * p) ** 2 * 2 * p)
        for d in (d1, d2)
    )
    wheels = sum(
        (15 + strands * (5 + 0.3 * z) + 14 * kg) * (1 if z in ON_THE_SHELF else 1.5)
        for z, kg in ((z1, kg1), (z2, kg2))
    )
    loop = 5 + links * p / 1e3 * (6 * strands + 14 * kg_m)
    long, high, wide = ((mm + 60) / 1e3 for mm in (c + (o1 + o2) / 2, o2, width))
    casing = 40 + 130 * (2 * (long * high + long * wide + high * wide)) ** 1.5
    oiling = (0, 15, 20 + casing, 190 + casing)[regime]
    tight, gamma = useful + spin, 2 * pi / z1
    breaking = (kn * 1e3 / 6 / factor - spin) * v / 1e3
    base = 82.5 / (7.95**inches * 1.0278**z1 * 1.323 ** (tight / strands / 4448.2216))
    return {
        "output_rpm": rpm * z1 / z2,
        "ratio": z2 / z1,
        "teeth_sum": z1 + z2,
        "driver_diameter_mm": d1,
        "driven_diameter_mm": d2,
        "driver_outside_mm": o1,
        "driven_outside_mm": o2,
        "rims_mm": (o1 + o2) / 2,
        "touching_mm": (d1 + d2) / 2,
        "centre_mm": c,
        "centre_pitches": c / p,
        "size_mm": c + (o1 + o2) / 2,
        "length_mm": links * p,
        "width_mm": width,
        "wrap_deg": 2 * degrees(acos((d2 - d1) / 2 / c)),
        "speed_m_s": v,
        "ripple_pct": 100 * pi * d1 * rpm / 60e3 * (1 - cos(gamma / 2)) / v,
        "rise_mm": d1 / 2 - d1 / 2 * cos(gamma / 2),
        "impact_m_s": 2 * (pi * d1 * rpm / 60e3) * sin(gamma / 2),
        "useful_pull_n": useful,
        "centrifugal_n": spin,
        "catenary_n": hang,
        "sag_mm": 0.02 * c,
        "take_up_mm": p,
        "tight_side_n": tight,
        "slack_side_n": spin + hang,
        "shaft_load_n": 1.2 * useful,
        "driver_torque_nm": kw * 1e3 / (2 * pi * rpm / 60),
        "driven_torque_nm": kw * 1e3 / (2 * pi * rpm * z1 / z2 / 60),
        "safety_factor": kn * 1e3 / tight / factor,
        "joint_pressure_mpa": tight / area,
        "efficiency_pct": 97,
        "design_power_kw": load,
        "plate_limit_kw": plate,
        "roller_limit_kw": roller,
        "galling_limit_kw": gall,
        "galling_rpm": 1000 * base ** (1 / (1.59 * log10(inches) + 1.873)),
        "rated_power_kw": rated,
        "breaking_limit_kw": breaking,
        "capacity_kw": min(rated / factor, breaking),
        "fatigue_life_h": fatigue,
        "wear_life_h": wear,
        "life_h": min(fatigue, wear, 1e5),
        "drip_to_m_s": drip,
        "bath_to_m_s": bath,
        "mass_kg": kg1 + kg2 + kg_m * links * p / 1e3,
        "cost": (wheels + loop) * (1 + 0.35 * (strands - 1)) + oiling,
    }


def wrapped_loss(kw):
    """As a share of the power, by EnergyPlus's fit to AMCA 203."""
    x = min(max(log(kw / HP), -1.2), 6.2)
    return 1 - exp(-0.09504 + 0.03415 * x - 0.008897 * x**2 + 0.001159 * x**3 - 6.132e-5 * x**4)


def left_kw(size, kw):
    """What a chain of the standard book, or a wedge belt, passes on."""
    share = {"SP": 1, "XP": 5 / 7}.get(size[:2])
    return kw * (1 - share * wrapped_loss(kw) if share else 0.97)


def passes(z1, z2, figures):
    return (
        figures is not None
        and z1 >= 19
        and z2 <= min(120, 7 * z1)
        and 30 <= round(figures["centre_pitches"], 9) <= 80
        and figures["wrap_deg"] >= 120
        and figures["centre_mm"] >= figures["rims_mm"]
        and figures["safety_factor"] >= 6
        and figures["rated_power_kw"] >= figures["design_power_kw"]
    )
