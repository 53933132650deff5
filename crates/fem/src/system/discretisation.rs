//! The mesh of a shell of revolution, as the path follower sees it.

use super::assembly::TangentSystem;
use super::mesh::MeridianMesh;
use super::state::MeridianState;
use crate::Failure;
use crate::continuation::{Discretisation, MaxDisplacements, Refinement};
use crate::element::basis::{Basis, LOCAL_DOFS, Transfer, dot};
use crate::element::{ElementDofs, LocalDisplacement, PSI, Strains, U, W};
use crate::load_step::LoadStep;
use axishell_model::Restraint;
use nalgebra::Vector3;
use std::sync::Arc;

/// One round of halving elements.
#[derive(Debug, Clone)]
pub(crate) struct Halving {
    basis: &'static Basis,
    /// Which elements are halved; `None` if all are.
    marks: Option<Vec<bool>>,
}

impl MeridianMesh {
    /// Halves the marked elements. Fails if that makes too many.
    pub(crate) fn refine_marked(
        &self,
        load_step: &LoadStep<'_>,
        marks: Vec<bool>,
    ) -> Result<Refinement<Self>, Failure> {
        let mesh = self.split(load_step, |element| marks[element])?;
        Ok(Refinement::new(mesh, Halving { basis: self.basis, marks: Some(marks) }))
    }
}

impl Discretisation for MeridianMesh {
    type Dofs = Vec<ElementDofs>;
    type System = TangentSystem;
    /// What the supports exert on the whole ring at each end, conjugate to (u, w, ψ).
    type Reactions = [[f64; 3]; 2];
    type Prolongation = Halving;

    const ROUNDING_LEVEL: f64 = 1e-8;
    const MIN_ITERATIONS: usize = 1;
    const MAX_REFINEMENTS: usize = 4;
    const ZERO_CROSSING_SCALE: f64 = 1e-3;

    /// The mesh adapts itself along the path, so it has one level only.
    fn initial(load_step: &LoadStep<'_>, _level: usize) -> Result<Arc<Self>, Failure> {
        Self::from_geometry(load_step)
    }

    fn for_stage(self: &Arc<Self>, load_step: &LoadStep<'_>) -> Result<Arc<Self>, Failure> {
        self.split(load_step, |_| false)
    }

    fn refine_uniformly(self: &Arc<Self>, load_step: &LoadStep<'_>) -> Result<Refinement<Self>, Failure> {
        Ok(Refinement::new(self.halved(load_step)?, Halving { basis: self.basis, marks: None }))
    }

    fn refine_adaptively(
        &self,
        load_step: &LoadStep<'_>,
        state: &MeridianState,
        step_scale: f64,
    ) -> Result<Option<Refinement<Self>>, Failure> {
        let marks = self.mark_unresolved(load_step, state, self.max_norm(state), step_scale);
        marks.contains(&true).then(|| self.refine_marked(load_step, marks)).transpose()
    }

    fn prolong(Halving { basis, marks }: &Halving, state: &MeridianState) -> MeridianState {
        state.split(Transfer::halves(basis), |element| marks.as_ref().is_none_or(|marks| marks[element]))
    }

    fn element_count(&self) -> usize {
        self.elements.len()
    }

    fn assembly_cost(&self) -> usize {
        self.elements.len()
    }

    fn length(&self) -> f64 {
        self.length
    }

    fn outer_radius(&self) -> f64 {
        self.elements.iter().map(|element| element.points[self.basis.degree - 1].radius).fold(0.0, f64::max)
    }

    fn zero_state(&self) -> MeridianState {
        MeridianState::rest(self.elements.len())
    }

