//! `verify`.

use super::arguments::Verify;
use super::error::Error;
use super::files::{ReportFolder, write_file};
use super::presenter::report_files;
use super::{console, progress};
use axishell_report::printable;
use axishell_suite::{self as suite, Options, ReferenceData, junit, summary};
use std::path::Path;

pub(super) fn run(request: &Verify) -> Result<(), Error> {
    let (output, units) = (&request.output, request.output.style()?.units);
    let load = || request.reference_data.as_deref().map_or(Ok(ReferenceData::embedded()), ReferenceData::read);
    let options = Options {
        filter: request.name.clone().or(request.filter.clone()),
        calculix: request.calculix,
        is_pinning: request.pin,
        units,
    };
    let data = load()?;
    let folder = ReportFolder::prepare(output.out.as_deref().unwrap_or(Path::new("reports")), output.force)?;
    let mut suite = progress::during("verifying", || suite::run(&data, &options))?;
    if let Some(root) = request.reference_data.as_ref().filter(|_| request.pin) {
        suite.records.iter().try_for_each(|(name, content)| write_file(&root.join(name), content, true))?;
        suite = suite::run(&load()?, &options)?;
    }

    let failed = suite.failed();
    if output.json {
        console::json(&suite)?;
    } else {
        let shown = suite.rows.iter().filter(|row| !row.passed || request.all || options.filter.is_some());
        let lines = shown.map(|row| format!("{:<8} {}: {}\n", row.verdict(), printable(&row.name()), row.details()));
        let closing = format!("{}\n{} passed, {failed} failed\n", suite.overall.join("\n"), suite.rows.len() - failed);
        console::text(&(lines.collect::<String>() + &closing))?;
    }
    let command = if request.calculix { "verify --calculix" } else { "verify" };
    let provenance = output.provenance(command, &[("filter", options.filter)]);
    let mut files = report_files(std::mem::take(&mut suite.pages), &suite, &provenance, output)?;
    files.extend([
        ("junit.xml".into(), junit(&suite).into_bytes()),
        ("summary.md".into(), summary(&suite, provenance.version).into_bytes()),
    ]);
    folder.write(&files)?;
    let names: String = suite.rows.iter().filter(|row| !row.passed).map(|row| format!("\n  {}", row.name())).collect();
    if failed == 0 { Ok(()) } else { Err(Error::Unfinished(format!("{failed} failed:{names}"))) }
}
