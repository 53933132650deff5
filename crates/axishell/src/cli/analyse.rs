//! `solve` and `compare`.

use super::arguments::{Comparing, Output};
use super::error::Error;
use super::presenter::Presenter;
use super::readings::{ReadingOptions, Readings};
use super::{console, progress};
use crate::formula::Formulas;
use axishell_fem::Solution;
use axishell_input::{Document, InputError, checked_thresholds, read_problem};
use axishell_model::{Case, Problem, significant};
use axishell_report::content::{Measure, Page, Table};
use axishell_report::pages::{self, CaseNotes, MeasuredSet};
use axishell_report::results::{Comparison, Validation};
use axishell_report::sentence::warning::warnings;
use axishell_report::{DisplayUnits, Provenance};
use axishell_verify::compare::{Assessed, assess};
use axishell_verify::detail::Detail;
use axishell_verify::{beam, strip};
use std::path::Path;

/// The rows that are printed of a traced path, whose states nobody chose.
const TRACED_ROWS: usize = 11;

fn printed(case: &Case, tables: Vec<Table>) -> Vec<Table> {
    let is_abridged =
        |table: &Table| case.analysis.stop.is_trace() && !["limit-points", "meridian"].contains(&table.id.as_str());
    tables.into_iter().map(|table| if is_abridged(&table) { table.abridged(TRACED_ROWS) } else { table }).collect()
}

fn provenance(comparing: Option<&Comparing>, output: &Output) -> Provenance {
    let Some(comparing) = comparing else { return output.provenance("solve", &[]) };
    let thresholds: Vec<String> = comparing.thresholds.iter().map(f64::to_string).collect();
    output.provenance(
        "compare",
        &[vec![("thresholds", Some(thresholds.join(",")))], comparing.readings.settings()].concat(),
    )
}

/// The measured table, if one was given.
fn measurements(path: &Path, problem: &Problem, options: &ReadingOptions) -> Result<Option<Readings>, InputError> {
    match problem {
        Problem::Shell(case) => options.read(case),
        _ if options.file().is_none() => Ok(None),
        _ => Err(InputError::new(
            path.display(),
            "measurements can be compared with a shell only",
            "leave out --measured",
        )),
    }
}

pub(super) fn run(path: &Path, comparing: Option<&Comparing>, output: &Output) -> Result<(), Error> {
    let document = Document::read(path)?;
    let problem = read_problem(&document)?;
    let measured = comparing.map(|comparing| measurements(path, &problem, &comparing.readings)).transpose()?.flatten();
    let formulas = Formulas::read(comparing.iter().flat_map(|comparing| &comparing.formula))?;
    if !matches!(problem, Problem::Shell(_)) && formulas.ids().next().is_some() {
        return Err(InputError::new(path.display(), "formula files are for shells only", "leave out --formula").into());
    }
    let thresholds = comparing.map(|comparing| checked_thresholds(comparing.thresholds.clone())).transpose();
    let thresholds = thresholds.map_err(|fault| InputError::new("--thresholds", fault.problem, fault.remedy))?;

    let presenter = Presenter::new(output, provenance(comparing, output))?;
    let with_inputs = |mut page: Page| {
        page.inputs.insert(0, document.source());
        page.inputs.extend(measured.iter().map(|readings| readings.table.source.clone()));
        page
    };

    match (&problem, thresholds) {
        (Problem::Shell(case), None) => solve_shell(case, &presenter, with_inputs),
        (Problem::Shell(case), Some(thresholds)) => {
            compare_shell(&document, case, &thresholds, &formulas, measured.as_ref(), &presenter, with_inputs)
        }
        (Problem::Beam(beam), _) => {
            let result = beam::compare(beam).map_err(|why| Error::Unfinished(why.to_string()))?;
            let readable = || (pages::beam_tables(beam, &result), Vec::new());
            presenter.present(&beam.title, &result, readable, || with_inputs(pages::beam_page("index", beam, &result)))
        }
        (Problem::Strip(strip), _) => {
            let result =
                strip::compare(strip).ok_or(Error::Unfinished("the section's stiffness is singular".into()))?;
            let readable = || (pages::strip_tables(strip, &result), Vec::new());
            let page = || with_inputs(pages::strip_page("index", strip, &result, &strip::curve(strip)));
            presenter.present(&strip.title, &result, readable, page)
        }
    }
}

