//! The first pass over an Office Open XML workbook.

use super::{Notes, SheetNotes, attribute, settle_placeholders};
use crate::limits;
use quick_xml::events::{BytesStart, Event};
use std::error::Error;
use std::io::{BufReader, Cursor};

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// Calls `visit` for each event of one part, until it returns false. A part that is missing is left to calamine.
fn walk(archive: &mut Archive<'_>, part: &str, mut visit: impl FnMut(Event<'_>) -> bool) -> Result<(), Box<dyn Error>> {
    let Ok(content) = archive.by_name(part) else { return Ok(()) };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer)?;
        if matches!(event, Event::Eof) || !visit(event) {
            return Ok(());
        }
    }
}

/// An element's name without its namespace.
fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

fn is_set(element: &BytesStart<'_>, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// The column of a reference such as `AB12`, from 0.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_alphabetic).take(3);
    letters.fold(0, |column, letter| 26 * column + usize::from(letter.to_ascii_uppercase() - b'A' + 1)).checked_sub(1)
}

/// The cell that is being read.
#[derive(Default)]
struct Cell {
    is_formula: bool,
    is_text: bool,
    is_in_value: bool,
    /// `None` if it has no element for a value.
    value: Option<String>,
}

/// `awaits_calculation` is the workbook's request to be calculated when it is opened.
fn scan_sheet(archive: &mut Archive<'_>, part: &str, awaits_calculation: bool) -> Result<SheetNotes, Box<dyn Error>> {
    let (mut notes, mut cell, mut cells) = (SheetNotes::default(), Cell::default(), 0);
    let (mut row, mut column) = (0, 0);
    walk(archive, part, |event| {
        match event {
            Event::Start(element) => match local(element.name().0) {
                "row" => {
                    let stated = attribute(&element, "r").and_then(|number| number.parse::<u32>().ok()?.checked_sub(1));
                    (row, column) = (stated.map_or(row, |row| row as usize), 0);
                    notes.hidden_rows.extend(is_set(&element, "hidden").then_some(row..row + 1));
                }
                "c" => {
                    column = attribute(&element, "r").and_then(|reference| column_of(&reference)).unwrap_or(column);
                    cell = Cell { is_text: attribute(&element, "t").as_deref() == Some("str"), ..Cell::default() };
                }
                "f" => cell.is_formula = true,
                "v" | "is" if cell.is_formula => (cell.is_in_value, cell.value) = (true, Some(String::new())),
                _ => {}
            },
            Event::Text(text) if cell.is_in_value => cell.value = Some(text.xml10_content().trim().into()),
            Event::End(element) => match local(element.name().0) {
                "row" => row += 1,
                "v" | "is" => cell.is_in_value = false,
                "c" => {
                    match cell.value.as_deref() {
                        _ if !cell.is_formula => {}
                        None => notes.unstored.push([row, column]),
                        Some("") if !cell.is_text => notes.unstored.push([row, column]),
                        Some("" | "0") if awaits_calculation => notes.placeholders.push([row, column]),
                        Some(_) => notes.is_calculated = true,
                    }
                    (column, cells) = (column + 1, cells + 1);
                }
                _ => {}
            },
            _ => {}
        }
        cells <= limits::TABLE_CELLS && notes.hidden_rows.len() <= limits::TABLE_ROWS
    })?;
    Ok(notes)
}

pub(in crate::table) fn in_xlsx(bytes: &[u8]) -> Result<Notes, Box<dyn Error>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let (mut sheet_ids, mut targets, mut awaits_calculation) = (Vec::new(), Vec::new(), false);
    for part in ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"] {
        walk(&mut archive, part, |event| {
            let Event::Start(element) = event else { return true };
            match local(element.name().0) {
                "sheet" => {
                    let id = element.attributes().flatten().find(|attribute| attribute.key.0.ends_with(":id"));
                    sheet_ids.push(id.map(|id| id.value.into_owned()));
                }
                "calcPr" => awaits_calculation = is_set(&element, "fullCalcOnLoad"),
                "Relationship" => targets.extend(attribute(&element, "Id").zip(attribute(&element, "Target"))),
                _ => {}
            }
            true
        })?;
    }

    let mut notes = Notes::new();
    for (index, id) in sheet_ids.iter().enumerate() {
        let Some((_, target)) = targets.iter().find(|(known, _)| Some(known) == id.as_ref()) else { continue };
        let part = format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/"));
        notes.insert(index, scan_sheet(&mut archive, &part, awaits_calculation)?);
    }
    Ok(settle_placeholders(notes))
}
