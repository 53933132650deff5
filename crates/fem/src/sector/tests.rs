//! The sector against finite differences, and its rate of convergence.

use super::mesh::{Resolution, SectorMesh};
use super::state::{SectorDofs, SectorState};
use crate::continuation::{Accuracy, Constraint, Discretisation, NewtonSolver};
use crate::load_step::LoadStep;
use axishell_input::{Document, read_case};
use axishell_model::Case;
use std::sync::Arc;

fn case(thickness: f64, cross_depth: f64) -> Case {
    let text = format!(
        "material = {{ youngs_modulus = 2e5, poisson_ratio = 0.3 }}
        diaphragm = {{ radius = 30, thickness = {thickness}, profile = 'sine', depth = 1, waves = 3, \
                      cross_waves = {{ count = 8, depth = {cross_depth}, from_radius = 5, full_radius = 15 }} }}
        load = {{ pressure = 1 }}
        analysis = {{ load_factors = [0] }}"
    );
    read_case(&Document::parse("c.toml", &text).unwrap()).unwrap()
}

fn mesh(case: &Case, (elements_per_quarter, harmonics): (f64, usize)) -> Arc<SectorMesh> {
    Arc::new(SectorMesh::new(case, Resolution { elements_per_quarter, harmonics }).unwrap())
}

/// The state with some coefficients, carrying the membrane forces that its strains imply.
fn consistent_state(mesh: &SectorMesh, coefficients: Vec<f64>, load_factor: f64) -> SectorState {
    let stiffness = super::energy::elasticity(&mesh.case.material) * mesh.case.meridian.min_thickness();
    let mut forces = Vec::new();
    for ring in &mesh.rings {
        let amplitudes = mesh.amplitudes(ring, &coefficients);
        for ray in &mesh.rays {
            let patch = super::energy::Patch::new(ring.parallel.at(ray.phase));
            forces.push(stiffness * patch.membrane_strain(&ray.jet(&amplitudes)));
        }
    }
    SectorState { dofs: SectorDofs::new(coefficients, forces), load_factor }
}

#[test]
fn the_tangent_is_the_derivative_of_the_forces() {
    let mut case = case(0.3, 1.0);
    case.supports[1] = axishell_model::Support::PINNED;
    let mesh = mesh(&case, (1.0, 2));
    let scattered = |seed: f64| Vec::from_iter((0..mesh.equation_count()).map(|i| 0.02 * (seed * i as f64).sin()));
    let (state, direction) = (scattered(1.7), scattered(2.9));

    let equations_at = |step: f64| {
        let moved: Vec<f64> = state.iter().zip(&direction).map(|(value, rate)| value + step * rate).collect();
        mesh.equations(&consistent_state(&mesh, mesh.expand(&moved), 50.0))
    };
    let forces = |step: f64| mesh.reduce(&Vec::from_iter(equations_at(step).residual(50.0)));
    let exact = mesh.pattern.times(&equations_at(0.0).tangent, &direction);
    let (ahead, behind) = (forces(1e-5), forces(-1e-5));
    for (equation, exact) in exact.into_iter().enumerate() {
        let difference = (ahead[equation] - behind[equation]) / 2e-5;
        assert!((difference - exact).abs() < 1e-6 * exact.abs().max(1e3), "{exact}");
    }
}

#[test]
fn a_state_keeps_its_shape_on_the_next_mesh() {
    let case = case(0.1, 1.0);
    let load_step = LoadStep::new(&case);
    let coarse = SectorMesh::initial(&load_step, 0).unwrap();
    let mut newton = NewtonSolver::new(load_step);
    let rest = newton.solve(&coarse, coarse.zero_state(), None, Constraint::ZERO_LOAD, Accuracy::State(1e-6)).unwrap();

    let refinement = coarse.refine_uniformly(&load_step).unwrap();
    let prolonged = refinement.prolong(&rest.tangent);
    assert!((prolonged.deflection() / rest.tangent.deflection() - 1.0).abs() < 1e-12);
    assert!((refinement.mesh.norm(&prolonged) - 1.0).abs() < 1e-2);
}

fn compliance(case: &Case, resolution: (f64, usize)) -> f64 {
    let mesh = mesh(case, resolution);
    let mut newton = NewtonSolver::new(LoadStep::new(case));
    let rest = newton.solve(&mesh, mesh.zero_state(), None, Constraint::ZERO_LOAD, Accuracy::State(1e-6)).unwrap();
    rest.tangent.deflection() / rest.tangent.load_factor
}

#[test]
fn the_error_falls_as_the_eighth_power_of_the_element_and_faster_with_the_harmonics() {
    let (round, waved) = (case(0.1, 0.0), case(0.1, 1.0));
    let [coarse, middle, fine] = [2.0, 4.0, 8.0].map(|per_quarter| compliance(&round, (per_quarter, 0)));
    let order = ((coarse - middle) / (middle - fine)).abs().log2();
    assert!((7.0..9.0).contains(&order), "{order}");

    let [one, three, five, nine] = [1, 3, 5, 9].map(|harmonics| compliance(&waved, (2.0, harmonics)));
    assert!((three - nine).abs() < 0.05 * (one - nine).abs() && (five - nine).abs() < 0.1 * (three - nine).abs());
}

#[test]
fn a_very_thin_wall_does_not_lock() {
    let foil = case(0.003, 0.0);
    let exact = crate::solve(&Case { cross_waves: None, ..foil.clone() }).points[0].sensitivity.unwrap();
    let ratio = compliance(&foil, (4.0, 0)) / exact;
    assert!((ratio - 1.0).abs() < 1e-4, "{ratio}");
}
