//! What a new method may be, and what methods share.

use crate::support::*;
use axishell_analytic::method::{Curve, Equations, METHODS, Method, Prediction};
use axishell_input::{Document, read_case};
use axishell_verify::compare::assess;
use std::sync::Arc;

fn case(text: &str) -> axishell_model::Case {
    read_case(&Document::parse("c.toml", text).unwrap()).unwrap()
}

#[test]
fn a_formula_need_not_be_a_cubic() {
    // The linear plate's load, made too high by the factor e^w.
    let exponential = Method::new("exponential", "Exponential", |_| {
        let stiffness = 64.0 * 2e5 * 0.125 / (12.0 * 0.91 * 50.0_f64.powi(4));
        Ok(Prediction {
            curve: Curve::Function(Arc::new(move |w| stiffness * w * w.exp())),
            equations: Equations::Solved,
        })
    });
    let linear = case(&PLATE.replace("[analysis]", "[analysis]\ntheory = 'linear'"));
    let result = axishell::Comparison::new(assess(&linear, &[exponential], &[0.05]), None);

    let method = &result.methods[0];
    close(method.points[0].error.unwrap(), 0.5_f64.exp_m1(), 1e-6);
    close(method.validity[0].outcome.reach().unwrap(), 1.05_f64.ln() / 0.5, 1e-5);
    let [a, b, c] = method.coefficients;
    assert!(!method.is_cubic);
    close(axishell::formulas::Cubic::new(a, b, c).load(0.5), method.points[0].load_factor, 1e-12);
}

#[test]
fn only_the_same_equations_are_shared() {
    let shared = |body: &str| {
        let case = case(&format!("{STEEL}{body}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [1] }}"));
        let all: Vec<_> = METHODS.iter().filter_map(|m| Some((m.id, m.predict(&case).ok()?.equations))).collect();
        let first_with =
            |equations: &Equations| all.iter().find(|other| other.1.is_same_as(equations)).map(|other| other.0);
        all.iter()
            .filter_map(|(id, equations)| Some((*id, first_with(equations).filter(|first| first != id)?)))
            .collect::<Vec<_>>()
    };
    let waved = "diaphragm = { radius = 50, thickness = 0.5, profile = 'sine', depth = 1, waves = 3 }";
    assert_eq!(shared(waved), [("chen-very-shallow", "chen")]);
    assert_eq!(shared("diaphragm = { radius = 50, thickness = 0.5 }"), [("andreeva", "uvakin"), ("chien", "chen")]);
    assert_eq!(
        shared("bellows_leaf = { inner_radius = 27, outer_radius = 37, thickness = 0.3, rise = 0.2 }"),
        [("han-first", "han")]
    );
}

#[test]
fn a_method_lies_only_on_one_that_exists() {
    for id in METHODS.iter().filter_map(|method| method.coincides_with) {
        assert!(METHODS.iter().any(|method| method.id == id), "{id}");
    }
}
