//! Layers, plies, temperature and weight.

use crate::support::*;
use std::f64::consts::PI;

const PLATE: &str = "diaphragm = { radius = 50, thickness = 0.5 }\n";
const WARM_STEEL: &str = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, thermal_expansion = '12 ppm/K' }\n";
/// D of that plate.
const RIGIDITY: f64 = 2e5 * 0.125 / (12.0 * 0.91);

#[track_caller]
fn solve(text: &str) -> axishell::Solution {
    let solution = axishell::Case::parse(text).unwrap().solve();
    assert_eq!(solution.failure, None);
    solution
}

fn layer(thickness: f64, modulus: f64, more: &str) -> String {
    format!(
        "[[layer]]\nthickness = {thickness}\nyoungs_modulus = {modulus}\npoisson_ratio = 0.3\ndensity = '7800 kg/m3'\n{more}\n"
    )
}

#[test]
fn a_stiff_layer_on_a_void_is_that_layer_alone() {
    let rest =
        "supports = { end = 'roller' }\nload = { pressure = 1 }\nanalysis = { deflections = [1.5], frequencies = 4 }\n";
    let void = "[[layer]]\nthickness = 0.2\nyoungs_modulus = '1e-4 MPa'\npoisson_ratio = 0.1\ndensity = '0.001 kg/m3'";
    let layered = solve(&format!("diaphragm = {{ radius = 50 }}\n{rest}{}{void}", layer(0.5, 2e5, "")));
    let (coated, plain) = (&layered.points[0], &solved(&format!("{PLATE}{rest}")).points[0]);

    // The meridian lies 0.1 off the layer's middle, which matters by the order of the strain.
    close(coated.load_factor, plain.load_factor, 2e-3);
    close(coated.layers[0].max_von_mises, plain.max_von_mises, 2e-3);
    paired(&coated.frequencies, &plain.frequencies).for_each(|(a, b)| close(a.hertz, b.hertz, 2e-3));
    assert!(coated.peak.layer == Some(1) && coated.layers[1].max_von_mises < 1e-5);
}

#[test]
fn a_coating_curls_a_wafer_as_stoney_says_and_yields_by_its_own_strength() {
    let rest = "diaphragm = { radius = 10 }\nsupports = { end = 'roller' }\nload = { pressure = 1e-9 }\nanalysis = { load_factors = [0] }\n";
    let coated = solve(&format!(
        "{rest}{}{}",
        layer(0.5, 2e5, "yield_strength = 1"),
        layer(1e-4, 7e4, "initial_stress = 100\nyield_strength = 200")
    ));
    let curvature = 6.0 * 100.0 * 1e-4 * 0.7 / (2e5 * 0.25);

    close(coated.points[0].deflection, -curvature * 50.0, 1e-3);
    close(coated.points[0].layers[1].max_von_mises, 100.0, 1e-3);
    close(coated.points[0].layers[0].max_von_mises, 4.0 * 100.0 * 1e-4 / 0.5, 1e-3);
    assert!(coated.model_limit.is_none());
}

#[test]
fn a_clamped_plate_that_is_heated_stays_flat_until_it_buckles() {
    let critical = 14.681_97 * RIGIDITY / 2500.0 / (2e5 * 12e-6 * 0.5 / 0.7);
    let heated =
        solve(&format!("{WARM_STEEL}{PLATE}load = {{ temperature = 1 }}\nanalysis = {{ load_factors = [5, 20] }}"));
    assert!(heated.points[0].deflection.abs() < 1e-12 && heated.takes_branch);
    close(heated.points[0].max_von_mises, 5.0 * 2e5 * 12e-6 / 0.7, 1e-9);
    close(heated.bifurcations[0].load_factor, critical, 1e-3);
    assert!(heated.points[1].stable && heated.points[1].deflection > 0.3);

    let downwards = solve(&format!(
        "{WARM_STEEL}{PLATE}load = {{ temperature = 1 }}\nanalysis = {{ deflections = [{}] }}",
        -heated.points[1].deflection
    ));
    close(downwards.points[0].load_factor, 20.0, 1e-5);
}

#[test]
fn a_temperature_that_moves_nothing_is_given_up_at_once() {
    let cooled =
        format!("{WARM_STEEL}{PLATE}load = {{ temperature = -1 }}\nanalysis = {{ trace_to_instability = true }}");
    let solution = axishell::Case::parse(&cooled).unwrap().solve();
    assert!(solution.failure == Some(axishell::Failure::Strain) && solution.iterations < 1000);

    let folder = Folder::with(
        "c.toml",
        format!("{WARM_STEEL}{PLATE}load = {{ temperature = 1 }}\nanalysis = {{ deflections = [1] }}"),
    );
    folder.run("solve c.toml --out report").ok();
    assert!(folder.read("report/index.html").contains("observed order"));
}

#[test]
fn cooling_is_an_initial_tension() {
    let at = |preload: &str| {
        solve(&format!(
            "{WARM_STEEL}{PLATE}preload = {{ {preload} }}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [1] }}"
        ))
    };
    close(at("temperature = '-63 °F'").points[0].load_factor, at("initial_stress = 120").points[0].load_factor, 1e-6);
}

