//! Sentences on a plastic wall: where it first yields, and what remains once it is unloaded.

use super::load::{describe_load, describe_path_position};
use super::part::end_names;
use super::state::peak_clause;
use super::{percent, power_of_ten};
use crate::document::{DisplayUnits, QuantityKind};
use axishell_fem::Solution;
use axishell_model::{Case, Hardening};

/// Gives the load for a set that was asked for, first yield, the permanent set and the residual stress. There are no
/// sentences for an elastic wall.
pub(crate) fn plastic_verdicts(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    let Some(plasticity) = solution.plasticity.as_ref().filter(|_| !solution.points.is_empty()) else {
        return Vec::new();
    };
    let Some(first_yield) = plasticity.first_yield else {
        return vec!["The wall stays elastic along the whole path.".into()];
    };
    let length = |value: f64| units.format(value, QuantityKind::Deflection);

    let mut sentences = Vec::new();
    if let Some((load_factor, set)) = plasticity.set_load_factor.zip(plasticity.permanent_set) {
        let load = describe_load(case, load_factor, units);
        let error = solution.points.first().map_or(0.0, |loaded| loaded.estimated_error);
        sentences.push(format!(
            "The load that leaves a permanent set of {} is {load}, with an estimated relative error of {}.",
            length(set),
            power_of_ten(error)
        ));
    }
    let position = describe_path_position(case, first_yield.load_factor, first_yield.preload, units);
    let deflection = if first_yield.preload.is_some() {
        String::new()
    } else {
        format!(" and a deflection of {}", length(first_yield.deflection))
    };
    let strain = if plasticity.has_hinge {
        "Its largest plastic strain depends on the mesh, as it does at a plastic hinge".into()
    } else {
        format!("By the end, its equivalent plastic strain reaches {}", percent(plasticity.max_plastic_strain))
    };
    let strength = case.material.yield_strength.filter(|_| case.layup.is_one_material());
    let stress = strength
        .map_or(String::new(), |value| format!(", when its stress is {}", units.format(value, QuantityKind::Stress)));
    sentences.push(format!("The wall first yields at {position}{deflection}{stress}. {strain}."));

    if let Some((unloaded, set)) = plasticity.unloaded.as_ref().zip(plasticity.permanent_set) {
        let preload = if case.is_preloaded() { ", with the preload still on" } else { "" };
        sentences.push(format!(
            "Once the load is taken off{preload}, the {} keeps a permanent set of {}. The residual von Mises stress is \
             highest {}.",
            end_names(case)[0],
            length(set),
            peak_clause(case, unloaded, units)
        ));
    }
    sentences
}

/// Names a kind of hardening, to follow the word "with".
pub(crate) fn hardening_name(hardening: &Hardening) -> &'static str {
    match hardening {
        Hardening::Table(_) => "isotropic hardening from a tensile test",
        Hardening::Isotropic { plastic_modulus } | Hardening::Kinematic { plastic_modulus }
            if *plastic_modulus == 0.0 =>
        {
            "no hardening"
        }
        Hardening::Isotropic { .. } => "linear isotropic hardening",
        Hardening::Kinematic { .. } => "linear kinematic hardening",
    }
}
