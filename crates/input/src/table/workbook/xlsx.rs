//! The first pass over an Office Open XML workbook (`.xlsx`), which is a zip archive of XML parts.

use super::metadata::{
    CellPosition, SheetMetadata, WorkbookMetadata, WorkbookResult, resolve_placeholders, xml_attribute,
};
use crate::limits;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor};

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// Calls `visit` for each XML event of one part, until it returns false. A missing part is left for calamine to report.
fn visit_events(archive: &mut Archive<'_>, part: &str, mut visit: impl FnMut(Event<'_>) -> bool) -> WorkbookResult<()> {
    let Ok(content) = archive.by_name(part) else { return Ok(()) };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;

    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer)?;
        if matches!(event, Event::Eof) || !visit(event) {
            return Ok(());
        }
    }
}

/// Returns the name of an element without its namespace prefix.
fn local_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

fn is_flag_set(element: &BytesStart<'_>, name: &str) -> bool {
    xml_attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// Returns the column of a cell reference such as `AB12`, counted from 0.
fn column_index(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_alphabetic).take(3);
    letters.fold(0, |column, letter| 26 * column + usize::from(letter.to_ascii_uppercase() - b'A' + 1)).checked_sub(1)
}

/// What has been seen so far of the cell that is being read.
#[derive(Default)]
struct CurrentCell {
    is_formula: bool,
    /// Whether the cell is a formula whose result is text.
    is_text: bool,
    /// Whether the reader is inside the element that holds the formula's value.
    is_in_value: bool,
    /// The stored value of the formula, or `None` if the cell has no element for one.
    value: Option<String>,
}

impl CurrentCell {
    /// Records the finished cell if it is a formula, according to its stored value.
    fn record(&self, position: CellPosition, awaits_calculation: bool, metadata: &mut SheetMetadata) {
        if !self.is_formula {
            return;
        }
        match self.value.as_deref() {
            None => metadata.uncalculated_cells.push(position),
            Some("") if !self.is_text => metadata.uncalculated_cells.push(position),
            Some("" | "0") if awaits_calculation => metadata.placeholder_cells.push(position),
            Some(_) => metadata.is_calculated = true,
        }
    }
}

/// Collects the metadata of one sheet. `awaits_calculation` says that the workbook asks to be calculated when it is
/// opened.
fn scan_sheet(archive: &mut Archive<'_>, part: &str, awaits_calculation: bool) -> WorkbookResult<SheetMetadata> {
    let mut metadata = SheetMetadata::default();
    let mut cell = CurrentCell::default();
    let mut cell_count = 0;
    // A row or a cell that does not state its position follows the previous one.
    let mut row = 0;
    let mut column = 0;

    visit_events(archive, part, |event| {
        match event {
            Event::Start(element) => match local_name(element.name().0) {
                "row" => {
                    let stated =
                        xml_attribute(&element, "r").and_then(|number| number.parse::<u32>().ok()?.checked_sub(1));
                    row = stated.map_or(row, |row| row as usize);
                    column = 0;
                    if is_flag_set(&element, "hidden") {
                        metadata.hidden_rows.push(row..row + 1);
                    }
                }
                "c" => {
                    column =
                        xml_attribute(&element, "r").and_then(|reference| column_index(&reference)).unwrap_or(column);
                    let is_text = xml_attribute(&element, "t").as_deref() == Some("str");
                    cell = CurrentCell { is_text, ..CurrentCell::default() };
                }
                "f" => cell.is_formula = true,
                "v" | "is" if cell.is_formula => {
                    cell.is_in_value = true;
                    cell.value = Some(String::new());
                }
                _ => {}
            },
            Event::Text(text) if cell.is_in_value => cell.value = Some(text.xml10_content().trim().into()),
            Event::End(element) => match local_name(element.name().0) {
                "row" => row += 1,
                "v" | "is" => cell.is_in_value = false,
                "c" => {
                    cell.record([row, column], awaits_calculation, &mut metadata);
                    column += 1;
                    cell_count += 1;
                }
                _ => {}
            },
            _ => {}
        }
        cell_count <= limits::TABLE_CELLS && metadata.hidden_rows.len() <= limits::TABLE_ROWS
    })?;
    Ok(metadata)
}

/// Collects the metadata of a workbook.
pub(super) fn scan_xlsx(bytes: &[u8]) -> WorkbookResult<WorkbookMetadata> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;

    // The workbook lists its sheets by an id, and its relationships map each id to a part.
    let mut sheet_ids = Vec::new();
    let mut parts_by_id = Vec::new();
    let mut awaits_calculation = false;
    for part in ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"] {
        visit_events(&mut archive, part, |event| {
            let Event::Start(element) = event else { return true };
            match local_name(element.name().0) {
                "sheet" => {
                    let id = element.attributes().flatten().find(|attribute| attribute.key.0.ends_with(":id"));
                    sheet_ids.push(id.map(|id| id.value.into_owned()));
                }
                "calcPr" => awaits_calculation = is_flag_set(&element, "fullCalcOnLoad"),
                "Relationship" => {
                    parts_by_id.extend(xml_attribute(&element, "Id").zip(xml_attribute(&element, "Target")))
                }
                _ => {}
            }
            true
        })?;
    }

    let mut metadata = WorkbookMetadata::new();
    for (index, id) in sheet_ids.iter().enumerate() {
        let Some((_, target)) = parts_by_id.iter().find(|(known, _)| Some(known) == id.as_ref()) else { continue };
        let part = format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/"));
        metadata.insert(index, scan_sheet(&mut archive, &part, awaits_calculation)?);
    }
    Ok(resolve_placeholders(metadata))
}
