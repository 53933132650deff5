//! A first pass over a workbook, for what calamine does not tell of it.
//!
//! It finds the hidden rows, the formulas that have no stored value, and in `.xls` and `.ods` the cells that are shown in
//! per cent, which hold 0.02 and mean 2%. It also measures the sheets of those two, since calamine keeps every cell of
//! the rectangle that holds the filled ones.

mod ods;
mod xls;
mod xlsx;

pub(super) use ods::in_ods;
pub(super) use xls::in_xls;
pub(super) use xlsx::in_xlsx;

use crate::limits;
use quick_xml::events::BytesStart;
use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::ops::Range;

/// What the first pass finds on one sheet. A cell is [row, column], from 0.
#[derive(Debug, Default)]
pub(super) struct SheetNotes {
    pub(super) per_cent: HashSet<[usize; 2]>,
    /// Rows from 0.
    pub(super) hidden_rows: Vec<Range<usize>>,
    /// The formulas that have no stored value.
    pub(super) unstored: Vec<[usize; 2]>,
    /// The formulas whose stored value is what a library writes in place of one: zero, or empty text.
    placeholders: Vec<[usize; 2]>,
    /// Whether some formula has any other value, which shows that a spreadsheet program calculated them.
    is_calculated: bool,
}

/// The notes of each sheet, by its index in the workbook.
pub(super) type Notes = BTreeMap<usize, SheetNotes>;

/// Counts the placeholders as formulas with no stored value, unless the workbook was calculated.
fn settle_placeholders(mut notes: Notes) -> Notes {
    if !notes.values().any(|sheet| sheet.is_calculated) {
        notes.values_mut().for_each(|sheet| sheet.unstored.append(&mut sheet.placeholders));
    }
    notes
}

/// The rows and columns of each sheet, up to its last filled cell.
#[derive(Default)]
struct Extents(BTreeMap<usize, [usize; 2]>);

impl Extents {
    fn reach(&mut self, sheet: usize, [rows, columns]: [usize; 2]) -> Result<(), Box<dyn Error>> {
        let extent = self.0.entry(sheet).or_default();
        *extent = [extent[0].max(rows), extent[1].max(columns)];
        let cells = self.0.values().map(|[rows, columns]| rows.saturating_mul(*columns)).fold(0, usize::saturating_add);
        if cells <= limits::DENSE_CELLS {
            return Ok(());
        }
        Err(format!(
            "with row {rows}, column {columns} its sheets span over {} cells; clear stray cells, or save it as .xlsx",
            limits::DENSE_CELLS
        )
        .into())
    }
}

/// Whether a number format multiplies by 100. A quoted or escaped sign is mere text.
pub(super) fn scales(code: &str) -> bool {
    code.replace("\\%", "").split('"').step_by(2).any(|unquoted| unquoted.contains('%'))
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(element.try_get_attribute(name).ok()??.value.into_owned())
}
