//! The checks of the solver's properties, with their tolerances.

use super::compute::{Compared, SolverProperties, ThinPlate};
use crate::framework::reference::Reference;
use crate::framework::row::Row;

const KIRCHHOFF: &str = "Kirchhoff's plate in closed form";

pub(super) fn rows(chapter: &SolverProperties) -> Vec<Row> {
    let mut rows = Vec::new();
    for (name, deflection) in &chapter.linear_plates {
        rows.push(check_exact(name, KIRCHHOFF, *deflection));
    }
    rows.extend(locking_checks(&chapter.thin_plates));
    rows.extend(invariance_checks(chapter).into_iter().map(Row::into_self_check));

    rows.push(Row::check(
        "observed order of quadratic elements",
        Reference::exact(4.0, "Nodal superconvergence, of order 2p"),
        chapter.observed_order,
        0.05,
        "the next term of the error is not yet negligible",
    ));
    rows.push(check_exact(
        "cylinder edge under a radial force",
        "The semi-infinite cylinder in closed form",
        chapter.cylinder_edge,
    ));
    rows.push(Row::check(
        "p/w³ of a foil, extrapolated to h/w = 0",
        Reference::exact(chapter.membrane_limit.expected, "Hencky's series"),
        Some(chapter.membrane_limit.computed),
        1e-5,
        "the extrapolation triples the solver's error and leaves a term in (h/w)²",
    ));
    rows
}

/// Checks a result against a closed form, to the solver's default tolerance.
fn check_exact(quantity: &str, source: &str, result: Compared) -> Row {
    Row::check(quantity, Reference::exact(result.expected, source), Some(result.computed), 1e-6, "the solver's own")
}

/// Checks that a thinner plate is neither too stiff nor in need of a finer mesh.
fn locking_checks(plates: &[ThinPlate; 4]) -> Vec<Row> {
    let mut rows = Vec::new();
    for plate in plates {
        let quantity = format!("no locking: 64Dw/pa⁴ at a/h = {:e}", plate.slenderness);
        rows.push(check_exact(&quantity, KIRCHHOFF, Compared { computed: plate.normalised_deflection, expected: 1.0 }));
    }

    let [thickest, .., thinnest] = plates;
    let mesh_size = Row::check(
        "no locking: degrees of freedom at a/h = 1e5",
        Reference::computed(thickest.degrees_of_freedom, "The same plate at a/h = 1e2"),
        Some(thinnest.degrees_of_freedom),
        0.0,
        "a count",
    );
    rows.push(mesh_size.into_self_check());
    rows
}

/// Checks that the unit of length does not matter, and that waves of no depth make a flat plate.
fn invariance_checks(chapter: &SolverProperties) -> Vec<Row> {
    let at_full_size = |number: f64| Reference::computed(number, "The same part at full size");
    let mut rows = Vec::new();

    for plate in chapter.rescaled {
        rows.push(Row::check(
            format!("scaled by {:e}: pressure", plate.scale),
            at_full_size(chapter.full_size.pressure),
            Some(plate.pressure),
            1e-10,
            "only rounding may differ",
        ));
        rows.push(Row::check(
            format!("scaled by {:e}: iterations", plate.scale),
            at_full_size(chapter.full_size.iterations),
            Some(plate.iterations),
            0.0,
            "a count",
        ));
    }
    for (edge, pressure) in chapter.vanishing_waves {
        rows.push(Row::check(
            format!("waves 1e-6 thicknesses deep, {edge}"),
            Reference::computed(pressure.expected, "The flat plate"),
            Some(pressure.computed),
            2e-6,
            "the solver's own, once for each solution",
        ));
    }
    rows
}
