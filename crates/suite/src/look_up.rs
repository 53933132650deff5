//! Finding a number in a result by its path.

use serde_json::Value;

/// The number at a path such as `fem.points[-1].meridian.u` or `methods.chen.points[0].load_factor`.
pub(crate) fn look_up(result: &Value, path: &str, at: Option<[f64; 2]>) -> Option<f64> {
    let step = |node: &'_ Value, step: &str| -> Option<usize> {
        let items = node.as_array()?;
        match step.parse::<isize>() {
            Ok(index) => items.len().checked_add_signed(index).filter(|_| index < 0).or(usize::try_from(index).ok()),
            Err(_) => items.iter().position(|item| item["id"] == step),
        }
    };
    let mut node = result;
    for name in path.split(['.', '[', ']']).filter(|name| !name.is_empty()) {
        node = if node.is_array() { node.get(step(node, name)?)? } else { node.get(name)? };
        if let (Some([r, z]), "meridian") = (at, name) {
            let distance = |station: &Value| {
                (station["r"].as_f64().unwrap_or(f64::MAX) - r).hypot(station["z"].as_f64().unwrap_or(f64::MAX) - z)
            };
            node = node.as_array()?.iter().find(|station| distance(station) < 1e-6 * (r + z.abs()).max(1.0))?;
        }
    }
    node.as_f64()
}
