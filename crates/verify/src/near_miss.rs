//! Which of the methods that do not cover a case are worth a word.

use axishell_analytic::method::{Method, NotCovered};
use axishell_model::{Case, Loads, Support};

/// Whether one change of the preload, the load or the outer support would have the method cover the case.
pub(crate) fn is_near_miss(method: &Method, case: &Case, why: &NotCovered) -> bool {
    if !method.is_hard_coded() {
        return why.is_near;
    }

    let changes: [fn(&mut Case); 5] = [
        |case| (case.preload, case.initial_stress) = (Loads::default(), 0.0),
        |case| case.load = Loads { pressure: 1.0, ..Loads::default() },
        |case| case.load = Loads { force: 1.0, ..Loads::default() },
        |case| case.supports[1] = Support::CLAMPED,
        |case| {
            case.supports[1] =
                if case.meridian[0].from.z == case.meridian[0].to.z { case.supports[1] } else { Support::ROLLER }
        },
    ];
    changes.into_iter().any(|change| {
        let mut changed = case.clone();
        change(&mut changed);
        changed != *case && method.predict(&changed).is_ok()
    })
}
