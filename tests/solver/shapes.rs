//! Closed meridians, capsules, catalogue bellows, plungers, and meridians of very short segments.

use crate::support::*;

fn torus(segments: &str, start: &str, rest: &str) -> axishell::Solution {
    solved(&format!("shell = {{ thickness = 0.5, start = {start}, segment = [{segments}] }}\n{rest}"))
}

const FROM_BELOW: &str =
    "{ kind = 'arc', via = [80, 20], to = [100, 40] }, { kind = 'arc', via = [120, 20], to = [100, 0] }";
const FROM_OUTSIDE: &str =
    "{ kind = 'arc', via = [100, 0], to = [80, 20] }, { kind = 'arc', via = [100, 40], to = [120, 20] }";

#[test]
fn a_torus_is_joined() {
    let rest = "supports = { end = 'roller' }\nload = { pressure = 0.5 }\nanalysis = { theory = 'linear', load_factors = [1] }";
    close(torus(FROM_BELOW, "[100, 0]", rest).points[0].max_von_mises, 19.66, 2e-3);
}

#[test]
fn it_does_not_matter_where_a_torus_is_joined() {
    let rest = "load = { pressure = -1 }\nanalysis = { load_factors = [0.01, 3], frequencies = 6 }";
    let [below, outside] = [torus(FROM_BELOW, "[100, 0]", rest), torus(FROM_OUTSIDE, "[120, 20]", rest)];
    close(below.points[0].swept_volume, outside.points[0].swept_volume, 1e-6);
    paired(&below.points[0].frequencies, &outside.points[0].frequencies)
        .for_each(|(a, b)| close(a.hertz, b.hertz, 1e-5));
    close(below.model_limit.unwrap().load_factor, outside.model_limit.unwrap().load_factor, 1e-3);
}

#[test]
fn a_torus_vibrates_up_to_its_bifurcation() {
    let solution = torus(
        FROM_BELOW,
        "[100, 0]",
        "load = { pressure = -1 }\nanalysis = { trace_to_instability = true, frequencies = 1 }",
    );
    let [[low, before], [high, after]] =
        [0, 1].map(|i| [solution.points[i].load_factor, solution.points[i].frequencies[0].hertz.powi(2)]);
    // The square of the frequency falls about linearly to zero there.
    close(high + (high - low) * after / (before - after), solution.bifurcations[0].load_factor, 0.1);
}

#[test]
fn a_capsule_moves_twice_as_far_as_its_upper_half() {
    let rest = "load = { pressure = -1 }\nanalysis = { load_factors = [0.02] }";
    let capsule = solved(&format!(
        "capsule = {{ radius = 20, thickness = 0.15, height = 3, profile = 'sine', depth = 0.7, waves = 4 }}\n{rest}"
    ));
    let segments = "{ kind = 'sine', amplitude = 0.35, waves = 4, phase = 90, to = [20, 0.35] }, { kind = 'line', to = [20, -1.15] }";
    let half = solved(&format!(
        "shell = {{ thickness = 0.15, start = [0, 0.35], segment = [{segments}] }}\nsupports = {{ end = 'sliding' }}\n{rest}"
    ));
    close(capsule.points[0].deflection, 2.0 * half.points[0].deflection, 1e-6);
}

fn bellows(keys: &str) -> axishell::PathPoint {
    let text = format!(
        "u_bellows = {{ thickness = 0.25, convolutions = 2, pitch = 6, {keys} }}\nload = {{ force = 1 }}\nanalysis = {{ deflections = [0.1] }}"
    );
    solved(&text).points.remove(0)
}

#[test]
fn a_catalogues_diameters_are_those_of_the_faces() {
    let by_radii = bellows("inner_radius = 25, outer_radius = 33").load_factor;
    close(bellows("inner_diameter = 49.75, outer_diameter = 66.25").load_factor, by_radii, 1e-9);

    let thinned = bellows("inner_radius = 25, outer_radius = 33, thinning = '10%'").load_factor;
    close(thinned, by_radii * 0.95_f64.powi(3), 2e-2);
}

#[test]
fn unequal_bends_meet_their_walls_smoothly() {
    for bends in ["crest_radius = 2", "crest_radius = 1, root_radius = 0.8", "crest_radius = 2, root_radius = 1.8"] {
        let meridian = bellows(&format!("inner_radius = 25, outer_radius = 33, straight_ends = 4, {bends}")).meridian;
        close(meridian.iter().map(|at| at.r).fold(0.0, f64::max), 33.0, 1e-3);
        close(meridian[0].z - meridian[meridian.len() - 1].z, 20.0, 1e-12);

        // At a kink the meridional force would jump.
        let largest = meridian.iter().map(|at| at.meridional_force.abs()).fold(0.0, f64::max);
        let mut joints = meridian.windows(2).filter(|pair| pair[0].r == pair[1].r && pair[0].z == pair[1].z);
        assert!(
            joints.all(|pair| (pair[0].meridional_force - pair[1].meridional_force).abs() < 2e-3 * largest),
            "{bends}"
        );
    }
}

#[test]
fn a_rectangular_wave_is_the_steepest_trapezoid() {
    let at = |profile: &str| {
        let shape = format!("diaphragm = {{ radius = 1, thickness = 0.002, depth = 0.01, waves = 3, {profile} }}");
        solved(&format!("{shape}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [0.01] }}")).points[0]
            .load_factor
    };
    close(at("profile = 'rectangular'"), at("profile = 'trapezoid', land = 0.999"), 2e-3);
}

#[test]
fn a_plunger_may_press_at_any_radius() {
    let rings = "load = { ring = [{ radius = 30, force = 1 }, { radius = 10, force = 2 }] }";
    let plate = solved(&format!(
        "diaphragm = {{ radius = 50, thickness = 0.5 }}\n{rings}\nanalysis = {{ theory = 'linear', load_factors = [1] }}"
    ));
    // Timoshenko and Woinowsky-Krieger: w = P((a² − b²)/2 + b² ln(b/a))/8πD.
    let each = |b: f64| {
        ((2500.0 - b * b) / 2.0 + b * b * (b / 50.0).ln()) / (8.0 * std::f64::consts::PI * 2e5 * 0.125 / 10.92)
    };
    close(plate.points[0].deflection, each(30.0) + 2.0 * each(10.0), 1e-7);
}

fn polyline(radii: impl Iterator<Item = f64>, height: impl Fn(f64) -> f64) -> axishell::PathPoint {
    let segments: Vec<String> = radii.map(|r| format!("{{ kind = 'line', to = [{r}, {}] }}", height(r))).collect();
    let shell =
        format!("shell = {{ thickness = 0.15, start = [0, {}], segment = [{}] }}", height(0.0), segments.join(","));
    solved(&format!(
        "{shell}\nsupports = {{ end = 'clamped' }}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [0.2] }}"
    ))
    .points
    .remove(0)
}

#[test]
fn very_short_segments_change_nothing() {
    for slope in [0.0, -0.3] {
        let whole = polyline([25.0].into_iter(), |r| slope * r);
        let interrupted = polyline([10.0, 10.0003, 25.0].into_iter(), |r| slope * r);
        close(interrupted.load_factor, whole.load_factor, 1e-6);
        close(interrupted.tangent_stiffness.unwrap(), whole.tangent_stiffness.unwrap(), 1e-4);
    }
    let fine = polyline((1..=5000).map(|i| f64::from(i) / 200.0), |_| 0.0);
    close(fine.load_factor, polyline([25.0].into_iter(), |_| 0.0).load_factor, 1e-6);
}
