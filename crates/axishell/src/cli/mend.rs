//! `fit` on a study: constants of a formula from the shell.

use super::arguments::Fitting;
use super::error::Error;
use super::files;
use super::presenter::Presenter;
use crate::formula::Formulas;
use crate::study;
use axishell_input::{Document, Fault, InputError, StudyFile, with_constants};
use axishell_report::pages::{add_mending, constants_table, map_page};
use axishell_report::sentence::map::extent;
use axishell_report::sentence::mend::verdicts;
use axishell_report::sentence::percent;
use axishell_verify::mend::{Mended, NotMended, mend};
use std::path::PathBuf;

fn refusal(why: NotMended, formula: &Document, file: &StudyFile) -> InputError {
    match why {
        NotMended::NoConstant(name) => {
            let problem = format!("`{name}` is no number that the formula uses");
            formula.blame(Fault::new(
                format!("symbols.{name}"),
                problem,
                "give it a first value under [symbols], as in c = 1",
            ))
        }
        NotMended::NoCell(reason) => file.document.blame(Fault::new(
            "case",
            format!("no cell can be fitted: {reason}"),
            "change the case or the sweep",
        )),
        NotMended::NotFinite(cell) => {
            let problem = format!("its value is not finite in the cell at {}", cell.join(", "));
            formula.blame(Fault::new("expression", problem, "begin with other constants, or narrow the study"))
        }
    }
}

/// The new file, which says where its constants come from.
fn new_text(formula: &Document, id: &str, name: &str, file: &StudyFile, mended: &Mended) -> String {
    let worst = mended.unfitted.iter().chain([&mended.fitted]).map(|own| own.error.abs()).fold(0.0, f64::max);
    let keys: Vec<&str> = mended.parameters.iter().map(|own| own.key.as_str()).collect();
    let description = format!(
        "axishell fitted {} to its shell for {}, in the study \"{}\". The worst error there is {}.",
        keys.join(", "),
        extent(&file.study),
        file.study.title,
        percent(worst)
    );
    let constants: Vec<(String, f64)> = mended.parameters.iter().map(|own| (own.key.clone(), own.value)).collect();
    with_constants(
        formula,
        &constants,
        &[("id", id.into()), ("title", format!("{name}, fitted")), ("description", description)],
    )
}

pub(super) fn run(request: &Fitting) -> Result<(), Error> {
    let (mut file, formulas) = study::read(&request.case, request.formula.as_slice())?;
    let no_formula = || InputError::new(request.case.display(), "there is no formula to fit", "add --formula FILE");
    let (formula, method) = (formulas.documents().next().ok_or_else(no_formula)?, formulas.methods()[0]);
    if request.readings.file().is_some() {
        return Err(
            InputError::new(request.case.display(), "a study is fitted to the shell", "leave out --measured").into()
        );
    }

    let output = &request.output;
    let presenter = Presenter::new(output, output.provenance("fit", &[("vary", Some(request.vary.join(",")))]))?;
    let mended = super::progress::during("fitting", || {
        mend(&file.study, method, &request.vary, &|cell| file.possible_case(cell))
    });
    let mended = mended.map_err(|why| refusal(why, formula, &file))?;

    let id = format!("{:.53}-fitted", method.id.trim_end_matches("-fitted"));
    let path = request.write.clone().unwrap_or_else(|| PathBuf::from(format!("{id}.toml")));
    let text = new_text(formula, &id, method.name.trim_end_matches(", fitted"), &file, &mended);
    files::write_file(&path, &text, output.force)?;

    // The report maps the formula as it was and as it is.
    let mut both = Formulas::default();
    both.add(Document::parse(&path.to_string_lossy(), &text)?)?;
    if id != method.id {
        both.add(formula.clone())?;
    }
    file.study.methods = both.ids().map(String::from).collect();
    let survey = output.out.as_ref().map(|_| study::examine(&file, &both, &|| ())).transpose()?;

    let readable = || (vec![constants_table(&mended)], verdicts(&file.study, method.name, &mended));
    let page = || {
        let mut page =
            survey.iter().map(|own| map_page("index", &file, own, &presenter.style.units)).next().unwrap_or_default();
        add_mending(&mut page, &file.study, &both.methods()[0], &mended);
        page
    };
    presenter.present(&file.study.title, &mended, readable, page)
}
