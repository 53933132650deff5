//! Where Chen's iteration converges, on plates like that of his example 1 with other amplitudes of the waves.

use axishell_analytic::chen::{CorrugatedPlate, Exponent};
use axishell_analytic::{Clamp, Disc, InvalidParameter, ShallowPlate};
use axishell_input::units::KGF;
use axishell_verify::numerics::{bisect, equal_steps};
use std::f64::consts::FRAC_PI_2;

/// The thickness of example 1, in mm.
const THICKNESS: f64 = 0.33;
/// The amplitude of the waves of example 1, in mm.
const AMPLITUDE: f64 = 0.7;

/// The w/h at which the search for divergence ends.
const MAX_DEFLECTION_RATIO: f64 = 8.0;
/// The f/h at which the search for divergence ends.
const MAX_AMPLITUDE_RATIO: f64 = 4.0;
/// A w/h so small that an iteration which diverges there diverges at any deflection.
const TINY_DEFLECTION_RATIO: f64 = 1e-3;

/// Makes the plate of example 1 with another amplitude, given as f/h.
fn plate_with_amplitude(amplitude_ratio: f64) -> Result<CorrugatedPlate, InvalidParameter> {
    let disc = Disc::new(76.0, THICKNESS, 1e4 * KGF, 0.3)?;
    CorrugatedPlate::new(disc, Clamp::Fixed, 0.0, amplitude_ratio * THICKNESS, 3.0, FRAC_PI_2)
}

/// Solves the paper's equations at a deflection by collocation. The load is NaN if that fails.
pub(super) fn converged_load(equations: &ShallowPlate, deflection: f64) -> f64 {
    equations.converged(&[deflection])[0].unwrap_or(f64::NAN)
}

/// Whether two successive approximations of the load agree to 1e-6, within 400 steps.
pub(super) fn iteration_converges(equations: &ShallowPlate, beta: f64, deflection: f64) -> bool {
    let mut previous = f64::MAX;
    for load in equations.approximations(beta, deflection).take(400) {
        if (previous / load - 1.0).abs() < 1e-6 {
            return true;
        }
        previous = load;
    }
    false
}

/// The iteration on one plate, at a deflection of one thickness.
pub(super) struct IterationHistory {
    /// The amplitude of the waves over the thickness, f/h.
    pub(super) amplitude_ratio: f64,
    /// The load by collocation.
    pub(super) converged_load: f64,
    /// The magnitudes of the relative errors of the second and later approximations, starting with β.
    pub(super) errors_with_beta: Vec<f64>,
    /// The magnitudes of the relative errors of the second and later approximations, starting with β = 1.
    pub(super) errors_without_beta: Vec<f64>,
    /// The load after 200 further steps from β = 1, if the iteration gets that far.
    pub(super) iterated_load: Option<f64>,
}

impl IterationHistory {
    /// Iterates on two shallower plates, and then on that of example 1.
    pub(super) fn compute_all() -> Result<Vec<Self>, InvalidParameter> {
        [0.25, 0.5, AMPLITUDE / THICKNESS].into_iter().map(Self::compute).collect()
    }

    fn compute(amplitude_ratio: f64) -> Result<Self, InvalidParameter> {
        let plate = plate_with_amplitude(amplitude_ratio)?;
        let equations = plate.equations(1.0);
        let converged_load = converged_load(&equations, THICKNESS);

        let errors = |beta: f64| {
            let loads = equations.approximations(beta, THICKNESS).take(11);
            loads.map(|load| (load / converged_load - 1.0).abs()).collect()
        };
        Ok(Self {
            amplitude_ratio,
            converged_load,
            errors_with_beta: errors(plate.beta(Exponent::Rigidities)),
            errors_without_beta: errors(1.0),
            iterated_load: equations.approximations(1.0, THICKNESS).nth(200),
        })
    }
}

/// The region of amplitudes and deflections in which the iteration converges.
pub(super) struct ConvergenceRegion {
    /// The region's boundary as points [f/h, w/h], starting with β.
    pub(super) boundary_with_beta: Vec<[f64; 2]>,
    /// The region's boundary as points [f/h, w/h], starting with β = 1.
    pub(super) boundary_without_beta: Vec<[f64; 2]>,
    /// The w/h up to which the iteration converges on a flat plate.
    pub(super) flat_plate_limit: f64,
    /// The f/h beyond which the iteration diverges at any deflection.
    pub(super) amplitude_limit: f64,
}

impl ConvergenceRegion {
    pub(super) fn compute() -> Result<Self, InvalidParameter> {
        let mut boundary_with_beta = Vec::new();
        let mut boundary_without_beta = Vec::new();
        for amplitude_ratio in std::iter::once(0.0).chain(equal_steps(1.2, 24)) {
            let plate = plate_with_amplitude(amplitude_ratio)?;
            boundary_with_beta.push([amplitude_ratio, deflection_limit(&plate, plate.beta(Exponent::Rigidities))]);
            boundary_without_beta.push([amplitude_ratio, deflection_limit(&plate, 1.0)]);
        }
        let [_, flat_plate_limit] = boundary_without_beta[0];

        let always_diverges = |amplitude_ratio: f64| {
            let deflection = TINY_DEFLECTION_RATIO * THICKNESS;
            plate_with_amplitude(amplitude_ratio)
                .is_ok_and(|plate| !iteration_converges(&plate.equations(1.0), 1.0, deflection))
        };
        let amplitude_limit = bisect(0.0, MAX_AMPLITUDE_RATIO, 12, always_diverges);

        Ok(Self { boundary_with_beta, boundary_without_beta, flat_plate_limit, amplitude_limit })
    }
}

/// Finds the w/h up to which the iteration converges on a plate.
fn deflection_limit(plate: &CorrugatedPlate, beta: f64) -> f64 {
    let equations = plate.equations(1.0);
    let diverges = |deflection_ratio: f64| !iteration_converges(&equations, beta, deflection_ratio * THICKNESS);
    if diverges(TINY_DEFLECTION_RATIO) { 0.0 } else { bisect(0.0, MAX_DEFLECTION_RATIO, 11, diverges) }
}
