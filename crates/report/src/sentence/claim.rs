//! Sentences on the test of a claim. They say what was examined, and never call that a proof.

use super::formula::{domain_clause, spelling_notes};
use super::map::direction_name;
use super::model_limit::cause_clause;
use super::validity::model_end_clause;
use super::warning::wording_without_numbers;
use super::{format_number, percent, signed_percent};
use axishell_analytic::method::Method;
use axishell_model::claim::{Claim, ParameterRange};
use axishell_model::significant;
use axishell_model::study::Direction;
use axishell_verify::claim::{ClaimTest, Part, PartOutcome, PeakError, Search, Verdict};
use axishell_verify::compare::ModelEnd;
use std::collections::BTreeMap;

/// A longer list of consecutive whole numbers is given by its ends.
const MAX_LISTED_WHOLE_NUMBERS: usize = 5;
/// A parameter is said to drive the error if it explains at least this share of its variance.
const MIN_DRIVING_SHARE: f64 = 0.1;

/// States the claim that a search tested, such as "within 5% up to w/h = 2 for H/h from 2 to 8; waves = 4, 5 or 6".
///
/// If the model's limit or the formula's domain cut the range short, the statement says so, since it may be quoted alone.
fn claim_clause(method: &Method, search: &Search) -> String {
    let claim = &search.claim;
    let mut clause = format!("within {}", percent(claim.within));
    if !method.is_load_independent() {
        clause += &format!(" up to w/h = {}", exact_number(claim.max_deflection_ratio));
    }
    if let Some(end) = earliest_model_end(search) {
        clause += &format!(", or until the elastic model ends (at the earliest, {}),", model_end_clause(end));
    }
    match claim.directions[..] {
        [Direction::Forward] => {}
        [direction] => clause += &format!(" under {} load", direction_name(direction)),
        _ => clause += " under either direction of the load",
    }
    let ranges: Vec<String> =
        claim.ranges.iter().map(|range| format!("{} {}", range.label, range_clause(range))).collect();
    clause += &format!(" for {}", ranges.join("; "));

    if search.parts.iter().any(|part| part.leaves_domain) {
        clause += "; but only where the formula applies";
        if let Some(domain) = method.formula().and_then(domain_clause) {
            clause += &format!(" ({domain})");
        }
    }
    if search.parts.iter().any(|part| matches!(part.outcome, PartOutcome::BeyondTheModel(_))) {
        clause += "; except for parts that the elastic thin shell does not describe";
    }
    clause
}

/// Words the values of a range, such as "from 2 to 8" or "= 4, 5 or 6".
pub(crate) fn range_clause(range: &ParameterRange) -> String {
    let [from, to] = [range.from, range.to].map(exact_number);
    let Some(values) = &range.values else { return format!("from {from} to {to}") };

    let are_consecutive = values.iter().zip(0..).all(|(value, step)| *value == range.from.round() + f64::from(step));
    if are_consecutive && values.len() > MAX_LISTED_WHOLE_NUMBERS {
        return format!("from {from} to {to}, in whole numbers");
    }
    let all_but_last: Vec<String> = values[..values.len() - 1].iter().copied().map(exact_number).collect();
    if all_but_last.is_empty() { format!("= {to}") } else { format!("= {} or {to}", all_but_last.join(", ")) }
}

/// Formats a bound of a claim with enough digits that rounding does not widen the claim.
fn exact_number(value: f64) -> String {
    significant(value, 8)
}

/// Names a part by its value for each range, such as "H/h = 6, waves = 4.912".
fn describe_part(claim: &Claim, part: &Part) -> String {
    let equation = |(range, value): (&ParameterRange, &f64)| format!("{} = {}", range.label, significant(*value, 4));
    claim.ranges.iter().zip(&part.values).map(equation).collect::<Vec<String>>().join(", ")
}

