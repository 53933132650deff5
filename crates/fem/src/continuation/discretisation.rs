//! What the path follower needs of a mesh.

use super::state::{DofVector, State};
use crate::Failure;
use crate::load_step::LoadStep;
use std::fmt::Debug;
use std::sync::Arc;

/// A mode's factors take 15 kB an element, so a search on this many elements takes about 0.6 GB.
const MAX_SEARCH_ELEMENTS: usize = 40_000;

/// A state on a mesh of type `D`.
pub(crate) type StateOf<D> = State<<D as Discretisation>::Dofs>;

/// The largest magnitudes of the displacement components, anywhere on the wall.
#[derive(Debug, Clone, Copy)]
pub(crate) struct MaxDisplacements {
    pub(crate) radial: f64,
    pub(crate) axial: f64,
}

/// A mesh with its equations of equilibrium R(x, λ) = 0, for the unknowns x and the load factor λ.
///
/// A mesh never changes, and the states on it share it. Refining it makes another.
pub(crate) trait Discretisation: Debug + Sized {
    /// The unknowns x.
    type Dofs: DofVector;
    /// Working storage for the tangent matrix K = ∂R/∂x and its factors, which is reused from iteration to iteration.
    type System: Debug + Default;
    /// What is kept of the supports' forces when an iteration has converged.
    type Reactions: Debug + Clone;
    /// The map that carries a state onto a finer mesh.
    type Prolongation: Debug + Clone;

    /// The relative size below which a Newton increment that no longer shrinks is taken for rounding error.
    const ROUNDING_LEVEL: f64;
    /// The least number of Newton iterations before one may count as converged.
    const MIN_ITERATIONS: usize;
    /// How often a reported state may be solved on a finer mesh to meet the tolerance.
    const MAX_REFINEMENTS: usize;
    /// Where a load or a deflection passes through zero, its error is relative to this share of its natural size.
    const ZERO_CROSSING_SCALE: f64;

    // Meshes

