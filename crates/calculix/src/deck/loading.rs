//! The load steps of a deck, and the increments within each.

use super::text::format_real;
use axishell_model::{Case, Theory};

/// The shortest first increment, as a fraction of its step. CalculiX takes none below a millionth of a step, and a
/// failed one must leave room to be cut back.
const MIN_FIRST_INCREMENT: f64 = 1e-4;

/// The first increment of a step that applies only the preload, as a fraction of the step.
const PRELOAD_FIRST_INCREMENT: f64 = 1e-3;

/// The least number of increments over all steps together.
const MIN_INCREMENTS: f64 = 10.0;

/// The load factors through which a deck goes.
#[derive(Debug, Clone, Default)]
pub struct Loading {
    /// The load factor at the end of each step.
    pub load_factors: Vec<f64>,
    /// A load factor up to which the part is about linear, if one is known. The first increment from rest is no longer.
    pub linear_limit: Option<f64>,
}

/// One static step of a deck.
#[derive(Debug)]
pub(super) struct Step {
    /// The load factor at the end of the step.
    pub(super) load_factor: f64,
    /// The cards that open the step and control its increments.
    pub(super) opening: String,
}

impl Loading {
    /// Goes to one load factor, in ten increments.
    pub fn single_step(load_factor: f64) -> Self {
        Self { load_factors: vec![load_factor], linear_limit: None }
    }

    /// Lists the steps of a case's deck.
    pub(super) fn steps(&self, case: &Case) -> Vec<Step> {
        let max_increment = (self.load_factors.len().max(1) as f64 / MIN_INCREMENTS).min(1.0);
        let geometry = if case.analysis.theory == Theory::Linear { "" } else { ", NLGEOM" };

        let mut steps = Vec::new();
        let mut previous = 0.0;
        for load_factor in self.step_load_factors(case) {
            let first_increment = self.first_increment(previous, load_factor, max_increment);
            let opening = format!(
                "** Load factor {}\n*STEP, INC=1000{geometry}\n*STATIC\n{first_increment:.3e}, 1, 1e-5, {max_increment}",
                format_real(load_factor)
            );
            steps.push(Step { load_factor, opening });
            previous = load_factor;
        }
        steps
    }

    /// Lists the load factor of each step: zero for a preload, then any lighter steps, then those that are asked for.
    ///
    /// A foil is linear only under a tiny share of its first load, which no first increment is short enough to reach.
    /// It gets lighter steps ahead of that load.
    fn step_load_factors(&self, case: &Case) -> Vec<f64> {
        let linear_limit = self.linear_limit.unwrap_or(f64::INFINITY);
        let lighter_step =
            |load_factor: &f64| Some(load_factor * MIN_FIRST_INCREMENT).filter(|lighter| lighter.abs() > linear_limit);

        let mut load_factors: Vec<f64> =
            std::iter::successors(self.load_factors.first().and_then(lighter_step), lighter_step).collect();
        if case.is_preloaded() {
            load_factors.push(0.0);
        }
        load_factors.reverse();
        load_factors.extend(&self.load_factors);
        load_factors
    }

    /// Chooses the first increment of a step, as a fraction of it, so that it stays in the linear range or at most
    /// doubles the load.
    fn first_increment(&self, from: f64, to: f64, max_increment: f64) -> f64 {
        let Some(linear_limit) = self.linear_limit else { return max_increment };
        let allowed =
            if to == from { PRELOAD_FIRST_INCREMENT } else { linear_limit.max(from.abs()) / (to - from).abs() };
        allowed.clamp(MIN_FIRST_INCREMENT, max_increment)
    }
}
