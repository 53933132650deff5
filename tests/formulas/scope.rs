//! Each built-in formula is set against the quantity that it claims to give, within its own scope.

use crate::support::{Folder, STEEL, close, number};
use serde_json::Value;

const LARGE_BELLOWS: &str =
    "inner_radius = 482.981, outer_radius = 510.794, thickness = 0.762, pitch = 25.4, ends = 'fixed'";
const SMALL_BELLOWS: &str = "inner_radius = 25, outer_radius = 33, thickness = 0.15, pitch = 6";

fn estimate(id: &str, bellows: &str, rest: &str) -> Value {
    let case =
        format!("{STEEL}u_bellows = {{ {bellows} }}\nconstants = {{ C_p = 0.68, C_f = 1.5, C_d = 1.6 }}\n{rest}");
    let comparison = Folder::with("case.toml", case).run("compare case.toml --json").json(0);
    comparison["estimates"].as_array().unwrap().iter().find(|estimate| estimate["id"] == id).expect(id).clone()
}

#[test]
fn ejmas_pressure_stress_is_that_of_a_convolution_and_not_of_the_clamp() {
    let load = "load.pressure = 0.099974\nanalysis.load_factors = [1]";
    for length in ["convolutions = 6", "convolutions = 1", "convolutions = 2, straight_ends = 30"] {
        let stress = estimate("ejma-pressure-stress", &format!("{LARGE_BELLOWS}, {length}"), load);
        // By collocation on one convolution between planes of symmetry.
        close(number(&stress["fem"]), 47.99, 2e-3);
        assert!(number(&stress["error"]).abs() < 0.015, "{stress}");
    }
}

#[test]
fn ejmas_forms_cover_thinned_bellows_of_several_plies() {
    let rate = |plies: u32| {
        let bellows = format!("{SMALL_BELLOWS}, convolutions = 4, thinning = true, plies = {plies}");
        estimate("ejma-rate", &bellows, "load.force = 1\nanalysis.load_factors = [1]")
    };
    // 1.7·58·E·t_p³·n/(8³·1.5·4), with t_p = 0.15·√((50 − 0.15n)/58); the shell's rate is by collocation.
    close(number(&rate(1)["value"]), 17.263, 1e-4);
    close(number(&rate(1)["fem"]), 24.032, 1e-3);
    close(number(&rate(3)["value"]), 51.323, 1e-4);
}

#[test]
fn haringxs_strut_is_the_convoluted_length_and_is_judged_only_as_a_column() {
    let load = "load.pressure = 0.01\nanalysis = { load_factors = [1], tolerance = 1e-4 }";
    let with_tubes = format!("{SMALL_BELLOWS}, convolutions = 16, ends = 'fixed', straight_ends = 20");
    assert!(number(&estimate("haringx", &with_tubes, load)["error"]).abs() < 0.05);

    let short_and_wide = estimate("haringx", &format!("{LARGE_BELLOWS}, convolutions = 6"), load);
    assert_eq!((&short_and_wide["error"], &short_and_wide["outcome"]), (&Value::Null, &"none".into()));
    assert!(short_and_wide["reason"].as_str().unwrap().contains("not as a column"));
}

#[test]
fn the_curved_strip_follows_the_bends_of_the_bellows() {
    // On so large a radius, a convolution is the plane strip that the formulas take it for.
    let bellows = "inner_radius = 1e5, outer_radius = 100008, thickness = 0.05, pitch = 6, convolutions = 2";
    let travel = "load.force = 1\nanalysis = { deflections = [0.001], buckling = false }";
    for bends in [
        "plies = 2",
        "crest_radius = 2.2",
        "crest_radius = 0.6, root_radius = 1",
        "crest_radius = 1.8, root_radius = 2",
    ] {
        for id in ["curved-strip-rate", "curved-strip-stress"] {
            let strip = estimate(id, &format!("{bellows}, {bends}"), travel);
            assert!(number(&strip["error"]).abs() < 0.01, "{bends}: {strip}");
        }
    }
}

#[test]
fn a_map_holds_a_formula_to_no_more_than_its_own_domain() {
    let case = format!("{STEEL}diaphragm = {{ radius = 50, thickness = 0.1 }}\nload.pressure = 1");
    let folder = Folder::with("case.toml", case);
    let linear =
        "id = 'linear-plate'\ngives = 'pressure'\nexpression = '64*E*h^3/(12*0.91)*w/a^4'\ndomain = 'w/h < 0.5'
        symbols = { E = 'material.youngs_modulus', h = 'part.thickness', a = 'part.outer_radius' }";
    folder.write("linear.toml", linear);
    folder.write("study.toml", "case = 'case.toml'\nsweep = [{ parameter = 'diaphragm.radius', values = [50] }]");

    let map = folder.run("map study.toml --formula linear.toml --json").json(0);
    let cell = &map["layers"][0]["cells"][0];
    close(number(&cell["domain_ends"]), 0.5, 1e-4);
    // Chien's series stiffens the plate by 0.544 (w/h)².
    close(number(&cell["peak_error"]), 1.0 / (1.0 + 0.544 * 0.25) - 1.0, 0.02);
    assert!(number(&cell["worst_error"]) > 0.9);
}

#[test]
fn the_outer_radius_of_an_arc_is_its_farthest_point() {
    let barrel = format!(
        "{STEEL}shell = {{ thickness = 0.2, start = [10, 10], segment = [{{ kind = 'arc', via = [20, 0], to = [19.396926, -3.420201] }}] }}
         supports.end = 'clamped'\nload.force = 1\nanalysis.load_factors = [1]"
    );
    let folder = Folder::with("case.toml", barrel);
    folder.write("area.toml", "gives = 'effective-area'\nexpression = 'part.outer_radius^2'");
    close(
        number(&folder.run("compare case.toml --formula area.toml --json").json(0)["estimates"][0]["value"]),
        400.0,
        1e-6,
    );
}
