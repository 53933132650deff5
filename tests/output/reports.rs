//! What is written: safe, repeatable, and never at the cost of a user's file.

use crate::support::*;
use std::process::Stdio;

const NASTY: &str = r"=1+1 <script>alert(1)</script> & 5% a_b \input{x}";

#[test]
fn a_users_text_stays_text_in_every_format() {
    let folder = Folder::with("c.toml", PLATE.replace("'plate'", &format!("'''{NASTY}\n*STEP'''")));
    let sweep = format!("[[sweep]]\nparameter = 'shell.thickness'\nvalues = [0.4, 0.5]\nlabel = '{NASTY}'");
    folder.write("s.toml", format!("title = '{NASTY}'\ncase = 'c.toml'\nmethods = ['chien']\n{sweep}"));
    for command in ["compare c.toml --out case", "map s.toml --out map", "export c.toml --calculix c.inp"] {
        folder.run(command).ok();
    }
    for name in ["case/index.html", "map/index.html", "map/index/chien-forward.svg"] {
        let markup = folder.read(name);
        assert!(
            markup.contains("=1+1 &lt;script&gt;alert(1)&lt;/script&gt; &amp; 5% a_b") && !markup.contains("<script"),
            "{name}"
        );
    }
    assert!(folder.read("map/index/chien-forward-cells.csv").starts_with(&format!("'{NASTY},")));
    assert!(folder.read("map/index/chien-forward.csv").starts_with(&format!("series,'{NASTY},")));
    assert!(folder.read("map/index/chien-forward-cells.tex").contains(r"\& 5\% a\_b \textbackslash{}input\{x\}"));
    assert!(folder.read("c.inp").starts_with(&format!("** {NASTY} *STEP\n")));
}

#[test]
fn two_runs_write_identical_reports_that_record_their_inputs() {
    let folder = Folder::with("c.toml", PLATE);
    let contents = ["a", "b"].map(|out| {
        folder.run(&format!("compare c.toml --out {out} --show-in in,psi")).ok();
        files_in(&folder.path(out)).iter().map(|file| std::fs::read(file).unwrap()).collect::<Vec<_>>()
    });
    assert!(contents[0].len() > 30 && contents[0] == contents[1]);
    assert_eq!(folder.read("a/index/inputs/c.toml"), PLATE);
    assert!(folder.read("a/index.html").contains("compare --thresholds 0.01,0.05,0.1 --show-in in,psi"));
    let states = folder.read("a/index/states.csv");
    let row: Vec<f64> = states.lines().nth(1).unwrap().split(',').take(2).map(|cell| cell.parse().unwrap()).collect();
    assert!(states.starts_with("pressure [psi],deflection [in]"));
    close(row[0], PLATE_PRESSURE * 145.037_737_7, 1e-6);
    close(row[1], 0.5 / 25.4, 1e-12);
}

#[test]
fn no_file_of_the_users_is_overwritten_unasked() {
    let folder = Folder::with("c.toml", PLATE);
    folder.write("out/index.html", "mine");
    folder.write("out/notes.txt", "mine");
    for command in ["solve c.toml --out out", "new plate c.toml", "export c.toml --calculix out/notes.txt"] {
        folder.run(command).refused(&["exists already", "--force"]);
    }
    assert_eq!((folder.read("c.toml").as_str(), files_in(&folder.path("out")).len()), (PLATE, 2));
    folder.run("compare c.toml --out out --force").ok();
    folder.write("out/index/error-chien.svg", "retouched");
    folder.run("compare c.toml --out out").refused(&["error-chien.svg"]);
    // A report replaces the one before it, but for what was changed since.
    folder.run("solve c.toml --out out").ok();
    assert!(!folder.path("out/index/error-hencky.svg").exists());
    assert_eq!([folder.read("out/index/error-chien.svg"), folder.read("out/notes.txt")], ["retouched", "mine"]);
}

#[test]
fn a_closed_pipe_is_no_error_and_the_report_is_whole() {
    let folder = Folder::with("c.toml", PLATE.replace("deflections = [0.5]", "trace_to_deflection = 2"));
    let mut child =
        folder.command("solve c.toml --json --out out").stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success() && folder.read("out/index.html").ends_with("</html>"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_while_writing_leaves_the_whole_report_or_none_of_it() {
    let folder = Folder::new();
    let mut child =
        folder.command("verify chen --out out").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let is_writing = || std::fs::read_dir(folder.path("out")).is_ok_and(|mut entries| entries.next().is_some());
    while !is_writing() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_micros(200));
    }
    if child.try_wait().unwrap().is_none() {
        std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    }
    child.wait().unwrap();
    let found = files_in(&folder.path("out")).len();
    if found > 0 {
        folder.run("verify chen --out whole").ok();
        assert_eq!(found, files_in(&folder.path("whole")).len());
    }
}
