"""An elastic–plastic shell of revolution whose start is driven through a history of deflections.

It has many straight two-node elements with one integration point, and Gauss points through the wall. The shear strain
is held near zero by a penalty. The material is integrated in the stress components themselves, by backward Euler steps,
and the tangent comes from complex-step differentiation.
"""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import spsolve

from case import RESTRAINTS, Case, Plasticity, read_plastic_case
from common import COMPLEX_STEP, Array, GeneratorError, Results
from meridian import sample

WALL_POSITIONS, WALL_WEIGHTS = np.polynomial.legendre.leggauss(24)
SHEAR_PENALTY = 10.0
"""The shear stiffness, in units of Eh."""
YIELD_FORM = np.array([[1, -0.5], [-0.5, 1]])
"""The matrix P in the square of the von Mises stress, σ·Pσ."""
DRIVEN = 1
"""The index of the axial displacement of the start."""


class Memory(NamedTuple):
    """What each point of each element remembers."""

    plastic_strain: Array
    """The meridional and the hoop component, in the last index."""
    equivalent_strain: Array


def generate(path: Path) -> Results:
    """The load factor at each stop, which two resolutions must give alike."""
    case, plasticity = read_plastic_case(path)
    if case.pressure != 0 or case.theory != "finite-rotation":
        raise GeneratorError("the load must be a force on the start, in the finite-rotation theory")

    coarse, fine = (np.array(Shell(case, plasticity, 2 * count).follow(count)) for count in (12, 24))
    if np.abs(fine - coarse).max() > 2e-3 * np.abs(fine).max():
        raise GeneratorError("two resolutions do not give the same loads")
    return {"fem": {"points": [{"load_factor": force / case.force} for force in fine]}}


class Material:
    """Von Mises flow in plane stress, with linear isotropic or kinematic hardening."""

    def __init__(self, case: Case, plasticity: Plasticity) -> None:
        """Take the constants from a case."""
        modulus, ratio = case.wall.youngs_modulus, case.wall.poisson_ratio
        plastic_modulus = modulus * plasticity.tangent_modulus / (modulus - plasticity.tangent_modulus)
        self.yield_strength = plasticity.yield_strength
        self.isotropic_modulus = 0.0 if plasticity.is_kinematic else plastic_modulus
        self.elasticity = modulus / (1 - ratio**2) * np.array([[1, ratio], [ratio, 1]])
        # By Prager's rule, the back stress is this matrix times the plastic strain.
        self.back_stiffness = (plastic_modulus - self.isotropic_modulus) * np.linalg.inv(YIELD_FORM)
        self.return_rates, self.return_axes = np.linalg.eigh((self.elasticity + self.back_stiffness) @ YIELD_FORM)

    def respond(self, strain: Array, before: Memory) -> tuple[Array, Memory]:
        """The stresses at the end of a step, and the new memory.

        The plastic strain grows by γPη, where η is the stress less the back stress. So η = (I + γ(C + H)P)⁻¹ η_trial,
        and γ follows from the yield condition.
        """
        trial = (strain - before.plastic_strain) @ self.elasticity - before.plastic_strain @ self.back_stiffness
        radius = self.yield_strength + self.isotropic_modulus * before.equivalent_strain
        flows = von_mises(trial).real > radius * (1 + 1e-9)

        multiplier = np.zeros_like(trial[..., 0])
        for _ in range(5):
            shrinkage = 1 + multiplier[..., None] * self.return_rates
            on_axes = trial @ self.return_axes / shrinkage
            relative = on_axes @ self.return_axes.T
            size = von_mises(relative)
            rate = -(on_axes * self.return_rates / shrinkage) @ self.return_axes.T
            size_rate = np.sum(relative @ YIELD_FORM * rate, axis=-1) / size

            excess = radius / size + self.isotropic_modulus * multiplier - 1
            slope = np.where(flows, self.isotropic_modulus - radius * size_rate / size**2, 1)
            multiplier = np.where(flows, multiplier - excess / slope, 0)

        plastic_strain = before.plastic_strain + multiplier[..., None] * (relative @ YIELD_FORM)
        memory = Memory(plastic_strain, before.equivalent_strain + multiplier * size)
        return (strain - plastic_strain) @ self.elasticity, memory


def von_mises(stress: Array) -> Array:
    """The equivalent stress, which is kept off zero."""
    equivalent: Array = np.sqrt(np.sum(stress @ YIELD_FORM * stress, axis=-1) + 1e-20)
    return equivalent


