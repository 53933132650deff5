//! Files as people save them.

use crate::support::*;
use axishell_input::TableLayout;
use axishell_model::measured::Observations;
use encoding_rs::{Encoding, GBK, WINDOWS_1251, WINDOWS_1252};

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(text).0.into_owned()
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_case_reads_alike_however_it_is_saved() {
    let json = r#"{"material": {"youngs_modulus": "200 GPa", "poisson_ratio": 0.3}, "diaphragm": {"radius": "5 cm", "thickness": 0.5},
        "load": {"pressure": "10 bar"}, "analysis": {"deflections": ["500 um"]}, "title": "plate", "$schema": "case.schema.json"}"#;
    let titled = |title: &str| PLATE.replace("plate", title).replace("0.5\nstart", "'500 µm'\nstart");
    for (title, bytes) in [
        ("plate", format!("\u{feff}{}", PLATE.replace('\n', "\r\n")).into_bytes()),
        ("plate", utf16(&format!("\u{feff}{PLATE}"))),
        ("plate", utf16(PLATE)),
        ("PLATE", PLATE.to_uppercase().into_bytes()),
        ("plate", json.into()),
        ("Größe", encoded(&titled("Größe"), WINDOWS_1252)),
        ("Плоская мембрана", encoded(&titled("Плоская мембрана"), WINDOWS_1251)),
        ("波纹圆板", encoded(&PLATE.replace("plate", "波纹圆板"), GBK)),
    ] {
        let run = Folder::with("c", bytes).run("solve c").ok();
        assert!(run.stdout.starts_with(title) && run.stdout.contains("0.0182896"), "{title}: {}", run.stdout);
    }
}

fn readings(bytes: &[u8]) -> Result<Vec<[f64; 2]>, String> {
    let table =
        axishell_input::parse_measurements("t", bytes, &TableLayout::default()).map_err(|error| error.to_string())?;
    let Observations::Curve(_, readings) = table.observations else { panic!("no curve") };
    Ok(readings.iter().map(|reading| [reading.load, reading.deflection]).collect())
}

#[test]
fn a_table_reads_alike_however_it_is_saved() {
    for bytes in [
        "pressure [kPa],deflection [mm]\n6.5,0.25\n18.25,0.5\n78.125,1".into(),
        "Bench 2, pressure and deflection\r\n\r\nNo;DEFLECTION (MM);Pressure (KPA);Note\r\n1;0,25;6,5;a\r\n;;;\r\n2;0,5;18,25\r\n3;1;78,125".into(),
        "p\tw\nkPa\tum\n6.5\t250\n18.25\t500\n78.125\t1,000.0\n".into(),
        "# p [bar]  w [mm]\n0.065  0.25\n0.1825  0.5\n0.78125  1\n".into(),
        "deflection_mm,pressure_Pa\n\"0,25\",6500\n\"0,5\",18250\n1,78125\n".into(),
        "load,travel\n6.5 kPa,0.25 mm\n18.25 kPa,0.5 mm\n78.125 kPa,1 mm\n".replace("load", "pressure").into_bytes(),
        utf16("\u{feff}pressure / kPa\tdeflection / µm\r\n6,5\t250\r\n18,25\t500\r\n78,125\t1000\r\n"),
        encoded("Druck [N/mm²];Durchbiegung [µm]\n0,0065;250\n0,01825;500\n0,078125;1000", WINDOWS_1252),
        encoded("Давление, кПа;Прогиб, мм\n6,5;0,25\n18,25;0,5\n78,125;1", WINDOWS_1251),
        encoded("压力（千帕）,挠度（毫米）\n6.5,0.25\n18.25,0.5\n78.125,1", GBK),
        include_bytes!("../data/readings.xlsx").to_vec(),
    ] {
        let found = readings(&bytes).unwrap();
        assert_eq!(found.len(), 3);
        for (found, expected) in found.as_flattened().iter().zip([0.0065, 0.25, 0.01825, 0.5, 0.078125, 1.0]) {
            close(*found, expected, 1e-12);
        }
    }
}

#[test]
fn an_ambiguous_or_broken_table_names_the_cause() {
    for (text, cause) in [
        ("pressure,deflection\n6,5,0,25", "both the delimiter and the decimal mark"),
        ("pressure\tdeflection\n1,250\t3\n2,500\t5", "decimals or thousands"),
        ("pressure 1,pressure 2,deflection\n1,2,3", "which of the columns"),
        ("load,deflection\n1,2", "a pressure or a force"),
        ("pressure [mm],deflection [mm]\n1,2", "is a length"),
        ("pressure,deflection\n\n1,2\n3,\n", "line 4"),
        ("pressure,deflection\n1,2\n#DIV/0!,3\n", "line 3"),
        ("1,2\n3,4", "--columns"),
    ] {
        let error = readings(text.as_bytes()).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
