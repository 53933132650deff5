//! The shell of revolution, as the drivers see it.

use super::shell_model::ShellModel;
use crate::continuation::{ArcStep, Constraint, Discretisation, Equilibrium, NewtonSolver, PathIncrement};
use crate::continuation::{RefinedState, UNREFINED_ERROR};
use crate::load_step::LoadStep;
use crate::modes::{self, BucklingMonitor, BucklingPoint};
use crate::post::{self, Utilisation};
use crate::system::MeridianMesh;
use crate::{Cause, Failure, Finding, Frequency, PathPoint};
use axishell_model::Case;

fn touches_at_rest(case: &Case) -> bool {
    let load_step = LoadStep::new(case);
    let Ok(mesh) = MeridianMesh::from_geometry(&load_step) else { return false };
    post::nearest_approach(&load_step, &mesh, &mesh.zero_state()).is_some_and(|approach| approach.spacing < 1.0)
}

impl ShellModel for MeridianMesh {
    const UTILISATION_TOLERANCE: f64 = 1e-6;

    fn path_levels(_: &Case) -> usize {
        1
    }

    fn limit_at_rest(case: &Case) -> Option<Cause> {
        if post::too_thick(case).is_some() {
            Some(Cause::ThickWall)
        } else {
            touches_at_rest(case).then_some(Cause::Contact)
        }
    }

    fn utilisation(load_step: &LoadStep<'_>, at: &Equilibrium<Self>) -> Utilisation {
        Utilisation::of_shell(load_step, at)
    }

    fn describe(newton: &mut NewtonSolver<'_, Self>, refined: &RefinedState<Self>) -> PathPoint {
        let point = post::describe(newton.load_step, &mut newton.system, &refined.equilibrium, &[]);
        PathPoint { estimated_error: refined.error, ..point }
    }

    /// The modes need a mesh of their own, which starts from the path's.
    fn frequencies(
        load_step: LoadStep<'_>,
        rough: &Equilibrium<Self>,
        _: &RefinedState<Self>,
        constraint: Constraint,
    ) -> Result<Vec<Frequency>, Failure> {
        modes::frequencies(load_step, rough, constraint)
    }

    /// The path's mesh is adapted to far better than this. A finer one would move the singularity past the state
    /// rather than improve the state.
    fn bifurcation_error(_: &mut NewtonSolver<'_, Self>, _: &ArcStep<Self>) -> f64 {
        UNREFINED_ERROR
    }

    fn find_buckling(monitor: &mut BucklingMonitor, increment: &PathIncrement<'_, Self>) -> Finding<BucklingPoint> {
        monitor.examine(increment)
    }
}
