//! The load as a function of the deflection, to be evaluated as often as a root finder likes.

use super::model_limit::ModelLimitMonitor;
use super::plastic_solution::PlasticFindings;
use super::shell_model::ShellModel;
use crate::continuation::ControlVariable::{Deflection, LoadFactor};
use crate::continuation::{Accuracy, ArcLengthSolver, ArcStep, Constraint, ControlTarget, CriticalPoint, NewtonSolver};
use crate::continuation::{Equilibrium, PathIncrement, StateCondition, UNREFINED_ERROR, refine_to_tolerance};
use crate::modes::BucklingMonitor;
use crate::plastic::{ConvergedHistory, Leg, Task, solve_to_tolerance};
use crate::sector::SectorMesh;
use crate::system::MeridianMesh;
use crate::{Failure, ModelLimit, Undetermined};
use axishell_model::Case;
use std::sync::Arc;

/// How often a step may be halved so that interpolation is accurate within it.
const MAX_SUBDIVISIONS: usize = 5;

/// Why a [`Characteristic`] ends where it does.
#[derive(Debug, Clone, PartialEq)]
pub enum CharacteristicEnd {
    /// It reached the deflection asked for.
    Reached,
    /// The load has a maximum, or the path meets a bifurcation with no stable branch.
    Snaps,
    /// The deflection turns back while the load still grows.
    TurnsBack,
    /// The solver gave up.
    Failed(Failure),
}

impl CharacteristicEnd {
    /// If the path is given up at the point [deflection, load factor] before any limit of the model is found, returns
    /// that as a failure of the search.
    fn gap(&self, model_limit: Option<ModelLimit>, last: [f64; 2]) -> Option<Undetermined> {
        match self {
            Self::Failed(failure) if model_limit.is_none() && !failure.is_unreachable() => {
                Some(Undetermined::with_the_path(failure.clone(), last))
            }
            _ => None,
        }
    }
}

/// The steps of a stable path along which the deflection is monotone, with the solver that can solve within them.
#[derive(Debug)]
struct StablePath<'a, D: ShellModel> {
    newton: NewtonSolver<'a, D>,
    /// There is at least one.
    steps: Vec<ArcStep<D>>,
}

#[derive(Debug)]
enum AnyPath<'a> {
    Axisymmetric(Box<StablePath<'a, MeridianMesh>>),
    CrossWaves(Box<StablePath<'a, SectorMesh>>),
    Plastic(Leg),
}

/// The path from zero load factor, for as long as it is stable and the deflection moves one way.
#[derive(Debug)]
pub struct Characteristic<'a> {
    path: AnyPath<'a>,
    /// The deflection at zero load factor, in mm.
    pub first_deflection: f64,
    /// The deflection at which the characteristic ends, in mm.
    pub last_deflection: f64,
    /// Why it ends there.
    pub end: CharacteristicEnd,
    /// Where on it the model stops describing the part.
    pub model_limit: Option<ModelLimit>,
    /// Where the search for the model's limit fails, or the path is given up before any limit is found.
    pub undetermined: Option<Undetermined>,
}

/// A [`Characteristic`] on one discretisation.
struct Traced<'a, D: ShellModel> {
    path: StablePath<'a, D>,
    first_deflection: f64,
    last_deflection: f64,
    end: CharacteristicEnd,
    monitor: ModelLimitMonitor,
}

impl<'a> Characteristic<'a> {
    /// Follows the load, or its reverse, until the start has moved by `travel` either way.
    ///
    /// # Errors
    ///
    /// Fails if not even one step can be taken, no mesh meets the tolerance, or the computation is cancelled. A path
    /// that is given up later is kept, and [`Self::end`] says why.
    pub fn trace(case: &'a Case, reversed: bool, travel: f64) -> Result<Self, Failure> {
        let characteristic = if case.is_plastic() {
            Self::of_plastic_wall(case, reversed, travel)
        } else if case.cross_waves.is_some() {
            Traced::on_adequate_mesh(case, reversed, travel).map(|traced| traced.erased(AnyPath::CrossWaves))
        } else {
            Traced::on_level(case, 0, reversed, travel).map(|traced| traced.erased(AnyPath::Axisymmetric))
        };
        if case.progress.is_cancelled() { Err(Failure::Cancelled) } else { characteristic }
    }

