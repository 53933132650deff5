//! Judges a method that needs an iteration, over a range of parts.
//!
//! The method gives the pressure on a clamped flat plate as the sum of two classical limits: the linear plate, which only
//! bends, and Hencky's membrane, which only stretches. The membrane's stiffness comes from a power series whose first
//! coefficient must be found by iteration, so the method cannot be written as a formula file.
//!
//! Run it with `cargo run --release --example iterative_method`.

use axishell::Study;
use axishell::method::{Gives, Method, MethodError, Part, Prediction};
use axishell::task::Map;

/// Hencky's radial stress is proportional to b·(1 − Σ cₙ·(ρ²/b³)ⁿ), with ρ = r/a. These are c₁ to c₆.
const STRESS_SERIES: [f64; 6] = [1.0, 2.0 / 3.0, 13.0 / 18.0, 17.0 / 18.0, 37.0 / 27.0, 1205.0 / 567.0];
/// The centre's deflection is a·(pa/Eh)^⅓·Σ dₙ/b³ⁿ⁺¹. These are d₀ to d₅.
const DEFLECTION_SERIES: [f64; 6] = [1.0, 1.0 / 2.0, 5.0 / 9.0, 55.0 / 72.0, 7.0 / 6.0, 205.0 / 108.0];

/// A method may hold settings, or any other state.
struct PlatePlusMembrane {
    max_iterations: usize,
}

impl PlatePlusMembrane {
    /// Finds b³ for which the edge does not move radially: (1 − ν)·b³ = Σ (2n + 1 − ν)·cₙ/b³⁽ⁿ⁻¹⁾.
    fn solve_edge_condition(&self, poisson_ratio: f64) -> Result<f64, MethodError> {
        let mut b_cubed: f64 = 5.0;
        for _ in 0..self.max_iterations {
            let term = |(n, c): (i32, f64)| (f64::from(2 * n + 1) - poisson_ratio) * c / b_cubed.powi(n - 1);
            let next = (1..).zip(STRESS_SERIES).map(term).sum::<f64>() / (1.0 - poisson_ratio);
            if (next / b_cubed - 1.0).abs() < 1e-12 {
                return Ok(next);
            }
            b_cubed = next;
        }
        Err(MethodError::no_value("the edge condition does not converge"))
    }
}

impl Method for PlatePlusMembrane {
    fn id(&self) -> &str {
        "plate-plus-membrane"
    }

    fn name(&self) -> &str {
        "Linear plate plus Hencky's membrane"
    }

    fn gives(&self) -> Gives {
        Gives::Pressure
    }

    fn predict(&self, part: &Part) -> Result<Prediction, MethodError> {
        if part.profile() != "flat" || part.start_support() != "axis" || part.end_support() != "clamped" {
            return Err(MethodError::not_covered("it covers solid flat plates with a clamped edge only"));
        }
        let radius = part.get("part.outer_radius")?;
        let thickness = part.get("part.thickness")?;
        let modulus = part.get("material.youngs_modulus")?;
        let poisson_ratio = part.get("material.poisson_ratio")?;

        // The iteration runs here, for the part. The prediction, which is evaluated many times, is then only a cubic.
        let b_cubed = self.solve_edge_condition(poisson_ratio)?;
        let series: f64 = (0..).zip(DEFLECTION_SERIES).map(|(n, d)| d / b_cubed.powi(n)).sum();
        let stretching = modulus * thickness * b_cubed / (series.powi(3) * radius.powi(4));
        let bending = 16.0 * modulus * thickness.powi(3) / (3.0 * (1.0 - poisson_ratio.powi(2)) * radius.powi(4));

        Ok(Prediction::new(move |state| Ok(bending * state.deflection + stretching * state.deflection.powi(3)))
            .within_domain("w < a/5", move |state| state.deflection.abs() < radius / 5.0))
    }
}

fn main() -> Result<(), axishell::Error> {
    let study = Study::parse(
        r#"
        title = "Bending plus stretching"
        thresholds = ["1%", "10%"]
        max_deflection_ratio = 5
        sweep = [{ parameter = "material.poisson_ratio", values = [0.2, 0.3, 0.4] }]

        [case]
        material = { youngs_modulus = "200 GPa", poisson_ratio = 0.3 }
        diaphragm = { radius = "20 mm", thickness = "0.1 mm" }
        load = { pressure = "1 kPa" }
        "#,
    )?;

    let map = Map::new(&study).method(PlatePlusMembrane { max_iterations: 100 })?.run()?;
    println!("{map}");

    // The sum is exact for small deflections. Further on it is within 10%, but not within 1%.
    for cell in &map.layers[0].cells {
        assert!(cell.initial_error.is_some_and(|error| error.abs() < 1e-3));
        assert!(cell.peak_error.is_some_and(|error| (0.01..0.1).contains(&error.abs())));
    }

    // An iteration that fails in some cells marks them, and warns. One that fails in all is an error, with its reason.
    let starved = Map::new(&study).method(PlatePlusMembrane { max_iterations: 2 })?.run();
    assert!(starved.is_err_and(|error| error.to_string().contains("does not converge")));
    Ok(())
}
