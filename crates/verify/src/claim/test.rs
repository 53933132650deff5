//! Testing a claim for each of its methods.

use super::part::Examiner;
use super::proposal::propose_range;
use super::sampling::random_parts;
use super::search::{Search, Verdict};
use crate::compare::SignWarning;
use crate::map::{CaseAt, SolvedPart, SweepError, choose_methods};
use axishell_analytic::method::Method;
use axishell_model::claim::Claim;
use axishell_model::{Case, Progress};

/// So many random parts are tried, besides the corners, to see whether a method covers any part of a claim.
const COVERAGE_SAMPLES: usize = 300;

/// The test of a claim for one method.
#[derive(Debug, Clone)]
pub struct ClaimTest {
    /// The method of which the claim is made.
    pub method: Method,
    /// The search for a counter-example.
    pub search: Search,
    /// If the claim is refuted, a narrower claim that a search on fresh samples did not refute, if one was found.
    pub proposal: Option<Search>,
    /// A warning if the method is a user's formula that seems to be written for another sign convention.
    pub sign_warning: Option<SignWarning>,
}

/// Tries to refute a claim for each of its methods, on all cores. The result does not depend on their number.
///
/// `known` holds the methods that the claim may name. `progress` counts the parts.
///
/// # Errors
///
/// Fails if the claim names an unknown method, or one that covers none of its parts.
pub fn test_claim(
    claim: &Claim,
    known: &[Method],
    case_at: CaseAt<'_>,
    progress: &Progress,
) -> Result<Vec<ClaimTest>, SweepError> {
    let sampled_parts = random_parts(claim, COVERAGE_SAMPLES).chain(claim.corners());
    let sampled_cases: Vec<Case> = sampled_parts.filter_map(|values| case_at(&values).ok()).collect();
    let methods = choose_methods(&claim.methods, known, &sampled_cases)?;

    let test = |method: Method| {
        let examiner = Examiner { method: &method, case_at, progress };
        let search = Search::run(claim, &examiner);
        let is_refuted = search.verdict() == Verdict::Refuted;
        ClaimTest {
            proposal: is_refuted.then(|| propose_range(&search, &examiner)).flatten(),
            sign_warning: is_refuted.then(|| sign_warning(&search, &examiner)).flatten(),
            search,
            method,
        }
    };
    Ok(methods.into_iter().map(test).collect())
}

/// Tries other sign conventions for a user's formula on the worst part.
fn sign_warning(search: &Search, Examiner { method, case_at, .. }: &Examiner<'_>) -> Option<SignWarning> {
    let (worst, peak) = search.worst().filter(|_| method.is_user_defined())?;
    let case = case_at(&worst.values).ok()?;
    let max_ratio = search.claim.max_deflection_ratio;
    SolvedPart::solve(max_ratio, method, &case, &worst.values, peak.direction, 0.0).ok()?.sign_warning(method)
}