    /// Traces the first loading of a plastic wall. The search for buckling ends at first yield, as it does for every
    /// plastic wall, and that alone does not make the model's limit undetermined.
    fn of_plastic_wall(case: &Case, is_reversed: bool, travel: f64) -> Result<Self, Failure> {
        let task = Task::Characteristic { is_reversed, travel };
        let ConvergedHistory { mut record, curve_error, .. } = solve_to_tolerance(case, task)?;
        let findings = PlasticFindings::of(case, &record);

        let leg = record.legs.pop().filter(|leg| leg.ends()[0] != leg.ends()[1]);
        let leg = leg.ok_or_else(|| record.failure.clone().unwrap_or(Failure::Idle))?;
        if curve_error > case.analysis.tolerance {
            return Err(Failure::Tolerance(curve_error));
        }

        let [[first_deflection, _], last] = leg.ends();
        let end = match record.failure {
            Some(failure) => CharacteristicEnd::Failed(failure),
            None if !(record.limit_points.is_empty() && record.bifurcations.is_empty()) => CharacteristicEnd::Snaps,
            None if (last[0] - first_deflection).abs() < (1.0 - 1e-6) * travel => CharacteristicEnd::TurnsBack,
            None => CharacteristicEnd::Reached,
        };
        Ok(Self {
            path: AnyPath::Plastic(leg),
            first_deflection,
            last_deflection: last[0],
            undetermined: findings.failed_search().or(end.gap(findings.model_limit, last)),
            model_limit: findings.model_limit,
            end,
        })
    }

    /// Returns the load factor at a deflection by interpolation, for choosing where to solve. It is good to about 1e-4.
    pub fn estimate(&self, deflection: f64) -> f64 {
        match &self.path {
            AnyPath::Axisymmetric(path) => interpolate_load(step_at(&path.steps, deflection), deflection),
            AnyPath::CrossWaves(path) => interpolate_load(step_at(&path.steps, deflection), deflection),
            AnyPath::Plastic(leg) => leg.load_factor_at(deflection),
        }
    }

    /// Solves for the load factor at a deflection, to the case's tolerance.
    ///
    /// # Errors
    ///
    /// Fails if Newton's iteration does not converge there, or the tolerance cannot be met.
    pub fn load_factor(&mut self, deflection: f64) -> Result<f64, Failure> {
        match &mut self.path {
            AnyPath::Axisymmetric(path) => path.load_factor(deflection),
            // Their steps have been refined, and interpolation between them is within the tolerance.
            AnyPath::CrossWaves(_) | AnyPath::Plastic(_) => Ok(self.estimate(deflection)),
        }
    }
}

impl<'a, D: ShellModel> Traced<'a, D> {
    /// Traces the path on each mesh level in turn until the next level confirms it, and returns it on that next level.
    fn on_adequate_mesh(case: &'a Case, reversed: bool, travel: f64) -> Result<Self, Failure> {
        let mut outcome = Err(Failure::Stalled);
        for level in 0..D::path_levels(case) {
            outcome = Self::on_level(case, level, reversed, travel).and_then(Self::refined);
            let is_limit_rough = |traced: &Self| {
                traced.monitor.limit().is_some_and(|limit| limit.estimated_error > case.analysis.stress_tolerance())
            };
            if outcome.as_ref().is_ok_and(|traced| !is_limit_rough(traced)) {
                break;
            }
        }
        outcome
    }

    fn on_level(case: &'a Case, mesh_level: usize, reversed: bool, travel: f64) -> Result<Self, Failure> {
        let mut monitor = ModelLimitMonitor::new::<D>(case);
        let mut buckling = BucklingMonitor::default();
        let mut examine = |increment: PathIncrement<'_, D>| {
            monitor.examine(&increment, |increment| {
                if case.seeks_buckling() { D::find_buckling(&mut buckling, increment) } else { Ok(None) }
            });
        };
        let mut solver = ArcLengthSolver::preloaded(case, mesh_level, &mut examine)?.reversed_if(reversed);

        let sense = solver.current.tangent.deflection().signum();
        let first_deflection = solver.current.state.deflection();
        let target = ControlTarget::deflection(first_deflection + sense * travel);
        let mut last_deflection = first_deflection;
        let mut steps = Vec::new();
        let end = loop {
            let step = match solver.next_step(Some(target)) {
                Ok(step) => step,
                Err(failure) if steps.is_empty() => return Err(failure),
                Err(failure) => break CharacteristicEnd::Failed(failure),
            };
            if step.cubic(Deflection).rise() * sense <= 0.0 {
                break CharacteristicEnd::TurnsBack;
            }
            let is_last = (step.to.state.deflection() - target.value) * sense >= 0.0;
            examine(PathIncrement::new(
                solver.newton.load_step,
                &step,
                if is_last { step.tau_at(target) } else { 1.0 },
            ));

            last_deflection = if is_last { target.value } else { step.to.state.deflection() };
            let loses_stability = step.critical_point.is_some_and(|point| point != CriticalPoint::BranchSwitch);
            steps.push(step);
            if is_last {
                break CharacteristicEnd::Reached;
            } else if loses_stability {
                break CharacteristicEnd::Snaps;
            }
        };