fn shell_page(case: &Case, assessed: &Assessed, notes: &CaseNotes, units: &DisplayUnits) -> Page {
    pages::case_page("index", case, assessed, &Detail::of(case, assessed), notes, units)
}

fn solve_shell(case: &Case, presenter: &Presenter<'_>, with_inputs: impl Fn(Page) -> Page) -> Result<(), Error> {
    let (assessed, notes) = (progress::during("solving", || assess(case, &[], &[])), CaseNotes::default());
    let readable = || {
        (
            printed(case, pages::solution_tables(case, &assessed.fem)),
            pages::verdicts(case, &assessed, &notes, &presenter.style.units),
        )
    };
    let page = || with_inputs(shell_page(case, &assessed, &notes, &presenter.style.units));

    presenter.present(&case.title, &assessed.fem, readable, page)?;
    console::warn(&warnings(case, &assessed.fem, &presenter.style.units));
    require_finished(&assessed.fem, &presenter.style.units)
}

fn compare_shell(
    document: &Document,
    case: &Case,
    thresholds: &[f64],
    formulas: &Formulas,
    measured: Option<&Readings>,
    presenter: &Presenter<'_>,
    with_inputs: impl Fn(Page) -> Page,
) -> Result<(), Error> {
    let methods = formulas.methods();
    let assessed = progress::during("solving", || assess(case, &methods, thresholds));
    let unjudged = formulas.account_for(&assessed.not_covered)?;

    let (mut notes, mut validation) = (CaseNotes::default(), None);
    if let Some(readings) = measured {
        let agreement = progress::during("comparing the readings", || readings.beside(document, case, &methods))?;
        validation = Some(Validation::new(&readings.table, &agreement));
        notes = CaseNotes::of_readings(MeasuredSet::of_user(&readings.table, agreement));
    }
    let mut comparison = Comparison::new(assessed.clone(), validation);
    if measured.is_some_and(|readings| readings.is_computed) {
        comparison.computed = comparison.measured.take();
    }

    let readable = || {
        let mut tables = pages::solution_tables(case, &assessed.fem);
        tables.retain(|table| ["states", "buckling", "limit-points"].contains(&table.id.as_str()));
        tables.extend(pages::comparison_tables(case, &assessed));
        let mut tables = printed(case, tables);
        tables.extend(notes.measured.iter().flat_map(pages::measured_tables));
        (tables, pages::verdicts(case, &assessed, &notes, &presenter.style.units))
    };
    let page = || with_inputs(shell_page(case, &assessed, &notes, &presenter.style.units));
    presenter.present(&case.title, &comparison, readable, page)?;

    console::warn(warnings(case, &assessed.fem, &presenter.style.units).iter().chain(&unjudged));
    let reached =
        measured.zip(notes.measured.first()).map_or(Ok(()), |(readings, set)| readings.conclude(&set.agreement));
    require_finished(&assessed.fem, &presenter.style.units).and(reached)
}

fn require_finished(fem: &Solution, units: &DisplayUnits) -> Result<(), Error> {
    let Some(failure) = &fem.failure else { return Ok(()) };
    let place = fem.stopped_at.as_ref().map_or(String::new(), |last| {
        let deflection = units.to_digits(last.deflection, Measure::Deflection, 6);
        format!(" at load factor {} and deflection {deflection}", significant(last.load_factor, 6))
    });
    Err(Error::Unfinished(format!(
        "the path stops{place}: {failure}\n help: check the units and the stopping rule under [analysis]"
    )))
}
