//! Real parts, and what designers read off them, against closed forms and against each other.

use crate::support::*;
use axishell::WarningKind;
use std::f64::consts::PI;

const RIGIDITY: f64 = 2e5 * 0.125 / (12.0 * 0.91);
const DISC: &str = "diaphragm = { radius = 50, thickness = 0.5 }\n";
const LINEAR: &str = "analysis = { theory = 'linear', load_factors = [1] }";

fn bellows(convolutions: u32) -> String {
    format!(
        "u_bellows = {{ inner_radius = 25, outer_radius = 33, thickness = 0.25, pitch = 6, convolutions = {convolutions} }}\n"
    )
}

#[test]
fn parametric_forms_give_the_loads_of_the_parts_written_out() {
    let chen = solved(
        "diaphragm = { radius = 25, thickness = 0.22, profile = 'sine', depth = 0.75, waves = 3.5, center_radius = 1.9 }
         load = { pressure = 1 }
         analysis = { deflections = [0.8] }",
    );
    close(chen.points[0].load_factor, 0.0610620259 * 2e5 / 98066.5, 1e-6);
    let stretched = solved(&format!("{}load = {{ force = 1 }}\nanalysis = {{ deflections = [4] }}", bellows(3)));
    close(stretched.points[0].load_factor, 771.183175 * 2e5 / 193000.0, 1e-6);
    let spring = solved(
        "disc_spring = { outer_diameter = 50, inner_diameter = 24, thickness = 0.5, cone_height = 1.1 }
         load = { force = -1 }
         analysis = { trace_to_limit_point = 1 }",
    );
    close(spring.limit_points[0].load_factor, 88.9470596 * 2e5 / 206000.0, 1e-6);
}

#[test]
fn a_spline_through_a_table_is_the_profile_it_samples() {
    let rows: String = (0..=150)
        .rev()
        .map(|i| f64::from(i) / 150.0)
        .map(|t| format!("{};{}\n", 700.0 * (6.0 * PI * t).cos(), 76.0 * t))
        .collect();
    let folder = Folder::with("parts/profile.csv", format!("z (µm);Radius (mm)\n{}", rows.replace('.', ",")));
    let shell = "shell = { thickness = 0.33, start = [0, 0.7], segment = [{ kind = 'spline', file = 'profile.csv' }] }";
    folder.write("parts/c.toml", format!("{STEEL}{shell}\nsupports = {{ end = 'clamped' }}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [3] }}"));
    close(
        number(&folder.run("solve parts/c.toml --json").json(0)["points"][0]["load_factor"]),
        0.014309159 * 2e5 / 98066.5,
        1e-4,
    );
}

#[test]
fn a_tapered_tube_stretches_as_the_logarithm_of_its_taper() {
    let solution = axishell::Case::parse(&format!(
        "material = {{ youngs_modulus = 2e5, poisson_ratio = 0 }}
         shell = {{ start = [100, 50], segment = [{{ kind = 'line', to = [100, 0], thickness = [1, 3] }}] }}
         supports = {{ end = 'roller' }}\nload = {{ force = 1 }}\n{LINEAR}"
    ));
    close(solution.unwrap().solve().points[0].deflection, 25.0 * 3.0_f64.ln() / (2e5 * 200.0 * PI), 1e-6);
}

#[test]
fn a_ring_load_inside_a_plate_deflects_it_as_the_closed_form_says() {
    let shell = "shell = { thickness = 0.5, start = [0, 0], segment = [{ kind = 'line', to = [20, 0] }, { kind = 'line', to = [50, 0] }] }";
    let solution = solved(&format!(
        "{shell}\nsupports = {{ end = 'clamped' }}\nload = {{ ring = [{{ at = [20, 0], force = 1 }}] }}\n{LINEAR}"
    ));
    close(solution.points[0].deflection, (400.0 * 0.4_f64.ln() + 1050.0) / (8.0 * PI * RIGIDITY), 1e-6);
}

#[test]
fn an_elastic_edge_lies_between_the_hinge_and_the_clamp() {
    let solution = solved(&format!(
        "{DISC}supports = {{ end = {{ axial = 4, rotation = '100 N' }} }}\nload = {{ pressure = 1 }}\n{LINEAR}"
    ));
    let hinge = 1.3 * RIGIDITY / 50.0;
    let bending = 50.0_f64.powi(4) / (64.0 * RIGIDITY) * (1.0 + 4.0 / 1.3 * hinge / (hinge + 100.0));
    close(solution.points[0].deflection, bending + 25.0 / 4.0, 1e-6);
    close(solution.points[0].reactions[1].axial_force, -2500.0 * PI, 1e-6);
}

#[test]
fn a_taut_foil_is_a_drum_skin() {
    let solution = solved(
        "diaphragm = { radius = 50, thickness = 0.001 }
         preload = { initial_tension = '100 N/m' }
         load = { pressure = 1e-9 }
         analysis = { load_factors = [1] }",
    );
    // pa²/4T, less the layer √(D/T) at the clamp.
    let layer = (2e5 * 1e-9 / (12.0 * 0.91 * 0.1_f64)).sqrt();
    close(solution.points[0].deflection, 1e-9 * 50.0 * (50.0 - 2.0 * layer) / 0.4, 1e-6);
    close(solution.preloaded.unwrap().max_von_mises, 100.0, 1e-9);
}

