//! axishell and CalculiX timed side by side, against the speed targets.

use crate::support::{Result, root, succeed};
use axishell_calculix::{self as calculix, Meshing};
use axishell_fem::solve;
use axishell_input::Document;
use axishell_model::Case;
use axishell_verify::load_levels;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

/// The solid may differ by this much from its own converged answer.
const SOLID_ACCURACY: f64 = 1e-3;

/// The shortest time of some runs, in seconds. Other work on the machine can only add to a time.
fn best_time<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    (0..runs).try_fold(f64::MAX, |best, _| {
        let started = Instant::now();
        black_box(work()?);
        Ok(best.min(started.elapsed().as_secs_f64()))
    })
}

fn quietly(binary: &Path) -> Command {
    let mut command = Command::new(binary);
    // Cargo's library path would send the loader through a dozen folders at every start.
    command.stdout(Stdio::null()).stderr(Stdio::null()).env_remove("LD_LIBRARY_PATH");
    command
}

fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "MISSED" }
}

fn deck_to_last_load(case: &Case, divisions: f64, layers: usize) -> Result<String> {
    let load = *load_levels(&solve(case)).last().ok_or("the case has no load level")?;
    Ok(calculix::deck(case, &[load], Meshing { divisions, layers })?)
}

/// The time of `ccx` in ten increments on the cheapest mesh that is accurate enough, and that mesh.
fn cheapest_solid(case: &Case) -> Result<(f64, String)> {
    let deck = |divisions: f64, layers: usize| deck_to_last_load(case, divisions, layers);
    let converged = calculix::run(&deck(24.0, 2)?)?.deflection;
    let mut candidates = Vec::new();
    for layers in [1, 2] {
        for divisions in [0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 12.0] {
            let deck = deck(divisions, layers)?;
            if calculix::run(&deck).is_ok_and(|run| (run.deflection / converged - 1.0).abs() <= SOLID_ACCURACY) {
                let elements = deck.lines().filter(|line| line.matches(',').count() == 8).count();
                candidates
                    .push((best_time(5, || Ok(calculix::run(&deck)?))?, format!("{} × {layers}", elements / layers)));
                break;
            }
        }
    }
    Ok(candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no mesh tried is accurate enough")?)
}

/// Returns the time of `ccx` on chen-1, by which the larger jobs are measured.
fn single_cases(binary: &Path) -> Result<f64> {
    println!(
        "| case | ccx mesh | ccx | process | ratio (200) | in process | ratio (500) |\n|---|---|--:|--:|--:|--:|--:|"
    );
    let (mut solid_times, mut fine_solid) = (Vec::new(), None);
    for name in ["chen-1", "chen-3", "han-force", "u-bellows"] {
        let path = root().join(format!("reference-data/cases/{name}.toml"));
        let case = axishell_input::read_case(&Document::read(&path)?)?;
        let (solid, mesh) = cheapest_solid(&case)?;
        let process = best_time(201, || succeed(quietly(binary).arg("solve").arg(&path)))?;
        let inside = best_time(1001, || Ok(solve(&case)))?;
        let against = |time: f64, target: f64| {
            format!("{:.2} ms | {:.0}, {}", 1e3 * time, solid / time, verdict(solid / time >= target))
        };
        println!(
            "| {name} | {mesh} | {:.0} ms | {} | {} |",
            1e3 * solid,
            against(process, 200.0),
            against(inside, 500.0)
        );
        solid_times.push(solid);
        fine_solid.get_or_insert((case, process, inside));
    }
    if let Some((case, process, inside)) = fine_solid {
        let deck = deck_to_last_load(&case, 12.0, 2)?;
        let solid = best_time(3, || Ok(calculix::run(&deck)?))?;
        println!(
            "\nchen-1 on 144 × 2 elements: ccx takes {:.0} ms, for ratios of {:.0} and {:.0}",
            1e3 * solid,
            solid / process,
            solid / inside
        );
    }
    Ok(solid_times[0])
}

fn large_map(solid: f64) -> Result<()> {
    let study = root().join("crates/axishell/benches/map.toml");
    let on_cores = |cores: usize| -> Result<(f64, String)> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build()?;
        let map = || Ok(pool.install(|| axishell::map(&study))?);
        Ok((best_time(5, map)?, serde_json::to_string(&map()?)?))
    };
    let ((one, first), (two, second)) = (on_cores(1)?, on_cores(2)?);
    println!(
        "\n40 × 40 map on two cores: {two:.2} s = {:.1} ccx runs of chen-1 (5, {})",
        two / solid,
        verdict(two <= 5.0 * solid)
    );
    println!(
        "on one core: {one:.2} s, a ratio of {:.2} (1.8, {}); identical results: {}",
        one / two,
        verdict(one >= 1.8 * two),
        first == second
    );
    Ok(())
}

