//! The constants of a mended formula.

use super::formula;
use crate::content::{Page, Table, cells, plain};
use crate::sentence::mend::verdicts;
use axishell_analytic::method::Method;
use axishell_model::study::Study;
use axishell_verify::mend::Mended;

/// Each constant, new and old, in the unit that the method's file writes it in.
pub fn constants_table(method: &Method, mended: &Mended) -> Table {
    let rows = mended.parameters.iter().map(|constant| {
        let symbol =
            method.formula().and_then(|formula| formula.symbols.iter().find(|symbol| symbol.name == constant.key));
        let (label, size) = match symbol.and_then(|symbol| symbol.written_unit.as_ref()) {
            Some(unit) => (format!("{} [{}]", constant.key, unit.name), unit.size),
            None => (constant.key.clone(), 1.0),
        };
        cells![label.as_str(), constant.value / size, constant.start / size]
    });
    Table::new("constants", "Fitted constants", &["symbol", "value", "began at"].map(plain), rows)
}

/// Opens a page with the fit; `method` has the new constants.
pub fn add_mending(page: &mut Page, study: &Study, method: &Method, mended: &Mended) {
    let rest = std::mem::take(&mut page.blocks);
    page.heading("Fit");
    page.list(verdicts(study, method.name, mended));
    page.list(mended.sign_doubt.map(|doubt| format!("Warning: {doubt}.")));
    page.tables([constants_table(method, mended)]);
    formula::describe(page, [method]);
    page.blocks.extend(rest);
}
