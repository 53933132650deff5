//! Outside figures as data files give them, and the rows that they become.

use crate::row::{Kind, Origin, Reference, Row};
use axishell_fem::Solution;
use axishell_input::units::Unit;
use axishell_input::{Document, Fault, InputError};
use axishell_model::{Source, significant};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A number; a string whose last digit says how it was rounded; or two numbers, of which the source allows either.
#[derive(Debug, Clone, Deserialize)]
#[serde(untagged)]
enum Value {
    Number(f64),
    Rounded(String),
    Either([f64; 2]),
}

impl Value {
    /// The number to compare `ours` with, and half a unit of its last digit as a fraction of it.
    fn read(&self, ours: Option<f64>) -> Option<(f64, Option<f64>)> {
        match self {
            Self::Either([first, second]) => Some((if ours == Some(*second) { *second } else { *first }, None)),
            Self::Number(number) => Some((*number, None)),
            Self::Rounded(text) => {
                let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
                let place = exponent.parse::<i32>().ok()?
                    - digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
                let number: f64 = text.parse().ok()?;
                Some((number, Some(0.5 * 10.0_f64.powi(place) / number.abs())))
            }
        }
    }
}

/// One or more outside numbers of one origin.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Figure {
    /// For a case, the path into its result, with `#` for each value's index; for a paper, an id.
    pub(crate) quantity: String,
    /// For a result along the meridian, the place [r, z].
    pub(crate) at: Option<[f64; 2]>,
    /// What it is, with `#` for each value's number.
    label: String,
    /// The number for which the first value stands, in both the path and the label.
    first: Option<usize>,
    values: Vec<Value>,
    /// The unit of the values, if it is not mm, N or MPa.
    unit: Option<String>,
    kind: Kind,
    source: String,
    /// For a computed figure, the relative difference within which `cargo xtask references` must reproduce it.
    /// If absent, the rounding of the value.
    accuracy: Option<f64>,
    /// Relative. If absent, the rounding of the value.
    tolerance: Option<f64>,
    reason: Option<String>,
    /// Set for a figure that we do not reproduce to its last digit. It is assessed, not checked.
    #[serde(default)]
    differs: bool,
}

impl Figure {
    /// The path of one value in a result.
    pub(crate) fn path(&self, index: usize) -> String {
        self.quantity.replace('#', &(index + self.first.unwrap_or(0)).to_string())
    }

    /// The legend and the points of a published curve of load against the case's deflections.
    pub(crate) fn on_the_path(&self, solution: &Solution) -> Option<(String, Vec<[f64; 2]>)> {
        let is_curve =
            self.kind == Kind::Published && self.quantity == "fem.points[#].load_factor" && self.unit.is_none();
        let pairs = solution.points.iter().skip(self.first.unwrap_or(0)).zip(&self.values);
        let points = pairs.filter_map(|(point, value)| Some([point.deflection, value.read(None)?.0]));
        is_curve.then(|| (self.kind.name().into(), points.collect()))
    }

    /// One of its numbers, with its origin. The source of a computed figure names the program that made it.
    fn reference(&self, number: f64) -> Reference {
        let reference = Reference::new(number, self.kind, &self.source);
        match self.kind {
            Kind::Computed if self.source.contains("CalculiX") => reference.produced_by(Origin::AnotherCode),
            Kind::Computed if self.source.contains("generators/") => reference.produced_by(Origin::IndependentProgram),
            _ => reference,
        }
    }

