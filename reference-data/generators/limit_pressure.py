"""The limit pressure of a circular plate of a rigid, perfectly plastic von Mises material, at small deflection.

With the moments m_r and m_θ in units of M₀ = σh²/4, and t = pr²/M₀, equilibrium and the yield condition are

    2t dm_r/dt = m_θ − m_r − t/2,        m_r² − m_r m_θ + m_θ² = 1.

Both moments are 1 at the centre. The plate ends where m_r = 0 at a simple support, or m_r = −2/√3 at a clamp.
"""

import math
from pathlib import Path

from scipy.integrate import solve_ivp

from case import RESTRAINTS, read_plastic_case
from common import Array, GeneratorError, Results


def generate(path: Path) -> Results:
    """The load factor at collapse, which the case's last state approaches from below."""
    case, plasticity = read_plastic_case(path)
    [plate] = case.meridian
    if plate.start != (0, 0) or plate.end[1] != 0 or plasticity.tangent_modulus != 0 or case.theory != "linear":
        raise GeneratorError("the part must be a flat plate without hardening, in the linear theory")

    edge_moment = -2 / math.sqrt(3) if RESTRAINTS[case.end_support].rotation else 0.0
    plastic_moment = plasticity.yield_strength * case.wall.thickness**2 / 4
    pressure = dimensionless_limit(edge_moment) * plastic_moment / plate.end[0] ** 2
    return {"fem": {"points": [{"load_factor": pressure / case.pressure}]}}


def dimensionless_limit(edge_moment: float) -> float:
    """The value of pR²/M₀ at which the radial moment has fallen to that of the edge."""

    def slope(radial: float, t: Array) -> Array:
        hoop = radial / 2 + math.sqrt(max(0.0, 1 - 0.75 * radial**2))
        rate: Array = 2 * t / (hoop - radial - t / 2)
        return rate

    # Near the centre, m_r = 1 − t/8.
    first = 1e-7
    solution = solve_ivp(slope, (1 - first / 8, edge_moment), [first], method="Radau", rtol=1e-10, atol=1e-16)
    if not solution.success:
        raise GeneratorError("the moments could not be integrated")
    return float(solution.y[0, -1])
