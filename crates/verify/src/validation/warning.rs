//! What prevents a comparison with measurements, and what qualifies one.

use axishell_fem::ModelLimit;
use axishell_model::LoadKind;

/// Why readings cannot be compared with a case.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ValidationError {
    /// The case does not have the kind of load that was measured.
    NoSuchLoad(LoadKind),
    /// Every deflection is zero.
    Undeflected,
    /// The gauge's position is not on the part.
    GaugeOffThePart,
    /// The gauge is placed by its radius, and the part passes that radius at several heights.
    AmbiguousGauge,
    /// The gauge is placed away from the centre of a part with cross waves.
    GaugeWithCrossWaves,
    /// The load does not move the gauge's position.
    GaugeDoesNotMove,
    /// The gauge reads far from zero at no load.
    NotZeroed(ZeroOffset),
    /// A tare is asked for, and no reading is at no load.
    NothingToTare,
    /// The table has frequencies that the model cannot give for this case.
    NoFrequencies,
}

/// A reading of the unloaded part that differs from the model's state at rest.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ZeroOffset {
    /// The reading's line in the file.
    pub line: usize,
    /// The load as measured, in MPa or N.
    pub load: f64,
    /// The deflection as measured, in mm.
    pub deflection: f64,
    /// The model's deflection at rest, in mm. It is not zero if a preload acts.
    pub rest_deflection: f64,
}

/// Something that the user should know about a comparison with measurements.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ValidationWarning {
    /// So many readings are left out because they are at zero deflection, where there is no error to give.
    AtRest(usize),
    /// So many readings are too near zero for their relative error to mean anything.
    NearZero(usize),
    /// So many readings are left out because they come before the load begins.
    BeforeContact(usize),
    /// Only a sample of a long log is compared.
    Sampled {
        /// The number of readings that are compared.
        kept: usize,
        /// The number of readings in the log.
        total: usize,
    },
    /// The sign of the load or of the deflection was reversed, though the user did not ask for that.
    SignReversed,
    /// The readings load the part in the opposite direction to the case, and are compared so.
    AgainstTheLoad,
    /// The reading at no load is not at rest.
    NotZeroed(ZeroOffset),
    /// The readings look as if all were shifted by this deflection, in mm.
    SeemsOffset(f64),
    /// The preload alone gives this deflection in mm, and no reading shows whether the gauge counts it.
    Preloaded(f64),
    /// The reading that is taken as zero has this load, in MPa or N.
    TaredUnderLoad(f64),
    /// A tare is asked for, but the reading on this line is loaded, and the curve has the model's shape without a tare.
    NothingTared(usize),
    /// So many readings lie beyond this limit of the model.
    BeyondTheModel(usize, ModelLimit),
    /// The search for the model's limit failed beyond this deflection in mm, so readings may lie past the limit.
    LimitUndetermined(f64),
    /// With one toleranced input changed, the model misses some readings, whose uncertainty is therefore unknown.
    UncertaintyUndetermined {
        /// The name of the input.
        input: &'static str,
        /// The number of readings that are affected.
        readings: usize,
    },
    /// The table does not say which mode each frequency belongs to, so they are paired in rising order.
    PairedInOrder,
}
