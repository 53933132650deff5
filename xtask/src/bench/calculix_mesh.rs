//! Timing CalculiX fairly: on the cheapest mesh that is accurate enough.

use super::timing::{Baseline, best_time};
use crate::support::Result;
use axishell_calculix::{self as calculix, Loading, Meshing, RevolvedCap};
use axishell_model::Case;

/// The values of [`Meshing::divisions`] that are tried for a static run, from the coarsest.
const STATIC_DIVISIONS: [f64; 10] = [0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 12.0];

/// The meshes that are tried for a whole cap, from the coarsest: the divisions, and the bricks round the axis.
const CAP_MESHES: [(f64, usize); 6] = [(0.75, 12), (1.0, 16), (1.0, 24), (1.25, 24), (1.5, 32), (2.25, 48)];

const NO_MESH: &str = "no mesh tried is accurate enough";

/// Times ten increments to a load, on the fastest mesh whose deflection is within a relative `tolerance` of
/// CalculiX's own on `fine_mesh`.
pub(super) fn fastest_static_run(
    case: &Case,
    load_factor: f64,
    fine_mesh: Meshing,
    tolerance: f64,
) -> Result<Baseline> {
    let loading = Loading::single_step(load_factor);
    let converged = calculix::run(&calculix::write_deck(case, &loading, fine_mesh)?)?.deflection;

    // For each number of layers, the candidate is the coarsest mesh that is accurate enough.
    let mut candidates = Vec::new();
    for layers in 1..=fine_mesh.layers {
        for divisions in STATIC_DIVISIONS {
            let deck = calculix::write_deck(case, &loading, Meshing { divisions, layers })?;
            if calculix::run(&deck).is_ok_and(|result| (result.deflection / converged - 1.0).abs() <= tolerance) {
                let seconds = best_time(5, || Ok(calculix::run(&deck)?))?;
                candidates.push(Baseline::new(format!("ccx, `--divisions {divisions} --layers {layers}`"), seconds));
                break;
            }
        }
    }
    Ok(candidates.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).ok_or(NO_MESH)?)
}

/// Times a plastic history on the fastest mesh and increments whose results are all within `tolerance` of CalculiX's
/// own on a fine mesh, relative to the largest.
pub(super) fn fastest_plastic_run(case: &Case, loading: &Loading, tolerance: f64) -> Result<Baseline> {
    let deck = |divisions: f64, layers: usize, plastic_increments: usize| {
        calculix::write_deck(case, &Loading { plastic_increments, ..loading.clone() }, Meshing { divisions, layers })
    };
    let converged = calculix::run(&deck(6.0, 4, 20)?)?.responses(case, loading);
    let peak = converged.iter().fold(0.0, |peak, result| result.abs().max(peak));
    let is_accurate =
        |results: Vec<f64>| results.iter().zip(&converged).all(|(a, b)| (a - b).abs() <= tolerance * peak);

    let mut candidates = Vec::new();
    for (layers, increments) in [1, 2, 3].into_iter().flat_map(|layers| [(layers, 5), (layers, 10)]) {
        for divisions in [0.5, 1.0, 2.0, 3.0] {
            let deck = deck(divisions, layers, increments)?;
            if calculix::run(&deck).is_ok_and(|result| is_accurate(result.responses(case, loading))) {
                let name = format!("ccx, `--divisions {divisions} --layers {layers}`, {increments} increments");
                candidates.push(Baseline::new(name, best_time(2, || Ok(calculix::run(&deck)?))?));
                break;
            }
        }
    }
    Ok(candidates.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).ok_or(NO_MESH)?)
}

/// Times the whole cap in bricks, on the coarsest mesh that comes within 1% of a known buckling load.
/// CalculiX is even told where to look: at 98% and 99% of that load.
pub(super) fn fastest_buckling_run(case: &Case, load_factor: f64) -> Result<Baseline> {
    for (divisions, bricks_around) in CAP_MESHES {
        let cap = RevolvedCap::new(case, divisions, bricks_around, [0.98 * load_factor, 0.99 * load_factor])?;
        if cap.run().is_ok_and(|buckling| (buckling.load_factor / load_factor - 1.0).abs() <= 1e-2) {
            let seconds = best_time(2, || Ok(cap.run()?))?;
            return Ok(Baseline::new(format!("ccx, {bricks_around} bricks round"), seconds));
        }
    }
    Err(NO_MESH.into())
}
