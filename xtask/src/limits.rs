//! The time and memory of an input at each stated limit, and at a tenth of it.

use crate::support::Result;
use axishell_input::limits;
use std::f64::consts::TAU;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const STEEL: &str = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, density = '7800 kg/m3' }\n";
const DIAPHRAGM: &str = "diaphragm = { radius = 50, thickness = 0.25, profile = 'sine', depth = 1, waves = 3 }\n";
const PRESSED: &str = "load = { pressure = 1 }\nanalysis = { deflections = [0.5] }\n";
/// No input at one of these limits may take more memory than the manual states.
const MOST_MEGABYTES: f64 = 4000.0;

/// A stated limit, and the command that meets it.
struct Limit {
    name: &'static str,
    size: usize,
    command: &'static str,
    /// The files that the command reads, at some size.
    files: fn(usize) -> Vec<(&'static str, String)>,
}

fn list(count: usize, item: impl Fn(f64) -> String) -> String {
    (1..=count).map(|index| item(index as f64 / count as f64)).collect()
}

fn case(body: String) -> Vec<(&'static str, String)> {
    vec![("case.toml", format!("{STEEL}{body}"))]
}

fn readings(count: usize, columns: usize) -> Vec<(&'static str, String)> {
    let (more, zeros) = (list(columns - 2, |share| format!(",channel {share:.3}")), ",0.125".repeat(columns - 2));
    let rows = list(count, |share| format!("{:.6},{:.6}{zeros}\n", 5.0 * share, 0.5 * share));
    [case(format!("{DIAPHRAGM}{PRESSED}")), vec![("log.csv", format!("pressure [kPa],deflection [mm]{more}\n{rows}"))]]
        .concat()
}

const SOLVE: &str = "solve case.toml --out report";
const MEASURED: &str = "compare case.toml --measured log.csv --out report";

const LIMITS: [Limit; 13] = [
    Limit {
        name: "deflections",
        size: limits::POINTS,
        command: "compare case.toml --out report",
        files: |count| {
            case(format!(
                "{DIAPHRAGM}load = {{ pressure = 1 }}\nanalysis = {{ deflections = [{}] }}",
                list(count, |w| format!("{w},"))
            ))
        },
    },
    Limit {
        name: "segments",
        size: limits::SEGMENTS,
        command: SOLVE,
        files: |count| {
            let lines =
                list(count, |t| format!("{{kind='line',to=[{:.9},{:.9}]}},\n", 50.0 * t, 0.5 * (3.0 * TAU * t).cos()));
            case(format!(
                "{PRESSED}supports = {{ end = 'clamped' }}\nshell = {{ thickness = 0.25, start = [0, 0.5], segment = [{lines}] }}"
            ))
        },
    },
    Limit {
        name: "waves of a segment",
        size: limits::WAVES as usize,
        command: SOLVE,
        files: |count| {
            case(format!(
                "{PRESSED}diaphragm = {{ radius = {}, thickness = 0.1, profile = 'sine', depth = 1, waves = {count} }}",
                10 * count
            ))
        },
    },
    Limit {
        name: "convolutions",
        size: limits::CONVOLUTIONS as usize,
        command: SOLVE,
        files: |count| {
            let bellows =
                format!("inner_radius = 25, outer_radius = 33, thickness = 0.25, pitch = 6, convolutions = {count}");
            case(format!(
                "u_bellows = {{ {bellows} }}\nload = {{ force = 1 }}\nanalysis = {{ deflections = [{}] }}",
                count / 2
            ))
        },
    },
    Limit {
        name: "waves of a meridian",
        size: limits::TOTAL_WAVES as usize,
        command: SOLVE,
        files: |count| {
            let leaves = format!(
                "inner_radius = 18, outer_radius = 38, thickness = 0.1, pitch = 2, convolutions = {}",
                count / 10
            );
            let analysis = format!("load = {{ force = 1 }}\nanalysis = {{ deflections = [{}] }}", count / 50);
            case(format!("welded_bellows = {{ {leaves}, profile = 'sine', depth = 0.4, waves = 5 }}\n{analysis}"))
        },
    },
    Limit {
        name: "frequencies of a state",
        size: limits::FREQUENCIES,
        command: SOLVE,
        files: |count| case(format!("{DIAPHRAGM}analysis = {{ frequencies = {count} }}")),
    },
    Limit {
        name: "frequencies of all states",
        size: limits::MODES,
        command: SOLVE,
        files: |count| {
            let states = list(count / 2, |w| format!("{w},"));
            case(format!(
                "{DIAPHRAGM}load = {{ pressure = 1 }}\nanalysis = {{ frequencies = 2, deflections = [{states}] }}"
            ))
        },
    },
    Limit {
        name: "layers",
        size: limits::LAYERS,
        command: SOLVE,
        files: |count| {
            let layers = list(count, |t| {
                format!("[[layer]]\nthickness = 0.02\nyoungs_modulus = {}\npoisson_ratio = 0.3\n", 2e5 * t)
            });
            vec![("case.toml", format!("diaphragm = {{ radius = 50 }}\n{PRESSED}{layers}"))]
        },
    },
    Limit {
        name: "ring loads",
        size: limits::RINGS,
        command: SOLVE,
        files: |count| {
            let rings = list(count, |t| format!("{{ radius = {}, force = 1 }},", 49.0 * t));
            case(format!("{DIAPHRAGM}load = {{ ring = [{rings}] }}\nanalysis = {{ deflections = [0.5] }}"))
        },
    },
    Limit {
        name: "rows of a table",
        size: limits::TABLE_ROWS - 1,
        command: MEASURED,
        files: |count| readings(count, 2),
    },
    Limit {
        name: "cells of a table",
        size: limits::TABLE_CELLS - 100,
        command: MEASURED,
        files: |count| readings(count / 30 - 1, 30),
    },
    Limit {
        name: "cells of a map",
        size: limits::MAP_CELLS,
        command: "map study.toml --out report",
        files: |count| {
            let axes = [("radius", 20, 200, 500), ("thickness", 1, 2, count / 500)];
            let sweeps = axes.map(|(key, from, to, steps)| {
                format!("[[sweep]]\nparameter = 'diaphragm.{key}'\nfrom = {from}\nto = {to}\nsteps = {steps}\n")
            });
            let plate = case(format!("diaphragm = {{ radius = 50, thickness = 1 }}\n{PRESSED}"));
            [
                plate,
                vec![(
                    "study.toml",
                    format!("case = 'case.toml'\nmethods = 'chien'\nmax_deflection_ratio = 2\n{}", sweeps.concat()),
                )],
            ]
            .concat()
        },
    },
    Limit {
        name: "spans of a beam",
        size: limits::BEAM_ITEMS,
        command: SOLVE,
        files: |count| {
            let (spans, end) =
                (list(count, |t| format!("{{ length = 10, rigidity = {} }},", 1e6 * (1.0 + t))), 10 * count);
            let supports = format!("support = [{{ at = 0, kind = 'clamped' }}, {{ at = {end}, kind = 'pinned' }}]");
            vec![("case.toml", format!("[beam]\nspan = [{spans}]\n{supports}\nload = [{{ at = 15, force = 1 }}]"))]
        },
    },
];

/// Runs a command line in this process, and then writes its peak memory in kB where Linux tells it.
pub(crate) fn measure(words: Vec<OsString>) -> ExitCode {
    let status = axishell::cli::run(std::iter::once("axishell".into()).chain(words));
    let account = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    eprintln!("{}", account.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()).unwrap_or("0"));
    status
}

