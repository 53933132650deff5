//! What gauges, loggers and spreadsheets leave in a table besides the readings.

use crate::support::*;
use axishell_input::{TableLayout, parse_measurements};
use axishell_model::measured::Observations;

const ROWS: [[f64; 2]; 8] =
    [[1.1, 0.09], [2.9, 0.18], [6.2, 0.27], [11.6, 0.36], [20.2, 0.45], [32.7, 0.54], [49.9, 0.63], [72.6, 0.72]];

fn rows(row: impl Fn(f64, f64) -> String) -> Vec<String> {
    ROWS.iter().map(|[p, w]| row(*p, *w)).collect()
}

/// The table holds just `ROWS`, in kPa and mm, and its warnings have these words.
#[track_caller]
fn holds_the_rows(bytes: impl AsRef<[u8]>, layout: &TableLayout, words: &[&str]) {
    let table = parse_measurements("t", bytes.as_ref(), layout).unwrap_or_else(|error| panic!("{error}"));
    let Observations::Curve(_, readings) = &table.observations else { panic!("no curve") };
    let warnings = table.warnings.join("\n");
    assert_eq!(readings.len(), ROWS.len(), "{readings:?} {warnings}");
    for (reading, [p, w]) in readings.iter().zip(ROWS) {
        close(reading.load, 1e-3 * p, 1e-12);
        close(reading.deflection, w, 1e-12);
    }
    assert!(words.iter().all(|word| warnings.contains(word)), "{warnings}");
    assert_eq!(words.is_empty(), warnings.is_empty(), "{warnings}");
}

/// The table with some lines put in, the first of them as line `at`.
fn with_lines(at: usize, lines: &str) -> String {
    let mut all = rows(|p, w| format!("{p},{w}"));
    all.insert(at - 2, lines.into());
    format!("p [kPa],w [mm]\n{}", all.join("\n"))
}

#[test]
fn out_of_range_marks_are_left_out_by_line() {
    for mark in ["9999", "-99.999", "-9.9999", "9.9E37", "-3.4028235e38", "1.797e308", "32767", "-999"] {
        for (line, load) in [(2, 0.5), (7, 25.0), (10, 101.0)] {
            let named = format!("left out: line {line}");
            holds_the_rows(with_lines(line, &format!("{load},{mark}")), &TableLayout::default(), &[&named]);
            holds_the_rows(with_lines(line, &format!("{mark},{mark}")), &TableLayout::default(), &[&named]);
        }
    }
    holds_the_rows(with_lines(7, "9999,0.5"), &TableLayout::default(), &["line 7"]);
    holds_the_rows(with_lines(7, "25,50\n27,50"), &TableLayout::default(), &["line 7 to 8"]);
    holds_the_rows(
        with_lines(10, "101,0.75\n137,0.75\n180,0.75"),
        &TableLayout::default(),
        &["saturated", "line 10 to 12"],
    );
}

#[test]
fn a_true_reading_of_nines_is_kept() {
    let table =
        parse_measurements("t", b"F [N],w [mm]\n2500,1\n5000,2\n7500,3\n9999,4", &TableLayout::default()).unwrap();
    assert!(matches!(&table.observations, Observations::Curve(_, readings) if readings.len() == 4));
}

#[test]
fn no_row_among_the_readings_vanishes_without_a_word() {
    for row in ["#DIV/0!,#DIV/0!", "#NV,#NV", "####,####", "---,---", "# 25,0.5", "NaN,0.5", ",,7", "step done,holding"]
    {
        holds_the_rows(with_lines(6, row), &TableLayout::default(), &["line 6"]);
    }
    let named = TableLayout { columns: vec!["p".into(), "w".into()], ..TableLayout::default() };
    holds_the_rows(with_lines(6, "step done,holding"), &named, &["line 6"]);
}

#[test]
fn formulas_with_no_stored_value_and_hidden_rows_are_named() {
    for name in ["scripted.xlsx", "scripted-zeros.xlsx", "scripted.xls", "scripted.ods"] {
        let book = std::fs::read(checkout(&format!("tests/data/{name}"))).unwrap();
        let words =
            ["the formulas on line 10 to 11 have no stored value", "hidden rows are read like the others: line 4"];
        holds_the_rows(book, &TableLayout::default(), &words);
    }
}

#[test]
fn logs_with_names_in_each_line_or_with_units_alone_are_read() {
    let logs: [fn(f64, f64) -> String; 5] = [
        |p, w| format!("Time (s): 1.0 | Deflection: {w} mm | Pressure: {p} kPa"),
        |p, w| format!("12:00:01.250 -> p={p}kPa, w={w}mm"),
        |p, w| format!("Pressure: {p} kPa Travel: {w} mm"),
        |p, w| format!("p_kPa:{p}\tw_mm:{w}"),
        |p, w| format!("{{\"t\": 3, \"pressure_kPa\": {p}, \"deflection_mm\": {w}}}"),
    ];
    for log in logs {
        holds_the_rows(format!("Starting...\n{}", rows(log).join("\n")), &TableLayout::default(), &[]);
    }
    let body = rows(|p, w| format!("{p},{w}")).join("\n");
    holds_the_rows(format!("kPa,mm\n{body}"), &TableLayout::default(), &[]);
    let japanese = format!("圧力,ストローク\nkPa,mm\n{body}");
    holds_the_rows(encoding_rs::SHIFT_JIS.encode(&japanese).0, &TableLayout::default(), &[]);
}

const SHEET: &str = "diaphragm = { radius = 30, thickness = 0.2 }\nload = { pressure = 1 }\n";

#[test]
fn exact_readings_of_a_stiffening_plate_give_its_modulus_with_or_without_a_tare() {
    let steps: Vec<f64> = (1..=30).map(|step| 0.03 * f64::from(step)).collect();
    let case = format!("{SHEET}analysis = {{ deflections = {steps:?} }}");
    let states = solved(&case).points;
    let table = |offset: f64| -> String {
        states.iter().map(|state| format!("{:.4e},{:.2}\n", state.load_factor, state.deflection + offset)).collect()
    };

    let folder = Folder::with("c.toml", STEEL.replace("2e5", "1.5e5") + &case);
    for (rows, option) in [
        (table(0.0), ""),
        (table(0.0), "--tare"),
        (format!("0,0\n{}", table(0.0)), "--tare"),
        (format!("0,0.2\n{}", table(0.2)), "--tare"),
    ] {
        folder.write("m.csv", format!("p [MPa],w [mm]\n{rows}"));
        let run = folder.run(&format!("fit c.toml --measured m.csv --vary material.youngs_modulus --json {option}"));
        close(number(&run.json(0)["parameters"][0]["value"]), 2e5, 1e-4);
        assert!(!run.stderr.contains("another zero"), "{}", run.stderr);
    }
}
