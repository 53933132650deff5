//! The rows of a shell case.

use super::calculix_check::CalculixCrossCheck;
use super::compute::ShellCaseChapter;
use super::history_check::HistoryCrossCheck;
use super::measured_set::CaseMeasurements;
use super::result_path::number_at;
use crate::framework::paper::Judgement;
use crate::framework::reference::Reference;
use crate::framework::row::Row;
use axishell_fem::{Obstacle, SearchOutcome, Solution};
use axishell_input::InputError;
use axishell_model::Case;
use axishell_report::sentence::stated_percent;
use axishell_verify::compare::Validity;
use axishell_verify::compare::{CaseAssessment, MethodAssessment};

const FEM_SOURCE: &str = "The finite-element solution on this page";

pub(super) fn judge(chapter: &ShellCaseChapter) -> Result<Judgement, InputError> {
    let assessment = &chapter.assessment;
    let mut rows = vec![check_error_estimate(&chapter.case, &assessment.fem)];

    for table in &chapter.reference.reference_values {
        let computed_at = |index: usize| number_at(&chapter.result, &table.result_path(index), table.at);
        for (index, row) in
            table.rows(computed_at).map_err(|error| chapter.document.locate(error))?.into_iter().enumerate()
        {
            let no_number = format!("the result of `compare` has no number at {}", table.result_path(index));
            rows.push(row.with_cause(assessment.fem.failure.as_ref()).with_cause(Some(&no_number)));
        }
    }
    if let Some((method, shallow)) = assessment.shallow_method().zip(chapter.shallow_solution.as_ref()) {
        rows.push(check_against_collocation(shallow, method));
    }
    rows.extend(chapter.calculix.iter().flat_map(CalculixCrossCheck::judge));
    rows.extend(chapter.history_check.iter().flat_map(HistoryCrossCheck::judge));

    for method in &assessment.methods {
        rows.push(assess_last_load(method, &assessment.fem));
        rows.extend(assess_ranges(method.method.id, &method.validity));
    }
    rows.extend(assess_estimates(assessment));
    if let Some(printed) = &chapter.printed {
        rows.extend(assess_ranges("printed cubic", &printed.validity));
    }
    rows.extend(chapter.measured_sets.iter().map(CaseMeasurements::judge));

    let failure = assessment.fem.failure.as_ref();
    Ok(rows.into_iter().map(|row| row.with_cause(failure)).collect::<Vec<Row>>().into())
}

/// Checks that the path is finished, its searches are complete, and its estimated error is within the case's tolerance.
fn check_error_estimate(case: &Case, solution: &Solution) -> Row {
    let searches = [&solution.searches.buckling, &solution.searches.model_limit];
    let mut obstacles = searches.into_iter().filter_map(SearchOutcome::undetermined).map(|gap| &gap.reason);
    // The search for buckling of a plastic wall ends by design, and the page says so.
    let incomplete_search = obstacles.find(|obstacle| !matches!(obstacle, Obstacle::Yielded | Obstacle::EarlierLimit));
    let method = if case.is_plastic() { "refining the mesh, the wall and the steps" } else { "halving every element" };
    let is_finished = solution.failure.is_none() && incomplete_search.is_none();
    let largest_error = solution.points.iter().map(|point| point.estimated_error).reduce(f64::max);

    Row::check(
        "estimated error of a finished path",
        Reference::computed(0.0, &format!("The solver's own estimate, from {method}")),
        largest_error.filter(|_| is_finished),
        case.analysis.tolerance,
        "the case's own",
    )
    .into_self_check()
    .with_cause(incomplete_search)
}

/// The load factor of one state of the shallow equations, by two methods.
struct ShallowLoads {
    collocation: f64,
    elements: f64,
}

impl ShallowLoads {
    fn relative_difference(&self) -> f64 {
        (self.elements / self.collocation - 1.0).abs()
    }
}

/// Checks the shallow-theory elements against the collocation of the paper's own equations, where they differ most.
fn check_against_collocation(shallow: &Solution, method: &MethodAssessment) -> Row {
    let loads = method.points.iter().enumerate().map(|(index, point)| {
        Some(ShallowLoads {
            collocation: point.converged_load_factor?,
            elements: shallow.points.get(index)?.load_factor,
        })
    });
    // A state that either method lacks leaves the row without a value.
    let loads = loads.collect::<Option<Vec<_>>>().unwrap_or_default();
    let worst = loads.iter().max_by(|a, b| a.relative_difference().total_cmp(&b.relative_difference()));

    let source = "The paper's equations, converged by Chebyshev collocation";
    Row::check(
        "shallow FEM, worst load factor",
        Reference::computed(worst.map_or(1.0, |loads| loads.collocation), source),
        worst.map(|loads| loads.elements),
        1e-6,
        "two methods solve the same equations",
    )
    .with_cause(shallow.failure.as_ref())
}

/// Assesses a method's load at the last deflection of the case.
fn assess_last_load(method: &MethodAssessment, solution: &Solution) -> Row {
    let last = method.points.last().zip(solution.points.last());
    Row::assessment(
        format!("{}: last load factor", method.method.id),
        last.map(|(_, shell)| Reference::computed(shell.load_factor, FEM_SOURCE)),
        last.map(|(formula, _)| formula.load_factor),
    )
}

/// Assesses, for each threshold of error, the w/h up to which a formula holds; or from which it does, if it is wrong
/// at small deflection.
fn assess_ranges(formula_name: &str, validities: &[Validity]) -> Vec<Row> {
    let assess = |validity: &Validity| {
        let (bound, deflection_ratio) = match validity.holds_from() {
            Some(least) => ("least w/h", Some(least)),
            None => ("w/h", validity.holds_to),
        };
        let quantity = format!("{formula_name}: {bound} within {}", stated_percent(validity.threshold));
        Row::assessment(quantity, None, deflection_ratio)
    };
    validities.iter().map(assess).collect()
}

/// Assesses the formulas that give a single number, such as a stress or a frequency.
fn assess_estimates(assessment: &CaseAssessment) -> impl Iterator<Item = Row> + '_ {
    assessment.estimates.iter().map(|estimate| {
        let reference = estimate.fem.map(|shell| Reference::computed(shell, FEM_SOURCE));
        let computed = reference.is_some().then_some(estimate.value);
        Row::assessment(format!("{}: {}", estimate.id, estimate.quantity), reference, computed)
            .with_cause(estimate.reason.as_ref())
    })
}
