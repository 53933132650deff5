//! Exported decks run as they are, whatever the case holds.

use crate::support::*;

#[test]
#[ignore = "needs CalculiX's ccx; .ci/run runs it"]
fn decks_with_springs_preloads_and_dead_pressure_agree_with_the_shell() {
    let plate = "diaphragm = { radius = 50, thickness = 0.5 }";
    let stepped = "shell = { thickness = 0.5, start = [10, 0], segment = [{ kind = 'line', to = [30, 1] }, { kind = 'line', to = [50, 0], thickness = 0.3 }] }";
    for body in [
        format!(
            "{plate}\nsupports = {{ end = {{ axial = 0.5, radial = 2000, rotation = 300 }} }}\nload = {{ pressure = 1, ring = [{{ joint = 1, moment = 20 }}] }}"
        ),
        format!(
            "{plate}\npreload = {{ initial_stress = 80, pressure = 0.002 }}\nload = {{ pressure = 1, follower = false }}"
        ),
        format!(
            "{stepped}\nsupports = {{ end = 'pinned' }}\nload = {{ force = 1, ring = [{{ joint = 1, radial = 0.01 }}] }}"
        ),
    ] {
        let folder = Folder::with("c.toml", format!("{STEEL}{body}\nanalysis = {{ deflections = [0.5, 1] }}"));
        folder.run("export c.toml --calculix c.inp").ok();
        close(axishell_calculix::run(&folder.read("c.inp")).unwrap().deflection, 1.0, 5e-3);
    }
}

#[test]
#[ignore = "needs CalculiX's ccx; .ci/run runs it"]
fn the_deck_of_a_preloaded_plastic_history_gives_its_forces() {
    let text = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, stress_strain = [[0.002, 400], [0.01, 500], [0.1, 700]] }
                disc_spring = { inner_diameter = 24, outer_diameter = 50, thickness = 0.8, cone_height = 1 }
                preload = { force = -50 }
                load = { force = -1 }
                analysis = { plasticity = true, history = [{ deflection = -1 }, { deflection = 0.2 }] }";
    let folder = Folder::with("c.toml", text);
    folder.run("export c.toml --calculix c.inp --divisions 2").ok();
    let steps = axishell_calculix::run(&folder.read("c.inp")).unwrap().steps;
    for (step, state) in paired(&steps[1..], &axishell::Case::parse(text).unwrap().solve().points) {
        close(step.force.unwrap(), -50.0 - state.load_factor, 1e-2);
    }
}

/// The deck's last deflection is the shell's.
#[track_caller]
fn agrees(text: &str) {
    let folder = Folder::with("c.toml", text);
    folder.run("export c.toml --calculix c.inp").ok();
    let points = axishell::Case::parse(text).unwrap().solve().points;
    close(axishell_calculix::run(&folder.read("c.inp")).unwrap().deflection, points.last().unwrap().deflection, 5e-3);
}

#[test]
#[ignore = "needs CalculiX's ccx; .ci/run runs it"]
fn decks_of_foils_cancelling_forces_weights_and_tori_agree() {
    let plate = "diaphragm = { radius = 50, thickness = 0.5 }";
    let two_metals = "{ kind = 'line', to = [20, 0], pressure = 3, material = { youngs_modulus = 7e4, poisson_ratio = 0.33 } }, { kind = 'line', to = [50, 0] }";
    let torus = "{ kind = 'arc', via = [80, 20], to = [100, 40] }, { kind = 'arc', via = [120, 20], to = [100, 0] }";
    for body in [
        "diaphragm = { radius = 50, thickness = 0.05 }\nload = { pressure = 1 }\nanalysis = { deflections = [1, 3] }"
            .into(),
        "diaphragm = { radius = 50, thickness = 0.01 }\nload = { pressure = 1 }\nanalysis = { deflections = [2] }"
            .into(),
        format!(
            "{plate}\npreload = {{ force = -10, pressure = 0.01 }}\nload = {{ force = 1 }}\nanalysis = {{ load_factors = [5, 10] }}"
        ),
        format!(
            "{plate}\nload = {{ acceleration = '1 g', ring = [{{ radius = 17, force = -0.1 }}] }}\nanalysis = {{ deflections = [-0.5] }}"
        ),
        format!(
            "shell = {{ thickness = 0.5, start = [0, 0], segment = [{two_metals}] }}\nsupports = {{ end = 'clamped' }}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [1] }}"
        ),
        format!(
            "shell = {{ thickness = 0.5, start = [100, 0], segment = [{torus}] }}\nsupports = {{ end = {{ axial = 1 }} }}\nload = {{ pressure = 0.5, ring = [{{ joint = 1, force = 100 }}] }}\nanalysis = {{ load_factors = [1] }}"
        ),
    ] {
        agrees(&format!("{STEEL}{body}"));
    }
}

