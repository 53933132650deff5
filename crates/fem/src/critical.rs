//! The axisymmetric path beyond its first buckling: where it would snap, and where other harmonics buckle.

use crate::modes::{any_unstable, first_loss_to};
use crate::path::{Event, Leg, Step, Tracer};
use crate::results::{Finding, Undetermined};
use crate::shell::Shell;
use crate::state::Measure;
use crate::{Buckling, Failure, Solution};
use axishell_model::Case;

/// The steps from zero load factor towards another, up to the first limit point. If the path is given up sooner, the
/// last item says where and why.
fn steps_towards(
    tracer: Result<Tracer<'_>, Failure>,
    load_factor: f64,
) -> impl Iterator<Item = Result<Step, Undetermined>> + '_ {
    let mut remaining = Some(tracer.map(|tracer| if load_factor < 0.0 { tracer.reversed() } else { tracer }));
    let mut reached = [0.0; 2];

    std::iter::from_fn(move || {
        let advanced = remaining.take()?.and_then(|mut tracer| {
            let step = tracer.next(Some((Measure::LoadFactor, load_factor)))?;
            Ok((tracer, step))
        });
        let (tracer, step) = match advanced {
            Ok(advanced) => advanced,
            Err(failure) if failure.is_unreachable() => return None,
            Err(failure) => return Some(Err(Undetermined::with_the_path(failure, reached))),
        };

        reached = [Measure::Deflection, Measure::LoadFactor].map(|measure| step.to.state.get(measure));
        let is_last = reached[1] / load_factor >= 1.0 || matches!(step.event, Some(Event::Limit { .. }));
        remaining = (!is_last).then_some(Ok(tracer));
        Some(Ok(step))
    })
}

/// The load factor at which the axisymmetric path would snap, if that comes before twice the buckling load.
///
/// A path that first meets a bifurcation with no stable branch, as a closed sphere's does, fails there. It has no snap
/// load, since the part could not reach any limit point beyond.
pub(crate) fn snap_after(case: &Case, buckling: &Buckling) -> Finding<f64> {
    let reach = 2.0 * buckling.load_factor;
    for step in steps_towards(Tracer::new(case), reach) {
        let step = step?;
        match step.event {
            Some(Event::Limit { .. }) => return Ok(Some(step.to.state.load_factor).filter(|snap| snap / reach < 1.0)),
            Some(Event::Bifurcation) => break,
            Some(Event::Branch) | None => {}
        }
    }
    Ok(None)
}

/// The load factor at which the path first loses stability to each of some harmonics, whatever the others do.
/// It is `Ok(None)` for a harmonic that is stable up to the first limit point, or up to the load factor `reach`.
pub fn critical_loads(case: &Case, harmonics: &[usize], reach: f64) -> Vec<Finding<f64>> {
    let mut loads: Vec<Finding<f64>> = vec![Ok(None); harmonics.len()];
    for step in steps_towards(Tracer::new(case).map(Tracer::straight), reach) {
        let pending: Vec<usize> = (0..harmonics.len()).filter(|&i| loads[i] == Ok(None)).collect();
        if pending.is_empty() {
            break;
        }

        let losses = match step {
            Ok(step) => {
                let leg = Leg::along(Shell::new(case), &step, step.cubic(Measure::LoadFactor).inverse(reach));
                first_loss_to(&leg, &pending.iter().map(|&i| harmonics[i]).collect::<Vec<usize>>())
            }
            Err(gap) => vec![Err(gap); pending.len()],
        };
        for (i, loss) in pending.into_iter().zip(losses) {
            loads[i] = loss.map(|found| found.map(|critical| critical.buckling.load_factor));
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
