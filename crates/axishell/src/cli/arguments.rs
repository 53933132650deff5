//! The commands and their options.

use super::readings::ReadingOptions;
use axishell_input::units::{Dimension, parse_quantity};
use axishell_input::{Format, InputError};
use axishell_report::{DisplayUnits, FigureSize, Provenance, Style};
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

/// Finds where the formulas for diaphragms, membranes and bellows stop being right, by nonlinear shell finite elements.
#[derive(Debug, Parser)]
#[command(
    name = "axishell",
    version,
    after_help = "Examples:
  axishell new diaphragm part.toml      write a commented case to edit
  axishell solve part.toml              loads, stresses and design values
  axishell compare part.toml --out out  which formulas hold, as a page with figures

Exit status: 0 done, 1 a check failed or the solver could not finish, 2 bad input."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Write a commented, working case or study to start from
    #[command(after_help = "Examples:\n  axishell new diaphragm\n  axishell new plate my-study.toml --study")]
    New(New),
    /// Solve a case by finite elements
    #[command(
        after_help = "Examples:\n  axishell solve part.toml --show-in in,lbf,psi\n  axishell solve part.toml --json"
    )]
    Solve {
        /// A shell, beam or strip, in TOML or JSON
        case: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Compare a case's finite-element solution with every formula that covers it, and with measurements
    #[command(after_help = "Examples:
  axishell compare part.toml --measured readings.xlsx --out out
  axishell compare part.toml --measured digitised.csv --columns deflection,pressure --units mm,kgf/cm2")]
    Compare {
        /// A shell, beam or strip, in TOML or JSON
        case: PathBuf,
        #[command(flatten)]
        comparing: Comparing,
        #[command(flatten)]
        output: Output,
    },
    /// Find keys of a case from measurements, or constants of a formula from the shell
    #[command(after_help = "Examples:
  axishell fit film.toml --measured bulge.csv --vary material.youngs_modulus,preload.initial_stress
  axishell fit study.toml --formula mine.toml --vary c1,c2")]
    Fit(Fitting),
    /// Map where formulas stay within given errors, over one or two parameters, or tabulate design values
    #[command(after_help = "Example:\n  axishell new study study.toml\n  axishell map study.toml --out out")]
    Map {
        /// The study file
        study: PathBuf,
        /// A formula file to map; may be repeated
        #[arg(long, value_name = "FILE")]
        formula: Vec<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
    /// Write a case as a solid model for another code
    #[command(after_help = "Example:\n  axishell export part.toml --calculix part.inp\n  ccx part")]
    Export(Export),
    /// Run the verification suite and write its report
    #[command(after_help = "Examples:\n  axishell verify\n  axishell verify chen-1 --out scratch")]
    Verify(Verify),
    /// Print the JSON Schema of a kind of file, for an editor's completion
    #[command(after_help = "Example:\n  axishell schema case > case.schema.json")]
    Schema {
        #[arg(default_value = "case")]
        format: FileKind,
    },
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(super) enum FileKind {
    Case,
    Study,
    Formula,
    Beam,
    Strip,
}

impl FileKind {
    pub(super) fn into_format(self) -> Format {
        match self {
            Self::Case => Format::Case,
            Self::Study => Format::Study,
            Self::Formula => Format::Formula,
            Self::Beam => Format::Beam,
            Self::Strip => Format::Strip,
        }
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Output {
    /// Print JSON alone, in mm, N, MPa and degrees
    #[arg(long)]
    pub(super) json: bool,
    /// Write a report into this folder
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
    /// Units for all that is shown: a deflection, a force and a pressure; then a dimension or a stress if they differ
    #[arg(long, value_name = "UNITS", value_delimiter = ',')]
    show_in: Vec<String>,
    /// The width of figures, as in 85mm or 3.3in [default: 134mm]
    #[arg(long, value_name = "LENGTH", value_parser = length)]
    figure_width: Option<f64>,
    /// The size of their text, in points [default: 9.5]
    #[arg(long, value_name = "POINTS", value_parser = points)]
    font_size: Option<f64>,
    /// Draw only the curves whose legend holds one of these words, in the charts that have any
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    pub(super) curves: Vec<String>,
    /// Overwrite files that axishell did not write, or that were edited since
    #[arg(long)]
    pub(super) force: bool,
}

fn length(text: &str) -> Result<f64, String> {
    parse_quantity(text, Dimension::LENGTH)
}

fn points(text: &str) -> Result<f64, String> {
    parse_quantity(text.trim_end_matches("pt"), Dimension::NUMBER)
}

impl Output {
    pub(super) fn style(&self) -> Result<Style, InputError> {
        let units = DisplayUnits::parse(&self.show_in)
            .map_err(|why| InputError::new("--show-in", why, "list units as in --show-in in,lbf,psi"))?;
        let size = FigureSize::new(self.figure_width, self.font_size).map_err(|why| {
            InputError::new(
                "--figure-width and --font-size",
                why,
                "for one column, try --figure-width 85mm --font-size 8",
            )
        })?;
        Ok(Style { units, size })
    }

    /// What a report records: the command, and those of its options that were given.
    pub(super) fn provenance(&self, command: &str, options: &[(&str, Option<String>)]) -> Provenance {
        let list = |items: &[String]| Some(items.join(",")).filter(|_| !items.is_empty());
        let shown = [
            ("show-in", list(&self.show_in)),
            ("figure-width", self.figure_width.map(|width| width.to_string())),
            ("font-size", self.font_size.map(|size| size.to_string())),
            ("curves", list(&self.curves)),
        ];
        let given =
            options.iter().chain(&shown).filter_map(|(name, value)| Some(format!(" --{name} {}", value.as_ref()?)));
        let settings = given.fold(command.to_string(), |line, option| line + option.trim_end());
        Provenance { version: env!("CARGO_PKG_VERSION"), commit: env!("AXISHELL_COMMIT"), settings }
    }
}

#[derive(Debug, Args)]
pub(super) struct Comparing {
    /// A formula file to judge; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(super) formula: Vec<PathBuf>,
    /// The errors at which to give each formula's range
    #[arg(long, value_name = "ERRORS", value_delimiter = ',', default_value = "1%,5%,10%", value_parser = fraction)]
    pub(super) thresholds: Vec<f64>,
    #[command(flatten)]
    pub(super) readings: ReadingOptions,
}

#[derive(Debug, Args)]
pub(super) struct Fitting {
    /// The shell case, with a first guess for each key; or a study, to fit a formula over
    pub(super) case: PathBuf,
    /// The keys to find, such as material.youngs_modulus; or the formula's constants
    #[arg(long, value_name = "KEYS", value_delimiter = ',', required = true)]
    pub(super) vary: Vec<String>,
    /// The formula file whose worst error over the study is to be made least
    #[arg(long, value_name = "FILE")]
    pub(super) formula: Option<PathBuf>,
    /// The new formula file [default: ID-fitted.toml]
    #[arg(long, value_name = "FILE")]
    pub(super) write: Option<PathBuf>,
    #[command(flatten)]
    pub(super) readings: ReadingOptions,
    #[command(flatten)]
    pub(super) output: Output,
}

fn fraction(text: &str) -> Result<f64, String> {
    parse_quantity(text, Dimension::NUMBER)
}

#[derive(Debug, Args)]
pub(super) struct Export {
    /// The shell case
    pub(super) case: PathBuf,
    /// The CalculiX deck to write, usually NAME.inp
    #[arg(long, value_name = "FILE")]
    pub(super) calculix: PathBuf,
    /// Elements to a quarter wave, or to an eighth of the meridian
    #[arg(long, default_value_t = 6, value_parser = clap::value_parser!(u8).range(1..=200))]
    pub(super) divisions: u8,
    /// Elements through the thickness of each layer
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=16))]
    pub(super) layers: u8,
    /// Overwrite the file if it exists
    #[arg(long)]
    pub(super) force: bool,
}

#[derive(Debug, Args)]
pub(super) struct Verify {
    /// Run only the checks with this in their name
    #[arg(value_name = "NAME")]
    pub(super) name: Option<String>,
    /// The same as NAME
    #[arg(long, value_name = "NAME", conflicts_with = "name")]
    pub(super) filter: Option<String>,
    /// Print every row, and not only those that fail
    #[arg(long)]
    pub(super) all: bool,
    /// Run CalculiX (`ccx`, or the program that AXISHELL_CCX names) in place of using its stored results
    #[arg(long)]
    pub(super) calculix: bool,
    /// Read the cases and reference values from this folder in place of the built-in copy
    #[arg(long, value_name = "DIR")]
    pub(super) reference_data: Option<PathBuf>,
    /// Record this run's assessments, and with --calculix its results, in the reference data
    #[arg(long, requires = "reference_data", conflicts_with_all = ["name", "filter"])]
    pub(super) pin: bool,
    #[command(flatten)]
    pub(super) output: Output,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Template {
    /// A corrugated diaphragm
    Diaphragm,
    /// A flat plate or foil
    Plate,
    /// A spherical cap that snaps
    Cap,
    /// A conical disc spring
    DiscSpring,
    /// One leaf of a welded bellows
    BellowsLeaf,
    /// A welded bellows
    WeldedBellows,
    /// A formed bellows
    UBellows,
    /// An aneroid capsule of two diaphragms
    Capsule,
    /// A thermostat disc of two bonded layers
    Bimetal,
    /// Any meridian, segment by segment
    Shell,
    /// A stepped beam
    Beam,
    /// A strip in tension and torsion
    Strip,
    /// A validity study of a corrugated diaphragm
    Study,
    /// A formula of your own
    Formula,
}

#[derive(Debug, Args)]
pub(super) struct New {
    /// The kind of part
    pub(super) kind: Template,
    /// The file to write, as JSON if it ends in .json, or - for standard output [default: KIND.toml]
    pub(super) file: Option<PathBuf>,
    /// Write a validity study of that kind of part
    #[arg(long)]
    pub(super) study: bool,
    /// Overwrite the file if it exists
    #[arg(long)]
    pub(super) force: bool,
}
