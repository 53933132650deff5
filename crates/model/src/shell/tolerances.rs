//! Manufacturing tolerances, from which the uncertainty of a prediction follows.

/// The half-width of a tolerance band, in the form in which the case states it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tolerance {
    /// A fraction of the nominal value.
    Relative(f64),
    /// A limit in the unit of the quantity: mm or MPa.
    Absolute(f64),
}

/// The manufacturing tolerances that a case states. An input without one is taken as exact.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Tolerances {
    /// The tolerance on the wall thickness.
    pub thickness: Option<Tolerance>,
    /// The tolerance on the depth of the profile.
    pub depth: Option<Tolerance>,
    /// The tolerance on Young's modulus.
    pub youngs_modulus: Option<Tolerance>,
}
