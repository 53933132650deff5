//! The figures of a part that a formula can estimate, or a study tabulate.

use crate::measured::LoadKind;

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
    /// One component: its largest magnitude, or its signed value at a corner.
    Stress(Component, Option<Corner>),
    /// The first maximum of the load.
    SnapLoad(Option<LoadKind>),
    /// The first loss of stability of any kind.
    BucklingLoad(Option<LoadKind>),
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
    pub fn all(kind: Option<LoadKind>) -> [Self; 13] {
        [
            Self::SpringRate,
            Self::Sensitivity,
            Self::EffectiveArea,
            Self::Frequency(None),
            Self::PeakStress,
            Self::Stress(Component::Meridional, None),
            Self::Stress(Component::Hoop, None),
            Self::SnapLoad(kind),
            Self::BucklingLoad(kind),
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
            Self::ModelLimit(_) => "model-limit",
            Self::NonLinearity => "non-linearity",
            Self::Deflection => "deflection",
            Self::Load(_) => "load",
        }
    }

    /// Whether it is a load at which the part loses stability, which belongs to no state.
    pub fn is_critical(self) -> bool {
        matches!(self, Self::SnapLoad(_) | Self::BucklingLoad(_))
    }

    /// Whether it means something only once the part is loaded.
    pub fn needs_a_state(self) -> bool {
        let is_at_rest =
            matches!(self, Self::SpringRate | Self::Sensitivity | Self::EffectiveArea | Self::Frequency(_));
        !is_at_rest && !self.is_critical()
    }
}
