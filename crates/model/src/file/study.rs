//! The study file: a case, and the parameters over which to map the validity of methods.

use super::case::CaseFile;
use super::quantity::{Number, Quantity, at_most, positive, require};
pub use super::sweep::Sweep;
use super::sweep::SweepTable;
use crate::input::Fault;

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
