//! Assembly and solution of the tangent system of a shell of revolution.

use super::block_tridiagonal::{BlockRow, BlockTridiagonalSystem};
use super::boundary;
use super::mesh::MeridianMesh;
use super::state::MeridianState;
use crate::element::{ElementEquations, InteriorRecovery, W, expand, reduce};
use crate::load_step::LoadStep;
use crate::section::{ElasticSection, Section};
use nalgebra::{Matrix3x2, Vector2, Vector3};

/// The global equations about one state, with what is needed to recover the elements' interiors from their solution.
///
/// It has two right-hand sides: minus the residual, and the load per unit load factor.
#[derive(Debug, Default)]
pub(crate) struct TangentSystem {
    /// Working storage for one element's equations.
    linearised: Box<ElementEquations>,
    condensed: Vec<InteriorRecovery>,
    /// The equations of the nodes between elements.
    pub(crate) global: BlockTridiagonalSystem,
    /// The equations of the two end nodes before the supports replace them, from which the reactions follow.
    unsupported: [BlockRow; 2],
}

impl TangentSystem {
    /// Assembles the equations of an elastic wall about a state; see [`Self::assemble_with`].
    pub(crate) fn assemble(&mut self, load_step: &LoadStep<'_>, mesh: &MeridianMesh, state: &MeridianState) -> isize {
        self.assemble_with(load_step, mesh, state, |_| ElasticSection)
    }

    /// Assembles the equations about a state, with the law that `law_of` gives for each element's index. Returns the
    /// number of negative pivots of the elements' interiors.
    pub(crate) fn assemble_with<S: Section>(
        &mut self,
        load_step: &LoadStep<'_>,
        mesh: &MeridianMesh,
        state: &MeridianState,
        law_of: impl Fn(usize) -> S,
    ) -> isize {
        let count = mesh.elements.len();
        if self.condensed.len() < count {
            self.condensed.reserve_exact(count - self.condensed.len());
            self.condensed.resize_with(count, InteriorRecovery::default);
        }
        self.global.clear(count);
        self.global.is_closed = load_step.case.meridian.is_closed();

        let mut negative_pivots = 0;
        for (index, (element, dofs)) in mesh.elements.iter().zip(&state.dofs).enumerate() {
            let (linearised, condensed) = (&mut self.linearised, &mut self.condensed[index]);
            let ends = reduce(
                load_step,
                mesh.basis,
                (element, &law_of(index)),
                dofs,
                state.load_factor,
                linearised,
                condensed,
            );
            self.global.add_element(index, &ends);
            negative_pivots += ends.negative_pivots;
        }

        boundary::add_ring_loads(load_step, mesh, state, &mut self.global);
        boundary::add_edge_pressure(load_step, mesh, state, &mut self.global);
        self.unsupported = [self.global.nodes[0], self.global.nodes[count]];
        boundary::add_supports(load_step, state, &mut self.global);
        negative_pivots
    }

    /// Expands one of the two nodal solutions to all unknowns. `weights` says how much of each right-hand side acted
    /// on the elements' interiors; the second is also the change of the load factor.
    pub(super) fn recover(&self, mesh: &MeridianMesh, solution: usize, weights: [f64; 2], into: &mut MeridianState) {
        let elements = mesh.elements.iter().zip(&self.condensed).enumerate();
        into.dofs.clear();
        into.dofs.extend(elements.map(|(index, (element, condensed))| {
            expand(mesh.basis, element, condensed, self.global.ends_of(index, solution), weights)
        }));
        into.load_factor = weights[1];
    }

    /// Returns what the supports exert on the whole ring at each end, conjugate to (u, w, ψ). It is what the
    /// unsupported equations of the end nodes lack after the latest increment.
    pub(super) fn reactions(&self, load_change: f64) -> [[f64; 3]; 2] {
        let weights = Vector2::new(1.0, load_change);
        let increment = |node: usize| -> Vector3<f64> { self.global.nodes[node].right * weights };
        let [first, last] = &self.unsupported;
        let n = self.global.nodes.len() - 1;

        let start = first.diagonal * increment(0) + first.upper * increment(1) - first.right * weights;
        let end = last.diagonal * increment(n) + last.lower * increment(n - 1) - last.right * weights;
        if self.global.is_closed { [(start + end).into(), [0.0; 3]] } else { [start.into(), end.into()] }
    }

    /// Solves the factorised system for a unit axial force on the start.
    pub(crate) fn unit_force_response(&mut self, mesh: &MeridianMesh) -> MeridianState {
        self.response(mesh, |node| Vector3::ith(W, f64::from(node == 0)))
    }

    /// Solves the factorised system for forces on the nodes, which must be zero where a support holds them.
    pub(super) fn response(&mut self, mesh: &MeridianMesh, force: impl Fn(usize) -> Vector3<f64>) -> MeridianState {
        for (index, node) in self.global.nodes.iter_mut().enumerate() {
            node.right = Matrix3x2::from_columns(&[force(index), Vector3::zeros()]);
        }
        self.global.solve();

        let mut response = MeridianState::default();
        self.recover(mesh, 0, [0.0; 2], &mut response);
        response
    }
}
