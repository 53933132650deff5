//! The scalar design quantities that a formula can estimate and a study can tabulate.

use crate::LoadKind;

/// A component of the normal stress in the wall.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StressComponent {
    /// The stress σ_s along the meridian.
    Meridional,
    /// The circumferential stress σ_θ.
    Hoop,
}

/// One face of the wall at one end of the meridian.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Corner {
    /// Whether the corner is at the start of the meridian, rather than at its end.
    pub is_at_start: bool,
    /// Whether the corner is on the left face, rather than on the right.
    pub is_left: bool,
}

/// Where a meridional or a hoop stress is evaluated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StressLocation {
    /// Wherever its magnitude is largest, the supports included.
    Anywhere,
    /// On one face at one end, with its sign.
    Corner(Corner),
    /// Wherever its magnitude is largest in a convolution of a U bellows, far from the supports.
    Convolution,
}

/// A scalar design quantity of a part.
///
/// A load with `Some` kind is the magnitude of that pressure or force. With `None` it is a load factor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// The axial stiffness d(force)/d(deflection), in N/mm.
    SpringRate,
    /// The magnitude of d(deflection)/d(pressure), in mm/MPa.
    Sensitivity,
    /// The area in mm² that converts a pressure into the equivalent axial force.
    EffectiveArea,
    /// The lowest natural frequency in Hz, of the given harmonic or else of all harmonics.
    Frequency(Option<usize>),
    /// The largest von Mises stress, in MPa.
    PeakStress,
    /// One component of the stress at a given location, in MPa.
    Stress(StressComponent, StressLocation),
    /// The snap-through load: the first maximum of the load along the path.
    SnapLoad(Option<LoadKind>),
    /// The load at the first loss of stability of any kind.
    BucklingLoad(Option<LoadKind>),
    /// The load at the first loss of stability, if the part then bows sideways as a column.
    SquirmLoad(Option<LoadKind>),
    /// The load at which the model stops describing the part.
    ModelLimit(Option<LoadKind>),
    /// The non-linearity of the load–deflection curve, in per cent of span.
    NonLinearity,
    /// The deflection in the last state of the path, in mm.
    Deflection,
    /// The load in the last state of the path.
    Load(Option<LoadKind>),
    /// The deflection that a plastic part keeps once it is unloaded, in mm.
    PermanentSet,
    /// The largest von Mises stress that a plastic part keeps once it is unloaded, in MPa.
    ResidualStress,
    /// The largest equivalent plastic strain at the end of the path.
    PlasticStrain,
    /// The load that leaves the permanent set which the case asks for.
    SetLoad(Option<LoadKind>),
}

impl Quantity {
    /// Lists one quantity for each [`Self::id`], with every load of the given kind.
    pub fn all(kind: Option<LoadKind>) -> [Self; 18] {
        [
            Self::SpringRate,
            Self::Sensitivity,
            Self::EffectiveArea,
            Self::Frequency(None),
            Self::PeakStress,
            Self::Stress(StressComponent::Meridional, StressLocation::Anywhere),
            Self::Stress(StressComponent::Hoop, StressLocation::Anywhere),
            Self::SnapLoad(kind),
            Self::BucklingLoad(kind),
            Self::SquirmLoad(kind),
            Self::ModelLimit(kind),
            Self::NonLinearity,
            Self::Deflection,
            Self::Load(kind),
            Self::PermanentSet,
            Self::ResidualStress,
            Self::PlasticStrain,
            Self::SetLoad(kind),
        ]
    }

    /// Returns the name of the quantity in files and JSON.
    pub fn id(self) -> &'static str {
        match self {
            Self::SpringRate => "spring-rate",
            Self::Sensitivity => "sensitivity",
            Self::EffectiveArea => "effective-area",
            Self::Frequency(_) => "frequency",
            Self::PeakStress => "peak-stress",
            Self::Stress(StressComponent::Meridional, _) => "meridional-stress",
            Self::Stress(StressComponent::Hoop, _) => "hoop-stress",
            Self::SnapLoad(_) => "snap-load",
            Self::BucklingLoad(_) => "buckling-load",
            Self::SquirmLoad(_) => "squirm-load",
            Self::ModelLimit(_) => "model-limit",
            Self::NonLinearity => "non-linearity",
            Self::Deflection => "deflection",
            Self::Load(_) => "load",
            Self::PermanentSet => "permanent-set",
            Self::ResidualStress => "residual-stress",
            Self::PlasticStrain => "plastic-strain",
            Self::SetLoad(_) => "set-load",
        }
    }

    /// Whether the quantity is a load at which the part loses stability, and so belongs to no particular state.
    pub fn is_critical(self) -> bool {
        matches!(self, Self::SnapLoad(_) | Self::BucklingLoad(_) | Self::SquirmLoad(_))
    }

    /// Whether only a plastic wall has the quantity.
    pub fn is_plastic(self) -> bool {
        matches!(self, Self::PermanentSet | Self::ResidualStress | Self::PlasticStrain | Self::SetLoad(_))
    }

    /// Whether the quantity has a meaning only in a loaded state, as a stress does.
    pub fn needs_a_state(self) -> bool {
        let is_at_rest =
            matches!(self, Self::SpringRate | Self::Sensitivity | Self::EffectiveArea | Self::Frequency(_));
        !is_at_rest && !self.is_critical()
    }
}
