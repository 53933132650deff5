//! `fit`: keys of a case from readings.

use super::arguments::Fitting;
use super::error::Error;
use super::presenter::Presenter;
use super::{console, progress};
use axishell_input::{Document, InputError, Key, read_case, varied_case};
use axishell_model::Case;
use axishell_report::pages::{self, MeasuredSet};
use axishell_report::results::{Fit, Validation};
use axishell_verify::fit::{NoFit, Unknown, fit};

/// More keys than this cannot be told apart by one test.
const MOST_KEYS: usize = 8;

fn refusal(problem: String, remedy: &str) -> InputError {
    InputError::new("--vary", problem, remedy)
}

/// Each key with its value in the case. A preload that the case leaves out starts at zero.
fn unknowns(document: &Document, case: &Case, keys: &[Key]) -> Result<Vec<Unknown>, InputError> {
    if keys.len() > MOST_KEYS || (1..keys.len()).any(|index| keys[..index].contains(&keys[index])) {
        return Err(refusal(
            "a key is named twice, or there are too many".into(),
            &format!("name up to {MOST_KEYS} different keys"),
        ));
    }

    let unknown = |key: &Key| {
        let given = key.value(document).map_err(|fault| document.blame(fault))?;
        let remedy = "name a number of the case, such as material.youngs_modulus, and give it a first guess there";
        let start = given.or(key.path.starts_with("preload.").then_some(0.0));
        let start = start.ok_or_else(|| refusal(format!("the case has no key `{}`", key.path), remedy))?;

        // Whatever is wrong with a slightly different value, such as a count that is not whole, is said now.
        let floor = key.floor(case);
        let nudged = |side: f64| {
            varied_case(document, std::slice::from_ref(key), &[start + side * 1e-3 * start.abs().max(floor)])
        };
        nudged(1.0).or_else(|_| nudged(-1.0))?;
        Ok(Unknown { key: key.path.clone(), start, floor })
    };
    keys.iter().map(unknown).collect()
}

pub(super) fn run(request: &Fitting) -> Result<(), Error> {
    let Fitting { case: path, vary, readings: options, output, .. } = request;
    let document = Document::read(path)?;
    if document.has("sweep") {
        return super::mend::run(request);
    }
    if request.formula.is_some() || request.write.is_some() {
        let remedy = "give a study, which `axishell new KIND --study` writes";
        return Err(
            InputError::new(path.display(), "a formula is fitted over a study, and this is a case", remedy).into()
        );
    }

    let (case, keys) = (read_case(&document)?, vary.iter().map(|path| Key::new(path)).collect::<Vec<Key>>());
    let no_table = || InputError::new(path.display(), "there are no readings to fit it to", "add --measured FILE");
    let readings = options.read(&case)?.ok_or_else(no_table)?;
    let unknowns = unknowns(&document, &case, &keys)?;
    let settings = [vec![("vary", Some(vary.join(",")))], options.settings()].concat();
    let presenter = Presenter::new(output, output.provenance("fit", &settings))?;

    let case_with = |values: &[f64]| varied_case(&document, &keys, values).ok();
    let experiment = readings.experiment(&case)?;
    let estimate = progress::during("fitting", || fit(&experiment, &unknowns, &case_with)).map_err(|why| match why {
        NoFit::TooFewReadings(count) => refusal(format!("{count} readings cannot fix {} keys", keys.len()), "vary fewer").into(),
        NoFit::NotReached => Error::Unfinished(
            "the case does not reach every reading\n help: run `compare` with them, and give the keys better first guesses".into(),
        ),
    })?;

    let mut fitted_document = document.clone();
    for (key, parameter) in keys.iter().zip(&estimate.parameters) {
        key.set(&mut fitted_document, parameter.value);
    }
    let fitted = read_case(&fitted_document)?;
    let set = MeasuredSet::of_user(&readings.table, readings.beside(&fitted_document, &fitted, &[])?);
    let result = Fit::new(&estimate, Validation::new(&readings.table, &set.agreement));
    let units: Vec<(String, f64)> = keys.iter().map(|key| key.unit(&document)).collect();

    let readable = || {
        (
            [pages::fit_tables(&estimate, &units), pages::measured_tables(&set)].concat(),
            pages::fit_verdicts(&estimate, &set),
        )
    };
    let page = || {
        let mut page = pages::fit_page(&fitted, &estimate, &units, &set);
        page.inputs.extend([document.source(), readings.table.source.clone()]);
        page
    };
    presenter.present(&case.title, &result, readable, page)?;

    console::warn(fitted.warnings.iter().chain(&result.warnings));
    readings.conclude(&set.agreement)?;
    if estimate.has_converged || !estimate.inseparable.is_empty() {
        return Ok(());
    }
    Err(Error::Unfinished("the fit does not come to rest\n help: give better first guesses, or vary fewer keys".into()))
}