/// Prints the seconds that a long bellows takes, and the process's peak memory in MB where Linux tells it.
pub(crate) fn bellows(convolutions: u32) -> Result<()> {
    let case = axishell_input::read_case(&Document::parse(
        "bellows",
        &format!(
            "material = {{ youngs_modulus = 193000, poisson_ratio = 0.3 }}
             u_bellows = {{ inner_radius = 25, outer_radius = 33, thickness = 0.25, pitch = 6, convolutions = {convolutions} }}
             load = {{ force = 1 }}
             analysis = {{ deflections = [{convolutions}] }}"
        ),
    )?)?;
    let seconds = best_time(5, || solve(&case).failure.map_or(Ok(()), |failure| Err(failure.into())))?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse().ok());
    println!("{seconds} {}", kibibytes.unwrap_or(f64::NAN) * 1024e-6);
    Ok(())
}

fn long_bellows() -> Result<()> {
    println!("\n| convolutions | time | growth (12) | memory (200) | growth (12) |\n|--:|--:|--:|--:|--:|");
    let mut before: Option<Vec<f64>> = None;
    for convolutions in ["20", "200", "2000"] {
        let output = Command::new(std::env::current_exe()?).args(["bellows", convolutions]).output()?;
        let now: Vec<f64> =
            String::from_utf8(output.stdout)?.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        let [seconds, memory] = now[..] else { return Err("the bellows did not solve".into()) };
        let growth = |i: usize| {
            before.as_ref().map_or(String::new(), |before| {
                format!("{:.1}, {}", now[i] / before[i], verdict(now[i] <= 12.0 * before[i]))
            })
        };
        println!(
            "| {convolutions} | {:.1} ms | {} | {memory:.0} MB, {} | {} |",
            1e3 * seconds,
            growth(0),
            verdict(memory < 200.0),
            growth(1)
        );
        before = Some(now);
    }
    Ok(())
}

/// The real surface under its last load, against the cheapest half wave of bricks that comes within 0.5%.
fn cross_waves() -> Result<()> {
    let mut case =
        axishell_input::read_case(&Document::read(&root().join("reference-data/cases/cross-waves-deep.toml"))?)?;
    let load = *load_levels(&solve(&case)).last().ok_or("the case has no load level")?;
    case = case.path_to(axishell_model::Stop::LoadFactors(vec![load]));
    let own = best_time(5, || Ok(solve(&case)))?;
    let deck = |divisions: f64| calculix::deck(&case, &[load], Meshing { divisions, layers: 1 });
    let converged = calculix::run(&deck(6.0)?)?.deflection;

    for divisions in [0.5, 1.0, 1.25, 1.5, 2.0, 3.0] {
        let deck = deck(divisions)?;
        if calculix::run(&deck).is_ok_and(|run| (run.deflection / converged - 1.0).abs() <= 5e-3) {
            let solid = best_time(3, || Ok(calculix::run(&deck)?))?;
            println!(
                "\ncross waves: {own:.3} s against {solid:.2} s, {:.1} times (10, {})",
                solid / own,
                verdict(solid >= 10.0 * own)
            );
            return Ok(());
        }
    }
    Err("no mesh tried is accurate enough".into())
}

pub(crate) fn run() -> Result<()> {
    succeed(
        Command::new(env!("CARGO"))
            .args(["build", "--release", "--quiet", "--package", "axishell"])
            .current_dir(root()),
    )?;
    let binary: PathBuf = std::env::current_exe()?.with_file_name(format!("axishell{}", std::env::consts::EXE_SUFFIX));
    println!("The best of several runs; targets in brackets.\n");
    let solid = single_cases(&binary)?;
    let idle = best_time(201, || succeed(quietly(&binary).arg("--version")))?;
    println!("\nStarting the process alone: {:.2} ms", 1e3 * idle);
    large_map(solid)?;
    cross_waves()?;
    long_bellows()?;
    let folder = tempfile::tempdir()?;
    let verify = best_time(3, || succeed(quietly(&binary).args(["verify", "--out"]).arg(folder.path())))?;
    println!(
        "\nverify: {verify:.2} s = {:.1} ccx runs of chen-1 (25, {})",
        verify / solid,
        verdict(verify <= 25.0 * solid)
    );
    Ok(())
}
