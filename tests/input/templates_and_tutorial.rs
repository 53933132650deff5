//! Templates, schemas and the tutorial.

use crate::support::*;

#[test]
fn every_template_runs() {
    let folder = Folder::new();
    for kind in [
        "diaphragm",
        "plate",
        "cap",
        "disc-spring",
        "bellows-leaf",
        "welded-bellows",
        "u-bellows",
        "capsule",
        "bimetal",
        "shell",
        "beam",
        "strip",
    ] {
        folder.run(&format!("new {kind}")).ok();
        assert!(folder.run(&format!("solve {kind}.toml --json")).json(0)["points"].as_array().unwrap().len() >= 3);

        let result = folder.run(&format!("compare {kind}.toml --json --out {kind}")).json(0);
        let is_judged =
            |list: &str| result[list][0]["error"].is_number() || result[list][0]["points"][1]["error"].is_number();
        assert!(["beam", "strip"].contains(&kind) || is_judged("methods") || is_judged("estimates"), "{kind}");
    }
    for kind in ["diaphragm", "plate", "cap", "disc-spring", "bellows-leaf", "welded-bellows", "u-bellows"] {
        folder.run(&format!("new {kind} --study")).ok();
        assert!(!folder.run(&format!("map {kind}-study.toml")).ok().stdout.contains("not solved"));
    }
}

fn page(name: &str) -> String {
    std::fs::read_to_string(checkout(&format!("docs/{name}.md"))).unwrap()
}

#[test]
fn the_file_reference_names_every_key_of_the_schemas() {
    let (folder, manual) = (Folder::new(), ["files", "formulas", "drawings"].map(page).concat());
    for kind in ["case", "study", "formula", "beam", "strip"] {
        let schema = folder.run(&format!("schema {kind}")).json(0);
        assert_eq!(schema["additionalProperties"], false);
        let tables = schema["$defs"].as_object().unwrap().values().chain([&schema]);
        for key in tables.filter_map(|table| table["properties"].as_object()).flat_map(|keys| keys.keys()) {
            assert!(
                [format!("{key}`"), format!("{key}]"), format!("\n{key} = ")]
                    .iter()
                    .any(|written| manual.contains(written)),
                "{key}"
            );
        }
    }
}

#[test]
fn the_tutorials_do_what_they_say() {
    follow_tutorial("docs/tutorial.md");
    follow_tutorial("docs/tutorial-paper.md");
    follow_tutorial("docs/plasticity.md");
}

/// A block marked `toml NAME` or `csv NAME` is a file to save, `sh` is commands to run, and `text`
/// is lines that the last command must print.
fn follow_tutorial(path: &str) {
    let (folder, tutorial) = (Folder::new(), std::fs::read_to_string(checkout(path)).unwrap());
    let (mut printed, mut checked) = (String::new(), 0);
    for (mark, body) in tutorial.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()) {
        match mark.split_once(' ') {
            Some((_, name)) => folder.write(name, body),
            None if mark == "sh" => {
                for line in body.lines() {
                    let (command, status) = line.strip_suffix("  # exits 1").map_or((line, 0), |command| (command, 1));
                    let run = folder.run(command.strip_prefix("axishell ").unwrap());
                    assert_eq!(run.status, status, "{line}: {}", run.stderr);
                    printed = run.stdout;
                }
            }
            None => {
                body.lines().for_each(|line| assert!(printed.contains(line), "`{line}` is not in\n{printed}"));
                checked += 1;
            }
        }
    }
    assert!(checked >= 3);
}
