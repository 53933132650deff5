//! CalculiX on its cheapest mesh that is accurate enough.

use super::timing::best_time;
use crate::support::Result;
use axishell_calculix::{self as calculix, Loading, Meshing, Revolved};
use axishell_model::Case;

/// The time of a run, and its mesh in words.
pub(super) struct Rival {
    pub(super) seconds: f64,
    pub(super) mesh: String,
}

/// Ten increments to a load, on the first of some meshes that comes within `accuracy` of a fine one.
fn first_within(case: &Case, load: f64, meshes: &[Meshing], converged: f64, accuracy: f64) -> Result<Option<Rival>> {
    for &meshing in meshes {
        let deck = calculix::deck(case, &Loading::to(load), meshing)?;
        if calculix::run(&deck).is_ok_and(|run| (run.deflection / converged - 1.0).abs() <= accuracy) {
            let mesh = format!("--divisions {} --layers {}", meshing.divisions, meshing.layers);
            return Ok(Some(Rival { seconds: best_time(5, || Ok(calculix::run(&deck)?))?, mesh }));
        }
    }
    Ok(None)
}

/// Against its own answer on the mesh `fine`.
pub(super) fn cheapest(case: &Case, load: f64, fine: Meshing, accuracy: f64) -> Result<Rival> {
    let converged = calculix::run(&calculix::deck(case, &Loading::to(load), fine)?)?.deflection;
    let mut rivals = Vec::new();
    for layers in 1..=fine.layers {
        let meshes = [0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 12.0].map(|divisions| Meshing { divisions, layers });
        rivals.extend(first_within(case, load, &meshes, converged, accuracy)?);
    }
    Ok(rivals.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).ok_or("no mesh tried is accurate enough")?)
}

/// The whole cap in bricks, within 1% of a buckling load. It is even told where to look: at 98% and 99% of it.
pub(super) fn cheapest_whole_cap(case: &Case, load: f64) -> Result<Rival> {
    for (divisions, around) in [(0.75, 12), (1.0, 16), (1.0, 24), (1.25, 24), (1.5, 32), (2.25, 48)] {
        let solid = Revolved::new(case, divisions, around, [0.98 * load, 0.99 * load])?;
        if solid.run().is_ok_and(|found| (found.load_factor / load - 1.0).abs() <= 1e-2) {
            return Ok(Rival { seconds: best_time(2, || Ok(solid.run()?))?, mesh: format!("{around} bricks round") });
        }
    }
    Err("no mesh tried is accurate enough".into())
}
