//! Design values over a study, and targets.

use crate::support::*;

fn study(head: &str, more: &str) -> Run {
    let case =
        "case.material = { youngs_modulus = 2e5, poisson_ratio = 0.3, yield_strength = 300, density = '7800 kg/m3' }
        case.diaphragm = { radius = 50, thickness = 1 }
        case.load = { pressure = 1 }
        [[sweep]]
        parameter = 'diaphragm.thickness'
        values = [0.4, 1, 2]";
    Folder::with("s.toml", format!("{head}\n{case}\n{more}")).run("map s.toml --json --out r")
}

const LINEAR: &str = "case.analysis = { theory = 'linear', load_factors = [0.1] }";

#[test]
fn design_values_are_those_of_the_linear_plate() {
    let result =
        study(&format!("design = ['sensitivity', 'stress', 'model limit', 'frequency']\n{LINEAR}"), "").json(0);
    assert!(result["layers"].as_array().unwrap().is_empty());

    let (values, rigidity) = (&result["design"]["cells"][0]["values"], 2e5 * 0.064 / 10.92);
    let stress = 0.75 * 125.0_f64.powi(2) * 0.79_f64.sqrt();
    let hertz = 10.21583 / 2500.0 * (rigidity / (7.8e-9_f64 * 0.4)).sqrt() / std::f64::consts::TAU;
    for (index, exact) in [6.25e6 / (64.0 * rigidity), 0.1 * stress, 300.0 / stress, hertz].into_iter().enumerate() {
        close(number(&values[index]["value"]), exact, 1e-3);
    }
    assert_eq!(values[1]["beyond_the_model"], "yield");
    assert!(result["design"]["cells"][2]["values"][2]["value"].is_null());
}

#[test]
fn the_first_key_is_solved_for_a_target_at_each_value_of_the_second() {
    let target = "target = { value = 'sensitivity', equals = '0.01 mm/kPa' }";
    let result = study(target, "[[sweep]]\nparameter = 'diaphragm.radius'\nvalues = [40, 50]").json(0);
    for (index, radius) in [40.0_f64, 50.0].into_iter().enumerate() {
        let thickness = (radius.powi(4) * 10.92 / (64.0 * 2e5 * 10.0)).cbrt();
        close(number(&result["design"]["solutions"][index]["parameters"][0]), thickness, 1e-5);
    }

    assert!(study(&target.replace("0.01", "10"), "").json(1)["design"]["solutions"].as_array().unwrap().is_empty());
    study("design = 'stress'", "").refused(&["no stopping rule"]);
    study(&target.replace("mm/kPa", "mm"), "").refused(&["length per pressure"]);
}
