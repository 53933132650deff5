//! What a preload can do to a part before its load begins.

use crate::support::*;
use axishell::{PreloadEventKind, PreloadShare};

#[test]
fn a_compressed_film_bulges_to_the_side_that_the_load_favours() {
    for (pressure, factor, sense) in [(20, 1, 1.0), (-20, 1, -1.0), (20, -1, -1.0)] {
        let film = axishell::Case::parse(&format!(
            "material = {{ youngs_modulus = '160 GPa', poisson_ratio = 0.22 }}
             diaphragm = {{ radius = 0.4, thickness = 0.002 }}
             preload = {{ initial_stress = -20 }}
             load = {{ pressure = '{pressure} Pa' }}
             analysis = {{ load_factors = [{factor}] }}"
        ));
        let film = film.unwrap().solve();
        close(film.points[0].deflection, sense * 0.0046474, 1e-4);
        assert!(film.points[0].stable && film.warnings[0].message.contains("stable branch"));

        // A clamped plate buckles at N = 14.68·D/a².
        let (PreloadEventKind::StableBranch, PreloadShare::InitialStress(share)) =
            (film.preload_events[0].kind, film.preload_events[0].share)
        else {
            panic!("{:?}", film.preload_events)
        };
        close(20.0 * share, 14.682 * 160e3 / (12.0 * (1.0 - 0.22 * 0.22)) / 200.0_f64.powi(2), 1e-3);
    }
}

#[test]
fn a_snap_under_the_preload_is_reported() {
    let cap = "cap = { radius = 25, thickness = 0.25, rise = 0.8 }";
    let snap = solved(&format!("{cap}\nload = {{ pressure = -1 }}\nanalysis = {{ trace_to_limit_point = 1 }}"))
        .limit_points[0]
        .load_factor;
    let snapped = solved(&format!(
        "{cap}\npreload = {{ pressure = {} }}\nload = {{ pressure = -1 }}\nanalysis = {{ load_factors = [0] }}",
        -2.0 * snap
    ));
    assert_eq!(snapped.preload_events.len(), 2);
    assert!(snapped.warnings.iter().any(|warning| warning.message.contains("snaps at 50% of its preload")));
}

#[test]
fn a_load_may_cancel_the_preload_exactly() {
    for kind in ["pressure = -0.01", "force = -10"] {
        let load = kind.replace('-', "");
        let rest =
            format!("preload = {{ {kind} }}\nload = {{ {load} }}\nanalysis = {{ load_factors = [0.5, 1, 1.5] }}");
        let points = solved(&format!("diaphragm = {{ radius = 50, thickness = 0.5 }}\n{rest}")).points;
        assert!(points[1].deflection.abs() < 1e-9);
        close(points[2].deflection, -points[0].deflection, 1e-6);
    }
}

#[test]
fn non_linearity_spans_both_sides_of_zero() {
    let bellows =
        "u_bellows = { inner_radius = 30.3, outer_radius = 39.7, thickness = 0.3, convolutions = 10, pitch = 8 }";
    close(
        solved(&format!("{bellows}\nload = {{ force = 1 }}\nanalysis = {{ deflections = [4, -0.1] }}"))
            .non_linearity
            .unwrap(),
        1.37,
        3e-2,
    );
}
