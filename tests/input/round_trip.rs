//! Files that axishell wrote, given back to it.

use crate::support::*;
use axishell_input::{TableLayout, read_measurements};
use axishell_model::measured::Observations;

#[test]
fn a_report_s_table_of_states_reads_back_to_the_same_values() {
    let mut random = fastrand::Rng::with_seed(1);
    for units in ["mm,N,MPa", "um,kPa,mN", "in,psi,lbf", "мм,кПа,кгс", "m,kgf/cm2,kN", "mil,inH2O,gf"] {
        for kind in ["pressure", "force"] {
            let (load, sign) = (10.0_f64.powf(4.0 * random.f64() - 3.0), if random.bool() { 1.0 } else { -1.0 });
            let deflections: Vec<f64> =
                (1..random.u8(2..7)).map(|i| sign * 0.1 * (f64::from(i) + random.f64())).collect();
            let folder = Folder::with(
                "c.toml",
                format!(
                    "{STEEL}diaphragm = {{ radius = 30, thickness = 0.3, centre = 'rigid', centre_radius = 5 }}
                    load = {{ {kind} = {} }}\nanalysis = {{ deflections = {deflections:?}, buckling = false }}",
                    sign * load
                ),
            );
            let states =
                folder.run(&format!("solve c.toml --json --out out --show-in {units}")).json(0)["points"].take();

            let table = read_measurements(&folder.path("out/index/states.csv"), &TableLayout::default()).unwrap();
            let Observations::Curve(found_kind, readings) = table.observations else { panic!("no curve") };
            assert_eq!((found_kind.name(), readings.len()), (kind, deflections.len()));
            for (reading, state) in readings.iter().zip(states.as_array().unwrap()) {
                close(reading.deflection, number(&state["deflection"]), 1e-14);
                close(reading.load, sign * load * number(&state["load_factor"]), 1e-14);
            }
        }
    }
}

#[test]
fn no_flag_removes_or_overwrites_a_file_that_the_run_reads() {
    let folder = Folder::with("c.toml", PLATE.replace("[0.5]", "[0.25, 0.5]"));
    folder.write("m.csv", format!("p [MPa],w [mm]\n{PLATE_PRESSURE},0.5"));
    folder.run("compare c.toml --measured m.csv --out out").ok();

    // The second report has no file of this name, and would clear it away.
    folder.run("compare out/index/inputs/c.toml --measured out/index/inputs/m.csv.txt --out out").ok();
    assert!(folder.path("out/index/inputs/m.csv.txt").exists());

    let states = folder.read("out/index/states.csv");
    for command in [
        "compare c.toml --computed out/../out/index/states.csv --out out --show-in kPa --force",
        "export c.toml --calculix ./c.toml --force",
    ] {
        folder.run(command).refused(&["is an input of this run"]);
    }
    assert_eq!(folder.read("out/index/states.csv"), states);
    assert!(folder.read("c.toml").starts_with("title"));
}

#[test]
fn a_study_names_a_formula_by_its_id_and_takes_any_label() {
    let folder = Folder::with(
        "c.toml",
        format!("{STEEL}diaphragm = {{ radius = 20, thickness = 0.2 }}\nload = {{ pressure = 1 }}"),
    );
    folder.write(
        "f.toml",
        "id = 'Smith_2020'\ngives = 'pressure'\nexpression = '64*E*h^3/10.92*w/a^4'
        symbols = { a = 'diaphragm.radius', h = 'diaphragm.thickness', E = 'material.youngs_modulus' }",
    );
    folder.write(
        "s.toml",
        format!(
            "case = 'c.toml'\nmax_deflection_ratio = 1\nmethods = ['Smith_2020']\nformulas = ['f.toml']
            sweep = [{{ parameter = 'diaphragm.radius', values = [15, 20], label = '{}' }}]",
            "x".repeat(66_000)
        ),
    );
    assert!(number(&folder.run("map s.toml --json").json(0)["layers"][0]["cells"][0]["initial_error"]).abs() < 1e-3);
    folder.run("map s.toml").ok();
}
