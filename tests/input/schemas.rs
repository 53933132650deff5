//! The schemas take what the product takes, and describe what it gives.

use crate::support::*;
use serde_json::Value;
use std::collections::BTreeSet;

struct Schemas(boon::Schemas, Vec<(&'static str, boon::SchemaIndex)>);

impl Schemas {
    fn new() -> Self {
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        let indices = ["gives", "claim", "sweep", "beam", "strip", ""]
            .into_iter()
            .zip(["formula", "claim", "study", "beam", "strip", "case"])
            .map(|(key, kind)| {
                let name = format!("urn:axishell:{kind}");
                compiler.add_resource(&name, Folder::new().run(&format!("schema {kind}")).json(0)).unwrap();
                (key, compiler.compile(&name, &mut schemas).unwrap())
            });
        let indices = indices.collect();
        Self(schemas, indices)
    }

    /// As an editor would: on the file's own spelling.
    fn check(&self, text: &str) -> Result<(), String> {
        let file: Value = serde_json::from_str(text).unwrap_or_else(|_| toml::from_str(text).unwrap());
        let (_, index) = self.1.iter().find(|(key, _)| key.is_empty() || file.get(key).is_some()).unwrap();
        self.0.validate(&file, *index).map_err(|why| format!("{why:#}"))
    }
}

#[test]
fn every_reference_file_and_template_is_valid() {
    let folders = ["cases", "maps", "claims", "beams", "strips"].map(|name| format!("reference-data/{name}"));
    let (schemas, folders) = (Schemas::new(), folders.into_iter().chain(["crates/input/formulas".into()]));
    for file in folders.flat_map(|folder| files_in(&checkout(&folder))) {
        schemas
            .check(&std::fs::read_to_string(&file).unwrap())
            .unwrap_or_else(|why| panic!("{}: {why}", file.display()));
    }

    let folder = Folder::new();
    for kind in axishell::Template::all().map(|template| template.name()) {
        for name in [format!("{kind}.toml"), format!("{kind}.json")] {
            folder.run(&format!("new {kind} {name}")).ok();
            schemas.check(&folder.read(&name)).unwrap_or_else(|why| panic!("{name}: {why}"));
        }
    }
}

#[test]
fn a_json_template_is_json_and_the_same_case() {
    let folder = Folder::new();
    folder.run("new plate p.json").ok();
    folder.run("new plate p.toml").ok();
    assert!(serde_json::from_str::<Value>(&folder.read("p.json")).is_ok());
    assert_eq!(folder.run("solve p.json --json").ok().stdout, folder.run("solve p.toml --json").ok().stdout);
}

#[test]
fn other_spellings_are_valid_and_mistakes_are_not() {
    let case = r#"{"$schema": "case.schema.json", "Material": {"Youngs-Modulus": "200 GPa", "poissons_ratio": 0.3},
        "diaphragm": {"radius": 50, "thickness": 0.5, "profile": "SawTooth", "depth": 1, "waves": 3, "center_radius": 5},
        "supports": {"end": "Clamped"}, "load": {"pressure": 1}, "analysis": {"theory": "finite_rotation", "deflections": [1]}}"#;
    let schemas = Schemas::new();
    assert_eq!((schemas.check(case), axishell::Case::parse(case).is_ok()), (Ok(()), true));
    for (right, wrong) in [("\"radius\": 50,", ""), ("SawTooth", "saw"), ("\"depth", "\"dept"), ("[1]", "true")] {
        assert!(schemas.check(&case.replace(right, wrong)).is_err(), "{wrong}");
    }

    let study = "case = 'c.json'\ndirections = 'both'\nmethods = 'uvakin'\nsweep = [{ parameter = 'diaphragm.depth', values = [1] }]";
    let folder = Folder::with("c.json", case);
    folder.write("s.toml", study);
    assert_eq!(
        (schemas.check(study), folder.run("map s.toml --json").json(0)["layers"].as_array().unwrap().len()),
        (Ok(()), 2)
    );
}

#[test]
fn results_are_valid_and_their_schemas_name_every_field() {
    let folder = Folder::copy_of(&checkout("tests/released/1eaefbc"), ".");
    for kind in ["beam", "strip", "cap", "disc-spring"] {
        folder.run(&format!("new {kind}")).ok();
    }
    folder.write("unreachable.toml", PLATE.replace("[0.5]", "[0.5, 1e4]"));
    folder.write("tones.csv", "frequency [Hz]\n1000");
    folder.write("steel.toml", PLATE.replace("[shell]", "density = '7800 kg/m3'\n[shell]"));

    let solved = ["cap", "cap-waves", "capsule", "bellows-tones", "layers", "bimetal", "unreachable"];
    let commands = [
        ("solve", solved.map(|name| format!("solve {name}.toml")).join(";")),
        ("compare", "compare plate.toml --formula formula.toml --measured readings.csv".into()),
        ("compare", "compare disc-spring.toml;compare cap.toml;compare steel.toml --computed tones.csv".into()),
        ("fit", "fit plate.toml --measured readings.csv --vary material.youngs_modulus".into()),
        ("calibration", "fit plate-study.toml --formula formula.toml --vary c".into()),
        ("map", "map plate-study.toml;map design-study.toml;map bellows-study.toml".into()),
        ("beam", "solve beam.toml".into()),
        ("strip", "solve strip.toml".into()),
    ];
    for (kind, lines) in commands {
        let schema = folder.run(&format!("schema {kind}-result")).json(0);
        let schema_text = schema.to_string();
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        compiler.add_resource("urn:axishell:result", schema).unwrap();
        let index = compiler.compile("urn:axishell:result", &mut schemas).unwrap();

        for line in lines.split(';') {
            let result = folder.run(&format!("{line} --json")).json(i32::from(line.contains("unreachable")));
            schemas.validate(&result, index).unwrap_or_else(|why| panic!("{line}: {why:#}"));
            for field in field_names(&result) {
                assert!(schema_text.contains(&format!("\"{field}\":")), "{line}: {field}");
            }
        }
        assert!(schemas.validate(&serde_json::json!({}), index).is_err(), "{kind}");
    }
}

fn field_names(value: &Value) -> BTreeSet<&str> {
    match value {
        Value::Object(fields) => {
            fields.keys().map(String::as_str).chain(fields.values().flat_map(field_names)).collect()
        }
        Value::Array(items) => items.iter().flat_map(field_names).collect(),
        _ => BTreeSet::new(),
    }
}
