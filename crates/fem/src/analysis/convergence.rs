//! One state of a shell of revolution solved on a sequence of meshes, to show how it converges.

use crate::continuation::{Accuracy, ArcLengthSolver, Constraint, ControlTarget, Discretisation, Equilibrium};
use crate::continuation::{ControlVariable, NewtonSolver};
use crate::element::basis::{Basis, DEGREE, Transfer};
use crate::system::MeridianMesh;
use crate::{Failure, PathPoint};
use axishell_model::{Case, Restraint};

/// The result on one mesh of a [`RefinementStudy`].
#[derive(Debug, Clone, Copy)]
pub struct RefinementLevel {
    /// The polynomial degree of the elements.
    pub degree: usize,
    /// The number of elements.
    pub elements: usize,
    /// The number of unknowns.
    pub degrees_of_freedom: usize,
    /// The value of the study's quantity on this mesh.
    pub value: f64,
}

/// The convergence of one state in polynomial degree and in element size. A mesh on which Newton's iteration does not
/// converge is left out.
#[derive(Debug, Clone)]
pub struct RefinementStudy {
    /// The name of the quantity that is followed.
    pub quantity: &'static str,
    /// The results on the adapted mesh at degrees 2 to 7.
    pub by_degree: Vec<RefinementLevel>,
    /// The results with quadratic elements, halved from level to level. Their theoretical order is 4.
    pub by_size: Vec<RefinementLevel>,
    /// The value at degree 7 on a finer mesh.
    pub converged: f64,
}

/// Solves for a target on the path's mesh, halved so many times and with elements of some degree.
fn solve_level(
    newton: &mut NewtonSolver<'_, MeridianMesh>,
    adapted: &Equilibrium<MeridianMesh>,
    target: ControlTarget,
    degree: usize,
    halvings: usize,
) -> Option<RefinementLevel> {
    let load_step = newton.load_step;
    let mut mesh = adapted.mesh.clone();
    let mut guess = adapted.state.clone();
    for _ in 0..halvings {
        guess = guess.split(Transfer::halves(mesh.basis), |_| true);
        mesh = mesh.split(&load_step, |_| true).ok()?;
    }

    let basis = Basis::of_degree(degree);
    let guess = guess.projected(&Transfer::new(mesh.basis, basis, [-1.0, 1.0]));
    let mesh = mesh.with_basis(&load_step, basis).ok()?;
    let state = newton.solve(&mesh, guess, None, Constraint::At(target), Accuracy::State(1e-13))?.state;

    let value = if target.variable == ControlVariable::Deflection { state.load_factor } else { mesh.norm(&state) };
    Some(RefinementLevel {
        degree,
        elements: mesh.elements.len(),
        degrees_of_freedom: mesh.degrees_of_freedom(),
        value,
    })
}

impl RefinementStudy {
    /// Studies a state of the case's solution: its load factor at fixed deflection or, if the start cannot move, its
    /// root-mean-square displacement at fixed load.
    ///
    /// # Errors
    ///
    /// Fails if the path does not reach the state, or the finest mesh does not converge.
    pub fn at(case: &Case, point: &PathPoint) -> Result<Self, Failure> {
        let start_moves =
            case.supports[0].axial != Restraint::Held && point.deflection.abs() > 1e-6 * case.meridian.min_thickness();
        let target = if start_moves {
            ControlTarget::deflection(point.deflection)
        } else {
            ControlTarget::load_factor(point.load_factor)
        };

        let solver = ArcLengthSolver::<MeridianMesh>::new(case)?;
        // A plate that is heated does not move at first.
        let is_still = solver.current.tangent.get(target.variable) == 0.0;
        let is_ahead = if is_still { point.load_factor > 0.0 } else { solver.heads_for(target) };
        let mut solver = solver.reversed_if(!is_ahead);
        let adapted = solver.run_to(target)?;

        let elements = adapted.mesh.elements.len();
        let size_levels = if elements > 200 { 3 } else { 5 };
        let finest_halvings = if elements > 5000 { 1 } else { 2 };
        let mut level =
            |degree: usize, halvings: usize| solve_level(&mut solver.newton, &adapted, target, degree, halvings);
        Ok(Self {
            quantity: if start_moves { "load factor" } else { "mean displacement" },
            by_degree: (2..=DEGREE).filter_map(|degree| level(degree, 0)).collect(),
            by_size: (0..size_levels).filter_map(|halvings| level(2, halvings)).collect(),
            converged: level(DEGREE, finest_halvings).ok_or(Failure::Stalled)?.value,
        })
    }
}
