"""Generator: the equilibrium path of a shell case, from the equations of reissner.py without finite elements.

The mesh is doubled until two solutions agree to within `AGREEMENT`.
"""

import math
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

import numpy as np
from scipy.optimize import brentq

from case import Case, read_case
from common import Array, GeneratorError, Results
from gauss_collocation import AXIAL_DISPLACEMENTS, DEFLECTION, LOAD_FACTOR, CollocationSystem, Equilibrium

State: TypeAlias = dict[str, float]

AGREEMENT = {"load_factor": 1e-9, "deflection": 1e-9, "max_von_mises": 1e-4}
STEPS_TO_A_POINT = 6
STEPS_OF_A_TRACE = 40


def generate(path: Path) -> Results:
    """The listed states of a case, or the limit points of its trace."""
    case = read_case(path)
    return {"fem": {"limit_points" if case.trace_to_deflection else "points": solve(case)}}


def solve(case: Case) -> list[State]:
    """The listed states or the limit points, converged in the mesh."""
    coarse: list[State] = []
    for divisions in (8, 16, 32, 64, 128, 256, 512):
        system = CollocationSystem(case, divisions)
        found = limit_points(system, case.trace_to_deflection) if case.trace_to_deflection else listed_states(system)
        fine = [describe(system, unknowns) for unknowns in found]

        if fine and len(coarse) == len(fine) and all(map(agree, coarse, fine)):
            return fine
        coarse = fine
    raise GeneratorError("no two meshes give the same states")


def agree(coarse: State, fine: State) -> bool:
    """Whether two meshes give the same state."""
    return all(abs(coarse[name] - value) <= AGREEMENT[name] * abs(value) for name, value in fine.items())


def describe(system: CollocationSystem, unknowns: Array) -> State:
    """The load factor and deflection, and for a plain wall in Reissner's theory the peak stress."""
    state = {"load_factor": float(unknowns[LOAD_FACTOR]), "deflection": float(unknowns[DEFLECTION])}
    if system.case.theory == "finite-rotation" and len(system.case.layers) == 1:
        state["max_von_mises"] = system.max_von_mises(unknowns)
    return state


def advance(system: CollocationSystem, start: Equilibrium, control: int, target: float) -> Equilibrium:
    """One step of continuation: predict along the tangent, and correct at a fixed value of one unknown."""
    distance = (target - start.unknowns[control]) / start.tangent[control]
    return system.solve(start.unknowns + distance * start.tangent, control, target)


def listed_states(system: CollocationSystem) -> list[Array]:
    """The states at the case's deflections or load factors, which must change monotonically along the path."""
    case = system.case
    control, targets = (DEFLECTION, case.deflections) if case.deflections else (LOAD_FACTOR, case.load_factors)

    states = []
    current = system.solve(np.zeros(system.size), control, 0)
    for target in targets:
        for value in np.linspace(current.unknowns[control], target, STEPS_TO_A_POINT + 1)[1:]:
            current = advance(system, current, control, value)
        states.append(current.unknowns)
    return states


def limit_points(system: CollocationSystem, last_deflection: float) -> list[Array]:
    """The maxima and minima of the load before a deflection is reached.

    Each step controls the axial displacement that is changing fastest (local parametrisation), and so passes both
    snap-through and snap-back.
    """
    axial = np.arange(system.size)[AXIAL_DISPLACEMENTS]
    current = system.solve(np.zeros(system.size), DEFLECTION, 0)
    step = largest_step = last_deflection / STEPS_OF_A_TRACE

    found = []
    for _ in range(20 * STEPS_OF_A_TRACE):
        control = axial[np.argmax(np.abs(current.tangent[axial]))]
        rate = current.tangent[control]
        following = adaptive_step(system, current, control, math.copysign(largest_step, step * rate))
        step = following.unknowns[control] - current.unknowns[control]

        if current.tangent[LOAD_FACTOR] / rate * following.tangent[LOAD_FACTOR] < 0:
            found.append(locate_limit_point(system, current, control, step))
        if following.unknowns[DEFLECTION] / last_deflection >= 1:
            return [unknowns for unknowns in found if unknowns[DEFLECTION] / last_deflection <= 1]
        current = following
    raise GeneratorError("the path does not reach its last deflection")


def adaptive_step(system: CollocationSystem, start: Equilibrium, control: int, step: float) -> Equilibrium:
    """Advance by a step, halved until the path strays from its tangent by less than a fifth of the step."""
    for _ in range(12):
        predicted = start.unknowns + step / start.tangent[control] * start.tangent
        with suppress(GeneratorError):
            corrected = system.solve(predicted, control, predicted[control])
            if np.abs(corrected.unknowns - predicted)[AXIAL_DISPLACEMENTS].max() < abs(step) / 5:
                return corrected
        step /= 2
    raise GeneratorError("the path cannot be followed")


def locate_limit_point(system: CollocationSystem, start: Equilibrium, control: int, step: float) -> Array:
    """The state within a step at which the load's rate of change vanishes, by Brent's method."""

    def state_at(fraction: float) -> Equilibrium:
        return advance(system, start, control, start.unknowns[control] + fraction * step)

    root = brentq(lambda fraction: float(state_at(fraction).tangent[LOAD_FACTOR]), 0, 1, xtol=1e-10)
    return state_at(root).unknowns
