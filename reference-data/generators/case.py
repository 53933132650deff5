"""A shell case, read from the part of the case format (docs/files.md) that the generators model."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from common import GeneratorError
from meridian import Arc, Parabola, Point, Segment, Sine
from tables import Table


class Restraint(NamedTuple):
    """Which motions a support holds."""

    radial: bool
    axial: bool
    rotation: bool


RESTRAINTS = {
    "free": Restraint(radial=False, axial=False, rotation=False),
    "clamped": Restraint(radial=True, axial=True, rotation=True),
    "sliding": Restraint(radial=False, axial=True, rotation=True),
    "pinned": Restraint(radial=True, axial=True, rotation=False),
    "roller": Restraint(radial=False, axial=True, rotation=False),
    "guided": Restraint(radial=True, axial=False, rotation=True),
    "rigid-centre": Restraint(radial=True, axial=False, rotation=True),
    "axis": Restraint(radial=True, axial=False, rotation=True),
}


@dataclass(frozen=True)
class Layer:
    """One isotropic layer of the wall."""

    thickness: float
    youngs_modulus: float
    poisson_ratio: float
    thermal_expansion: float
    density: float


@dataclass(frozen=True)
class Plasticity:
    """A von Mises material with linear hardening, and the deflections through which the part is taken."""

    yield_strength: float
    tangent_modulus: float
    is_kinematic: bool
    history: list[float]


@dataclass(frozen=True)
class CrossWaves:
    """Waves round the circumference, which grow from nothing to their full depth between two radii."""

    count: int
    depth: float
    from_radius: float
    full_radius: float


@dataclass(frozen=True)
class Case:
    """A shell of revolution, its loads at a load factor of 1, and the states that are wanted."""

    meridian: list[Segment]
    layers: list[Layer]
    cross_waves: CrossWaves | None
    start_support: str
    end_support: str
    pressure: float
    follower: bool
    force: float
    temperature: float
    theory: str
    deflections: list[float]
    load_factors: list[float]
    trace_to_deflection: float | None
    frequencies: int

    @property
    def wall(self) -> Layer:
        """The only layer, for a generator that models no more than one."""
        if len(self.layers) != 1:
            raise GeneratorError("this generator needs a wall of one material")
        return self.layers[0]


def read_case(path: Path) -> Case:
    """Read the file of an elastic case. A key that the generators do not model is an error."""
    file = Table.read(path)
    case = case_of(file)
    file.refuse_unread()
    return case


def read_plastic_case(path: Path) -> tuple[Case, Plasticity]:
    """Read the file of a plastic case of one material."""
    file = Table.read(path)
    case = case_of(file)
    material, analysis = file.table("material"), file.table("analysis")
    if not analysis.value("plasticity"):
        raise GeneratorError("the wall must be plastic")

    stops = analysis.tables("history") if analysis.has("history") else []
    plasticity = Plasticity(
        yield_strength=material.number("yield_strength"),
        tangent_modulus=material.number("tangent_modulus", 0),
        is_kinematic=material.value("hardening", "isotropic") == "kinematic",
        history=[stop.number("deflection") for stop in stops],
    )
    file.refuse_unread()
    return case, plasticity


def case_of(file: Table) -> Case:
    """The elastic keys of a case file."""
    file.value("title", "")
    file.value("reference", {})

    name = next((name for name in SHAPES if file.has(name)), None)
    if name is None:
        raise GeneratorError(f"the shape must be one of {', '.join(SHAPES)}")
    shape = file.table(name)
    meridian = SHAPES[name](shape)

    if file.has("layer"):
        layers = [read_layer(layer, layer.number("thickness")) for layer in file.tables("layer")]
    else:
        layers = [read_layer(file.table("material"), shape.number("thickness"))]

    supports, load, analysis = file.table("supports"), file.table("load"), file.table("analysis")
    return Case(
        meridian=meridian,
        layers=layers,
        cross_waves=read_cross_waves(shape.table("cross_waves")) if shape.has("cross_waves") else None,
        start_support=supports.value("start", "axis" if meridian[0].start[0] == 0 else None),
        end_support=supports.value("end", None if name == "shell" else "clamped"),
        pressure=load.number("pressure", 0),
        follower=load.value("follower", True),
        force=load.number("force", 0),
        temperature=load.number("temperature", 0),
        theory=analysis.value("theory", "finite-rotation"),
        deflections=analysis.numbers("deflections"),
        load_factors=analysis.numbers("load_factors"),
        trace_to_deflection=analysis.number("trace_to_deflection", 0) or None,
        frequencies=analysis.value("frequencies", 0),
    )


def read_layer(material: Table, thickness: float) -> Layer:
    """A layer from the keys of a material."""
    return Layer(
        thickness=thickness,
        youngs_modulus=material.number("youngs_modulus"),
        poisson_ratio=material.number("poisson_ratio"),
        thermal_expansion=material.number("thermal_expansion", 0),
        density=material.number("density", 0),
    )


def read_cross_waves(waves: Table) -> CrossWaves:
    """The table `diaphragm.cross_waves`."""
    return CrossWaves(
        waves.value("count"), waves.number("depth"), waves.number("from_radius"), waves.number("full_radius")
    )


def read_point(table: Table, key: str) -> Point:
    """A pair [r, z]."""
    r, z = table.numbers(key)
    return r, z


def shell_meridian(shell: Table) -> list[Segment]:
    """The segments that `[shell]` lists."""
    meridian: list[Segment] = []
    start = read_point(shell, "start")
    for segment in shell.tables("segment"):
        end = read_point(segment, "to")
        match segment.value("kind"):
            case "line":
                meridian.append(Segment(start, end))
            case "arc":
                meridian.append(Arc(start, end, read_point(segment, "via")))
            case "parabola":
                meridian.append(Parabola(start, end, segment.number("rise")))
            case "sine":
                phase = math.radians(segment.number("phase", 0))
                meridian.append(Sine(start, end, segment.number("amplitude"), segment.number("waves"), phase))
            case other:
                raise GeneratorError(f"the generators do not model a segment of kind `{other}`")
        start = end
    return meridian


def cap_meridian(cap: Table) -> list[Segment]:
    """A spherical cap, from its apex at the origin down to its rim."""
    sphere_radius = cap.number("sphere_radius")
    half_angle = math.asin(cap.number("radius") / sphere_radius)

    def point(angle: float) -> Point:
        return sphere_radius * math.sin(angle), sphere_radius * (math.cos(angle) - 1)

    return [Arc(point(0), point(half_angle), via=point(half_angle / 2))]


def diaphragm_meridian(diaphragm: Table) -> list[Segment]:
    """A flat plate, or whole sine waves from a crest on the axis."""
    centre, rim = (0.0, 0.0), (diaphragm.number("radius"), 0.0)
    profile = diaphragm.value("profile", "flat")
    if profile == "flat":
        return [Segment(centre, rim)]

    waves = diaphragm.number("waves")
    if profile != "sine" or not waves.is_integer():
        raise GeneratorError("a diaphragm must be flat, or have a whole number of sine waves")
    return [Sine(centre, rim, diaphragm.number("depth") / 2, waves, phase=math.pi / 2)]


def u_bellows_meridian(bellows: Table) -> list[Segment]:
    """Convolutions from root to root, downwards, with flat walls and bends whose radius is a quarter of the pitch."""
    root, crest, pitch = bellows.number("inner_radius"), bellows.number("outer_radius"), bellows.number("pitch")
    bend = pitch / 4
    diagonal = bend * math.sqrt(0.5)
    inner, outer = root + bend, crest - bend

    meridian: list[Segment] = []
    for index in range(bellows.value("convolutions")):
        top, bottom = -pitch * index, -pitch * (index + 1)
        upper, lower = top - bend, bottom + bend
        meridian += [
            Arc((root, top), (inner, upper), via=(inner - diagonal, top - diagonal)),
            Segment((inner, upper), (outer, upper)),
            Arc((outer, upper), (outer, lower), via=(crest, top - 2 * bend)),
            Segment((outer, lower), (inner, lower)),
            Arc((inner, lower), (root, bottom), via=(inner - diagonal, bottom + diagonal)),
        ]
    return meridian


SHAPES = {
    "shell": shell_meridian,
    "cap": cap_meridian,
    "diaphragm": diaphragm_meridian,
    "u_bellows": u_bellows_meridian,
}
