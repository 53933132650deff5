//! One state solved on a sequence of meshes, to show how it converges.

use crate::basis::{Basis, DEGREE, Transfer};
use crate::mesh::Mesh;
use crate::newton::{Accuracy, Control};
use crate::path::Tracer;
use crate::state::{Measure, State};
use crate::{Failure, PathPoint};
use axishell_model::{Case, Restraint};
use std::sync::Arc;

/// The result on one mesh.
#[derive(Debug, Clone, Copy)]
pub struct Level {
    /// Polynomial degree of the elements.
    pub degree: usize,
    /// Number of elements.
    pub elements: usize,
    /// Unknowns.
    pub degrees_of_freedom: usize,
    /// The quantity followed.
    pub value: f64,
}

/// Convergence in degree and in element size. A mesh too coarse to converge is left out.
#[derive(Debug, Clone)]
pub struct RefinementStudy {
    /// What the values are.
    pub quantity: &'static str,
    /// The adapted mesh at degrees 2 to 7.
    pub by_degree: Vec<Level>,
    /// Quadratic elements, halved from level to level: the theoretical order is 4.
    pub by_size: Vec<Level>,
    /// The value at degree 7 on a finer mesh.
    pub converged: f64,
}

impl RefinementStudy {
    /// Studies a point of the case's solution: its load factor at fixed deflection or, if the start
    /// cannot move, its root-mean-square displacement at fixed load.
    pub fn at(case: &Case, point: &PathPoint) -> Result<Self, Failure> {
        let moves =
            case.supports[0].axial != Restraint::Held && point.deflection.abs() > 1e-6 * case.meridian.thickness();
        let target =
            if moves { (Measure::Deflection, point.deflection) } else { (Measure::LoadFactor, point.load_factor) };
        let tracer = Tracer::new(case)?;
        // A plate that is heated does not move at first.
        let is_still = tracer.here.tangent.get(target.0) == 0.0;
        let goes_on = if is_still { point.load_factor > 0.0 } else { tracer.heads_for(target) };
        let mut tracer = if goes_on { tracer } else { tracer.reversed() };
        let adapted = tracer.run_to(target)?;
        let (newton, shell) = (&mut tracer.newton, crate::shell::Shell::new(case));
        let mut level = |degree: usize, halvings: usize| {
            let basis = Basis::of_degree(degree);
            let (mut mesh, mut guess): (Arc<Mesh>, State) = (adapted.mesh.clone(), adapted.state.clone());
            for _ in 0..halvings {
                (mesh, guess) =
                    (mesh.split(&shell, |_| true).ok()?, guess.split(Transfer::halves(mesh.basis), |_| true));
            }
            let guess = guess.projected(&Transfer::new(mesh.basis, basis, [-1.0, 1.0]));
            let mesh = mesh.with_basis(&shell, basis).ok()?;
            let state = newton.solve(&mesh, guess, None, Control::At(target), Accuracy::State(1e-13))?.state;
            let value = if moves { state.load_factor } else { mesh.norm(&state) };
            Some(Level { degree, elements: mesh.elements.len(), degrees_of_freedom: mesh.degrees_of_freedom(), value })
        };
        Ok(Self {
            quantity: if moves { "load factor" } else { "mean displacement" },
            by_degree: (2..=DEGREE).filter_map(|degree| level(degree, 0)).collect(),
            by_size: (0..if adapted.mesh.elements.len() > 200 { 3 } else { 5 })
                .filter_map(|halvings| level(2, halvings))
                .collect(),
            converged: level(DEGREE, if adapted.mesh.elements.len() > 5000 { 1 } else { 2 })
                .ok_or(Failure::Stalled)?
                .value,
        })
    }
}
