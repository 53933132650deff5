//! Spreadsheet workbooks: `.xlsx`, `.xls` and `.ods`.
//!
//! The `reader` takes the cells from calamine. Calamine does not report everything that matters here, so each format
//! has a first pass of its own, which collects the `metadata`.

mod metadata;
mod ods;
mod reader;
mod xls;
mod xlsx;

pub(super) use reader::read_workbook;
