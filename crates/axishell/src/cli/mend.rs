//! `fit` on a study: constants of a formula from the shell.

use super::arguments::Fitting;
use super::error::Error;
use super::presenter::Presenter;
use super::{console, files};
use crate::formula::Formulas;
use crate::study;
use axishell_input::{Document, Fault, InputError, StudyFile, read_formula, with_constants};
use axishell_model::formula::{Definition, Formula, Symbol};
use axishell_report::pages::{add_mending, constants_table, map_page};
use axishell_report::sentence::formula::notes;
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
            formula.blame(Fault::new(
                "expression",
                problem,
                "begin with other constants, narrow the study, or keep w, p and F positive with signs = \"magnitudes\"",
            ))
        }
    }
}

fn symbol<'a>(formula: &'a Formula, name: &str) -> Option<&'a Symbol> {
    formula.symbols.iter().find(|symbol| symbol.name == name)
}

/// Refuses a constant that is named twice, or whose change would make the file unreadable, as that of the n in w^n would.
fn check_variable(document: &Document, formula: &Formula, names: &[String]) -> Result<(), InputError> {
    for (index, name) in names.iter().enumerate() {
        if names[..index].contains(name) {
            return Err(InputError::new("--vary", format!("names `{name}` twice"), "name each constant once"));
        }
        let Some(constant @ Symbol { definition: Definition::Constant(value), .. }) = symbol(formula, name) else {
            continue;
        };
        let changed =
            with_constants(document, &[(constant, 1.01 * value + 1e-3)], &[("id", formula.id.clone())], false);
        if let Err(why) = Document::parse("", &changed).and_then(|changed| read_formula(&changed)) {
            let problem = format!("cannot be varied, because with another value, {}", why.problem());
            let remedy = "raise only a ratio to a fitted power, as in (w/h)^n";
            return Err(document.blame(Fault::new(format!("symbols.{name}"), problem, remedy)));
        }
    }
    Ok(())
}

/// The new file, which says where its constants come from.
fn new_text(
    document: &Document,
    formula: &Formula,
    id: &str,
    file: &StudyFile,
    mended: &Mended,
    as_json: bool,
) -> String {
    let worst = mended.unfitted.iter().chain([&mended.fitted]).map(|own| own.error.abs()).fold(0.0, f64::max);
    let keys: Vec<&str> = mended.parameters.iter().map(|own| own.key.as_str()).collect();
    let description = format!(
        "axishell fitted {} to its shell for {}, in the study \"{}\". The worst error there is {}.",
        keys.join(", "),
        extent(&file.study),
        file.study.title,
        percent(worst)
    );
    let constants: Vec<(&Symbol, f64)> = mended
        .parameters
        .iter()
        .filter_map(|constant| Some((symbol(formula, &constant.key)?, constant.value)))
        .collect();
    let title = format!("{}, fitted", formula.name.trim_end_matches(", fitted"));
    with_constants(document, &constants, &[("id", id.into()), ("title", title), ("description", description)], as_json)
}

pub(super) fn run(request: &Fitting) -> Result<(), Error> {
    let (mut file, formulas) = study::read(&request.case, request.formula.as_slice())?;
    let no_formula = || InputError::new(request.case.display(), "there is no formula to fit", "add --formula FILE");
    let (document, method) = (formulas.documents().next().ok_or_else(no_formula)?, formulas.methods()[0].clone());
    let formula = method.formula().ok_or_else(no_formula)?;
    if request.readings.file().is_some() {
        return Err(
            InputError::new(request.case.display(), "a study is fitted to the shell", "leave out --measured").into()
        );
    }

    check_variable(document, formula, &request.vary)?;

    let output = &request.output;
    let presenter = Presenter::new(output, output.provenance("fit", &[("vary", Some(request.vary.join(",")))]))?;
    let mended = super::progress::during("fitting", || {
        mend(&file.study, &method, &request.vary, &|cell| file.possible_case(cell))
    });
    let mended = mended.map_err(|why| refusal(why, document, &file))?;

    let id = format!("{:.53}-fitted", method.id.trim_end_matches("-fitted"));
    let path = request.write.clone().unwrap_or_else(|| PathBuf::from(format!("{id}.toml")));
    let as_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    let text = new_text(document, formula, &id, &file, &mended, as_json);

    // The report maps the formula as it was and as it is.
    let mut both = Formulas::default();
    both.add(Document::parse(&path.to_string_lossy(), &text)?)?;
    if id != method.id {
        both.add(document.clone())?;
    }
    files::write_file(&path, &text, output.force)?;
    file.study.methods = both.ids().map(String::from).collect();
    let survey = output.out.as_ref().map(|_| study::examine(&file, &both, &|| ())).transpose()?;

    let readable = || (vec![constants_table(&method, &mended)], verdicts(&file.study, method.name, &mended));
    let page = || {
        let mut page =
            survey.iter().map(|own| map_page("index", &file, own, &presenter.style.units)).next().unwrap_or_default();
        add_mending(&mut page, &file.study, &both.methods()[0], &mended);
        page
    };
    presenter.present(&file.study.title, &mended, readable, page)?;
    let doubt = mended.sign_doubt.map(|doubt| format!("`{}`: {doubt}", formula.id));
    console::warn(&notes(formula).chain(doubt).collect::<Vec<String>>());
    Ok(())
}
