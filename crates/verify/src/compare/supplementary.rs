//! The further solutions that a case's page shows, beyond the states that the case asks for.

use super::assessment::{CaseAssessment, assess};
use crate::numerics::{by_magnitude, equal_steps};
use axishell_analytic::method::Method;
use axishell_fem::{Buckling, Failure, Finding, PathPoint, RefinementStudy, Solution, critical_loads, solve};
use axishell_model::{Case, PathControl};

/// A comparison with fewer states than this is too sparse to draw as curves.
const MIN_POINTS_TO_DRAW: usize = 30;
/// The convergence of a state with more unknowns is not studied, because its finer meshes would take too much memory.
const MAX_REFINEMENT_DOFS: usize = 1_000_000;
/// The relative tolerance of results that are only drawn.
const DRAWING_TOLERANCE: f64 = 1e-4;

/// The results needed to draw a comparison, and to show that it has converged.
#[derive(Debug, Clone)]
pub struct SupplementaryResults {
    /// The comparison repeated at enough deflections to draw curves, unless it has that many already.
    pub dense: Option<CaseAssessment>,
    /// If the part buckles under its load, a selection of harmonics, each with the load factor at which it would buckle.
    pub critical_loads: Vec<(usize, Finding<f64>)>,
    /// If frequencies are asked for, states with their frequencies from zero load factor to the last stable load.
    pub vibration_states: Vec<PathPoint>,
    /// The mesh refinement study of the last loaded state, if there is one, and it is elastic and small enough.
    pub refinement: Option<Result<RefinementStudy, Failure>>,
}

impl SupplementaryResults {
    /// Makes the further solutions for a case that has been assessed.
    pub fn compute(case: &Case, assessment: &CaseAssessment) -> Self {
        let fem = &assessment.fem;
        let last_loaded = fem.points.iter().rfind(|point| point.load_factor != 0.0);
        Self {
            dense: dense_assessment(case, assessment),
            critical_loads: fem.buckling.as_ref().map_or(Vec::new(), |first| critical_loads_around(case, first)),
            vibration_states: vibration_states(case, fem),
            refinement: last_loaded
                .filter(|_| case.cross_waves.is_none() && !case.is_plastic())
                .filter(|point| point.degrees_of_freedom <= MAX_REFINEMENT_DOFS)
                .map(|point| RefinementStudy::at(case, point)),
        }
    }
}

fn dense_assessment(case: &Case, assessment: &CaseAssessment) -> Option<CaseAssessment> {
    if assessment.methods.is_empty() || assessment.fem.points.len() >= MIN_POINTS_TO_DRAW {
        return None;
    }
    let farthest = assessment.farthest_deflection()?;

    let control = if case.cross_waves.is_some() {
        // With cross waves each state is expensive, and a traced path has enough of them.
        PathControl::TraceToDeflection(farthest)
    } else {
        let origin = assessment.fem.preloaded.as_ref().map_or(0.0, |rest| rest.deflection);
        let crowded_near_rest = equal_steps(1.0, 36).into_iter().map(|step| step * (0.1 + 0.9 * step));
        PathControl::Deflections(crowded_near_rest.map(|fraction| origin + (farthest - origin) * fraction).collect())
    };
    let methods: Vec<Method> = assessment.methods.iter().map(|assessment| assessment.method.clone()).collect();
    Some(assess(&case.path_to(control), &methods, &[]))
}

/// The critical loads of the four lowest harmonics, and of about twenty more around the first to buckle.
fn critical_loads_around(case: &Case, first: &Buckling) -> Vec<(usize, Finding<f64>)> {
    // The wall may yield before the other harmonics buckle.
    if first.preload.is_some() || case.is_plastic() {
        return Vec::new();
    }
    let stride = first.harmonic.div_ceil(10);
    let highest = (2 * first.harmonic).max(first.harmonic + 6);
    let harmonics: Vec<usize> = (1..=highest).filter(|n| *n <= 4 || n.abs_diff(first.harmonic) % stride == 0).collect();

    let mut case = case.clone();
    case.analysis.tolerance = DRAWING_TOLERANCE;
    harmonics.iter().copied().zip(critical_loads(&case, &harmonics, 2.0 * first.load_factor)).collect()
}

fn vibration_states(case: &Case, solution: &Solution) -> Vec<PathPoint> {
    if case.analysis.frequencies == 0 || case.cross_waves.is_some() {
        return Vec::new();
    }
    let Some(last_load) = last_stable_load_factor(solution).filter(|load| *load != 0.0) else { return Vec::new() };

    // A frequency falls to zero as a square root does, so the loads crowd towards the end.
    let loads = (0..=12).map(|step| last_load * (1.0 - (1.0 - f64::from(step) / 12.0).powi(2))).collect();
    let mut stable_path = case.path_to(PathControl::LoadFactors(loads));
    // Three spare modes let a curve be followed where others cross it.
    stable_path.analysis.frequencies = case.analysis.frequencies.min(7) + 3;
    stable_path.analysis.tolerance = DRAWING_TOLERANCE;
    solve(&stable_path).points
}

/// A load factor just below the first instability, or else the largest of the solution.
fn last_stable_load_factor(solution: &Solution) -> Option<f64> {
    let axisymmetric = solution.limit_points.iter().take(1).chain(&solution.bifurcations);
    let buckling = solution.buckling.as_ref().map(|first| first.load_factor);
    let first_critical = axisymmetric.map(|point| point.load_factor).chain(buckling).min_by(by_magnitude);

    let largest = || solution.points.iter().map(|point| point.load_factor).max_by(by_magnitude);
    first_critical.map(|load_factor| 0.9995 * load_factor).or_else(largest)
}
