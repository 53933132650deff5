//! The second variation against the path's own tangent, and against the motions that must cost nothing.

use super::field::{PSI, U, W, by_element, by_element_mut};
use super::harmonic::HarmonicProblem;
use super::prebuckling::PrebucklingState;
use super::rigid_body::RigidMotion;
use crate::continuation::ControlTarget;
use crate::continuation::{ArcLengthSolver, StateCondition, refine_to_tolerance};
use crate::element::basis::{ENDS, LOCAL_DOFS};
use crate::system::MeridianMesh;
use crate::tests::support::case;
use axishell_eigen::Pencil;
use axishell_model::Case;

/// A thick, soft shell with an arc, a kink and a taper, so that every term is of order one.
fn kinked(supports: &str, load: &str, analysis: &str) -> Case {
    case(&format!(
        "material = {{ youngs_modulus = 1000, poisson_ratio = 0.3 }}
         shell = {{ start = [2, 0], segment = [
             {{ kind = 'arc', via = [3.5, 0.1], to = [5, -0.6], thickness = [0.3, 0.2] }},
             {{ kind = 'line', to = [6, -1.9], thickness = 0.25 }},
         ] }}
         supports = {{ {supports} }}
         load = {{ {load} }}
         analysis = {{ load_factors = [1], tolerance = 1e-10, {analysis} }}"
    ))
}

/// The loaded state, with the path's iteration factorised there.
fn loaded(case: &Case) -> (ArcLengthSolver<'_, MeridianMesh>, PrebucklingState<'_>) {
    let (mut solver, target) = (ArcLengthSolver::<MeridianMesh>::new(case).unwrap(), ControlTarget::load_factor(1.0));
    let rough = solver.run_to(target).unwrap();
    let at = refine_to_tolerance(&mut solver.newton, &rough, StateCondition::At(target), 4).unwrap().equilibrium;
    let prebuckling = PrebucklingState::new(solver.newton.load_step, at);
    (solver, prebuckling)
}

#[test]
fn harmonic_0_answers_a_force_as_the_paths_own_tangent_does() {
    let supports = "start = 'rigid-centre', end = { axial = 'held', radial = 20, rotation = 3 }";
    for theory in ["finite-rotation", "shallow", "linear"] {
        for (shear, follower) in [(false, true), (true, true), (false, false)] {
            let load =
                format!("pressure = 8, force = 30, follower = {follower}, ring = [{{ joint = 1, moment = 0.5 }}]");
            let case = kinked(supports, &load, &format!("theory = '{theory}', transverse_shear = {shear}"));
            let (mut solver, prebuckling) = loaded(&case);
            assert!(prebuckling.at.state.largest(PSI) > 0.2);

            let harmonic = HarmonicProblem::new(&prebuckling, 0);
            let mut force = vec![0.0; harmonic.size()];
            by_element_mut(&mut force)[0][W][ENDS[0]] = 1.0;
            let ours = harmonic.factorise(0.0).solve(force);

            let paths = solver.newton.system.unit_force_response(&prebuckling.at.mesh);
            for (ours, theirs) in by_element(&ours).iter().zip(&paths.dofs) {
                for (field, local_dof) in
                    [U, W, PSI].into_iter().flat_map(|field| (0..LOCAL_DOFS).map(move |local_dof| (field, local_dof)))
                {
                    let difference = (ours[field][local_dof] - theirs[field][local_dof]).abs();
                    assert!(difference < 1e-8 * paths.largest(field), "{theory} {shear} {follower}: {difference:e}");
                }
            }
        }
    }
}

#[test]
fn rigid_motions_of_a_loaded_free_shell_cost_no_energy() {
    for shear in [false, true] {
        let closed = "start = 'rigid-centre', end = 'rigid-centre'";
        let case = kinked(closed, "pressure = 8", &format!("transverse_shear = {shear}"));
        let (_, prebuckling) = loaded(&case);
        assert!(prebuckling.at.state.largest(PSI) > 0.2);

        for n in [0, 1] {
            let (harmonic, motions) = (HarmonicProblem::new(&prebuckling, n), RigidMotion::free(&prebuckling, n));
            assert_eq!(motions.len(), 2);
            for motion in motions {
                // The pressure's work on a unit turn is of the order of 8 MPa times the volume, 100 mm³.
                let energy = harmonic.energy(&motion.vector(&prebuckling));
                assert!(energy.abs() < 1e-6, "{motion:?}: {energy:e}");
            }
        }
    }
}

#[test]
fn the_factors_belong_to_the_energy() {
    let supports = "start = 'rigid-centre', end = 'sliding', rigid_mass = '1 t'";
    let case = kinked(supports, "pressure = 8, force = 30", "transverse_shear = true");
    let (_, prebuckling) = loaded(&case);
    for n in 0..4 {
        let harmonic = HarmonicProblem::new(&prebuckling, n);
        let force = harmonic.mass(&(0..harmonic.size()).map(|i| (i as f64).sin()).collect::<Vec<f64>>());
        let motion = harmonic.factorise(-2.0).solve(force.clone());

        let stored = harmonic.energy(&motion) + 2.0 * axishell_eigen::dot(&motion, &harmonic.mass(&motion));
        assert!((stored / axishell_eigen::dot(&motion, &force) - 1.0).abs() < 1e-8, "{n}");
    }
}
