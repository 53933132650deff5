//! Verification of the element and the iteration themselves.

use crate::basis::{Basis, DEGREE, SLOTS};
use crate::element::{Element, Linearised, Motion, N, PSI, Q, Strains, U, Unknowns, W, linearise};
use crate::mesh::Mesh;
use crate::newton::{Accuracy, Control, Newton};
use crate::path::Tracer;
use crate::shell::{Acting, Shell};
use crate::state::{Measure, State};
use axishell_model::{Case, Document};
use std::f64::consts::{PI, TAU};

fn case(text: &str) -> Case {
    Case::from_document(&Document::parse("test.toml", text).unwrap()).unwrap()
}

/// A thick curved shell with a free edge, so that every term of the tangent is of order one.
fn curved(analysis: &str, follower: bool) -> Case {
    case(&format!(
        "material = {{ youngs_modulus = 1000, poisson_ratio = 0.3 }}
         shell = {{ start = [2, 0], segment = [{{ kind = 'arc', via = [3.5, 0.9], to = [5, 1], thickness = [0.3, 0.2] }}] }}
         supports = {{ start = {{ radial = 2 }}, end = {{ axial = 'held', radial = 'held', rotation = 3 }} }}
         load = {{ pressure = 1, force = 3, follower = {follower} }}
         analysis = {{ deflections = [1], {analysis} }}"
    ))
}

/// The element's equations with the carried force made consistent with the strains.
fn consistent(shell: &Shell, element: &Element, unknowns: &Unknowns, load_factor: f64) -> Linearised {
    let (basis, acting, mut unknowns) = (Basis::of_degree(DEGREE), shell.acting(load_factor), *unknowns);
    let evaluate = |unknowns: &Unknowns| {
        let mut out = Linearised::default();
        linearise(shell, basis, element, unknowns, &acting, &mut out);
        out
    };
    let first = evaluate(&unknowns);
    (0..DEGREE).for_each(|g| unknowns[N][g] += first.force[g].misfit);
    evaluate(&unknowns)
}

#[test]
fn the_tangent_agrees_with_finite_differences_of_the_residual() {
    for theory in ["finite-rotation", "shallow", "linear"] {
        for (shear, follower) in [(false, true), (true, true), (false, false)] {
            let case = curved(&format!("theory = '{theory}', transverse_shear = {shear}"), follower);
            let mut tracer = Tracer::new(&case).unwrap();
            let at = tracer.run_to((Measure::Deflection, 0.8)).unwrap();
            let (shell, factor) = (Shell::new(&case), at.state.load_factor);
            let (element, unknowns) = (&at.mesh.elements[0], at.state.elements[0]);
            let exact = consistent(&shell, element, &unknowns, factor);
            let entry = |(a, i): (usize, usize), (b, j): (usize, usize)| match (a, b) {
                (Q, Q) => f64::from(i == j) * exact.compliance[i],
                (Q, _) => exact.constraint[i][b][j],
                (_, Q) => exact.constraint[j][a][i],
                _ if a <= b => exact.stiffness[a][b][i][j],
                _ => exact.stiffness[b][a][j][i],
            };
            let slots = || (0..4).flat_map(|field| (0..SLOTS - usize::from(field == Q)).map(move |slot| (field, slot)));
            for column in slots() {
                let [ahead, behind] = [1e-6, -1e-6].map(|step| {
                    let mut moved = unknowns;
                    moved[column.0][column.1] += step;
                    consistent(&shell, element, &moved, factor).residual
                });
                let scale = slots().map(|row| entry(row, column).abs()).fold(0.0, f64::max);
                for row in slots() {
                    let difference = (ahead[row.0][row.1] - behind[row.0][row.1]) / 2e-6;
                    assert!((difference - entry(row, column)).abs() < 1e-6 * scale, "{theory} {row:?} {column:?}");
                }
            }
            let later = consistent(&shell, element, &unknowns, factor + 1.0);
            for (a, i) in slots() {
                assert!((exact.residual[a][i] - later.residual[a][i] - exact.load[a][i]).abs() < 1e-8);
            }
        }
    }
}

#[test]
fn newton_converges_quadratically_with_follower_pressure_on_a_free_edge() {
    let case = curved("tolerance = 1e-9", true);
    let mut tracer = Tracer::new(&case).unwrap();
    let at = tracer.run_to((Measure::Deflection, 2.0)).unwrap();
    let control = Control::At((Measure::LoadFactor, 1.3 * at.state.load_factor));
    tracer.newton.solve(&at.mesh, at.state, None, control, Accuracy::Tangent(1e-12)).unwrap();
    let increments = &tracer.newton.increments;
    assert!((4..=6).contains(&increments.len()), "{increments:?}");
    for pair in increments.windows(2).skip(1) {
        assert!(pair[1] < 10.0 * pair[0] * pair[0] + 1e-13, "{increments:?}");
    }
}

#[test]
fn gauss_points_integrate_to_degree_2p_minus_1() {
    for degree in 2..=DEGREE {
        let basis = Basis::of_degree(degree);
        let power = 2 * degree as i32 - 2;
        let sum: f64 = basis.gauss.points().iter().map(|&(g, x)| basis.gauss_weights[g] * x.powi(power)).sum();
        assert!((sum - 2.0 / f64::from(power + 1)).abs() < 1e-14);
    }
}

