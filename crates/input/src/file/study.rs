//! The study file: a case, and the parameters over which to map the validity of methods.

use super::case::{CaseFile, read_case};
use super::quantity::{Number, Quantity, at_most, positive, require};
use super::sweep::{Setter, SweepTable};
use crate::formula::quantity_named;
use crate::list::OneOrMore;
use crate::syntax::canonical_key;
use crate::text::halfwidth;
use crate::units::Dimension;
use crate::{Document, Fault, InputError, limits};
use axishell_model::Case;
use axishell_model::LoadKind;
use axishell_model::quantity;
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
    methods: Option<OneOrMore<String>>,
    /// Errors to locate, as fractions or in per cent; 1%, 5% and 10% if absent.
    thresholds: Option<Vec<Number>>,
    /// The largest deflection examined, in wall thicknesses; 10 if absent.
    max_deflection_ratio: Option<Number>,
    /// The senses of the case's load to examine; forward alone if absent.
    directions: Option<OneOrMore<DirectionName>>,
    /// Formula files to assess, relative to this one.
    formulas: Option<OneOrMore<String>>,
    /// Design values to tabulate, such as "sensitivity" or "model-limit".
    design: Option<OneOrMore<String>>,
    target: Option<TargetTable>,
    /// One or two parameters.
    sweep: Vec<SweepTable>,
}

/// Solves the first swept key for one design value.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct TargetTable {
    /// The design value.
    value: String,
    /// What it is to be, with its unit.
    equals: Quantity,
}

#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
enum CaseSource {
    File(String),
    Inline(Box<CaseFile>),
}

/// The sense of the load.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case", rename = "Direction")]
enum DirectionName {
    /// As the case gives it.
    Forward,
    /// With the opposite sign.
    Reversed,
    /// The one and then the other.
    Both,
}

