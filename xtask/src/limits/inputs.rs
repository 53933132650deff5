//! An input for each stated limit, at any size. They are text, because reading them is part of what is measured.

use axishell_input::limits;
use std::f64::consts::TAU;

/// A stated limit, and a command whose input reaches it.
pub(super) struct Limit {
    pub(super) name: &'static str,
    /// The largest size that the limit allows.
    pub(super) size: usize,
    /// The arguments of `axishell`, separated by spaces.
    pub(super) command: &'static str,
    /// Writes the files that the command reads, at a given size.
    pub(super) files: fn(usize) -> Vec<InputFile>,
}

pub(super) struct InputFile {
    pub(super) name: &'static str,
    pub(super) content: String,
}

const SOLVE: &str = "solve case.toml --out report";
const COMPARE: &str = "compare case.toml --out report";
const VALIDATE: &str = "compare case.toml --measured log.csv --out report";
const MAP: &str = "map study.toml --out report";

pub(super) const LIMITS: [Limit; 13] = [
    Limit { name: "deflections", size: limits::POINTS, command: COMPARE, files: many_deflections },
    Limit { name: "segments", size: limits::SEGMENTS, command: SOLVE, files: many_segments },
    Limit { name: "waves of a segment", size: limits::WAVES as usize, command: SOLVE, files: many_waves },
    Limit { name: "convolutions", size: limits::CONVOLUTIONS as usize, command: SOLVE, files: many_convolutions },
    Limit { name: "waves of a meridian", size: limits::TOTAL_WAVES as usize, command: SOLVE, files: many_ripples },
    Limit { name: "frequencies of a state", size: limits::FREQUENCIES, command: SOLVE, files: many_frequencies },
    Limit { name: "frequencies of all states", size: limits::MODES, command: SOLVE, files: many_vibrating_states },
    Limit { name: "layers", size: limits::LAYERS, command: SOLVE, files: many_layers },
    Limit { name: "ring loads", size: limits::RINGS, command: SOLVE, files: many_ring_loads },
    Limit { name: "rows of a table", size: limits::TABLE_ROWS - 1, command: VALIDATE, files: many_table_rows },
    Limit { name: "cells of a table", size: limits::TABLE_CELLS - 100, command: VALIDATE, files: many_table_cells },
    Limit { name: "cells of a map", size: limits::MAP_CELLS, command: MAP, files: many_map_cells },
    Limit { name: "spans of a beam", size: limits::BEAM_ITEMS, command: SOLVE, files: many_beam_spans },
];

const STEEL: &str = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, density = '7800 kg/m3' }";
const DIAPHRAGM: &str = "diaphragm = { radius = 50, thickness = 0.25, profile = 'sine', depth = 1, waves = 3 }";
const UNIT_PRESSURE: &str = "load = { pressure = 1 }";
const UNIT_FORCE: &str = "load = { force = 1 }";
const ONE_DEFLECTION: &str = "analysis = { deflections = [0.5] }";

/// Joins `count` entries. Each is written from its position in the list, as a fraction that ends at 1.
fn entries(count: usize, entry: impl Fn(f64) -> String) -> String {
    (1..=count).map(|index| entry(index as f64 / count as f64)).collect()
}

fn file(name: &'static str, lines: &[&str]) -> InputFile {
    InputFile { name, content: lines.join("\n") }
}

fn case_file(lines: &[&str]) -> InputFile {
    file("case.toml", lines)
}

fn many_deflections(count: usize) -> Vec<InputFile> {
    let analysis = format!("analysis = {{ deflections = [{}] }}", entries(count, |fraction| format!("{fraction},")));
    vec![case_file(&[STEEL, DIAPHRAGM, UNIT_PRESSURE, &analysis])]
}

/// A diaphragm of three waves, drawn as a polygon.
fn many_segments(count: usize) -> Vec<InputFile> {
    let segments = entries(count, |fraction| {
        format!("{{kind='line',to=[{:.9},{:.9}]}},\n", 50.0 * fraction, 0.5 * (3.0 * TAU * fraction).cos())
    });
    let shell = format!("shell = {{ thickness = 0.25, start = [0, 0.5], segment = [{segments}] }}");
    vec![case_file(&[STEEL, UNIT_PRESSURE, ONE_DEFLECTION, "supports = { end = 'clamped' }", &shell])]
}

fn many_waves(count: usize) -> Vec<InputFile> {
    let radius = 10 * count;
    let diaphragm =
        format!("diaphragm = {{ radius = {radius}, thickness = 0.1, profile = 'sine', depth = 1, waves = {count} }}");
    vec![case_file(&[STEEL, UNIT_PRESSURE, ONE_DEFLECTION, &diaphragm])]
}

