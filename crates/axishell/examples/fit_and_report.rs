//! Finds the modulus and the residual stress of a film from a bulge test, and writes the report.
//!
//! The readings are synthetic, so that the right answer is known.
//!
//! Run it with `cargo run --release --example fit_and_report -- FOLDER`. Without a folder, it writes to a temporary one.

use axishell::task::Fit;
use axishell::{Case, Readings, Style};
use std::path::PathBuf;

/// The true values, in MPa.
const MODULUS: f64 = 70e3;
const RESIDUAL_STRESS: f64 = 80.0;

/// Solves the true film, and adds an error of ±0.3% to each pressure.
fn simulate_test(film: &Case) -> Result<Readings, axishell::InputError> {
    let true_film =
        film.edit().set("material.youngs_modulus", MODULUS).set("preload.initial_stress", RESIDUAL_STRESS).build()?;
    let states = true_film.solve().points;

    let noise = [1.003, 0.997].into_iter().cycle();
    let pressures: Vec<f64> = states.iter().zip(noise).map(|(state, noise)| state.load_factor * noise).collect();
    let deflections: Vec<f64> = states.iter().map(|state| state.deflection).collect();
    Ok(Readings::from_columns([("pressure [kPa]", pressures), ("deflection [mm]", deflections)]))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The case holds the first guesses. Its load is 1 kPa, so a load factor is a pressure in kPa.
    let film = Case::from_value(serde_json::json!({
        "title": "Bulge test",
        "material": { "youngs_modulus": "100 GPa", "poisson_ratio": 0.3 },
        "diaphragm": { "radius": "1 mm", "thickness": "2 um" },
        "preload": { "initial_stress": "50 MPa" },
        "load": { "pressure": "1 kPa" },
        "analysis": { "deflections": [0.01, 0.02, 0.03, 0.04, 0.05, 0.06] },
    }))?;

    // Real readings would come from `Readings::file("bulge.xlsx")`.
    let readings = simulate_test(&film)?;

    let fit = Fit::new(&film, &readings, ["material.youngs_modulus", "preload.initial_stress"])?
        .run()?
        .with_style(Style::new().units(["um", "kPa", "MPa"])?);
    println!("{fit}");
    for message in fit.messages() {
        eprintln!("{message}");
    }
    fit.require_complete()?;

    // The result holds each value with its uncertainty, and the fitted case.
    assert!((fit.parameters[0].value / MODULUS - 1.0).abs() < 0.03);
    assert!((fit.case.get("preload.initial_stress")? / RESIDUAL_STRESS - 1.0).abs() < 0.01);

    let temporary = tempfile::tempdir()?;
    let folder = std::env::args_os().nth(1).map_or(temporary.path().into(), PathBuf::from);
    fit.report()?.write(&folder)?;
    assert!(folder.join("index.html").is_file());
    Ok(())
}
