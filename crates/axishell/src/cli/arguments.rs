//! The commands and their options.

use super::output::OutputOptions;
use super::readings::ReadingOptions;
use crate::text::parse_number;
use crate::{Schema, Template};
use clap::builder::{PossibleValue, PossibleValuesParser};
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
    /// Write a commented, working case, study, claim or suite to start from
    #[command(
        after_help = "Examples:\n  axishell new diaphragm\n  axishell new plate my-study.toml --study\n  axishell new suite my-paper"
    )]
    New(NewArguments),
    /// Solve a case by finite elements
    #[command(
        after_help = "Examples:\n  axishell solve part.toml --show-in in,lbf,psi\n  axishell solve part.toml --json"
    )]
    Solve {
        /// A shell, beam or strip, in TOML or JSON
        case: PathBuf,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Compare a case's finite-element solution with every formula that covers it, and with measurements
    #[command(after_help = "Examples:
  axishell compare part.toml --measured readings.xlsx --out out
  axishell compare part.toml --measured digitised.csv --columns deflection,pressure --units mm,kgf/cm2")]
    Compare {
        /// A shell, beam or strip, in TOML or JSON
        case: PathBuf,
        #[command(flatten)]
        comparison: ComparisonOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Find keys of a case from measurements, or constants of a formula from the shell
    #[command(after_help = "Examples:
  axishell fit film.toml --measured bulge.csv --vary material.youngs_modulus,preload.initial_stress
  axishell fit study.toml --formula mine.toml --vary c1,c2")]
    Fit(FitArguments),
    /// Map where formulas stay within given errors, over one or two parameters, or tabulate design values
    #[command(after_help = "Example:\n  axishell new study study.toml\n  axishell map study.toml --out out")]
    Map {
        /// The study file
        study: PathBuf,
        /// A formula file to map; may be repeated
        #[arg(long, value_name = "FILE")]
        formula: Vec<PathBuf>,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Try to refute the claim that a formula is within an error for every part in some ranges
    #[command(after_help = "Example:\n  axishell new claim\n  axishell claim claim.toml --out out")]
    Claim {
        /// The claim's file: a study with [claim] and [[range]] tables
        study: PathBuf,
        /// A formula file of which the claim is made; may be repeated
        #[arg(long, value_name = "FILE")]
        formula: Vec<PathBuf>,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Write a case as a solid model for another code
    #[command(after_help = "Example:\n  axishell export part.toml --calculix part.inp\n  ccx part")]
    Export(ExportArguments),
    /// Run the verification suite, or one of your own, and write its report
    #[command(
        after_help = "Examples:\n  axishell verify\n  axishell verify chen-1 --out scratch\n  axishell verify --suite my-paper"
    )]
    Verify(VerifyArguments),
    /// Print the JSON Schema of a kind of file, for an editor's completion, or of a kind of result
    #[command(after_help = "Example:\n  axishell schema case > case.schema.json")]
    Schema {
        #[arg(default_value = "case")]
        format: SchemaName,
    },
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(super) enum SchemaName {
    Case,
    Study,
    Claim,
    Formula,
    Beam,
    Strip,
    SolveResult,
    CompareResult,
    FitResult,
    CalibrationResult,
    MapResult,
    ClaimResult,
    BeamResult,
    StripResult,
}

impl From<SchemaName> for Schema {
    fn from(name: SchemaName) -> Self {
        match name {
            SchemaName::Case => Self::Case,
            SchemaName::Study => Self::Study,
            SchemaName::Claim => Self::Claim,
            SchemaName::ClaimResult => Self::ClaimResult,
            SchemaName::Formula => Self::Formula,
            SchemaName::Beam => Self::Beam,
            SchemaName::Strip => Self::Strip,
            SchemaName::SolveResult => Self::SolveResult,
            SchemaName::CompareResult => Self::CompareResult,
            SchemaName::FitResult => Self::FitResult,
            SchemaName::CalibrationResult => Self::CalibrationResult,
            SchemaName::MapResult => Self::MapResult,
            SchemaName::BeamResult => Self::BeamResult,
            SchemaName::StripResult => Self::StripResult,
        }
    }
}

#[derive(Debug, Args)]
pub(super) struct ComparisonOptions {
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
pub(super) struct FitArguments {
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
    pub(super) output: OutputOptions,
}

fn fraction(text: &str) -> Result<f64, String> {
    parse_number(text).map_err(|error| error.problem().into())
}

#[derive(Debug, Args)]
pub(super) struct ExportArguments {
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
pub(super) struct VerifyArguments {
    /// Run only the rows with this in their name
    #[arg(value_name = "NAME")]
    pub(super) name: Option<String>,
    /// Another way to give NAME
    #[arg(long, value_name = "NAME", conflicts_with = "name")]
    pub(super) filter: Option<String>,
    /// Print every row, and not only those that fail
    #[arg(long)]
    pub(super) all: bool,
    /// Run CalculiX (`ccx`, or the program that AXISHELL_CCX names) in place of using its stored results
    #[arg(long)]
    pub(super) calculix: bool,
    /// Run this folder of your own cases, studies, claims, formulas and experiments
    #[arg(long, value_name = "DIR", group = "folder")]
    pub(super) suite: Option<PathBuf>,
    /// Run axishell's own suite on this copy of reference-data/, in place of the built-in one
    #[arg(long, value_name = "DIR", group = "folder")]
    pub(super) reference_data: Option<PathBuf>,
    /// Record this run's assessments and its counts of checks in that folder, and with --calculix its results
    #[arg(long, requires = "folder", conflicts_with_all = ["name", "filter"])]
    pub(super) pin: bool,
    #[command(flatten)]
    pub(super) output: OutputOptions,
}

/// The kind that makes `new` write a folder.
pub(super) const SUITE_KIND: &str = "suite";

fn template_names() -> PossibleValuesParser {
    let files = Template::all().map(|template| PossibleValue::new(template.name()).help(template.description()));
    let suite = PossibleValue::new(SUITE_KIND).help("A folder with a small verification suite of your own");
    PossibleValuesParser::new(files.chain([suite]))
}

#[derive(Debug, Args)]
pub(super) struct NewArguments {
    /// The kind of part, or of other file
    #[arg(value_parser = template_names())]
    pub(super) kind: String,
    /// The file to write, as JSON if it ends in .json, or - for standard output; for a suite, its folder [default: KIND.toml]
    pub(super) file: Option<PathBuf>,
    /// Write a validity study of that kind of part
    #[arg(long)]
    pub(super) study: bool,
    /// Overwrite the file if it exists
    #[arg(long)]
    pub(super) force: bool,
}