impl DirectionName {
    fn directions(&self) -> &'static [Direction] {
        match self {
            Self::Forward => &[Direction::Forward],
            Self::Reversed => &[Direction::Reversed],
            Self::Both => &[Direction::Forward, Direction::Reversed],
        }
    }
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
    /// The formula files that it names, as it writes them.
    pub formulas: Vec<String>,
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
        let (base, has_stop) = table.base_case(document)?;
        let setters = table.sweep.iter().map(SweepTable::setter).collect();
        let study = table.study(document, &base).map_err(|fault| document.blame(fault))?;
        let formulas = table.formulas.iter().flat_map(OneOrMore::items).cloned().collect();

        let mut file = Self { study, document: document.clone(), base, formulas, setters };
        let kind = file.a_possible_case()?.load.only_kind();
        table.add_design(&mut file.study, kind, has_stop).map_err(|fault| document.blame(fault))?;
        Ok(file)
    }

    /// Gives each of the study's `methods` the spelling of the id that it stands for. They are read as keywords, in
    /// which letter case does not count, and `_` is `-`.
    pub fn spell_methods(&mut self, ids: &[&str]) {
        let keyword = |id: &str| canonical_key(&halfwidth(id));
        for name in self.study.methods.iter_mut().filter(|name| !ids.contains(&name.as_str())) {
            if let Some(id) = ids.iter().find(|id| keyword(id) == keyword(name)) {
                *name = id.to_string();
            }
        }
    }

    /// One impossible corner is a finding of the map; no possible cell is a fault of the study.
    pub fn a_possible_case(&self) -> Result<Case, InputError> {
        let spread = 1 + self.study.cells().count() / 500;
        let mut cases = self.study.cells().step_by(spread).map(|cell| self.case_at(&cell));
        let first = cases.next().unwrap_or_else(|| self.case_at(&[]));
        first.or_else(|fault| cases.find_map(Result::ok).ok_or(fault))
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
    /// The case, and whether it keeps a stopping rule of its own.
    fn base_case(&self, document: &Document) -> Result<(Document, bool), InputError> {
        let not_a_case = Fault::new("case", "is not a case", "give a file's name, or a [case] table");
        let mut base = match self.base.as_str() {
            Some(path) => Document::read(&document.beside(path))?,
            None => document.section("case").ok_or_else(|| document.blame(not_a_case))?,
        };

        let rules =
            ["deflections", "load_factors", "trace_to_deflection", "trace_to_limit_point", "trace_to_instability"];
        let has_stop = rules.iter().any(|rule| base.has(&format!("analysis.{rule}")));
        if has_stop && (self.design.is_some() || self.target.is_some()) {
            return Ok((base, true));
        }

        // A map says how far to go, so the case's own stopping rule is optional and unused.
        rules.iter().for_each(|rule| base.remove("analysis", rule));
        base.set("analysis.load_factors", vec![1.0]);
        Ok((base, false))
    }

    /// Adds the design values, whose loads are of the case's kind.
    fn add_design(&self, study: &mut Study, kind: Option<LoadKind>, has_stop: bool) -> Result<(), Fault> {
        let mut add = |name: &str, key: &str| {
            let value = quantity_named(name, kind, key)?;
            let problem = format!("`{name}` is that of the case's last state, and the case has no stopping rule");
            require(
                has_stop || !value.needs_a_state(),
                key,
                &problem,
                "add load_factors = [1] or the like under its [analysis]",
            )?;
            study.design.extend((!study.design.contains(&value)).then_some(value));
            Ok::<quantity::Quantity, Fault>(value)
        };
        self.design.iter().flat_map(OneOrMore::items).try_for_each(|name| add(name, "design").map(drop))?;

        let Some(target) = &self.target else { return Ok(()) };
        let value = add(&target.value, "target.value")?;
        let is_fraction = value == quantity::Quantity::NonLinearity && target.equals.dimension().is_some();
        let wanted = target.equals.value(Dimension::of(value), "target.equals")?;
        study.target = Some((value, if is_fraction { 100.0 * wanted } else { wanted }));
        require(
            study.sweeps[0].values.len() > 1,
            "sweep[0]",
            "a target needs a range to search",
            "give two values or more",
        )
    }

    fn study(&self, document: &Document, base: &Document) -> Result<Study, Fault> {
        let remedy = "give one or two [[sweep]] tables, of different parameters";
        let distinct =
            self.sweep.len() == 1 || (self.sweep.len() == 2 && self.sweep[0].parameter != self.sweep[1].parameter);
        require(distinct, "sweep", "a map has one or two axes", remedy)?;
        let sweeps = self.sweep.iter().enumerate().map(|(i, table)| table.sweep(&format!("sweep[{i}]"), base));
        let sweeps: Vec<Sweep> = sweeps.collect::<Result<_, _>>()?;
        at_most(sweeps.iter().map(|s| s.values.len() as f64).product(), limits::MAP_CELLS as f64, "sweep", "cells")?;
        let thresholds =
            self.thresholds.as_ref().map_or(DEFAULT_THRESHOLDS.to_vec(), |list| list.iter().map(|t| t.0).collect());
        let names = self.directions.as_ref().map_or(&[DirectionName::Forward][..], OneOrMore::items);
        let mut directions: Vec<Direction> = names.iter().flat_map(DirectionName::directions).copied().collect();
        directions.dedup();
        require(
            (1..=2).contains(&directions.len()),
            "directions",
            "is empty or repeats",
            "give forward, reversed or both",
        )?;
        Ok(Study {
            title: self.title.clone().unwrap_or_else(|| document.stem()),
            methods: self.methods.iter().flat_map(OneOrMore::items).cloned().collect(),
            thresholds: checked_thresholds(thresholds)?,
            max_deflection_ratio: positive(
                self.max_deflection_ratio.map_or(10.0, |ratio| ratio.0),
                "max_deflection_ratio",
            )?,
            directions,
            sweeps,
            design: Vec::new(),
            target: None,
        })
    }
}
