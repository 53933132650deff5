//! The settings of an analysis: the shell theory, the accuracy, and how far to follow the equilibrium path.

/// The kinematic theory of the shell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Theory {
    /// Reissner's equations for rotations of any size.
    #[default]
    FiniteRotation,
    /// The shallow-shell equations of Marguerre and von Kármán.
    Shallow,
    /// Reissner's equations, linearised.
    Linear,
}

impl Theory {
    /// Returns the name of the theory in case files.
    pub fn name(self) -> &'static str {
        match self {
            Self::FiniteRotation => "finite-rotation",
            Self::Shallow => "shallow",
            Self::Linear => "linear",
        }
    }
}

/// One stop of a load history.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum HistoryStop {
    /// The load is raised or lowered until the load factor has this value.
    LoadFactor(f64),
    /// The part is moved until its deflection has this value, in mm.
    Deflection(f64),
}

/// How far to follow the equilibrium path, and which of its states to report.
#[derive(Debug, Clone, PartialEq)]
pub enum PathControl {
    /// Report the first state that reaches each of these deflections, in mm.
    Deflections(Vec<f64>),
    /// Report the first state that reaches each of these load factors.
    LoadFactors(Vec<f64>),
    /// Report the whole path, until the deflection first reaches this value in mm.
    TraceToDeflection(f64),
    /// Report the whole path, until it has passed this many limit points (maxima and minima of the load).
    TraceToLimitPoint(usize),
    /// Report the whole path, until the shell first snaps through, branches or buckles.
    TraceToInstability,
    /// Take the part to each stop in turn, and report its state at each.
    History(Vec<HistoryStop>),
    /// Load a plastic part until unloading would leave this deflection, in mm. Report that state, and the unloaded one.
    PermanentSet(f64),
}

impl PathControl {
    /// Whether the whole path is reported, rather than a list of states.
    pub fn is_trace(&self) -> bool {
        self.listed_states().is_none()
    }

    /// Counts the states that are asked for; `None` if the whole path is reported.
    pub fn listed_states(&self) -> Option<usize> {
        match self {
            Self::Deflections(values) | Self::LoadFactors(values) => Some(values.len()),
            Self::History(stops) => Some(stops.len()),
            Self::PermanentSet(_) => Some(2),
            Self::TraceToDeflection(_) | Self::TraceToLimitPoint(_) | Self::TraceToInstability => None,
        }
    }
}

/// The settings that say what to compute for a case, and how accurately.
#[derive(Debug, Clone, PartialEq)]
pub struct Analysis {
    /// The kinematic theory of the shell.
    pub theory: Theory,
    /// Whether the wall deforms in transverse shear, with a shear correction factor of 5/6.
    pub transverse_shear: bool,
    /// The relative discretisation error to which the mesh is refined.
    pub tolerance: f64,
    /// Whether to search for non-axisymmetric buckling, where the case allows it.
    pub buckling: bool,
    /// Whether to locate the load at which the model stops describing the part. It is always set in a case from a file.
    pub model_limit: bool,
    /// How many natural frequencies to find about each state.
    pub frequencies: usize,
    /// The circumferential wave number to which the frequencies are restricted, or `None` for all.
    pub only_harmonic: Option<usize>,
    /// How far to follow the equilibrium path, and which states to report.
    pub stop: PathControl,
}

impl Analysis {
    /// The relative discretisation error that an elastic shell of revolution reaches unless its case sets another.
    pub const ELASTIC_TOLERANCE: f64 = 1e-6;
    /// The same for a plastic wall, whose solution is not smooth, and so converges far more slowly.
    pub const PLASTIC_TOLERANCE: f64 = 1e-3;

    /// Returns the relative error to reach in a stress, and in a load at which a stress reaches a bound.
    ///
    /// Stresses converge at half the order of loads, so this is the square root of the tolerance.
    pub fn stress_tolerance(&self) -> f64 {
        self.tolerance.sqrt()
    }
}
