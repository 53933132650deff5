//! The further solutions that a case's page shows, beyond the states that the case asks for.

use crate::compare::{Assessed, assess};
use crate::roots::steps_to;
use axishell_analytic::method::Method;
use axishell_fem::{Failure, RefinementStudy};
use axishell_model::{Case, Stop};

/// A comparison with fewer points than this is too sparse to draw.
const ENOUGH_POINTS: usize = 30;

/// What it takes to draw a comparison, and to show that it has converged.
#[derive(Debug, Clone)]
pub struct Detail {
    /// The comparison again at enough deflections to draw, if it does not have them already.
    pub dense: Option<Assessed>,
    /// The convergence of the last loaded state, if there is one.
    pub refinement: Option<Result<RefinementStudy, Failure>>,
}

impl Detail {
    /// Solves the case further.
    pub fn of(case: &Case, assessed: &Assessed) -> Self {
        let last_loaded = assessed.fem.points.iter().rfind(|point| point.load_factor != 0.0);
        Self { dense: densely(case, assessed), refinement: last_loaded.map(|point| RefinementStudy::at(case, point)) }
    }
}

fn densely(case: &Case, assessed: &Assessed) -> Option<Assessed> {
    if assessed.methods.is_empty() || assessed.fem.points.len() >= ENOUGH_POINTS {
        return None;
    }
    let farthest = assessed.farthest_deflection()?;
    let deflections = steps_to(1.0, 36).into_iter().map(|share| farthest * share * (0.1 + 0.9 * share)).collect();
    let methods: Vec<Method> = assessed.methods.iter().map(|assessment| assessment.method).collect();

    Some(assess(&case.path_to(Stop::Deflections(deflections)), &methods, &[]))
}
