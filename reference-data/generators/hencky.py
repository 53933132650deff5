"""Generator: Hencky's clamped membrane, by Runge–Kutta shooting on Föppl's equations, without his power series.

With ρ = r/a, the radial force N = n·∛(Ehp²a²) and the deflection w = g·a·∛(pa/Eh), the equations are

    n″ + 3n′/ρ = −1/8n²        g′ = −ρ/2n

They have n′ = 0 at the centre. At the edge g = 0, and the hoop strain vanishes: n′ + (1 − ν)n = 0.
"""

from pathlib import Path

from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from common import Array, Results


def derivative(rho: float, state: Array) -> list[float]:
    """The derivatives of n, n′ and the drop g(0) − g. On the axis, n′/ρ tends to n″."""
    force, force_gradient, _ = state
    source = -1 / (8 * force**2)
    return [force_gradient, source - 3 * force_gradient / rho if rho else source / 4, rho / (2 * force)]


def shoot(centre_force: float) -> list[float]:
    """n, n′ and the drop at the edge, for a trial value of n at the centre."""
    solution = solve_ivp(derivative, (0, 1), [centre_force, 0.0, 0.0], method="DOP853", rtol=1e-12, atol=1e-14)
    return [float(value) for value in solution.y[:, -1]]


def centre_deflection(nu: float) -> float:
    """g(0) for a Poisson's ratio from 0 to 0.5."""

    def hoop_strain(centre_force: float) -> float:
        force, force_gradient, _ = shoot(centre_force)
        return force_gradient + (1 - nu) * force

    return shoot(brentq(hoop_strain, 0.35, 0.6, xtol=1e-13))[2]


def generate(_path: Path) -> Results:
    """g(0) at ν = 0, and pa⁴/Ehw³ = 1/g(0)³ at ν = 0.3."""
    return {"hencky.limits": [centre_deflection(0), centre_deflection(0.3) ** -3]}
