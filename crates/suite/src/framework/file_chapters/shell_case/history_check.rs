//! The cross-check of a plastic case with a solid model in CalculiX, run now or read from
//! `reference-data/calculix-plastic.json`.

use crate::framework::context::Context;
use crate::framework::reference::{Origin, Reference};
use crate::framework::row::Row;
use crate::framework::solid_record::{SOLID_HISTORIES_FILE, SolidHistory, SolidSource};
use axishell_calculix::{self as calculix, Control, Loading, Meshing};
use axishell_fem::{Solution, solve};
use axishell_input::InputError;
use axishell_model::{Case, HistoryStop, PathControl};
use axishell_verify::compare::{deflection_control_history, linear_limit_load_factor, load_control_history};
use std::collections::BTreeMap;
use std::error::Error;

/// The mesh and the increments of the solid's two runs.
const RESOLUTIONS: [(Meshing, usize); 2] =
    [(Meshing { divisions: 2.5, layers: 2 }, 8), (Meshing { divisions: 5.0, layers: 4 }, 16)];
/// A result below this share of the history's largest is compared as a share of that largest.
const NEAR_ZERO: f64 = 0.1;

/// The results of the solid and of the shell along one history.
pub(super) struct HistoryCrossCheck {
    /// The solid's results. `None` if none are stored for the case.
    pub(super) solid: Option<SolidHistory>,
    source: SolidSource,
    control: Control,
    /// The shell, taken through the solid's stops.
    shell: Solution,
}

impl HistoryCrossCheck {
    /// Gets the solid's results, at the states of `solution` if it is run now, and takes the shell the same way.
    pub(super) fn compute(context: &Context<'_>, case: &Case, solution: &Solution) -> Result<Self, InputError> {
        let control = Control::of(case);
        let source = if context.options.runs_calculix { SolidSource::RunNow } else { SolidSource::Stored };
        let solid = match source {
            SolidSource::RunNow => Some(solve_solid(case, solution).map_err(|error| context.calculix_error(error))?),
            SolidSource::Stored => {
                context.data.json_or_empty::<BTreeMap<String, SolidHistory>>(SOLID_HISTORIES_FILE)?.remove(context.name)
            }
        };

        let stop = if control == Control::Deflection { HistoryStop::Deflection } else { HistoryStop::LoadFactor };
        let history = |solid: &SolidHistory| PathControl::History(solid.prescribed.iter().copied().map(stop).collect());
        let shell = solid.as_ref().map(|solid| solve(&case.path_to(history(solid)))).unwrap_or_default();
        Ok(Self { solid, source, control, shell })
    }

    /// Checks that the solid is converged, and that the shell agrees with it at every stop.
    pub(super) fn judge(&self) -> Vec<Row> {
        let Some(solid) = &self.solid else {
            return vec![Row::assessment("CalculiX result; record one with --calculix --pin", None, None)];
        };
        let source = format!("CalculiX {}, elastic–plastic CAX8R solid, {}", solid.version, self.source.label());
        let reference = |value: f64| Reference::computed(value, &source).with_origin(Origin::AnotherCode);
        let peak = solid.results.iter().fold(f64::MIN_POSITIVE, |peak, result| result.abs().max(peak));

        let changes =
            solid.results.iter().zip(&solid.coarse_results).map(|(fine, coarse)| (fine - coarse).abs() / peak);
        let convergence = Row::check(
            "CalculiX: largest change on half the mesh and increments, over the peak",
            reference(0.0),
            changes.reduce(f64::max),
            5e-3,
            "the solid must be converged to half the tolerance on the shell",
        );

        let mut rows = vec![convergence.into_self_check()];
        for (index, &result) in solid.results.iter().enumerate() {
            let state = self.shell.points.get(index);
            let (name, shell) = match self.control {
                Control::LoadFactor => ("deflection", state.map(|state| state.deflection)),
                Control::Deflection => ("load factor", state.map(|state| state.load_factor)),
            };
            let label = format!("{name} at stop {} against CalculiX", index + 1);
            let reason = "a solid is not in plane stress at a clamp or under a load, and its strains are finite";
            let row = if result.abs() < NEAR_ZERO * peak {
                let difference = shell.map(|shell| (shell - result) / peak);
                Row::check(format!("{label}: difference over the peak"), reference(0.0), difference, 1e-2, reason)
            } else {
                Row::check(label, reference(result), shell, 1e-2, reason)
            };
            rows.push(row.with_cause(self.shell.failure.as_ref()));
        }
        rows
    }
}

/// Takes the solid through the states of a solution, at both resolutions.
fn solve_solid(case: &Case, solution: &Solution) -> Result<SolidHistory, Box<dyn Error>> {
    let control = Control::of(case);
    let prescribed = match control {
        Control::LoadFactor => load_control_history(case, solution),
        Control::Deflection => deflection_control_history(case, solution),
    };
    let loading =
        Loading { linear_limit: linear_limit_load_factor(case, solution), ..Loading::new(control, prescribed) };
    let [coarse, fine] = RESOLUTIONS.map(|(meshing, plastic_increments)| {
        let deck = calculix::write_deck(case, &Loading { plastic_increments, ..loading.clone() }, meshing)?;
        Ok::<_, Box<dyn Error>>(calculix::run(&deck)?)
    });

    let (coarse_results, fine) = (coarse?.responses(case, &loading), fine?);
    let results = fine.responses(case, &loading);
    Ok(SolidHistory { version: fine.version, prescribed: loading.values, coarse_results, results })
}
