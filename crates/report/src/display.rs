//! The units in which tables and figures are shown.

use crate::content::{Cell, Label, Measure};
use crate::printable;
use axishell_input::units::{Dimension, KGF, Unit};
use axishell_model::significant;

/// A unit's name, and its size in the base unit.
type Named = (String, f64);

/// The reader's choice of units. Those of areas, moments and the like follow from it.
#[derive(Debug, Clone, PartialEq)]
pub struct DisplayUnits {
    length: Named,
    deflection: Named,
    force: Named,
    pressure: Named,
    stress: Named,
}

impl Default for DisplayUnits {
    fn default() -> Self {
        let base = |name: &str| (name.to_string(), 1.0);
        Self {
            length: base("mm"),
            deflection: base("mm"),
            force: base("N"),
            pressure: base("MPa"),
            stress: base("MPa"),
        }
    }
}

impl DisplayUnits {
    /// From units in any order. The first of pressure also serves for stress, unless there is a second.
    /// The first of length serves for dimensions too, unless there is a second, or it is finer than a millimetre.
    pub fn parse(names: &[String]) -> Result<Self, String> {
        let mut units = Self::default();
        let (mut has_pressure, mut has_deflection) = (false, false);
        for name in names {
            let unit = Unit::parse(name)?;
            let named = (name.trim().to_string(), unit.factor);
            match unit.dimension {
                Dimension::LENGTH if std::mem::replace(&mut has_deflection, true) => units.length = named,
                Dimension::LENGTH if unit.factor < 1.0 => units.deflection = named,
                Dimension::LENGTH => (units.deflection, units.length) = (named.clone(), named),
                Dimension::FORCE => units.force = named,
                Dimension::STRESS if std::mem::replace(&mut has_pressure, true) => units.stress = named,
                Dimension::STRESS => (units.pressure, units.stress) = (named.clone(), named),
                _ => return Err(format!("`{name}` is not a unit of length, force or pressure")),
            }
        }
        Ok(units)
    }

    fn of(&self, measure: Measure) -> Named {
        let ((l, length), (f, force), (p, pressure)) = (&self.length, &self.force, &self.pressure);
        let (w, deflection) = &self.deflection;
        match measure {
            Measure::Number => (String::new(), 1.0),
            Measure::Percent => ("%".into(), 0.01),
            Measure::Angle => ("deg".into(), 1.0),
            Measure::Frequency => ("Hz".into(), 1.0),
            Measure::Temperature => ("K".into(), 1.0),
            Measure::Acceleration => ("g".into(), 1e3 * KGF),
            Measure::Length => self.length.clone(),
            Measure::Deflection => self.deflection.clone(),
            Measure::Area => (format!("{l}²"), length.powi(2)),
            Measure::Volume => (format!("{l}³"), length.powi(3)),
            Measure::Force => self.force.clone(),
            Measure::LineForce => (format!("{f}/{l}"), force / length),
            Measure::Moment => (format!("{f}·{l}"), force * length),
            Measure::LineMoment => (format!("{f}·{l}/{l}"), *force),
            Measure::Pressure => self.pressure.clone(),
            Measure::Stress => self.stress.clone(),
            Measure::Sensitivity if p.contains('/') => (format!("{w}/({p})"), deflection / pressure),
            Measure::Sensitivity => (format!("{w}/{p}"), deflection / pressure),
        }
    }

    /// A value with its unit, for a sentence.
    pub(crate) fn quantity(&self, value: f64, measure: Measure) -> String {
        self.to_digits(value, measure, 3)
    }

    /// The same to so many digits.
    pub fn to_digits(&self, value: f64, measure: Measure, digits: usize) -> String {
        let (name, factor) = self.of(measure);
        format!("{} {name}", significant(value / factor, digits))
    }

    /// The name of a label's unit; empty if it has none.
    pub(crate) fn name(&self, label: &Label) -> String {
        self.of(label.measure).0
    }

    /// What a value in the base units is divided by.
    pub(crate) fn factor(&self, label: &Label) -> f64 {
        self.of(label.measure).1
    }

    /// `name [unit]`.
    pub(crate) fn heading(&self, label: &Label) -> String {
        let (name, unit) = (printable(&label.name), self.name(label));
        if unit.is_empty() { name } else { format!("{name} [{unit}]") }
    }

    /// A cell as a reader sees it.
    pub(crate) fn show(&self, cell: &Cell, column: &Label) -> String {
        match cell {
            Cell::Empty => "–".into(),
            Cell::Number(value, digits) => significant(value / self.factor(column), *digits),
            Cell::Text(text) | Cell::Page(text) => printable(text),
            Cell::Verdict(word, _) => (*word).into(),
        }
    }
}

/// Whether a column holds numbers, and so is set flush right.
pub(crate) fn is_numeric(rows: &[Vec<Cell>], column: usize) -> bool {
    rows.iter().all(|row| matches!(row[column], Cell::Number(..) | Cell::Empty))
}
