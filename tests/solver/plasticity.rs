//! Plastic walls, against closed forms and against each other, and what they cannot be combined with.

use crate::support::*;
use axishell::{Case, Cause, Solution};

const METAL: &str = "youngs_modulus = 2e5, poisson_ratio = 0.3, yield_strength = 200";
const PLATE: &str = "diaphragm = { radius = 20, thickness = 0.5 }\nload = { pressure = 1 }";
/// A tube under an axial force, which is in uniaxial stress. A force of 20π N gives 1 MPa.
const TUBE: &str = "shell = { thickness = 1, start = [10, 100], segment = [{ kind = 'line', to = [10, 0] }] }
                    supports = { start = 'free', end = 'roller' }
                    load = { force = 62.83185307179586 }";

fn text(material: &str, part: &str, analysis: &str) -> String {
    format!("material = {{ {METAL}, {material} }}\n{part}\nanalysis = {{ plasticity = true, {analysis} }}")
}

#[track_caller]
fn solve(text: &str) -> Solution {
    let solution = Case::parse(text).unwrap().solve();
    assert_eq!(solution.failure, None);
    solution
}

fn has_warning(solution: &Solution, words: &str) -> bool {
    solution.warnings.iter().any(|warning| warning.message.contains(words))
}

#[test]
fn a_tube_follows_the_uniaxial_cycle() {
    let cycle = "theory = 'linear', history = [{ deflection = 0.5 }, { load_factor = 0 }, { deflection = -0.5 }]";
    for (material, peak, reversed) in [
        ("tangent_modulus = 2e4", 280.0, -424.0),
        ("tangent_modulus = 2e4, hardening = 'kinematic'", 280.0, -280.0),
        ("tangent_modulus = 0", 200.0, -200.0),
    ] {
        let solution = solve(&text(material, TUBE, cycle));
        close(solution.points[0].load_factor, peak, 1e-4);
        close(solution.points[1].deflection, 0.5 - 100.0 * peak / 2e5, 1e-4);
        close(solution.points[2].load_factor, reversed, 1e-4);

        let plasticity = solution.plasticity.unwrap();
        close(plasticity.first_yield.unwrap().load_factor, 200.0, 1e-4);
        close(plasticity.permanent_set.unwrap(), -0.5 - 100.0 * reversed / 2e5, 1e-4);
        // Without hardening, the tube may take its stretch anywhere along its length.
        if peak > 200.0 {
            close(plasticity.max_plastic_strain, 2.0 * (5e-3 - peak / 2e5) + 5e-3 + reversed / 2e5, 1e-3);
        }
        assert!(plasticity.residual_stress.unwrap() < 0.1);
    }
}

#[test]
fn the_load_that_leaves_a_set_does_leave_it() {
    let tube = solve(&text("tangent_modulus = 2e4", TUBE, "theory = 'linear', permanent_set = 0.36"));
    close(tube.plasticity.unwrap().set_load_factor.unwrap(), 280.0, 1e-3);

    let rating = solve(&text("tangent_modulus = 2e3", PLATE, "permanent_set = -0.05"));
    let load = rating.plasticity.unwrap().set_load_factor.unwrap();
    let check = solve(&text("tangent_modulus = 2e3", PLATE, &format!("load_factors = [{load}]")));
    close(check.plasticity.unwrap().permanent_set.unwrap(), -0.05, 1e-2);
}

#[test]
fn a_wall_that_stays_elastic_gives_the_elastic_result() {
    let elastic = solved(&format!("{PLATE}\nanalysis = {{ deflections = [0.1] }}"));
    let plastic = solve(&text("tangent_modulus = 0", PLATE, "deflections = [0.1]"));
    close(plastic.points[0].load_factor, elastic.points[0].load_factor, 1e-4);
    assert_eq!(plastic.searches.buckling, elastic.searches.buckling);

    let plasticity = plastic.plasticity.unwrap();
    assert!(plasticity.first_yield.is_none() && plasticity.permanent_set.unwrap().abs() < 1e-6);
}

#[test]
fn two_layers_of_one_metal_are_one_wall_and_two_plies_are_two_walls() {
    let analysis = "history = [{ deflection = 1 }, { load_factor = 0 }]";
    let whole = solve(&text("tangent_modulus = 5e3", PLATE, analysis));
    let layer = |thickness: f64| format!("{{ thickness = {thickness}, {METAL}, tangent_modulus = 5e3 }}");
    let layered = solve(&format!(
        "layer = [{}, {}]\ndiaphragm = {{ radius = 20 }}\nload = {{ pressure = 1 }}\nanalysis = {{ plasticity = true, {analysis} }}",
        layer(0.15),
        layer(0.35)
    ));
    close(layered.points[0].load_factor, whole.points[0].load_factor, 2e-3);
    close(layered.points[1].deflection, whole.points[1].deflection, 2e-3);

    let bellows = |wall: &str| {
        let part = format!(
            "u_bellows = {{ inner_radius = 25, outer_radius = 33, pitch = 6, convolutions = 1, {wall} }}\nload = {{ force = 1 }}"
        );
        solve(&text("tangent_modulus = 5e3", &part, "deflections = [1.5], buckling = false"))
    };
    let (one, two) = (bellows("thickness = 0.15"), bellows("thickness = 0.15, plies = 2"));
    assert!(one.plasticity.unwrap().max_plastic_strain > 1e-3);
    close(two.points[0].load_factor, 2.0 * one.points[0].load_factor, 2e-3);
}