        let mut path = StablePath { newton: solver.newton, steps: Vec::new() };
        steps.into_iter().for_each(|step| path.push_subdivided(step, MAX_SUBDIVISIONS));
        if path.steps.is_empty() {
            return Err(Failure::Idle);
        }
        Ok(Self { path, first_deflection, last_deflection, end, monitor })
    }

    /// Moves every step onto the next mesh. Fails if that changes any state by more than the tolerance.
    fn refined(mut self) -> Result<Self, Failure> {
        let StablePath { newton, steps } = &mut self.path;
        let at_rest = StateCondition::At(ControlTarget::load_factor(0.0));
        let mut from = Arc::new(refine_to_tolerance(newton, &steps[0].from, at_rest, 1)?.equilibrium);
        let mut has_switched_branch = false;

        for step in steps.iter_mut() {
            if has_switched_branch {
                from = Arc::new(prolonged(newton, &step.from)?);
            }
            has_switched_branch = step.critical_point == Some(CriticalPoint::BranchSwitch);
            let to = Arc::new(refined_end(newton, step)?);
            *step = ArcStep::new(from, to.clone(), step.critical_point);
            from = to;
        }
        if self.end != CharacteristicEnd::Reached {
            self.last_deflection = from.state.deflection();
        }
        Ok(self)
    }

    /// Hides which discretisation the path has.
    fn erased(self, wrap: fn(Box<StablePath<'a, D>>) -> AnyPath<'a>) -> Characteristic<'a> {
        let Self { path, first_deflection, last_deflection, end, monitor } = self;
        let model_limit = monitor.limit();
        let last_load = path.steps[path.steps.len() - 1].to.state.load_factor;
        let cut_short = end.gap(model_limit, [last_deflection, last_load]);
        Characteristic {
            path: wrap(Box::new(path)),
            first_deflection,
            last_deflection,
            end,
            model_limit,
            undetermined: monitor.undetermined.or(cut_short),
        }
    }
}

impl<D: ShellModel> StablePath<'_, D> {
    /// Appends a step, halved until interpolation predicts its middle, which makes the halves several times better
    /// still.
    fn push_subdivided(&mut self, step: ArcStep<D>, subdivisions: usize) {
        let Some(middle) = step.solve_at(&mut self.newton, 0.5, Constraint::NormalPlane, Accuracy::State(1e-6)) else {
            return self.steps.push(step);
        };
        let error = interpolate_load(&step, middle.state.deflection()) / middle.state.load_factor - 1.0;

        let middle = Arc::new(middle);
        let first = ArcStep::new(step.from, middle.clone(), None);
        for half in [first, ArcStep::new(middle, step.to, step.critical_point)] {
            if error.abs() > 4e-4 && subdivisions > 0 {
                self.push_subdivided(half, subdivisions - 1);
            } else {
                self.steps.push(half);
            }
        }
    }

    fn load_factor(&mut self, deflection: f64) -> Result<f64, Failure> {
        let target = ControlTarget::deflection(deflection);
        let rough = step_at(&self.steps, deflection).solve_for(&mut self.newton, target).ok_or(Failure::Stalled)?;
        let refined = refine_to_tolerance(&mut self.newton, &rough, StateCondition::At(target), D::MAX_REFINEMENTS)?;
        Ok(refined.equilibrium.state.load_factor)
    }
}

/// Solves for the end of a step on the next mesh. Fails if that changes it by more than the tolerance.
fn refined_end<D: ShellModel>(newton: &mut NewtonSolver<'_, D>, step: &ArcStep<D>) -> Result<Equilibrium<D>, Failure> {
    let condition = match step.critical_point {
        None => StateCondition::SameArcLength,
        Some(CriticalPoint::Limit { curvature }) => StateCondition::LimitPoint { curvature },
        Some(CriticalPoint::Bifurcation | CriticalPoint::BranchSwitch) => {
            let error = D::bifurcation_error(newton, step);
            let allowed = newton.load_step.case.analysis.tolerance.max(UNREFINED_ERROR);
            return if error <= allowed { prolonged(newton, &step.to) } else { Err(Failure::Tolerance(error)) };
        }
    };
    Ok(refine_to_tolerance(newton, &step.to, condition, 1)?.equilibrium)
}

/// Carries a state onto the next mesh without solving there, as is best at a bifurcation, where the tangent is
/// singular.
fn prolonged<D: ShellModel>(newton: &NewtonSolver<'_, D>, at: &Equilibrium<D>) -> Result<Equilibrium<D>, Failure> {
    let refinement = at.mesh.refine_uniformly(&newton.load_step)?;
    let [state, tangent] = [&at.state, &at.tangent].map(|state| refinement.prolong(state));
    Ok(Equilibrium { mesh: refinement.mesh, state, tangent, reactions: at.reactions.clone(), ..*at })
}

/// Returns the step that holds a deflection, or the nearer of the first and the last.
fn step_at<D: ShellModel>(steps: &[ArcStep<D>], deflection: f64) -> &ArcStep<D> {
    let sense = steps[0].cubic(Deflection).rise();
    let before = steps.partition_point(|step| (deflection - step.to.state.deflection()) * sense > 0.0);
    &steps[before.min(steps.len() - 1)]
}

fn interpolate_load<D: ShellModel>(step: &ArcStep<D>, deflection: f64) -> f64 {
    step.cubic(LoadFactor).at(step.tau_at(ControlTarget::deflection(deflection)))
}
