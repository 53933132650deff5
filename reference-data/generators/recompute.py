"""Recompute every constant of kind "computed", and exit 1 if one differs by more than its stated accuracy.

`cargo xtask references` runs this in its own Python environment.
"""

import argparse
import importlib
import math
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from common import GeneratorError, Results
from stored import Constant, read_constants

SLOW_GENERATORS = {"calculix_sector"}
"""The generators that --quick leaves out."""


class Comparison(NamedTuple):
    """A stored constant and its recomputed value."""

    constant: Constant
    recomputed: float

    @property
    def share(self) -> float:
        """The difference over the stated accuracy. It is infinite for a wrong count, and for a NaN."""
        difference = abs(self.recomputed - self.constant.value)
        if difference == 0:
            return 0.0
        return difference / self.constant.accuracy if difference > 0 and self.constant.accuracy > 0 else math.inf

    def describe(self) -> str:
        """Both values and the accuracy, on one line."""
        constant = self.constant
        return (
            f"{constant.file.parent.name}/{constant.file.name}: {constant.label}: "
            f"stored {constant.value:.12g} ± {constant.accuracy:.2g}, recomputed {self.recomputed:.12g}"
        )


def run_generator(name: str, file: Path) -> Results:
    """Call `generate` of the module with this name."""
    results: Results = importlib.import_module(name).generate(file)
    return results


def recompute(constants: list[Constant]) -> tuple[list[Comparison], list[str]]:
    """Run each generator once for each of its files, in parallel. Also gives a message for each value not obtained."""
    runs = {(constant.generator, constant.file) for constant in constants}
    slowest_first = sorted(runs, key=lambda run: (run[0] not in SLOW_GENERATORS, run))

    comparisons, faults = [], []
    with ProcessPoolExecutor() as pool:
        futures = {run: pool.submit(run_generator, *run) for run in slowest_first}
        for constant in constants:
            try:
                results = futures[constant.generator, constant.file].result()
                comparisons.append(Comparison(constant, constant.look_up(results)))
            except Exception as error:  # One generator's failure must not hide the others' results.
                cause = str(error) if isinstance(error, GeneratorError) else f"{constant.generator}.py: {error!r}"
                faults.append(f"{constant.file}: {constant.label}: {cause}")
    return comparisons, faults


def print_summary(comparisons: list[Comparison]) -> None:
    """A row for each generator, and the constant that comes nearest to its accuracy or furthest beyond it."""
    print(f"{'generator':<20}{'constants':>10}   largest difference / accuracy")
    for name in sorted({comparison.constant.generator for comparison in comparisons}):
        shares = [comparison.share for comparison in comparisons if comparison.constant.generator == name]
        print(f"{name + '.py':<20}{len(shares):>10}   {max(shares):.3f}")

    largest = max(comparisons, key=lambda comparison: comparison.share)
    print(f"\nThe largest difference is {largest.share:.3f} of its accuracy:\n  {largest.describe()}\n")


def main() -> int:
    """Run the command, and give its exit status."""
    parser = argparse.ArgumentParser(prog="cargo xtask references", description=__doc__.splitlines()[0])
    parser.add_argument("name", nargs="?", default="", help="only the files with this in their name")
    parser.add_argument("--quick", action="store_true", help="leave out the constants that need CalculiX")
    parser.add_argument("--all", action="store_true", help="print every constant")
    parser.add_argument("--reference-data", type=Path, default=Path(__file__).resolve().parents[1], metavar="DIR")
    options = parser.parse_args()

    files = sorted(file for file in options.reference_data.rglob("*.toml") if options.name in file.stem)
    stored, faults = read_constants(files)
    chosen = [constant for constant in stored if not (options.quick and constant.generator in SLOW_GENERATORS)]
    if not chosen and not faults:
        faults.append(f"{options.reference_data} has no computed constant that the options select")

    comparisons, failures = recompute(chosen)
    faults += failures + [comparison.describe() for comparison in comparisons if comparison.share > 1]
    agreeing = [comparison for comparison in comparisons if comparison.share <= 1]

    for comparison in agreeing if options.all else []:
        print(f"ok    {comparison.describe()}")
    if comparisons:
        print_summary(comparisons)
    for fault in faults:
        print(f"FAIL  {fault}")
    print(f"{len(agreeing)} constants agree, {len(faults)} failed, {len(stored) - len(chosen)} left out")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
