//! The schemas take what the product takes.

use crate::support::*;
use serde_json::Value;

struct Schemas(boon::Schemas, Vec<(&'static str, boon::SchemaIndex)>);

impl Schemas {
    fn new() -> Self {
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        let indices = ["gives", "sweep", "beam", "strip", ""]
            .into_iter()
            .zip(["formula", "study", "beam", "strip", "case"])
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
    let folders = ["cases", "maps", "beams", "strips"].map(|name| format!("reference-data/{name}"));
    let (schemas, folders) = (Schemas::new(), folders.into_iter().chain(["crates/input/formulas".into()]));
    for file in folders.flat_map(|folder| files_in(&checkout(&folder))) {
        schemas
            .check(&std::fs::read_to_string(&file).unwrap())
            .unwrap_or_else(|why| panic!("{}: {why}", file.display()));
    }

    let folder = Folder::new();
    for template in files_in(&checkout("crates/axishell/templates")) {
        let kind = template.file_stem().unwrap().to_str().unwrap();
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
