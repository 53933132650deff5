//! Why a path could not be finished.

/// The reason why the solver stopped early.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// No step converged, however short.
    #[error("Newton's iteration does not converge, even with the smallest step")]
    Stalled,
    /// The wall stretched or shortened beyond anything that a shell theory describes.
    #[error("the target is unreachable: the strain in the wall exceeds 100% first")]
    Strain,
    /// The deformed meridian reached r = 0.
    #[error("the target is unreachable: the deformed meridian passes through the axis first")]
    ReachesAxis,
    /// The loads displace nothing, or nothing that is asked for.
    #[error("the target is unreachable: the loads do not move the part towards it")]
    Idle,
    /// The continuation kept landing on a closed branch that passes too near the true one.
    #[error("the path cannot be distinguished from a nearby closed branch, even with the smallest step")]
    Lost,
    /// The path came back to rest without meeting the target.
    #[error("the target is unreachable: the path from rest is a closed loop that does not pass through the target")]
    Closed,
    /// The path wound on and on.
    #[error("the path is too long to follow to the target")]
    TooLong,
    /// Refinement stopped paying, through a singularity or rounding.
    #[error("the tolerance cannot be met: the estimated error stays at {0:.1e}")]
    Tolerance(f64),
    /// The mesh would outgrow memory.
    #[error("the mesh would need more than {0} elements")]
    MeshLimit(usize),
    /// The eigenvalue iteration did not converge, or its mesh would outgrow memory.
    #[error("the natural frequencies cannot be found: the iteration fails, or the required mesh is too large")]
    Frequencies,
    /// Never returned. It stays so that programs which match on it still compile.
    #[error("the part loses stability at {0}, and with cross waves the path is not followed beyond it")]
    NotFollowed(&'static str),
    /// The matrices of a part with cross waves would outgrow memory.
    #[error("the part has too many concentric waves to be solved with cross waves")]
    TooManyWaves,
    /// The first critical load was asked for, and cannot be given for this reason.
    #[error("the critical load cannot be determined: {0}")]
    NoCriticalLoad(String),
    /// A permanent set is asked of an elastic wall.
    #[error("the target is unreachable: an elastic wall takes no permanent set")]
    NoSet,
    /// The permanent set jumps over the value that is asked for.
    #[error("the target is unreachable: the part snaps, and its permanent set jumps past the value asked for")]
    SetJumps,
    /// The caller cancelled the computation through its progress handle.
    #[error("the computation was cancelled")]
    Cancelled,
}

impl Failure {
    /// Whether it is a fact about the part, that no state on its path meets the target, rather than a
    /// shortcoming of the solver.
    pub fn is_unreachable(&self) -> bool {
        matches!(self, Self::Strain | Self::ReachesAxis | Self::Idle | Self::Closed | Self::NoSet | Self::SetJumps)
    }
}
