//! The solver's inner steps, one at a time, for the benchmarks.

use crate::Failure;
use crate::continuation::{ArcLengthSolver, ControlTarget, Equilibrium, NewtonSolver};
use crate::element::{InteriorRecovery, reduce};
use crate::section::ElasticSection;
use crate::system::MeridianMesh;
use axishell_model::Case;
use nalgebra::SMatrix;

/// A shell of revolution in a deformed state, with its tangent system assembled. Each method runs one inner step, and
/// returns a number that depends on it so that the work is not optimised away.
#[derive(Debug)]
pub struct Kernels<'a> {
    newton: NewtonSolver<'a, MeridianMesh>,
    at: Equilibrium<MeridianMesh>,
}

impl<'a> Kernels<'a> {
    /// Brings a case to a deflection.
    ///
    /// # Errors
    ///
    /// Fails if the path does not reach the deflection.
    pub fn new(case: &'a Case, deflection: f64) -> Result<Self, Failure> {
        let mut solver = ArcLengthSolver::new(case)?;
        let at = solver.run_to(ControlTarget::deflection(deflection))?;
        let mut kernels = Self { newton: solver.newton, at };
        kernels.assembly();
        Ok(kernels)
    }

    /// Linearises and condenses one element.
    pub fn element(&self) -> f64 {
        let Equilibrium { mesh, state, .. } = &self.at;
        let ends = reduce(
            &self.newton.load_step,
            mesh.basis,
            (&mesh.elements[0], &ElasticSection),
            &state.dofs[0],
            state.load_factor,
            &mut Default::default(),
            &mut InteriorRecovery::default(),
        );
        ends.stiffness[0][0]
    }

    /// Does what a library would need for the condensation alone: LU of 25 unknowns, and 8 right-hand sides.
    pub fn library_condensation(&self) -> f64 {
        let interior = SMatrix::<f64, 25, 25>::from_fn(|i, j| 1.0 / (self.at.state.load_factor + i.abs_diff(j) as f64));
        interior.lu().solve(&SMatrix::<f64, 25, 8>::repeat(1.0)).map_or(0.0, |solution| solution[0])
    }

    /// Assembles the global equations.
    pub fn assembly(&mut self) -> isize {
        self.newton.system.assemble(&self.newton.load_step, &self.at.mesh, &self.at.state)
    }

    /// Factorises and solves a copy of the global equations.
    pub fn linear_solve(&self) -> isize {
        let mut system = self.newton.system.global.clone();
        let negative_pivots = system.factorise();
        system.solve();
        negative_pivots + isize::from(system.nodes[0].right[1] < 0.0)
    }
}