    /// A row for each value; `computed` gives our value for its index.
    pub(crate) fn rows(&self, computed: impl Fn(usize) -> Option<f64>) -> Result<Vec<Row>, Fault> {
        if self.accuracy.zip(self.tolerance).is_some_and(|(accuracy, tolerance)| accuracy > tolerance) {
            let problem = format!("`{}` is less accurate than the tolerance of its check", self.label);
            return Err(Fault::new("", problem, "compute it more accurately"));
        }

        let unit =
            self.unit.as_deref().map(Unit::parse).transpose().map_err(|why| Fault::new("", why, "correct the unit"))?;
        let computed = |index: usize| computed(index).map(|value| value / unit.map_or(1.0, |unit| unit.factor));
        let label = self.unit.as_ref().map_or(self.label.clone(), |unit| format!("{} [{unit}]", self.label));
        let row = |(index, value): (usize, &Value)| {
            let (number, rounding) = value.read(computed(index))?;
            let (label, reference) =
                (label.replace('#', &(index + self.first.unwrap_or(1)).to_string()), self.reference(number));
            match (self.differs, self.tolerance, &self.reason, rounding) {
                (true, ..) => Some(Row::assessment(label, Some(reference), computed(index))),
                (_, Some(tolerance), Some(reason), _) => {
                    Some(Row::check(label, reference, computed(index), tolerance, reason))
                }
                (_, None, _, Some(rounding)) => {
                    Some(Row::check(label, reference, computed(index), rounding, "the rounding of the figure"))
                }
                _ => None,
            }
        };
        let remedy = "give a tolerance with its reason, or write each value as a string of its printed digits";
        self.values
            .iter()
            .enumerate()
            .map(row)
            .collect::<Option<_>>()
            .ok_or_else(|| Fault::new("", format!("`{}` has no tolerance", self.label), remedy))
    }
}

/// A place where our text of a paper differs from what we recompute.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Difference {
    /// The paper.
    #[serde(default)]
    pub paper: String,
    /// The equation or example.
    pub place: String,
    /// What the text we have says.
    pub printed: String,
    /// What we find.
    pub recomputed: String,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PaperFile {
    title: String,
    figure: Vec<Figure>,
    #[serde(default)]
    difference: Vec<Difference>,
    /// Numbers that are drawn, and compared with nothing.
    #[serde(default)]
    quoted: BTreeMap<String, Vec<f64>>,
}

/// A paper's figures, and our values as they are recomputed.
pub(crate) struct Paper {
    document: Document,
    file: PaperFile,
    computed: BTreeMap<String, Vec<Option<f64>>>,
}

impl Paper {
    pub(crate) fn new(document: Document) -> Result<Self, InputError> {
        Ok(Self { file: document.deserialize()?, document, computed: BTreeMap::new() })
    }

    pub(crate) fn title(&self) -> &str {
        &self.file.title
    }

    pub(crate) fn source(&self) -> Source {
        self.document.source()
    }

    pub(crate) fn quoted(&self, id: &str) -> &[f64] {
        self.file.quoted.get(id).map_or(&[], Vec::as_slice)
    }

    /// The values of the first figure with this id.
    pub(crate) fn printed(&self, id: &str) -> Vec<f64> {
        let figure = self.file.figure.iter().find(|figure| figure.quantity == id);
        figure.into_iter().flat_map(|figure| &figure.values).filter_map(|value| Some(value.read(None)?.0)).collect()
    }

    /// Our values for the figures with this id. A figure that is given none fails.
    pub(crate) fn record<T: Into<Option<f64>>>(&mut self, id: impl Into<String>, values: impl IntoIterator<Item = T>) {
        self.computed.insert(id.into(), values.into_iter().map(Into::into).collect());
    }

    pub(crate) fn finish(self) -> Result<(Vec<Row>, Vec<Difference>), InputError> {
        let (mut rows, mut differences) = (Vec::new(), self.file.difference);
        for figure in &self.file.figure {
            let ours = self.computed.get(&figure.quantity);
            let own = figure.rows(|index| *ours?.get(index)?).map_err(|fault| self.document.blame(fault))?;
            if figure.differs && figure.kind != Kind::Computed {
                let list = |value: fn(&Row) -> Option<f64>, digits: usize| {
                    own.iter()
                        .map(|row| value(row).map_or("none".into(), |v| significant(v, digits)))
                        .collect::<Vec<String>>()
                        .join(", ")
                };
                let (printed, recomputed) =
                    (list(|row| Some(row.reference.as_ref()?.value), 7), list(|row| row.computed, 5));
                differences.push(Difference {
                    paper: String::new(),
                    place: figure.label.replace(" #", "s"),
                    printed,
                    recomputed,
                });
            }
            rows.extend(own);
        }
        differences.iter_mut().for_each(|difference| difference.paper.clone_from(&self.file.title));
        Ok((rows, differences))
    }
}
