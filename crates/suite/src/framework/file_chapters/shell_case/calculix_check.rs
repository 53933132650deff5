//! The cross-check of a case with a solid model in CalculiX, run now or read from `reference-data/calculix.json`.

use crate::framework::context::Context;
use crate::framework::reference::{Origin, Reference};
use crate::framework::row::Row;
use crate::framework::solid_record::{SOLID_DEFLECTIONS_FILE, SolidDeflection, SolidSource};
use axishell_calculix::{self as calculix, Loading, Meshing};
use axishell_fem::{Failure, Solution, solve};
use axishell_input::InputError;
use axishell_model::{Case, PathControl};
use axishell_verify::compare::load_control_levels;
use std::collections::BTreeMap;
use std::error::Error;

/// The deflections of the solid and of the shell under one load.
pub(super) struct CalculixCrossCheck {
    /// The solid's result. `None` if none is stored for the case, or the case has no load to apply.
    pub(super) solid: Option<SolidDeflection>,
    source: SolidSource,
    /// The shell's deflection under the solid's load, in mm.
    shell_deflection: Option<f64>,
    /// Why the shell has no deflection there.
    shell_failure: Option<Failure>,
}

impl CalculixCrossCheck {
    /// Gets the solid's deflection, under the last load of `solution` if it is run now, and solves the shell there.
    pub(super) fn compute(context: &Context<'_>, case: &Case, solution: &Solution) -> Result<Self, InputError> {
        let source = if context.options.runs_calculix { SolidSource::RunNow } else { SolidSource::Stored };
        let solid = match source {
            SolidSource::RunNow => {
                let solid = load_control_levels(solution).last().map(|&load_factor| solve_solid(case, load_factor));
                solid.transpose().map_err(|error| context.calculix_error(error))?
            }
            SolidSource::Stored => context
                .data
                .json_or_empty::<BTreeMap<String, SolidDeflection>>(SOLID_DEFLECTIONS_FILE)?
                .remove(context.name),
        };
        let Some(mut solid) = solid else {
            return Ok(Self { solid: None, source, shell_deflection: None, shell_failure: None });
        };

        let shell = solve(&case.path_to(PathControl::LoadFactors(vec![solid.load_factor])));
        let shell_deflection = shell.points.first().map(|point| point.deflection);
        solid.shell_difference = shell_deflection.map_or(f64::MAX, |deflection| deflection / solid.deflection - 1.0);
        Ok(Self { solid: Some(solid), source, shell_deflection, shell_failure: shell.failure })
    }

    /// Checks that the solid's mesh is converged, and that the shell agrees with the solid.
    pub(super) fn judge(&self) -> Vec<Row> {
        let Some(solid) = &self.solid else {
            return vec![Row::assessment("CalculiX result; record one with --calculix --pin", None, None)];
        };
        let source = format!("CalculiX {}, CAX8R solid, {}", solid.version, self.source.label());
        let reference = Reference::computed(solid.deflection, &source).with_origin(Origin::AnotherCode);

        let mesh_convergence = Row::check(
            "CalculiX: deflection on half the mesh",
            reference.clone(),
            Some(solid.coarse_deflection),
            1e-3,
            "the solid's mesh must be converged to a fifth of the tolerance on the shell",
        );
        let agreement = Row::check(
            "deflection against CalculiX",
            reference,
            self.shell_deflection,
            5e-3,
            "a solid is not a shell, and differs by the order of thickness over radius of curvature",
        );
        vec![mesh_convergence.into_self_check(), agreement.with_cause(self.shell_failure.as_ref())]
    }
}

/// Runs CalculiX on the default mesh, and on one twice as fine along the meridian.
fn solve_solid(case: &Case, load_factor: f64) -> Result<SolidDeflection, Box<dyn Error>> {
    let run_refined = |refinement: f64| -> Result<calculix::StaticResult, Box<dyn Error>> {
        let meshing = Meshing { divisions: refinement * Meshing::default().divisions, ..Meshing::default() };
        Ok(calculix::run(&calculix::write_deck(case, &Loading::single_step(load_factor), meshing)?)?)
    };
    let coarse = run_refined(1.0)?;
    let fine = run_refined(2.0)?;

    Ok(SolidDeflection {
        version: fine.version,
        load_factor,
        coarse_deflection: coarse.deflection,
        deflection: fine.deflection,
        shell_difference: 0.0,
    })
}
