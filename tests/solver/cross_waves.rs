//! A diaphragm that is waved round the axis too.

use crate::support::*;

fn part(profile: &str, count: u32, depth: f64, rest: &str) -> String {
    format!(
        "diaphragm = {{ radius = 30, thickness = 0.1, {profile}, \
         cross_waves = {{ count = {count}, depth = {depth}, from_radius = 5, full_radius = 15 }} }}\n{rest}"
    )
}

const SINE: &str = "profile = 'sine', depth = 1, waves = 3";
const PRESSED: &str = "load = { pressure = 1 }\nanalysis = { deflections = [0.2, 1], frequencies = 1 }";

#[test]
fn with_no_cross_depth_it_is_the_axisymmetric_part() {
    let waved = solved(&part(SINE, 12, 0.0, PRESSED));
    let round = solved(&format!("diaphragm = {{ radius = 30, thickness = 0.1, {SINE} }}\n{PRESSED}"));
    for (waved, round) in paired(&waved.points, &round.points) {
        // Koiter's and Reissner's strains differ by the order of the strain itself.
        close(waved.load_factor, round.load_factor, 2e-3);
        close(waved.frequencies[0].hertz, round.frequencies[0].hertz, 2e-3);
        close(waved.swept_volume, round.swept_volume, 2e-3);
        close(waved.max_von_mises, round.max_von_mises, 2e-2);
    }
}

#[test]
fn the_estimate_bounds_the_error() {
    let at = |tolerance: f64| {
        let rest = format!("load = {{ pressure = 1 }}\nanalysis = {{ deflections = [1], tolerance = {tolerance} }}");
        solved(&part(SINE, 12, 1.0, &rest)).points.remove(0)
    };
    let usual = at(1e-3);
    let tight = at(usual.estimated_error / 2.0);
    assert!(usual.estimated_error <= 1e-3 && usual.load_factor != tight.load_factor);
    close(usual.load_factor, tight.load_factor, usual.estimated_error);
}

#[test]
fn a_dome_with_cross_waves_snaps_through_as_the_round_one_does() {
    let dome = "profile = 'sine', depth = 0.6, waves = 0.5";
    let rest = "load = { pressure = -1 }\nanalysis = { deflections = [-0.02, -1.2], buckling = false }";
    let waved = solved(&part(dome, 8, 0.0, rest));
    let round = solved(&format!("diaphragm = {{ radius = 30, thickness = 0.1, {dome} }}\n{rest}"));

    // Some of the later limit loads are near zero, so each is compared on the scale of the first.
    assert_eq!(round.limit_points.len(), 10);
    let snap_load = round.limit_points[0].load_factor;
    for (waved, round) in paired(&waved.limit_points, &round.limit_points) {
        assert!((waved.load_factor - round.load_factor).abs() < 1e-3 * snap_load, "{}", waved.load_factor);
    }
    for (waved, round) in paired(&waved.points, &round.points) {
        close(waved.load_factor, round.load_factor, 3e-3);
    }
}

#[test]
fn a_traced_snap_with_real_cross_waves_is_unstable_between_its_limit_points() {
    let dome = "profile = 'sine', depth = 0.2, waves = 0.5";
    let rest = "load = { pressure = -1 }\nanalysis = { trace_to_deflection = -0.5 }";
    let solution = solved(&part(dome, 12, 0.05, rest));

    let [maximum, minimum] = &solution.limit_points[..] else { panic!("{} limit points", solution.limit_points.len()) };
    assert!(maximum.load_factor > minimum.load_factor && maximum.estimated_error <= 1e-3);
    for point in &solution.points {
        let is_between = (minimum.deflection..=maximum.deflection).contains(&point.deflection);
        assert_eq!(point.stable, !is_between, "at {}", point.deflection);
    }
    assert_eq!(solution.points.last().unwrap().deflection, -0.5);
    assert_eq!(solution.model_limit.unwrap().load_factor, maximum.load_factor);

    let rest = "load = { pressure = -1 }\nanalysis = { trace_to_limit_point = 2 }";
    let to_minimum = solved(&part(dome, 12, 0.05, rest));
    close(to_minimum.points.last().unwrap().load_factor, minimum.load_factor, 1e-3);
}

#[test]
fn what_it_lacks_is_refused_by_name() {
    for (profile, more, key) in [
        ("profile = 'saw-tooth', depth = 1, waves = 3", "", "diaphragm.profile"),
        (SINE, "supports = { end = 'roller' }", "supports.end"),
        (SINE, "preload = { initial_stress = 5 }", "preload"),
    ] {
        let text = format!("{STEEL}{}\n{more}", part(profile, 12, 1.0, PRESSED));
        Folder::with("c.toml", text).run("solve c.toml").refused(&[key, "cross waves"]);
    }
}

#[test]
fn compare_splits_the_error_and_map_takes_it() {
    let folder = Folder::with("c.toml", format!("{STEEL}{}", part(SINE, 12, 1.0, PRESSED)));
    let result = folder.run("compare c.toml --json --out report").json(0);
    let (method, first) = (&result["methods"][0], &result["methods"][0]["points"][0]);
    assert_eq!((method["id"].as_str(), result["methods"].as_array().unwrap().len()), (Some("uvakin"), 1));
    assert!(number(&first["model_error"]) > 1.0 && number(&first["truncation_error"]).abs() < 0.05);

    let sweep = "[[sweep]]\nparameter = 'diaphragm.cross_waves.depth'\nvalues = [0.5, 1]";
    folder.write("s.toml", format!("case = 'c.toml'\nmax_deflection_ratio = 2\n{sweep}"));
    assert!(folder.run("map s.toml").ok().stdout.contains("from the start"));
}

#[test]
#[ignore = "needs CalculiX's ccx; .ci/run runs it"]
fn half_a_wave_of_bricks_agrees() {
    let rest = "load = { pressure = 1 }\nanalysis = { deflections = [0.2] }";
    let folder = Folder::with("c.toml", format!("{STEEL}{}", part(SINE, 12, 1.0, rest)));
    folder.run("export c.toml --calculix c.inp --divisions 4 --layers 1").ok();
    close(axishell_calculix::run(&folder.read("c.inp")).unwrap().deflection, 0.2, 1e-2);
}
