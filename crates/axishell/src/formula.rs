//! Formula files among the built-in methods.

use axishell_analytic::method::{Method, all_methods};
use axishell_input::{Document, Fault, InputError, handbook, read_formula};
use axishell_report::sentence::formula::notes;
use axishell_verify::compare::Uncovered;
use std::path::Path;

/// The formulas that a user has named.
#[derive(Debug, Default)]
pub(crate) struct Formulas(Vec<(Document, Method)>);

impl Formulas {
    pub(crate) fn read(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, InputError> {
        let mut formulas = Self::default();
        paths.into_iter().try_for_each(|path| formulas.add(Document::read(path.as_ref())?))?;
        Ok(formulas)
    }

    pub(crate) fn add(&mut self, document: Document) -> Result<(), InputError> {
        let formula = read_formula(&document)?;
        match self.0.iter().find(|(_, other)| other.id == formula.id) {
            Some((_, other)) if other.formula() == Some(&formula) => {}
            Some(_) => {
                return Err(document.blame(Fault::new("id", "another formula has this id", "give each its own")));
            }
            None => self.0.push((document, Method::of_formula(&formula))),
        }
        Ok(())
    }

    pub(crate) fn documents(&self) -> impl Iterator<Item = &Document> {
        self.0.iter().map(|(document, _)| document)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = &'static str> + '_ {
        self.0.iter().map(|(_, formula)| formula.id)
    }

    /// These first, and then every built-in one.
    pub(crate) fn methods(&self) -> Vec<Method> {
        all_methods(&self.0.iter().map(|(_, formula)| formula.clone()).collect::<Vec<Method>>(), handbook())
    }

    /// One of these that has no value for the case is an error. Returns a warning for each that merely does
    /// not cover it, and for each spelling that could have been read in another way.
    pub(crate) fn account_for(&self, uncovered: &[Uncovered]) -> Result<Vec<String>, InputError> {
        let mut warnings = Vec::new();
        for (document, formula) in &self.0 {
            warnings.extend(formula.formula().into_iter().flat_map(notes));
            let Some(own) = uncovered.iter().find(|own| own.id == formula.id) else { continue };
            let Some(symbol) = &own.symbol else {
                warnings.push(format!("`{}` is not judged: {}", own.id, own.reason));
                continue;
            };
            let key = if symbol.is_empty() || symbol.contains('.') {
                "expression".into()
            } else {
                format!("symbols.{symbol}")
            };
            let remedy = "check its keys against the case, and its roots, logarithms and divisors; `domain` can exclude a case, \
                          and signs = \"magnitudes\" keeps w, p and F positive";
            return Err(document.blame(Fault::new(key, &own.reason, remedy)));
        }
        Ok(warnings)
    }
}
