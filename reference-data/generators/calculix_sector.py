"""Generator: a diaphragm corrugated both ways, as half a cross wave of 20-node bricks (C3D20R) in CalculiX.

The mid-surface is z = (H/2)·cos(2π·waves·r/R) + (H_cross/2)·g(r)·cos(count·θ), where g rises as sin² from 0 to 1
between the cross waves' two radii. The wall is one brick thick, along the normal. Both cut faces are planes of
symmetry, so only modes with the part's own symmetry are found. A hole of radius R/2000 avoids degenerate bricks.
"""

import os
import shutil
import subprocess
import tempfile
from itertools import product
from pathlib import Path

import numpy as np

from case import Case, read_case
from common import Array, GeneratorError, Results
from meridian import Sine

BRICKS_PER_WAVE = 24
BRICKS_ACROSS = 8

BRICK_NODES = [
    *[(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)],
    *[(1, 0, 0), (2, 1, 0), (1, 2, 0), (0, 1, 0), (1, 0, 2), (2, 1, 2), (1, 2, 2), (0, 1, 2)],
    *[(0, 0, 1), (2, 0, 1), (2, 2, 1), (0, 2, 1)],
]
"""A brick's nodes in CalculiX's order, as offsets in the grid along r, along θ and through the wall."""


class Sector:
    """The brick mesh of half a cross wave."""

    def __init__(self, case: Case, bricks_per_wave: int, bricks_across: int) -> None:
        profile = case.meridian[0]
        if not (isinstance(profile, Sine) and case.cross_waves and case.end_support == "clamped"):
            raise GeneratorError("the sector needs a clamped sine diaphragm with cross waves")
        if case.force or case.temperature or not case.follower or case.theory != "finite-rotation":
            raise GeneratorError("the sector models only a follower pressure, with finite rotations")

        self.case, self.profile, self.cross_waves = case, profile, case.cross_waves
        self.radius = profile.end[0]
        self.radii = np.linspace(self.radius / 2000, self.radius, 2 * bricks_per_wave * round(profile.waves) + 1)
        self.angles = np.linspace(0, np.pi / self.cross_waves.count, 2 * bricks_across + 1)

    def node(self, i: int, j: int, k: int) -> int:
        """The number of the node at a place in the grid."""
        return (i * len(self.angles) + j) * 3 + k + 1

    def height(self, r: float, angle: float) -> float:
        """The mid-surface's z."""
        cross = self.cross_waves
        ramp = np.clip((r - cross.from_radius) / (cross.full_radius - cross.from_radius), 0, 1)
        concentric = self.profile.amplitude * np.cos(2 * np.pi * self.profile.waves * r / self.radius)
        return float(concentric + cross.depth / 2 * np.sin(np.pi / 2 * ramp) ** 2 * np.cos(cross.count * angle))

    def position(self, i: int, j: int, k: int) -> Array:
        """A node's Cartesian coordinates. The wall of the hole is kept parallel to the axis."""
        r, angle, step = self.radii[i], self.angles[j], 1e-6
        radial_slope = (self.height(r + step, angle) - self.height(r - step, angle)) / (2 * step) if i else 0
        hoop_slope = (self.height(r, angle + step) - self.height(r, angle - step)) / (2 * step * r)
        normal = np.array([-radial_slope, -hoop_slope, 1])

        offset = (k - 1) * self.case.wall.thickness / 2 * normal / np.linalg.norm(normal)
        radial, hoop, z = np.array([r, 0, self.height(r, angle)]) + offset
        cos, sin = np.cos(angle), np.sin(angle)
        return np.array([radial * cos - hoop * sin, radial * sin + hoop * cos, z])

    def model(self) -> list[str]:
        """The deck's lines up to its first step. Supports are in cylindrical coordinates."""
        last_i, last_j = len(self.radii) - 1, len(self.angles) - 1
        corners = product(range(0, last_i, 2), range(0, last_j, 2))
        bricks = [[(i + di, j + dj, k) for di, dj, k in BRICK_NODES] for i, j in corners]
        places = sorted({place for brick in bricks for place in brick})

        lines = ["*NODE,NSET=NALL"]
        lines += [f"{self.node(*place)}," + ",".join(f"{x:.12e}" for x in self.position(*place)) for place in places]

        lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
        for number, brick in enumerate(bricks, 1):
            nodes = [str(self.node(*place)) for place in brick]
            lines += [f"{number},{','.join(nodes[:15])},", ",".join(nodes[15:])]

        wall = self.case.wall
        lines += ["*NSET,NSET=CENTRE", str(self.node(0, 0, 1)), "*TRANSFORM,NSET=NALL,TYPE=C", "0,0,0,0,0,1"]
        lines += ["*MATERIAL,NAME=WALL", "*ELASTIC", f"{wall.youngs_modulus:.12e},{wall.poisson_ratio:.12e}"]
        lines += ["*DENSITY", f"{wall.density:.12e}", "*SOLID SECTION,ELSET=ALL,MATERIAL=WALL", "*BOUNDARY"]
        for i, j, k in places:
            if i == last_i:
                lines.append(f"{self.node(i, j, k)},1,3")
            elif i == 0:
                lines.append(f"{self.node(i, j, k)},1,2")
            elif j in (0, last_j):
                lines.append(f"{self.node(i, j, k)},2,2")
        return lines

    def deflections(self, load_factors: list[float]) -> list[float]:
        """The centre's deflection at each load factor in turn."""
        lines = self.model()
        for load_factor in load_factors:
            lines += ["*STEP,NLGEOM,INC=1000", "*STATIC", "0.5,1"]
            lines += ["*DLOAD", f"ALL,P1,{load_factor * self.case.pressure:.10e}"]
            lines += ["*NODE PRINT,NSET=CENTRE,FREQUENCY=1000", "U", "*END STEP"]
        return [float(row[3]) for row in run_calculix(lines) if row[:1] == [str(self.node(0, 0, 1))]]

    def lowest_frequency(self) -> float:
        """The lowest frequency at rest, in Hz."""
        rows = run_calculix([*self.model(), "*STEP", "*FREQUENCY", "2", "*END STEP"])
        return next(float(row[3]) for row in rows if row[:1] == ["1"])


def run_calculix(deck: list[str]) -> list[list[str]]:
    """Run a deck, and give the words on each line of its .dat file."""
    program = shutil.which(os.environ.get("AXISHELL_CCX", "ccx"))
    if program is None:
        raise GeneratorError("CalculiX is missing: install ccx, name it in AXISHELL_CCX, or use --quick")

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sector.inp").write_text("\n".join(deck) + "\n")
        run = subprocess.run([Path(program).absolute(), "sector"], cwd=folder, capture_output=True, text=True)
        if "Job finished" not in run.stdout:
            raise GeneratorError(f"CalculiX did not finish:\n{run.stdout[-600:]}{run.stderr[-600:]}")
        return [line.split() for line in Path(folder, "sector.dat").read_text().splitlines()]


def generate(path: Path) -> Results:
    """The lowest frequency at the case's first state, which is at rest, and the deflection at each later one."""
    case = read_case(path)
    if case.load_factors[:1] != [0]:
        raise GeneratorError("the sector needs load factors that start from 0")

    sector = Sector(case, BRICKS_PER_WAVE, BRICKS_ACROSS)
    at_rest = {"frequencies": [{"hertz": sector.lowest_frequency()}]}
    loaded = [{"deflection": deflection} for deflection in sector.deflections(case.load_factors[1:])]
    return {"fem": {"points": [at_rest, *loaded]}}