    /// Builds the mesh on which a path starts. A higher `level` asks for a finer one.
    fn initial(load_step: &LoadStep<'_>, level: usize) -> Result<Arc<Self>, Failure>;

    /// Returns the same mesh for the next stage of loading, whose load factor counts differently in the norms.
    fn for_stage(self: &Arc<Self>, load_step: &LoadStep<'_>) -> Result<Arc<Self>, Failure>;

    /// Refines the whole mesh, for the error estimate.
    fn refine_uniformly(self: &Arc<Self>, load_step: &LoadStep<'_>) -> Result<Refinement<Self>, Failure>;

    /// Refines the mesh where it does not resolve a state; `None` if it resolves it everywhere. A `step_scale` below
    /// one makes the test stricter.
    fn refine_adaptively(
        &self,
        load_step: &LoadStep<'_>,
        state: &StateOf<Self>,
        step_scale: f64,
    ) -> Result<Option<Refinement<Self>>, Failure>;

    /// Carries a state onto the finer mesh of a refinement.
    fn prolong(prolongation: &Self::Prolongation, state: &StateOf<Self>) -> StateOf<Self>;

    fn element_count(&self) -> usize;

    /// Returns the cost of one assembly, in units of one axisymmetric element.
    fn assembly_cost(&self) -> usize;

    /// Returns the length L of the meridian, which makes displacements comparable with rotations.
    fn length(&self) -> f64;

    /// Returns about the largest radius of the part.
    fn outer_radius(&self) -> f64;

    // States

    /// Returns the state with no displacement, stress or load.
    fn zero_state(&self) -> StateOf<Self>;

    /// Returns the mean over the wall of (rotation · rotation + displacement · displacement / L²). It has no unit.
    fn inner_product(&self, a: &StateOf<Self>, b: &StateOf<Self>) -> f64;

    /// Returns the norm of [`Self::inner_product`], in which arc length is measured.
    fn norm(&self, state: &StateOf<Self>) -> f64 {
        self.inner_product(state, state).sqrt()
    }

    /// Returns a norm that does not change if the wall turns by a whole revolution.
    fn norm_modulo_revolutions(&self, state: &StateOf<Self>) -> f64 {
        self.norm(state)
    }

    /// Returns the largest rotation plus the largest displacements over L. Unlike the mean, it sees a local change.
    /// It is NaN if the state holds one.
    fn max_norm(&self, state: &StateOf<Self>) -> f64;

    fn max_displacements(&self, state: &StateOf<Self>) -> MaxDisplacements;

    /// Fails if a state lies so far out that the shell theory has no meaning there, and the path is best given up.
    fn check_kinematics(&self, load_step: &LoadStep<'_>, state: &StateOf<Self>) -> Result<(), Failure>;

    /// Returns any relative change between a state and its refinement that the error estimate must cover besides
    /// those of the load factor and the deflection. Each is given as its mesh, the state and its tangent.
    fn further_change(_coarse: (&Self, [&StateOf<Self>; 2]), _fine: (&Self, [&StateOf<Self>; 2])) -> f64 {
        0.0
    }

    // Equations

    /// Assembles and factorises K at a state. Returns its number of negative eigenvalues, or `None` if it is singular.
    fn factorise(&self, load_step: &LoadStep<'_>, system: &mut Self::System, state: &StateOf<Self>) -> Option<isize>;

    /// Solves with the factors of K at `state`: K·`correction` = −R at fixed load, and K·`per_load` = −∂R/∂λ for a
    /// unit change of λ.
    fn solve_linearised(
        &self,
        system: &mut Self::System,
        state: &StateOf<Self>,
        correction: &mut StateOf<Self>,
        per_load: &mut StateOf<Self>,
    );

    /// Returns the supports' forces after the last linearised solution, with λ changed by `load_change`.
    fn reactions(system: &Self::System, load_change: f64) -> Self::Reactions;

    /// Solves with the factors of K at `state` for a load that has no symmetry or pattern. Near a bifurcation, the
    /// buckling mode swamps that response.
    fn irregular_response(
        &self,
        load_step: &LoadStep<'_>,
        system: &mut Self::System,
        state: &StateOf<Self>,
    ) -> StateOf<Self>;

    /// Returns the terms of the work that a stage's loads, at a unit load factor, do on a mode about a state.
    fn load_work(&self, load_step: &LoadStep<'_>, state: &StateOf<Self>, mode: &StateOf<Self>) -> Vec<f64>;
}

/// A mesh that was made from a coarser one, and the way to carry a state onto it.
#[derive(Debug)]
pub(crate) struct Refinement<D: Discretisation> {
    pub(crate) mesh: Arc<D>,
    /// One for each round of refinement, from the coarsest mesh on.
    prolongations: Vec<D::Prolongation>,
}

impl<D: Discretisation> Clone for Refinement<D> {
    fn clone(&self) -> Self {
        Self { mesh: self.mesh.clone(), prolongations: self.prolongations.clone() }
    }
}

impl<D: Discretisation> Refinement<D> {
    /// Returns one round of refinement.
    pub(crate) fn new(mesh: Arc<D>, prolongation: D::Prolongation) -> Self {
        Self { mesh, prolongations: vec![prolongation] }
    }

    /// Returns the refinement that leaves a mesh as it is.
    pub(crate) fn identity(mesh: &Arc<D>) -> Self {
        Self { mesh: mesh.clone(), prolongations: Vec::new() }
    }

    /// Appends a further round; `None` if its mesh is too large for a search along the path.
    pub(crate) fn followed_by(&self, next: Self) -> Option<Self> {
        let prolongations = self.prolongations.iter().cloned().chain(next.prolongations).collect();
        (next.mesh.element_count() <= MAX_SEARCH_ELEMENTS).then_some(Self { mesh: next.mesh, prolongations })
    }

    /// Appends a round of uniform refinement; `None` if its mesh would be too large for a search along the path.
    pub(crate) fn refined_uniformly(&self, load_step: &LoadStep<'_>) -> Option<Self> {
        if 2 * self.mesh.element_count() > MAX_SEARCH_ELEMENTS {
            return None;
        }
        self.followed_by(self.mesh.refine_uniformly(load_step).ok()?)
    }

    /// Carries a state of the coarsest mesh onto the refined one.
    pub(crate) fn prolong(&self, state: &StateOf<D>) -> StateOf<D> {
        let Some((first, later)) = self.prolongations.split_first() else { return state.clone() };
        later.iter().fold(D::prolong(first, state), |state, prolongation| D::prolong(prolongation, &state))
    }
}
