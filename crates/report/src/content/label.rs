//! The headings of columns and axes.

/// What a column or an axis measures, so that it can be shown in the reader's units.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Measure {
    Number,
    /// A fraction, shown in per cent.
    Percent,
    /// A dimension of a part, or a place on it.
    Length,
    /// How far it moves.
    Deflection,
    Area,
    Volume,
    Force,
    LineForce,
    Moment,
    LineMoment,
    Pressure,
    Stress,
    /// Length per pressure.
    Sensitivity,
    Angle,
    Frequency,
    /// A change of it.
    Temperature,
    Acceleration,
}

/// The heading of a column or an axis.
#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    /// The quantity.
    pub name: String,
    /// Its kind.
    pub measure: Measure,
}

impl<T: Into<String>> From<(T, Measure)> for Label {
    fn from((name, measure): (T, Measure)) -> Self {
        Self { name: name.into(), measure }
    }
}

/// A column of words or of numbers without a unit.
pub const fn plain(name: &str) -> (&str, Measure) {
    (name, Measure::Number)
}
