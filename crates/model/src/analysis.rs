//! What to compute: the theory, the accuracy and where to stop.

/// The kinematics of the shell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Theory {
    /// Reissner's equations for rotations of any size.
    #[default]
    FiniteRotation,
    /// Marguerre's and von Kármán's equations.
    Shallow,
    /// Reissner's equations, linearised.
    Linear,
}

impl Theory {
    /// The name in case files.
    pub fn name(self) -> &'static str {
        match self {
            Self::FiniteRotation => "finite-rotation",
            Self::Shallow => "shallow",
            Self::Linear => "linear",
        }
    }
}

/// Which states of the path are wanted.
#[derive(Debug, Clone, PartialEq)]
pub enum Stop {
    /// The first state with each of these deflections.
    Deflections(Vec<f64>),
    /// The first state with each of these load factors.
    LoadFactors(Vec<f64>),
    /// The whole path until the deflection first reaches this value.
    TraceToDeflection(f64),
    /// The whole path until this many maxima and minima of the load have been passed.
    TraceToLimitPoint(usize),
    /// The whole path until it first snaps, branches or buckles.
    TraceToInstability,
}

impl Stop {
    /// Whether it asks for the whole path, not for chosen states.
    pub fn is_trace(&self) -> bool {
        !matches!(self, Self::Deflections(_) | Self::LoadFactors(_))
    }
}

/// What to compute.
#[derive(Debug, Clone, PartialEq)]
pub struct Analysis {
    /// The kinematics.
    pub theory: Theory,
    /// Whether the wall deforms in transverse shear, with shear factor 5/6.
    pub transverse_shear: bool,
    /// The relative discretisation error to reach.
    pub tolerance: f64,
    /// Whether to search for buckling out of axisymmetry, where the case allows it.
    pub buckling: bool,
    /// Whether to locate where the model stops describing the part. A case file always does.
    pub model_limit: bool,
    /// How many natural frequencies to find about each state.
    pub frequencies: usize,
    /// The one harmonic among which to find them, if not among all.
    pub only_harmonic: Option<usize>,
    /// Where to stop.
    pub stop: Stop,
}

impl Analysis {
    /// The relative error to reach in a stress, and in a load at which a stress reaches a bound. Stresses converge
    /// at half the order of loads, so this is the square root of the tolerance.
    pub fn stress_tolerance(&self) -> f64 {
        self.tolerance.sqrt()
    }
}
