//! Any stretch of the way from the unstressed part to its last state, to be solved at any place and on any mesh.

use super::{Cubic, Event, Step};
use crate::mesh::{Mesh, Refinement};
use crate::newton::{AT_REST, Accuracy, Control, Equilibrium, Newton};
use crate::shell::Shell;
use crate::state::{Measure, State};
use serde::Serialize;
use std::sync::Arc;

/// How far the preloading has come. The initial stress is applied first, and then the loads.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PreloadShare {
    /// This share of the initial stress, and nothing else.
    InitialStress(f64),
    /// The whole initial stress, and this share of the other preloads.
    Loads(f64),
}

/// What grows along a leg. The three follow each other in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    InitialStress,
    Preload,
    Load,
}

impl Stage {
    /// How far the preloading has come when the stage's own load has this factor; `None` once it is complete.
    pub(crate) fn preload_at(self, factor: f64) -> Option<PreloadShare> {
        match self {
            Self::InitialStress => Some(PreloadShare::InitialStress(factor)),
            Self::Preload => Some(PreloadShare::Loads(factor)),
            Self::Load => None,
        }
    }
}

#[derive(Debug, Clone)]
enum Course {
    Along(Step),
    /// From one share of the initial stress to the next. It may displace nothing, so it has no arc length.
    Tensioning {
        shares: [f64; 2],
        from: State,
        to: Arc<Equilibrium>,
    },
}

/// A stretch with a parameter τ from 0 to `end`.
#[derive(Debug, Clone)]
pub(crate) struct Leg<'a> {
    shell: Shell<'a>,
    course: Course,
    pub(crate) stage: Stage,
    /// 1, or less if the path stops within the step.
    pub(crate) end: f64,
}

impl<'a> Leg<'a> {
    pub(crate) fn along(shell: Shell<'a>, stage: Stage, step: &Step, end: f64) -> Self {
        Self { shell, course: Course::Along(step.clone()), stage, end }
    }

    /// `shell` has the second share of the initial stress, under which `to` is the equilibrium.
    pub(super) fn tensioning(shell: Shell<'a>, shares: [f64; 2], from: State, to: Arc<Equilibrium>) -> Self {
        Self { shell, course: Course::Tensioning { shares, from, to }, stage: Stage::InitialStress, end: 1.0 }
    }

    /// The same leg, ended sooner.
    pub(crate) fn up_to(&self, end: f64) -> Self {
        Self { end, ..self.clone() }
    }

    /// Where the leg loses its axisymmetric stability, if it does so before its end.
    pub(crate) fn event(&self) -> Option<(f64, Event)> {
        match &self.course {
            Course::Along(step) => step.event.filter(|_| self.end == 1.0).map(|event| (1.0, event)),
            Course::Tensioning { to, .. } if to.unstable_modes > 0 => {
                let coarse = Refinement::none(self.mesh());
                let is_unstable = |tau: f64| self.solve(tau, &coarse).is_none_or(|(_, at)| at.unstable_modes > 0);
                let halve = |tau: f64, level: i32| {
                    Some(tau - 0.5_f64.powi(level)).filter(|&earlier| is_unstable(earlier)).unwrap_or(tau)
                };
                Some(((1..=14).fold(1.0, halve), Event::Bifurcation))
            }
            Course::Tensioning { .. } => None,
        }
    }

    /// Whether either end is unstable against axisymmetric disturbances.
    pub(crate) fn is_snapping(&self) -> bool {
        matches!(&self.course, Course::Along(step) if step.from.unstable_modes.max(step.to.unstable_modes) > 0)
    }

    pub(crate) fn shell(&self) -> &Shell<'a> {
        &self.shell
    }

    /// The state at τ = 1, as the path found it.
    fn last(&self) -> &Equilibrium {
        match &self.course {
            Course::Along(step) => &step.to,
            Course::Tensioning { to, .. } => to,
        }
    }

    pub(crate) fn mesh(&self) -> &Arc<Mesh> {
        &self.last().mesh
    }

    /// The factor on the stage's own load at τ, by interpolation.
    pub(crate) fn load_at(&self, tau: f64) -> f64 {
        match &self.course {
            Course::Along(step) => step.cubic(Measure::LoadFactor).at(tau),
            Course::Tensioning { shares, .. } => Cubic { values: *shares, slopes: [shares[1] - shares[0]; 2] }.at(tau),
        }
    }

    /// The same in the state that was solved for at τ.
    pub(crate) fn load_of(&self, tau: f64, solved: &Equilibrium) -> f64 {
        if self.stage == Stage::InitialStress { self.load_at(tau) } else { solved.state.load_factor }
    }

    /// The equilibrium at τ on a refinement of the leg's mesh, and the shell that it belongs to.
    pub(crate) fn solve(&self, tau: f64, refinement: &Refinement) -> Option<(Shell<'a>, Equilibrium)> {
        if tau == 1.0 && Arc::ptr_eq(&refinement.mesh, self.mesh()) {
            return Some((self.shell, self.last().clone()));
        }

        let (shell, guess, heading, control) = match &self.course {
            Course::Along(step) => {
                let (guess, chord) = step.guess(tau);
                (self.shell, guess, Some(refinement.carry(&chord)), Control::Arc)
            }
            Course::Tensioning { from, to, .. } => {
                let shell = Shell::tensioning(self.shell.case, self.load_at(tau));
                (shell, from.clone().plus(tau, &to.state.minus(from)), None, AT_REST)
            }
        };
        // Stability turns on the stresses, so the state must have stopped moving, not merely be about to.
        let accuracy = Accuracy::Tangent(shell.iteration_tolerance().sqrt());
        let solved = Newton::new(shell).solve(
            &refinement.mesh,
            refinement.carry(&guess),
            heading.as_ref(),
            control,
            accuracy,
        )?;
        Some((shell, solved))
    }
}
