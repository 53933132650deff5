//! Choosing the sheet and the section to read, and saying what was left.

use super::extract::Extract;
use super::grid::Grid;
use super::locate::Locator;
use super::request::Request;
use super::section::Section;
use super::workbook::UNSTORED;
use super::{delimited, labelled, workbook};
use crate::text::decodings;
use crate::{InputError, limits};

/// A section with fewer rows than this share of the longest is taken for a summary or a preamble.
const MINOR: f64 = 0.25;

fn quoted<'a>(sheets: impl IntoIterator<Item = &'a Grid>) -> String {
    let names = sheets.into_iter().map(|grid| format!("`{}`", grid.sheet.as_deref().unwrap_or_default()));
    names.collect::<Vec<String>>().join(", ")
}

/// The ways to read a text. Column numbers that the user gives count the cells between its delimiters.
fn grids_of(text: &str, request: &Request<'_>) -> Vec<Grid> {
    let mut grids: Vec<Grid> = labelled::split(text).into_iter().chain([delimited::split(text)]).collect();
    if request.is_positional() {
        grids.reverse();
    }
    grids
}

/// Reads the first kind of table that the file holds, and returns its index among the requests.
pub(super) fn search(bytes: &[u8], requests: &[Request<'_>]) -> Result<(usize, Extract), InputError> {
    let first = &requests[0];
    let books: Box<dyn Iterator<Item = Vec<Grid>>> = match workbook::sheets(bytes) {
        Some(Ok(sheets)) => Box::new(std::iter::once(sheets)),
        Some(Err(why)) => {
            let problem = format!("is not a readable workbook: {why}");
            return Err(InputError::new(first.file, problem, "save it again as .xlsx, .ods or .csv"));
        }
        // A legacy code page shows only in whether the header can be understood.
        None => Box::new(decodings(bytes).flat_map(|text| grids_of(&text, first)).map(|grid| vec![grid])),
    };

    let mut refusal = None;
    for book in books {
        let sheets = allowed_sheets(&book, first)?;
        for (index, request) in requests.iter().enumerate() {
            if let Some(extract) = read_book(&book, &sheets, request)? {
                return Ok((index, extract));
            }
        }
        sheets.iter().try_for_each(|grid| require_whole(grid, first))?;
        refusal = refusal.or(Some(nothing_found(&book, &sheets, first)));
    }
    Err(refusal.unwrap_or_else(|| nothing_found(&[], &[], first)))
}

/// The sheet that the user chose, or else all that are not hidden.
fn allowed_sheets<'g>(book: &'g [Grid], request: &Request<'_>) -> Result<Vec<&'g Grid>, InputError> {
    let sheets: Vec<&Grid> = match &request.layout.sheet {
        None => book.iter().filter(|grid| !grid.is_hidden).collect(),
        Some(wanted) => {
            let plain = |name: &str| name.trim().to_lowercase();
            let by_name = book.iter().find(|grid| grid.sheet.as_deref().map(plain) == Some(plain(wanted)));
            let by_number = || book.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
            let remedy = match book.first().and_then(|grid| grid.sheet.as_ref()) {
                Some(_) => format!("choose from: {}", quoted(book)),
                None => format!("leave out {}: this file is no workbook", request.options.sheet),
            };
            let missing = || InputError::new(request.file, format!("has no sheet `{wanted}`"), remedy);
            vec![by_name.or_else(by_number).ok_or_else(missing)?]
        }
    };
    Ok(sheets)
}

/// Refuses a sheet that is too large to have been read to its end.
fn require_whole(grid: &Grid, request: &Request<'_>) -> Result<(), InputError> {
    if grid.is_over_the_limit() {
        let problem = format!("is over the limit of {} rows or {} cells", limits::TABLE_ROWS, limits::TABLE_CELLS);
        return Err(InputError::new(request.file, problem, "export fewer rows or channels"));
    }
    Ok(())
}

fn nothing_found(book: &[Grid], sheets: &[&Grid], request: &Request<'_>) -> InputError {
    let is_numeric =
        |grid: &&&Grid| grid.rows().any(|row| row.filled().any(|c| c.contains(|c: char| c.is_ascii_digit())));
    let hidden: Vec<&Grid> = book.iter().filter(|grid| grid.is_hidden && request.layout.sheet.is_none()).collect();
    let aside = match hidden[..] {
        [] => String::new(),
        _ => format!("; {} reads a hidden sheet: {}", request.options.sheet, quoted(hidden)),
    };
    let Some(grid) = sheets.iter().find(is_numeric) else {
        let remedy = format!("put one reading in each row{aside}");
        return InputError::new(request.file, "the table has no rows of numbers", remedy);
    };

    let column = |want: &super::request::Want<'_>| match want.pick {
        Some(name) => format!("a column `{name}`"),
        None => format!("a {} column", want.name()),
    };
    let wanted = request.required().map(column).collect::<Vec<String>>().join(" and ");
    let within = request.layout.lines.as_ref().map_or("", |_| " with readings in the lines chosen");
    let labels = grid.rows().take(1000).filter(|row| !row.has_numbers(1) && row.filled().count() > 1);
    let found = labels.take(4).map(|row| format!("`{:.80}`", row.show())).collect::<Vec<String>>().join(", ");
    let found = if found.is_empty() { found } else { format!("; its rows of names are {found}") };
    let garbled = if found.is_ascii() { "" } else { "; if those are garbled, save the file in the encoding UTF-8" };
    let problem = format!("no header names {wanted}{within}{found}{garbled}");
    InputError::new(request.file, problem, format!("{}{aside}", request.options.no_header))
}

