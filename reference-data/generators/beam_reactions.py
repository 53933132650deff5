"""Generator: the reactions of the shaft in example 3 of Lin, Xu and Xiong (1980).

It rests on two plain bearings, so the reactions follow from the balance of forces and moments, whatever its steps.
"""

from pathlib import Path

from common import GeneratorError, Results
from tables import UNITS, Table


def resultant(load: Table) -> tuple[float, float]:
    """The total force of a point load or a uniform load, and where it acts."""
    if load.has("force"):
        return load.number("force"), load.number("at")

    start, end = load.number("from"), load.number("to")
    return load.number("distributed") * (end - start), (start + end) / 2


def generate(path: Path) -> Results:
    """The two reactions of beam-3, in kgf."""
    beam = Table.read(path.parents[1] / "beams" / "beam-3.toml").table("beam")
    beam.value("span")
    supports = beam.tables("support")
    if [support.value("kind") for support in supports] != ["pinned", "pinned"]:
        raise GeneratorError("statics gives the reactions only on two pinned supports")

    left, right = (support.number("at") for support in supports)
    loads = [resultant(load) for load in beam.tables("load")]
    beam.refuse_unread()

    left_reaction = -sum(force * (right - place) for force, place in loads) / (right - left)
    right_reaction = -sum(force * (place - left) for force, place in loads) / (right - left)
    return {"reactions": [left_reaction / UNITS["kgf"], right_reaction / UNITS["kgf"]]}
