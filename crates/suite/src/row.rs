//! One line of the summary: a check, which must agree; an assessment, which must not drift; or a conclusion, whose
//! condition must hold.

use serde::{Deserialize, Serialize};
use std::fmt::Display;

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

    /// What a check of this origin is compared with, as it follows "against".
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
    /// What produced it.
    pub origin: Origin,
}

impl Reference {
    /// A number that is computed by us counts as axishell's own, unless [`Self::produced_by`] says otherwise.
    pub(crate) fn new(value: f64, kind: Kind, source: &str) -> Self {
        let origin = match kind {
            Kind::Exact => Origin::Exact,
            Kind::Measured | Kind::Inferred | Kind::Published => Origin::Published,
            Kind::Computed => Origin::Axishell,
        };
        Self { value, kind, source: source.into(), origin }
    }

    pub(crate) fn produced_by(self, origin: Origin) -> Self {
        Self { origin, ..self }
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
        /// The recorded value. Without one, the assessment fails.
        pinned: Option<f64>,
    },
    /// A statement of the report is true only while the computed value meets a condition.
    Conclusion {
        /// What the computed value is.
        evidence: String,
        /// What it must meet.
        condition: Condition,
    },
}

/// What a number must meet for a conclusion to be true.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[allow(missing_docs)]
pub enum Condition {
    Below(f64),
    Above(f64),
    Exactly(f64),
}

impl Condition {
    fn is_met_by(self, value: f64) -> bool {
        match self {
            Self::Below(bound) => value < bound,
            Self::Above(bound) => value > bound,
            Self::Exactly(count) => value == count,
        }
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Below(bound) => write!(out, "below {bound}"),
            Self::Above(bound) => write!(out, "above {bound}"),
            Self::Exactly(count) => write!(out, "exactly {count}"),
        }
    }
}

/// The kinds of row, which are counted apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Check,
    SelfCheck,
    Assessment,
    Conclusion,
}

impl Class {
    pub(crate) const ALL: [Self; 4] = [Self::Check, Self::SelfCheck, Self::Assessment, Self::Conclusion];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::SelfCheck => "self-check",
            Self::Assessment => "assessment",
            Self::Conclusion => "conclusion",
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
    /// Whether it compares a solver with itself, as an error estimate or a finer mesh does, and not with a reference.
    pub self_check: bool,
    /// Whether it holds.
    pub passed: bool,
    /// Why there is no computed value, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
}

impl Row {
    fn new(quantity: String, reference: Option<Reference>, computed: Option<f64>, criterion: Criterion) -> Self {
        let computed = computed.filter(|value| value.is_finite());
        let error = computed
            .zip(reference.as_ref())
            .map(|(value, r)| if r.value == 0.0 { value } else { value / r.value - 1.0 });
        let passed = match criterion {
            Criterion::Check { tolerance, .. } => error.is_some_and(|error| error.abs() <= tolerance),
            Criterion::Assessment { .. } => false,
            Criterion::Conclusion { condition, .. } => computed.is_some_and(|value| condition.is_met_by(value)),
        };
        Self {
            case: String::new(),
            quantity,
            reference,
            computed,
            error,
            criterion,
            self_check: false,
            passed,
            cause: None,
        }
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
        Self::check(quantity, zero, computed, tolerance, reason).of_a_solver_on_itself()
    }

    /// Marks a check as a self-check, because its reference comes from the solver that it checks.
    pub(crate) fn of_a_solver_on_itself(self) -> Self {
        Self { self_check: true, ..self }
    }

    /// A statement that the report makes in fixed words, with the number that it rests on.
    pub(crate) fn conclusion(statement: &str, evidence: &str, computed: Option<f64>, condition: Condition) -> Self {
        Self::new(statement.into(), None, computed, Criterion::Conclusion { evidence: evidence.into(), condition })
    }

    /// Records a failure of the solver as the reason why the row has no value, if it has none.
    pub(crate) fn explained_by(mut self, failure: Option<&impl Display>) -> Self {
        if self.computed.is_none() && self.cause.is_none() {
            self.cause = failure.map(ToString::to_string);
        }
        self
    }

    /// An assessment. It fails until it is held to a pinned value.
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

    /// Whether it is a check or a self-check.
    pub fn is_check(&self) -> bool {
        matches!(self.criterion, Criterion::Check { .. })
    }

    pub(crate) fn class(&self) -> Class {
        match self.criterion {
            Criterion::Check { .. } if self.self_check => Class::SelfCheck,
            Criterion::Check { .. } => Class::Check,
            Criterion::Assessment { .. } => Class::Assessment,
            Criterion::Conclusion { .. } => Class::Conclusion,
        }
    }

    /// The verdict in a word.
    pub fn verdict(&self) -> &'static str {
        match (&self.criterion, self.passed) {
            (Criterion::Check { .. }, true) => "pass",
            (Criterion::Conclusion { .. }, true) => "holds",
            (Criterion::Assessment { .. }, true) => "steady",
            (Criterion::Assessment { pinned: None }, false) if self.computed.is_some() => "UNPINNED",
            (Criterion::Assessment { pinned: Some(_) }, false) => "DRIFT",
            (_, false) => "FAIL",
        }
    }

    /// The numbers in a line.
    pub fn details(&self) -> String {
        let show = |value: Option<f64>, digits: usize| {
            value.map_or("no value".into(), |v| axishell_model::significant(v, digits))
        };
        let against = self.reference.as_ref().map_or(String::new(), |reference| {
            format!(
                ", reference {} ({}), error {}",
                show(Some(reference.value), 7),
                reference.kind.name(),
                show(self.error, 3)
            )
        });
        let limit = match &self.criterion {
            Criterion::Check { tolerance, .. } => format!(", tolerance {}", show(Some(*tolerance), 2)),
            Criterion::Assessment { pinned: None } => ", not pinned; record it with `cargo xtask verify --pin`".into(),
            Criterion::Assessment { pinned } => format!(", pinned at {}", show(*pinned, 7)),
            Criterion::Conclusion { evidence, condition } => format!(" for {evidence}, which must be {condition}"),
        };
        let cause = self.cause.as_ref().map_or(String::new(), |cause| format!("; {cause}"));
        format!("computed {}{against}{limit}{cause}", show(self.computed, 7))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_row_passes_without_a_value_a_pin_or_its_condition() {
        let one = || Reference::new(1.0, Kind::Exact, "");
        assert!(Row::check("", one(), Some(1.0), 0.0, "").passed);
        assert!(!Row::check("", one(), Some(f64::NAN), 1.0, "").passed);

        let unsolved = Row::check("", one(), None, 1.0, "").explained_by(Some(&"the mesh is too large"));
        assert!(!unsolved.passed && unsolved.details().ends_with("the mesh is too large"));

        let mut assessment = Row::assessment("", None, Some(2.0));
        assert_eq!((assessment.passed, assessment.verdict()), (false, "UNPINNED"));
        assessment.pin(2.0);
        assert_eq!((assessment.passed, assessment.verdict()), (true, "steady"));

        let concluded = |value: Option<f64>| Row::conclusion("", "", value, Condition::Below(0.1)).passed;
        assert_eq!([Some(0.07), Some(0.2), None].map(concluded), [true, false, false]);
    }
}
