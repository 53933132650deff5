//! A case's own figures, as tables.

use crate::content::Measure::{Force, Length, LineForce, LineMoment, Pressure, Stress};
use crate::content::{Cell, Table, cells, plain};
use axishell_model::{Case, Loads};

/// The table without its columns that have no value.
fn trimmed(mut table: Table) -> Table {
    for column in (0..table.columns.len()).rev() {
        if table.rows.iter().all(|row| row[column] == Cell::Empty) {
            table.columns.remove(column);
            table.rows.iter_mut().for_each(|row| drop(row.remove(column)));
        }
    }
    table
}

fn unless_zero(value: f64) -> Cell {
    (value != 0.0).then_some(value).into()
}

fn part(case: &Case) -> Table {
    let (meridian, material) = (&case.meridian, case.material);
    let radius = meridian.outline(4).iter().map(|point| point.r).fold(0.0, f64::max);
    let columns = [
        ("outer radius", Length),
        ("least thickness", Length),
        ("height", Length),
        ("E", Stress),
        plain("ν"),
        ("yield strength", Stress),
    ];
    let row = cells![
        radius,
        meridian.thickness(),
        meridian.depth(),
        material.youngs_modulus,
        material.poisson_ratio,
        material.yield_strength
    ];
    trimmed(Table::new("part", "The part", &columns, [row]))
}

fn loads(case: &Case) -> Table {
    let columns = [
        plain("load"),
        ("ring at r", Length),
        ("pressure", Pressure),
        ("force", Force),
        ("radial force", LineForce),
        ("moment", LineMoment),
        ("deflection", Length),
        ("initial stress", Stress),
    ];
    let row = |name: &str, values: [f64; 7]| std::iter::once(name.into()).chain(values.map(unless_zero)).collect();
    let rows_of = |name: &str, loads: &Loads, stress: f64| {
        let whole = [0.0, loads.pressure, loads.force, 0.0, 0.0, loads.deflection, stress];
        let rings = loads
            .rings
            .iter()
            .map(|ring| [case.meridian.joint(ring.joint).r, 0.0, ring.force, ring.radial, ring.moment, 0.0, 0.0]);
        let acting = std::iter::once(whole).chain(rings).filter(|values| *values != [0.0; 7]);
        acting.map(|values| row(name, values)).collect::<Vec<Vec<Cell>>>()
    };

    let rows = [rows_of("preload", &case.preload, case.initial_stress), rows_of("at load factor 1", &case.load, 0.0)];
    trimmed(Table::new("loads", "Its loads", &columns, rows.concat()))
}

/// The part, and its preload and load.
pub(super) fn problem_tables(case: &Case) -> [Table; 2] {
    [part(case), loads(case)]
}
