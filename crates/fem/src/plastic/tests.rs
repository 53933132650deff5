//! Verification of the flow rule, its tangent, and the iteration on it.

use super::follower::Follower;
use super::newton::{PlasticNewton, StepProblem};
use super::von_mises::{PointMemory, VonMises};
use super::wall::PlasticWall;
use crate::continuation::{Constraint, ControlTarget};
use crate::lanes::Lanes;
use crate::load_step::{LoadStep, WallLoads};
use crate::section::{Section, StrainedWall};
use crate::system::MeridianMesh;
use crate::tests::support::case;
use axishell_model::Case;

const HARDENINGS: [&str; 4] = [
    "tangent_modulus = 0",
    "tangent_modulus = 2e4",
    "tangent_modulus = 2e4, hardening = 'kinematic'",
    "stress_strain = [[0.001, 200], [0.002, 260], [0.004, 300], [0.1, 500]]",
];

fn plate(hardening: &str) -> Case {
    case(&format!(
        "material = {{ youngs_modulus = 2e5, poisson_ratio = 0.3, yield_strength = 200, thermal_expansion = 1e-5, {hardening} }}
         diaphragm = {{ radius = 20, thickness = 1 }}
         load = {{ pressure = 1, temperature = -5 }}
         analysis = {{ plasticity = true, deflections = [1], tolerance = 1e-5 }}"
    ))
}

fn law(hardening: &str) -> VonMises {
    let case = plate(hardening);
    VonMises::new(&case.material, &case.hardening(0)[0])
}

/// The response of one point.
struct Response {
    stress: [f64; 2],
    tangent: [f64; 3],
    memory: PointMemory,
}

/// Strains the first lane, while the others stay elastic or flow further.
fn respond(law: &VonMises, strain: [f64; 2], memory: &PointMemory) -> Response {
    let points = law.respond(strain.map(|strain| Lanes([1.0, 0.0, 0.1, 30.0]) * strain), memory, 1.0);
    Response {
        stress: points.stress.map(|stress| stress.0[0]),
        tangent: points.tangent.map(|entry| entry.0[0]),
        memory: points.memory,
    }
}

#[test]
fn the_tangent_of_a_point_agrees_with_finite_differences() {
    for hardening in HARDENINGS {
        let law = law(hardening);
        let mut memory = PointMemory::default();
        // A path that turns, reverses, and unloads elastically once.
        for strain in [[2e-3, 0.0], [3e-3, 4e-3], [2.9e-3, 3.8e-3], [-4e-3, 5e-3], [-6e-3, -7e-3]] {
            let exact = respond(&law, strain, &memory);
            for column in 0..2 {
                let [ahead, behind] = [1e-7, -1e-7].map(|step| {
                    let mut moved = strain;
                    moved[column] += step;
                    respond(&law, moved, &memory).stress
                });
                for row in 0..2 {
                    let difference = (ahead[row] - behind[row]) / 2e-7;
                    assert!((difference - exact.tangent[row + column]).abs() < 1.0, "{hardening} at {strain:?}");
                }
            }
            memory = exact.memory;
        }
        assert!(memory.equivalent_strain.0[0] > 0.01);
    }
}

/// Takes a point through some strains in uniaxial stress, one step each, and returns its stresses.
fn uniaxial<const N: usize>(law: &VonMises, strains: [f64; N]) -> [f64; N] {
    let mut memory = PointMemory::default();
    strains.map(|strain| {
        let mut lateral = [-1.0, 1.0];
        for _ in 0..70 {
            let middle = (lateral[0] + lateral[1]) / 2.0;
            lateral[usize::from(respond(law, [strain, middle], &memory).stress[1] > 0.0)] = middle;
        }
        let response = respond(law, [strain, lateral[0]], &memory);
        memory = response.memory;
        response.stress[0]
    })
}

#[test]
fn a_uniaxial_cycle_follows_its_closed_form() {
    // With E = 2e5, σ_y = 200 and E_t = 2e4, the stress at 0.5% is 280. An isotropic material yields again at −280, at a
    // strain of 0.22%, and a kinematic one at −120, at 0.3%.
    let expected = [[200.0, 0.0, -200.0], [280.0, 80.0, -424.0], [280.0, 80.0, -280.0]];
    for (hardening, expected) in HARDENINGS.into_iter().zip(expected) {
        let found = uniaxial(&law(hardening), [5e-3, 4e-3, -5e-3]);
        assert!((0..3).all(|i| (found[i] - expected[i]).abs() < 1e-5), "{hardening}: {found:?}");
    }
}

