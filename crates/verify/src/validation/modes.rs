//! The model's frequencies and buckling loads, paired with measured ones.

use super::doubt::{Doubt, Mismatch};
use super::rig::LoadCell;
use crate::figures::critical_load_factor;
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
pub(super) fn first_instability(case: &Case) -> Result<Mode, Failure> {
    let (value, solution) =
        critical_load_factor(case).map_err(|missing| Failure::NoCriticalLoad(missing.to_string()))?;

    let snaps_in_preload = solution.preload_events.first().is_some_and(|event| !event.buckled);
    let axisymmetric = solution.limit_points.first().or(solution.bifurcations.first());
    Ok(match solution.buckling.as_ref().filter(|_| !snaps_in_preload) {
        Some(buckling) => Mode { value, harmonic: buckling.harmonic, error: buckling.estimated_error },
        None => {
            Mode { value, harmonic: 0, error: axisymmetric.map_or(case.analysis.tolerance, |at| at.estimated_error) }
        }
    })
}
