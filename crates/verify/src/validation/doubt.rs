//! What stands in the way of a comparison, or qualifies it.

use axishell_fem::ModelLimit;
use axishell_model::LoadKind;

/// Why readings cannot be compared with a case.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mismatch {
    /// The case does not have the load that was measured.
    NoSuchLoad(LoadKind),
    /// Every deflection is the same.
    Undeflected,
    /// The place of the gauge is not on the part.
    NoSuchPlace,
    /// The part passes the gauge's radius more than once.
    AmbiguousPlace,
    /// A gauge is placed on a part with cross waves.
    OffCentre,
    /// The load does not move the place of the gauge.
    PlaceIsHeld,
    /// The gauge is far from zero at no load.
    NotZeroed(Offset),
    /// A tare is asked for, and no reading is at no load.
    NothingToTare,
    /// Frequencies need a density, and a wall that is not smeared.
    NoModes,
}

/// A reading of the unloaded part that is not what the model has at rest.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Offset {
    /// Its line in the file.
    pub line: usize,
    /// As measured.
    pub load: f64,
    /// As measured.
    pub deflection: f64,
    /// The model's deflection there.
    pub rest: f64,
}

/// What the user should know of a comparison.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Doubt {
    /// So many readings are at rest, where there is no error to give.
    AtRest(usize),
    /// So many are too near zero for their relative error to mean anything.
    NearZero(usize),
    /// So many come before the one taken as zero, at no load.
    Approach(usize),
    /// A long log is sampled: so many of so many.
    Thinned(usize, usize),
    /// The sign of the load or of the deflection was turned, unasked.
    Turned,
    /// The readings load the part the other way from the case.
    AgainstTheLoad,
    /// The reading at no load is not at rest.
    NotZeroed(Offset),
    /// The readings look as if all were off by this deflection.
    SeemsOffset(f64),
    /// The preload alone gives this deflection, and no reading shows whether the gauge counts it.
    Preloaded(f64),
    /// The reading taken as zero has this load.
    TaredUnderLoad(f64),
    /// A tare is asked for, but the reading on this line is loaded, and the curve is the model's without one.
    NothingTared(usize),
    /// So many readings lie beyond this limit.
    BeyondTheModel(usize, ModelLimit),
    /// The search for the model's limit failed beyond this deflection, so readings may lie past the limit unnoticed.
    LimitUndetermined(f64),
    /// The table does not say which mode each frequency is, so they are paired in rising order.
    PairedInOrder,
}
