import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import axishell
from axishell import records
from axishell._fields import Record, RecordList

# The plate's pressure at 0.5 mm, by collocation.
PLATE_PRESSURE = 0.0182896483


def test_a_plate_has_the_pressure_of_an_independent_solution(plate):
    solution = plate.solve()
    assert solution.points[-1].load_factor == pytest.approx(PLATE_PRESSURE, rel=1e-6)
    assert solution.points.deflection == pytest.approx([0.1, 0.5])

    meridian = solution.points[-1].meridian
    assert (meridian.r[0], meridian.r[-1], meridian.w[0]) == pytest.approx((0, 50, 0.5))
    assert meridian.von_mises.shape == (len(meridian), 2)
    assert solution.path.shape[1] == 2
    assert solution.buckling is None


def assert_attributes_match(view, expected):
    if isinstance(view, RecordList):
        assert len(view) == len(expected)
        for index in {0, len(view) - 1} if view else ():
            assert_attributes_match(view[index], expected[index])
    elif isinstance(view, Record):
        for name, value in expected.items():
            assert_attributes_match(getattr(view, name + "_" if name == "from" else name), value)
    elif isinstance(view, np.ndarray):
        np.testing.assert_array_equal(view, np.array(expected, dtype=float))
    else:
        assert view == expected


@pytest.mark.filterwarnings("ignore::axishell.AxishellWarning")
@pytest.mark.parametrize("kind", ["diaphragm", "cap", "bimetal", "u-bellows"])
def test_a_result_has_every_field_of_the_commands_json(command, kind):
    command(f"new {kind}")
    case = axishell.Case.read(f"{kind}.toml")
    for task, result in [("solve", case.solve()), ("compare", case.compare())]:
        expected = command(f"{task} {kind}.toml --json")
        assert result.to_dict() == expected
        assert_attributes_match(result, expected)
        assert str(result) == command(f"{task} {kind}.toml")


@pytest.mark.filterwarnings("ignore::axishell.AxishellWarning")
def test_maps_and_claims_have_every_field_too(command):
    command("new study")
    command("new claim")
    assert_attributes_match(axishell.Study.read("study.toml").map(), command("map study.toml --json"))
    results = axishell.Claim.read("claim.toml").test()
    assert_attributes_match(results, results.to_dict())


def test_a_report_has_the_files_of_the_command(command):
    command("new plate")
    command("compare plate.toml --out by-command --show-in in,psi")
    axishell.Case.read("plate.toml").compare().report("by-python", units="in,psi")

    def files(folder):
        return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}

    assert len(files("by-python")) > 30
    assert files("by-python") == files("by-command")


def test_replace_gives_a_new_case(plate):
    thicker = plate.replace({"diaphragm.thickness": "800 um", "analysis.deflections": np.linspace(0.1, 0.3, 3)})
    assert (plate["diaphragm.thickness"], thicker["diaphragm.thickness"]) == pytest.approx((0.5, 0.8))
    assert len(thicker.solve().points) == 3
    assert plate.replace({"analysis.deflections": None, "analysis.load_factors": [np.float32(0.01)]}).solve().points


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"diaphragm.thicknes": 1}, "thickness"),
        ({"diaphragm.radius": float("nan")}, "diaphragm.radius"),
        ({"diaphragm.radius": "3 kPa"}, "diaphragm.radius"),
        ({"diaphragm.radius": object()}, "cannot be the value"),
    ],
)
def test_bad_input_is_a_value_error_with_a_remedy(plate, changes, words):
    with pytest.raises(axishell.InputError, match=words) as raised:
        plate.replace(changes)
    assert isinstance(raised.value, ValueError)
    assert "help: " in str(raised.value)


def test_a_partial_result_warns_and_can_be_required_to_be_complete(plate):
    with pytest.warns(axishell.AxishellWarning) as issued:
        solution = plate.replace({"analysis.deflections": [0.1, 500]}).solve()
    assert any("the path stops" in str(warning.message) for warning in issued)
    assert issued[0].filename == __file__
    with pytest.raises(axishell.UnfinishedError):
        solution.require_complete()


