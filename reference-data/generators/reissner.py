"""The axisymmetric equations of a thin shell of revolution, as six first-order differential equations.

The state is y = (u, w, β, rH, rV, rM): the radial and axial displacements; the rotation β = φ − φ₀ of the meridian,
whose angle from +r towards +z is φ; and r times the radial force, the axial force and the meridional moment per length.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from case import Case
from common import Array, GeneratorError
from meridian import CurvePoints


class SectionResponse(NamedTuple):
    """What the constitutive law adds to a state: ε_s, κ_s, N_θ and M_θ."""

    strain: Array
    curvature: Array
    hoop_force: Array
    hoop_moment: Array


class ShellEquations:
    """The derivative of the state along the meridian, in the theory that a case names.

    The constitutive law is that of a laminate. The strain at a distance ζ to the left of the meridian is ε − ζκ, so

        (N_s, M_s, N_θ, M_θ) = K·(ε_s, κ_s, ε_θ, κ_θ) − λ·T
        K = Σ E/(1 − ν²)·[1 ν; ν 1] ⊗ ∫[1 −ζ; −ζ ζ²]dζ        T = Σ EαΔT/(1 − ν)·∫(1, −ζ, 1, −ζ)dζ

    where the sums are over the layers and λ is the load factor.
    """

    def __init__(self, case: Case) -> None:
        if case.cross_waves or not case.follower:
            raise GeneratorError("the shell's equations model neither cross waves nor a dead pressure")

        self.case = case
        self.derivative: Callable[[CurvePoints, Array, complex], Array] = {
            "finite-rotation": self.finite_rotation,
            "shallow": self.shallow,
            "linear": self.linear,
        }[case.theory]

        self.stiffness = np.zeros((4, 4))
        self.thermal_resultants = np.zeros(4)
        bottom = -sum(layer.thickness for layer in case.layers) / 2
        for layer in case.layers:
            top, modulus, nu = bottom + layer.thickness, layer.youngs_modulus, layer.poisson_ratio
            area, first, second = ((-1) ** k * (top ** (k + 1) - bottom ** (k + 1)) / (k + 1) for k in range(3))
            self.stiffness += modulus / (1 - nu**2) * np.kron([[1, nu], [nu, 1]], [[area, first], [first, second]])

            thermal_stress = modulus / (1 - nu) * layer.thermal_expansion * case.temperature
            self.thermal_resultants += thermal_stress * np.array([area, first, area, first])
            bottom = top

    def section(
        self, force: Array, moment: Array, hoop_strain: Array, hoop_curvature: Array, load_factor: complex
    ) -> SectionResponse:
        """Solve the constitutive law, given N_s, M_s, ε_θ and κ_θ."""
        thermal = load_factor * self.thermal_resultants
        hoop = np.stack([hoop_strain, hoop_curvature], axis=-1)

        resultants = np.stack([force, moment], axis=-1) + thermal[:2] - hoop @ self.stiffness[2:, :2]
        meridional = resultants @ np.linalg.inv(self.stiffness[:2, :2])
        hoop_resultants = meridional @ self.stiffness[:2, 2:] + hoop @ self.stiffness[2:, 2:] - thermal[2:]
        return SectionResponse(meridional[..., 0], meridional[..., 1], hoop_resultants[..., 0], hoop_resultants[..., 1])

    def finite_rotation(self, points: CurvePoints, state: Array, load_factor: complex) -> Array:
        """Reissner's equations under a follower pressure p, with ′ = d/ds along the undeformed meridian.

        u′ = (1 + ε_s) cos φ − cos φ₀       (rH)′ = N_θ + p(r + u)(1 + ε_s) sin φ
        w′ = (1 + ε_s) sin φ − sin φ₀       (rV)′ = −p(r + u)(1 + ε_s) cos φ
        β′ = κ_s                            (rM)′ = M_θ cos φ − r(1 + ε_s)Q

        Here N_s = H cos φ + V sin φ, Q = V cos φ − H sin φ, ε_θ = u/r and κ_θ = (sin φ − sin φ₀)/r.
        """
        r, (u, _, rotation) = points.r, state[:3]
        radial_force, axial_force, moment = state[3:] / r
        initial_angle = np.arctan2(points.dz, points.dr)

        # As products, these differences keep their digits at small rotations.
        cos_change = -2 * np.sin(initial_angle + rotation / 2) * np.sin(rotation / 2)
        sin_change = 2 * np.cos(initial_angle + rotation / 2) * np.sin(rotation / 2)
        cos, sin = np.cos(initial_angle) + cos_change, np.sin(initial_angle) + sin_change

        force, shear = radial_force * cos + axial_force * sin, axial_force * cos - radial_force * sin
        section = self.section(force, moment, u / r, sin_change / r, load_factor)
        stretch = 1 + section.strain
        traction = load_factor * self.case.pressure * (r + u) * stretch

        derivative = [
            cos_change + section.strain * cos,
            sin_change + section.strain * sin,
            section.curvature,
            section.hoop_force + traction * sin,
            -traction * cos,
            section.hoop_moment * cos - r * stretch * shear,
        ]
        return np.asarray(derivative * np.hypot(points.dr, points.dz)[None])

    def linear(self, points: CurvePoints, state: Array, load_factor: complex) -> Array:
        """Reissner's equations to first order in the state, with ′ = d/ds.

        u′ = ε_s cos φ₀ − β sin φ₀          (rH)′ = N_θ + pr sin φ₀
        w′ = ε_s sin φ₀ + β cos φ₀          (rV)′ = −pr cos φ₀
        β′ = κ_s                            (rM)′ = M_θ cos φ₀ − rQ
        """
        r, (u, _, rotation) = points.r, state[:3]
        radial_force, axial_force, moment = state[3:] / r
        length = np.hypot(points.dr, points.dz)
        cos, sin = points.dr / length, points.dz / length

        force, shear = radial_force * cos + axial_force * sin, axial_force * cos - radial_force * sin
        section = self.section(force, moment, u / r, rotation * cos / r, load_factor)
        traction = load_factor * self.case.pressure * r

        derivative = [
            section.strain * cos - rotation * sin,
            section.strain * sin + rotation * cos,
            section.curvature,
            section.hoop_force + traction * sin,
            -traction * cos,
            section.hoop_moment * cos - r * shear,
        ]
        return np.asarray(derivative * length[None])

    def shallow(self, points: CurvePoints, state: Array, load_factor: complex) -> Array:
        """Marguerre's equations, with ′ = d/dr, N_s = H, κ_θ = β/r and an axial pressure on the plan area.

        u′ = ε_s − z′β − β²/2               (rH)′ = N_θ
        w′ = β                              (rV)′ = −pr
        β′ = κ_s                            (rM)′ = M_θ − r(V − H(z′ + β))
        """
        r, (u, _, rotation) = points.r, state[:3]
        radial_force, axial_force, moment = state[3:] / r
        slope = points.dz / points.dr
        section = self.section(radial_force, moment, u / r, rotation / r, load_factor)

        derivative = [
            section.strain - slope * rotation - rotation**2 / 2,
            rotation,
            section.curvature,
            section.hoop_force,
            -load_factor * self.case.pressure * r,
            section.hoop_moment - r * (axial_force - radial_force * (slope + rotation)),
        ]
        return np.asarray(derivative * points.dr[None])

    def max_von_mises(self, points: CurvePoints, state: Array, load_factor: float) -> float:
        """The largest √(σ_s² − σ_sσ_θ + σ_θ²) in Reissner's theory, with σ = N/h ± 6M/h², at points off the axis."""
        thickness = self.case.wall.thickness
        r, (u, _, rotation) = points.r, state[:3]
        radial_force, axial_force, moment = state[3:] / r
        initial_angle = np.arctan2(points.dz, points.dr)
        angle = initial_angle + rotation

        force = radial_force * np.cos(angle) + axial_force * np.sin(angle)
        section = self.section(force, moment, u / r, (np.sin(angle) - np.sin(initial_angle)) / r, load_factor)

        faces = np.array([[1], [-1]])
        meridional = force / thickness + faces * 6 * moment / thickness**2
        hoop = section.hoop_force / thickness + faces * 6 * section.hoop_moment / thickness**2
        return float(np.sqrt(meridional**2 - meridional * hoop + hoop**2).max())
