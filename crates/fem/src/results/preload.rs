//! What happens while the preload is applied.

use schemars::JsonSchema;
use serde::Serialize;

/// How far the preloading has come. The initial stress is applied first, and then the other preloads.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PreloadShare {
    /// This share of the initial stress acts, and nothing else.
    InitialStress(f64),
    /// The whole initial stress acts, and this share of the other preloads.
    Loads(f64),
}

/// A critical state that is passed while the preload is applied.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PreloadEvent {
    /// The kind of critical state.
    pub kind: PreloadEventKind,
    /// How far the preloading has come, to about 1e-3.
    pub share: PreloadShare,
    /// Whether the part has buckled out of axisymmetry before it gets here.
    pub buckled: bool,
}

/// The kind of a critical state.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum PreloadEventKind {
    /// A maximum or minimum of the load.
    LimitPoint,
    /// A bifurcation that the path goes straight through.
    Bifurcation,
    /// A bifurcation at which the path turns onto the stable branch.
    StableBranch,
}
