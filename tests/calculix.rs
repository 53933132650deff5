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