fn many_convolutions(count: usize) -> Vec<InputFile> {
    let dimensions = "inner_radius = 25, outer_radius = 33, thickness = 0.25, pitch = 6";
    let bellows = format!("u_bellows = {{ {dimensions}, convolutions = {count} }}");
    let analysis = format!("analysis = {{ deflections = [{}] }}", count / 2);
    vec![case_file(&[STEEL, &bellows, UNIT_FORCE, &analysis])]
}

/// A welded bellows with five waves on each of a convolution's two leaves.
fn many_ripples(count: usize) -> Vec<InputFile> {
    let dimensions = "inner_radius = 18, outer_radius = 38, thickness = 0.1, pitch = 2";
    let ripple = "profile = 'sine', depth = 0.4, waves = 5";
    let bellows = format!("welded_bellows = {{ {dimensions}, convolutions = {}, {ripple} }}", count / 10);
    let analysis = format!("analysis = {{ deflections = [{}] }}", count / 50);
    vec![case_file(&[STEEL, &bellows, UNIT_FORCE, &analysis])]
}

fn many_frequencies(count: usize) -> Vec<InputFile> {
    vec![case_file(&[STEEL, DIAPHRAGM, &format!("analysis = {{ frequencies = {count} }}")])]
}

/// Two frequencies at each of so many states that there are `count` in all.
fn many_vibrating_states(count: usize) -> Vec<InputFile> {
    let deflections = entries(count / 2, |fraction| format!("{fraction},"));
    let analysis = format!("analysis = {{ frequencies = 2, deflections = [{deflections}] }}");
    vec![case_file(&[STEEL, DIAPHRAGM, UNIT_PRESSURE, &analysis])]
}

fn many_layers(count: usize) -> Vec<InputFile> {
    let layers = entries(count, |fraction| {
        format!("[[layer]]\nthickness = 0.02\nyoungs_modulus = {}\npoisson_ratio = 0.3\n", 2e5 * fraction)
    });
    vec![case_file(&["diaphragm = { radius = 50 }", UNIT_PRESSURE, ONE_DEFLECTION, &layers])]
}

fn many_ring_loads(count: usize) -> Vec<InputFile> {
    let rings = entries(count, |fraction| format!("{{ radius = {}, force = 1 }},", 49.0 * fraction));
    vec![case_file(&[STEEL, DIAPHRAGM, &format!("load = {{ ring = [{rings}] }}"), ONE_DEFLECTION])]
}

fn many_table_rows(count: usize) -> Vec<InputFile> {
    case_with_readings(count, 2)
}

fn many_table_cells(count: usize) -> Vec<InputFile> {
    const COLUMNS: usize = 30;
    case_with_readings(count / COLUMNS - 1, COLUMNS)
}

/// A case, and a log of pressure against deflection. The log's further columns are channels that nothing reads.
fn case_with_readings(row_count: usize, column_count: usize) -> Vec<InputFile> {
    let channel_headings = entries(column_count - 2, |fraction| format!(",channel {fraction:.3}"));
    let channel_cells = ",0.125".repeat(column_count - 2);

    let heading = format!("pressure [kPa],deflection [mm]{channel_headings}");
    let rows = entries(row_count, |fraction| format!("{:.6},{:.6}{channel_cells}\n", 5.0 * fraction, 0.5 * fraction));
    vec![case_file(&[STEEL, DIAPHRAGM, UNIT_PRESSURE, ONE_DEFLECTION]), file("log.csv", &[&heading, &rows])]
}

fn many_map_cells(count: usize) -> Vec<InputFile> {
    const RADIUS_STEPS: usize = 500;
    let sweep = |key: &str, from: u32, to: u32, steps: usize| {
        format!("[[sweep]]\nparameter = 'diaphragm.{key}'\nfrom = {from}\nto = {to}\nsteps = {steps}")
    };
    let study = [
        "case = 'case.toml'\nmethods = 'chien'\nmax_deflection_ratio = 2",
        &sweep("radius", 20, 200, RADIUS_STEPS),
        &sweep("thickness", 1, 2, count / RADIUS_STEPS),
    ];
    let plate = "diaphragm = { radius = 50, thickness = 1 }";
    vec![case_file(&[STEEL, plate, UNIT_PRESSURE, ONE_DEFLECTION]), file("study.toml", &study)]
}

fn many_beam_spans(count: usize) -> Vec<InputFile> {
    let spans = entries(count, |fraction| format!("{{ length = 10, rigidity = {} }},", 1e6 * (1.0 + fraction)));
    let supports = format!("support = [{{ at = 0, kind = 'clamped' }}, {{ at = {}, kind = 'pinned' }}]", 10 * count);
    vec![case_file(&["[beam]", &format!("span = [{spans}]"), &supports, "load = [{ at = 15, force = 1 }]"])]
}
