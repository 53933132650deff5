//! What a formula can know of a case: its numbers by their paths, and a word for each of its traits.

use crate::Document;
use crate::key::Key;
use axishell_model::LoadKind;
use axishell_model::formula::Keys;
use axishell_model::{Case, Loads, Makeup, Shape, Support};
use serde_json::Value;
use std::collections::BTreeMap;

/// The items of a longer list, such as the points of a spline, get no keys.
const LONGEST_LIST: usize = 32;

fn gather(value: &Value, path: &str, numbers: &mut BTreeMap<String, f64>) {
    match value {
        Value::Object(table) => {
            table.iter().for_each(|(name, inner)| gather(inner, &format!("{path}.{name}"), numbers))
        }
        Value::Array(items) if items.len() <= LONGEST_LIST => {
            items.iter().enumerate().for_each(|(index, inner)| gather(inner, &format!("{path}[{index}]"), numbers));
        }
        Value::Array(_) => {}
        _ => numbers.extend(Key::new(path).read(value).ok().map(|number| (path.to_string(), number))),
    }
}

/// Values that the file may leave out or state in another way, and those that every part has.
fn derived(case: &Case, part: &str, stated: &BTreeMap<String, f64>) -> Vec<(String, Option<f64>)> {
    let (meridian, [start, end]) = (&case.meridian, case.meridian.ends());
    let [inner_radius, outer_radius] = meridian.radial_extent();
    let wall = meridian.uniform_thickness().filter(|_| case.orthotropy.is_none());
    let thickness = wall.filter(|_| case.makeup == Makeup::Plain);
    let ply_thickness =
        wall.filter(|_| matches!(case.makeup, Makeup::Plain | Makeup::Plies(_))).map(|wall| wall / case.makeup.plies());
    let of_part = |name: &str| stated.get(&format!("{part}.{name}")).copied();
    let rise = start.z - end.z;

    let mut keys = vec![
        ("part.inner_radius", Some(inner_radius)),
        ("part.outer_radius", Some(outer_radius)),
        ("part.length", Some(rise.abs())),
        ("part.convoluted_length", of_part("pitch").zip(of_part("convolutions")).map(|(pitch, count)| pitch * count)),
        ("part.thickness", thickness),
        ("part.ply_thickness", ply_thickness),
        ("part.layers", Some(case.layers(0).count() as f64)),
        ("material.poisson_ratio", Some(case.material.poisson_ratio).filter(|_| case.makeup.is_one_material())),
        ("load.pressure", Some(case.load.pressure)),
        ("load.force", Some(case.load.force)),
        ("preload.pressure", Some(case.preload.pressure)),
        ("preload.force", Some(case.preload.force)),
        ("preload.initial_stress", Some(case.initial_stress).filter(|_| !matches!(case.makeup, Makeup::Bonded(_)))),
        ("preload.initial_tension", thickness.map(|h| h * case.initial_stress)),
    ];
    match part {
        "cap" => keys.extend([
            ("cap.rise", Some(rise)),
            ("cap.sphere_radius", Some((end.r * end.r + rise * rise) / (2.0 * rise))),
        ]),
        "diaphragm" => keys
            .extend(["diaphragm.depth", "diaphragm.centre_radius", "diaphragm.bead.width"].map(|key| (key, Some(0.0)))),
        "u_bellows" => {
            // A bend that the file leaves out takes what the other leaves of half the pitch.
            let bend = |other: &str| of_part("pitch").map(|pitch| pitch / 2.0 - of_part(other).unwrap_or(pitch / 4.0));
            keys.extend([
                ("u_bellows.plies", Some(1.0)),
                ("u_bellows.straight_ends", Some(0.0)),
                ("u_bellows.crest_radius", bend("root_radius")),
                ("u_bellows.root_radius", bend("crest_radius")),
            ]);
        }
        _ => {}
    }

    // A bellows may be given by its diameters.
    let [inner, outer] = [keys[0].1, keys[1].1].map(|radius| radius.filter(|_| part.contains("bellows")));
    let radii = [(format!("{part}.inner_radius"), inner), (format!("{part}.outer_radius"), outer)];
    keys.into_iter().map(|(key, value)| (key.into(), value)).chain(radii).collect()
}

fn words(case: &Case, part: &str, document: &Document) -> [String; 6] {
    let is_level = case.meridian.iter().all(|segment| segment.shape == Shape::Line && segment.from.z == segment.to.z);
    let profile = match document.get(&format!("{part}.profile")).and_then(Value::as_str) {
        _ if case.cross_waves.is_some() => "other",
        _ if is_level => "flat",
        Some("sawtooth") => "saw-tooth",
        Some("arcs") => "arc",
        Some("flat") | None if part == "welded_bellows" => "flat",
        Some("flat") | None => "other",
        Some(word) => word,
    };
    let support = |end: usize| match case.supports[end] {
        Support::FREE if case.meridian.ends()[end].r == 0.0 => "axis",
        support => support.name(),
    };
    let is_heat_alone = case.load == Loads { temperature: case.load.temperature, ..Loads::default() };
    let other = if is_heat_alone { "temperature" } else { "mixed" };
    let load = case.load.only_kind().filter(|_| case.load.rings.is_empty()).map_or(other, LoadKind::name);
    let preload = match (case.preload.is_zero(), case.is_preloaded()) {
        (false, _) => "load",
        (true, true) => "stress",
        (true, false) => "none",
    };
    [part, profile, support(0), support(1), load, preload].map(String::from)
}

pub(super) fn keys(case: &Case, part: &str, document: &Document) -> Keys {
    let mut numbers = BTreeMap::new();
    for table in ["material", "layer", part, "orthotropy", "supports", "load", "preload", "constants"] {
        document.get(table).inspect(|value| gather(value, table, &mut numbers));
    }
    for (key, value) in derived(case, part, &numbers) {
        value.map(|value| numbers.entry(key).or_insert(value));
    }
    Keys { numbers, words: words(case, part, document), ..Keys::default() }
}
