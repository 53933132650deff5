//! `cargo xtask bench`: axishell and CalculiX timed side by side, against the speed targets.

mod calculix_mesh;
mod timing;

use crate::support::{Result, run_checked, workspace_root};
use axishell_calculix::{Control, Loading, Meshing};
use axishell_fem::solve;
use axishell_input::{Document, read_case};
use axishell_model::{Case, PathControl};
use axishell_verify::compare::{deflection_control_history, load_control_history, load_control_levels};
use calculix_mesh::{fastest_buckling_run, fastest_plastic_run, fastest_static_run};
use std::path::Path;
use std::process::{Command, Stdio};
use timing::{Baseline, TABLE_HEADING, Target, best_time, print_row};

/// How much longer a solution may take with the search for buckling than without it.
const BUCKLING_SEARCH_TARGET: Target = Target::MaxSlowdown(2.0);

/// Builds the release binary, runs every benchmark, and prints a Markdown table. A missed target is shown, and does
/// not fail the task.
pub(crate) fn run() -> Result<()> {
    run_checked(Command::new(env!("CARGO")).args(["build", "--release", "--workspace"]).current_dir(workspace_root()))?;
    let binary = std::env::current_exe()?.with_file_name(format!("axishell{}", std::env::consts::EXE_SUFFIX));
    let folder = tempfile::tempdir()?;

    println!("{TABLE_HEADING}");
    let calculix_seconds_on_chen_1 = bench_solver("chen-1")?;
    for case_name in ["chen-3", "han-force", "u-bellows"] {
        bench_solver(case_name)?;
    }
    bench_whole_process(&binary, folder.path())?;
    bench_large_map(calculix_seconds_on_chen_1, folder.path())?;
    bench_buckling_cap()?;
    bench_cross_waves()?;
    ["plastic-plate", "plastic-convolution", "plastic-disc-spring"].into_iter().try_for_each(bench_plastic_history)
}

fn read_reference_case(name: &str) -> Result<Document> {
    Ok(Document::read(&workspace_root().join(format!("reference-data/cases/{name}.toml")))?)
}

/// Turns off the search for buckling in a file. `case_prefix` is the path of the case within it, with a closing dot.
fn without_buckling_search(mut document: Document, case_prefix: &str) -> Document {
    document.set(&format!("{case_prefix}analysis.buckling"), false);
    document
}

fn last_load_factor(case: &Case) -> Result<f64> {
    Ok(*load_control_levels(&solve(case)).last().ok_or("the case has no load level")?)
}

/// Times the solver within this process, against CalculiX at an accuracy of 0.1%. Returns CalculiX's time in seconds.
fn bench_solver(case_name: &str) -> Result<f64> {
    let document = read_reference_case(case_name)?;
    let with_search = read_case(&document)?;
    let without_search = read_case(&without_buckling_search(document, ""))?;

    let fine_mesh = Meshing { divisions: 24.0, layers: 2 };
    let calculix = fastest_static_run(&without_search, last_load_factor(&without_search)?, fine_mesh, 1e-3)?;
    let seconds = best_time(1001, || Ok(solve(&without_search)))?;
    let seconds_with_search = best_time(301, || Ok(solve(&with_search)))?;

    print_row(case_name, seconds, &calculix, Target::MinSpeedup(300.0));
    print_search_row(case_name, seconds_with_search, seconds);
    Ok(calculix.seconds)
}

fn print_search_row(work: &str, seconds_with_search: f64, seconds_without: f64) {
    let baseline = Baseline::new("without", seconds_without);
    print_row(&format!("{work}, with the search"), seconds_with_search, &baseline, BUCKLING_SEARCH_TARGET);
}

/// Times a program from its start to its exit.
fn time_process(program: &Path, arguments: &[&Path]) -> Result<f64> {
    best_time(301, || {
        let mut command = Command::new(program);
        command.args(arguments).stdout(Stdio::null()).stderr(Stdio::null());
        // Cargo's library path would send the loader through a dozen folders at every start.
        run_checked(command.env_remove("LD_LIBRARY_PATH"))
    })
}

