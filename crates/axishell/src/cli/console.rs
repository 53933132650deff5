//! Standard output and standard error. A reader that closes its pipe early is no error.

use super::error::Error;
use axishell_input::InputError;
use axishell_report::content::Table;
use axishell_report::{DisplayUnits, printable, table_as_text};
use std::io::{BufWriter, ErrorKind, Write};

fn print_with(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(why) if why.kind() != ErrorKind::BrokenPipe => {
            Err(InputError::new("standard output", format!("cannot be written: {why}"), "check where it is sent")
                .into())
        }
        _ => Ok(()),
    }
}

pub(super) fn text(text: &str) -> Result<(), Error> {
    print_with(|out| out.write_all(text.as_bytes()))
}

pub(super) fn json(value: &impl serde::Serialize) -> Result<(), Error> {
    print_with(|out| serde_json::to_writer(&mut *out, value).map_err(std::io::Error::from).and_then(|()| writeln!(out)))
}

/// A title, the sentences that answer the question, and the tables that have rows.
pub(super) fn tables(title: &str, tables: &[Table], sentences: &[String], units: &DisplayUnits) -> Result<(), Error> {
    let filled = tables.iter().filter(|table| !table.rows.is_empty()).map(|table| table_as_text(table, units));
    let answer = (!sentences.is_empty()).then(|| sentences.iter().map(|sentence| printable(sentence) + "\n").collect());
    text(&std::iter::once(printable(title) + "\n").chain(answer).chain(filled).collect::<Vec<String>>().join("\n"))
}

/// A line on standard error.
pub(super) fn message(text: &str) {
    let lines: String = text.lines().map(|line| printable(line) + "\n").collect();
    // If standard error cannot be written, there is nowhere left to say so.
    let _ = std::io::stderr().write_all(lines.as_bytes());
}

pub(super) fn warn<'a>(warnings: impl IntoIterator<Item = &'a String>) {
    warnings.into_iter().for_each(|warning| message(&format!("warning: {warning}")));
}
