//! The axisymmetric path beyond its first buckling: where it would snap, and where other harmonics buckle.

use crate::Buckling;
use crate::modes::first_loss_to;
use crate::path::{Event, Leg, Stage, Step, Tracer};
use crate::shell::Shell;
use crate::state::Measure;
use axishell_model::Case;

/// The steps from zero load factor towards another, up to the first limit point. They end early if the solver does.
fn steps_towards(case: &Case, load_factor: f64) -> impl Iterator<Item = Step> + '_ {
    let mut tracer = Tracer::new(case).ok().map(|tracer| if load_factor < 0.0 { tracer.reversed() } else { tracer });
    std::iter::from_fn(move || {
        let step = tracer.as_mut()?.next(Some((Measure::LoadFactor, load_factor))).ok()?;
        if step.to.state.load_factor / load_factor >= 1.0 || matches!(step.event, Some(Event::Limit { .. })) {
            tracer = None;
        }
        Some(step)
    })
}

/// The load factor of the first limit point, if that comes after the part has buckled and before twice that load.
pub(crate) fn snap_after(case: &Case, buckling: &Buckling) -> Option<f64> {
    let last = steps_towards(case, 2.0 * Some(buckling.load_factor).filter(|load| *load != 0.0)?).last()?;
    let snap = last.to.state.load_factor;
    let start = Tracer::new(case).ok()?.here.state.get(Measure::Deflection);
    let is_later = (buckling.deflection - start).abs() < (last.to.state.get(Measure::Deflection) - start).abs();

    let is_limit = matches!(last.event, Some(Event::Limit { .. }));
    (is_limit && is_later && (1.0..2.0).contains(&(snap / buckling.load_factor))).then_some(snap)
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

        let leg = Leg::along(Shell::new(case), Stage::Load, &step, step.cubic(Measure::LoadFactor).inverse(reach));
        let losses = first_loss_to(&leg, &pending.iter().map(|&i| harmonics[i]).collect::<Vec<usize>>());
        for (i, loss) in pending.into_iter().zip(losses) {
            loads[i] = loss.map(|critical| critical.buckling.load_factor);
        }
    }
    loads
}
