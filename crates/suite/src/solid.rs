//! The cross-check of a case with CalculiX, run now or read from `reference-data/calculix.json`.

use crate::ReferenceData;
use crate::row::{Kind, Origin, Reference, Row};
use axishell_calculix::{self as calculix, Meshing};
use axishell_fem::{Solution, solve};
use axishell_input::InputError;
use axishell_model::{Case, Stop};
use axishell_verify::load_levels;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The solid's deflection under one load, on a mesh and on one twice as fine along the meridian.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct SolidResult {
    pub(crate) version: String,
    load_factor: f64,
    coarse_deflection: f64,
    deflection: f64,
    /// The shell's deflection over the solid's, minus 1.
    #[serde(skip)]
    pub(crate) difference: f64,
}

fn run(case: &Case, load_factor: f64) -> Result<SolidResult, Box<dyn std::error::Error>> {
    let on = |divisions: f64| -> Result<calculix::Run, Box<dyn std::error::Error>> {
        Ok(calculix::run(&calculix::deck(
            case,
            &calculix::Loading::to(load_factor),
            Meshing { divisions, ..Meshing::default() },
        )?)?)
    };
    let (coarse, fine) = (on(Meshing::default().divisions)?, on(2.0 * Meshing::default().divisions)?);
    Ok(SolidResult {
        version: fine.version,
        load_factor,
        coarse_deflection: coarse.deflection,
        deflection: fine.deflection,
        difference: 0.0,
    })
}

/// Adds the rows that compare the shell with the solid, which is solved afresh if `run_now`.
pub(crate) fn cross_check(
    data: &ReferenceData,
    run_now: bool,
    name: &str,
    case: &Case,
    shell: &Solution,
    rows: &mut Vec<Row>,
) -> Result<Option<SolidResult>, InputError> {
    let solid = if run_now {
        let solved = load_levels(shell).last().map(|&load_factor| run(case, load_factor)).transpose();
        solved.map_err(|why| InputError::new(name, why.to_string(), "check that `ccx` runs"))?
    } else {
        data.json::<BTreeMap<String, SolidResult>>("calculix.json")?.remove(name)
    };
    let Some(mut solid) = solid else {
        rows.push(Row::assessment("CalculiX result; record one with --calculix --pin", None, None));
        return Ok(None);
    };
    let when = if run_now { "run with this report" } else { "stored result" };
    let source = format!("CalculiX {}, CAX8R solid, {when}", solid.version);
    let reference = Reference::new(solid.deflection, Kind::Computed, &source).produced_by(Origin::AnotherCode);
    let converged = "the solid's mesh must be converged to a fifth of the tolerance on the shell";
    rows.push(
        Row::check(
            "CalculiX: deflection on half the mesh",
            reference.clone(),
            Some(solid.coarse_deflection),
            1e-3,
            converged,
        )
        .of_a_solver_on_itself(),
    );

    let solution = solve(&case.path_to(Stop::LoadFactors(vec![solid.load_factor])));
    let deflection = solution.points.first().map(|point| point.deflection);
    let unlike = "a solid is not a shell, and differs by the order of thickness over radius of curvature";
    let row = Row::check("deflection against CalculiX", reference, deflection, 5e-3, unlike)
        .explained_by(solution.failure.as_ref());
    solid.difference = row.error.unwrap_or(f64::MAX);
    rows.push(row);
    Ok(Some(solid))
}
