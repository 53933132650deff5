"""The shell's boundary-value problem on one mesh, by Gauss collocation and Newton's method.

Each component of the state is a continuous piecewise polynomial that satisfies the differential equations at the
Gauss points of every interval. No energy or weak form is used. The unknowns are the six components at each node in
turn, and then the load factor.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import sparse
from scipy.sparse.linalg import splu

from case import RESTRAINTS, Case
from common import COMPLEX_STEP, Array, GeneratorError
from lagrange import shape_functions
from meridian import CurvePoints, sample
from reissner import ShellEquations

DEGREE = 5
COMPONENTS = 6
GRADING = 0.9

DEFLECTION = 1
"""The index of w at the meridian's start among the unknowns."""

LOAD_FACTOR = -1
"""The index of the load factor among the unknowns."""

AXIAL_DISPLACEMENTS = slice(DEFLECTION, LOAD_FACTOR, COMPONENTS)
"""The indices of w at every node."""


class Equilibrium(NamedTuple):
    """A solution, and the path's tangent there, scaled so that the controlled unknown has a rate of 1."""

    unknowns: Array
    tangent: Array


class CollocationSystem:
    """The collocation equations and the boundary conditions of a case."""

    def __init__(self, case: Case, divisions: int) -> None:
        self.case, self.divisions = case, divisions
        self.equations = ShellEquations(case)

        gauss_points = leggauss(DEGREE)[0]
        self.points = sample(case.meridian, divisions, GRADING, gauss_points)
        self.shape, self.shape_derivative = shape_functions(DEGREE, gauss_points)

        intervals = len(self.points.r)
        self.size = COMPONENTS * (intervals * DEGREE + 1) + 1
        nodes = DEGREE * np.arange(intervals)[:, None] + np.arange(DEGREE + 1)
        self.indices = COMPONENTS * nodes[:, :, None] + np.arange(COMPONENTS)  # interval, node, component
        self.boundary = self.boundary_conditions()

    def boundary_conditions(self) -> sparse.csr_array:
        """The matrix B of B·x = 0. At each end, either a motion vanishes or its resultant balances the load."""
        case = self.case
        matrix = sparse.lil_array((6, self.size))
        for end, (support, node) in enumerate(
            [(case.start_support, self.indices[0, 0]), (case.end_support, self.indices[-1, -1])]
        ):
            for motion, held in enumerate(RESTRAINTS[support]):
                matrix[3 * end + motion, node[motion if held else motion + 3]] = 1

        if not RESTRAINTS[case.start_support].axial:
            # 2π·rV + λF = 0, where F includes the pressure on a rigid centre.
            disc_area = np.pi * case.meridian[0].start[0] ** 2 if case.start_support == "rigid-centre" else 0
            matrix[1, LOAD_FACTOR] = (case.force + case.pressure * disc_area) / (2 * np.pi)
        return matrix.tocsr()

    def interpolate(self, shape: Array, unknowns: Array) -> Array:
        """The state where the shape functions were evaluated, indexed by component, interval and point."""
        return np.asarray(np.einsum("pn,inc->cip", shape, unknowns[self.indices]))

    def linearise(self, unknowns: Array) -> tuple[Array, sparse.csr_array]:
        """The residual y′ − f(y, λ) at every Gauss point, and its Jacobian by complex-step differentiation."""
        state, load_factor = self.interpolate(self.shape, unknowns), unknowns[LOAD_FACTOR]
        derivative = self.equations.derivative
        residual = self.interpolate(self.shape_derivative, unknowns) - derivative(self.points, state, load_factor)

        steps = 1j * COMPLEX_STEP * np.eye(COMPONENTS)[:, :, None, None]
        by_state = np.array([derivative(self.points, state + step, load_factor).imag for step in steps]) / COMPLEX_STEP
        by_load = derivative(self.points, state, load_factor + 1j * COMPLEX_STEP).imag / COMPLEX_STEP

        # A block's indices are the interval, then the row's point and component, then the column's node and component.
        blocks = np.einsum("pn,ck->pcnk", self.shape_derivative, np.eye(COMPONENTS))
        blocks = blocks - np.einsum("kcip,pn->ipcnk", by_state, self.shape)
        columns = np.broadcast_to(self.indices[:, None, None], blocks.shape)

        rows = residual.size
        entries = np.column_stack([blocks.reshape(rows, -1), -by_load.transpose(1, 2, 0).ravel()])
        columns = np.column_stack([columns.reshape(rows, -1), np.full(rows, self.size - 1)])
        row_starts = entries.shape[1] * np.arange(rows + 1)
        jacobian = sparse.csr_array((entries.ravel(), columns.ravel(), row_starts), shape=(rows, self.size))
        return residual.transpose(1, 2, 0).ravel(), jacobian

    def solve(self, guess: Array, control: int, target: float) -> Equilibrium:
        """The equilibrium near a guess at which the unknown with the index `control` equals the target."""
        control_row = sparse.csr_array(([1.0], ([0], [control % self.size])), shape=(1, self.size))
        last_equation = np.zeros(self.size)
        last_equation[-1] = 1

        unknowns = guess
        for _ in range(10):
            residual, jacobian = self.linearise(unknowns)
            factors = splu(sparse.csc_array(sparse.vstack([jacobian, self.boundary, control_row])))
            step = factors.solve(np.concatenate([residual, self.boundary @ unknowns, [unknowns[control] - target]]))
            unknowns = unknowns - step

            watched = (AXIAL_DISPLACEMENTS, LOAD_FACTOR)
            if all(np.abs(step[part]).max() <= 1e-10 * np.abs(unknowns[part]).max() for part in watched):
                return Equilibrium(unknowns, factors.solve(last_equation))
        raise GeneratorError("Newton's method did not converge")

    def max_von_mises(self, unknowns: Array) -> float:
        """The peak stress among 33 points of every interval."""
        local = np.linspace(-1, 1, 33)
        points = sample(self.case.meridian, self.divisions, GRADING, local)
        state = self.interpolate(shape_functions(DEGREE, local)[0], unknowns)

        off_axis = points.r > 1e-9 * points.r.max()
        points = CurvePoints(*(coordinate[off_axis] for coordinate in points))
        return self.equations.max_von_mises(points, state[:, off_axis], unknowns[LOAD_FACTOR])
