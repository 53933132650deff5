//! The model's frequencies and buckling loads, paired with measured ones.

use super::doubt::{Doubt, Mismatch};
use super::rig::LoadCell;
use axishell_fem::{Failure, Frequency, solve};
use axishell_model::measured::Tone;
use axishell_model::{Case, Stop};

/// A frequency or a load factor of the model.
#[derive(Debug, Clone, Copy)]
pub(super) struct Mode {
    pub(super) value: f64,
    pub(super) harmonic: usize,
    /// The estimated relative error.
    pub(super) error: f64,
}

/// Whether two tones belong to one spectrum: of one harmonic or of all, and under one load.
fn are_alike(a: &Tone, b: &Tone) -> bool {
    a.harmonic == b.harmonic && a.load == b.load
}

/// The tones, each with its order counted from 1. One without an order is given its rank.
pub(super) fn ordered(tones: &[Tone], doubts: &mut Vec<Doubt>) -> Vec<Tone> {
    let first = if tones.iter().any(|tone| tone.order == Some(0)) { 0 } else { 1 };
    doubts.extend(tones.iter().any(|tone| tone.order.is_none()).then_some(Doubt::PairedInOrder));

    let rank = |own: &Tone| tones.iter().filter(|other| are_alike(own, other) && other.hertz < own.hertz).count();
    let order = |tone: &Tone| 1 + tone.order.map_or_else(|| rank(tone), |order| order - first);
    tones.iter().map(|tone| Tone { order: Some(order(tone)), ..*tone }).collect()
}

fn spectrum(case: &Case, tone: &Tone, count: usize) -> Result<(Vec<Frequency>, Option<Failure>), Mismatch> {
    let load_factor = match tone.load {
        Some((kind, load)) if load != 0.0 => LoadCell::of(case, kind).map(|cell| (load - cell.offset) / cell.scale)?,
        _ => 0.0,
    };
    let mut case = case.path_to(Stop::LoadFactors(vec![load_factor]));
    (case.analysis.frequencies, case.analysis.only_harmonic) = (count, tone.harmonic);

    let mut solution = solve(&case);
    Ok((solution.points.pop().map(|state| state.frequencies).unwrap_or_default(), solution.failure))
}

/// The model's frequency for each of the ordered tones.
pub(super) fn frequencies(case: &Case, tones: &[Tone]) -> Result<(Vec<Option<Mode>>, Option<Failure>), Mismatch> {
    if !case.knows(|material| material.density) || case.orthotropy.is_some() {
        return Err(Mismatch::NoModes);
    }

    if case.cross_waves.is_some() && tones.iter().any(|tone| tone.harmonic > Some(0)) {
        return Err(Mismatch::NoModes);
    }

    let (mut modes, mut failure) = (vec![None; tones.len()], None);
    let leaders = (0..tones.len()).filter(|&index| !tones[..index].iter().any(|other| are_alike(other, &tones[index])));
    for leader in leaders.map(|index| &tones[index]) {
        let members = || tones.iter().enumerate().filter(|(_, tone)| are_alike(leader, tone));
        let (found, why) = spectrum(case, leader, members().filter_map(|(_, tone)| tone.order).max().unwrap_or(1))?;
        for (index, tone) in members() {
            let own = found.get(tone.order.unwrap_or(1) - 1);
            modes[index] = own.map(|own| Mode { value: own.hertz, harmonic: own.harmonic, error: own.estimated_error });
        }
        failure = failure.or(why);
    }
    Ok((modes, failure))
}

/// The load factor at which the part first snaps, branches or buckles under the case's load.
pub(super) fn first_instability(case: &Case) -> (Option<Mode>, Option<Failure>) {
    let mut case = case.path_to(Stop::TraceToInstability);
    case.analysis.buckling = true;
    let solution = solve(&case);

    let waves =
        solution.buckling.map(|at| Mode { value: at.load_factor, harmonic: at.harmonic, error: at.estimated_error });
    let axisymmetric = solution.limit_points.first().or(solution.bifurcations.first());
    let first = waves.or(axisymmetric.map(|at| Mode { value: at.load_factor, harmonic: 0, error: at.estimated_error }));
    (first, solution.failure)
}
