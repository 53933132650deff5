//! The further solutions that a case's page shows, beyond the states that the case asks for.

use crate::compare::{Assessed, assess};
use crate::roots::steps_to;
use axishell_analytic::method::Method;
use axishell_fem::{Buckling, Failure, Finding, PathPoint, RefinementStudy, Solution, critical_loads, solve};
use axishell_model::{Case, Stop};

/// A comparison with fewer points than this is too sparse to draw.
const ENOUGH_POINTS: usize = 30;
/// The convergence of a state with more unknowns is not studied, as its finer meshes would take too much memory.
const MOST_STUDIED: usize = 1_000_000;
/// The tolerance of what is only drawn.
const DRAWN: f64 = 1e-4;

/// What it takes to draw a comparison, and to show that it has converged.
#[derive(Debug, Clone)]
pub struct Detail {
    /// The comparison again at enough deflections to draw, if it does not have them already.
    pub dense: Option<Assessed>,
    /// If the part buckles under its load, the load factor at which each of some harmonics would.
    pub critical_loads: Vec<(usize, Finding<f64>)>,
    /// If frequencies are asked for, states from zero load factor to the last stable one.
    pub vibration: Vec<PathPoint>,
    /// The convergence of the last loaded state, if there is one.
    pub refinement: Option<Result<RefinementStudy, Failure>>,
}

impl Detail {
    /// Solves the case further.
    pub fn of(case: &Case, assessed: &Assessed) -> Self {
        let last_loaded = assessed.fem.points.iter().rfind(|point| point.load_factor != 0.0);
        Self {
            dense: densely(case, assessed),
            critical_loads: assessed.fem.buckling.as_ref().map_or(Vec::new(), |first| other_harmonics(case, first)),
            vibration: vibration(case, &assessed.fem),
            refinement: last_loaded
                .filter(|point| case.cross_waves.is_none() && point.degrees_of_freedom <= MOST_STUDIED)
                .map(|point| RefinementStudy::at(case, point)),
        }
    }
}

/// The lowest harmonics, and about twenty more on both sides of the first to buckle.
fn other_harmonics(case: &Case, first: &Buckling) -> Vec<(usize, Finding<f64>)> {
    if first.preload.is_some() {
        return Vec::new();
    }
    let (n, stride) = (first.harmonic, first.harmonic.div_ceil(10));
    let harmonics: Vec<usize> = (1..=(2 * n).max(n + 6)).filter(|m| *m <= 4 || m.abs_diff(n) % stride == 0).collect();

    let mut case = case.clone();
    case.analysis.tolerance = DRAWN;
    harmonics.iter().copied().zip(critical_loads(&case, &harmonics, 2.0 * first.load_factor)).collect()
}

fn vibration(case: &Case, solution: &Solution) -> Vec<PathPoint> {
    let axisymmetric =
        solution.limit_points.iter().take(1).chain(&solution.bifurcations).map(|point| point.load_factor);
    let critical =
        axisymmetric.chain(solution.buckling.as_ref().map(|first| first.load_factor)).map(|load| 0.9995 * load);
    let farthest = solution.points.iter().map(|point| point.load_factor).max_by(|a, b| a.abs().total_cmp(&b.abs()));
    let reach = critical.min_by(|a, b| a.abs().total_cmp(&b.abs())).or(farthest);
    let Some(reach) =
        reach.filter(|reach| *reach != 0.0 && case.analysis.frequencies > 0 && case.cross_waves.is_none())
    else {
        return Vec::new();
    };

    // A frequency falls to zero as a square root does, so the loads crowd towards the end.
    let loads = (0..=12).map(|i| reach * (1.0 - (1.0 - f64::from(i) / 12.0).powi(2))).collect();
    let mut stable = case.path_to(Stop::LoadFactors(loads));
    (stable.analysis.frequencies, stable.analysis.tolerance) = (case.analysis.frequencies.min(7) + 3, DRAWN);
    solve(&stable).points
}

fn densely(case: &Case, assessed: &Assessed) -> Option<Assessed> {
    if assessed.methods.is_empty() || assessed.fem.points.len() >= ENOUGH_POINTS {
        return None;
    }
    let farthest = assessed.farthest_deflection()?;
    let origin = assessed.fem.preloaded.as_ref().map_or(0.0, |rest| rest.deflection);
    let shares = steps_to(1.0, 36).into_iter().map(|share| share * (0.1 + 0.9 * share));
    let deflections = shares.map(|share| origin + (farthest - origin) * share).collect();
    let methods: Vec<Method> = assessed.methods.iter().map(|assessment| assessment.method.clone()).collect();

    // With cross waves each state is dear, and a traced path has enough of them.
    let stop =
        if case.cross_waves.is_some() { Stop::TraceToDeflection(farthest) } else { Stop::Deflections(deflections) };
    Some(assess(&case.path_to(stop), &methods, &[]))
}
