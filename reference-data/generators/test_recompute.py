"""recompute.py fails whenever a stored constant is not confirmed."""

import math
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from recompute import Comparison
from stored import Constant

# The linear clamped plate has w = pa⁴/64D, which is 0.533203125 here.
PLATE = """
material = { youngs_modulus = 200000, poisson_ratio = 0.3 }
diaphragm = { radius = 50, thickness = 1 }
load = { pressure = 0.1 }
analysis = { theory = "linear", load_factors = [1] }

[[reference.figure]]
quantity = "fem.points[#].deflection"
label = "deflection at point #"
values = [0.533203125]
kind = "computed"
source = "Collocation (generators/collocation.py)"
accuracy = 1e-9
"""


class Recompute(unittest.TestCase):
    """The command, on a folder with one case."""

    def check(self, case: str, status: int, message: str, *options: str) -> None:
        """Assert the command's exit status, and a part of its output."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "cases").mkdir()
            Path(folder, "cases", "plate.toml").write_text(case, encoding="utf-8")
            command = [sys.executable, str(Path(__file__).with_name("recompute.py")), "--reference-data", folder]
            run = subprocess.run([*command, *options], capture_output=True, text=True)

        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        self.assertIn(message, run.stdout)

    def test_a_right_value_passes(self) -> None:
        self.check(PLATE, 0, "1 constants agree, 0 failed")

    def test_a_value_beyond_its_accuracy_fails_and_is_named(self) -> None:
        self.check(PLATE.replace("0.533203125", "0.533203126"), 1, "FAIL  cases/plate.toml: deflection at point 1")

    def test_a_string_is_held_to_its_rounding(self) -> None:
        rounded = PLATE.replace("accuracy = 1e-9", "")
        self.check(rounded.replace("0.533203125", '"5.332e-1"'), 0, "0 failed")
        self.check(rounded.replace("0.533203125", '"0.53321"'), 1, "1 failed")

    def test_a_changed_case_changes_the_result(self) -> None:
        self.check(PLATE.replace("thickness = 1", "thickness = 2"), 1, "recomputed 0.06665039")

    def test_a_constant_without_a_generator_fails_even_in_the_quick_part(self) -> None:
        self.check(PLATE.replace(" (generators/collocation.py)", ""), 1, "it has no generator", "--quick")
        self.check(PLATE.replace("collocation.py", "absent.py"), 1, "it has no generator")

    def test_a_constant_that_its_generator_does_not_compute_fails(self) -> None:
        self.check(PLATE.replace("].deflection", "].volume"), 1, "collocation.py does not compute it")

    def test_a_constant_without_an_accuracy_fails(self) -> None:
        self.check(PLATE.replace("accuracy = 1e-9", ""), 1, "it states no accuracy")

    def test_a_key_that_is_not_modelled_fails(self) -> None:
        self.check("preload = { pressure = 1 }" + PLATE, 1, "do not model `preload`")

    def test_selecting_nothing_fails(self) -> None:
        self.check(PLATE, 1, "no computed constant", "another-name")

    def test_neither_a_nan_nor_a_wrong_count_passes(self) -> None:
        def constant(accuracy: float) -> Constant:
            return Constant(Path(), "waves", "harmonic_solid", (), value=4, unit=1, accuracy=accuracy)

        self.assertGreater(Comparison(constant(0.1), math.nan).share, 1)
        self.assertGreater(Comparison(constant(0), 5).share, 1)
        self.assertEqual(Comparison(constant(0), 4).share, 0)
