//! The study file: a case, and the parameters over which to map the validity of methods.

use super::case::{CaseFile, read_case};
use super::quantity::{Number, at_most, positive, require};
use super::sweep::{Setter, SweepTable};
use crate::{Document, Fault, InputError, limits};
use axishell_model::Case;
use axishell_model::study::{DEFAULT_THRESHOLDS, Direction, Study, Sweep};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

/// A validity study.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell study")]
pub(super) struct StudyTable {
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
    #[schemars(with = "Option<Vec<DirectionName>>")]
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
#[derive(JsonSchema)]
#[serde(rename_all = "kebab-case", rename = "Direction")]
#[expect(dead_code, reason = "only its schema is used")]
enum DirectionName {
    /// As the case gives it.
    Forward,
    /// With the opposite sign.
    Reversed,
}

/// A study, with the case that it varies.
#[derive(Debug, Clone)]
pub struct StudyFile {
    /// What to examine.
    pub study: Study,
    /// The study file.
    pub document: Document,
    /// The case that is varied.
    pub base: Document,
    /// One for each sweep.
    setters: Vec<Setter>,
}

/// Thresholds in ascending order, once each is known to be a usable fraction.
pub fn checked_thresholds(mut thresholds: Vec<f64>) -> Result<Vec<f64>, Fault> {
    let usable = (1..=10).contains(&thresholds.len()) && thresholds.iter().all(|t| (1e-4..1.0).contains(t));
    let remedy = "give up to ten fractions from 0.0001 to below 1, such as 0.05 or \"5%\"";
    require(usable, "thresholds", "a threshold is out of range", remedy)?;
    thresholds.sort_by(f64::total_cmp);
    thresholds.dedup();
    Ok(thresholds)
}

impl StudyFile {
    /// The study that a file describes.
    pub fn read(document: &Document) -> Result<Self, InputError> {
        let table: StudyTable = document.deserialize()?;
        let base = table.base_case(document)?;
        let setters = table.sweep.iter().map(SweepTable::setter).collect();
        let study = table.study(document, &base).map_err(|fault| document.blame(fault))?;

        let file = Self { study, document: document.clone(), base, setters };
        file.require_a_possible_cell()?;
        Ok(file)
    }

    /// One impossible corner is a finding of the map; no possible cell is a fault of the study.
    fn require_a_possible_cell(&self) -> Result<(), InputError> {
        let spread = 1 + self.study.cells().count() / 500;
        let mut faults = self.study.cells().step_by(spread).map(|cell| self.case_at(&cell).err());
        match faults.next().flatten() {
            Some(first) if faults.all(|fault| fault.is_some()) => Err(first),
            _ => Ok(()),
        }
    }

    /// The case in one cell.
    pub fn case_at(&self, cell: &[f64]) -> Result<Case, InputError> {
        // A ratio to a key that is itself swept must wait for that key.
        let is_swept = |key: &String| self.setters.iter().any(|other| other.parameter == *key);
        let mut order: Vec<(&Setter, f64)> = self.setters.iter().zip(cell.iter().copied()).collect();
        order.sort_by_key(|(setter, _)| setter.relative_to.as_ref().is_some_and(is_swept));

        let mut document = self.base.clone();
        for (setter, axis) in order {
            setter.set(&mut document, axis).map_err(|fault| document.blame(fault))?;
        }
        read_case(&document)
    }

    /// The case in one cell, or just what makes it impossible: for the cell of a map.
    pub fn possible_case(&self, cell: &[f64]) -> Result<Case, String> {
        self.case_at(cell).map_err(|error| error.problem().into())
    }
}

impl StudyTable {
    fn base_case(&self, document: &Document) -> Result<Document, InputError> {
        let not_a_case = Fault::new("case", "is not a case", "give a file's name, or a [case] table");
        let mut base = match self.base.as_str() {
            Some(path) => Document::read(&document.beside(path))?,
            None => document.section("case").ok_or_else(|| document.blame(not_a_case))?,
        };

        // The study says how far to go, so the case's own stopping rule is optional and unused.
        for rule in
            ["deflections", "load_factors", "trace_to_deflection", "trace_to_limit_point", "trace_to_instability"]
        {
            base.remove("analysis", rule);
        }
        base.set("analysis.trace_to_deflection", 1.0);
        Ok(base)
    }

    fn study(self, document: &Document, base: &Document) -> Result<Study, Fault> {
        let remedy = "give one or two [[sweep]] tables, of different parameters";
        let distinct =
            self.sweep.len() == 1 || (self.sweep.len() == 2 && self.sweep[0].parameter != self.sweep[1].parameter);
        require(distinct, "sweep", "a map has one or two axes", remedy)?;
        let sweeps = self.sweep.iter().enumerate().map(|(i, table)| table.sweep(&format!("sweep[{i}]"), base));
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
