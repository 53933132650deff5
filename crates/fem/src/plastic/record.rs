//! What one run of a plastic history yields.

use super::curve::Leg;
use super::mesh_indicator::MeshIndicators;
use crate::{Failure, ModelLimit, PathPoint, PreloadEvent};

/// A state that was asked for.
#[derive(Debug, Clone)]
pub(crate) struct RecordedState {
    pub(crate) point: PathPoint,
    /// The largest displacement and the largest magnitude of the load factor on the way to it.
    pub(super) largest_so_far: [f64; 2],
}

/// The results of one run, on one mesh and with one choice of steps and of points through the wall.
#[derive(Debug, Clone, Default)]
pub(crate) struct Record {
    /// The state under the preload alone, if there is one.
    pub(crate) preloaded: Option<RecordedState>,
    /// The states that were asked for, in the order in which they were reached.
    pub(crate) states: Vec<RecordedState>,
    /// For a traced path, the states on the way to the last one.
    pub(crate) traced: Vec<PathPoint>,
    /// The state at zero load factor after the last one.
    pub(crate) unloaded: Option<RecordedState>,
    /// The path under the load, as far as the last state.
    pub(crate) legs: Vec<Leg>,
    /// Whether the second leg starts afresh from zero load factor, and not from the end of the first.
    pub(crate) is_two_sided: bool,
    /// The path from the last state to the unloaded one.
    pub(crate) unloading: Option<Leg>,

    pub(crate) limit_points: Vec<PathPoint>,
    pub(crate) bifurcations: Vec<PathPoint>,
    pub(crate) preload_events: Vec<PreloadEvent>,
    pub(crate) model_limit: Option<ModelLimit>,
    /// The end of the step in which the wall first yields.
    pub(crate) first_yield: Option<ModelLimit>,
    /// The least and the greatest load factor up to the end of that step.
    pub(crate) elastic_loads: [f64; 2],

    pub(crate) failure: Option<Failure>,
    /// The last state reached, if the run failed.
    pub(crate) stopped_at: Option<PathPoint>,
    pub(super) indicators: MeshIndicators,
    pub(super) steps: usize,
}

impl Record {
    /// Lists the states whose errors are estimated one by one.
    pub(super) fn checked_states(&self) -> impl Iterator<Item = &RecordedState> {
        self.preloaded.iter().chain(&self.states).chain(&self.unloaded)
    }

    /// Lists the same states as [`Self::checked_states`], to be changed.
    pub(super) fn checked_states_mut(&mut self) -> impl Iterator<Item = &mut RecordedState> {
        self.preloaded.iter_mut().chain(&mut self.states).chain(&mut self.unloaded)
    }

    /// Tells whether the solver gave up, which a finer run may not do. An unreachable target is no such failure.
    pub(super) fn is_given_up(&self) -> bool {
        self.failure.as_ref().is_some_and(|failure| !failure.is_unreachable())
    }
}