#[test]
fn a_preload_leads_to_the_state_that_both_loads_together_give() {
    let together = solved(&format!(
        "{}load = {{ force = -300, pressure = 0.05 }}\nanalysis = {{ load_factors = [1] }}",
        bellows(3)
    ));
    let in_turn = solved(&format!(
        "{}preload = {{ force = -300 }}\nload = {{ pressure = 0.05 }}\nanalysis = {{ load_factors = [1] }}",
        bellows(3)
    ));
    let w = together.points[0].deflection;
    close(in_turn.points[0].deflection, w, 2e-6);
    let held = format!(
        "supports = {{ start = 'clamped' }}\npreload = {{ deflection = {w} }}\nload = {{ pressure = 0.05 }}\nanalysis = {{ load_factors = [1] }}"
    );
    close(solved(&(bellows(3) + &held)).points[0].reactions[0].axial_force, -300.0 + 0.05 * PI * 625.0, 1e-5);
}

#[test]
fn design_values_agree_with_differences_of_solutions() {
    let at = |force: f64, pressure: f64| {
        let load = format!(
            "load = {{ force = {force}, pressure = {pressure} }}\nanalysis = {{ load_factors = [1], tolerance = 1e-9 }}"
        );
        solved(&(bellows(2) + &load)).points.remove(0)
    };
    let (base, per_force) = (at(300.0, 0.1), (at(300.1, 0.1).deflection - at(299.9, 0.1).deflection) / 0.2);
    let per_pressure = (at(300.0, 0.1001).deflection - at(300.0, 0.0999).deflection) / 2e-4;
    close(base.spring_rate.unwrap(), per_force.recip(), 1e-5);
    close(base.sensitivity.unwrap(), per_pressure, 1e-5);
    close(base.effective_area.unwrap(), per_pressure / per_force, 1e-5);
    close(base.tangent_stiffness.unwrap().recip(), 300.0 * per_force + 0.1 * per_pressure, 1e-5);
}

#[test]
fn non_linearity_is_the_largest_departure_from_the_chord() {
    let deflections: Vec<f64> = (1..=200).map(|i| f64::from(i) / 400.0).collect();
    let dense = solved(&format!("{DISC}load = {{ pressure = 1 }}\nanalysis = {{ deflections = {deflections:?} }}"));
    let departure =
        dense.points.iter().map(|p| p.deflection / 0.5 - p.load_factor / PLATE_PRESSURE).fold(0.0, f64::max);
    let sparse = solved(&format!("{DISC}load = {{ pressure = 1 }}\nanalysis = {{ deflections = [0.5] }}"));
    close(sparse.non_linearity.unwrap(), 100.0 * departure, 1e-2);
}

#[test]
fn bellows_of_200_convolutions_solve() {
    let rate = |count: u32| {
        solved(&format!("{}load = {{ force = 1 }}\nanalysis = {{ deflections = [{count}] }}", bellows(count))).points[0]
            .load_factor
    };
    // Only the two ends differ from the rest, so their share halves as the count doubles.
    close(rate(50) - rate(100), 2.0 * (rate(100) - rate(200)), 1e-2);
    let welded = solved(
        "welded_bellows = { inner_radius = 18, outer_radius = 28, thickness = 0.1, pitch = 1.6, convolutions = 200, profile = 'sine', depth = 0.4, waves = 2 }
         load = { force = -1 }
         analysis = { deflections = [-100] }",
    );
    assert!(welded.points[0].stable && welded.points[0].estimated_error < 1e-6);
}

#[test]
fn each_limit_of_the_model_draws_its_warning_and_no_other_does() {
    let kinds = |text: &str| {
        axishell::Case::parse(text).unwrap().solve().warnings.iter().map(|warning| warning.kind).collect::<Vec<_>>()
    };
    assert_eq!(kinds(PLATE), []);
    assert_eq!(kinds(&PLATE.replace("0.3\n", "0.3\nyield_strength = 100\n")), [WarningKind::Yield]);
    assert_eq!(kinds(&PLATE.replace("[0.5]", "[10]")), [WarningKind::LargeStrain]);
    assert_eq!(kinds(&PLATE.replace("pressure", "force")), [WarningKind::PointForce]);
    assert_eq!(kinds(&PLATE.replace("clamped", "sliding")), []);
    assert_eq!(kinds(&(PLATE.replace("clamped", "sliding") + "buckling = false")), [WarningKind::HoopCompression]);
    assert_eq!(kinds(&PLATE.replace("200000", "200")), [WarningKind::Input]);
    assert_eq!(kinds(&PLATE.replace("200000", "2e11")), [WarningKind::Input]);
    assert!(kinds(&PLATE.replace("'line'", "'sine'\namplitude = 2\nwaves = 5")).contains(&WarningKind::ThickWall));
    let knot = "to = [30, 0]\n[[shell.segment]]\nkind = 'line'\nto = [21, 3]\n[[shell.segment]]\nkind = 'line'\nto = [26, -3.3]";
    assert!(kinds(&PLATE.replace("to = [50, 0]", knot)).contains(&WarningKind::SelfIntersection));
}

#[test]
fn a_closed_sphere_ends_on_the_axis_despite_rounding() {
    let shell = "shell = { thickness = 1, start = [0, 100], segment = [{ kind = 'arc', via = [100, 0], to = [-1.2e-14, -100] }] }";
    let solution = solved(&format!("{shell}\nsupports = {{ end = 'roller' }}\nload = {{ pressure = 1 }}\n{LINEAR}"));
    close(solution.points[0].deflection, 0.035, 1e-6);
}
