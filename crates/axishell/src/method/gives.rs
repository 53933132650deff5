//! What a user's method gives.

use axishell_input::InputError;
use axishell_model::LoadKind;
use axishell_model::formula;
use axishell_model::quantity::{self, Corner, Quantity, StressComponent};
use std::str::FromStr;

/// What a method's prediction is a value of, in mm, N, MPa and Hz.
///
/// The first three give the load–deflection curve, and appear among a comparison's `methods`. The others appear among
/// its `estimates`. It parses from the names that a formula file's `gives` takes, such as `spring-rate`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gives {
    /// The pressure, from the state's deflection alone.
    Pressure,
    /// The axial force, from the state's deflection alone.
    Force,
    /// The deflection, from the state's loads alone. axishell inverts it by a search over all magnitudes of the load.
    Deflection,
    /// d(force)/d(deflection).
    SpringRate,
    /// The magnitude of d(deflection)/d(pressure).
    Sensitivity,
    /// The area on which the pressure acts to give the same force.
    EffectiveArea,
    /// The lowest natural frequency of one circumferential harmonic, or with `None` of all.
    Frequency(Option<usize>),
    /// The largest von Mises stress.
    PeakStress,
    /// The meridional stress at some place.
    MeridionalStress(StressLocation),
    /// The hoop stress at some place.
    HoopStress(StressLocation),
    /// The magnitude of the pressure at its first maximum.
    SnapPressure,
    /// The magnitude of the force at its first maximum.
    SnapForce,
    /// The magnitude of the pressure at the first loss of stability of any kind.
    BucklingPressure,
    /// The magnitude of the force at the first loss of stability of any kind.
    BucklingForce,
    /// The magnitude of the pressure at which the part bows sideways as a column.
    SquirmPressure,
    /// The magnitude of the force at which the part bows sideways as a column.
    SquirmForce,
}

/// Where a meridional or a hoop stress is taken. Left and right are seen along the meridian, from its start.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum StressLocation {
    /// Wherever its magnitude is largest, the supports included.
    Anywhere,
    /// Wherever its magnitude is largest in a convolution of a U bellows, far from the supports.
    Convolution,
    /// On the left face at the meridian's start.
    StartLeft,
    /// On the right face at the meridian's start.
    StartRight,
    /// On the left face at the meridian's end.
    EndLeft,
    /// On the right face at the meridian's end.
    EndRight,
}

const NAMES: [(&str, Gives); 16] = [
    ("pressure", Gives::Pressure),
    ("force", Gives::Force),
    ("deflection", Gives::Deflection),
    ("spring-rate", Gives::SpringRate),
    ("sensitivity", Gives::Sensitivity),
    ("effective-area", Gives::EffectiveArea),
    ("frequency", Gives::Frequency(None)),
    ("peak-stress", Gives::PeakStress),
    ("meridional-stress", Gives::MeridionalStress(StressLocation::Anywhere)),
    ("hoop-stress", Gives::HoopStress(StressLocation::Anywhere)),
    ("snap-pressure", Gives::SnapPressure),
    ("snap-force", Gives::SnapForce),
    ("buckling-pressure", Gives::BucklingPressure),
    ("buckling-force", Gives::BucklingForce),
    ("squirm-pressure", Gives::SquirmPressure),
    ("squirm-force", Gives::SquirmForce),
];

impl FromStr for Gives {
    type Err = InputError;

    /// A critical load must be named with its kind, as in `snap-pressure`, because code has no dimensions to tell it by.
    fn from_str(name: &str) -> Result<Self, InputError> {
        let plain = name.trim().to_lowercase().replace(['_', ' '], "-");
        NAMES.iter().find(|(known, _)| *known == plain).map(|(_, gives)| *gives).ok_or_else(|| {
            let choices = NAMES.map(|(known, _)| known).join(", ");
            InputError::new("gives", format!("unknown choice `{name}`"), format!("choose from: {choices}"))
        })
    }
}

impl Gives {
    pub(super) fn to_model(self) -> formula::FormulaOutput {
        let quantity = match self {
            Self::Pressure => return formula::FormulaOutput::Load(LoadKind::Pressure),
            Self::Force => return formula::FormulaOutput::Load(LoadKind::Force),
            Self::Deflection => return formula::FormulaOutput::Deflection,
            Self::SpringRate => Quantity::SpringRate,
            Self::Sensitivity => Quantity::Sensitivity,
            Self::EffectiveArea => Quantity::EffectiveArea,
            Self::Frequency(harmonic) => Quantity::Frequency(harmonic),
            Self::PeakStress => Quantity::PeakStress,
            Self::MeridionalStress(place) => Quantity::Stress(StressComponent::Meridional, place.to_model()),
            Self::HoopStress(place) => Quantity::Stress(StressComponent::Hoop, place.to_model()),
            Self::SnapPressure => Quantity::SnapLoad(Some(LoadKind::Pressure)),
            Self::SnapForce => Quantity::SnapLoad(Some(LoadKind::Force)),
            Self::BucklingPressure => Quantity::BucklingLoad(Some(LoadKind::Pressure)),
            Self::BucklingForce => Quantity::BucklingLoad(Some(LoadKind::Force)),
            Self::SquirmPressure => Quantity::SquirmLoad(Some(LoadKind::Pressure)),
            Self::SquirmForce => Quantity::SquirmLoad(Some(LoadKind::Force)),
        };
        formula::FormulaOutput::Estimate(quantity)
    }
}

impl StressLocation {
    fn to_model(self) -> quantity::StressLocation {
        match self {
            Self::Anywhere => quantity::StressLocation::Anywhere,
            Self::Convolution => quantity::StressLocation::Convolution,
            corner => quantity::StressLocation::Corner(Corner {
                is_at_start: matches!(corner, Self::StartLeft | Self::StartRight),
                is_left: matches!(corner, Self::StartLeft | Self::EndLeft),
            }),
        }
    }
}
