"""Generator: Uvakin and Olkova's coefficients of anisotropy, and the flat limit of their characteristic.

Equation numbers are the paper's. A sine profile has the depth H, the wavelength l and the thickness h.
"""

import math
from pathlib import Path

from scipy.integrate import quad
from scipy.special import ellipe, ellipk

from case import read_case
from common import GeneratorError, Results
from meridian import Sine


def modulus_squared(steepness: float) -> float:
    """The square of the elliptic modulus a = (πH/l)/√(1 + (πH/l)²), for a steepness H/l."""
    slope_squared = (math.pi * steepness) ** 2
    return slope_squared / (1 + slope_squared)


def elliptic_coefficients(steepness: float, depth_ratio: float) -> list[float]:
    """k₁ and k₂ for given H/l and H/h, from the complete elliptic integrals F and E.

    (15)  k₁ = 2E/π√(1 − a²)
    (16)  k₂ = (H/h)²·2[(1/a² − 1)F + (2 − 1/a²)E]/π√(1 − a²) + 2√(1 − a²)·F/π
    """
    m = modulus_squared(steepness)
    first_kind, second_kind, complement = float(ellipk(m)), float(ellipe(m)), math.sqrt(1 - m)

    k1 = 2 * second_kind / (math.pi * complement)
    profile_term = 2 * ((1 / m - 1) * first_kind + (2 - 1 / m) * second_kind) / (math.pi * complement)
    return [k1, depth_ratio**2 * profile_term + 2 * complement * first_kind / math.pi]


def integrated_coefficients(steepness: float, depth_ratio: float) -> list[float]:
    """k₁ = ∫ds/l and k₂ = ∫(12z²/h² + cos²φ)ds/l, by quadrature over one wave of z = (H/2)·sin(2πx/l)."""

    def arc_length(phase: float) -> float:
        return math.hypot(1, math.pi * steepness * math.cos(phase))

    def second_moment(phase: float) -> float:
        return 12 * (depth_ratio / 2 * math.sin(phase)) ** 2 * arc_length(phase) + 1 / arc_length(phase)

    return [
        quad(part, 0, 2 * math.pi, epsabs=0, epsrel=1e-12)[0] / (2 * math.pi) for part in (arc_length, second_moment)
    ]


def series_excess(steepness: float) -> float:
    """The per cent by which (19), k₁ = (1 − a²/4 − 3a⁴/64 − 45a⁶/2304)/√(1 − a²), lies above (15)."""
    m = modulus_squared(steepness)
    series = (1 - m / 4 - 3 * m**2 / 64 - 45 * m**3 / 2304) / math.sqrt(1 - m)
    return 100 * (series / elliptic_coefficients(steepness, 0)[0] - 1)


def flat_characteristic(nu: float) -> list[float]:
    """a and b of pR⁴/Eh⁴ = a·w/h + b·(w/h)³, from (14) with every k equal to 1, so that β = 1.

    a = 2(3 + β)(1 + β)/3(1 − ν²)        b = 32/(9 − β²)·[(3 − ν)/(β − ν)(β + 3) − 1/6]
    """
    beta = 1
    linear = 2 * (3 + beta) * (1 + beta) / (3 * (1 - nu**2))
    cubic = 32 / (9 - beta**2) * ((3 - nu) / ((beta - nu) * (beta + 3)) - 1 / 6)
    return [linear, cubic]


def generate(path: Path) -> Results:
    """The coefficients of the case uvakin-sine, and the error of the series at the paper's limit H/l = 1."""
    case = read_case(path.parents[1] / "cases" / "uvakin-sine.toml")
    profile = case.meridian[-1]
    if not isinstance(profile, Sine):
        raise GeneratorError("uvakin-sine must have a sine profile")

    depth, wavelength = 2 * profile.amplitude, (profile.end[0] - profile.start[0]) / profile.waves
    ratios = depth / wavelength, depth / case.wall.thickness
    return {
        "elliptic": elliptic_coefficients(*ratios),
        "integrated": integrated_coefficients(*ratios),
        "series": [series_excess(1)],
        "flat": flat_characteristic(case.wall.poisson_ratio),
    }