def test_a_fit_to_arrays_or_to_a_file_finds_the_modulus(plate):
    points = plate.replace({"analysis.deflections": [0.1, 0.2, 0.4, 0.6]}).solve().points
    rows = "".join(f"{1e3 * state.load_factor},{state.deflection}\n" for state in points)
    Path("readings.csv").write_text(rows)
    in_a_file = axishell.Readings("readings.csv", columns="pressure,deflection", units=["kPa", "mm"], tare=False)
    in_arrays = {"pressure [kPa]": 1e3 * points.load_factor, "deflection [mm]": points.deflection}

    for readings in (in_a_file, in_arrays):
        fit = plate.replace({"material.youngs_modulus": "150 GPa"}).fit(readings, "material.youngs_modulus")
        assert fit.case["material.youngs_modulus"] == pytest.approx(2e5, rel=1e-5)
        assert_attributes_match(fit, fit.to_dict())
        assert abs(plate.compare(readings=readings).measured.bias) < 1e-5


def test_a_formula_file_is_fitted_over_a_study(plate):
    Path("mine.json").write_text(
        json.dumps(
            {
                "id": "mine",
                "gives": "pressure",
                "expression": "c*E*h^3*w/(0.91*a^4)",
                "symbols": {"c": 4, "E": "material.youngs_modulus", "h": "part.thickness", "a": "part.outer_radius"},
            }
        )
    )
    sweep = [{"parameter": "diaphragm.radius", "values": [40, 60]}]
    fitted = axishell.Study({"case": plate, "max_deflection_ratio": 0.01, "sweep": sweep}).fit("mine.json", "c")
    assert fitted.parameters[0].value == pytest.approx(16 / 3, rel=1e-3)
    assert "mine-fitted" in fitted.formula_text


def test_export_overwrites_no_file_unasked(plate):
    Path("part.inp").write_text("mine")
    with pytest.raises(axishell.InputError, match="exists already"):
        plate.export("part.inp")
    assert "CAX8R" in plate.export("part.inp", force=True).read_text()


def test_a_notebook_shows_the_verdict_and_the_figure_and_keeps_text_as_text(plate):
    shown = plate.replace({"title": "<script>"}).compare()._repr_html_()
    assert "within 5%" in shown
    assert "data:image/svg+xml;base64," in shown
    assert "<script" not in shown
    assert "href=" not in shown


def test_the_examples_of_the_manual_run():
    manual = (Path(__file__).parents[3] / "docs" / "python.md").read_text(encoding="utf-8")
    examples = [block.removeprefix("python") for block in manual.split("```") if block.startswith("python\n")]
    assert len(examples) == 4
    subprocess.run([sys.executable, "-c", "".join(examples)], check=True)


def test_the_records_are_those_of_the_schemas():
    generator = Path(__file__).parents[1] / "tools" / "generate_records.py"
    generated = subprocess.run([sys.executable, generator, sys.executable, "-m", "axishell"], capture_output=True)
    assert generated.stdout.decode() == Path(records.__file__).read_text(encoding="utf-8")


def test_the_command_is_installed_and_gives_its_exit_status():
    program = Path(sys.executable).with_name("axishell")
    assert axishell.__version__ in subprocess.run([program, "--version"], capture_output=True, text=True).stdout
    assert subprocess.run([program, "solve", "absent.toml"], capture_output=True).returncode == 2


@pytest.mark.filterwarnings("ignore::axishell.AxishellWarning")
def test_a_plastic_history_leaves_a_permanent_set():
    changes = {
        "material.yield_strength": "50 MPa",
        "material.tangent_modulus": "2 GPa",
        "analysis": {"plasticity": True, "buckling": False, "history": [{"deflection": 0.5}, {"load_factor": 0}]},
    }
    solution = axishell.Case.template("plate").replace(changes).solve()
    assert 0 < solution.plasticity.permanent_set == solution.points.deflection[1] < 0.5
    assert solution.points[1].plastic_zone.max_plastic_strain > 0
