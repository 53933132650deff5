"""Lagrange polynomials on the Gauss–Lobatto nodes of −1 ≤ ξ ≤ 1."""

import numpy as np
from numpy.polynomial import legendre

from common import Array


def lobatto_nodes(degree: int) -> Array:
    """The two ends, and the roots of the derivative of the Legendre polynomial of this degree."""
    interior = legendre.Legendre.basis(degree).deriv().roots()
    return np.concatenate([[-1.0], interior, [1.0]])


def shape_functions(degree: int, points: Array) -> tuple[Array, Array]:
    """The polynomials' values and their derivatives, indexed by point and by node."""
    coefficients = np.linalg.inv(legendre.legvander(lobatto_nodes(degree), degree))
    values = legendre.legvander(points, degree) @ coefficients
    derivatives = legendre.legvander(points, degree - 1) @ legendre.legder(coefficients)
    return values, derivatives
