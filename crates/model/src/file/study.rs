//! The study file: a case, and the parameters over which to map the validity of methods.

use super::case::CaseFile;
use super::quantity::{Number, Quantity, at_most, positive, require};
use crate::input::Fault;
use crate::units::Dimension;
use crate::{Case, Document, InputError, limits};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A validity study.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell study")]
pub(super) struct StudyFile {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    title: Option<String>,
    /// The name of a case file, relative to this one, or the case itself as a table.
    #[serde(rename = "case")]
    #[schemars(with = "CaseSource")]
    base: Value,
    /// Ids of the methods to assess; every one that applies if absent.
    methods: Option<Vec<String>>,
    /// Errors to locate, as fractions or in per cent; 1%, 5% and 10% if absent.
    thresholds: Option<Vec<Number>>,
    /// The largest deflection examined, in wall thicknesses; 10 if absent.
    max_deflection_ratio: Option<Number>,
    /// The senses of the case's load to examine; forward alone if absent.
    directions: Option<Vec<Direction>>,
    /// One or two parameters.
    sweep: Vec<SweepTable>,
}

#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
enum CaseSource {
    File(String),
    Inline(Box<CaseFile>),
}

/// The sense of the load.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// As the case gives it.
    Forward,
    /// With the opposite sign.
    #[serde(alias = "reverse")]
    Reversed,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Spacing {
    Linear,
    Log,
}

/// One axis of the map: `values`, or `from`, `to` and `steps`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct SweepTable {
    /// The key of the case to vary, such as "diaphragm.depth" or "shell.segment[0].amplitude".
    parameter: String,
    /// Another key of the case. The axis is then parameter / relative_to.
    relative_to: Option<String>,
    /// Make the axis relative_to / parameter.
    inverse: Option<bool>,
    /// The axis title.
    label: Option<String>,
    values: Option<Vec<Quantity>>,
    from: Option<Quantity>,
    to: Option<Quantity>,
    /// Number of values, both ends included.
    steps: Option<u32>,
    spacing: Option<Spacing>,
}

/// One swept parameter.
#[derive(Debug, Clone, Serialize)]
pub struct Sweep {
    /// The key that is varied.
    pub parameter: String,
    /// The axis title, with its unit.
    pub label: String,
    /// The axis values, ascending.
    pub values: Vec<f64>,
    /// Whether they are spaced geometrically.
    pub logarithmic: bool,
    #[serde(skip)]
    reference: Option<(String, Dimension)>,
    #[serde(skip)]
    inverse: bool,
}

/// A validated study.
#[derive(Debug, Clone)]
pub struct Study {
    /// The user's title, or the file's name.
    pub title: String,
    /// The study file.
    pub document: Document,
    /// The case that is varied.
    pub base: Document,
    /// Empty for every method that applies.
    pub methods: Vec<String>,
    /// Ascending fractions.
    pub thresholds: Vec<f64>,
    /// The largest deflection over thickness.
    pub max_deflection_ratio: f64,
    /// At least one.
    pub directions: Vec<Direction>,
    /// One or two.
    pub sweeps: Vec<Sweep>,
}

/// The errors that verdicts are given for unless the user sets others.
pub const DEFAULT_THRESHOLDS: [f64; 3] = [0.01, 0.05, 0.10];

/// Thresholds in ascending order, once each is known to be a usable fraction.
pub fn checked_thresholds(mut thresholds: Vec<f64>) -> Result<Vec<f64>, Fault> {
    let usable = (1..=10).contains(&thresholds.len()) && thresholds.iter().all(|t| (1e-4..1.0).contains(t));
    let remedy = "give up to ten fractions from 0.0001 to below 1, such as 0.05 or \"5%\"";
    require(usable, "thresholds", "a threshold is out of range", remedy)?;
    thresholds.sort_by(f64::total_cmp);
    thresholds.dedup();
    Ok(thresholds)
}

