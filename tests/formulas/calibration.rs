//! The file that a fit writes reads back to the values that it reports.

use super::files::{STUDY, formula};
use crate::support::*;
use axishell_input::{Document, read_formula};
use axishell_model::formula::{Definition, Formula};
use serde_json::{Value, json};

/// A constant as it may be written, and a factor that is about 1/2 with it.
const CONSTANTS: [(&str, &str); 10] = [
    ("0.5", "c"),
    ("-0.5", "(-c)"),
    ("25 deg", "tan(c)"),
    ("450 mrad", "tan(c)"),
    ("0,02 in", "c/h"),
    ("2000 µm", "h/c"),
    ("50 %", "c"),
    ("100GPa", "c/E"),
    ("5e-6/K", "1e5*c"),
    ("3 kg", "c/mass"),
];

fn awkward_text(random: &mut fastrand::Rng) -> String {
    let awkward: Vec<char> = "\"'\\\n\r\t\0\u{1b}\u{7f}\u{85}\u{a0}\u{2028}\u{feff}#=[]{} ж中😀".chars().collect();
    (0..12).map(|_| if random.bool() { awkward[random.usize(..awkward.len())] } else { random.char(..) }).collect()
}

fn read(folder: &Folder, name: &str) -> Formula {
    read_formula(&Document::read(&folder.path(name)).unwrap()).unwrap()
}

#[test]
fn a_fitted_file_reads_back_to_the_same_values() {
    let mut random = fastrand::Rng::with_seed(7);
    for (index, (constant, factor)) in CONSTANTS.into_iter().cycle().take(3 * CONSTANTS.len()).enumerate() {
        let name = ["c", "C_1", "γ", "к2"][random.usize(..4)];
        let file = json!({
            "title": awkward_text(&mut random),
            "source": awkward_text(&mut random),
            "gives": "pressure",
            "expression": format!("p*a^4 = 64*D*w*(1 + {}*(w/h)^2)", factor.replace('c', name)),
            "domain": ["a/h ≥ 10", "huge > 1"],
            "covers": { "end": "clamped" },
            "symbols": {
                name: constant, "mass": "6 kg", "huge": random.u64(1 << 63..), "a": "diaphragm.radius", "h": "diaphragm.thickness",
                "E": "material.youngs_modulus", "D": "E*h^3/(12*(1 - material.poisson_ratio^2))",
            },
        });
        let folder = Folder::with("f.json", file.to_string().replace('\u{a0}', "\\u00a0"));
        folder.write("s.toml", STUDY.replace("0.1, 0.25, 0.4", "0.3"));

        let written = if index % 3 == 0 { "new.json" } else { "new.toml" };
        let result: Value =
            folder.run(&format!("fit s.toml --formula f.json --vary {name} --write {written} --json")).json(0);
        let (mut expected, found) = (read(&folder, "f.json"), read(&folder, written));
        let symbol = expected.symbols.iter_mut().find(|symbol| symbol.name == name).unwrap();
        symbol.definition = Definition::Constant(number(&result["parameters"][0]["value"]));

        assert_eq!(found.symbols, expected.symbols, "{constant}");
        assert_eq!(found.name, format!("{}, fitted", expected.name));
        assert_eq!(
            (&found.remarks[0], &found.domain, &found.covers),
            (&expected.remarks[0], &expected.domain, &expected.covers)
        );
        assert_eq!((found.left_side, found.expression), (expected.left_side, expected.expression));
        assert!(number(&result["fitted"]["error"]).abs() < 0.01, "{constant}: {result}");
    }
}

#[test]
fn a_constant_that_sets_a_dimension_is_not_varied() {
    let folder = Folder::with("s.toml", STUDY);
    folder.write("f.toml", formula("pressure", "64*D*w/a^n", "n = 4"));
    folder.run("fit s.toml --formula f.toml --vary n").refused(&["line 10", "cannot be varied"]);
    assert!(!folder.path("mine-fitted.toml").exists());
}
