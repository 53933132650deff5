//! Formulas that are written for other signs than the case's.

use super::files::{DISC, compare, formula};
use crate::support::*;

const SPRING: &str = "material = { youngs_modulus = '206 GPa', poisson_ratio = 0.3 }
    disc_spring = { outer_diameter = 31.5, inner_diameter = 16.3, thickness = 0.8, cone_height = 1.05 }
    load = { force = -1 }
    analysis = { deflections = [-0.7] }";
const STUDY: &str = "case = 'c.toml'\nmax_deflection_ratio = 0.8\nsweep = [{ parameter = 'disc_spring.cone_height', values = [0.8, 1.05] }]";

/// Almen and László's force and stress I as catalogues print them, with the travel positive.
const FORCE: &str = "gives = 'force'\nexpression = 'c*A*t^3*w*((h/t - w/t)*(h/t - w/(2*t)) + 1)'";
const STRESS: &str = "gives = 'hoop-stress'\nexpression = '-c*A*t*w*(K2*(h/t - w/(2*t)) + K3)'";
const SYMBOLS: &str = "[symbols]
    c = 1
    t = 'disc_spring.thickness'
    h = 'disc_spring.cone_height'
    R = 'disc_spring.outer_diameter/disc_spring.inner_diameter'
    A = '4*material.youngs_modulus/((1 - material.poisson_ratio^2)*K1*disc_spring.outer_diameter^2)'
    K1 = '((R - 1)/R)^2/((R + 1)/(R - 1) - 2/ln(R))/pi'
    K2 = '6/pi*((R - 1)/ln(R) - 1)/ln(R)'
    K3 = '3/pi*(R - 1)/ln(R)'";

fn spring(statement: &str, keys: &str) -> Folder {
    let folder = Folder::with("c.toml", SPRING);
    folder.write("s.toml", STUDY);
    folder.write("f.toml", format!("{keys}\n{statement}\n{SYMBOLS}"));
    folder
}

#[test]
fn a_catalogues_formulas_have_their_values_in_magnitudes() {
    for signs in ["signs = 'Magnitudes'", "signs = 'reversed'"] {
        let result = |statement: &str, at: &str| {
            spring(statement, &format!("{signs}\n{at}")).run("compare c.toml --formula f.toml --json").json(0)
        };
        close(number(&result(FORCE, "")["methods"][0]["points"][0]["load_factor"]), 665.237, 1e-5);
        close(number(&result(STRESS, "")["estimates"][0]["value"]), 1808.1, 1e-4);
        close(number(&result(STRESS, "at = 'start-left'")["estimates"][0]["value"]), -1808.1, 1e-4);
    }
}

#[test]
fn every_command_notices_the_wrong_signs_and_only_those() {
    for statement in [FORCE, STRESS] {
        for command in ["compare c.toml", "compare c.toml --show-in in", "map s.toml", "fit s.toml --vary c --force"] {
            let said = |keys: &str| spring(statement, keys).run(&format!("{command} --formula f.toml")).ok().stderr;
            assert!(said("").contains("signs = \"magnitudes\""), "{command}: {}", said(""));
            assert!(!said("signs = 'magnitudes'").contains("signs"), "{command}");
        }
    }

    let negated = compare(DISC, &formula("pressure", "-64*D*w/a^4*(1 + (w/h)^2/2)", "")).ok();
    assert!(negated.stderr.contains("negated"), "{}", negated.stderr);
    assert!(!compare(DISC, &formula("pressure", "64*D*w/a^4", "")).ok().stderr.contains("signs"));
}

#[test]
fn magnitudes_serve_whichever_way_the_load_moves_the_part() {
    // A positive pressure lifts the plate, and pushes down the start of a meridian that is drawn inwards.
    let inwards = "shell = { thickness = 0.5, start = [50, 0], segment = [{ kind = 'line', to = [20, 0] }] }\nsupports = { end = 'clamped' }";
    let plate = "diaphragm = { radius = 50, thickness = 0.5 }";
    for (shape, pressure) in [(plate, 1), (plate, -1), (inwards, 1)] {
        for (gives, expression) in
            [("pressure", "P*(w/h)^1.5"), ("deflection", "h*(p/P)^(2/3)"), ("pressure", "(p/P)^2 = (w/h)^3")]
        {
            let case =
                format!("{shape}\nload = {{ pressure = {pressure} }}\nanalysis = {{ deflections = [0.125, -0.125] }}");
            let symbols = "symbols = { P = '8 MPa', h = 'part.thickness' }";
            let text = format!("signs = 'magnitudes'\ngives = '{gives}'\nexpression = '{expression}'\n{symbols}");
            let result = compare(&case, &text).json(0);
            for index in 0..2 {
                let sign = number(&result["fem"]["points"][index]["load_factor"]).signum();
                close(number(&result["methods"][0]["points"][index]["load_factor"]), sign, 1e-9);
            }
        }
    }
}
