//! axishell and CalculiX timed side by side, against the speed targets.

mod solid;
mod timing;

use crate::support::{Result, root, succeed};
use axishell_calculix::Meshing;
use axishell_fem::solve;
use axishell_input::{Document, read_case};
use axishell_model::{Case, Stop};
use axishell_verify::load_levels;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use timing::Target::{AtLeast, AtMost};
use timing::{HEADING, best_time, report};

const WITH_THE_SEARCH: timing::Target = AtMost(5.0);

fn reference_case(name: &str) -> Result<Document> {
    Ok(Document::read(&root().join(format!("reference-data/cases/{name}.toml")))?)
}

/// A file with the search for buckling turned off, in the table at `prefix`.
fn without_search(mut document: Document, prefix: &str) -> Document {
    document.set(&format!("{prefix}analysis.buckling"), false);
    document
}

fn last_load(case: &Case) -> Result<f64> {
    Ok(*load_levels(&solve(case)).last().ok_or("the case has no load level")?)
}

/// Returns the time of `ccx`.
fn in_process(name: &str) -> Result<f64> {
    let document = reference_case(name)?;
    let (searched, plain) = (read_case(&document)?, read_case(&without_search(document, ""))?);
    let rival = solid::cheapest(&plain, last_load(&plain)?, Meshing { divisions: 24.0, layers: 2 }, 1e-3)?;
    let [off, on] = [best_time(1001, || Ok(solve(&plain)))?, best_time(301, || Ok(solve(&searched)))?];

    report(name, off, (&format!("ccx, `{}`", rival.mesh), rival.seconds), AtLeast(300.0));
    report(&format!("{name}, with the search"), on, ("without", off), WITH_THE_SEARCH);
    Ok(rival.seconds)
}

fn process_time(program: &Path, words: &[&Path]) -> Result<f64> {
    best_time(301, || {
        // Cargo's library path would send the loader through a dozen folders at every start.
        succeed(
            Command::new(program).args(words).stdout(Stdio::null()).stderr(Stdio::null()).env_remove("LD_LIBRARY_PATH"),
        )
    })
}

fn whole_process(binary: &Path, folder: &Path) -> Result<()> {
    let (plain, searched) = (folder.join("plain.json"), folder.join("searched.json"));
    std::fs::write(&plain, without_search(reference_case("chen-1")?, "").to_json())?;
    std::fs::write(&searched, reference_case("chen-1")?.to_json())?;
    let [off, on] = [plain, searched].map(|case| process_time(binary, &[Path::new("solve"), &case]));
    let (off, empty) = (off?, process_time(Path::new("true"), &[])?);

    report("`solve` on chen-1", off, ("`true`", empty), AtMost(2.5));
    report("the same", off, ("`axishell --version`", process_time(binary, &[Path::new("--version")])?), AtMost(2.5));
    report("the same, with the search", on?, ("without", off), WITH_THE_SEARCH);
    Ok(())
}

fn large_map(solid: f64, folder: &Path) -> Result<()> {
    let (searched, plain) = (root().join("crates/axishell/benches/map.toml"), folder.join("map.json"));
    std::fs::write(&plain, without_search(Document::read(&searched)?, "case.").to_json())?;
    let [off, on] = [plain, searched].map(|study| best_time(5, || Ok(axishell::map(&study)?)));
    let off = off?;

    report("40 × 40 map", off, ("ccx on chen-1", solid), AtMost(8.0));
    report("the same, with the search", on?, ("without", off), WITH_THE_SEARCH);
    Ok(())
}

fn buckling_cap() -> Result<()> {
    let case = read_case(&reference_case("cap-waves")?)?;
    let rival = solid::cheapest_whole_cap(&case, solve(&case).buckling.ok_or("the cap does not buckle")?.load_factor)?;
    report(
        "cap-waves",
        best_time(21, || Ok(solve(&case)))?,
        (&format!("ccx, {}", rival.mesh), rival.seconds),
        AtLeast(100.0),
    );
    Ok(())
}

/// Both codes find the one state under the last load.
fn cross_waves() -> Result<()> {
    let case = read_case(&reference_case("cross-waves-deep")?)?;
    let load = last_load(&case)?;
    let case = case.path_to(Stop::LoadFactors(vec![load]));
    let rival = solid::cheapest(&case, load, Meshing { divisions: 5.0, layers: 1 }, 5e-3)?;
    report(
        "cross-waves-deep",
        best_time(11, || Ok(solve(&case)))?,
        (&format!("ccx, `{}`", rival.mesh), rival.seconds),
        AtLeast(10.0),
    );
    Ok(())
}

pub(crate) fn run() -> Result<()> {
    succeed(Command::new(env!("CARGO")).args(["build", "--release", "--workspace"]).current_dir(root()))?;
    let binary: PathBuf = std::env::current_exe()?.with_file_name(format!("axishell{}", std::env::consts::EXE_SUFFIX));
    let folder = tempfile::tempdir()?;

    println!("{HEADING}");
    let solids =
        ["chen-1", "chen-3", "han-force", "u-bellows"].into_iter().map(in_process).collect::<Result<Vec<f64>>>()?;
    whole_process(&binary, folder.path())?;
    large_map(solids[0], folder.path())?;
    buckling_cap()?;
    cross_waves()
}
