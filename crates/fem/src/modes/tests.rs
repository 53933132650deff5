//! The second variation against the path's own tangent, and against the motions that must cost nothing.

use super::element_matrix::ShearConstraint::{Exact, Relaxed};
use super::field::{PSI, U, W, by_element, by_element_mut};
use super::harmonic::{HarmonicProblem, are_stable};
use super::harmonic_search::unstable_harmonic;
use super::prebuckling::PrebucklingState;
use super::rigid_body::RigidMotion;
use crate::continuation::ControlTarget;
use crate::continuation::{ArcLengthSolver, StateCondition, refine_to_tolerance};
use crate::element::basis::{ENDS, LOCAL_DOFS};
use crate::lanes::LANES;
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

/// Load multipliers on both sides of those at which the harmonics of [`kinked`] buckle.
fn load_multipliers() -> impl Iterator<Item = f64> {
    (0..24).map(|step| 0.25 * 1.4_f64.powi(step))
}

#[test]
fn a_harmonic_is_as_stable_in_any_lane_as_it_is_alone() {
    // Harmonic 1 has ties, and with free supports also rigid motions, which the others in its company lack.
    for end in ["sliding", "rigid-centre"] {
        for shear in [false, true] {
            let supports = format!("start = 'rigid-centre', end = '{end}'");
            let case = kinked(&supports, "pressure = 8", &format!("transverse_shear = {shear}"));
            let (_, prebuckling) = loaded(&case);

            let trials: Vec<(usize, f64)> = load_multipliers().flat_map(|m| [1, 2, 3, 5, 9].map(|n| (n, m))).collect();
            let alone: Vec<bool> =
                trials.iter().map(|&(n, m)| HarmonicProblem::new(&prebuckling, n).is_stable(m)).collect();
            assert!(alone.contains(&true) && alone.contains(&false));

            for width in 2..=LANES {
                let together: Vec<bool> =
                    trials.chunks(width).flat_map(|trials| are_stable(&prebuckling, trials, Exact)).collect();
                assert_eq!(together, alone, "{end} {shear} {width}");
            }
        }
    }
}

/// The largest load multiplier below 1000 with which a harmonic is stable.
fn critical_multiplier(is_stable: impl Fn(f64) -> bool) -> f64 {
    let halve = |[low, high]: [f64; 2], _| {
        let middle = (low * high).sqrt();
        if is_stable(middle) { [middle, high] } else { [low, middle] }
    };
    (0..30).fold([1e-3, 1e3], halve)[0]
}

#[test]
fn the_relaxed_wall_is_never_stiffer_than_the_true_one() {
    for end in ["sliding", "rigid-centre"] {
        for shear in [false, true] {
            let supports = format!("start = 'rigid-centre', end = '{end}'");
            let case = kinked(&supports, "pressure = 8", &format!("transverse_shear = {shear}"));
            let (_, prebuckling) = loaded(&case);
            for n in [1, 2, 3, 9] {
                let [relaxed, exact] =
                    [Relaxed, Exact].map(|wall| critical_multiplier(|m| are_stable(&prebuckling, &[(n, m)], wall)[0]));
                assert!(1e-3 < relaxed && relaxed <= exact, "{end} {shear} {n}: {relaxed} {exact}");
            }
        }
    }
}

/// A clamped cap at about a sixth of its buckling pressure.
fn cap() -> Case {
    case(
        "material = { youngs_modulus = 2e5, poisson_ratio = 0.3 }
         cap = { radius = 10, rise = 1, thickness = 0.05 }
         load = { pressure = -0.03 }
         analysis = { load_factors = [1] }",
    )
}

#[test]
fn a_harmonic_that_only_the_relaxed_wall_loses_is_not_reported() {
    let case = cap();
    let (_, prebuckling) = loaded(&case);
    let harmonics = 1..=prebuckling.highest_harmonic(0.0);
    let [relaxed, exact] = [Relaxed, Exact]
        .map(|wall| critical_multiplier(|m| harmonics.clone().all(|n| are_stable(&prebuckling, &[(n, m)], wall)[0])));

    assert!(relaxed < exact, "{relaxed} {exact}");
    assert_eq!(unstable_harmonic(&prebuckling, (relaxed + exact) / 2.0, &[]), None);
    assert!(unstable_harmonic(&prebuckling, 1.0001 * exact, &[]).is_some());
}

#[test]
fn the_search_finds_each_unstable_harmonic_and_no_other() {
    let case = cap();
    let (_, prebuckling) = loaded(&case);
    let mut counts = Vec::new();
    for load_multiplier in load_multipliers() {
        let is_unstable = |n: &usize| !HarmonicProblem::new(&prebuckling, *n).is_stable(load_multiplier);
        let expected: Vec<usize> = (1..=prebuckling.highest_harmonic(0.0)).filter(is_unstable).collect();

        let mut found = Vec::new();
        while let Some(n) = unstable_harmonic(&prebuckling, load_multiplier, &found) {
            found.push(n);
        }
        found.sort_unstable();
        assert_eq!(found, expected, "{load_multiplier}");
        counts.push(found.len());
    }
    assert!(counts[0] == 0 && counts[counts.len() - 1] > LANES, "{counts:?}");
}
