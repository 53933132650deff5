//! Design values of a study: critical loads under a preload, stresses of long parts, and why a value is missing.

use crate::support::{Folder, STEEL, close, number};
use serde_json::Value;

const CAP: &str = "cap = { radius = 10, rise = 0.5, thickness = 0.1 }";
const CORRUGATED: &str = "diaphragm = { radius = 25, thickness = 0.1, profile = 'sine', depth = 0.6, waves = 3";

/// A study of one cell, which is the case itself, as JSON and with its warnings.
pub(crate) fn one_cell(case: &str, request: &str) -> (Value, String) {
    let folder = Folder::with("case.toml", case);
    let sweep = "sweep = [{ parameter = 'material.poisson_ratio', values = [0.3] }]";
    folder.write("study.toml", format!("case = 'case.toml'\n{sweep}\n{request}"));
    let run = folder.run("map study.toml --json");
    (run.json(0), run.stderr)
}

fn design_value(case: &str, quantity: &str) -> Value {
    one_cell(case, &format!("design = ['{quantity}']")).0["design"]["cells"][0]["values"][0].take()
}

#[test]
fn a_critical_load_within_the_preload_is_that_share_of_it() {
    let preloaded = |shape: &str, preload: &str| {
        format!("{STEEL}{shape}\npreload = {{ {preload} }}\nload.pressure = -0.01\nanalysis.load_factors = [1]")
    };
    // By a solid in Fourier harmonics.
    close(number(&design_value(&preloaded(CAP, "pressure = -0.4"), "buckling-load")["value"]), 0.1863, 5e-3);

    let shallow = CAP.replace("0.5", "0.2");
    let [within, beyond] =
        ["pressure = -0.4", ""].map(|preload| design_value(&preloaded(&shallow, preload), "snap-load"));
    close(number(&within["value"]), number(&beyond["value"]), 1e-4);

    let plate = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, yield_strength = 300 }
        diaphragm = { radius = 10, thickness = 0.1 }\npreload.pressure = 0.2\nload.pressure = 0.01
        analysis.load_factors = [1]";
    // The root of the von Mises stress, by collocation.
    close(number(&design_value(plate, "model-limit")["value"]), 0.0699818, 1e-3);
}

#[test]
fn a_part_that_buckles_under_another_preload_has_no_critical_pressure() {
    let film = format!(
        "{STEEL}diaphragm = {{ radius = 10, thickness = 0.1 }}\npreload.initial_stress = -100\nload.pressure = 0.01
         analysis.load_factors = [1]"
    );
    let buckling = design_value(&film, "buckling-load");
    assert_eq!((&buckling["value"], &buckling["outcome"]), (&Value::Null, &"none".into()));
    // 14.68 D/a²h is 26.9 MPa.
    assert!(buckling["reason"].as_str().unwrap().contains("26.9% of its initial stress"), "{buckling}");
}

#[test]
fn a_solver_that_gives_up_leaves_the_value_undetermined() {
    let waved = format!(
        "{STEEL}diaphragm = {{ radius = 25, thickness = 1e-4, profile = 'sine', depth = 0.02, waves = 900, \
         cross_waves = {{ count = 8, depth = 0.01, from_radius = 6, full_radius = 12 }} }}
         load.pressure = 0.01\nanalysis.load_factors = [1]"
    );
    let (map, warnings) = one_cell(&waved, "design = ['snap-load']");
    assert_eq!(map["design"]["cells"][0]["values"][0]["outcome"], "undetermined");
    assert!(warnings.contains("the snap load is undetermined"), "{warnings}");

    let run = Folder::with("case.toml", waved).run("solve case.toml --json");
    assert_eq!(run.json(1)["searches"]["model_limit"]["outcome"], "undetermined");
}

#[test]
fn a_long_bellows_has_the_stress_of_a_short_one_under_the_same_force() {
    let bellows = format!(
        "{STEEL}u_bellows = {{ inner_radius = 25, outer_radius = 33, thickness = 0.15, convolutions = 250, pitch = 6 }}
         load.force = 50\nanalysis = {{ buckling = false, load_factors = [1] }}"
    );
    // By collocation, with four convolutions.
    close(number(&design_value(&bellows, "meridional-stress")["value"]), 221.6, 5e-3);
}

#[test]
fn the_sensitivity_to_pressure_is_the_same_whatever_the_load() {
    let material = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, thermal_expansion = 1.6e-5 }";
    for load in ["pressure = 1", "temperature = 30", "ring = [{ radius = 10, force = 1 }]"] {
        let case = format!("{material}\n{CORRUGATED} }}\nload = {{ {load} }}\nanalysis.load_factors = [1]");
        // By collocation of the linear equations.
        close(number(&design_value(&case, "sensitivity")["value"]), 30.084, 1e-4);
    }
}

#[test]
fn a_map_passes_on_the_solvers_warnings() {
    let case = format!(
        "{STEEL}{CORRUGATED}, centre = 'rigid', centre_radius = 5 }}\nload.pressure = 0.01\nanalysis.load_factors = [1]"
    );
    let (map, warnings) = one_cell(&case, "design = ['frequency']");
    assert!(warnings.contains("no mass"), "{warnings}");
    assert_eq!(map["design"]["cells"][0]["warnings"][0]["kind"], "input");

    let in_gigapascals = "material = { youngs_modulus = 200, poisson_ratio = 0.3 }
        diaphragm = { radius = 25, thickness = 0.1 }\nload.pressure = 1";
    assert!(one_cell(in_gigapascals, "methods = ['timoshenko']").1.contains("GPa"));
}
