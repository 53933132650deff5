//! Measurements and their uncertainties.

use crate::support::*;

#[test]
fn uncertainties_are_those_of_the_linear_plate() {
    let case = PLATE.replace(
        "[analysis]",
        "[tolerances]\nthickness = '10 um'\nyoungs_modulus = '3%'\n[analysis]\ntheory = 'linear'",
    );
    let stiffness = 64.0 * 2e5 * 0.125 / (12.0 * 0.91 * 50.0_f64.powi(4));
    let folder = Folder::with("c.toml", case);
    let rows = format!(
        "0,0,0,0\n1,0.003,{},4\n0.5,0.003,{},4\n1,0.003,{},4",
        1.1 * stiffness,
        0.5 * stiffness,
        1.2 * stiffness
    );
    folder.write("m.csv", format!("deflection [mm],u(w) [mm],pressure [MPa],uncertainty [%]\n{rows}"));
    let result = folder.run("compare c.toml --measured m.csv --json").json(0);
    let (measured, point) = (&result["measured"], &result["measured"]["points"][0]);
    close(number(&point["pressure"]), 1.1 * stiffness, 1e-12);
    close(number(&point["error"]), 0.1, 1e-6);
    close(number(&point["comparison_error"]), -0.1 * stiffness, 1e-6);
    // The stiffness goes as Eh³, and a tolerance is a uniform distribution.
    let (input, measurement) = (0.06_f64.hypot(0.03) / 3.0_f64.sqrt(), 0.044_f64.hypot(0.003));
    close(number(&point["uncertainty"]["input"]), input * stiffness, 1e-5);
    close(number(&point["uncertainty"]["measurement"]), measurement * stiffness, 1e-6);
    close(number(&point["uncertainty"]["validation"]), input.hypot(measurement) * stiffness, 1e-5);
    close(number(&measured["bias"]), 0.1, 1e-6);
    close(number(&measured["scatter"]), 0.1, 1e-6);
    assert_eq!(measured["dominant_input"], "thickness");
    assert_eq!([0, 1, 2].map(|i| measured["points"][i]["within_uncertainty"] == true), [true, true, false]);
}

#[test]
fn a_depth_tolerance_acts_as_a_change_of_depth() {
    let part = |depth: f64| {
        format!(
            "diaphragm = {{ radius = 30, thickness = 0.1, profile = 'sine', waves = 3, depth = {depth} }}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [0.3] }}"
        )
    };
    let folder = Folder::with("c.toml", format!("{STEEL}{}\ntolerances = {{ depth = 0.01 }}", part(1.0)));
    folder.write("m.csv", "p [MPa],w [mm]\n0.01,0.3");
    let result = folder.run("compare c.toml --measured m.csv --json").json(0);
    let change = (solved(&part(1.01)).points[0].load_factor - solved(&part(0.99)).points[0].load_factor) / 2.0;
    close(number(&result["measured"]["points"][0]["uncertainty"]["input"]), change / 3.0_f64.sqrt(), 1e-3);
}

#[test]
fn digitised_points_work_as_they_are() {
    let folder = Folder::with("c.toml", PLATE);
    for export in ["0.5, 0.18650251\n0.25, 0.07\n", "0,5; 0,18650251\n0,25; 0,07\n"] {
        folder.write("wpd.csv", export);
        let result = folder
            .run("compare c.toml --measured wpd.csv --columns deflection,pressure --units mm,kgf/cm2 --json")
            .json(0);
        assert!(number(&result["measured"]["points"][0]["error"]).abs() < 1e-6);
    }
    folder.write("f.csv", "force [N],deflection [mm]\n1,0.1");
    folder.run("compare c.toml --measured f.csv").refused(&["the table gives a force"]);
}
