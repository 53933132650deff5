//! The load steps of a deck, and the increments within each.

use super::text::format_real;
use axishell_model::{Case, Loads, PathControl, Theory};

/// The shortest first increment, as a fraction of its step. CalculiX takes none below a millionth of a step, and a
/// failed one must leave room to be cut back.
const MIN_FIRST_INCREMENT: f64 = 1e-4;

/// The first increment of a step that applies only the preload, as a fraction of the step.
const PRELOAD_FIRST_INCREMENT: f64 = 1e-3;

/// The least number of increments over all steps together.
const MIN_INCREMENTS: f64 = 10.0;

/// What a deck prescribes at the end of each step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Control {
    /// The load factor. The deflection is the result.
    LoadFactor,
    /// The deflection of the start of the meridian. The force there is the result.
    Deflection,
}

impl Control {
    /// Chooses the deflection for a history or a plastic wall whose only load is a force on its start, since that
    /// passes plateaus and limit points. Every other deck is under load control.
    pub fn of(case: &Case) -> Self {
        let is_force_alone = case.load == Loads { force: case.load.force, ..Loads::default() };
        let may_turn = case.is_plastic() || matches!(case.analysis.stop, PathControl::History(_));
        if may_turn && is_force_alone { Self::Deflection } else { Self::LoadFactor }
    }
}

/// The states through which a deck goes.
#[derive(Debug, Clone)]
pub struct Loading {
    /// What the `values` are.
    pub control: Control,
    /// The load factor or the deflection at the end of each step.
    pub values: Vec<f64>,
    /// For a plastic wall or a history, the number of increments from zero to the largest of the values.
    pub plastic_increments: usize,
    /// A load factor up to which the part is about linear, if one is known. The first increment from rest is no longer.
    pub linear_limit: Option<f64>,
}

/// One static step of a deck.
#[derive(Debug)]
pub(super) struct Step {
    /// The load factor at the end of the step. It is zero if the step is driven by its deflection.
    pub(super) load_factor: f64,
    /// The deflection at the end of the step, if that is prescribed.
    pub(super) deflection: Option<f64>,
    /// The cards that open the step and control its increments.
    pub(super) opening: String,
}

impl Loading {
    /// Goes through some values in turn.
    pub fn new(control: Control, values: Vec<f64>) -> Self {
        Self { control, values, plastic_increments: 20, linear_limit: None }
    }

    /// Goes to one load factor, in ten increments if the wall is elastic.
    pub fn single_step(load_factor: f64) -> Self {
        Self::new(Control::LoadFactor, vec![load_factor])
    }

    /// Lists the steps of a case's deck.
    pub(super) fn steps(&self, case: &Case) -> Vec<Step> {
        let geometry = if case.analysis.theory == Theory::Linear { "" } else { ", NLGEOM" };
        let (name, values) = match self.control {
            Control::LoadFactor => ("Load factor", self.step_load_factors(case)),
            Control::Deflection => {
                ("Deflection", case.is_preloaded().then_some(0.0).into_iter().chain(self.values.clone()).collect())
            }
        };

        let mut steps = Vec::new();
        let mut previous = 0.0;
        for (index, value) in values.into_iter().enumerate() {
            let is_preload = index == 0 && case.is_preloaded();
            let is_driven = self.control == Control::Deflection && !is_preload;
            let max_increment = self.max_increment(case, value - previous);
            let first_increment =
                if is_driven { max_increment } else { self.first_increment(previous, value, max_increment) };

            let comment = format!("** {} {}", if is_preload { "Load factor" } else { name }, format_real(value));
            let opening = format!(
                "{comment}\n*STEP, INC=1000{geometry}\n*STATIC\n{first_increment:.3e}, 1, 1e-5, {max_increment}"
            );
            steps.push(Step {
                load_factor: if is_driven { 0.0 } else { value },
                deflection: is_driven.then_some(value),
                opening,
            });
            previous = value;
        }
        steps
    }

    /// Returns the longest increment of a step that changes the value by `change`, as a fraction of that step.
    fn max_increment(&self, case: &Case, change: f64) -> f64 {
        if !case.is_plastic() && !matches!(case.analysis.stop, PathControl::History(_)) {
            return (self.values.len().max(1) as f64 / MIN_INCREMENTS).min(1.0);
        }
        let peak = self.values.iter().fold(f64::MIN_POSITIVE, |peak, value| value.abs().max(peak));
        let share_of_peak = if change == 0.0 { 0.5 } else { change.abs() / peak };
        // Four decimals keep the number within the 20 characters that CalculiX reads.
        (1e4 / (share_of_peak * self.plastic_increments as f64).ceil().max(1.0)).ceil() / 1e4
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
            std::iter::successors(self.values.first().and_then(lighter_step), lighter_step).collect();
        if case.is_preloaded() {
            load_factors.push(0.0);
        }
        load_factors.reverse();
        load_factors.extend(&self.values);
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
