//! Seeded property tests across the commands: each quantity is the same however it is asked for.

use crate::studies::design_values::one_cell;
use crate::support::{Folder, STEEL, close, number};
use fastrand::Rng;
use serde_json::Value;

/// A random part with a load that takes it well into its nonlinear range: the shape, the load's key and its value.
fn random_part(rng: &mut Rng, kind: usize) -> (String, &'static str, f64) {
    let mut between = |low: f64, high: f64| low + (high - low) * rng.f64();
    let (thickness, size) = (between(0.08, 0.12), between(0.5, 1.5));
    let (shape, key, load) = match kind % 4 {
        0 => {
            let waves = format!("profile = 'sine', depth = {}, waves = {}", between(0.2, 0.8), between(2.0, 4.0));
            (format!("diaphragm = {{ radius = 25, {waves}"), "pressure", 0.08)
        }
        1 => (format!("cap = {{ radius = 10, rise = {}", between(0.25, 0.6)), "pressure", -0.9),
        2 => {
            let radii = format!("inner_radius = 25, outer_radius = {}", between(31.0, 35.0));
            (format!("u_bellows = {{ {radii}, convolutions = 2, pitch = 6"), "force", -90.0)
        }
        _ => {
            let cone = format!("inner_diameter = 10, cone_height = {}", between(0.2, 0.3));
            (format!("disc_spring = {{ outer_diameter = 20, {cone}"), "force", -9.0)
        }
    };
    let material = STEEL.replace(" }", &format!(", yield_strength = {} }}", between(60.0, 150.0)));
    (format!("{material}{shape}, thickness = {thickness} }}\n"), key, load * size)
}

fn json(command: &str, case: &str) -> Value {
    Folder::with("case.toml", case).run(&format!("{command} case.toml --json")).json(0)
}

fn design_values(case: &str, quantities: &[&str]) -> Vec<Value> {
    let (mut map, _) = one_cell(case, &format!("design = {quantities:?}"));
    let values = map["design"]["cells"][0]["values"].as_array_mut().unwrap();
    assert_eq!(values.len(), quantities.len());
    values.iter_mut().map(|value| value["value"].take()).collect()
}

#[test]
fn a_study_of_one_cell_equals_solve_and_compare() {
    let mut rng = Rng::with_seed(20);
    for kind in 0..8 {
        let (part, key, load) = random_part(&mut rng, kind);
        let case = format!("{part}load.{key} = {load}\nanalysis = {{ load_factors = [0, 1], frequencies = 1 }}");
        let solution = json("solve", &case);
        assert_eq!(json("compare", &case)["fem"], solution, "{case}");

        let [rest, last] = [0, 1].map(|index| &solution["points"][index]);
        let expected = [
            ("deflection", number(&last["deflection"])),
            ("peak-stress", number(&last["max_von_mises"])),
            ("meridional-stress", number(&last["max_meridional_stress"])),
            ("hoop-stress", number(&last["max_hoop_stress"])),
            ("load", load.abs()),
            ("model-limit", (load * number(&solution["model_limit"]["load_factor"])).abs()),
            ("sensitivity", number(&rest["sensitivity"]).abs()),
            ("frequency", number(&rest["frequencies"][0]["hertz"])),
        ];
        for (found, (_, value)) in design_values(&case, &expected.map(|(name, _)| name)).iter().zip(expected) {
            close(number(found), value, 1e-5);
        }
    }
}

#[test]
fn a_preload_equals_the_same_load_applied_in_full() {
    let mut rng = Rng::with_seed(21);
    for kind in 0..8 {
        let (part, key, load) = random_part(&mut rng, kind);
        let share = 0.05 + 0.9 * rng.f64();
        let whole = format!("{part}load.{key} = {load}\nanalysis.load_factors = [1]");
        let split = format!(
            "{part}preload.{key} = {}\nload.{key} = {}\nanalysis.load_factors = [1]",
            share * load,
            (1.0 - share) * load
        );

        let mut quantities = vec!["deflection", "peak-stress", "load", "model-limit"];
        let snaps = kind % 2 == 1;
        if snaps {
            quantities.extend(["snap-load", "buckling-load"]);
        }
        for (with_preload, without) in design_values(&split, &quantities).iter().zip(design_values(&whole, &quantities))
        {
            // The square root of the tolerance, to which stresses and the yield load converge.
            close(number(with_preload), number(&without), 1e-3);
        }
    }
}

#[test]
fn a_warning_gives_the_load_with_its_preload() {
    let disc = "layer = [
          { thickness = 0.1, youngs_modulus = 190000, poisson_ratio = 0.3, thermal_expansion = 1.9e-5 },
          { thickness = 0.1, youngs_modulus = 145000, poisson_ratio = 0.26, thermal_expansion = 1.5e-6 },
        ]\ncap = { radius = 8, rise = 0.4 }\nsupports.end = 'roller'\nload.temperature = 100\nanalysis.load_factors = [1]\n";
    for preload in ["", "preload.temperature = 20"] {
        let warnings = Folder::with("case.toml", format!("{disc}{preload}")).run("solve case.toml").ok().stderr;
        assert!(warnings.contains("temperature change 97.07"), "{warnings}");
    }
}

#[test]
fn a_sentence_gives_the_load_with_its_sign() {
    let bellows = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, yield_strength = 600 }
        u_bellows = { inner_radius = 25, outer_radius = 33, thickness = 0.15, convolutions = 4, pitch = 6 }\n";
    for force in [1, -1] {
        let said = |deflection: i32| {
            let case = format!("{bellows}load.force = {force}\nanalysis.deflections = [{deflection}]");
            Folder::with("case.toml", case).run("solve case.toml").ok().stdout
        };
        assert!(said(6).contains("yields, at 184 N and a deflection of 4.42 mm"), "{}", said(6));
        assert!(said(-8).contains("yields, at -1") && said(-8).contains("N and a deflection of -"), "{}", said(-8));
    }
}