class Shell:
    """The elements of a case, with the unknowns (u, w, rotation) at each node."""

    def __init__(self, case: Case, plasticity: Plasticity, divisions: int) -> None:
        """Divide each segment into so many elements."""
        ends = sample(case.meridian, divisions, 0.0, np.array([-1.0, 1.0]))
        chords = np.stack([np.diff(ends.r)[:, 0], np.diff(ends.z)[:, 0]])
        self.length, self.angle, self.radius = np.hypot(*chords), np.arctan2(chords[1], chords[0]), ends.r.mean(axis=1)
        self.case, self.history, self.material = case, plasticity.history, Material(case, plasticity)

        count = len(self.length)
        self.unknowns = 3 * np.arange(count)[:, None] + np.arange(6)
        is_held = np.concatenate(
            [RESTRAINTS[case.start_support], [False] * (3 * count - 3), RESTRAINTS[case.end_support]]
        )
        is_held[DRIVEN] = True
        self.free = np.flatnonzero(~is_held)
        self.secant = np.zeros(len(is_held))
        self.memory = Memory(np.zeros((count, len(WALL_POSITIONS), 2)), np.zeros((count, len(WALL_POSITIONS))))

    def element_forces(self, nodal: Array) -> tuple[Array, Memory]:
        """The internal forces of each element by virtual work, and the memory that this state would leave."""
        u, _, turn = (nodal[:, 3:] + nodal[:, :3]).T / 2
        du, dw, curvature = (nodal[:, 3:] - nodal[:, :3]).T / self.length
        cos, sin = np.cos(self.angle + turn), np.sin(self.angle + turn)
        dr, dz = np.cos(self.angle) + du, np.sin(self.angle) + dw
        stretch, shear = dr * cos + dz * sin, dz * cos - dr * sin

        thickness = self.case.wall.thickness
        levers, widths = WALL_POSITIONS * thickness / 2, WALL_WEIGHTS * thickness / 2
        membrane = np.stack([stretch - 1, u / self.radius], axis=-1)
        bending = np.stack([curvature, (sin - np.sin(self.angle)) / self.radius], axis=-1)
        stress, memory = self.material.respond(membrane[:, None] + levers[:, None] * bending[:, None], self.memory)
        (force, hoop_force), (moment, hoop_moment) = (
            np.einsum("epc,p->ce", stress, w) for w in (widths, widths * levers)
        )
        shear_force = SHEAR_PENALTY * self.case.wall.youngs_modulus * thickness * shear

        of_slopes = np.stack([force * cos - shear_force * sin, force * sin + shear_force * cos, moment]) / self.length
        of_turn = force * shear - shear_force * stretch + hoop_moment * cos / self.radius
        of_values = np.stack([hoop_force / self.radius, 0 * u, of_turn]) / 2
        area = 2 * math.pi * self.radius * self.length
        return (area * np.concatenate([of_values - of_slopes, of_values + of_slopes])).T, memory

    def newton_step(self, state: Array, driven_change: float) -> tuple[Array, float, Memory]:
        """The correction of a state whose start must still move, with the force on the start and the new memory."""
        nodal = state[self.unknowns]
        forces, memory = self.element_forces(nodal)
        residual = np.bincount(self.unknowns.ravel(), forces.ravel())
        columns = [self.element_forces(nodal + 1j * COMPLEX_STEP * unit)[0].imag / COMPLEX_STEP for unit in np.eye(6)]
        places = (np.repeat(self.unknowns, 6), np.tile(self.unknowns, 6).ravel())
        tangent = coo_matrix((np.stack(columns, axis=-1).ravel(), places)).tocsc()

        correction = np.zeros_like(state)
        correction[DRIVEN] = driven_change
        correction[self.free] = spsolve(tangent[self.free][:, self.free], -(residual + tangent @ correction)[self.free])
        return correction, residual[DRIVEN], memory

    def advance(self, state: Array, deflection: float, halvings: int = 8) -> tuple[Array, float]:
        """The state and the force at a deflection, reached in one step, or in shorter ones if that fails."""
        trial = state + (deflection - state[DRIVEN]) * self.secant
        for iteration in range(20):
            correction, force, memory = self.newton_step(trial, deflection - trial[DRIVEN])
            size = np.abs(correction).max()
            if iteration > 0 and size < 1e-7:
                self.memory, self.secant = memory, (trial - state) / (deflection - state[DRIVEN])
                return trial, force
            if not size < 1:
                break
            trial += correction

        if halvings == 0:
            raise GeneratorError("Newton's iteration does not converge")
        halfway, _ = self.advance(state, (state[DRIVEN] + deflection) / 2, halvings - 1)
        return self.advance(halfway, deflection, halvings - 1)

    def follow(self, steps: int) -> list[float]:
        """The force at each stop of the history, with so many equal steps to each."""
        state, force, forces = np.zeros(self.unknowns.max() + 1), 0.0, []
        for stop in self.history:
            # After a reversal the wall is elastic, and the last step predicts nothing.
            self.secant = 0 * self.secant
            for deflection in np.linspace(state[DRIVEN], stop, steps + 1)[1:]:
                state, force = self.advance(state, deflection)
            forces.append(force)
        return forces
