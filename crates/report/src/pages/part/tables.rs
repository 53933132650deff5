//! A case's dimensions, materials and loads, as tables. A column without any value is left out.

use crate::document::QuantityKind::{
    Acceleration, Deflection, Force, Length, LineForce, LineMoment, Percent, Pressure, Stress, Temperature,
};
use crate::document::{Cell, Table, cells, unitless};
use crate::sentence::part::face_names;
use crate::sentence::plastic::hardening_name;
use axishell_model::{Case, Hardening, Layer, Layup, Loads};

/// Returns the tables of a case's dimensions, materials and loads. Some may have no rows.
pub(crate) fn part_tables(case: &Case) -> [Table; 4] {
    [dimensions_table(case), materials_table(case), hardening_table(case), loads_table(case)]
        .map(Table::without_empty_columns)
}

/// Tabulates the main dimensions, and the material if the part has only one.
fn dimensions_table(case: &Case) -> Table {
    let meridian = &case.meridian;
    let outer_radius = meridian.radial_extent()[1];
    let only_material = case.layup.is_one_material().then_some(case.material);

    let columns = [
        ("outer radius", Length),
        ("least thickness", Length),
        unitless("plies"),
        ("overall height", Length),
        ("Young's modulus E", Stress),
        unitless("Poisson's ratio ν"),
        ("yield strength", Stress),
        unitless("thermal expansion [1/K]"),
    ];
    let row = cells![
        outer_radius,
        meridian.min_thickness(),
        Some(case.layup.plies()).filter(|plies| *plies > 1.0),
        Cell::Number(meridian.depth(), 4),
        only_material.map(|material| material.youngs_modulus),
        only_material.map(|material| material.poisson_ratio),
        only_material.and_then(|material| material.yield_strength),
        only_material.and_then(|material| material.thermal_expansion)
    ];
    Table::new("part", "The size and the material", &columns, [row])
}

/// Tabulates the bonded layers, or the runs of segments that differ in material. It has no rows for one material.
fn materials_table(case: &Case) -> Table {
    let columns = [
        unitless("where"),
        ("thickness", Length),
        ("Young's modulus E", Stress),
        unitless("Poisson's ratio ν"),
        ("yield strength", Stress),
        unitless("thermal expansion [1/K]"),
        ("initial stress", Stress),
    ];
    let row = |location: String, thickness: Option<f64>, Layer { material, initial_stress, .. }: Layer| {
        cells![
            location,
            thickness,
            material.youngs_modulus,
            material.poisson_ratio,
            material.yield_strength,
            material.thermal_expansion,
            empty_if_zero(initial_stress)
        ]
    };

    let rows = match &case.layup {
        Layup::Bonded(layers) => {
            let layer_row = |(layer, number): (&Layer, usize)| {
                let thickness = layer.moments()[0] * case.meridian.min_thickness();
                row(format!("layer {number}"), Some(thickness), *layer)
            };
            layers.iter().zip(1..).map(layer_row).collect()
        }
        Layup::BySegment(materials) => segment_runs(materials)
            .map(|(location, material)| row(location, None, Layer::full_thickness(material, 0.0)))
            .collect(),
        Layup::Homogeneous | Layup::Plies(_) => Vec::new(),
    };
    Table::new(
        "materials",
        format!("The materials. Layers count from the {} face", face_names(case)[1]),
        &columns,
        rows,
    )
}

/// Tabulates how each material of a plastic wall hardens. It has no rows for an elastic wall.
fn hardening_table(case: &Case) -> Table {
    let columns = [
        ("yield strength", Stress),
        unitless("hardening"),
        ("tangent modulus", Stress),
        ("last stress of the test", Stress),
        ("at a plastic strain of", Percent),
    ];
    let row = |(Layer { material, .. }, hardening): (Layer, &Hardening)| {
        let (plastic_modulus, last_point) = match hardening {
            Hardening::Isotropic { plastic_modulus } | Hardening::Kinematic { plastic_modulus } => {
                (Some(plastic_modulus), None)
            }
            Hardening::Table(points) => (None, points.last()),
        };
        let tangent_modulus =
            plastic_modulus.map(|modulus| modulus * material.youngs_modulus / (modulus + material.youngs_modulus));
        let [strain, stress] = [0, 1].map(|i| last_point.map(|point| point[i]));
        Some(cells![
            material.yield_strength?,
            hardening_name(hardening),
            tangent_modulus,
            stress,
            Cell::three_digits(strain)
        ])
    };
    let mut rows: Vec<Vec<Cell>> = case.all_layers().zip(case.plasticity.iter().flatten()).filter_map(row).collect();
    rows.dedup();
    Table::new("hardening", "The wall beyond yield", &columns, rows)
}

/// The loads in one row of the table of loads. A zero is shown as an empty cell.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct LoadRow {
    ring_radius: f64,
    pressure: f64,
    force: f64,
    radial_force: f64,
    moment: f64,
    deflection: f64,
    initial_stress: f64,
    temperature: f64,
    acceleration: f64,
}

impl LoadRow {
    fn cells(self, name: &str) -> Vec<Cell> {
        let values = [
            self.ring_radius,
            self.pressure,
            self.force,
            self.radial_force,
            self.moment,
            self.deflection,
            self.initial_stress,
            self.temperature,
            self.acceleration,
        ];
        std::iter::once(name.into()).chain(values.map(empty_if_zero)).collect()
    }
}

fn loads_table(case: &Case) -> Table {
    let columns = [
        unitless("load"),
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
    let mut rows = load_rows(case, "preload", &case.preload, case.initial_stress);
    rows.extend(load_rows(case, "at load factor 1", &case.load, 0.0));
    Table::new("loads", "The loads. The load factor multiplies all but the preload", &columns, rows)
}

/// Returns a row for the loads on the whole part, one for each ring, and one for each run of equal pressures.
fn load_rows(case: &Case, name: &str, loads: &Loads, initial_stress: f64) -> Vec<Vec<Cell>> {
    let none = LoadRow::default();
    let whole_part = LoadRow {
        pressure: if loads.segment_pressures.is_empty() { loads.pressure } else { 0.0 },
        force: loads.force,
        deflection: loads.deflection,
        initial_stress,
        temperature: loads.temperature,
        acceleration: loads.acceleration,
        ..none
    };
    let rings = loads.rings.iter().map(|ring| LoadRow {
        ring_radius: case.meridian.joint(ring.joint).r,
        force: ring.force,
        radial_force: ring.radial,
        moment: ring.moment,
        ..none
    });

    let acting = std::iter::once(whole_part).chain(rings).filter(|row| *row != none).map(|row| row.cells(name));
    let by_segment = segment_runs(&loads.segment_pressures)
        .map(|(location, pressure)| LoadRow { pressure, ..none }.cells(&format!("{name}, {location}")));
    acting.chain(by_segment).collect()
}

/// Splits one value for each segment into runs of equal values, and names each run by its first segment.
fn segment_runs<T: Copy + PartialEq>(values: &[T]) -> impl Iterator<Item = (String, T)> + '_ {
    let starts = (0..values.len()).filter(|&index| index == 0 || values[index] != values[index - 1]);
    starts.map(|index| (format!("from segment {}", index + 1), values[index]))
}

fn empty_if_zero(value: f64) -> Cell {
    (value != 0.0).then_some(value).into()
}