    /// Returns the mean over the meridian of ψ₁ψ₂ + (u₁u₂ + w₁w₂)/L², plus a term in the load factors where the load
    /// strains the wall directly.
    fn inner_product(&self, a: &MeridianState, b: &MeridianState) -> f64 {
        let per_area = self.length.powi(-2);
        let mut sums = [0.0; LOCAL_DOFS];
        for ((element, a), b) in self.elements.iter().zip(&a.dofs).zip(&b.dofs) {
            for k in 0..LOCAL_DOFS {
                sums[k] +=
                    element.length * (a[PSI][k] * b[PSI][k] + (a[U][k] * b[U][k] + a[W][k] * b[W][k]) * per_area);
            }
        }
        dot(&self.basis.node_weights, &sums) / (2.0 * self.length)
            + self.load_weight.powi(2) * a.load_factor * b.load_factor
    }

    /// Puts the chord 2 sin(ψ/2) in place of each rotation ψ.
    fn norm_modulo_revolutions(&self, state: &MeridianState) -> f64 {
        let mut unwound = state.clone();
        for element in &mut unwound.dofs {
            element[PSI] = element[PSI].map(|psi| 2.0 * (psi / 2.0).sin());
        }
        self.norm(&unwound)
    }

    fn max_norm(&self, state: &MeridianState) -> f64 {
        state.largest(PSI)
            + (state.largest(U) + state.largest(W)) / self.length
            + self.load_weight * state.load_factor.abs()
    }

    fn max_displacements(&self, state: &MeridianState) -> MaxDisplacements {
        MaxDisplacements { radial: state.largest(U), axial: state.largest(W) }
    }

    /// Fails if the middle of an element has reached the axis, or is strained by more than 100%.
    fn check_kinematics(&self, load_step: &LoadStep<'_>, state: &MeridianState) -> Result<(), Failure> {
        let middle = self.basis.degree / 2;
        for (element, dofs) in self.elements.iter().zip(&state.dofs) {
            let point = &element.points[middle];
            let motion = LocalDisplacement::at(self.basis, middle, point, dofs);
            let stretch = Strains::of(load_step.theory(), point, &motion).stretch.value;
            if point.radius + motion.u <= 0.0 {
                return Err(Failure::ReachesAxis);
            }
            if stretch.abs().max(motion.u.abs() / point.radius) > 1.0 {
                return Err(Failure::Strain);
            }
        }
        Ok(())
    }

    fn factorise(&self, load_step: &LoadStep<'_>, system: &mut TangentSystem, state: &MeridianState) -> Option<isize> {
        Some(system.assemble(load_step, self, state) + system.global.factorise())
    }

    fn solve_linearised(
        &self,
        system: &mut TangentSystem,
        _state: &MeridianState,
        correction: &mut MeridianState,
        per_load: &mut MeridianState,
    ) {
        system.global.solve();
        system.recover(self, 0, [1.0, 0.0], correction);
        system.recover(self, 1, [0.0, 1.0], per_load);
    }

    fn reactions(system: &TangentSystem, load_change: f64) -> [[f64; 3]; 2] {
        system.reactions(load_change)
    }

    fn irregular_response(
        &self,
        load_step: &LoadStep<'_>,
        system: &mut TangentSystem,
        _state: &MeridianState,
    ) -> MeridianState {
        let last_node = self.elements.len();
        let is_closed = load_step.case.meridian.is_closed();
        let is_held = |node: usize, field: usize| {
            let is_at = |end: usize| node == end * last_node || (is_closed && node.is_multiple_of(last_node));
            (0..2).any(|end| is_at(end) && load_step.restraints(end)[field] == Restraint::Held)
        };

        system.response(self, |node| {
            let force =
                |field: usize| if is_held(node, field) { 0.0 } else { 1.5 + ((3 * node + field).pow(2) as f64).sin() };
            Vector3::new(force(U), force(W), force(PSI) * load_step.thickness)
        })
    }

    /// Returns the work of the axial force on each node.
    fn load_work(&self, load_step: &LoadStep<'_>, state: &MeridianState, mode: &MeridianState) -> Vec<f64> {
        let mut system = TangentSystem::default();
        system.assemble(load_step, self, &MeridianState { load_factor: 0.0, ..state.clone() });
        let rows = system.global.nodes.iter().enumerate();
        rows.map(|(node, row)| row.right[(W, 1)] * mode.at_node(node)[W]).collect()
    }
}