/// The dimension of the quantity that a key of a case holds.
fn dimension_of(key: &str) -> Dimension {
    let name = key.rsplit('.').next().and_then(|last| last.split('[').next()).unwrap_or_default();
    match name.to_lowercase().as_str() {
        "youngs_modulus" | "yield_strength" | "pressure" | "initial_stress" => Dimension::STRESS,
        "force" => Dimension::FORCE,
        "initial_tension" => Dimension::LINE_FORCE,
        "phase" => Dimension::ANGLE,
        "poisson_ratio" | "waves" | "land" | "convolutions" | "k1r" | "k1t" | "krp" | "ktp" => Dimension::NUMBER,
        _ => Dimension::LENGTH,
    }
}

impl Study {
    /// The study that a file describes.
    pub fn from_document(document: &Document) -> Result<Self, InputError> {
        let file: StudyFile = document.deserialize()?;
        let mut base = match (file.base.as_str(), document.section("case")) {
            (Some(path), _) => Document::read(&document.beside(path))?,
            (None, Some(inline)) => inline,
            (None, None) => {
                return Err(document.blame(Fault::new(
                    "case",
                    "is not a case",
                    "give a file's name, or a [case] table",
                )));
            }
        };
        // The study says how far to go, so the case's own stopping rule is optional and unused.
        for rule in ["deflections", "load_factors", "trace_to_deflection", "trace_to_limit_point"] {
            base.remove("analysis", rule);
        }
        base.set("analysis.trace_to_deflection", 1.0);
        let study = file.study(document, base).map_err(|fault| document.blame(fault))?;
        // One impossible corner is a finding of the map; no possible cell is a fault of the study.
        let spread = 1 + study.cells().count() / 500;
        let mut tried = study.cells().step_by(spread).map(|cell| study.case_at(&cell).err());
        let first_fault = tried.next().flatten().filter(|_| tried.all(|fault| fault.is_some()));
        drop(tried);
        first_fault.map_or(Ok(study), Err)
    }

    /// The axis values of every cell, with the first axis running fastest.
    pub fn cells(&self) -> impl Iterator<Item = Vec<f64>> + '_ {
        let (count, across) = (self.sweeps.iter().map(|s| s.values.len()).product(), self.sweeps[0].values.len());
        (0..count).map(move |i| self.sweeps.iter().zip([i % across, i / across]).map(|(s, k)| s.values[k]).collect())
    }

    /// The case in one cell.
    pub fn case_at(&self, cell: &[f64]) -> Result<Case, InputError> {
        let mut document = self.base.clone();
        let mut order: Vec<(&Sweep, f64)> = self.sweeps.iter().zip(cell.iter().copied()).collect();
        let is_swept = |key: &str| self.sweeps.iter().any(|other| other.parameter == key);
        order.sort_by_key(|(sweep, _)| sweep.reference.as_ref().is_some_and(|(key, _)| is_swept(key)));
        for (sweep, axis) in order {
            let value = match &sweep.reference {
                Some((key, dimension)) => {
                    let written = Quantity(document.get(key).cloned().unwrap_or_default());
                    let reference = written.value(*dimension, key).map_err(|fault| document.blame(fault))?;
                    if sweep.inverse { reference / axis } else { reference * axis }
                }
                None => axis,
            };
            document.set(&sweep.parameter, value);
        }
        Case::from_document(&document)
    }
}

impl StudyFile {
    fn study(self, document: &Document, base: Document) -> Result<Study, Fault> {
        let remedy = "give one or two [[sweep]] tables, of different parameters";
        let distinct =
            self.sweep.len() == 1 || (self.sweep.len() == 2 && self.sweep[0].parameter != self.sweep[1].parameter);
        require(distinct, "sweep", "a map has one or two axes", remedy)?;
        let sweeps = self.sweep.iter().enumerate().map(|(i, table)| table.sweep(&format!("sweep[{i}]"), &base));
        let sweeps: Vec<Sweep> = sweeps.collect::<Result<_, _>>()?;
        at_most(sweeps.iter().map(|s| s.values.len() as f64).product(), limits::MAP_CELLS as f64, "sweep", "cells")?;
        let thresholds = self.thresholds.map_or(DEFAULT_THRESHOLDS.to_vec(), |list| list.iter().map(|t| t.0).collect());
        let mut directions = self.directions.unwrap_or(vec![Direction::Forward]);
        directions.dedup();
        require(
            (1..=2).contains(&directions.len()),
            "directions",
            "is empty or repeats",
            "give forward, reversed or both",
        )?;
        Ok(Study {
            title: self.title.unwrap_or_else(|| document.stem()),
            document: document.clone(),
            base,
            methods: self.methods.unwrap_or_default(),
            thresholds: checked_thresholds(thresholds)?,
            max_deflection_ratio: positive(
                self.max_deflection_ratio.map_or(10.0, |ratio| ratio.0),
                "max_deflection_ratio",
            )?,
            directions,
            sweeps,
        })
    }
}

