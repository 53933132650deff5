//! Finding a number in the JSON of a result by its path.

use serde_json::Value;

/// Finds the number at a path such as `fem.points[-1].meridian.u` or `methods.chen.points[0].load_factor`.
///
/// If `point` = [r, z] is given, the step `meridian` selects the station there. `None` if the path leads to no number.
pub(super) fn number_at(result: &Value, path: &str, point: Option<[f64; 2]>) -> Option<f64> {
    let mut node = result;
    for step in path.split(['.', '[', ']']).filter(|step| !step.is_empty()) {
        node = match node.as_array() {
            Some(list) => select_from_list(list, step)?,
            None => node.get(step)?,
        };
        if let (Some(point), "meridian") = (point, step) {
            node = station_at(node.as_array()?, point)?;
        }
    }
    node.as_f64()
}

/// Selects the entry of a list that a step names: by its index, counted from the end if negative; as the first with
/// `key=number`; or by its id.
fn select_from_list<'a>(list: &'a [Value], step: &str) -> Option<&'a Value> {
    if let Ok(index) = step.parse::<isize>() {
        let from_start = if index < 0 { list.len().checked_add_signed(index)? } else { index.unsigned_abs() };
        return list.get(from_start);
    }
    if let Some((key, number)) = step.split_once('=') {
        let wanted: u64 = number.parse().ok()?;
        return list.iter().find(|entry| entry[key].as_u64() == Some(wanted));
    }
    list.iter().find(|entry| entry["id"] == step)
}

/// Finds the first station of a meridian that lies at [r, z], to a millionth of the coordinates.
fn station_at(stations: &[Value], [r, z]: [f64; 2]) -> Option<&Value> {
    let tolerance = 1e-6 * (r + z.abs()).max(1.0);
    let distance = |station: &Value| Some((station["r"].as_f64()? - r).hypot(station["z"].as_f64()? - z));
    stations.iter().find(|station| distance(station).is_some_and(|distance| distance < tolerance))
}
