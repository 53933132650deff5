"""The constants of kind "computed" that the reference data stores."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from common import GeneratorError, Results
from tables import quantity


@dataclass(frozen=True)
class Constant:
    """One stored number."""

    file: Path
    label: str
    generator: str
    """The module that its source names."""
    steps: tuple[str | int, ...]
    """The keys and indices that lead to it in the generator's results."""
    value: float
    unit: float
    """The size of its unit, in mm, N and MPa."""
    accuracy: float
    """The largest difference allowed, in its own unit."""

    def look_up(self, results: Results) -> float:
        """The recomputed value."""
        node: Any = results
        try:
            for step in self.steps:
                node = node[step]
        except LookupError:
            raise GeneratorError(f"{self.generator}.py does not compute it") from None
        return float(node) / self.unit


def computed_tables(node: object) -> Iterator[dict[str, Any]]:
    """Every table with kind = "computed", at any depth."""
    if isinstance(node, dict):
        if str(node.get("kind")).lower() == "computed":
            yield node
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from computed_tables(child)


def constants_of(file: Path, figure: dict[str, Any]) -> Iterator[Constant]:
    """The constants of one figure. Raises if it names no generator or states no accuracy."""
    named = re.search(r"generators/(\w+)\.py", figure.get("source", ""))
    if not named or not Path(__file__).with_name(f"{named[1]}.py").is_file():
        raise GeneratorError("it has no generator; write one, and name it in `source` as generators/NAME.py")
    if "at" in figure or not all(figure.get(key) for key in ("quantity", "label", "values")):
        raise GeneratorError("only a figure with `quantity`, `label` and `values`, and no `at`, can be recomputed")

    for index, value in enumerate(figure["values"]):
        if "accuracy" in figure:
            accuracy = figure["accuracy"] * abs(float(value))
        elif isinstance(value, str):
            accuracy = 0.5 * 10.0 ** int(Decimal(value).as_tuple().exponent)
        else:
            raise GeneratorError(
                "it states no accuracy; give `accuracy`, or write each value as a string of its digits"
            )

        steps: tuple[str | int, ...] = (figure["quantity"], index)
        if file.parent.name == "cases":
            path = figure["quantity"].replace("#", str(index + figure.get("first", 0)))
            steps = tuple(int(step) if step.lstrip("-").isdigit() else step for step in re.findall(r"[^.\[\]]+", path))

        label = figure["label"].replace("#", str(index + figure.get("first", 1)))
        unit = quantity(f"1 {figure['unit']}") if "unit" in figure else 1.0
        yield Constant(file, label, named[1], steps, float(value), unit, accuracy)


def read_constants(files: list[Path]) -> tuple[list[Constant], list[str]]:
    """The constants in some TOML files, and a message for each file or figure that cannot be recomputed."""
    constants: list[Constant] = []
    faults = []
    for file in files:
        try:
            document = tomllib.loads(file.read_text(encoding="utf-8"))
        except (OSError, ValueError) as error:
            faults.append(f"{file}: {error}")
            continue

        for figure in computed_tables(document):
            try:
                constants += list(constants_of(file, figure))
            except (GeneratorError, TypeError, ValueError) as error:
                faults.append(f"{file}: {figure.get('label', 'a computed table')}: {error}")
    return constants, faults
