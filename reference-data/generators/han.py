"""Generator: the second approximation of Han et al. (2020) for an annulus with one parabolic arc, under a ring force.

The annulus is free at r = c and clamped at r = a, and its arc lies between d and b. With θ = dw/dr, z the profile,
N the radial force, and L[f] = rf″ + f′ − f/r, the paper's equations (2) and (9) are

    D·L[θ] = P/2π + rN(θ + z′)        L[rN] = −Eh·θ(z′ + θ/2)

The first approximation drops rN(θ + z′). The second takes N and θ in that term from the first, at the same
deflection, and so makes P a cubic in the deflection.
"""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

import collocation
from case import Case, read_case
from common import Array, GeneratorError, Results
from meridian import Parabola, Segment
from radial_grid import RadialGrid

RISES = (0.25, 0.5, 0.75)
"""The arc's rises in the paper's figure 6, in mm. Figure 7b has the last."""

WIDTHS = (4.0, 6.0, 8.0)
"""The arc's widths in the paper's figure 7, in mm."""

EdgeCondition = tuple[float, float]
"""The pair (p, q) of p·f′ + q·f/r = 0."""


class Leaf:
    """A case in the paper's terms."""

    def __init__(self, case: Case) -> None:
        if [type(segment) for segment in case.meridian] != [Segment, Parabola, Segment]:
            raise GeneratorError("Han's leaf is a line, a parabola and a line")
        if any(segment.start[1] != segment.end[1] for segment in case.meridian):
            raise GeneratorError("Han's leaf is level")
        if (case.start_support, case.end_support) != ("free", "clamped") or case.pressure or case.force <= 0:
            raise GeneratorError("Han's leaf is free inside and clamped outside, under a positive ring force alone")

        inner, arc, outer = case.meridian
        assert isinstance(arc, Parabola)
        self.case, self.arc = case, arc
        self.grid = RadialGrid([inner.start[0], arc.start[0], arc.end[0], outer.end[0]])

    def with_arc(self, rise: float, width: float | None = None) -> "Leaf":
        """The same leaf with another arc, which has the same middle and bulges the same way."""
        (start, z), (end, _) = self.arc.start, self.arc.end
        middle, half_width = (start + end) / 2, (width or end - start) / 2
        arc = Parabola((middle - half_width, z), (middle + half_width, z), math.copysign(rise, self.arc.rise))
        meridian = [Segment((self.grid.inner, z), arc.start), arc, Segment(arc.end, (self.grid.outer, z))]
        return Leaf(replace(self.case, meridian=meridian))

    def solve_radial(self, right_side: Array, inner: EdgeCondition, outer: EdgeCondition) -> Array:
        """The solution f = (r/2)∫g/r dr − (1/2r)∫rg dr + Ar + B/r of L[f] = g, with a condition at each edge."""
        grid, r = self.grid, self.grid.r
        particular = r / 2 * grid.running_integral(right_side / r) - grid.running_integral(r * right_side) / (2 * r)

        # At the outer edge the two integrals add to A and B, and at the inner edge they vanish.
        added = np.array([grid.integral(right_side / r), -grid.integral(r * right_side)]) / 2
        conditions = np.array(
            [[p + q, (q - p) / edge**2] for (p, q), edge in ((inner, grid.inner), (outer, grid.outer))]
        )
        a, b = np.linalg.solve(conditions, [0, -conditions[1] @ added])
        return np.asarray(particular + a * r + b / r)

    def rotation(self, shear: Array) -> Array:
        """θ from D·L[θ] = shear, with no moment at the inner edge and no rotation at the outer."""
        wall = self.case.wall
        rigidity = wall.youngs_modulus * wall.thickness**3 / (12 * (1 - wall.poisson_ratio**2))
        return self.solve_radial(shear / rigidity, inner=(1, wall.poisson_ratio), outer=(0, 1))

    def radial_force(self, strain: Array) -> Array:
        """rN from L[rN] = −Eh·strain, with no force at the inner edge and no hoop strain at the outer."""
        wall = self.case.wall
        right_side = -wall.youngs_modulus * wall.thickness * strain
        return self.solve_radial(right_side, inner=(0, 1), outer=(1, -wall.poisson_ratio))

    def cubic(self, as_printed: bool = False, at_arc: bool = False) -> list[float]:
        """The coefficients of w, w² and w³ in the force.

        As printed, the force's shear acts only between c and d. The deflection is that of the free edge, or of r = d.
        """
        r, start, end = self.grid.r, self.arc.start[0], self.arc.end[0]
        on_arc = self.arc.evaluate((r - start) / (end - start))
        slope = np.where((start < r) & (r < end), on_arc.dz / on_arc.dr, 0)

        def deflection(rotation: Array) -> float:
            return -self.grid.integral(rotation * (r > start) if at_arc else rotation)

        per_force = self.rotation((r < start if as_printed else np.ones_like(r)) / (2 * np.pi))
        compliance = deflection(per_force)
        shape = per_force / compliance

        linear_force, quadratic_force = self.radial_force(shape * slope), self.radial_force(shape**2 / 2)
        shears = [linear_force * slope, linear_force * shape + quadratic_force * slope, quadratic_force * shape]
        first, second, third = (-deflection(self.rotation(shear)) for shear in shears)
        return [(1 + first) / compliance, second / compliance, third / compliance]

    def force(self, deflection: float, as_printed: bool = False, at_arc: bool = False) -> float:
        """The second approximation's force at a deflection."""
        return sum(factor * deflection**power for power, factor in enumerate(self.cubic(as_printed, at_arc), 1))

    def shell_force(self, deflection: float) -> float:
        """The force of Reissner's shell at a deflection of the free edge."""
        return collocation.solve(replace(self.case, deflections=[deflection]))[0]["load_factor"] * self.case.force

    def excess(self, deflection: float) -> float:
        """The per cent by which the second approximation lies above the shell."""
        return 100 * (self.force(deflection) / self.shell_force(deflection) - 1)

    def load_parameter(self, force: float) -> float:
        """The paper's Q = 6a²(1 − ν²)P/πEh⁴."""
        wall = self.case.wall
        numerator = 6 * self.grid.outer**2 * (1 - wall.poisson_ratio**2) * force
        return numerator / (math.pi * wall.youngs_modulus * wall.thickness**4)


def generate(path: Path) -> Results:
    """The paper's quantities for the case han-force."""
    leaf = Leaf(read_case(path.parents[1] / "cases" / "han-force.toml"))
    first, *_, last = leaf.case.deflections
    thickness = leaf.case.wall.thickness
    by_width = [leaf.with_arc(RISES[-1], width) for width in WIDTHS]

    return {
        "consistent": leaf.cubic(),
        "excess": [leaf.excess(first), leaf.excess(last)],
        "excess-by-rise": [leaf.with_arc(rise).excess(last) for rise in RISES],
        "widths": [leaf.load_parameter(variant.shell_force(thickness)) for variant in by_width],
        "widths-as-printed": [leaf.load_parameter(variant.force(thickness, as_printed=True)) for variant in by_width],
    }
