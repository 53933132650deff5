//! A tolerance in mm acts as that change of the key which it is a limit on.

use crate::support::*;

/// `part` has `#` in place of the key's value, and `@` in place of that value plus 0.2.
#[track_caller]
fn acts_on_its_key(part: &str, name: &str, nominal: f64) {
    let case = |value: f64| {
        let part = part.replace('#', &value.to_string()).replace('@', &(value + 0.2).to_string());
        let material = if part.contains("layer") { "" } else { STEEL };
        format!("{material}{part}\nload = {{ force = 1 }}\nanalysis = {{ deflections = [0.2], buckling = false }}")
    };
    let force = |value: f64| axishell::Case::parse(&case(value)).unwrap().solve().points[0].load_factor;
    let (limit, step) = (0.005, 0.001);
    let expected = (force(nominal + step) - force(nominal - step)).abs() / (2.0 * step) * limit / 3.0_f64.sqrt();

    let folder = Folder::with("m.csv", format!("F [N],w [mm]\n{},0.2", force(nominal)));
    let toleranced = axishell::Case::parse(&format!("{}\ntolerances = {{ {name} = '5 um' }}", case(nominal))).unwrap();
    let validation = toleranced.validate(folder.path("m.csv")).unwrap();
    close(validation.points[0].uncertainty.unwrap().input, expected, 5e-3);
}

#[test]
fn a_thickness_tolerance_is_on_one_ply_before_forming_and_on_each_segment() {
    let bellows = "inner_radius = 25, outer_radius = 33, convolutions = 1, pitch = 6";
    acts_on_its_key(&format!("u_bellows = {{ {bellows}, thickness = #, plies = 3 }}"), "thickness", 0.15);
    acts_on_its_key(&format!("u_bellows = {{ {bellows}, thickness = #, thinning = '20%' }}"), "thickness", 0.15);

    let segments = "[{ kind = 'line', to = [10, 0] }, { kind = 'line', to = [30, 0], thickness = @ }]";
    let stepped =
        format!("shell = {{ thickness = #, start = [2, 0], segment = {segments} }}\nsupports = {{ end = 'clamped' }}");
    acts_on_its_key(&stepped, "thickness", 0.2);

    let layer = "layer = [{ thickness = #, youngs_modulus = 2e5, poisson_ratio = 0.3 }]";
    acts_on_its_key(
        &format!("{layer}\ndiaphragm = {{ radius = 30, centre = 'rigid', centre_radius = 5 }}"),
        "thickness",
        0.2,
    );
}

#[test]
fn a_depth_tolerance_is_on_the_depth_of_the_drawing() {
    let waves = "thickness = 0.1, profile = 'sine', waves = 2, depth = #";
    let centre = "radius = 20, centre = 'rigid', centre_radius = 4";
    for part in [
        format!("diaphragm = {{ {centre}, {waves}, bead = {{ width = 4, depth = 1.5 }} }}"),
        format!("capsule = {{ {centre}, {waves}, height = 3 }}"),
        format!("welded_bellows = {{ inner_radius = 10, outer_radius = 20, convolutions = 1, pitch = 2, {waves} }}"),
        "disc_spring = { outer_diameter = 50, inner_diameter = 25, thickness = 1, cone_height = # }".into(),
    ] {
        acts_on_its_key(&part, "depth", 0.5);
    }
    let bellows = "u_bellows = { inner_radius = 25, outer_radius = #, thickness = 0.15, convolutions = 1, pitch = 6 }";
    acts_on_its_key(bellows, "depth", 33.0);
}
