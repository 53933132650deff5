//! The `[[figure]]` tables of the data files, which hold outside numbers, and the rows that they become.

use super::reference::{Origin, Reference, ReferenceKind};
use super::row::{Criterion, Row};
use axishell_fem::Solution;
use axishell_input::KeyError;
use axishell_input::units::Unit;
use serde::Deserialize;

/// One outside number, as a data file writes it.
#[derive(Debug, Clone, Deserialize)]
#[serde(untagged)]
enum Value {
    Number(f64),
    /// The digits as printed, so that the last one tells how the number was rounded.
    Rounded(String),
    /// Two numbers, of which the source allows either.
    Either([f64; 2]),
}

impl Value {
    /// The number with which to compare `computed`. `None` if a string is not a number.
    fn number(&self, computed: Option<f64>) -> Option<f64> {
        match *self {
            Self::Number(number) => Some(number),
            Self::Rounded(ref text) => text.parse().ok(),
            Self::Either([first, second]) => Some(if computed == Some(second) { second } else { first }),
        }
    }

    /// Half a unit of the last printed digit, relative to the number. `None` unless the digits are given.
    fn relative_rounding(&self) -> Option<f64> {
        let Self::Rounded(text) = self else { return None };
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
        let last_place = exponent.parse::<i32>().ok()? - decimals;
        Some(0.5 * 10.0_f64.powi(last_place) / text.parse::<f64>().ok()?.abs())
    }
}

/// One or more outside numbers of one quantity and one source: a `[[figure]]` table of a data file.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct ReferenceValues {
    /// In a case file, the path into the case's result, with `#` for each value's index. In a paper's file, the id
    /// under which the chapter records its recomputed values.
    pub(crate) quantity: String,
    /// The point [r, z] in mm, for a result along the meridian.
    pub(crate) at: Option<[f64; 2]>,
    /// The name of the rows, with `#` for each value's number.
    pub(crate) label: String,
    /// The number for which the first value stands, in both the path and the label.
    first: Option<usize>,
    values: Vec<Value>,
    /// The unit of the values, if it is not mm, N or MPa.
    unit: Option<String>,
    pub(crate) kind: ReferenceKind,
    source: String,
    /// For a computed value, the relative difference within which `cargo xtask references` must reproduce it.
    /// If absent, the rounding of the value.
    accuracy: Option<f64>,
    /// The relative tolerance of the checks. If absent, the rounding of the value.
    tolerance: Option<f64>,
    /// Why the tolerance is what it is. A tolerance without a reason is refused.
    reason: Option<String>,
    /// Set for values that we do not reproduce to their last digit. They are assessed, not checked.
    #[serde(default)]
    pub(crate) differs: bool,
}

impl ReferenceValues {
    /// The values as numbers, in the unit in which they are written.
    pub(crate) fn numbers(&self) -> Vec<f64> {
        self.values.iter().filter_map(|value| value.number(None)).collect()
    }

    /// The path into a case's result of the number that corresponds to the value at `index`.
    pub(crate) fn result_path(&self, index: usize) -> String {
        self.quantity.replace('#', &(index + self.first.unwrap_or(0)).to_string())
    }

    /// Pairs published load factors with the deflections of `solution`, as the legend and the points of a curve.
    /// `None` if the values are anything else.
    pub(crate) fn published_curve(&self, solution: &Solution) -> Option<(String, Vec<[f64; 2]>)> {
        let are_load_factors = self.quantity == "fem.points[#].load_factor" && self.unit.is_none();
        if self.kind != ReferenceKind::Published || !are_load_factors {
            return None;
        }

        let pairs = solution.points.iter().skip(self.first.unwrap_or(0)).zip(&self.values);
        let points = pairs.filter_map(|(point, value)| Some([point.deflection, value.number(None)?]));
        Some((self.kind.name().into(), points.collect()))
    }

    /// Makes a reference of one of the numbers. The source of a computed number names the program that made it.
    fn reference(&self, number: f64) -> Reference {
        let reference = Reference::new(number, self.kind, &self.source);
        match self.kind {
            ReferenceKind::Computed if self.source.contains("CalculiX") => reference.with_origin(Origin::AnotherCode),
            ReferenceKind::Computed if self.source.contains("generators/") => {
                reference.with_origin(Origin::IndependentProgram)
            }
            _ => reference,
        }
    }

    /// Makes a row for each value. `computed_at` gives our number for a value's index, in mm, N and MPa.
    pub(crate) fn rows(&self, computed_at: impl Fn(usize) -> Option<f64>) -> Result<Vec<Row>, KeyError> {
        if self.accuracy.zip(self.tolerance).is_some_and(|(accuracy, tolerance)| accuracy > tolerance) {
            let problem = format!("`{}` is less accurate than the tolerance of its check", self.label);
            return Err(KeyError::new("", problem, "compute it more accurately"));
        }

        if self.values.is_empty() {
            return Err(KeyError::new(
                "",
                format!("`{}` has no values", self.label),
                "give at least one, or remove it",
            ));
        }

        let unit_size = match &self.unit {
            Some(unit) => Unit::parse(unit).map_err(|error| KeyError::new("", error, "correct the unit"))?.factor,
            None => 1.0,
        };
        let row = |index: usize| self.row(index, computed_at(index).map(|computed| computed / unit_size));

        let rows: Vec<Row> = (0..self.values.len()).map(row).collect::<Option<_>>().ok_or_else(|| {
            let remedy = "give a tolerance with its reason, or write each value as a string of its printed digits";
            KeyError::new("", format!("`{}` has no tolerance", self.label), remedy)
        })?;
        if rows.iter().any(can_hardly_fail) {
            let problem = format!("`{}` has a tolerance of 100% or more", self.label);
            return Err(KeyError::new("", problem, "give `tolerance` as a fraction of the value, such as 0.02 for 2%"));
        }
        Ok(rows)
    }

    /// Compares `computed`, in the unit of the values, with the value at `index`. `None` if that has no tolerance.
    fn row(&self, index: usize, computed: Option<f64>) -> Option<Row> {
        let value = &self.values[index];
        let reference = self.reference(value.number(computed)?);

        let mut label = self.label.replace('#', &(index + self.first.unwrap_or(1)).to_string());
        if let Some(unit) = &self.unit {
            label += &format!(" [{unit}]");
        }

        if self.differs {
            return Some(Row::assessment(label, Some(reference), computed));
        }
        let (tolerance, reason) = match self.tolerance {
            Some(tolerance) => (tolerance, self.reason.as_deref()?),
            None => (value.relative_rounding()?, "the rounding of the figure"),
        };
        Some(Row::check(label, reference, computed, tolerance, reason))
    }
}

/// Whether a check allows an error as large as its reference. Beside a reference of zero, the tolerance is absolute.
fn can_hardly_fail(row: &Row) -> bool {
    let is_relative = row.reference.as_ref().is_some_and(|reference| reference.value != 0.0);
    matches!(row.criterion, Criterion::Check { tolerance, .. } if tolerance.is_infinite() || (is_relative && tolerance >= 1.0))
}
