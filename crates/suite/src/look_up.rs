//! Finding a number in a result by its path.

use serde_json::Value;

/// The item of a list that a step names: by its index, counted from the end if negative; as the first with
/// `key=number`; or by its id.
fn item<'a>(items: &'a [Value], step: &str) -> Option<&'a Value> {
    match (step.parse::<isize>(), step.split_once('=')) {
        (Ok(index @ ..0), _) => items.get(items.len().checked_add_signed(index)?),
        (Ok(index), _) => items.get(index.unsigned_abs()),
        (_, Some((key, number))) => {
            items.iter().find(|item| item[key].as_u64().is_some_and(|own| number.parse() == Ok(own)))
        }
        _ => items.iter().find(|item| item["id"] == step),
    }
}

/// The number at a path such as `fem.points[-1].meridian.u` or `methods.chen.points[0].load_factor`.
pub(crate) fn look_up(result: &Value, path: &str, at: Option<[f64; 2]>) -> Option<f64> {
    let mut node = result;
    for name in path.split(['.', '[', ']']).filter(|name| !name.is_empty()) {
        node = node.as_array().map_or_else(|| node.get(name), |items| item(items, name))?;
        if let (Some([r, z]), "meridian") = (at, name) {
            let distance = |station: &Value| {
                (station["r"].as_f64().unwrap_or(f64::MAX) - r).hypot(station["z"].as_f64().unwrap_or(f64::MAX) - z)
            };
            node = node.as_array()?.iter().find(|station| distance(station) < 1e-6 * (r + z.abs()).max(1.0))?;
        }
    }
    node.as_f64()
}
