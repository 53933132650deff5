//! Measured tables: a load against a deflection, natural frequencies, or buckling loads.

use super::extract::{Column, Extract};
use super::request::{Layout, Options, Request, Want};
use super::role::Role;
use super::search::search;
use crate::text::read_bytes;
use crate::{InputError, limits};
use axishell_model::LoadKind;
use axishell_model::measured::{Collapse, Measurements, Observations, Reading, Tone};
use std::path::Path;

const LOADS: &[Role] = &[Role::Pressure, Role::Force, Role::Load];
const OPTIONS: Options = Options {
    sheet: "--sheet",
    lines: "--lines",
    units: "--units",
    no_header: "start the table with a row such as `pressure [kPa],deflection [mm]`, name its columns with \
                --columns deflection,pressure --units mm,kPa, or choose two with --deflection-column and --load-column",
};

/// Reads a table from a file.
pub fn read_measurements(path: &Path, layout: &Layout) -> Result<Measurements, InputError> {
    parse_measurements(&path.to_string_lossy(), &read_bytes(path, limits::TABLE_BYTES)?, layout)
}

/// Reads a table from the content of a file.
pub fn parse_measurements(file: &str, bytes: &[u8], layout: &Layout) -> Result<Measurements, InputError> {
    let load = Want::required(LOADS, layout.load_column.as_deref(), "--load-column");
    let response = |roles: &'static [Role], pick: bool, option: &'static str| {
        Want::required(roles, layout.response_column.as_deref().filter(|_| pick), option)
    };
    let harmonic = Want::optional(&[Role::Harmonic]);
    let curve = vec![load, response(&[Role::Deflection], true, "--deflection-column")];
    let tones = vec![
        response(&[Role::Frequency], true, "--frequency-column"),
        harmonic,
        Want::optional(&[Role::Order]),
        Want { is_required: false, ..load },
    ];
    let collapses = vec![Want { is_critical: true, ..load }, harmonic];

    type Reader = fn(&str, &Extract) -> Result<Observations, InputError>;
    let kinds: Vec<(Vec<Want<'_>>, Reader)> = match (layout.has_frequencies, &layout.response_column) {
        (true, _) => vec![(tones, read_tones)],
        (_, Some(_)) => vec![(curve, read_curve)],
        // A load that the user picks could be any; only a heading can say that it is a critical one.
        _ if layout.load_column.is_some() => vec![(curve, read_curve), (tones, read_tones)],
        _ => vec![(curve, read_curve), (tones, read_tones), (collapses, read_collapses)],
    };
    let requests: Vec<Request<'_>> =
        kinds.iter().map(|(wants, _)| Request { file, wants: wants.clone(), layout, options: OPTIONS }).collect();

    let (kind, mut extract) = search(bytes, &requests)?;
    if requests[kind].required().count() == 2 {
        extract.leave_out_saturated(&requests[kind]);
    }
    Ok(Measurements {
        observations: kinds[kind].1(file, &extract)?,
        extraction: extract.account,
        warnings: extract.warnings,
        source: extract.source,
    })
}

fn kind_of(load: &Column) -> LoadKind {
    if load.role == Role::Force { LoadKind::Force } else { LoadKind::Pressure }
}

fn missing(file: &str) -> InputError {
    InputError::new(file, "a column is missing", OPTIONS.no_header)
}

fn read_curve(file: &str, extract: &Extract) -> Result<Observations, InputError> {
    let [Some(load), Some(deflection)] = &extract.columns[..] else { return Err(missing(file)) };
    let reading = |(index, &line): (usize, &usize)| Reading {
        line,
        load: load.value(index),
        deflection: deflection.value(index),
        load_uncertainty: load.uncertainty(index),
        deflection_uncertainty: deflection.uncertainty(index),
    };
    Ok(Observations::Curve(kind_of(load), extract.lines.iter().enumerate().map(reading).collect()))
}

/// The whole number in an optional column, from 0 to `most`.
fn count(
    file: &str,
    column: Option<&Column>,
    index: usize,
    line: usize,
    most: usize,
) -> Result<Option<usize>, InputError> {
    let Some((role, value)) = column.and_then(|column| Some((column.role, column.values[index]?))) else {
        return Ok(None);
    };
    if value.fract() == 0.0 && (0.0..=most as f64).contains(&value) {
        return Ok(Some(value as usize));
    }
    let problem = format!("line {line}: the {} is {value}", role.name());
    Err(InputError::new(file, problem, format!("give a whole number from 0 to {most}")))
}

fn require_few(file: &str, extract: &Extract, what: &str) -> Result<(), InputError> {
    if extract.lines.len() <= limits::MODE_READINGS {
        return Ok(());
    }
    let problem = format!("it is read as a list of {what}, and has more than the limit of {}", limits::MODE_READINGS);
    Err(InputError::new(
        file,
        problem,
        "list one in each row; for a curve, choose --deflection-column and --load-column",
    ))
}

fn read_tones(file: &str, extract: &Extract) -> Result<Observations, InputError> {
    require_few(file, extract, "natural frequencies")?;
    let [Some(frequency), harmonic, order, load] = &extract.columns[..] else { return Err(missing(file)) };
    let tone = |(index, &line): (usize, &usize)| {
        if frequency.value(index) <= 0.0 {
            return Err(InputError::new(file, format!("line {line}: the frequency is not positive"), "correct it"));
        }
        Ok(Tone {
            hertz: frequency.value(index),
            uncertainty: frequency.uncertainty(index),
            harmonic: count(file, harmonic.as_ref(), index, line, limits::HARMONIC)?,
            order: count(file, order.as_ref(), index, line, limits::FREQUENCIES)?,
            load: load.as_ref().and_then(|load| Some((kind_of(load), load.values[index]?))),
        })
    };
    extract.lines.iter().enumerate().map(tone).collect::<Result<_, _>>().map(Observations::Frequencies)
}

fn read_collapses(file: &str, extract: &Extract) -> Result<Observations, InputError> {
    require_few(file, extract, "buckling loads")?;
    let [Some(load), harmonic] = &extract.columns[..] else { return Err(missing(file)) };
    let collapse = |(index, &line): (usize, &usize)| {
        let harmonic = count(file, harmonic.as_ref(), index, line, limits::HARMONIC)?;
        Ok(Collapse { load: load.value(index), uncertainty: load.uncertainty(index), harmonic })
    };
    let readings = extract.lines.iter().enumerate().map(collapse).collect::<Result<_, InputError>>()?;
    Ok(Observations::Buckling(kind_of(load), readings))
}
