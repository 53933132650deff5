"""Generator: Chen's (1980) modified iteration for a plate with shallow sine waves, on his three examples.

Equation numbers are the paper's. With ρ = r/a, a flat centre up to ρ = γ, and σ = sin(αρ + φ) outside it, (2.4) is

    L(ρθ) = Pρ² − s(kσ + θ)        L(ρs) = θ(kσ + θ/2)        L = ρ d/dρ (1/ρ) d/dρ

The first approximation (3.13) is θ₁ = 4βy₀(ρ³ − ρ), and the second (3.20) is

    P = (32 + m₁k²β)·y₀ + m₂kβ²·y₀² + m₃β³·y₀³
"""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

import collocation
from case import Case, read_case
from common import Array, GeneratorError, Results
from meridian import Segment, Sine
from radial_grid import RadialGrid
from tables import UNITS, Table

PRESSURE_UNIT = UNITS["kgf/cm2"]


class CorrugatedPlate:
    """A case in the paper's terms."""

    def __init__(self, case: Case) -> None:
        *centre, waves = case.meridian
        if not (isinstance(waves, Sine) and all(type(part) is Segment for part in centre)):
            raise GeneratorError("Chen's plate has sine waves round an optional flat centre")
        sweep = 2 * math.pi * waves.waves
        tilt = math.sin(waves.phase + sweep) - math.sin(waves.phase)
        if abs(tilt) > 1e-12 or any(part.start[1] != part.end[1] for part in case.meridian):
            raise GeneratorError("Chen's plate has a level mean plane")
        if case.start_support != "axis" or case.end_support not in ("clamped", "sliding") or case.pressure <= 0:
            raise GeneratorError("Chen's plate is whole, in a fixed or sliding clamp, under a positive pressure")

        self.wall, self.radius = case.wall, waves.end[0]
        self.gamma = waves.start[0] / self.radius
        self.alpha = sweep / (1 - self.gamma)
        nu = self.wall.poisson_ratio
        self.edge_parameter = (1 + nu) / (1 - nu) if case.end_support == "clamped" else -1.0

        # The slope towards the load is proportional to f·sin(αρ + φ). The examples take 0 ≤ αγ + φ < π, so a further
        # half turn goes into the sign of f.
        half_turns, self.inner_phase = divmod(waves.phase + math.pi / 2, math.pi)
        self.amplitude = waves.amplitude * (-1) ** int(half_turns)

    def coefficients(self) -> list[float]:
        """m₁, m₂ and m₃, by integrating (3.2), (3.18) and (3.19)."""
        grid = RadialGrid([0, self.gamma, 1] if self.gamma else [0, 1])
        rho = grid.r
        wave = np.where(rho > self.gamma, np.sin(self.alpha * (rho - self.gamma) + self.inner_phase), 0)
        rotation = 4 * (rho**3 - rho)

        def membrane_force(f: Array) -> Array:
            """(3.2): s = (ρ/2)∫₁^ρ f/ρ dρ − (1/2ρ)∫₀^ρ ρf dρ − (λρ/2)∫₀¹ ρf dρ, with λ the edge parameter."""
            from_edge = grid.running_integral(f / rho) - grid.integral(f / rho)
            from_centre = grid.running_integral(rho * f)
            edge_term = self.edge_parameter * grid.integral(rho * f)
            return np.asarray(rho / 2 * (from_edge - edge_term) - from_centre / (2 * rho))

        def pressure(force_times_slope: Array) -> float:
            """(3.18): −16∫₀¹ dρ/ρ ∫₀^ρ ρF dρ, where (3.19) gives F = −s₁(kσ + θ₁)."""
            return 16 * grid.integral(grid.running_integral(rho * force_times_slope) / rho)

        linear_force, quadratic_force = membrane_force(rotation * wave), membrane_force(rotation**2 / 2)
        return [
            pressure(linear_force * wave),
            pressure(linear_force * rotation + quadratic_force * wave),
            pressure(quadratic_force * rotation),
        ]

    def shallow_exponent(self) -> float:
        """(3.16): c = 1/√(1 + 1.14(1 − ν²)f²/h²), for very shallow waves."""
        return 1 / math.sqrt(1 + 1.14 * (1 - self.wall.poisson_ratio**2) * (self.amplitude / self.wall.thickness) ** 2)

    def exponent(self) -> float:
        """(3.14): c = √(D_r/D_φ), with the smeared rigidities of (3.15) and the half wavelength l = πa/α."""
        f, h = self.amplitude, self.wall.thickness
        steepness = (f * self.alpha / (2 * math.pi * self.radius)) ** 2  # f²/4l²
        arc_length = 1 + math.pi**2 * steepness
        flat = h**3 / (12 * (1 - self.wall.poisson_ratio**2))

        radial = flat / arc_length
        hoop = f**2 * h / 2 * (1 - 0.81 / (1 + 2.5 * steepness)) + flat * arc_length
        return math.sqrt(radial / hoop)

    def beta(self, c: float) -> float:
        """(3.12)′: the correction β of the first approximation, for an exponent c."""
        gamma, whole = self.gamma, (1 + c) * (3 + c) / 8
        flat_part = whole * (2 * gamma**2 - gamma**4)
        waves_removed = (3 + c) / 2 * math.pow(gamma, 1 + c) - (1 + c) / 2 * math.pow(gamma, 3 + c)
        return whole / (1 + flat_part - waves_removed)

    def cubic(self, beta: float) -> list[float]:
        """(3.22): q = (2Eh/a⁴)·w·(8h²/3(1 − ν²) + m₁βα²f² + m₂β²αf·w + m₃β³w²), as its coefficients in MPa and mm."""
        m1, m2, m3 = self.coefficients()
        h, slope = self.wall.thickness, self.alpha * self.amplitude
        bending = 8 * h**2 / (3 * (1 - self.wall.poisson_ratio**2))
        scale = 2 * self.wall.youngs_modulus * h / self.radius**4
        return [scale * (bending + m1 * beta * slope**2), scale * m2 * beta**2 * slope, scale * m3 * beta**3]


def last_pressure(case: Case) -> float:
    """The pressure at the case's last deflection, in kgf/cm², by collocation."""
    return collocation.solve(case)[-1]["load_factor"] * case.pressure / PRESSURE_UNIT


def generate(path: Path) -> Results:
    """The paper's quantities for the cases chen-1 to chen-3. Each cubic uses the β that the paper prints."""
    figures = Table.read(path).value("figure")
    published = {figure["quantity"]: figure["values"] for figure in figures if figure["kind"] == "published"}

    results: Results = {}
    for name in ("chen-1", "chen-2", "chen-3"):
        case = read_case(path.parents[1] / "cases" / f"{name}.toml")
        plate = CorrugatedPlate(case)
        printed_beta = float(published[f"{name}.beta"][0])

        results[f"{name}.m"] = plate.coefficients()
        # The first two examples cite (3.16), and the third cites (3.15).
        results[f"{name}.beta"] = [plate.beta(plate.exponent() if name == "chen-3" else plate.shallow_exponent())]
        results[f"{name}.cubic"] = [coefficient / PRESSURE_UNIT for coefficient in plate.cubic(printed_beta)]
        results[f"{name}.shell"] = [last_pressure(case)]
        if name == "chen-1":
            # Equations (2.4) are those of the shallow theory.
            results[f"{name}.converged"] = [last_pressure(replace(case, theory="shallow"))]
    return results
