//! Builds a corrugated diaphragm from values, and finds the depth that gives most travel within limits on its
//! non-linearity and its stress.
//!
//! Run it with `cargo run --release --example design_sweep`.

use axishell::task::Solve;
use axishell::{Case, Error};

/// The largest non-linearity allowed, in per cent of span.
const NON_LINEARITY_LIMIT: f64 = 1.0;
/// The largest von Mises stress allowed at full scale, in MPa.
const STRESS_LIMIT: f64 = 250.0;

/// One trial design at the full-scale pressure.
struct Trial {
    /// From crest to trough, in mm.
    depth: f64,
    /// The deflection of the centre, in mm.
    travel: f64,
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
        travel: solution.points[0].deflection,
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

    println!("depth [mm]  travel [mm]  non-linearity [%]  stress [MPa]");
    let mut trials = Vec::new();
    for depth_ratio in 1..=10 {
        let trial = try_depth(&base, f64::from(depth_ratio) * thickness)?;
        println!(
            "{:10.2}  {:11.3}  {:17.2}  {:12.0}",
            trial.depth, trial.travel, trial.non_linearity, trial.peak_stress
        );
        trials.push(trial);
    }

    // A shallow corrugation stretches like a flat plate, and is far from linear. A deep one is linear, but stiff.
    let is_allowed = |trial: &&Trial| trial.non_linearity <= NON_LINEARITY_LIMIT && trial.peak_stress <= STRESS_LIMIT;
    let best =
        trials.iter().filter(is_allowed).max_by(|a, b| a.travel.total_cmp(&b.travel)).expect("some depth is allowed");
    println!("Within the limits, a depth of {:.2} mm gives most travel.", best.depth);
    assert_eq!((best.depth / thickness).round(), 5.0);

    // An impossible part is an error that names the key, and never a result.
    let error = base.replace("diaphragm.thickness", -1).unwrap_err();
    assert!(error.problem().contains("diaphragm.thickness"));
    Ok(())
}
