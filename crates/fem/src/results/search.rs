//! What came of a search along the path. A search that fails is never reported as one that found nothing.

use super::PreloadShare;
use crate::Failure;
use schemars::JsonSchema;
use serde::{Serialize, Serializer};

/// The result of a search: `Ok(Some(_))` if it found something, and `Ok(None)` only if it showed that there is nothing.
pub type Finding<T> = Result<Option<T>, Undetermined>;

/// What kept a search from reaching a conclusion.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// A state between two converged ones, or on a finer mesh, could not be solved.
    #[error("Newton's iteration fails at a state that the search needs")]
    NoEquilibrium,
    /// The part is close to buckling, and the mesh that would decide it is too large.
    #[error("the part is close to buckling, and the mesh needed to decide whether it buckles is too large")]
    MeshTooLarge,
    /// The wall has yielded, and the search holds for an elastic wall only.
    #[error("the wall has yielded, and buckling is computed for an elastic wall only")]
    Yielded,
    /// A plastic wall has snapped or touched itself before it yields, and its buckling is not sought from there on.
    #[error("with plasticity, the search ends at the first limit of the model")]
    EarlierLimit,
    /// The path itself was given up.
    #[error("the path was not finished: {0}")]
    Path(Failure),
}

/// A search that is complete only up to some state. Nothing is known of the path just beyond it.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Undetermined {
    /// Why the search could go no further. In JSON it is a sentence.
    #[serde(serialize_with = "as_text")]
    #[schemars(with = "String")]
    pub reason: Obstacle,
    /// The load factor up to which the search is complete; zero if it fails under the preload.
    pub load_factor: f64,
    /// The deflection up to which the search is complete.
    pub deflection: f64,
    /// How much of the preload the search covers, if it fails under the preload.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preload: Option<PreloadShare>,
}

impl Undetermined {
    /// A search that ends with its path, whose last state has this [deflection, load factor].
    pub(crate) fn with_the_path(failure: Failure, [deflection, load_factor]: [f64; 2]) -> Self {
        Self { reason: Obstacle::Path(failure), load_factor, deflection, preload: None }
    }
}

fn as_text<S: Serializer>(obstacle: &Obstacle, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(obstacle)
}

/// What came of one search along the path.
#[derive(Debug, Clone, Default, PartialEq, Serialize, JsonSchema)]
#[serde(tag = "outcome", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SearchOutcome {
    /// The search was not made.
    #[default]
    NotSought,
    /// The search found what it sought, and nothing comes earlier.
    Found,
    /// The search covered the whole path, and there is nothing to find.
    #[serde(rename = "none")]
    NothingFound,
    /// The search failed on some of the path. Whatever it found further on may not be the first.
    Undetermined(Undetermined),
}

impl SearchOutcome {
    /// Where and why the search failed, if it did.
    pub fn undetermined(&self) -> Option<&Undetermined> {
        if let Self::Undetermined(gap) = self { Some(gap) } else { None }
    }

    /// Records a failure of the search. Only the first is kept.
    pub(crate) fn record_failure(&mut self, gap: Undetermined) {
        if self.undetermined().is_none() {
            *self = Self::Undetermined(gap);
        }
    }

    /// Closes a search that was made. `unfinished` is set if its path was given up.
    pub(crate) fn conclude(&mut self, is_found: bool, unfinished: Option<Undetermined>) {
        *self = match (std::mem::take(self), unfinished) {
            (failed @ Self::Undetermined(_), _) => failed,
            _ if is_found => Self::Found,
            (_, Some(gap)) => Self::Undetermined(gap),
            (_, None) => Self::NothingFound,
        };
    }
}

/// The outcome of each search that a solution makes. They tell why a result is absent.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Searches {
    /// The search for buckling out of axisymmetry.
    pub buckling: SearchOutcome,
    /// The search for the state at which the model stops describing the part.
    pub model_limit: SearchOutcome,
    /// The search for the snap that the axisymmetric path would reach if the part did not buckle first.
    pub snap_after_buckling: SearchOutcome,
}
