//! The lowest natural frequencies about a state, over all harmonics.

use super::field::by_element;
use super::harmonic::HarmonicProblem;
use super::mode_shape;
use super::prebuckling::PrebucklingState;
use crate::Failure;
use crate::continuation::Refinement;
use crate::continuation::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use crate::load_step::LoadStep;
use crate::results::{Frequency, ModeStation};
use crate::system::MeridianMesh;
use axishell_eigen::{Eigenpair, Pencil, lowest};
use std::f64::consts::TAU;

/// The first mesh has an element for so many of the modes asked for. On a coarser one, Lanczos' iteration would use up
/// nearly all the unknowns, and its rounding errors would then grow along the motions that have no mass.
const MODES_PER_ELEMENT: usize = 3;
const MAX_ADAPTATIONS: usize = 12;
const MAX_HALVINGS: usize = 3;

/// The lowest modes on one mesh, rising, each with its harmonic.
struct Spectrum<'a> {
    prebuckling: PrebucklingState<'a>,
    modes: Vec<(usize, Eigenpair)>,
}

impl<'a> Spectrum<'a> {
    /// Finds the `count` lowest modes that have an ω² below `bound`. The bound falls as modes are found, and with
    /// it the highest harmonic that needs to be asked.
    fn below(prebuckling: PrebucklingState<'a>, count: usize, mut bound: f64) -> Option<Self> {
        if let Some(n) = prebuckling.load_step.case.analysis.only_harmonic {
            let modes =
                lowest(&HarmonicProblem::new(&prebuckling, n), count)?.into_iter().map(|pair| (n, pair)).collect();
            return Some(Self { prebuckling, modes });
        }

        let (mut modes, mut n): (Vec<(usize, Eigenpair)>, usize) = (Vec::new(), 0);
        let mut highest = if bound.is_finite() { prebuckling.highest_harmonic(bound) } else { usize::MAX };
        while n <= highest {
            let harmonic = HarmonicProblem::new(&prebuckling, n);
            let wanted = if bound.is_finite() { harmonic.count_below(bound).min(count) } else { count };
            if wanted > 0 {
                modes.extend(lowest(&harmonic, wanted)?.into_iter().map(|pair| (n, pair)));
                modes.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
                modes.truncate(count);
                if let Some((_, last)) = modes.get(count - 1) {
                    bound = last.value;
                    highest = prebuckling.highest_harmonic(bound);
                }
            }
            n += 1;
        }
        Some(Self { prebuckling, modes })
    }

    /// Finds as many modes again on a finer mesh, where they will be little higher if at all.
    fn on_finer_mesh(&self, prebuckling: PrebucklingState<'a>) -> Option<Self> {
        let (count, top) = (self.modes.len(), self.modes.last()?.1.value);
        let near = Self::below(prebuckling, count, top + 0.02 * top.abs())?;
        if near.modes.len() == count { Some(near) } else { Self::below(near.prebuckling, count, f64::INFINITY) }
    }

    fn unresolved(&self) -> Option<Vec<bool>> {
        let mut marks = vec![false; self.prebuckling.points.len()];
        for (n, pair) in &self.modes {
            mode_shape::mark_unresolved(&HarmonicProblem::new(&self.prebuckling, *n), &pair.vector, &mut marks);
        }
        marks.contains(&true).then_some(marks)
    }

    /// Returns the relative change of each frequency from a coarser mesh. One that a load has brought near zero is
    /// compared with what the wall's stiffness alone would give.
    fn changes(&self, coarse: &Self) -> Vec<f64> {
        let change = |((n, fine), (_, coarse)): (&(usize, Eigenpair), &(usize, Eigenpair))| {
            let elastic = HarmonicProblem::new(&self.prebuckling, *n).wall_energy(by_element(&fine.vector)).elastic;
            0.5 * (fine.value - coarse.value).abs() / fine.value.abs().max(elastic)
        };
        self.modes.iter().zip(&coarse.modes).map(change).collect()
    }

    fn describe(&self, errors: &[f64]) -> Vec<Frequency> {
        let frequency = |((n, pair), &estimated_error): (&(usize, Eigenpair), &f64)| {
            let mode = mode_shape::stations(&HarmonicProblem::new(&self.prebuckling, *n), &pair.vector);
            Frequency {
                hertz: pair.value.abs().sqrt().copysign(pair.value) / TAU,
                harmonic: *n,
                torsional: *n == 0 && mode.iter().any(|at: &ModeStation| at.v == 1.0),
                estimated_error,
                mode,
            }
        };
        self.modes.iter().zip(errors).map(frequency).collect()
    }
}

fn largest(errors: &[f64]) -> f64 {
    errors.iter().copied().fold(0.0, f64::max)
}

/// Finds the frequencies that the case asks for, about the state that `constraint` singles out near a rough one. The
/// mesh is adapted to the modes, and then halved until they change by less than the tolerance.
pub(crate) fn frequencies(
    load_step: LoadStep<'_>,
    rough: &Equilibrium<MeridianMesh>,
    constraint: Constraint,
) -> Result<Vec<Frequency>, Failure> {
    let (count, tolerance) = (load_step.case.analysis.frequencies, load_step.case.analysis.tolerance);
    let prebuckling_on = |refinement: &Refinement<MeridianMesh>| {
        let (guess, heading) = (refinement.prolong(&rough.state), refinement.prolong(&rough.tangent));
        let accuracy = Accuracy::Tangent(load_step.iteration_tolerance());
        NewtonSolver::new(load_step)
            .solve(&refinement.mesh, guess, Some(&heading), constraint, accuracy)
            .map(|at| PrebucklingState::new(load_step, at))
    };
    let refine = |refinement: &Refinement<MeridianMesh>, marks: Vec<bool>| {
        let finer = refinement.followed_by(refinement.mesh.refine_marked(&load_step, marks).ok()?)?;
        Some((prebuckling_on(&finer)?, finer))
    };

    let mut refinement = Refinement::identity(&rough.mesh);
    while MODES_PER_ELEMENT * refinement.mesh.elements.len() < count {
        refinement = refinement.refined_uniformly(&load_step).ok_or(Failure::Frequencies)?;
    }
    let first = prebuckling_on(&refinement).and_then(|prebuckling| Spectrum::below(prebuckling, count, f64::INFINITY));
    let mut spectrum = first.ok_or(Failure::Frequencies)?;
    for _ in 0..MAX_ADAPTATIONS {
        let Some((prebuckling, finer)) = spectrum.unresolved().and_then(|marks| refine(&refinement, marks)) else {
            break;
        };
        (spectrum, refinement) = (spectrum.on_finer_mesh(prebuckling).ok_or(Failure::Frequencies)?, finer);
    }

    let mut errors: Option<Vec<f64>> = None;
    for _ in 0..MAX_HALVINGS {
        let Some((prebuckling, finer)) = refine(&refinement, vec![true; spectrum.prebuckling.points.len()]) else {
            break;
        };
        let Some(fine) = spectrum.on_finer_mesh(prebuckling) else { break };
        let changes = fine.changes(&spectrum);
        if errors.as_deref().is_some_and(|before| largest(&changes) >= largest(before)) {
            break;
        }

        let is_met = largest(&changes) <= tolerance;
        (spectrum, refinement, errors) = (fine, finer, Some(changes));
        if is_met {
            break;
        }
    }
    errors.map(|errors| spectrum.describe(&errors)).ok_or(Failure::Frequencies)
}