/// The one section of a sheet that holds the readings, and a warning about any other.
fn main_section<'g>(
    mut sections: Vec<Section<'g>>,
    request: &Request<'_>,
) -> Result<(Section<'g>, Vec<String>), InputError> {
    let (option, has_readings) = (request.options.lines, sections.iter().any(|own| !own.is_summary(request)));
    let mut left: Vec<Section<'_>> = sections.extract_if(.., |own| has_readings && own.is_summary(request)).collect();
    let longest = sections.iter().map(|section| section.size).max().unwrap_or(0) as f64;
    left.extend(sections.extract_if(.., |section| (section.size as f64) < MINOR * longest));

    let describe = |all: &[Section<'_>]| all.iter().take(5).map(Section::describe).collect::<Vec<String>>().join("; ");
    if sections.len() > 1 {
        let problem = format!("it holds {} tables: {}", sections.len(), describe(&sections));
        let remedy = format!("choose one, as with {option} {}", sections[0].lines_of(&sections[0].bodies[0]));
        return Err(InputError::new(request.file, problem, remedy));
    }

    let (main, mut warnings) = (sections.remove(0), Vec::new());
    if !left.is_empty() {
        warnings.push(format!("a summary or another table is left out: {}; {option} chooses", describe(&left)));
    }
    if let [first, _, ..] = &main.bodies[..] {
        let (count, lines) = (main.bodies.len(), main.lines_of(first));
        warnings.push(format!(
            "the header stands {count} times, and all its readings are used; {option} {lines} takes the first"
        ));
    }
    Ok((main, warnings))
}

/// `None` if no sheet has a table of this kind. An error on the sheet that has one is final.
fn read_book(book: &[Grid], sheets: &[&Grid], request: &Request<'_>) -> Result<Option<Extract>, InputError> {
    let mut holders: Vec<Vec<Section<'_>>> = sheets.iter().map(|grid| Section::all(grid, request)).collect();
    holders.retain(|sections| !sections.is_empty());
    let has_readings = |sections: &Vec<Section<'_>>| sections.iter().any(|section| !section.is_summary(request));
    let Some(chosen) = holders.iter().position(has_readings).or((!holders.is_empty()).then_some(0)) else {
        return Ok(None);
    };

    let sections = holders.swap_remove(chosen);
    let grid = sections[0].grid;
    require_whole(grid, request)?;
    let on_its_sheet = |error: InputError| error.on_sheet(grid.sheet.as_deref());
    let (section, mut warnings) = main_section(sections, request).map_err(on_its_sheet)?;
    let locator = Locator::new(request, &section).map_err(on_its_sheet)?;
    if !locator.is_complete() {
        return Ok(None);
    }

    let mut extract = Extract::of(request, &section, &locator).map_err(on_its_sheet)?;
    let is_rival = |other: &&Grid| {
        !std::ptr::eq(*other, grid)
            && other.rows().any(|row| row.has_numbers(2) || row.cells().any(|cell| cell == UNSTORED))
    };
    let (hidden, shown): (Vec<&Grid>, Vec<&Grid>) = book.iter().filter(is_rival).partition(|other| other.is_hidden);
    for (others, what) in [(shown, "these sheets hold numbers too"), (hidden, "these sheets are hidden")] {
        if !others.is_empty() && request.layout.sheet.is_none() {
            let (read, others, option) = (quoted([grid]), quoted(others), request.options.sheet);
            warnings.insert(0, format!("sheet {read} is read; {what}, and are left out: {others}; {option} chooses"));
        }
    }

    warnings.append(&mut extract.warnings);
    extract.warnings = warnings.into_iter().map(|warning| format!("{}: {warning}", request.file)).collect();
    Ok(Some(extract))
}
