//! A case, as programs see it.

use crate::formula::Formulas;
use axishell_fem::Solution;
use axishell_input::{Document, InputError, Layout, read_case, read_measurements, variations};
use axishell_model::study::DEFAULT_THRESHOLDS;
use axishell_report::results::{Comparison, Validation};
use axishell_report::sentence::refusal;
use axishell_verify::compare::assess;
use axishell_verify::validation::{Experiment, Setup, validate};
use std::path::Path;

/// A shell with its supports and loads, checked and ready to solve.
#[derive(Debug, Clone)]
pub struct Case(axishell_model::Case, Document);

impl Case {
    /// Reads a TOML or JSON case file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::of(Document::read(path.as_ref())?)
    }

    /// Reads the text of a case file. A table that it names is sought in the working folder.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        Self::of(Document::parse("case", text)?)
    }

    fn of(document: Document) -> Result<Self, InputError> {
        Ok(Self(read_case(&document)?, document))
    }

    /// Solves by finite elements. If the path cannot be finished, [`Solution::failure`] says why.
    pub fn solve(&self) -> Solution {
        axishell_fem::solve(&self.0)
    }

    /// Solves, and judges every method that covers the case at 1%, 5% and 10%.
    pub fn compare(&self) -> Comparison {
        Comparison::new(assess(&self.0, &Formulas::default().methods(), &DEFAULT_THRESHOLDS), None)
    }

    /// The same with some formula files, which come first.
    pub fn compare_with(&self, formulas: &[impl AsRef<Path>]) -> Result<Comparison, InputError> {
        let formulas = Formulas::read(formulas)?;
        let assessed = assess(&self.0, &formulas.methods(), &DEFAULT_THRESHOLDS);
        formulas.account_for(&assessed.not_covered)?;
        Ok(Comparison::new(assessed, None))
    }

    /// Compares the finite elements and the formulas with a measured table that has a header.
    pub fn validate(&self, table: impl AsRef<Path>) -> Result<Validation, InputError> {
        let table =
            read_measurements(table.as_ref(), &Layout { expected_load: self.0.load.only_kind(), ..Layout::default() })?;
        let variations = variations(&self.1, &self.0)?;
        let experiment = Experiment::new(&self.0, &table.observations, &Setup::default());
        let agreement = experiment
            .and_then(|own| validate(&self.0, &variations, &own, &Formulas::default().methods()))
            .map_err(|why| refusal(&table, why))?;
        Ok(Validation::new(&table, &agreement))
    }
}
