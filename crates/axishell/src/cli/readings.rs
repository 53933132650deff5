//! A measured table: the options that say how to read it, and its comparison with a case.

use super::console;
use super::error::Error;
use axishell_analytic::method::Method;
use axishell_input::units::{Dimension, parse_quantity};
use axishell_input::{Document, InputError, Layout, read_measurements, variations};
use axishell_model::measured::Measurements;
use axishell_model::{Case, Point};
use axishell_report::sentence::{self, refusal};
use axishell_verify::validation::{Agreement, Experiment, Gauge, Setup, Signs, validate};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

#[derive(Debug, Clone, Copy, ValueEnum)]
enum SignsOption {
    /// Along +z, as in the case
    AsWritten,
    /// In the direction of the case's load, whatever they are
    AlongLoad,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Measurements")]
pub(super) struct ReadingOptions {
    /// A table of load against deflection, of frequencies or of buckling loads: text, .xlsx, .xls or .ods
    #[arg(long, value_name = "FILE", group = "table")]
    measured: Option<PathBuf>,
    /// The same from another code or a paper, to be labelled as computed
    #[arg(long, value_name = "FILE", group = "table")]
    computed: Option<PathBuf>,
    /// The workbook's sheet, by name or number
    #[arg(long, value_name = "SHEET", requires = "table")]
    sheet: Option<String>,
    /// Read only these lines, as in 12-480
    #[arg(long, value_name = "FIRST-LAST", requires = "table", value_parser = line_range)]
    lines: Option<[usize; 2]>,
    /// The column of the load, by name or number
    #[arg(long, value_name = "COLUMN", requires = "table")]
    load_column: Option<String>,
    /// The column of the deflection, by name or number
    #[arg(long, value_name = "COLUMN", requires = "table")]
    deflection_column: Option<String>,
    /// The column of the frequency, by name or number
    #[arg(long, value_name = "COLUMN", requires = "table", conflicts_with = "deflection_column")]
    frequency_column: Option<String>,
    /// A name for each of the table's columns, if it has no header; - passes one over
    #[arg(long, value_name = "NAMES", value_delimiter = ',', requires = "table", allow_hyphen_values = true)]
    columns: Vec<String>,
    /// The units of its columns, if its header gives none
    #[arg(long, value_name = "UNITS", value_delimiter = ',', requires = "table", allow_hyphen_values = true)]
    units: Vec<String>,
    /// How the readings' signs are meant [default: along the load, unless negative readings say otherwise]
    #[arg(long, requires = "table")]
    signs: Option<SignsOption>,
    /// Take off the reading at no load, or count from the preloaded part
    #[arg(long, requires = "table")]
    tare: bool,
    /// Keep the readings' zero, even if it seems wrong
    #[arg(long, requires = "table", conflicts_with = "tare")]
    no_tare: bool,
    /// Where the deflection was read: a radius, or r,z [default: the loaded ring, or the meridian's start]
    #[arg(long, value_name = "PLACE", requires = "table", value_parser = place)]
    at: Option<Gauge>,
}

fn line_range(text: &str) -> Result<[usize; 2], String> {
    let number = |digits: &str, open: usize| if digits.is_empty() { Some(open) } else { digits.trim().parse().ok() };
    let range = text.split_once('-').and_then(|(first, last)| Some([number(first, 1)?, number(last, usize::MAX)?]));
    range.filter(|[first, last]| first <= last).ok_or("give the first and the last line, as in 12-480 or 12-".into())
}

fn place(text: &str) -> Result<Gauge, String> {
    let length = |text: &str| parse_quantity(text, Dimension::LENGTH);
    match text.split_once(',') {
        Some((r, z)) => Ok(Gauge::Point(Point::new(length(r)?, length(z)?))),
        None => length(text).map(Gauge::Radius),
    }
}

impl ReadingOptions {
    /// The options that were given, for a report's record.
    pub(super) fn settings(&self) -> Vec<(&'static str, Option<String>)> {
        let list = |items: &[String]| Some(items.join(",")).filter(|_| !items.is_empty());
        let place = |gauge: Gauge| match gauge {
            Gauge::Point(point) => format!("{},{}", point.r, point.z),
            Gauge::Radius(r) => r.to_string(),
            Gauge::Joint(joint) => joint.to_string(),
        };
        vec![
            ("sheet", self.sheet.clone()),
            ("lines", self.lines.map(|[first, last]| format!("{first}-{last}"))),
            ("load-column", self.load_column.clone()),
            ("deflection-column", self.deflection_column.clone()),
            ("frequency-column", self.frequency_column.clone()),
            ("columns", list(&self.columns)),
            ("units", list(&self.units)),
            ("signs", self.signs.and_then(|signs| Some(signs.to_possible_value()?.get_name().into()))),
            ("tare", self.tare.then(String::new)),
            ("no-tare", self.no_tare.then(String::new)),
            ("at", self.at.map(place)),
        ]
    }

    fn layout(&self, case: &Case) -> Layout {
        Layout {
            sheet: self.sheet.clone(),
            lines: self.lines.map(|[first, last]| first..=last),
            columns: self.columns.clone(),
            units: self.units.clone(),
            load_column: self.load_column.clone(),
            response_column: self.deflection_column.clone().or(self.frequency_column.clone()),
            has_frequencies: self.frequency_column.is_some(),
            expected_load: case.load.only_kind(),
        }
    }

    fn setup(&self) -> Setup {
        let signs = self.signs.map(|signs| match signs {
            SignsOption::AsWritten => Signs::AsWritten,
            SignsOption::AlongLoad => Signs::AlongTheLoad,
        });
        Setup { tare: (self.tare || self.no_tare).then_some(self.tare), signs, gauge: self.at }
    }

    /// The table's file, if one was given.
    pub(super) fn file(&self) -> Option<&PathBuf> {
        self.measured.as_ref().or(self.computed.as_ref())
    }

    /// The table, if one was given.
    pub(super) fn read(&self, case: &Case) -> Result<Option<Readings>, InputError> {
        let Some(file) = self.file() else { return Ok(None) };
        Ok(Some(Readings {
            table: read_measurements(file, &self.layout(case))?,
            setup: self.setup(),
            is_computed: self.computed.is_some(),
        }))
    }
}

/// A table, and what the user says of its test.
pub(super) struct Readings {
    pub(super) table: Measurements,
    setup: Setup,
    pub(super) is_computed: bool,
}

impl Readings {
    pub(super) fn experiment(&self, case: &Case) -> Result<Experiment, InputError> {
        Experiment::new(case, &self.table.observations, &self.setup).map_err(|why| refusal(&self.table, why))
    }

    /// The readings beside a case, which was read from `document`.
    pub(super) fn beside(&self, document: &Document, case: &Case, methods: &[Method]) -> Result<Agreement, InputError> {
        let agreement = validate(case, &variations(document, case)?, &self.experiment(case)?, methods)
            .map_err(|why| refusal(&self.table, why))?;
        Ok(Agreement { is_computed: self.is_computed, ..agreement })
    }

    /// Says how the table was read, and fails if the model did not reach all of it.
    pub(super) fn conclude(&self, agreement: &Agreement) -> Result<(), Error> {
        console::message(&format!("note: {}", sentence::measured::account(&self.table, agreement)));
        console::warn(&sentence::measured::warnings(&self.table, agreement));
        match agreement.unreached() {
            0 => Ok(()),
            count => Err(Error::Unfinished(format!(
                "the path does not reach {count} of the readings\n help: check their unit, and whether they need --tare"
            ))),
        }
    }
}
