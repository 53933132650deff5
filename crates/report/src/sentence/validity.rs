//! How far a formula holds.

use super::limit::happens;
use super::{percent, signed_percent, words};
use axishell_fem::Cause;
use axishell_verify::compare::Assessment;
use axishell_verify::validity::{ModelEnd, Outcome, Validity};

/// The model's limit, as it follows "until".
pub fn ending(end: ModelEnd) -> String {
    match end.cause {
        Cause::ThickWall => happens(end.cause).into(),
        cause if end.deflection_ratio == 0.0 => format!("{} before it is loaded", happens(cause)),
        cause => format!("{} at w/h = {}", happens(cause), words(end.deflection_ratio)),
    }
}

fn range(validity: &Validity) -> String {
    match (&validity.outcome, validity.model_ends) {
        (_, Some(end)) if validity.is_unjudged() => format!("not judged: {}", ending(end)),
        (Outcome::WrongFromTheStart { .. }, Some(end)) => match validity.holds_from() {
            Some(from) => format!("only from w/h = {} until {}", words(from), ending(end)),
            None => "wrong from the start".into(),
        },
        (_, Some(end)) => format!("until {}", ending(end)),
        (Outcome::Limit { deflection_ratio }, _) => format!("up to w/h = {}", words(*deflection_ratio)),
        (Outcome::WrongFromTheStart { within_from: None }, _) => "wrong from the start".into(),
        (Outcome::WrongFromTheStart { within_from: Some(from) }, _) => format!("only beyond w/h = {}", words(*from)),
        (Outcome::ValidThroughout { deflection_ratio }, _) => {
            format!("throughout, to w/h = {}", words(*deflection_ratio))
        }
        (Outcome::SnapsFirst { deflection_ratio }, _) => {
            format!("until it snaps at w/h = {}", words(*deflection_ratio))
        }
        (Outcome::Undetermined { deflection_ratio: 0.0, reason }, _) => format!("undetermined: {reason}"),
        (Outcome::Undetermined { deflection_ratio, reason }, _) => {
            format!("up to w/h = {} at least, and undetermined beyond: {reason}", words(*deflection_ratio))
        }
        (Outcome::NotSolved { reason }, _) => format!("not solved: {reason}"),
        (Outcome::NotCovered { reason }, _) => format!("not covered: {reason}"),
        _ => "unknown".into(),
    }
}

/// The outcome in a few words.
pub fn brief(validity: &Validity) -> String {
    range(validity) + if validity.cancellation.is_some() { ", by cancellation" } else { "" }
}

/// The outcome of a formula that gives one figure for a part, and so has no range.
pub fn figure_brief(validity: &Validity) -> String {
    match (&validity.outcome, validity.model_ends) {
        (_, Some(end)) => format!("not judged: by then {}", happens(end.cause)),
        (Outcome::ValidThroughout { .. }, _) => "yes".into(),
        (Outcome::WrongFromTheStart { .. }, _) => "no".into(),
        _ => range(validity),
    }
}

/// The outcome for one threshold, as part of a sentence.
pub fn clause(validity: &Validity) -> String {
    let bound = percent(validity.threshold);
    let is_wrong = matches!(validity.outcome, Outcome::WrongFromTheStart { .. }) && validity.holds_from().is_none();
    match validity.cancellation {
        _ if validity.holds_to.is_none() || validity.is_unjudged() => range(validity),
        _ if matches!(validity.outcome, Outcome::Undetermined { deflection_ratio: 0.0, .. }) => range(validity),
        _ if is_wrong => format!("more than {bound} off from the start"),
        None => format!("within {bound} {}", range(validity)),
        Some(parts) => {
            let [truncation, model] = [parts.truncation_error, parts.model_error].map(signed_percent);
            format!("within {bound} {}, but only because errors of {truncation} and {model} cancel", range(validity))
        }
    }
}

/// The outcomes for all thresholds.
pub fn clauses(verdicts: &[Validity]) -> String {
    let mut clauses: Vec<String> = verdicts.iter().map(clause).collect();
    clauses.dedup();
    clauses.join("; ")
}

/// A method's outcomes in a sentence.
pub fn verdict(assessment: &Assessment) -> String {
    let domain = assessment.leaves_domain.as_ref().map_or(String::new(), |(ratio, condition)| {
        format!(" It claims nothing beyond w/h = {}, where its domain {condition} ends.", words(*ratio))
    });
    format!("{}: {}.{domain}", assessment.method.name, clauses(&assessment.validity))
}