#[test]
fn a_tensile_test_is_reproduced_and_held_beyond_its_end() {
    let found = uniaxial(&law(HARDENINGS[3]), [1.5e-3, 2e-3, 0.052, 0.2]);
    let expected = [230.0, 260.0, 400.0, 500.0];
    assert!((0..4).all(|i| (found[i] - expected[i]).abs() < 1e-5), "{found:?}");
}

#[test]
fn the_tangent_and_load_rate_of_a_section_agree_with_finite_differences() {
    for hardening in HARDENINGS {
        let case = plate(hardening);
        let load_step = LoadStep::new(&case);
        let mesh = MeridianMesh::from_geometry(&load_step).unwrap();
        let wall = PlasticWall::new(&case, &mesh, 1);
        let elastic = mesh.elements[0].section.of_thickness(1.0);
        let respond = |strains: [f64; 4], load_factor: f64| {
            let loads: [WallLoads; 2] = [load_step.wall_loads(load_factor, 0), load_step.wall_load_rate(0)];
            wall.section(&mesh, 0).respond(&StrainedWall {
                point: 0,
                thickness: 1.0,
                elastic: &elastic,
                strains,
                loads: &loads,
            })
        };

        let strains = [6e-4, -2e-4, 9e-3, 3e-3];
        let exact = respond(strains, 1.0);
        assert!(exact.tangent[2][2] < 0.5 * elastic.bending[0], "the section has not yielded");
        for column in 0..4 {
            let [ahead, behind] = [1e-7, -1e-7].map(|step| {
                let mut moved = strains;
                moved[column] += step;
                respond(moved, 1.0).resultants
            });
            assert!((0..4).all(|row| ((ahead[row] - behind[row]) / 2e-7 - exact.tangent[row][column]).abs() < 1.0));
        }
        let [ahead, behind] = [1.001, 0.999].map(|load_factor| respond(strains, load_factor).resultants);
        assert!((0..4).all(|row| ((ahead[row] - behind[row]) / 2e-3 - exact.load_rate[row]).abs() < 1e-4));
    }
}

#[test]
fn newton_converges_quadratically_on_a_yielding_plate() {
    let mut case = plate(HARDENINGS[1]);
    case.analysis.tolerance = 1e-8;
    let load_step = LoadStep::new(&case);
    let mesh = MeridianMesh::from_geometry(&load_step).unwrap();
    let mut newton = PlasticNewton::default();
    let mut follower =
        Follower::at_rest(&mut newton, load_step, &mesh, PlasticWall::new(&case, &mesh, 0), 1.0).unwrap();
    let target = ControlTarget::deflection(1.0);
    follower.head_for(&mut newton, target).unwrap();
    while !follower.step(&mut newton, target).unwrap().is_at_target {}

    let Follower { wall, current, magnitudes, .. } = &follower;
    assert!(wall.has_yielded());
    let problem =
        StepProblem { load_step: &load_step, mesh: &current.mesh, wall, magnitudes: *magnitudes, step_ratio: 1.0 };
    let guess = current.state.clone().plus(0.1 / current.tangent.deflection(), &current.tangent);
    newton.solve(problem, guess, &current.tangent, Constraint::At(ControlTarget::deflection(1.1))).unwrap();

    let increments = &newton.increments;
    let [.., before, last] = increments[..] else { panic!("{increments:?}") };
    assert!(increments.len() <= 6 && last < 100.0 * before * before + 1e-11, "{increments:?}");
}

#[test]
fn the_flow_along_a_curved_path_converges_at_second_order() {
    let law = law(HARDENINGS[1]);
    let stress_after = |steps: u32| {
        let mut response = respond(&law, [3e-3, 0.0], &PointMemory::default());
        for step in 1..=steps {
            let (sin, cos) = (f64::from(step) / f64::from(steps)).sin_cos();
            response = respond(&law, [3e-3 * (cos + sin), 3e-3 * sin * sin], &response.memory);
        }
        response.stress[1]
    };
    let [coarse, middle, fine] = [40, 80, 160].map(stress_after);
    assert!((3.0..5.0).contains(&((coarse - middle) / (middle - fine))), "{coarse} {middle} {fine}");
}
