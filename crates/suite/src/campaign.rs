//! The robustness campaign: seeded random parts, each solved at two tolerances.

pub use crate::random_part::random_case;
use axishell_fem::{Failure, Solution, WarningKind, scan_every_harmonic, solve};
use axishell_input::{Document, InputError};
use axishell_model::Case;
use rayon::prelude::*;

/// What became of one random part.
#[derive(Debug, Clone)]
pub struct Trial {
    /// The seed that [`random_case`] turns into its file.
    pub seed: u64,
    /// Why it did not finish, if it did not.
    pub failure: Option<Failure>,
    /// The largest relative difference in load from a run at a tolerance 100 times tighter (or 1,000 times, if that
    /// one fails), over the requested tolerance. `None` unless both runs finished.
    pub error_ratio: Option<f64>,
    /// Limit points passed on the way.
    pub limit_points: usize,
    /// Whether it buckles out of axisymmetry on the way.
    pub buckles: bool,
    /// The same ratio for the buckling load: zero if neither run buckles, and infinite if only one does.
    pub buckling_error_ratio: Option<f64>,
    /// Whether its solution warns that a result misses the tolerance, or is undetermined.
    pub is_warned: bool,
}

/// What a scan of every harmonic found on one random part.
#[derive(Debug, Clone)]
pub struct Audit {
    /// The part's seed.
    pub seed: u64,
    /// Whether the search finds that it buckles.
    pub buckles: bool,
    /// A harmonic that is unstable earlier than the search says.
    pub missed: Option<usize>,
}

fn part(seed: u64) -> Result<Case, InputError> {
    axishell_input::read_case(&Document::parse(&format!("random part {seed}"), &random_case(seed))?)
}

fn load_error(usual: &Solution, tight: &Solution) -> f64 {
    usual.points.iter().zip(&tight.points).map(|(a, b)| (a.load_factor / b.load_factor - 1.0).abs()).fold(0.0, f64::max)
}

fn buckling_error(usual: &Solution, tight: &Solution) -> f64 {
    match (&usual.buckling, &tight.buckling) {
        (Some(usual), Some(tight)) => (usual.load_factor / tight.load_factor - 1.0).abs(),
        (None, None) => 0.0,
        _ => f64::INFINITY,
    }
}

fn trial(seed: u64) -> Result<Trial, InputError> {
    let mut case = part(seed)?;
    let (solution, tolerance) = (solve(&case), case.analysis.tolerance);
    // A run can be the reference only if it finishes, and its own buckling load is well within the tolerance.
    let reference = |factor: f64| {
        case.analysis.tolerance = tolerance / factor;
        let is_sharp =
            |tight: &Solution| tight.buckling.as_ref().is_none_or(|first| first.estimated_error < tolerance / 2.0);
        Some(solve(&case)).filter(|tight| tight.failure.is_none() && (is_sharp(tight) || !is_sharp(&solution)))
    };
    let tight = [1e2, 1e3].into_iter().filter(|_| solution.failure.is_none()).find_map(reference);

    Ok(Trial {
        seed,
        error_ratio: tight.as_ref().map(|tight| load_error(&solution, tight) / tolerance),
        limit_points: solution.limit_points.len(),
        buckles: solution.buckling.is_some(),
        buckling_error_ratio: tight.as_ref().map(|tight| buckling_error(&solution, tight) / tolerance),
        is_warned: solution
            .warnings
            .iter()
            .any(|warning| matches!(warning.kind, WarningKind::Accuracy | WarningKind::Undetermined)),
        failure: solution.failure,
    })
}

/// Checks the search for buckling on those of these parts that need at most so many harmonics scanned.
pub fn audit(seeds: std::ops::Range<u32>, most_harmonics: usize) -> Result<Vec<Audit>, InputError> {
    let audit = |seed: u32| {
        let case = part(seed.into())?;
        let solution = solve(&case);
        let scanned = scan_every_harmonic(&case, &solution, most_harmonics);
        Ok(scanned.map(|missed| Audit { seed: seed.into(), buckles: solution.buckling.is_some(), missed }))
    };
    seeds.into_par_iter().with_max_len(1).map(audit).filter_map(Result::transpose).collect()
}

/// Runs the parts with these seeds on all cores, and shows `observe` each trial as it ends.
pub fn run(seeds: std::ops::Range<u32>, observe: impl Fn(&Trial) + Sync) -> Result<Vec<Trial>, InputError> {
    seeds.into_par_iter().with_max_len(1).map(|seed| trial(seed.into()).inspect(&observe)).collect()
}
