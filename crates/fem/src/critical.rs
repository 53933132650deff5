//! The axisymmetric path beyond its first buckling: where it would snap, and where other harmonics buckle.

use crate::modes::{any_unstable, first_loss_to};
use crate::path::{Event, Leg, Step, Tracer};
use crate::shell::Shell;
use crate::state::Measure;
use crate::{Buckling, Solution};
use axishell_model::Case;

/// The steps from zero load factor towards another, up to the first limit point. They end early if the solver does.
fn steps_towards(case: &Case, load_factor: f64) -> impl Iterator<Item = Step> + '_ {
    let mut tracer = Tracer::new(case)
        .ok()
        .map(Tracer::straight)
        .map(|tracer| if load_factor < 0.0 { tracer.reversed() } else { tracer });
    std::iter::from_fn(move || {
        let step = tracer.as_mut()?.next(Some((Measure::LoadFactor, load_factor))).ok()?;
        if step.to.state.load_factor / load_factor >= 1.0 || matches!(step.event, Some(Event::Limit { .. })) {
            tracer = None;
        }
        Some(step)
    })
}

/// The load factor of the first limit point, if that comes before twice the buckling load.
pub(crate) fn snap_after(case: &Case, buckling: &Buckling) -> Option<f64> {
    let reach = 2.0 * Some(buckling.load_factor).filter(|load| *load != 0.0)?;
    let last = steps_towards(case, reach).last().filter(|last| matches!(last.event, Some(Event::Limit { .. })))?;
    Some(last.to.state.load_factor).filter(|snap| snap / reach < 1.0)
}

/// The load factor at which the path first loses stability to each of some harmonics, whatever the others do.
/// It is `None` for a harmonic that is stable up to the first limit point, or up to the load factor `reach`.
pub fn critical_loads(case: &Case, harmonics: &[usize], reach: f64) -> Vec<Option<f64>> {
    let mut loads = vec![None; harmonics.len()];
    for step in steps_towards(case, reach) {
        let pending: Vec<usize> = (0..harmonics.len()).filter(|&i| loads[i].is_none()).collect();
        if pending.is_empty() {
            break;
        }

        let leg = Leg::along(Shell::new(case), &step, step.cubic(Measure::LoadFactor).inverse(reach));
        let losses = first_loss_to(&leg, &pending.iter().map(|&i| harmonics[i]).collect::<Vec<usize>>());
        for (i, loss) in pending.into_iter().zip(losses) {
            loads[i] = loss.map(|critical| critical.buckling.load_factor);
        }
    }
    loads
}

/// Checks the search on a solution under one sense of the load: a harmonic that is unstable before it buckles or,
/// if it does not, before its last point. `None` if that cannot be told with at most `most` harmonics.
#[doc(hidden)]
pub fn scan_every_harmonic(case: &Case, solution: &Solution, most: usize) -> Option<Option<usize>> {
    // Only the path under the load is scanned.
    let is_under_preload = solution.buckling.as_ref().is_some_and(|first| first.preload.is_some());
    let is_two_sided = solution.path.first()?[1] != 0.0;
    let last = solution.points.last().filter(|_| !is_under_preload && !is_two_sided)?;
    let (deflection, load_factor) = solution
        .buckling
        .as_ref()
        .map_or((last.deflection, last.load_factor), |first| (first.deflection, first.load_factor));
    // The centre of a cap can stand still as it nears its snap, and then only the load tells the place.
    let is_before_snap = solution.buckling.as_ref().is_some_and(|first| first.snap_load_factor.is_some());
    let tracer = Tracer::new(case).ok()?;
    let mut tracer = if solution.path.get(1)?[1] < 0.0 { tracer.reversed() } else { tracer };

    loop {
        let step = tracer.next(Some((Measure::Deflection, last.deflection))).ok()?;
        let [moving, loading] = [Measure::Deflection, Measure::LoadFactor].map(|measure| step.cubic(measure));
        let (guide, value) = if is_before_snap { (&loading, load_factor) } else { (&moving, deflection) };
        let tau = guide.inverse(value);
        let is_between = (value - guide.values[0]) * (value - guide.values[1]) <= 0.0;
        let is_last = is_between
            && (loading.at(tau) - load_factor).abs()
                <= 0.25 * (loading.values[1] - loading.values[0]).abs() + 1e-3 * load_factor.abs();

        // Interpolation places the end to about a hundredth of the step.
        let leg = Leg::along(Shell::new(case), &step, if is_last { 0.99 * tau } else { 1.0 });
        let unstable = any_unstable(&leg, most)?;
        if unstable.is_some() || is_last {
            return Some(unstable);
        }
    }
}
