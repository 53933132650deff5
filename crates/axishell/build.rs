//! Records the commit that is being built, for the reports.

use std::process::Command;

fn git(arguments: &[&str]) -> Option<String> {
    let output = Command::new("git").args(arguments).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().into())
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // A package carries its commit in this file, and may be unpacked inside some other repository.
    let packaged = std::fs::read_to_string(".cargo_vcs_info.json").ok();
    let commit =
        packaged.and_then(|info| Some(info.split("\"sha1\"").nth(1)?.split('"').nth(1)?.to_string())).or_else(|| {
            let moves = ["HEAD", "logs/HEAD"].into_iter().filter_map(|file| git(&["rev-parse", "--git-path", file]));
            moves
                .filter(|path| std::path::Path::new(path).exists())
                .for_each(|path| println!("cargo::rerun-if-changed={path}"));
            git(&["rev-parse", "HEAD"])
        });
    println!("cargo::rustc-env=AXISHELL_COMMIT={:.12}", commit.as_deref().unwrap_or("unknown"));
}