#[test]
fn a_plate_sags_under_its_weight_and_that_of_its_centre() {
    let rest = "load = { acceleration = '1 g' }\nanalysis = { theory = 'linear', load_factors = [1] }";
    let weight = 7.8e-9 * 0.5 * 9806.65;
    close(solved(&format!("{PLATE}{rest}")).points[0].deflection, -weight * 50.0_f64.powi(4) / (64.0 * RIGIDITY), 1e-8);

    let bossed = "diaphragm = { radius = 50, thickness = 0.5, centre = 'rigid', centre_radius = 10 }\nsupports = { rigid_mass = '1 kg' }";
    close(
        solved(&format!("{bossed}\n{rest}")).points[0].reactions[1].axial_force,
        9.80665 + weight * PI * 2400.0,
        1e-8,
    );
}

#[test]
fn plies_that_slide_carry_equal_shares() {
    let at = |plies: u32| {
        let shape = format!(
            "inner_radius = 25, outer_radius = 33, thickness = 0.2, plies = {plies}, convolutions = 8, pitch = 6, ends = 'fixed'"
        );
        solved(&format!(
            "u_bellows = {{ {shape} }}\nload = {{ pressure = {plies} }}\nanalysis = {{ trace_to_instability = true }}"
        ))
    };
    let (one, three) = (at(1), at(3));
    close(three.buckling.unwrap().load_factor, one.buckling.unwrap().load_factor, 1e-5);
    close(three.points.last().unwrap().max_von_mises, one.points.last().unwrap().max_von_mises, 1e-3);
}

#[test]
fn a_segment_has_its_own_pressure_and_material() {
    let plate = |inner_keys: &str, rest: &str| {
        let segments = format!("{{ kind = 'line', to = [20, 0], {inner_keys} }}, {{ kind = 'line', to = [50, 0] }}");
        solved(&format!(
            "shell = {{ thickness = 0.5, start = [0, 0], segment = [{segments}] }}\nsupports = {{ end = 'clamped' }}\n{rest}"
        ))
    };
    // Timoshenko and Woinowsky-Krieger: w = qb²(4a² − 3b² − 4b² ln(a/b))/64D.
    let patch = plate("pressure = 1", "analysis = { theory = 'linear', load_factors = [1] }");
    close(patch.points[0].deflection, 400.0 * (1e4 - 1200.0 - 1600.0 * 2.5_f64.ln()) / (64.0 * RIGIDITY), 1e-7);

    let pressed = "load = { pressure = 1 }\nanalysis = { theory = 'linear', load_factors = [1] }";
    let stiff = plate("material = { youngs_modulus = 1.6e6, poisson_ratio = 0.3 }", pressed);
    close(stiff.points[0].deflection, plate("thickness = 1", pressed).points[0].deflection, 1e-7);
}

#[test]
fn what_cannot_be_meant_is_refused_by_name() {
    let (analysis, steel) = ("analysis = { load_factors = [1] }", layer(0.5, 2e5, ""));
    for (text, words) in [
        (format!("{analysis}\n{PLATE}load = {{ pressure = 1 }}\n{steel}"), ["diaphragm.thickness", "[[layer]]"]),
        (format!("{analysis}\n{STEEL}{PLATE}load = {{ temperature = 1 }}"), ["load.temperature", "thermal_expansion"]),
        (format!("{analysis}\n{STEEL}{PLATE}load = {{ acceleration = 9.81 }}"), ["load.acceleration", "no unit"]),
        (format!("{analysis}\n{PLATE}{}", WARM_STEEL.replace("'12 ppm/K'", "12")), ["thermal_expansion", "12e-6"]),
        (format!("{analysis}\n{STEEL}cap = {{ diameter = 5 }}"), ["cap.diameter", "half the diameter"]),
    ] {
        Folder::with("c.toml", text).run("solve c.toml").refused(&words);
    }
}

#[test]
fn no_formula_is_judged_on_a_wall_or_load_that_it_knows_nothing_of() {
    let analysis = "analysis = { load_factors = [1] }";
    for text in [
        format!("{analysis}\n{WARM_STEEL}{PLATE}load = {{ pressure = 0.01, temperature = 1 }}"),
        format!(
            "{analysis}\ndiaphragm = {{ radius = 50 }}\nload = {{ pressure = 0.01 }}\n{}{}",
            layer(0.2, 2e5, ""),
            layer(0.3, 7e4, "")
        ),
    ] {
        let comparison = axishell::Case::parse(&text).unwrap().compare();
        assert!(comparison.methods.is_empty() && comparison.estimates.is_empty());
    }
}

#[test]
fn a_study_sweeps_a_layer() {
    let folder = Folder::new();
    folder.run("new bimetal").ok();
    folder.write("s.toml", "case = 'bimetal.toml'\ndesign = 'snap-load'\n[[sweep]]\nparameter = 'layer[0].thermal_expansion'\nvalues = ['19 ppm/K', '36.5 ppm/K']");
    let cells = &folder.run("map s.toml --json").json(0)["design"]["cells"];
    close(number(&cells[0]["values"][0]["value"]), 2.0 * number(&cells[1]["values"][0]["value"]), 1e-2);
}
