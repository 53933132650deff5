//! A whole solution.

use super::{Buckling, ModelLimit, PathPoint, Plasticity, PreloadEvent, Searches, Undetermined, Warning};
use crate::Failure;
use axishell_model::Case;
use schemars::JsonSchema;
use serde::{Serialize, Serializer};

/// The finite-element solution of a shell case.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Solution {
    /// The states asked for, in path order.
    pub points: Vec<PathPoint>,
    /// The maxima and minima of the load on the way to the last state.
    pub limit_points: Vec<PathPoint>,
    /// The states at which another path with the part's own symmetry crosses this one.
    pub bifurcations: Vec<PathPoint>,
    /// Whether the path turns onto a stable branch at its first bifurcation, rather than going straight through.
    pub takes_branch: bool,
    /// The limit points and bifurcations that are passed while the preload is applied.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub preload_events: Vec<PreloadEvent>,
    /// Where the path first loses stability to a disturbance with waves round the axis, up to its last state.
    /// If it does so under both senses of the load, the lesser load. Where it is `None`, [`Searches::buckling`] says
    /// why.
    pub buckling: Option<Buckling>,
    /// Whether buckling was sought. It is not if the case turns the search off, is linear, or has a smeared wall or
    /// cross waves.
    pub buckling_sought: bool,
    /// Where the model first stops describing the part, up to its last state. If it does so under both senses of
    /// the load, the lesser load. Where it is `None`, [`Searches::model_limit`] says why.
    pub model_limit: Option<ModelLimit>,
    /// Whether each search found something, showed that there is nothing, or failed.
    pub searches: Searches,
    /// The state under the preload alone, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preloaded: Option<PathPoint>,
    /// For a plastic wall, its first yield, permanent set and residual stress.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plasticity: Option<Plasticity>,
    /// The largest departure of the deflection from the straight line between the ends of the path, on both
    /// sides of zero if it has two, in per cent of that span. `None` if the load turns on the way.
    pub non_linearity: Option<f64>,
    /// [deflection, load factor] along the whole path, interpolated between its steps: for plots.
    pub path: Vec<[f64; 2]>,
    /// If the part buckles, the stretch of `path` before it does.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unbuckled_path: Vec<[f64; 2]>,
    /// If the part buckles, the stretches of `path` after it does: one for each sense of the load.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub buckled_paths: Vec<Vec<[f64; 2]>>,
    /// The number of Newton iterations spent on the path.
    pub iterations: usize,
    /// The reasons why the model may not describe the real part.
    pub warnings: Vec<Warning>,
    /// Why the path was not finished. The points before that are converged all the same.
    #[serde(serialize_with = "as_text")]
    #[schemars(with = "Option<String>")]
    pub failure: Option<Failure>,
    /// The last state reached, when the path was not finished.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped_at: Option<PathPoint>,
}

impl Solution {
    /// Sets the outcome of the searches that the case asks for, once the path has ended.
    pub(crate) fn conclude_searches(&mut self, case: &Case) {
        // A path that cannot reach its target has still been searched as far as it goes.
        let given_up = self.failure.clone().filter(|failure| !failure.is_unreachable() || self.path.is_empty());
        let last_state = self.path.last().copied().unwrap_or_default();
        let unfinished = given_up.map(|failure| Undetermined::with_the_path(failure, last_state));

        if self.buckling_sought {
            self.searches.buckling.conclude(self.buckling.is_some(), unfinished.clone());
        }
        if case.analysis.model_limit {
            self.searches.model_limit.conclude(self.model_limit.is_some(), unfinished);
        }
    }
}

fn as_text<S: Serializer>(failure: &Option<Failure>, serializer: S) -> Result<S::Ok, S::Error> {
    failure.as_ref().map(Failure::to_string).serialize(serializer)
}
