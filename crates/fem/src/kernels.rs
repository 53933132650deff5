//! The solver's inner steps, one at a time, for the benchmarks.

use crate::Failure;
use crate::element::{Condensed, reduce};
use crate::newton::{Equilibrium, Newton};
use crate::path::Tracer;
use crate::state::Measure;
use axishell_model::Case;
use nalgebra::SMatrix;

/// A case brought to a deformed state.
#[derive(Debug)]
pub struct Kernels<'a> {
    newton: Newton<'a>,
    at: Equilibrium,
}

impl<'a> Kernels<'a> {
    /// The case at a deflection.
    pub fn new(case: &'a Case, deflection: f64) -> Result<Self, Failure> {
        let mut tracer = Tracer::new(case)?;
        let at = tracer.run_to((Measure::Deflection, deflection))?;
        tracer.newton.assemble(&at.mesh, &at.state);
        Ok(Self { newton: tracer.newton, at })
    }

    /// Linearises and condenses one element.
    pub fn element(&self) -> f64 {
        let (shell, Equilibrium { mesh, state, .. }) = (&self.newton.shell, &self.at);
        reduce(
            shell,
            mesh.basis,
            &mesh.elements[0],
            &state.elements[0],
            state.load_factor,
            &mut Default::default(),
            &mut Condensed::default(),
        )
        .stiffness[0][0]
    }

    /// What a library would spend on condensation alone: LU of 25 unknowns, and 8 right-hand sides.
    pub fn library_condensation(&self) -> f64 {
        let interior = SMatrix::<f64, 25, 25>::from_fn(|i, j| 1.0 / (self.at.state.load_factor + i.abs_diff(j) as f64));
        interior.lu().solve(&SMatrix::<f64, 25, 8>::repeat(1.0)).map_or(0.0, |solution| solution[0])
    }

    /// Builds the global equations.
    pub fn assembly(&mut self) -> isize {
        self.newton.assemble(&self.at.mesh, &self.at.state)
    }

    /// Factorises and solves a copy of the global equations.
    pub fn linear_solve(&self) -> isize {
        let mut chain = self.newton.chain.clone();
        let negative = chain.factorise();
        chain.solve();
        negative + isize::from(chain.nodes[0].right[1] < 0.0)
    }
}
