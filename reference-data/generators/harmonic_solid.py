"""Generator: buckling loads and natural frequencies of the solid of solid_of_revolution.py, harmonic by harmonic.

A state is stable in harmonic n while the tangent K(n) is positive definite, which a Cholesky factorisation decides.
The frequencies solve K(n)·x = ω²M·x.
"""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, cholesky_banded
from scipy.sparse.linalg import eigsh, splu

from case import RESTRAINTS, Case, read_case
from common import Array, GeneratorError, Results
from meridian import Sine
from solid_of_revolution import AXIAL, ELEMENT_DOFS, Matrix, Solid
from solid_supports import admissible_motions

STEPS_TO_A_STATE = 4
STEPS_OF_THE_SEARCH = 12
BRACKET_WIDTH = 1e-4


class State(NamedTuple):
    """An axisymmetric state."""

    displacement: Array
    load_factor: float

    def towards(self, other: "State", fraction: float) -> "State":
        """The linear interpolation to another state, or the extrapolation beyond it."""
        return State(
            self.displacement + fraction * (other.displacement - self.displacement),
            self.load_factor + fraction * (other.load_factor - self.load_factor),
        )


class Model:
    """A case's solid with its supports."""

    def __init__(self, case: Case, divisions: int) -> None:
        if case.cross_waves or case.temperature or case.trace_to_deflection or case.theory != "finite-rotation":
            raise GeneratorError("the solid models no cross waves, temperature, trace or simplified theory")

        self.case = case
        self.solid = Solid(case, divisions)
        self.bases = [admissible_motions(self.solid, harmonic) for harmonic in range(3)]
        self.rest = State(np.zeros(self.solid.size), 0.0)
        self.targets = case.deflections or case.load_factors

        # No wave is sought that is shorter than about 1.6√(rh), which is half the classical buckling wavelength.
        largest_radius = self.solid.mid_surface[..., 0].max()
        self.harmonics = range(math.ceil(4 * math.sqrt(largest_radius / case.wall.thickness)) + 1)
        self.can_sway = not any(
            RESTRAINTS[support].radial for support in (case.start_support, case.end_support) if support != "axis"
        )

    def reduce(self, matrix: Matrix, harmonic: int) -> Matrix:
        """TᵀAT, the matrix on the motions that the supports allow."""
        basis = self.bases[min(harmonic, 2)]
        return sparse.csc_array(basis.T @ matrix @ basis)

    def equilibrium(self, guess: State, target: float) -> State:
        """The state at a deflection or a load factor, whichever the case lists, by Newton's method."""
        solid, basis = self.solid, self.bases[0]
        displacement, load_factor = guess
        for _ in range(30):
            (tangent,) = solid.stiffness_terms(displacement, load_factor, count=1)
            factors = splu(self.reduce(tangent, 0), permc_spec="NATURAL")
            load = solid.external_force(displacement)
            correction = basis @ factors.solve(basis.T @ (load_factor * load - solid.internal_force(displacement)))
            per_load = basis @ factors.solve(basis.T @ load)

            if self.case.deflections:
                load_step = (target - displacement[AXIAL] - correction[AXIAL]) / per_load[AXIAL]
            else:
                load_step = target - load_factor
            step = correction + load_step * per_load
            displacement, load_factor = displacement + step, load_factor + load_step

            if np.abs(step).max() <= 1e-6 * np.abs(displacement).max():
                return State(displacement, float(load_factor))
        raise GeneratorError("Newton's method did not converge")

    def indefinite(self, terms: list[Matrix], harmonics: list[int]) -> list[int]:
        """Those of the harmonics in which A₀ + nA₁ + n²A₂ is not positive definite."""
        bands = {
            kind: [upper_band(self.reduce(term, kind)) for term in terms]
            for kind in {min(harmonic, 2) for harmonic in harmonics}
        }

        found = []
        for harmonic in harmonics:
            constant, linear, quadratic = bands[min(harmonic, 2)]
            try:
                cholesky_banded(constant + harmonic * linear + harmonic**2 * quadratic)
            except LinAlgError:
                found.append(harmonic)
        return found


