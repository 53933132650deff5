"""Spectral integration along a radius, for functions that are smooth between given break points."""

from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from common import Array

POINTS = 100


class RadialGrid:
    """Gauss points on each piece. A function is the array of its values, indexed by piece and by point."""

    def __init__(self, breaks: list[float]) -> None:
        local, self._weights = legendre.leggauss(POINTS)
        self._half_widths = np.diff(breaks)[:, None] / 2
        self.r = np.array([start + (end - start) * (local + 1) / 2 for start, end in pairwise(breaks)])
        self.inner, self.outer = breaks[0], breaks[-1]

        to_coefficients = np.linalg.inv(legendre.legvander(local, POINTS - 1))
        self._antiderivative = legendre.legvander(local, POINTS) @ legendre.legint(to_coefficients, lbnd=-1)

    def integral(self, values: Array) -> float:
        """The integral from the inner radius to the outer."""
        return float(np.sum(values * self._half_widths * self._weights))

    def running_integral(self, values: Array) -> Array:
        """The integral from the inner radius to each point."""
        scaled = values * self._half_widths
        pieces = scaled @ self._weights
        return np.asarray((np.cumsum(pieces) - pieces)[:, None] + scaled @ self._antiderivative.T)
