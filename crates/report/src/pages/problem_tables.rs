//! A case's own figures, as tables.

use crate::content::Measure::{
    Acceleration, Deflection, Force, Length, LineForce, LineMoment, Pressure, Stress, Temperature,
};
use crate::content::{Cell, Table, cells, plain};
use axishell_model::{Case, Layer, Loads, Makeup};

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
    let (meridian, material) = (&case.meridian, Some(case.material).filter(|_| case.makeup.is_one_material()));
    let radius = meridian.outline(4).iter().map(|point| point.r).fold(0.0, f64::max);
    let columns = [
        ("outer radius", Length),
        ("least thickness", Length),
        plain("plies"),
        ("height", Length),
        ("E", Stress),
        plain("ν"),
        ("yield strength", Stress),
        plain("α [1/K]"),
    ];
    let row = cells![
        radius,
        meridian.thickness(),
        Some(case.makeup.plies()).filter(|plies| *plies > 1.0),
        meridian.depth(),
        material.map(|own| own.youngs_modulus),
        material.map(|own| own.poisson_ratio),
        material.and_then(|own| own.yield_strength),
        material.and_then(|own| own.thermal_expansion)
    ];
    trimmed(Table::new("part", "The part", &columns, [row]))
}

/// The layers, or the runs of segments, that differ in material.
fn materials(case: &Case) -> Table {
    let columns = [
        plain("where"),
        ("thickness", Length),
        ("E", Stress),
        plain("ν"),
        ("yield strength", Stress),
        plain("α [1/K]"),
        ("initial stress", Stress),
    ];
    let row = |place: String, thickness: Option<f64>, Layer { material, initial_stress, .. }: Layer| {
        let (modulus, nu) = (material.youngs_modulus, material.poisson_ratio);
        cells![
            place,
            thickness,
            modulus,
            nu,
            material.yield_strength,
            material.thermal_expansion,
            unless_zero(initial_stress)
        ]
    };
    let rows = match &case.makeup {
        Makeup::Bonded(layers) => {
            let thickness = |layer: &Layer| Some(layer.moments()[0] * case.meridian.thickness());
            layers
                .iter()
                .zip(1..)
                .map(|(layer, number)| row(format!("layer {number}"), thickness(layer), *layer))
                .collect()
        }
        Makeup::BySegment(materials) => {
            runs(materials).map(|(place, own)| row(place, None, Layer::whole(own, 0.0))).collect()
        }
        Makeup::Plain | Makeup::Plies(_) => Vec::new(),
    };
    trimmed(Table::new("materials", "Its materials; layers count from the right face", &columns, rows))
}

/// Each run of equal values along the meridian, by its first segment.
fn runs<T: Copy + PartialEq>(values: &[T]) -> impl Iterator<Item = (String, T)> + '_ {
    let starts = (0..values.len()).filter(|&index| index == 0 || values[index] != values[index - 1]);
    starts.map(|index| (format!("from segment {}", index + 1), values[index]))
}

fn loads(case: &Case) -> Table {
    let columns = [
        plain("load"),
        ("ring at r", Length),
        ("pressure", Pressure),
        ("force", Force),
        ("radial force", LineForce),
        ("moment", LineMoment),
        ("deflection", Deflection),
        ("initial stress", Stress),
        ("temperature change", Temperature),
        ("acceleration", Acceleration),
    ];
    let row = |name: &str, values: [f64; 9]| std::iter::once(name.into()).chain(values.map(unless_zero)).collect();
    let rows_of = |name: &str, loads: &Loads, stress: f64| {
        let pressure = if loads.segment_pressures.is_empty() { loads.pressure } else { 0.0 };
        let whole =
            [0.0, pressure, loads.force, 0.0, 0.0, loads.deflection, stress, loads.temperature, loads.acceleration];
        let rings = loads.rings.iter().map(|ring| {
            [case.meridian.joint(ring.joint).r, 0.0, ring.force, ring.radial, ring.moment, 0.0, 0.0, 0.0, 0.0]
        });
        let acting = std::iter::once(whole).chain(rings).filter(|values| *values != [0.0; 9]);
        let own = runs(&loads.segment_pressures).map(|(place, pressure)| {
            row(&format!("{name}, {place}"), std::array::from_fn(|i| if i == 1 { pressure } else { 0.0 }))
        });
        acting.map(|values| row(name, values)).chain(own).collect::<Vec<Vec<Cell>>>()
    };

    let rows = [rows_of("preload", &case.preload, case.initial_stress), rows_of("at load factor 1", &case.load, 0.0)];
    trimmed(Table::new("loads", "Its loads", &columns, rows.concat()))
}

/// The part, and its preload and load.
pub(super) fn problem_tables(case: &Case) -> [Table; 3] {
    [part(case), materials(case), loads(case)]
}
