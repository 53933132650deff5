//! The sector against finite differences, and its rate of convergence.

use super::level::Level;
use super::walk::Node;
use axishell_input::{Document, read_case};
use axishell_model::Case;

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

#[test]
fn the_tangent_is_the_derivative_of_the_forces() {
    let mut case = case(0.3, 1.0);
    case.supports[1] = axishell_model::Support::PINNED;
    let level = Level::new(&case, case.cross_waves.unwrap(), (1.0, 2)).unwrap();
    let scattered = |seed: f64| Vec::from_iter((0..level.size()).map(|i| 0.02 * (seed * i as f64).sin()));
    let (state, direction, none) = (scattered(1.7), scattered(2.9), vec![0.0; level.size()]);

    let forces = |step: f64| {
        let moved: Vec<f64> = state.iter().zip(&direction).map(|(own, way)| own + step * way).collect();
        let equations = level.equations(&moved, &none, 50.0);
        level.reduce(&Vec::from_iter(
            equations.internal.iter().zip(&equations.load).map(|(own, load)| own - 50.0 * load),
        ))
    };
    let exact = level.pattern.times(&level.equations(&state, &none, 50.0).tangent, &direction);
    for ((up, down), exact) in forces(1e-5).into_iter().zip(forces(-1e-5)).zip(exact) {
        assert!(((up - down) / 2e-5 - exact).abs() < 1e-6 * exact.abs().max(1e3), "{exact}");
    }
}

fn compliance(case: &Case, size: (f64, usize)) -> f64 {
    Node::at_rest(&Level::new(case, case.cross_waves.unwrap(), size).unwrap()).unwrap().rate[0]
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
