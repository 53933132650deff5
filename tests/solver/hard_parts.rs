//! Parts on which a search or an error estimate is easily misled.

use crate::support::{STEEL, close, solved};
use axishell::{Case, Cause};

const WAVED: &str = "thickness = 0.1, profile = 'sine', centre = 'rigid'";

#[test]
fn the_faces_of_a_narrow_capsule_touch_when_its_gap_is_closed() {
    for height in [0.01005, 0.012, 0.015, 0.019, 0.025] {
        let capsule = format!("capsule = {{ radius = 0.5, thickness = 0.01, height = {height} }}");
        let solution = solved(&format!("{capsule}\nload.pressure = -0.1\nanalysis.deflections = [{}]", 0.001 - height));
        let limit = solution.model_limit.unwrap();
        assert_eq!(limit.cause, Cause::Contact);
        close(limit.deflection, 0.01 - height, 1e-2);
    }
}

#[test]
fn a_closed_sphere_has_no_snap_load_beyond_zoellys_pressure() {
    for radius in [50.0_f64, 200.0, 500.0] {
        let zoelly = 2.0 * 2e5 / (radius * radius * (3.0 * 0.91_f64).sqrt());
        let arc = format!("{{ kind = 'arc', via = [{radius}, 0], to = [0, -{radius}] }}");
        let solution = solved(&format!(
            "shell = {{ thickness = 1, start = [0, {radius}], segment = [{arc}] }}
             load.pressure = -{zoelly}\nanalysis.trace_to_instability = true"
        ));
        close(solution.points.last().unwrap().load_factor, 1.0, 0.02);
        assert!(solution.buckling.and_then(|first| first.snap_load_factor).is_none_or(|snap| snap < 1.03));
    }
}

#[test]
fn a_mesh_with_few_more_unknowns_than_the_frequencies_asked_for_gives_them_all() {
    let tube = "shell = { thickness = 400, start = [2000, 10000], segment = [{ kind = 'line', to = [2000, 0] }] }";
    for count in [60, 100] {
        let solution = solved(&format!(
            "{tube}\nanalysis = {{ frequencies = {count}, transverse_shear = true, tolerance = 1e-4 }}"
        ));
        let frequencies = &solution.points[0].frequencies;
        assert_eq!(frequencies.len(), count);
        // √(G/ρ)/2L; the wall's own thickness adds 0.2%.
        let torsion = frequencies.iter().find(|mode| mode.torsional).unwrap();
        close(torsion.hertz, (2e11 / 2.6 / 7800.0_f64).sqrt() / 20.0, 5e-3);
    }
}

/// A part solved with cross waves too shallow to matter, and without any.
fn with_and_without_cross_waves(diaphragm: &str, rest: &str) -> [axishell::Solution; 2] {
    let material = STEEL.replace(" }", ", yield_strength = 300 }");
    [", cross_waves = { count = 8, depth = 1e-4, from_radius = 9, full_radius = 14 }", ""].map(|waves| {
        let solution =
            Case::parse(&format!("{material}diaphragm = {{ {WAVED}, {diaphragm}{waves} }}\n{rest}")).unwrap().solve();
        assert_eq!(solution.failure, None);
        solution
    })
}

#[test]
fn stresses_and_the_yield_load_with_cross_waves_are_as_good_as_stated() {
    for diaphragm in
        ["radius = 20, depth = 1, waves = 2, centre_radius = 4", "radius = 25, depth = 2, waves = 3, centre_radius = 8"]
    {
        let [waved, plain] =
            with_and_without_cross_waves(diaphragm, "load.pressure = 0.08\nanalysis.load_factors = [1]");
        assert!(waved.points[0].estimated_stress_error.unwrap() <= 1e-3_f64.sqrt());
        close(waved.points[0].max_von_mises, plain.points[0].max_von_mises, 1e-2);
        close(waved.model_limit.unwrap().load_factor, plain.model_limit.unwrap().load_factor, 1e-2);
    }
}

#[test]
fn the_non_linearity_with_cross_waves_is_right_where_two_loads_nearly_cancel() {
    let loads = "supports.end = 'pinned'\nload = { pressure = 0.01, force = -10 }\nanalysis.load_factors = [4]";
    for solution in with_and_without_cross_waves("radius = 25, depth = 0.6, waves = 3, centre_radius = 5", loads) {
        // By collocation at 40 loads.
        close(solution.non_linearity.unwrap(), 26.63, 1e-2);
    }
}

fn random_part(seed: u64) -> axishell::Solution {
    Case::parse(&axishell_suite::campaign::random_case_file(seed)).unwrap().solve()
}

#[test]
fn a_capsule_whose_halves_snap_together_snaps_and_is_followed_through() {
    let solution = random_part(92);
    assert_eq!((&solution.failure, solution.takes_branch), (&None, false));
    close(solution.limit_points[0].load_factor, 1.03434e-6, 1e-4);
}

#[test]
fn a_ring_that_rolls_over_and_over_is_said_not_to_reach_its_target() {
    assert_eq!(random_part(814).failure, Some(axishell::Failure::Closed));
}

#[test]
fn two_coarse_meshes_that_agree_by_chance_do_not_pass_for_converged() {
    // At a tolerance of 1e-10.
    close(random_part(415).points[2].load_factor, 0.100106258197, 1e-6);
}
