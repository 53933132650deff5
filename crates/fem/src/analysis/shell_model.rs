//! What the drivers need of a discretisation beyond its equilibrium path.

use crate::continuation::{
    ArcStep, Constraint, Discretisation, Equilibrium, NewtonSolver, PathIncrement, RefinedState,
};
use crate::load_step::LoadStep;
use crate::modes::{BucklingMonitor, BucklingPoint};
use crate::post::Utilisation;
use crate::{Cause, Failure, Finding, Frequency, PathPoint};
use axishell_model::Case;

/// A discretisation whose states can be reported, and tested against the limits of the model.
pub(crate) trait ShellModel: Discretisation {
    /// How close to one the [`Utilisation`] is brought at the model's limit. It lies above the iteration's noise.
    const UTILISATION_TOLERANCE: f64;

    /// Counts the levels of [`Discretisation::initial`] on which the path of a case can be tried, each finer than the
    /// one before. There is at least one.
    fn path_levels(case: &Case) -> usize;

    /// Returns why the model does not describe even the unloaded part, if it does not.
    fn limit_at_rest(case: &Case) -> Option<Cause>;

    /// Tells how near a state is to yield, large strain or contact.
    fn utilisation(load_step: &LoadStep<'_>, at: &Equilibrium<Self>) -> Utilisation;

    /// Describes the state at which `newton` was last factorised, apart from its frequencies.
    fn describe(newton: &mut NewtonSolver<'_, Self>, refined: &RefinedState<Self>) -> PathPoint;

    /// Returns the frequencies that the case asks for, about the state that `constraint` singles out near `rough`.
    /// `refined` is that state, solved to the tolerance.
    fn frequencies(
        load_step: LoadStep<'_>,
        rough: &Equilibrium<Self>,
        refined: &RefinedState<Self>,
        constraint: Constraint,
    ) -> Result<Vec<Frequency>, Failure>;

    /// Estimates the relative error of the bifurcation at the end of a step.
    fn bifurcation_error(newton: &mut NewtonSolver<'_, Self>, step: &ArcStep<Self>) -> f64;

    /// Finds where an increment first buckles into a mode that lacks the part's own symmetry.
    fn find_buckling(monitor: &mut BucklingMonitor, increment: &PathIncrement<'_, Self>) -> Finding<BucklingPoint>;
}