#[test]
fn a_held_plate_that_is_cooled_past_yield_keeps_a_compression() {
    // Cooling by 100 K strains it by 1e-3 in both directions. It yields at 200 MPa, and warming again takes off Eα·100/(1 − ν).
    let part = "diaphragm = { radius = 5, thickness = 1 }\nload = { temperature = -1 }";
    let solution =
        solve(&text("thermal_expansion = 1e-5", part, "history = [{ load_factor = 100 }, { load_factor = 0 }]"));
    close(solution.points[0].meridian[3].hoop_stress[0], 200.0, 1e-4);
    close(solution.points[1].meridian[3].hoop_stress[1], 200.0 - 200.0 / 0.7, 1e-4);
}

#[test]
fn a_yielded_wall_has_no_elastic_buckling_load() {
    let cap = "cap = { radius = 25, thickness = 0.25, rise = 2 }\nload = { pressure = -1 }";
    let elastic = solved(&format!("{cap}\nanalysis = {{ trace_to_instability = true }}")).buckling.unwrap();

    let case = text("tangent_modulus = 2e3", cap, "trace_to_limit_point = 1");
    let weak = solve(&case.replace("strength = 200", "strength = 100"));
    assert!(weak.buckling.is_none() && weak.searches.buckling.undetermined().is_some());
    assert!(weak.limit_points[0].load_factor < 0.9 * elastic.load_factor);
    assert_eq!(weak.model_limit.unwrap().cause, Cause::Snap);

    let strong = case.replace("strength = 200", "strength = 2000");
    let strong = solve(&strong);
    assert!(strong.limit_points[0].buckled && !strong.points[0].buckled);
    close(strong.buckling.unwrap().load_factor, elastic.load_factor, 1e-5);

    let study = "design = ['buckling-load', 'frequency']\nsweep = [{ parameter = 'material.yield_strength', values = [100, 2000] }]\ncase = 'c.toml'";
    let folder = Folder::with("s.toml", study);
    folder.write("c.toml", text("density = '7800 kg/m3'", cap, "trace_to_limit_point = 1"));
    let design = folder.run("map s.toml --json").stdout;
    let design: serde_json::Value = serde_json::from_str(&design).unwrap();
    let values = |cell: usize| &design["design"]["cells"][cell]["values"];
    assert_eq!([&values(0)[0]["outcome"], &values(1)[0]["outcome"]], ["undetermined", "found"]);
    assert_eq!(number(&values(0)[1]["value"]), number(&values(1)[1]["value"]), "at rest the wall has not yielded");
}

#[test]
fn a_formula_is_judged_past_yield() {
    let range = |plasticity: bool| {
        let case = text("tangent_modulus = 2e3", PLATE, "deflections = [1.5]").replace("true", &plasticity.to_string());
        let result = Folder::with("c.toml", case).run("compare c.toml --json").json(0);
        let validity = result["methods"][0]["validity"].as_array().unwrap().last().unwrap().clone();
        (number(&validity["holds_to"]), validity["model_ends"].is_null())
    };
    let ((to_yield, is_open_elastic), (past_yield, is_open_plastic)) = (range(false), range(true));
    assert!(!is_open_elastic && is_open_plastic);
    assert!(past_yield > 1.2 * to_yield && past_yield < 3.0, "{to_yield} {past_yield}");
}

#[test]
fn what_the_model_leaves_out_draws_a_warning() {
    let stretched =
        solve(&text("stress_strain = [[0.001, 200], [0.01, 300]]", TUBE, "deflections = [3], buckling = false"));
    assert!(has_warning(&stretched, "stress_strain ends") && has_warning(&stretched, "thinning"));
    assert!(!has_warning(&stretched, "exceeds the yield strength"));
    assert_eq!(stretched.model_limit.unwrap().cause, Cause::LargeStrain);
}

#[test]
fn bad_or_unsupported_input_is_refused_by_name() {
    let waves = "diaphragm = { radius = 20, thickness = 0.1, cross_waves = { count = 12, depth = 0.3, from_radius = 5, full_radius = 15 } }\nload = { pressure = 1 }";
    let to_one = "deflections = [1]";
    for (case, words) in [
        (text("tangent_modulus = 0", waves, to_one), ["cross", "plasticity"]),
        (text("density = '7800 kg/m3'", PLATE, "frequencies = 2"), ["frequencies", "plastic"]),
        (text("tangent_modulus = 0", PLATE, "trace_to_instability = true"), ["trace_to_instability", "plastic"]),
        (text("tangent_modulus = 2e5", PLATE, to_one), ["tangent_modulus", "out of range"]),
        (text("stress_strain = [[0.001, 200], [0.01, 190]]", PLATE, to_one), ["stress_strain[1]", "falls"]),
        (text("stress_strain = [[200, 0.001]]", PLATE, to_one), ["stress_strain[0]", "[strain, stress]"]),
        (text("tangent_modulus = 0", PLATE, "history = [{}]"), ["history[0]", "empty"]),
        (
            text("tangent_modulus = 0", PLATE, "permanent_set = 1").replace("true", "false"),
            ["permanent_set", "plasticity"],
        ),
        (format!("{STEEL}{PLATE}\nanalysis = {{ plasticity = true, {to_one} }}"), ["yield_strength", "plasticity"]),
    ] {
        Folder::with("c.toml", case).run("solve c.toml").refused(&words);
    }
}

#[test]
fn a_slice_of_the_plastic_campaign_finishes_within_tolerance() {
    for trial in axishell_suite::campaign::run_plastic(18..22, |_| ()).unwrap() {
        assert!(trial.error_ratio.is_some_and(|ratio| ratio <= 1.0), "{trial:?}");
    }
}
