//! How far a formula holds.

use super::{percent, words};
use axishell_verify::compare::Assessment;
use axishell_verify::validity::{Outcome, Validity};

/// The outcome in a few words.
pub fn brief(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Limit { deflection_ratio } => format!("up to w/h = {}", words(*deflection_ratio)),
        Outcome::WrongFromTheStart { within_from: None } => "wrong from the start".into(),
        Outcome::WrongFromTheStart { within_from: Some(ratio) } => format!("only beyond w/h = {}", words(*ratio)),
        Outcome::ValidThroughout { deflection_ratio } => format!("throughout, to w/h = {}", words(*deflection_ratio)),
        Outcome::SnapsFirst { deflection_ratio } => format!("until it snaps at w/h = {}", words(*deflection_ratio)),
        Outcome::NotSolved { reason } => format!("not solved: {reason}"),
        Outcome::NotCovered { reason } => format!("not covered: {reason}"),
        _ => "unknown".into(),
    }
}

/// The outcome for one threshold, as part of a sentence.
pub fn clause(validity: &Validity) -> String {
    let (bound, outcome) = (percent(validity.threshold), &validity.outcome);
    match outcome {
        Outcome::WrongFromTheStart { within_from: None } => format!("more than {bound} off from the start"),
        Outcome::NotSolved { .. } | Outcome::NotCovered { .. } => brief(outcome),
        _ => format!("within {bound} {}", brief(outcome)),
    }
}

/// A method's outcomes in a sentence.
pub fn verdict(assessment: &Assessment) -> String {
    let mut clauses: Vec<String> = assessment.validity.iter().map(clause).collect();
    clauses.dedup();
    format!("{}: {}.", assessment.method.name, clauses.join("; "))
}
