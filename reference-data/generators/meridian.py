"""The segments of a meridian, as curves (r(t), z(t)) for 0 ≤ t ≤ 1."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from common import COMPLEX_STEP, Array

Point: TypeAlias = tuple[float, float]


class CurvePoints(NamedTuple):
    """Points of the undeformed meridian, and its derivatives there with respect to some parameter."""

    r: Array
    z: Array
    dr: Array
    dz: Array


@dataclass(frozen=True)
class Segment:
    """A straight segment, and the chord of every other kind."""

    start: Point
    end: Point

    def position(self, t: Array) -> tuple[Array, Array]:
        """The coordinates r and z, for real or complex t."""
        (r0, z0), (r1, z1) = self.start, self.end
        return r0 + (r1 - r0) * t, z0 + (z1 - z0) * t

    def evaluate(self, t: Array) -> CurvePoints:
        """The coordinates and their derivatives with respect to t."""
        r, z = self.position(t + 1j * COMPLEX_STEP)
        return CurvePoints(r.real, z.real, r.imag / COMPLEX_STEP, z.imag / COMPLEX_STEP)


@dataclass(frozen=True)
class Parabola(Segment):
    """The chord, with 4·rise·t(1 − t) added to z."""

    rise: float

    def position(self, t: Array) -> tuple[Array, Array]:
        """The coordinates r and z, for real or complex t."""
        r, z = super().position(t)
        return r, z + 4 * self.rise * t * (1 - t)


@dataclass(frozen=True)
class Sine(Segment):
    """The chord, with g(t) − (1 − t)g(0) − t·g(1) added to z, where g = amplitude·sin(2π·waves·t + phase)."""

    amplitude: float
    waves: float
    phase: float
    """In radians."""

    def position(self, t: Array) -> tuple[Array, Array]:
        """The coordinates r and z, for real or complex t."""
        r, z = super().position(t)
        angle = 2 * np.pi * self.waves
        ends = (1 - t) * np.sin(self.phase) + t * np.sin(angle + self.phase)
        return r, z + self.amplitude * (np.sin(angle * t + self.phase) - ends)


@dataclass(frozen=True)
class Arc(Segment):
    """The circular arc from the start through `via` to the end."""

    via: Point

    def position(self, t: Array) -> tuple[Array, Array]:
        """The coordinates r and z, for real or complex t."""
        start, via, end = np.array([self.start, self.via, self.end])
        centre = np.linalg.solve(
            2 * np.array([via - start, end - start]), [via @ via - start @ start, end @ end - start @ start]
        )
        radius = np.linalg.norm(start - centre)

        first, middle, last = (np.arctan2(z - centre[1], r - centre[0]) for r, z in (start, via, end))
        sweep = (last - first) % (2 * np.pi)
        if (middle - first) % (2 * np.pi) > sweep:
            sweep -= 2 * np.pi

        angle = first + sweep * t
        return centre[0] + radius * np.cos(angle), centre[1] + radius * np.sin(angle)


def sample(meridian: list[Segment], divisions: int, grading: float, local: Array) -> CurvePoints:
    """Divide each segment, or each wave of a sine, into intervals, and evaluate the meridian within them.

    `grading` blends even intervals (0) with Chebyshev's (1), which crowd towards a segment's ends. `local` holds
    coordinates −1 ≤ ξ ≤ 1 within an interval. The arrays are indexed by interval and by ξ, and the derivatives are
    with respect to ξ.
    """
    parts = []
    for segment in meridian:
        waves = max(1, round(segment.waves)) if isinstance(segment, Sine) else 1
        even = np.linspace(0, 1, divisions * waves + 1)
        edges = (1 - grading) * even + grading * (1 - np.cos(np.pi * even)) / 2

        half_width = np.diff(edges)[:, None] / 2
        r, z, dr, dz = segment.evaluate(edges[:-1, None] + half_width * (local + 1))
        parts.append([r, z, dr * half_width, dz * half_width])
    return CurvePoints(*np.concatenate(parts, axis=1))
