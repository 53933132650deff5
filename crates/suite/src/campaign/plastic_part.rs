//! The random parts of the campaign, with a plastic wall and a load history.

use super::random_part::{log_uniform, random_part};
use crate::framework::case_spec::{AnalysisSpec, CaseSpec, HardeningSpec, StopSpec, YieldSpec};
use axishell_fem::{Cause, solve};
use axishell_input::InputError;
use axishell_model::significant;
use fastrand::Rng;

/// Writes the case file of a random plastic part, in TOML.
///
/// It is the part of [`random_case_file`](super::random_case_file), with a yield strain of 0.05% to 0.5%. One in four
/// has no hardening. It is deflected 1.5 to 6 times as far as first yield, and then released, reversed or loaded again.
///
/// # Errors
///
/// Fails if the reader of cases refuses the part, which is a defect of the generator.
pub fn random_plastic_case_file(seed: u64) -> Result<String, InputError> {
    Ok(random_plastic_part(seed)?.to_toml())
}

/// Draws the plastic part of a seed.
pub(super) fn random_plastic_part(seed: u64) -> Result<CaseSpec, InputError> {
    let mut rng = Rng::with_seed(!seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let mut part = random_part(seed);
    for material in part.materials_mut() {
        let tangent_share = if rng.usize(..4) == 0 { 0.0 } else { log_uniform(&mut rng, 2e-3, 0.1) };
        material.yielding = Some(YieldSpec {
            yield_strength: material.youngs_modulus * log_uniform(&mut rng, 5e-4, 5e-3),
            tangent_modulus: material.youngs_modulus * tangent_share,
            hardening: if rng.bool() { HardeningSpec::Isotropic } else { HardeningSpec::Kinematic },
        });
    }

    let peak = peak_deflection(&part, log_uniform(&mut rng, 1.5, 6.0))?;
    let (to, released) = (|share: f64| StopSpec::Deflection(share * peak), StopSpec::LoadFactor(0.0));
    let history = match rng.usize(..3) {
        0 => vec![to(0.5), to(1.0), released],
        1 => vec![to(1.0), to(-0.5), released],
        _ => vec![to(0.7), released, to(1.0)],
    };
    part.analysis = AnalysisSpec { plasticity: Some(true), history: Some(history), deflections: None, ..part.analysis };
    Ok(part)
}

/// Returns a multiple of the deflection at which the elastic part first yields under its load. If it does not, or that
/// is farther than the elastic part goes, returns its last deflection.
fn peak_deflection(part: &CaseSpec, multiple: f64) -> Result<f64, InputError> {
    let mut elastic = part.build()?;
    elastic.analysis.buckling = false;
    let last = part.analysis.deflections.iter().flatten().last().copied().unwrap_or_default();

    let first_yield =
        solve(&elastic).model_limit.filter(|limit| limit.cause == Cause::Yield && limit.preload.is_none());
    let share = first_yield.map_or(1.0, |limit| (multiple * limit.deflection / last).abs().min(1.0));
    // Rounding keeps the part the same when the solver's last digits change.
    Ok(significant(share * last, 2).parse().unwrap_or(last))
}
