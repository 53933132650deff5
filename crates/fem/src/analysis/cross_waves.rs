//! The diaphragm with cross waves, as the drivers see it.

use super::shell_model::ShellModel;
use crate::continuation::{Accuracy, ArcStep, Constraint, Discretisation, Equilibrium, NewtonSolver, PathIncrement};
use crate::continuation::{RefinedState, UNREFINED_ERROR};
use crate::load_step::LoadStep;
use crate::modes::{BucklingMonitor, BucklingPoint};
use crate::post::{THICK_WALL, Utilisation};
use crate::sector::{SectorMesh, mesh_levels, thickness_over_curvature_radius};
use crate::{Cause, Failure, Finding, Frequency, PathPoint};
use axishell_model::Case;

/// The half-widths of the brackets within which a bifurcation is sought on the next mesh, as shares of the state.
const BIFURCATION_BRACKETS: [f64; 4] = [UNREFINED_ERROR, 4e-3, 1.6e-2, 6.4e-2];

impl ShellModel for SectorMesh {
    const UTILISATION_TOLERANCE: f64 = 1e-3;

    /// The finest level that fits in memory serves only for the error estimate.
    fn path_levels(case: &Case) -> usize {
        mesh_levels(case).saturating_sub(1).max(1)
    }

    fn limit_at_rest(case: &Case) -> Option<Cause> {
        (thickness_over_curvature_radius(case, &case.cross_waves?) > THICK_WALL).then_some(Cause::ThickWall)
    }

    /// Contact is not sought: the surface has one height at each point of its plan.
    fn utilisation(load_step: &LoadStep<'_>, at: &Equilibrium<Self>) -> Utilisation {
        let stresses = at.mesh.stresses(&at.state);
        let yield_share = load_step.case.material.yield_strength.map_or(0.0, |strength| stresses.von_mises / strength);
        Utilisation::of_material(yield_share, stresses.strain)
    }

    fn describe(newton: &mut NewtonSolver<'_, Self>, refined: &RefinedState<Self>) -> PathPoint {
        Self::describe(newton, refined)
    }

    fn frequencies(
        _: LoadStep<'_>,
        _: &Equilibrium<Self>,
        refined: &RefinedState<Self>,
        _: Constraint,
    ) -> Result<Vec<Frequency>, Failure> {
        Self::frequencies(refined).ok_or(Failure::Frequencies)
    }

    /// Returns the narrowest bracket across which the number of unstable modes changes on the next mesh too, or 1.
    fn bifurcation_error(newton: &mut NewtonSolver<'_, Self>, step: &ArcStep<Self>) -> f64 {
        let Ok(refinement) = step.to.mesh.refine_uniformly(&newton.load_step) else { return 1.0 };
        let mesh = &refinement.mesh;
        let state = refinement.prolong(&step.to.state);
        let direction = refinement.prolong(&step.to.tangent);

        let mut unstable_modes_at = |share: f64| {
            let guess = state.clone().plus(share * mesh.norm(&state), &direction);
            let solved = newton.solve(mesh, guess, Some(&direction), Constraint::NormalPlane, Accuracy::Tangent(1e-5));
            solved.map(|at| at.unstable_modes)
        };
        let mut brackets = |share: &f64| {
            unstable_modes_at(-share) == Some(step.from.unstable_modes)
                && unstable_modes_at(*share).is_some_and(|count| count != step.from.unstable_modes)
        };
        BIFURCATION_BRACKETS.into_iter().find(&mut brackets).unwrap_or(1.0)
    }

    /// A part with cross waves has no harmonics to examine, and `Case::seeks_buckling` is false for it.
    fn find_buckling(_: &mut BucklingMonitor, _: &PathIncrement<'_, Self>) -> Finding<BucklingPoint> {
        Ok(None)
    }
}