impl SweepTable {
    fn sweep(&self, key: &str, base: &Document) -> Result<Sweep, Fault> {
        let remedy = "name a key of the case, such as \"diaphragm.depth\" or \"shell.segment[0].amplitude\"";
        let in_table = self.parameter.rsplit_once(['.', '[']).is_some_and(|(table, _)| base.has(table));
        let settable = in_table && base.clone().set(&self.parameter, 0.0);
        require(settable, &format!("{key}.parameter"), "the case has no such key", remedy)?;
        let exists = self.relative_to.as_ref().is_none_or(|reference| base.has(reference));
        require(exists, &format!("{key}.relative_to"), "the case has no such key", remedy)?;
        let inverse = self.inverse.unwrap_or(false);
        require(!inverse || self.relative_to.is_some(), &format!("{key}.inverse"), "needs a ratio", "add relative_to")?;
        let dimension = if self.relative_to.is_some() { Dimension::NUMBER } else { dimension_of(&self.parameter) };
        let logarithmic = self.spacing == Some(Spacing::Log);
        let mut values = self.values(key, dimension, logarithmic)?;
        values.sort_by(f64::total_cmp);
        values.dedup();
        let usable = values.first().is_some_and(|&first| first > 0.0 || !(logarithmic || inverse));
        require(usable, key, "has no usable values", "give at least one; a log or inverse axis needs positive values")?;
        Ok(Sweep {
            parameter: self.parameter.clone(),
            label: self.label.clone().unwrap_or_else(|| self.default_label(dimension, inverse)),
            values,
            logarithmic,
            reference: self.relative_to.clone().map(|key| (key.clone(), dimension_of(&key))),
            inverse,
        })
    }

    fn values(&self, key: &str, dimension: Dimension, logarithmic: bool) -> Result<Vec<f64>, Fault> {
        match (&self.values, &self.from, &self.to, self.steps) {
            (Some(values), None, None, None) => values.iter().map(|value| value.value(dimension, key)).collect(),
            (None, Some(from), Some(to), Some(steps @ 2..)) => {
                at_most(steps.into(), limits::MAP_CELLS as f64, &format!("{key}.steps"), "cells")?;
                let (from, to) = (from.value(dimension, key)?, to.value(dimension, key)?);
                require(
                    !logarithmic || from.min(to) > 0.0,
                    key,
                    "a log axis needs positive ends",
                    "use linear spacing",
                )?;
                let last = f64::from(steps - 1);
                let at = |i: f64| {
                    if logarithmic { from * (to / from).powf(i / last) } else { from + (to - from) * i / last }
                };
                Ok((0..steps - 1).map(|i| at(i.into())).chain([to]).collect())
            }
            _ => {
                Err(Fault::new(key, "the axis is incomplete", "give `values`, or `from`, `to` and at least 2 `steps`"))
            }
        }
    }

    fn default_label(&self, dimension: Dimension, inverse: bool) -> String {
        let name = |key: &str| key.rsplit('.').next().unwrap_or(key).replace('_', " ");
        let own = name(&self.parameter);
        match (&self.relative_to, dimension) {
            (Some(reference), _) if inverse => format!("{} / {own}", name(reference)),
            (Some(reference), _) => format!("{own} / {}", name(reference)),
            (None, Dimension::LENGTH) => format!("{own} [mm]"),
            (None, Dimension::STRESS) => format!("{own} [MPa]"),
            (None, Dimension::FORCE) => format!("{own} [N]"),
            (None, Dimension::LINE_FORCE) => format!("{own} [N/mm]"),
            (None, Dimension::ANGLE) => format!("{own} [deg]"),
            (None, _) => own,
        }
    }
}
