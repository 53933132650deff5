//! Collecting what a formula can know of a case: its numbers by their key paths, and its attributes.

use crate::{Document, NumericKey};
use axishell_model::formula::CaseParameters;
use axishell_model::{Case, Layup, Loads, Shape, Support};
use serde_json::Value;
use std::collections::BTreeMap;

/// The longest list whose elements become parameters. The points of a spline, for example, do not.
const MAX_LIST_LENGTH: usize = 32;

/// Numbers in the base units, by their key paths.
type Numbers = BTreeMap<String, f64>;

/// Collects the parameters of a case that was read from `document`, whose shape is in the table named `shape_table`.
pub(super) fn collect_parameters(case: &Case, shape_table: &str, document: &Document) -> CaseParameters {
    let mut numbers = Numbers::new();
    for table in ["material", "layer", shape_table, "orthotropy", "supports", "load", "preload", "constants"] {
        if let Some(value) = document.get(table) {
            collect_numbers(value, table, &mut numbers);
        }
    }

    // What the file states takes precedence over what is derived.
    let mut derived = common_parameters(case);
    derived.extend(shape_parameters(case, shape_table, &numbers));
    for (path, value) in derived {
        if let Some(value) = value {
            numbers.entry(path).or_insert(value);
        }
    }
    CaseParameters { numbers, attributes: attributes(case, shape_table, document), ..CaseParameters::default() }
}

/// Adds every number at or below `path` to `numbers`.
fn collect_numbers(value: &Value, path: &str, numbers: &mut Numbers) {
    match value {
        Value::Object(table) => {
            for (name, entry) in table {
                collect_numbers(entry, &format!("{path}.{name}"), numbers);
            }
        }
        Value::Array(elements) if elements.len() <= MAX_LIST_LENGTH => {
            for (index, element) in elements.iter().enumerate() {
                collect_numbers(element, &format!("{path}[{index}]"), numbers);
            }
        }
        Value::Array(_) => {}
        scalar => {
            if let Ok(number) = NumericKey::new(path).read(scalar) {
                numbers.insert(path.into(), number);
            }
        }
    }
}

/// Derives the parameters that do not depend on the kind of shape. A value is `None` if this case has no single one.
fn common_parameters(case: &Case) -> Vec<(String, Option<f64>)> {
    let [start, end] = case.meridian.ends();
    let [inner_radius, outer_radius] = case.meridian.radial_extent();

    let is_one_material = case.layup.is_one_material();
    let has_bonded_layers = matches!(case.layup, Layup::Bonded(_));
    let wall_thickness = case.meridian.uniform_thickness().filter(|_| case.orthotropy.is_none());
    let sheet_thickness = wall_thickness.filter(|_| case.layup == Layup::Homogeneous);
    let ply_thickness = wall_thickness.filter(|_| is_one_material).map(|thickness| thickness / case.layup.plies());

    let parameters = [
        ("part.inner_radius", Some(inner_radius)),
        ("part.outer_radius", Some(outer_radius)),
        ("part.length", Some((start.z - end.z).abs())),
        ("part.thickness", sheet_thickness),
        ("part.ply_thickness", ply_thickness),
        ("part.layers", Some(case.layers(0).count() as f64)),
        ("material.poisson_ratio", is_one_material.then_some(case.material.poisson_ratio)),
        ("material.yield_strength", case.material.yield_strength.filter(|_| is_one_material)),
        ("load.pressure", Some(case.load.pressure)),
        ("load.force", Some(case.load.force)),
        ("preload.pressure", Some(case.preload.pressure)),
        ("preload.force", Some(case.preload.force)),
        ("preload.initial_stress", (!has_bonded_layers).then_some(case.initial_stress)),
        ("preload.initial_tension", sheet_thickness.map(|thickness| thickness * case.initial_stress)),
    ];
    parameters.map(|(path, value)| (path.into(), value)).into()
}

/// Derives the keys of a shape table that the file may leave out, or state in another way.
fn shape_parameters(case: &Case, shape_table: &str, stated: &Numbers) -> Vec<(String, Option<f64>)> {
    let path = |name: &str| format!("{shape_table}.{name}");
    let stated = |name: &str| stated.get(&path(name)).copied();

    let mut keys = match shape_table {
        "cap" => {
            let [apex, base] = case.meridian.ends();
            let rise = apex.z - base.z;
            vec![("rise", Some(rise)), ("sphere_radius", Some((base.r * base.r + rise * rise) / (2.0 * rise)))]
        }
        "diaphragm" => vec![("depth", Some(0.0)), ("centre_radius", Some(0.0)), ("bead.width", Some(0.0))],
        "u_bellows" => {
            // A bend radius that the file leaves out makes the two add up to half the pitch.
            let complement_of =
                |other: &str| stated("pitch").map(|pitch| pitch / 2.0 - stated(other).unwrap_or(pitch / 4.0));
            vec![
                ("plies", Some(1.0)),
                ("straight_ends", Some(0.0)),
                ("crest_radius", complement_of("root_radius")),
                ("root_radius", complement_of("crest_radius")),
            ]
        }
        _ => Vec::new(),
    };
    if shape_table.contains("bellows") {
        // The file may give diameters instead.
        let [inner_radius, outer_radius] = case.meridian.radial_extent();
        keys.extend([("inner_radius", Some(inner_radius)), ("outer_radius", Some(outer_radius))]);
    }

    let convoluted_length = stated("pitch").zip(stated("convolutions")).map(|(pitch, count)| pitch * count);
    let keys = keys.into_iter().map(|(name, value)| (path(name), value));
    keys.chain([("part.convoluted_length".into(), convoluted_length)]).collect()
}

/// Classifies the case by each attribute in [`CaseParameters::ATTRIBUTES`].
fn attributes(case: &Case, shape_table: &str, document: &Document) -> [String; 6] {
    let is_level = case.meridian.iter().all(|segment| segment.shape == Shape::Line && segment.from.z == segment.to.z);
    let profile = match document.get(&format!("{shape_table}.profile")).and_then(Value::as_str) {
        _ if case.cross_waves.is_some() => "other",
        _ if is_level => "flat",
        Some("sawtooth") => "saw-tooth",
        Some("arcs") => "arc",
        Some("flat") | None if shape_table == "welded_bellows" => "flat",
        Some("flat") | None => "other",
        Some(keyword) => keyword,
    };

    let [start, end] = [0, 1].map(|end| match case.supports[end] {
        Support::FREE if case.meridian.ends()[end].r == 0.0 => "axis",
        support => support.name(),
    });

    let is_only_temperature = case.load == Loads { temperature: case.load.temperature, ..Loads::default() };
    let load = match case.load.single_kind() {
        Some(kind) if case.load.rings.is_empty() => kind.name(),
        _ if is_only_temperature => "temperature",
        _ => "mixed",
    };

    let preload = if !case.preload.is_zero() {
        "load"
    } else if case.has_initial_stress() {
        "stress"
    } else {
        "none"
    };
    [shape_table, profile, start, end, load, preload].map(String::from)
}