/// Says in one sentence whether a search refutes its claim, leaves it open, or finds no counter-example.
pub(crate) fn outcome(search: &Search) -> String {
    let judged = search.judged().count();
    match search.verdict() {
        Verdict::NoCounterExample => format!("No counter-example in {}.", count_parts(judged)),
        Verdict::Refuted => {
            let count = search.counter_examples().count();
            let plural = if count == 1 { "" } else { "s" };
            format!("The claim is false: the search found {count} counter-example{plural}.")
        }
        Verdict::Open if judged == 0 => "The claim is left open: no part could be judged.".into(),
        Verdict::Open => format!(
            "The claim is left open: there is no counter-example in {}, but {} could not be solved.",
            count_parts(judged),
            search.unsolved().count()
        ),
    }
}

fn count_parts(count: usize) -> String {
    if count == 1 { "1 part".into() } else { format!("{count} parts") }
}

/// Returns all that the test of a claim shows for one method. The first sentence is the claim, and the second its outcome.
pub(crate) fn verdicts(test: &ClaimTest) -> Vec<String> {
    let ClaimTest { method, search, proposal, .. } = test;
    let claim = claim_clause(method, search);
    let mut sentences = vec![format!("Claim: {} is {claim}.", method.name), outcome(search)];

    sentences.extend(strength_of_evidence(search));
    sentences.extend(search.worst().map(|(part, peak)| describe_worst(&search.claim, part, peak)));
    sentences.extend(describe_drivers(search));
    sentences.extend(exclusions(search));

    match proposal {
        Some(narrower) => sentences.push(describe_proposal(method, narrower)),
        None if search.verdict() == Verdict::Refuted => {
            sentences.push("No narrower range was found in which it holds.".into())
        }
        None => {}
    }
    sentences
}

/// Sums up the test of a claim in a few sentences that stand alone: the claim, its outcome and its largest error.
///
/// `subject` names the claim and its method.
pub fn claim_summary(subject: &str, ClaimTest { method, search, .. }: &ClaimTest) -> String {
    let claim = claim_clause(method, search);
    let mut sentences = vec![format!("{subject}: {claim}."), outcome(search)];

    let largest_error = search.worst().and_then(|(_, peak)| peak.error.as_ref().ok());
    sentences.extend(largest_error.map(|error| format!("The largest error is {}.", signed_percent(*error))));
    if let Some(share) = search.share_that_could_fail().filter(|_| !search.is_exhaustive) {
        sentences.push(format!("Up to {} of the range could still fail, at 95% confidence.", percent(share)));
    }
    sentences.join(" ")
}

fn earliest_model_end(search: &Search) -> Option<ModelEnd> {
    search
        .judged()
        .filter_map(|(part, _)| part.model_end)
        .min_by(|a, b| a.deflection_ratio.total_cmp(&b.deflection_ratio))
}

/// Says what the random samples alone show of the share of the range that fails.
fn strength_of_evidence(search: &Search) -> Option<String> {
    let random_count = search.judged_at_random().count();
    match (search.verdict(), search.is_exhaustive) {
        (Verdict::NoCounterExample, true) => Some("Every part that the claim speaks of was solved.".into()),
        (Verdict::NoCounterExample, false) => Some(format!(
            "That is no proof: on the evidence of the {random_count} random part{}, up to {} of the range could still \
             fail, at 95% confidence.",
            if random_count == 1 { "" } else { "s" },
            percent(search.share_that_could_fail()?)
        )),
        (Verdict::Refuted, false) if random_count > 0 => {
            let failing =
                search.judged_at_random().filter(|(part, _)| part.is_counter_example(search.claim.within)).count();
            Some(format!(
                "It fails for {failing} of the {random_count} random parts ({}), which are a fair sample of the range.",
                percent(failing as f64 / random_count as f64)
            ))
        }
        _ => None,
    }
}

