//! A reference number, and where it comes from.

use serde::{Deserialize, Serialize};

/// How a reference number was obtained.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ReferenceKind {
    /// An experiment.
    Measured,
    /// Worked back from what a text says of an experiment.
    Inferred,
    /// Someone else's calculation.
    Published,
    /// A closed-form solution.
    Exact,
    /// A calculation made for this project.
    Computed,
}

impl ReferenceKind {
    pub(crate) const ALL: [Self; 5] = [Self::Measured, Self::Inferred, Self::Published, Self::Exact, Self::Computed];

    /// The label that reports give to a number of this kind.
    pub fn name(self) -> &'static str {
        match self {
            Self::Measured => "measured",
            Self::Inferred => "inferred from a text",
            Self::Published => "published computation",
            Self::Exact => "exact",
            Self::Computed => "computed by us",
        }
    }
}

/// What produced a reference number. It tells how independent of axishell a check is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Origin {
    /// A closed-form solution.
    Exact,
    /// A publication.
    Published,
    /// Another finite-element code, which we ran.
    AnotherCode,
    /// One of our programs in `reference-data/generators`, which share no code with axishell.
    IndependentProgram,
    /// axishell itself: a second method for the same equations or, in a self-check, the same method again.
    Axishell,
}

impl Origin {
    pub(crate) const ALL: [Self; 5] =
        [Self::Exact, Self::Published, Self::AnotherCode, Self::IndependentProgram, Self::Axishell];

    /// The phrase that completes "checks against …".
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact solutions",
            Self::Published => "published figures",
            Self::AnotherCode => "another code (CalculiX)",
            Self::IndependentProgram => "our independent programs",
            Self::Axishell => "a second method within axishell",
        }
    }
}

/// A number with which a computed one is compared.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Reference {
    /// The number, in the unit of the computed one.
    pub value: f64,
    /// How the number was obtained.
    pub kind: ReferenceKind,
    /// The publication, formula or program that gives the number.
    pub source: String,
    /// What produced the number, by which checks are counted.
    pub origin: Origin,
}

impl Reference {
    /// Makes a reference whose origin follows from its kind. A computed number counts as axishell's own, unless
    /// [`Self::with_origin`] says otherwise.
    pub(crate) fn new(value: f64, kind: ReferenceKind, source: &str) -> Self {
        let origin = match kind {
            ReferenceKind::Exact => Origin::Exact,
            ReferenceKind::Measured | ReferenceKind::Inferred | ReferenceKind::Published => Origin::Published,
            ReferenceKind::Computed => Origin::Axishell,
        };
        Self { value, kind, source: source.into(), origin }
    }

    /// Makes a reference from a closed-form solution.
    pub(crate) fn exact(value: f64, source: &str) -> Self {
        Self::new(value, ReferenceKind::Exact, source)
    }

    /// Makes a reference from a calculation of this project.
    pub(crate) fn computed(value: f64, source: &str) -> Self {
        Self::new(value, ReferenceKind::Computed, source)
    }

    /// Replaces the origin that the kind implies.
    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }
}
