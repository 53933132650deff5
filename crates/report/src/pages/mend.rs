//! The constants of a mended formula.

use super::formula;
use crate::content::{Page, Table, cells, plain};
use crate::sentence::mend::verdicts;
use axishell_analytic::method::Method;
use axishell_model::study::Study;
use axishell_verify::mend::Mended;

/// Each constant, new and old.
pub fn constants_table(mended: &Mended) -> Table {
    let rows = mended.parameters.iter().map(|own| cells![own.key.as_str(), own.value, own.start]);
    Table::new("constants", "Fitted constants", &["symbol", "value", "began at"].map(plain), rows)
}

/// Opens a page with the fit; `method` has the new constants.
pub fn add_mending(page: &mut Page, study: &Study, method: &Method, mended: &Mended) {
    let rest = std::mem::take(&mut page.blocks);
    page.heading("Fit");
    page.list(verdicts(study, method.name, mended));
    page.tables([constants_table(mended)]);
    formula::describe(page, [method]);
    page.blocks.extend(rest);
}