/// Times `axishell solve` as a whole process, against processes that do nothing, and `axishell compare` against it.
fn bench_whole_process(binary: &Path, folder: &Path) -> Result<()> {
    let time_solve = |file_name: &str, document: Document| {
        let path = folder.join(file_name);
        std::fs::write(&path, document.to_json())?;
        time_process(binary, &[Path::new("solve"), &path])
    };
    let document = read_reference_case("chen-1")?;
    let seconds = time_solve("plain.json", without_buckling_search(document.clone(), ""))?;
    let seconds_with_search = time_solve("searched.json", document)?;
    let seconds_to_compare = time_process(binary, &[Path::new("compare"), &folder.join("searched.json")])?;

    let empty_process = Baseline::new("`true`", time_process(Path::new("true"), &[])?);
    let start_up = Baseline::new("`axishell --version`", time_process(binary, &[Path::new("--version")])?);
    print_row("`solve` on chen-1", seconds, &empty_process, Target::MaxSlowdown(2.5));
    print_row("the same", seconds, &start_up, Target::MaxSlowdown(2.5));
    print_search_row("the same", seconds_with_search, seconds);

    let solving = Baseline::new("`solve`", seconds_with_search);
    print_row("`compare` on chen-1, with the search", seconds_to_compare, &solving, Target::MaxSlowdown(1.5));
    Ok(())
}

/// Times a map of 1,600 parts, against one run of CalculiX.
fn bench_large_map(calculix_seconds_on_chen_1: f64, folder: &Path) -> Result<()> {
    let with_search = workspace_root().join("crates/axishell/benches/map.toml");
    let without_search = folder.join("map.json");
    std::fs::write(&without_search, without_buckling_search(Document::read(&with_search)?, "case.").to_json())?;

    let seconds = best_time(5, || Ok(axishell::map(&without_search)?))?;
    let seconds_with_search = best_time(5, || Ok(axishell::map(&with_search)?))?;

    let calculix = Baseline::new("ccx on chen-1", calculix_seconds_on_chen_1);
    print_row("40 × 40 map", seconds, &calculix, Target::MaxSlowdown(8.0));
    print_search_row("the same", seconds_with_search, seconds);
    print_row("the same, with the search", seconds_with_search, &calculix, Target::MaxSlowdown(16.0));
    Ok(())
}

/// Times the buckling load of a cap, against the whole cap as a solid.
fn bench_buckling_cap() -> Result<()> {
    let case = read_case(&read_reference_case("cap-waves")?)?;
    let buckling = solve(&case).buckling.ok_or("the cap does not buckle")?;

    let calculix = fastest_buckling_run(&case, buckling.load_factor)?;
    print_row("cap-waves", best_time(21, || Ok(solve(&case)))?, &calculix, Target::MinSpeedup(100.0));
    Ok(())
}

/// Times a diaphragm with cross waves. Both codes find only the state under the last load.
fn bench_cross_waves() -> Result<()> {
    let whole_path = read_case(&read_reference_case("cross-waves-deep")?)?;
    let load_factor = last_load_factor(&whole_path)?;
    let case = whole_path.path_to(PathControl::LoadFactors(vec![load_factor]));

    let calculix = fastest_static_run(&case, load_factor, Meshing { divisions: 5.0, layers: 1 }, 5e-3)?;
    print_row("cross-waves-deep", best_time(11, || Ok(solve(&case)))?, &calculix, Target::MinSpeedup(10.0));
    Ok(())
}

/// Times a plastic history, with both codes at an accuracy of 0.5%. axishell's time includes its error estimate.
fn bench_plastic_history(case_name: &str) -> Result<()> {
    const TOLERANCE: f64 = 5e-3;
    let whole = read_case(&read_reference_case(case_name)?)?;
    let mut case = whole.path_to(whole.analysis.stop.clone());
    case.analysis.tolerance = TOLERANCE;

    let control = Control::of(&case);
    let history = if control == Control::Deflection { deflection_control_history } else { load_control_history };
    let calculix = fastest_plastic_run(&case, &Loading::new(control, history(&case, &solve(&whole))), TOLERANCE)?;
    print_row(case_name, best_time(11, || Ok(solve(&case)))?, &calculix, Target::MinSpeedup(20.0));
    Ok(())
}
