//! Load histories of elastic parts, which move to and fro on one path.

use crate::support::*;

const PLATE: &str = "diaphragm = { radius = 50, thickness = 0.5 }\nload = { pressure = 1 }";
/// A disc spring with two stable states at zero load.
const BISTABLE: &str = "disc_spring = { inner_diameter = 20, outer_diameter = 40, thickness = 0.4, cone_height = 1.6 }
                        load = { force = -1 }";

fn history(part: &str, stops: &str) -> axishell::Solution {
    solved(&format!("{part}\nanalysis = {{ buckling = false, history = [{stops}] }}"))
}

#[test]
fn an_elastic_plate_retraces_its_path_through_rest() {
    let stops = format!(
        "{{ deflection = 1 }}, {{ deflection = 0.5 }}, {{ load_factor = 0 }}, {{ deflection = 0 }}, {{ deflection = -0.5 }},
         {{ deflection = -0.5 }}, {{ load_factor = {PLATE_PRESSURE} }}, {{ deflection = -0.5 }}"
    );
    let solution = history(PLATE, &stops.replace('\n', " "));
    let loads: Vec<f64> = solution.points.iter().map(|point| point.load_factor / PLATE_PRESSURE).collect();
    for (load, expected) in paired(&loads[1..], &[1.0, 0.0, 0.0, -1.0, -1.0, 1.0, -1.0]) {
        assert!((load - expected).abs() < 1e-6, "{loads:?}");
    }
    close(solution.points[6].deflection, 0.5, 1e-6);
    assert!(
        solution.plasticity.is_none() && solution.warnings.iter().all(|warning| !warning.message.contains("reversed"))
    );
}

#[test]
fn a_bistable_spring_stays_inverted_until_its_load_is_reversed() {
    let stops = "{ deflection = -3.4 }, { load_factor = 0 }, { load_factor = -1e3 }, { load_factor = 0 }";
    let solution = history(BISTABLE, stops);
    let [_, inverted, pulled, released] = &solution.points[..] else { panic!("{}", solution.points.len()) };

    // Almen and László's approximate force vanishes at s = 3h₀/2 + √(h₀²/4 − 2t²).
    close(-inverted.deflection, 2.4 + (0.64_f64 - 0.32).sqrt(), 0.02);
    assert!(inverted.stable && pulled.deflection > 0.0 && released.deflection == 0.0);
    assert_eq!(solution.limit_points.len(), 2);
}

#[test]
fn a_history_keeps_the_stops_before_one_that_cannot_be_reached() {
    let stops = "[{ deflection = 0.5 }, { deflection = -0.5 }, { deflection = 1e4 }, { deflection = 0.2 }]";
    let solution =
        axishell::Case::parse(&format!("{STEEL}{PLATE}\nanalysis = {{ history = {stops} }}")).unwrap().solve();
    assert!(solution.failure.is_some_and(|failure| failure.is_unreachable()));
    assert_eq!(Vec::from_iter(solution.points.iter().map(|point| point.deflection)), [0.5, -0.5]);
}
