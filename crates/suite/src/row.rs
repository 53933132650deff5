//! One line of the summary: a check, which must agree, or an assessment, which must not drift.

use serde::{Deserialize, Serialize};

/// Assessments are repeatable to about the solver's tolerance; more change than this is a drift.
const DRIFT: f64 = 1e-3;

/// Where a reference number comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// An experiment.
    Measured,
    /// Worked back from what a text says of an experiment.
    Inferred,
    /// Someone else's calculation.
    Published,
    /// A closed-form solution.
    Exact,
    /// A calculation of this project's.
    Computed,
}

impl Kind {
    pub(crate) const ALL: [Self; 5] = [Self::Measured, Self::Inferred, Self::Published, Self::Exact, Self::Computed];

    /// The kind in words.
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

/// A number to compare with.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Reference {
    /// The number.
    pub value: f64,
    /// Its kind.
    pub kind: Kind,
    /// Its source.
    pub source: String,
}

impl Reference {
    pub(crate) fn new(value: f64, kind: Kind, source: &str) -> Self {
        Self { value, kind, source: source.into() }
    }
}

/// What a row is held to.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "class", rename_all = "kebab-case")]
pub enum Criterion {
    /// The error must be within a tolerance.
    Check {
        /// The largest error allowed.
        tolerance: f64,
        /// Why that is the right tolerance.
        reason: String,
    },
    /// The error may be anything, but the computed value must stay what it was.
    Assessment {
        /// The recorded value, if there is one.
        pinned: Option<f64>,
    },
}

/// The kinds of row, which are counted apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Check,
    SelfCheck,
    Assessment,
}

impl Class {
    pub(crate) const ALL: [Self; 3] = [Self::Check, Self::SelfCheck, Self::Assessment];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::SelfCheck => "self-check",
            Self::Assessment => "assessment",
        }
    }
}

/// A computed number and its verdict.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// The page on which it is explained.
    pub case: String,
    /// What was computed; unique on that page.
    pub quantity: String,
    /// What it is compared with, if anything.
    pub reference: Option<Reference>,
    /// `None` if it could not be computed, which fails.
    pub computed: Option<f64>,
    /// Computed over reference, minus 1; or their difference, where the reference is zero.
    pub error: Option<f64>,
    /// What it is held to.
    #[serde(flatten)]
    pub criterion: Criterion,
    /// Whether it is a check of the solver on itself, such as its error estimate, with no outside reference.
    pub self_check: bool,
    /// Whether it holds.
    pub passed: bool,
}

impl Row {
    fn new(quantity: String, reference: Option<Reference>, computed: Option<f64>, criterion: Criterion) -> Self {
        let computed = computed.filter(|value| value.is_finite());
        let error = computed
            .zip(reference.as_ref())
            .map(|(value, r)| if r.value == 0.0 { value } else { value / r.value - 1.0 });
        let passed = match criterion {
            Criterion::Check { tolerance, .. } => error.is_some_and(|error| error.abs() <= tolerance),
            Criterion::Assessment { .. } => computed.is_some(),
        };
        Self { case: String::new(), quantity, reference, computed, error, criterion, self_check: false, passed }
    }

    pub(crate) fn check(
        quantity: impl Into<String>,
        reference: Reference,
        computed: Option<f64>,
        tolerance: f64,
        reason: &str,
    ) -> Self {
        Self::new(quantity.into(), Some(reference), computed, Criterion::Check { tolerance, reason: reason.into() })
    }

    /// A check that one of the solver's own figures is zero, to a tolerance.
    pub(crate) fn self_check(
        quantity: &str,
        source: &str,
        computed: Option<f64>,
        tolerance: f64,
        reason: &str,
    ) -> Self {
        let zero = Reference::new(0.0, Kind::Computed, source);
        Self { self_check: true, ..Self::check(quantity, zero, computed, tolerance, reason) }
    }

    pub(crate) fn assessment(quantity: impl Into<String>, reference: Option<Reference>, computed: Option<f64>) -> Self {
        Self::new(quantity.into(), reference, computed, Criterion::Assessment { pinned: None })
    }

    /// Holds an assessment to a recorded value.
    pub(crate) fn pin(&mut self, value: f64) {
        if let Criterion::Assessment { pinned } = &mut self.criterion {
            *pinned = Some(value);
            self.passed = self.computed.is_some_and(|computed| (computed - value).abs() <= DRIFT * value.abs());
        }
    }

    /// Its name in the whole suite.
    pub fn name(&self) -> String {
        format!("{}/{}", self.case, self.quantity)
    }

    /// Whether it is a check rather than an assessment.
    pub fn is_check(&self) -> bool {
        matches!(self.criterion, Criterion::Check { .. })
    }

    pub(crate) fn class(&self) -> Class {
        match (self.is_check(), self.self_check) {
            (false, _) => Class::Assessment,
            (true, true) => Class::SelfCheck,
            (true, false) => Class::Check,
        }
    }

    /// The verdict in a word.
    pub fn verdict(&self) -> &'static str {
        match (&self.criterion, self.passed) {
            (Criterion::Check { .. }, true) => "pass",
            (Criterion::Assessment { pinned: Some(_) }, true) => "steady",
            (Criterion::Assessment { pinned: None }, true) => "unpinned",
            (Criterion::Assessment { pinned: Some(_) }, false) => "DRIFT",
            (_, false) => "FAIL",
        }
    }

    /// The numbers in a line.
    pub fn details(&self) -> String {
        let show =
            |value: Option<f64>, digits: usize| value.map_or("none".into(), |v| axishell_model::significant(v, digits));
        let against = self.reference.as_ref().map_or(String::new(), |reference| {
            format!(
                ", reference {} ({}), error {}",
                show(Some(reference.value), 7),
                reference.kind.name(),
                show(self.error, 3)
            )
        });
        let limit = match self.criterion {
            Criterion::Check { tolerance, .. } => format!(", tolerance {}", show(Some(tolerance), 2)),
            Criterion::Assessment { pinned } => format!(", pinned at {}", show(pinned, 7)),
        };
        format!("computed {}{against}{limit}", show(self.computed, 7))
    }
}