def upper_band(matrix: Matrix) -> Array:
    """A symmetric matrix in LAPACK's upper band storage."""
    entries = sparse.coo_array(sparse.triu(matrix))
    band = np.zeros((ELEMENT_DOFS, matrix.shape[0]))
    band[ELEMENT_DOFS - 1 + entries.row - entries.col, entries.col] = entries.data
    return band


def first_bifurcation(model: Model) -> Results:
    """The load factor and harmonic n ≥ 1 at which the path first loses stability, by stepping and then bisection."""
    # In a part that can sway, harmonic 1 holds a rigid motion, and so is singular.
    candidates = list(model.harmonics[2 if model.can_sway else 1 :])

    def unstable(state: State, harmonics: list[int]) -> list[int]:
        return model.indefinite(model.solid.stiffness_terms(*state), harmonics)

    low, previous, stable_state = 0.0, model.rest, model.rest
    for high in np.linspace(0, model.targets[-1], STEPS_OF_THE_SEARCH + 1)[1:].tolist():
        unstable_state = model.equilibrium(previous.towards(stable_state, 2), high)
        if critical := unstable(unstable_state, candidates):
            break
        low, previous, stable_state = high, stable_state, unstable_state
    else:
        raise GeneratorError("the solid does not buckle before the case's last state")

    # Neighbouring harmonics can be very close, so the bisection goes on until it has told them apart.
    while (width := abs(1 - low / high)) > BRACKET_WIDTH or len(critical) > 1:
        if width < 1e-7:
            raise GeneratorError(f"harmonics {critical} buckle at the same load")
        middle = (low + high) / 2
        state = model.equilibrium(stable_state.towards(unstable_state, 0.5), middle)
        if still_critical := unstable(state, critical):
            high, unstable_state, critical = middle, state, still_critical
        else:
            low, stable_state = middle, state

    if critical[0] == candidates[-1]:
        raise GeneratorError("the critical harmonic is the highest that was tried")
    return {"harmonic": critical[0], "load_factor": (stable_state.load_factor + unstable_state.load_factor) / 2}


def lowest_frequencies(model: Model, state: State) -> list[Results]:
    """The case's number of lowest frequencies over all harmonics, in Hz."""
    count, mass = model.case.frequencies, model.solid.mass()
    constant, linear, quadratic = model.solid.stiffness_terms(*state)

    modes: list[tuple[float, int]] = []
    remaining = list(model.harmonics)
    while remaining:
        harmonic = remaining.pop(0)
        stiffness = model.reduce(constant + harmonic * linear + harmonic**2 * quadratic, harmonic)
        start = np.random.default_rng(0).random(stiffness.shape[0])
        eigenvalues = eigsh(stiffness, count, model.reduce(mass, harmonic), sigma=0, v0=start)[0]
        modes = sorted(modes + [(float(eigenvalue), harmonic) for eigenvalue in eigenvalues])[:count]

        # A harmonic has a frequency below ω only if K(n) − ω²M is indefinite.
        remaining = model.indefinite([constant - modes[-1][0] * mass, linear, quadratic], remaining)
    return [{"hertz": math.sqrt(eigenvalue) / (2 * math.pi), "harmonic": harmonic} for eigenvalue, harmonic in modes]


def solve(model: Model) -> Results:
    """The frequencies at each listed state if the case asks for them, and otherwise its first bifurcation."""
    if not model.case.frequencies:
        return {"buckling": first_bifurcation(model)}
    if model.can_sway or not model.case.wall.density:
        raise GeneratorError("frequencies need a density, and a support that holds the radial motion")

    points = []
    reached, state = 0.0, model.rest
    for target in model.targets:
        for value in np.linspace(reached, target, STEPS_TO_A_STATE + 1)[1:]:
            state = model.equilibrium(state, value)
        points.append({"frequencies": lowest_frequencies(model, state)})
        reached = target
    return {"points": points}


def mesh_divisions(case: Case) -> int:
    """The elements on each segment or wave: 8 on waves, 2 on the many short segments of a bellows, and otherwise 20."""
    if any(isinstance(segment, Sine) for segment in case.meridian):
        return 8
    return 2 if len(case.meridian) >= 10 else 20


def generate(path: Path) -> Results:
    """The buckling load or the frequencies of a case."""
    case = read_case(path)
    return {"fem": solve(Model(case, mesh_divisions(case)))}
