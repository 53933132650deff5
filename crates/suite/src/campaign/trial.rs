//! Solving a random part, and again at a tighter tolerance to see whether the first solution met its own.

use super::plastic_part::random_plastic_part;
use super::random_part::random_part;
use axishell_fem::{Failure, PathPoint, Solution, WarningKind, solve};
use axishell_input::InputError;
use axishell_model::Case;
use rayon::prelude::*;
use std::ops::Range;

/// The factors by which the tolerance of the reference run is tightened, in the order in which they are tried.
const TIGHTENINGS: [f64; 2] = [1e2, 1e3];
/// The factor by which it is tightened for a plastic wall, whose work grows with the inverse of the tolerance.
const PLASTIC_TIGHTENING: f64 = 10.0;
/// A plastic result near zero has its error measured in this share of the largest on its path, as the solver does.
const ZERO_CROSSING_SCALE: f64 = 0.1;

/// The outcome of solving one random part.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Trial {
    /// The seed from which [`random_case_file`](super::random_case_file) writes the part's file.
    pub seed: u64,
    /// Why the path was not finished, if it was not.
    pub failure: Option<Failure>,
    /// The largest relative difference in load from a run at a tolerance 100 times tighter (or 1,000 times, if that
    /// one fails), over the requested tolerance. `None` unless both runs finished. For a plastic part the tighter run is
    /// 10 times tighter, and the deflections are compared too.
    pub error_ratio: Option<f64>,
    /// The number of limit points that the path passes.
    pub limit_points: usize,
    /// Whether the part buckles out of axisymmetry on its path.
    pub buckles: bool,
    /// The relative difference in buckling load from the tighter run, over the requested tolerance. It is zero if
    /// neither run buckles, infinite if only one does, and `None` unless both runs finished.
    pub buckling_error_ratio: Option<f64>,
    /// Whether the solution warns that a result misses the tolerance, or is undetermined.
    pub has_accuracy_warning: bool,
}

/// Solves the parts with these seeds on all cores, and passes each trial to `observe` as it ends.
///
/// # Errors
///
/// Fails if the reader of cases refuses a part, which is a defect of the generator. A failure of the solver is a
/// result: see [`Trial::failure`].
pub fn run(seeds: Range<u32>, observe: impl Fn(&Trial) + Sync) -> Result<Vec<Trial>, InputError> {
    seeds.into_par_iter().with_max_len(1).map(|seed| run_trial(seed.into()).inspect(&observe)).collect()
}

/// Does as [`run`] with the plastic parts of these seeds.
///
/// # Errors
///
/// Fails if the reader of cases refuses a part, which is a defect of the generator.
pub fn run_plastic(seeds: Range<u32>, observe: impl Fn(&Trial) + Sync) -> Result<Vec<Trial>, InputError> {
    seeds.into_par_iter().with_max_len(1).map(|seed| run_plastic_trial(seed.into()).inspect(&observe)).collect()
}

fn run_plastic_trial(seed: u64) -> Result<Trial, InputError> {
    let mut case = random_plastic_part(seed)?.build()?;
    let tolerance = case.analysis.tolerance;
    let solution = solve(&case);
    case.analysis.tolerance /= PLASTIC_TIGHTENING;
    let is_sharp = |run: &Solution| run.points.iter().all(|point| point.estimated_error < tolerance / 2.0);
    let reference =
        solution.failure.is_none().then(|| solve(&case)).filter(|run| run.failure.is_none() && is_sharp(run));

    Ok(Trial {
        seed,
        error_ratio: reference.as_ref().map(|reference| history_error(&solution, reference) / tolerance),
        limit_points: solution.limit_points.len(),
        buckles: solution.buckling.is_some(),
        buckling_error_ratio: reference.as_ref().map(|reference| buckling_error(&solution, reference) / tolerance),
        has_accuracy_warning: solution.points.iter().any(|point| point.estimated_error > tolerance),
        failure: solution.failure,
    })
}

/// The largest relative difference between the deflections or the loads of two runs of a history.
fn history_error(solution: &Solution, reference: &Solution) -> f64 {
    let peaks = [0, 1].map(|i| reference.path.iter().fold(0.0, |peak, point| point[i].abs().max(peak)));
    let differences = |(point, reference): (&PathPoint, &PathPoint)| {
        let [values, exact] = [point, reference].map(|state| [state.deflection, state.load_factor]);
        [0, 1].map(|i| (values[i] - exact[i]).abs() / exact[i].abs().max(ZERO_CROSSING_SCALE * peaks[i]))
    };
    solution.points.iter().zip(&reference.points).flat_map(differences).fold(0.0, f64::max)
}

fn run_trial(seed: u64) -> Result<Trial, InputError> {
    let case = random_part(seed).build()?;
    let tolerance = case.analysis.tolerance;
    let solution = solve(&case);
    let reference = if solution.failure.is_none() { solve_reference(&case, &solution) } else { None };

    let concerns_accuracy = |kind: &WarningKind| matches!(kind, WarningKind::Accuracy | WarningKind::Undetermined);
    Ok(Trial {
        seed,
        error_ratio: reference.as_ref().map(|reference| load_error(&solution, reference) / tolerance),
        limit_points: solution.limit_points.len(),
        buckles: solution.buckling.is_some(),
        buckling_error_ratio: reference.as_ref().map(|reference| buckling_error(&solution, reference) / tolerance),
        has_accuracy_warning: solution.warnings.iter().any(|warning| concerns_accuracy(&warning.kind)),
        failure: solution.failure,
    })
}

/// Solves a case at a tighter tolerance. `None` if no such run can serve as the reference for `solution`.
///
/// A run can serve if it finishes, and if its buckling load is well within the case's tolerance wherever that of
/// `solution` is.
fn solve_reference(case: &Case, solution: &Solution) -> Option<Solution> {
    let tolerance = case.analysis.tolerance;
    let has_sharp_buckling_load =
        |run: &Solution| run.buckling.as_ref().is_none_or(|first| first.estimated_error < tolerance / 2.0);

    let mut tighter_runs = TIGHTENINGS.into_iter().map(|tightening| {
        let mut tighter = case.clone();
        tighter.analysis.tolerance = tolerance / tightening;
        solve(&tighter)
    });
    tighter_runs
        .find(|run| run.failure.is_none() && (has_sharp_buckling_load(run) || !has_sharp_buckling_load(solution)))
}

/// The largest relative difference between the loads of two runs, state by state.
fn load_error(solution: &Solution, reference: &Solution) -> f64 {
    let pairs = solution.points.iter().zip(&reference.points);
    pairs.map(|(point, reference)| (point.load_factor / reference.load_factor - 1.0).abs()).fold(0.0, f64::max)
}

/// The relative difference between the buckling loads of two runs.
fn buckling_error(solution: &Solution, reference: &Solution) -> f64 {
    match (&solution.buckling, &reference.buckling) {
        (Some(buckling), Some(reference)) => (buckling.load_factor / reference.load_factor - 1.0).abs(),
        (None, None) => 0.0,
        _ => f64::INFINITY,
    }
}
