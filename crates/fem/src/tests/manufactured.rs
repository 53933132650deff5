//! A manufactured nonlinear solution, on which the element must converge at its theoretical rates.

use super::support::case;
use crate::continuation::Discretisation;
use crate::element::basis::{Basis, DEGREE, LOCAL_DOFS};
use crate::element::{Element, ElementEquations, InteriorRecovery, PSI, U, W, linearise};
use crate::load_step::LoadStep;
use crate::section::ElasticSection;
use crate::system::BlockTridiagonalSystem;
use crate::system::MeridianMesh;
use crate::system::MeridianState;
use crate::system::add_supports;
use std::f64::consts::{PI, TAU};

// The manufactured solution: a cone of unit length, clamped at both ends, with rotations of 0.4 rad.
const MANUFACTURED: &str = "material = { youngs_modulus = 1000, poisson_ratio = 0.3 }
    shell = { thickness = 0.2, start = [1, 0], segment = [{ kind = 'line', to = [1.8, 0.6] }] }
    supports = { start = 'clamped', end = 'clamped' }
    load = { pressure = 1 }
    analysis = { load_factors = [1] }";
const AMPLITUDES: [f64; 2] = [-0.05, 0.1];

/// sin²(πs) and its first two derivatives; u and w are multiples of it.
fn bump(s: f64) -> [f64; 3] {
    [(PI * s).sin().powi(2), PI * (TAU * s).sin(), PI * TAU * (TAU * s).cos()]
}

/// r·H, r·V and r·M_s, then what each of their derivatives must balance, from Reissner's equations.
fn manufactured_resultants(s: f64) -> [[f64; 3]; 2] {
    let ([f, df, ddf], [a, b], r) = (bump(s), AMPLITUDES, 1.0 + 0.8 * s);
    let (dr, dz) = (0.8 + a * df, 0.6 + b * df);
    let stretch = dr.hypot(dz);
    let (cos, sin) = (dr / stretch, dz / stretch);
    let (e_s, e_theta) = (stretch - 1.0, a * f / r);
    let (k_s, k_theta) = ((dr * b - dz * a) * ddf / (stretch * stretch), (sin - 0.6) / r);
    let c = 1000.0 * 0.2 / 0.91;
    let d = c * 0.04 / 12.0;
    let (n_s, q) = (c * (e_s + 0.3 * e_theta), s.cos());
    [
        [r * (n_s * cos - q * sin), r * (n_s * sin + q * cos), r * d * (k_s + 0.3 * k_theta)],
        [c * (e_theta + 0.3 * e_s), 0.0, d * (k_theta + 0.3 * k_s) * cos - r * q * stretch],
    ]
}

/// Adds a share of the surface forces and couples that make the manufactured solution exact.
fn add_manufactured_load(basis: &Basis, element: &Element, share: f64, out: &mut ElementEquations) {
    for &(g, xi) in basis.gauss.points() {
        let s = element.parameter(xi);
        for field in [U, W, PSI] {
            let change = |k: f64| {
                manufactured_resultants(s + k * 1e-3)[0][field] - manufactured_resultants(s - k * 1e-3)[0][field]
            };
            let derivative = (45.0 * change(1.0) - 9.0 * change(2.0) + change(3.0)) / 60e-3;
            let traction = (manufactured_resultants(s)[1][field] - derivative) / element.points[g].radius;
            for local_dof in 0..LOCAL_DOFS {
                out.residual[field][local_dof] -= share * traction * element.points[g].area * basis.shape[g][local_dof];
            }
        }
    }
}

/// One Newton step under a share of the manufactured load. Returns the size of its correction.
fn improve(load_step: &LoadStep, mesh: &MeridianMesh, share: f64, state: &mut MeridianState) -> f64 {
    let (mut chain, mut condensed) =
        (BlockTridiagonalSystem::default(), vec![InteriorRecovery::default(); mesh.elements.len()]);
    chain.clear(mesh.elements.len());
    for (i, element) in mesh.elements.iter().enumerate() {
        let mut equations = ElementEquations::default();
        linearise(load_step, mesh.basis, (element, &ElasticSection), &state.dofs[i], 0.0, &mut equations);
        add_manufactured_load(mesh.basis, element, share, &mut equations);
        chain.add_element(i, &condensed[i].eliminate(mesh.basis, &equations));
    }
    add_supports(load_step, state, &mut chain);
    chain.factorise();
    chain.solve();

    let recover =
        |(i, element): (usize, &Element)| condensed[i].recover(mesh.basis, element, chain.ends_of(i, 0), [1.0, 0.0]);
    let correction = MeridianState { dofs: mesh.elements.iter().enumerate().map(recover).collect(), load_factor: 0.0 };
    state.add(1.0, &correction);
    mesh.max_norm(&correction)
}

/// The largest error of u and w at the ends of the elements, and at all their nodes.
fn manufactured_errors(degree: usize, count: usize) -> [f64; 2] {
    let case = case(MANUFACTURED);
    let (load_step, basis) = (LoadStep::new(&case), Basis::of_degree(degree));
    let spans = (0..count).map(|i| [i, i + 1].map(|k| k as f64 / count as f64));
    let mesh =
        MeridianMesh::new(&load_step, basis, spans.map(|span| Element::new(&load_step, basis, 0, span)).collect())
            .unwrap();
    let mut state = MeridianState::rest(count);
    for step in 1..=20 {
        assert!((0..12).any(|_| improve(&load_step, &mesh, f64::from(step) / 20.0, &mut state) < 1e-12));
    }
    let mut errors = [0.0_f64; 2];
    for (element, dofs) in mesh.elements.iter().zip(&state.dofs) {
        for &(local_dof, xi) in basis.nodes.points() {
            let exact = AMPLITUDES.map(|amplitude| amplitude * bump(element.parameter(xi))[0]);
            let error = (dofs[U][local_dof] - exact[0]).hypot(dofs[W][local_dof] - exact[1]);
            errors = [errors[0].max(if xi.abs() == 1.0 { error } else { 0.0 }), errors[1].max(error)];
        }
    }
    errors
}

#[test]
fn a_manufactured_solution_converges_at_order_2p_in_element_size() {
    for (degree, count) in [(2, 32), (3, 16), (4, 12)] {
        let order = (manufactured_errors(degree, count)[0] / manufactured_errors(degree, 2 * count)[0]).log2();
        assert!((order - 2.0 * degree as f64).abs() < 0.2, "degree {degree}: order {order}");
    }
}

#[test]
fn a_manufactured_solution_converges_exponentially_in_degree() {
    let errors: Vec<f64> = (2..=DEGREE).map(|degree| manufactured_errors(degree, 6)[1]).collect();
    assert!(errors.windows(2).all(|pair| pair[1] < pair[0] / 4.0), "{errors:?}");
    assert!(errors[errors.len() - 1] < 1e-8, "{errors:?}");
}