impl Limit {
    /// Seconds and megabytes.
    fn cost(&self, size: usize, folder: &Path) -> Result<[f64; 2]> {
        (self.files)(size).into_iter().try_for_each(|(name, content)| std::fs::write(folder.join(name), content))?;
        let (mut command, started) = (Command::new(std::env::current_exe()?), Instant::now());
        let output =
            command.arg("measure").args(self.command.split(' ')).current_dir(folder).stdout(Stdio::null()).output()?;

        let messages = String::from_utf8(output.stderr)?;
        if !output.status.success() {
            return Err(format!("{size} {}: {messages}", self.name).into());
        }
        Ok([started.elapsed().as_secs_f64(), messages.lines().last().unwrap_or_default().parse::<f64>()? / 1e3])
    }
}

/// Those whose name holds `filter`. Fails if any takes too much memory.
pub(crate) fn run(filter: &str) -> Result<()> {
    println!("| limit | size | a tenth of it | all of it |\n|---|--:|--:|--:|");
    let mut largest = 0.0_f64;
    for limit in LIMITS.iter().filter(|limit| limit.name.contains(filter)) {
        let folder = tempfile::tempdir()?;
        let costs = [limit.cost(limit.size / 10, folder.path())?, limit.cost(limit.size, folder.path())?];
        let [tenth, whole] = costs.map(|[seconds, megabytes]| format!("{seconds:.2} s, {megabytes:.0} MB"));
        println!("| {} | {} | {tenth} | {whole} |", limit.name, limit.size);
        largest = largest.max(costs[1][1]);
    }
    if largest <= MOST_MEGABYTES {
        Ok(())
    } else {
        Err(format!("an input within the limits takes over {MOST_MEGABYTES} MB").into())
    }
}
