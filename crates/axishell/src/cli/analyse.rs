//! `solve` and `compare`.

use super::arguments::{Comparing, Output};
use super::files::ReportFolder;
use super::{Error, console};
use axishell_model::file::study::checked_thresholds;
use axishell_model::table::{Layout, Measurements};
use axishell_model::units::significant;
use axishell_model::{Case, Document, InputError, Problem};
use axishell_report::{DisplayUnits, Provenance, render};
use axishell_verify::compare::{Comparison, compare};
use axishell_verify::content::{Page, Table};
use axishell_verify::pages::{self, CaseNotes};
use axishell_verify::validation::validate;
use std::path::Path;

/// Where and how results go.
pub(super) struct Presenter<'a> {
    json: bool,
    units: DisplayUnits,
    folder: Option<ReportFolder<'a>>,
    provenance: Provenance,
}

impl<'a> Presenter<'a> {
    pub(super) fn new(output: &'a Output, provenance: Provenance) -> Result<Self, Error> {
        let units = output.units()?;
        let folder = output.out.as_deref().map(|path| ReportFolder::prepare(path, output.force)).transpose()?;
        Ok(Self { json: output.json, units, folder, provenance })
    }

    /// Prints a result, as JSON or as tables and sentences, and writes its page if one is wanted.
    pub(super) fn present(
        &self,
        title: &str,
        result: &impl serde::Serialize,
        readable: impl FnOnce() -> (Vec<Table>, Vec<String>),
        page: impl FnOnce() -> Page,
    ) -> Result<(), Error> {
        if self.json {
            console::json(result)?;
        } else {
            let (tables, sentences) = readable();
            console::tables(title, &tables, &sentences, &self.units)?;
        }
        let Some(folder) = &self.folder else { return Ok(()) };
        folder.write(&render(
            &[page()],
            serde_json::to_value(result).unwrap_or_default(),
            &self.provenance,
            &self.units,
        ))
    }
}

fn provenance(comparing: Option<&Comparing>, output: &Output) -> Provenance {
    let Some(comparing) = comparing else { return output.provenance("solve", &[]) };
    let thresholds: Vec<String> = comparing.thresholds.iter().map(f64::to_string).collect();
    output.provenance(
        "compare",
        &[
            ("thresholds", thresholds.join(",")),
            ("columns", comparing.columns.join(",")),
            ("units", comparing.units.join(",")),
        ],
    )
}

pub(super) fn run(path: &Path, comparing: Option<&Comparing>, output: &Output) -> Result<(), Error> {
    let document = Document::read(path)?;
    let problem = Problem::from_document(&document)?;
    let measured = comparing.and_then(|comparing| {
        let layout = Layout { columns: comparing.columns.clone(), units: comparing.units.clone() };
        Some(Measurements::read(comparing.measured.as_ref()?, &layout))
    });
    let measured = measured.transpose()?;
    if measured.is_some() && !matches!(problem, Problem::Shell(_)) {
        return Err(InputError::new(
            path.display(),
            "measurements can be compared with a shell only",
            "leave out --measured",
        )
        .into());
    }
    let thresholds = comparing.map(|comparing| checked_thresholds(comparing.thresholds.clone())).transpose();
    let thresholds = thresholds.map_err(|fault| InputError::new("--thresholds", fault.problem, fault.remedy))?;
    let presenter = Presenter::new(output, provenance(comparing, output))?;
    let with_inputs = |mut page: Page| {
        page.inputs.insert(0, document.source());
        page.inputs.extend(measured.iter().map(|table| table.source.clone()));
        page
    };
    match &problem {
        Problem::Shell(case) => shell(case, thresholds.as_deref(), measured.as_ref(), &presenter, with_inputs),
        Problem::Beam(beam) => {
            let result = axishell_verify::beam::compare(beam).map_err(|why| Error::Unfinished(why.to_string()))?;
            let readable = || (pages::beam_tables(beam, &result), Vec::new());
            presenter.present(&beam.title, &result, readable, || with_inputs(pages::beam_page("index", beam, &result)))
        }
        Problem::Strip(strip) => {
            let result = axishell_verify::strip::compare(strip)
                .ok_or(Error::Unfinished("the section's stiffness is singular".into()))?;
            let readable = || (pages::strip_tables(strip, &result), Vec::new());
            presenter
                .present(&strip.title, &result, readable, || with_inputs(pages::strip_page("index", strip, &result)))
        }
    }
}

/// Compares if there are thresholds, and otherwise only solves.
fn shell(
    case: &Case,
    thresholds: Option<&[f64]>,
    measured: Option<&Measurements>,
    presenter: &Presenter<'_>,
    with_inputs: impl Fn(Page) -> Page,
) -> Result<(), Error> {
    let validation = measured.map(|table| validate(case, table)).transpose()?;
    let mut comparison =
        thresholds.map_or_else(|| Comparison::alone(axishell_fem::solve(case)), |thresholds| compare(case, thresholds));
    comparison.measured = validation;
    let (fem, validation) = (&comparison.fem, comparison.measured.as_ref());
    let page = || with_inputs(pages::case_page("index", case, &comparison, &CaseNotes::default()));
    if thresholds.is_some() {
        let verdicts = comparison
            .methods
            .iter()
            .map(|method| method.verdict.clone())
            .chain(validation.map(pages::measured_summary));
        let states = || {
            pages::solution_tables(case, fem)
                .into_iter()
                .filter(|table| ["states", "limit-points"].contains(&table.id.as_str()))
        };
        presenter.present(
            &case.title,
            &comparison,
            || (states().chain(pages::comparison_tables(case, &comparison)).collect(), verdicts.collect()),
            page,
        )?;
    } else {
        presenter.present(&case.title, fem, || (pages::solution_tables(case, fem), Vec::new()), page)?;
    }
    console::warn(
        fem.warnings
            .iter()
            .map(|warning| &warning.message)
            .chain(validation.iter().flat_map(|validation| &validation.warnings)),
    );
    if let Some(failure) = &fem.failure {
        let place = fem.stopped_at.as_ref().map_or(String::new(), |last| {
            format!(
                " at load factor {} and deflection {} mm",
                significant(last.load_factor, 6),
                significant(last.deflection, 6)
            )
        });
        return Err(Error::Unfinished(format!(
            "the path stops{place}: {failure}\n help: check the units and the stopping rule under [analysis]"
        )));
    }
    match validation.map_or(0, |validation| validation.points.iter().filter(|point| point.simulated.is_none()).count())
    {
        0 => Ok(()),
        count => Err(Error::Unfinished(format!(
            "the path does not reach {count} of the measured deflections\n help: check their unit"
        ))),
    }
}
