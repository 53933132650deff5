//! Verification of the element and the iteration themselves.

use super::support::case;
use crate::continuation::ArcLengthSolver;
use crate::continuation::ControlTarget;
use crate::continuation::{Accuracy, Constraint};
use crate::element::basis::{Basis, DEGREE, LOCAL_DOFS};
use crate::element::{Element, ElementDofs, ElementEquations, LocalDisplacement, N, Q, Strains, linearise};
use crate::load_step::LoadStep;
use crate::section::ElasticSection;
use crate::system::MeridianMesh;
use axishell_model::Case;

/// A thick curved shell with a free edge, so that every term of the tangent is of order one.
fn curved(analysis: &str, follower: bool) -> Case {
    case(&format!(
        "material = {{ youngs_modulus = 1000, poisson_ratio = 0.3 }}
         shell = {{ start = [2, 0], segment = [{{ kind = 'arc', via = [3.5, 0.9], to = [5, 1], thickness = [0.3, 0.2] }}] }}
         supports = {{ start = {{ radial = 2 }}, end = {{ axial = 'held', radial = 'held', rotation = 3 }} }}
         load = {{ pressure = 1, force = 3, follower = {follower} }}
         analysis = {{ deflections = [1], {analysis} }}"
    ))
}

/// The element's equations with the carried force made consistent with the strains.
fn consistent(load_step: &LoadStep, element: &Element, dofs: &ElementDofs, load_factor: f64) -> ElementEquations {
    let (basis, mut dofs) = (Basis::of_degree(DEGREE), *dofs);
    let evaluate = |dofs: &ElementDofs| {
        let mut out = ElementEquations::default();
        linearise(load_step, basis, (element, &ElasticSection), dofs, load_factor, &mut out);
        out
    };
    let first = evaluate(&dofs);
    (0..DEGREE).for_each(|g| dofs[N][g] += first.force[g].mismatch);
    evaluate(&dofs)
}

#[test]
fn the_tangent_agrees_with_finite_differences_of_the_residual() {
    for theory in ["finite-rotation", "shallow", "linear"] {
        for (shear, follower) in [(false, true), (true, true), (false, false)] {
            let case = curved(&format!("theory = '{theory}', transverse_shear = {shear}"), follower);
            let mut solver = ArcLengthSolver::<MeridianMesh>::new(&case).unwrap();
            let at = solver.run_to(ControlTarget::deflection(0.8)).unwrap();
            let (load_step, factor) = (LoadStep::new(&case), at.state.load_factor);
            let (element, dofs) = (&at.mesh.elements[0], at.state.dofs[0]);
            let exact = consistent(&load_step, element, &dofs, factor);
            let entry = |(a, i): (usize, usize), (b, j): (usize, usize)| match (a, b) {
                (Q, Q) => f64::from(i == j) * exact.compliance[i],
                (Q, _) => exact.constraint[i][b][j],
                (_, Q) => exact.constraint[j][a][i],
                _ if a <= b => exact.stiffness[a][b][i][j],
                _ => exact.stiffness[b][a][j][i],
            };
            let slots = || {
                (0..4).flat_map(|field| {
                    (0..LOCAL_DOFS - usize::from(field == Q)).map(move |local_dof| (field, local_dof))
                })
            };
            for column in slots() {
                let [ahead, behind] = [1e-6, -1e-6].map(|step| {
                    let mut moved = dofs;
                    moved[column.0][column.1] += step;
                    consistent(&load_step, element, &moved, factor).residual
                });
                let scale = slots().map(|row| entry(row, column).abs()).fold(0.0, f64::max);
                for row in slots() {
                    let difference = (ahead[row.0][row.1] - behind[row.0][row.1]) / 2e-6;
                    assert!((difference - entry(row, column)).abs() < 1e-6 * scale, "{theory} {row:?} {column:?}");
                }
            }
            let later = consistent(&load_step, element, &dofs, factor + 1.0);
            for (a, i) in slots() {
                assert!((exact.residual[a][i] - later.residual[a][i] - exact.load[a][i]).abs() < 1e-8);
            }
        }
    }
}

#[test]
fn newton_converges_quadratically_with_follower_pressure_on_a_free_edge() {
    let case = curved("tolerance = 1e-9", true);
    let mut solver = ArcLengthSolver::<MeridianMesh>::new(&case).unwrap();
    let at = solver.run_to(ControlTarget::deflection(2.0)).unwrap();
    let constraint = Constraint::At(ControlTarget::load_factor(1.3 * at.state.load_factor));
    solver.newton.solve(&at.mesh, at.state, None, constraint, Accuracy::Tangent(1e-12)).unwrap();
    let increments = &solver.newton.increments;
    assert!((4..=6).contains(&increments.len()), "{increments:?}");
    for pair in increments.windows(2).skip(1) {
        assert!(pair[1] < 10.0 * pair[0] * pair[0] + 1e-13, "{increments:?}");
    }
}

#[test]
fn gauss_points_integrate_to_degree_2p_minus_1() {
    for degree in 2..=DEGREE {
        let basis = Basis::of_degree(degree);
        let power = 2 * degree as i32 - 2;
        let sum: f64 = basis.gauss.points().iter().map(|&(g, x)| basis.gauss_weights[g] * x.powi(power)).sum();
        assert!((sum - 2.0 / f64::from(power + 1)).abs() < 1e-14);
    }
}

#[test]
fn tiny_rotations_do_not_cancel() {
    let case = curved("", true);
    let point = MeridianMesh::from_geometry(&LoadStep::new(&case)).unwrap().elements[0].points[0];
    let strains =
        Strains::of(case.analysis.theory, &point, &LocalDisplacement { psi: 1e-12, ..LocalDisplacement::default() });
    assert!((strains.stretch.value / -0.5e-24 - 1.0).abs() < 1e-14);
    assert!((strains.hoop_curvature.value * point.radius / (1e-12 * point.cos) - 1.0).abs() < 1e-11);
}
