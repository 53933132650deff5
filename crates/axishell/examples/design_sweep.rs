//! Builds a corrugated diaphragm from values, and finds the depth that makes it most linear within a stress limit.
//!
//! Run it with `cargo run --release --example design_sweep`.

use axishell::task::Solve;
use axishell::{Case, Error};

/// The largest von Mises stress allowed at full scale, in MPa.
const STRESS_LIMIT: f64 = 400.0;

/// One trial design at the full-scale pressure.
struct Trial {
    /// From crest to trough, in mm.
    depth: f64,
    /// In per cent of span.
    non_linearity: f64,
    /// In MPa.
    peak_stress: f64,
}

fn try_depth(base: &Case, depth: f64) -> Result<Trial, Error> {
    let case = base.replace("diaphragm.depth", depth)?;
    let solution = Solve::new(&case).run()?;
    solution.require_complete()?;

    Ok(Trial {
        depth,
        non_linearity: solution.non_linearity.map_or(f64::INFINITY, f64::abs),
        peak_stress: solution.points[0].max_von_mises,
    })
}

fn main() -> Result<(), Error> {
    // The keys are those of a case file. A bare number is in mm, N and MPa, and text carries its own unit.
    let base = Case::builder()
        .set("material.youngs_modulus", "130 GPa")
        .set("material.poisson_ratio", 0.3)
        .set("diaphragm.radius", 25)
        .set("diaphragm.thickness", "150 um")
        .set("diaphragm.profile", "sine")
        .set("diaphragm.waves", 4)
        .set("diaphragm.depth", 0.6)
        .set("load.pressure", "30 kPa")
        .set("analysis.load_factors", [1])
        .build()?;
    let thickness = base.get("diaphragm.thickness")?;

    println!("depth [mm]  non-linearity [%]  stress [MPa]");
    let mut trials = Vec::new();
    for depth_ratio in 1..=10 {
        let trial = try_depth(&base, f64::from(depth_ratio) * thickness)?;
        println!("{:10.2}  {:17.2}  {:12.0}", trial.depth, trial.non_linearity, trial.peak_stress);
        trials.push(trial);
    }

    let allowed = trials.iter().filter(|trial| trial.peak_stress <= STRESS_LIMIT);
    let best = allowed.min_by(|a, b| a.non_linearity.total_cmp(&b.non_linearity)).expect("some depth is allowed");
    println!("The most linear depth within {STRESS_LIMIT} MPa is {:.2} mm.", best.depth);

    // A shallow corrugation stretches like a flat plate, so it is far from linear.
    assert!(best.non_linearity < trials[0].non_linearity / 5.0);

    // An impossible part is an error that names the key, and never a result.
    let error = base.replace("diaphragm.thickness", -1).unwrap_err();
    assert!(error.problem().contains("diaphragm.thickness"));
    Ok(())
}
