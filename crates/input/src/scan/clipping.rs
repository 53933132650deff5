//! Crests and troughs that lie beyond a profilometer's range, which then repeats the limit of that range.

use super::smooth;
use super::trace::Trace;
use crate::table::{MeasuredProfile, lines_in_words};

/// Noise does not give so many equal heights in a row.
const SHORTEST_RUN: usize = 5;

/// The profile without its clipped points. A flat land of a real part has noise as the rest does, and a drawn profile has
/// none at all, so only a run of one extreme height within a noisy scan is taken to be clipped.
pub(super) fn without_clipped(mut profile: MeasuredProfile) -> MeasuredProfile {
    let heights: Vec<f64> = profile.points.iter().map(|point| point.z).collect();
    let extremes = [f64::min, f64::max].map(|pick| heights.iter().copied().reduce(pick));
    let runs = || heights.chunk_by(|a, b| a == b);
    let is_extreme = |run: &[f64]| extremes.contains(&Some(run[0]));

    // Where the resolution is coarser than the noise, heights repeat elsewhere too.
    let repeats_elsewhere: usize = runs().filter(|run| !is_extreme(run)).map(|run| run.len() - 1).sum();
    let is_clipped = |run: &[f64]| run.len() >= SHORTEST_RUN && is_extreme(run);
    if 20 * repeats_elsewhere > runs().count() || !runs().any(is_clipped) {
        return profile;
    }

    let clipped: Vec<bool> = runs().flat_map(|run| std::iter::repeat_n(is_clipped(run), run.len())).collect();
    let kept = profile.points.iter().zip(&clipped).filter(|(_, is_clipped)| !**is_clipped).map(|(point, _)| *point);
    let kept: Vec<_> = kept.collect();
    let noise = Trace::new(&kept, true).and_then(|trace| smooth::noise(&trace)).unwrap_or(0.0);
    // Rounded radii are unevenly spaced, which looks like noise on a slope.
    let unevenness: f64 = profile.points.windows(3).map(|run| (run[0].r - 2.0 * run[1].r + run[2].r).abs()).sum();
    if noise <= rounding_step(&heights) + unevenness / heights.len() as f64 {
        return profile;
    }

    let lines = profile.lines.iter().zip(&clipped).filter(|(_, is_clipped)| **is_clipped).map(|(line, _)| *line);
    profile.warnings.push(format!(
        "{}: the height stays at its extreme on {}, as if the gauge were at the end of its range; those points are left \
         out, and the shape there is a guess",
        profile.source.name,
        lines_in_words(lines)
    ));
    let mut flags = clipped.iter();
    profile.lines.retain(|_| flags.next() == Some(&false));
    profile.points = kept;
    profile
}

/// The largest power of ten of which every value is a multiple; a billionth of the largest value if there is none.
fn rounding_step(values: &[f64]) -> f64 {
    let largest = values.iter().fold(f64::MIN_POSITIVE, |most, value| value.abs().max(most));
    let mut steps = (0..9).map(|digits| 10.0_f64.powf(largest.log10().floor() - f64::from(digits)));
    let divides_all = |step: &f64| values.iter().all(|value| (value / step - (value / step).round()).abs() < 1e-4);
    steps.find(divides_all).unwrap_or(1e-9 * largest)
}