fn describe_worst(claim: &Claim, part: &Part, peak: &PeakError) -> String {
    let part = describe_part(claim, part);
    let mut state =
        peak.deflection.map_or(String::new(), |_| format!(" at w/h = {}", format_number(peak.deflection_ratio)));
    if claim.directions.len() > 1 {
        state += &format!(" under {} load", direction_name(peak.direction));
    }
    match &peak.error {
        Ok(error) => format!("The largest error found is {}{state}, for {part}.", signed_percent(*error)),
        Err(reason) => format!("The formula has no value for {part}: {reason}."),
    }
}

/// Names the parameters that explain most of the error's variance.
fn describe_drivers(search: &Search) -> Option<String> {
    let shares = search.variance_shares().filter(|shares| shares.len() > 1)?;
    let mut drivers: Vec<(&ParameterRange, f64)> = search.claim.ranges.iter().zip(shares).collect();
    drivers.retain(|(_, share)| *share >= MIN_DRIVING_SHARE);
    drivers.sort_by(|a, b| b.1.total_cmp(&a.1));
    if drivers.is_empty() {
        return Some("No parameter alone explains as much as 10% of the error's variance.".into());
    }

    let clauses: Vec<String> =
        drivers.iter().map(|(range, share)| format!("{} ({:.0}%)", range.label, 100.0 * share)).collect();
    Some(format!(
        "The parameters that drive the error, with the share of its variance that each explains: {}.",
        clauses.join(", ")
    ))
}

/// Counts the parts that were not solved, those of which the claim says nothing, and those whose model ends early.
fn exclusions(search: &Search) -> Vec<String> {
    let mut sentences = Vec::new();
    let mut add = |what: &str, parts: Vec<(&Part, &str)>| {
        if let Some((first, reason)) = parts.first() {
            let example = describe_part(&search.claim, first);
            sentences.push(format!("{what}: {}, such as {example} ({reason}).", count_parts(parts.len())));
        }
    };

    add("Not solved", search.unsolved().collect());
    let not_covered = search.parts.iter().filter_map(|part| match &part.outcome {
        PartOutcome::NotCovered(reason) => Some((part, reason.as_str())),
        _ => None,
    });
    add("Left out, as the formula does not apply", not_covered.collect());
    let beyond_the_model = search.parts.iter().filter_map(|part| match part.outcome {
        PartOutcome::BeyondTheModel(cause) => Some((part, cause_clause(cause))),
        _ => None,
    });
    add("Left out, as the elastic shell does not describe them", beyond_the_model.collect());

    let ending_sooner = search.judged().filter(|(part, _)| part.model_end.is_some()).count();
    if ending_sooner > 0 {
        sentences.push(format!("For {} the elastic model ends before the claim does.", count_parts(ending_sooner)));
    }
    sentences
}

fn describe_proposal(method: &Method, narrower: &Search) -> String {
    let mut sentences = vec![
        format!("A narrower claim, tested on fresh samples: {}.", claim_clause(method, narrower)),
        outcome(narrower),
    ];
    sentences.extend(strength_of_evidence(narrower));
    sentences.join(" ")
}

/// Returns the warnings of a test: the formula's spelling and signs, and the solver's warnings with each cause once.
pub(crate) fn warnings(ClaimTest { method, search, sign_warning, .. }: &ClaimTest) -> Vec<String> {
    let mut warnings: Vec<String> = method.formula().into_iter().flat_map(spelling_notes).collect();
    warnings.extend(sign_warning.map(|warning| format!("`{}`: {warning}", method.id)));

    let mut by_wording: BTreeMap<String, Vec<(&Part, &str)>> = BTreeMap::new();
    for part in &search.parts {
        for warning in &part.warnings {
            let alike = by_wording.entry(wording_without_numbers(warning)).or_default();
            if alike.last().is_none_or(|(last, _)| last.values != part.values) {
                alike.push((part, &warning.message));
            }
        }
    }
    for alike in by_wording.into_values() {
        let (first, message) = alike[0];
        let example = describe_part(&search.claim, first);
        warnings.push(format!("{message}, for {example}; this warning arises for {}", count_parts(alike.len())));
    }
    warnings
}
