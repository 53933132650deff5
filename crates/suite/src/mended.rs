//! Andreeva's formula with a few constants fitted to the shell.

use crate::context::{Chapter, Context, unusable};
use crate::finding::{Part, Topic};
use crate::row::Row;
use axishell_analytic::method::{METHODS, Method};
use axishell_input::{Document, InputError, StudyFile, read_formula, with_constants};
use axishell_model::formula::Symbol;
use axishell_report::pages::{add_mending, map_page};
use axishell_report::sentence::map::{extent, fault};
use axishell_report::sentence::percent;
use axishell_verify::map::survey;
use axishell_verify::mend::mend;

fn method(document: &Document) -> Result<Method, InputError> {
    Ok(Method::of_formula(&read_formula(document)?))
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let document = context.data.document("formulas", "andreeva-mended")?;
    let file = StudyFile::read(&context.data.document("formulas", "andreeva-study")?)?;
    let original = method(&document)?;
    let symbols = original.formula().into_iter().flat_map(|formula| &formula.symbols);
    let varied: Vec<&Symbol> = symbols.filter(|symbol| symbol.name.starts_with("c_")).collect();
    let constants: Vec<String> = varied.iter().map(|symbol| symbol.name.clone()).collect();

    let case_at = |cell: &[f64]| file.possible_case(cell);
    let mended = mend(&file.study, &original, &constants, &case_at)
        .map_err(|why| unusable(format!("Andreeva's formula cannot be fitted: {why:?}")))?;
    let values: Vec<(&Symbol, f64)> =
        varied.into_iter().zip(mended.parameters.iter().map(|constant| constant.value)).collect();
    let fitted =
        method(&Document::parse("andreeva-mended-fitted.toml", &with_constants(&document, &values, &[], false))?)?;

    let map = survey(&file.study, &[METHODS, std::slice::from_ref(&fitted)].concat(), &case_at, &|| ());
    let mut page = map_page(name, &file, &map.map_err(|why| file.document.blame(fault(why)))?, &context.options.units);
    add_mending(&mut page, &file.study, &fitted, &mended);

    let errors =
        [Some(&mended.before), Some(&mended.fitted), mended.unfitted.as_ref()].map(|worst| Some(worst?.error.abs()));
    let labels = ["before the fit", "where it is fitted", "where it is not"];
    let rows = labels
        .into_iter()
        .zip(errors)
        .map(|(label, error)| Row::assessment(format!("worst error {label}"), None, error));
    let [before, after, unfitted] = errors.map(|error| error.map_or("unknown".into(), percent));
    let text = format!(
        "Andreeva's formula is up to {before} off for {}. With {} constants fitted by us it is {after} off, and {unfitted} on parts that were not fitted.",
        extent(&file.study),
        constants.len()
    );
    Ok(Chapter { findings: vec![Topic::Handbook.says(Part::Verdict, text)], ..context.conclude(page, rows.collect()) })
}