#[test]
#[ignore = "needs CalculiX's ccx; .ci/run runs it"]
fn decks_of_layered_and_heated_walls_agree() {
    let layers = |first: &str| {
        format!(
            "layer = [{{ thickness = 0.0125, youngs_modulus = 7e4, poisson_ratio = 0.33, thermal_expansion = 23e-6 {first} }},
                      {{ thickness = 0.0375, youngs_modulus = 2e5, poisson_ratio = 0.27, thermal_expansion = 5e-6 }}]
             diaphragm = {{ radius = 25, profile = 'sine', depth = 0.2, waves = 3 }}\n"
        )
    };
    agrees(&(layers(", initial_stress = 4") + "load = { pressure = 1 }\nanalysis = { deflections = [0.2] }"));
    agrees(
        &(layers("") + "supports = { end = 'roller' }\nload = { temperature = 1 }\nanalysis = { load_factors = [4] }"),
    );
}

/// The load factors of a deck's steps, and those of the shell's states.
fn steps_and_states(text: &str) -> (Vec<f64>, Vec<f64>) {
    let folder = Folder::with("c.toml", text);
    folder.run("export c.toml --calculix c.inp").ok();
    let deck = folder.read("c.inp");
    let steps: Vec<f64> = deck.lines().filter_map(|line| line.strip_prefix("** Load factor ")?.parse().ok()).collect();
    assert_eq!(deck.matches("*STEP").count(), steps.len());

    let states = axishell::Case::parse(text).unwrap().solve().points;
    (steps, states.iter().map(|state| state.load_factor).collect())
}

fn plate_with_25_states() -> String {
    let deflections: Vec<f64> = (1..=25).map(|index| 0.02 * f64::from(index)).collect();
    PLATE.replace("[0.5]", &format!("{deflections:?}"))
}

#[test]
fn a_deck_has_a_step_for_every_state() {
    let (steps, states) = steps_and_states(&plate_with_25_states());
    assert_eq!(steps.len(), 25);
    steps.iter().zip(&states).for_each(|(step, state)| close(*step, *state, 1e-10));
}

#[test]
fn a_snap_in_one_direction_takes_no_step_from_the_other() {
    let cap = "cap = { radius = 25, thickness = 0.25, rise = 0.8 }\nload = { pressure = 1 }";
    let (steps, states) =
        steps_and_states(&format!("{STEEL}{cap}\nanalysis = {{ deflections = [0.1, 0.2, -0.05, -1.6] }}"));
    assert_eq!(steps.len(), 4, "{steps:?}");
    steps.iter().zip(&states[..3]).for_each(|(step, state)| close(*step, *state, 1e-10));
}

#[test]
#[ignore = "needs CalculiX's ccx; .ci/run runs it"]
fn a_deck_of_many_steps_agrees() {
    agrees(&plate_with_25_states());
}

#[test]
fn what_a_deck_cannot_hold_is_said() {
    let bellows =
        "u_bellows = { inner_radius = 25, outer_radius = 33, thickness = 0.2, convolutions = 2, pitch = 6, plies = 2 }";
    let text = format!("{STEEL}{bellows}\nload = {{ force = 1 }}\nanalysis = {{ deflections = [1] }}");
    Folder::with("c.toml", text).run("export c.toml --calculix c.inp").refused(&["plies"]);

    let spaced = Folder::with("c.toml", PLATE).command("export c.toml --calculix").arg("my part.inp").output().unwrap();
    assert!(String::from_utf8(spaced.stderr).unwrap().contains("first space"));
}

#[cfg(unix)]
#[test]
fn the_program_can_be_named_and_is_stopped_in_time() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::with("ccx_2.21", "#!/bin/sh\nexec sleep 60\n");
    std::fs::set_permissions(folder.path("ccx_2.21"), PermissionsExt::from_mode(0o755)).unwrap();

    let mut command = folder.command("verify bimetal-flat --calculix");
    let output = command.env("AXISHELL_CCX", "./ccx_2.21").env("AXISHELL_CCX_SECONDS", "0").output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("stopped after 0 s"));
}
