//! The figures of a part that a formula can estimate, or a study tabulate.

use crate::LoadKind;

/// A direction of stress in the wall.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Component {
    /// σ_s.
    Meridional,
    /// σ_θ.
    Hoop,
}

/// One face of the wall at one end of the meridian.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Corner {
    /// At the start, and not at the end.
    pub is_at_start: bool,
    /// On the left face, and not on the right.
    pub is_left: bool,
}

/// Where a meridional or a hoop stress is taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StressPlace {
    /// Wherever its magnitude is largest, the supports included.
    Anywhere,
    /// On one face at one end, with its sign.
    Corner(Corner),
    /// Wherever its magnitude is largest in a convolution of a U bellows, far from the supports.
    Convolution,
}

/// A figure of a part. A load is a magnitude of the kind given, or else a load factor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// d(force)/d(deflection).
    SpringRate,
    /// The magnitude of d(deflection)/d(pressure).
    Sensitivity,
    /// The area on which pressure acts to give the same force.
    EffectiveArea,
    /// The lowest natural frequency: of one harmonic, or of all.
    Frequency(Option<usize>),
    /// The largest von Mises stress.
    PeakStress,
    /// One component of the stress, at some place.
    Stress(Component, StressPlace),
    /// The first maximum of the load.
    SnapLoad(Option<LoadKind>),
    /// The first loss of stability of any kind.
    BucklingLoad(Option<LoadKind>),
    /// The first loss of stability, if the part then bows sideways as a column.
    SquirmLoad(Option<LoadKind>),
    /// The load at which the model stops describing the part.
    ModelLimit(Option<LoadKind>),
    /// In per cent of span.
    NonLinearity,
    /// That of the last state.
    Deflection,
    /// That of the last state.
    Load(Option<LoadKind>),
}

impl Quantity {
    /// One of each, with its loads of one kind.
    pub fn all(kind: Option<LoadKind>) -> [Self; 14] {
        [
            Self::SpringRate,
            Self::Sensitivity,
            Self::EffectiveArea,
            Self::Frequency(None),
            Self::PeakStress,
            Self::Stress(Component::Meridional, StressPlace::Anywhere),
            Self::Stress(Component::Hoop, StressPlace::Anywhere),
            Self::SnapLoad(kind),
            Self::BucklingLoad(kind),
            Self::SquirmLoad(kind),
            Self::ModelLimit(kind),
            Self::NonLinearity,
            Self::Deflection,
            Self::Load(kind),
        ]
    }

    /// Its name in files and JSON.
    pub fn id(self) -> &'static str {
        match self {
            Self::SpringRate => "spring-rate",
            Self::Sensitivity => "sensitivity",
            Self::EffectiveArea => "effective-area",
            Self::Frequency(_) => "frequency",
            Self::PeakStress => "peak-stress",
            Self::Stress(Component::Meridional, _) => "meridional-stress",
            Self::Stress(Component::Hoop, _) => "hoop-stress",
            Self::SnapLoad(_) => "snap-load",
            Self::BucklingLoad(_) => "buckling-load",
            Self::SquirmLoad(_) => "squirm-load",
            Self::ModelLimit(_) => "model-limit",
            Self::NonLinearity => "non-linearity",
            Self::Deflection => "deflection",
            Self::Load(_) => "load",
        }
    }

    /// Whether it is a load at which the part loses stability, which belongs to no state.
    pub fn is_critical(self) -> bool {
        matches!(self, Self::SnapLoad(_) | Self::BucklingLoad(_) | Self::SquirmLoad(_))
    }

    /// Whether it means something only once the part is loaded.
    pub fn needs_a_state(self) -> bool {
        let is_at_rest =
            matches!(self, Self::SpringRate | Self::Sensitivity | Self::EffectiveArea | Self::Frequency(_));
        !is_at_rest && !self.is_critical()
    }
}