#[test]
fn tiny_rotations_do_not_cancel() {
    let case = curved("", true);
    let point = Mesh::initial(&Shell::new(&case)).unwrap().elements[0].points[0];
    let strains = Strains::of(case.analysis.theory, &point, &Motion { psi: 1e-12, ..Motion::default() });
    assert!((strains.stretch.value / -0.5e-24 - 1.0).abs() < 1e-14);
    assert!((strains.hoop_curvature.value * point.radius / (1e-12 * point.cos) - 1.0).abs() < 1e-11);
}

// The manufactured solution: a cone of unit length, clamped at both ends, with rotations of 0.4 rad.
const MANUFACTURED: &str = "title = 'manufactured'
    material = { youngs_modulus = 1000, poisson_ratio = 0.3 }
    shell = { thickness = 0.2, start = [1, 0], segment = [{ kind = 'line', to = [1.8, 0.6] }] }
    supports = { start = 'clamped', end = 'clamped' }
    load = { pressure = 1e-30 }
    analysis = { load_factors = [1] }";
const AMPLITUDES: [f64; 2] = [-0.05, 0.1];

/// sin²(πs) and its first two derivatives; u and w are multiples of it.
fn bump(s: f64) -> [f64; 3] {
    [(PI * s).sin().powi(2), PI * (TAU * s).sin(), PI * TAU * (TAU * s).cos()]
}

/// r·H, r·V and r·M_s, then what each of their derivatives must balance, from Reissner's equations.
fn manufactured_resultants(s: f64) -> [[f64; 3]; 2] {
    let ([f, df, ddf], [a, b], r) = (bump(s), AMPLITUDES, 1.0 + 0.8 * s);
    let (dr, dz) = (0.8 + a * df, 0.6 + b * df);
    let stretch = dr.hypot(dz);
    let (cos, sin) = (dr / stretch, dz / stretch);
    let (e_s, e_theta) = (stretch - 1.0, a * f / r);
    let (k_s, k_theta) = ((dr * b - dz * a) * ddf / (stretch * stretch), (sin - 0.6) / r);
    let c = 1000.0 * 0.2 / 0.91;
    let d = c * 0.04 / 12.0;
    let (n_s, q) = (c * (e_s + 0.3 * e_theta), s.cos());
    [
        [r * (n_s * cos - q * sin), r * (n_s * sin + q * cos), r * d * (k_s + 0.3 * k_theta)],
        [c * (e_theta + 0.3 * e_s), 0.0, d * (k_theta + 0.3 * k_s) * cos - r * q * stretch],
    ]
}

/// Adds the surface forces and couples that make the manufactured solution exact.
pub(crate) fn add_manufactured_load(
    shell: &Shell,
    basis: &Basis,
    element: &Element,
    acting: &Acting,
    out: &mut Linearised,
) {
    if shell.case.title != "manufactured" {
        return;
    }
    for &(g, xi) in basis.gauss.points() {
        let s = element.parameter(xi);
        for field in [U, W, PSI] {
            let change = |k: f64| {
                manufactured_resultants(s + k * 1e-3)[0][field] - manufactured_resultants(s - k * 1e-3)[0][field]
            };
            let derivative = (45.0 * change(1.0) - 9.0 * change(2.0) + change(3.0)) / 60e-3;
            let traction = (manufactured_resultants(s)[1][field] - derivative) / element.points[g].radius;
            for slot in 0..SLOTS {
                let force = traction * element.points[g].area * basis.shape[g][slot];
                out.load[field][slot] += force;
                out.residual[field][slot] -= force * acting.pressure / acting.pressure_rate;
            }
        }
    }
}

/// The largest error of u and w at the ends of the elements, and at all their nodes.
fn manufactured_errors(degree: usize, count: usize) -> [f64; 2] {
    let case = case(MANUFACTURED);
    let (shell, basis) = (Shell::new(&case), Basis::of_degree(degree));
    let spans = (0..count).map(|i| [i, i + 1].map(|k| k as f64 / count as f64));
    let mesh = Mesh::new(basis, spans.map(|span| Element::new(&shell, basis, 0, span)).collect()).unwrap();
    let (mut newton, mut state) = (Newton::new(shell), State::rest(count));
    for step in 1..=20 {
        let control = Control::At((Measure::LoadFactor, f64::from(step) / 20.0));
        state = newton.solve(&mesh, state, None, control, Accuracy::Tangent(1e-12)).unwrap().state;
    }
    let mut errors = [0.0_f64; 2];
    for (element, unknowns) in mesh.elements.iter().zip(&state.elements) {
        for &(slot, xi) in basis.nodes.points() {
            let exact = AMPLITUDES.map(|amplitude| amplitude * bump(element.parameter(xi))[0]);
            let error = (unknowns[U][slot] - exact[0]).hypot(unknowns[W][slot] - exact[1]);
            errors = [errors[0].max(if xi.abs() == 1.0 { error } else { 0.0 }), errors[1].max(error)];
        }
    }
    errors
}

#[test]
fn a_manufactured_solution_converges_at_order_2p_in_element_size() {
    for (degree, count) in [(2, 32), (3, 16), (4, 12)] {
        let order = (manufactured_errors(degree, count)[0] / manufactured_errors(degree, 2 * count)[0]).log2();
        assert!((order - 2.0 * degree as f64).abs() < 0.2, "degree {degree}: order {order}");
    }
}

#[test]
fn a_manufactured_solution_converges_exponentially_in_degree() {
    let errors: Vec<f64> = (2..=DEGREE).map(|degree| manufactured_errors(degree, 6)[1]).collect();
    assert!(errors.windows(2).all(|pair| pair[1] < pair[0] / 4.0), "{errors:?}");
    assert!(errors[errors.len() - 1] < 1e-8, "{errors:?}");
}
