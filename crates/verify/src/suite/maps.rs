//! A validity map of `reference-data/maps/`.

use super::{Chapter, Context};
use crate::content::percent;
use crate::map::{Layer, map};
use crate::pages::map_page;
use crate::row::{Kind, Reference, Row};
use axishell_model::InputError;
use axishell_model::file::study::Study;

/// The maps whose first sentence at the middle threshold is among the findings.
const IN_FINDINGS: [&str; 3] = ["map-chen-clamped", "map-superposition-depth", "map-han-arc"];

pub(super) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let study = Study::from_document(&context.data.document("maps", name)?)?;
    let map = map(&study, &|| ())?;
    let middle = map.thresholds.len() / 2;
    let all = Reference::new(0.0, Kind::Exact, "Every cell has a solution");
    let mut rows = vec![Row::check("cells not solved", all, Some(map.not_solved() as f64), 0.0, "a count")];
    let mean = |layer: &Layer, value: &dyn Fn(&crate::map::MapCell) -> Option<f64>| {
        Some(layer.cells.iter().filter_map(value).sum::<f64>() / layer.cells.len() as f64)
    };
    for layer in &map.layers {
        let name = format!("{}, {:?}", layer.method, layer.direction).to_lowercase();
        let reach = mean(layer, &|cell| cell.validity[middle].outcome.reach());
        rows.push(Row::assessment(format!("{name}: mean w/h within {}", percent(map.thresholds[middle])), None, reach));
        rows.push(Row::assessment(format!("{name}: mean worst error"), None, mean(layer, &|cell| cell.worst_error)));
    }
    let mut page = map_page(name, &study, &map);
    // The page ends in its sentences, so the rows go before the verdict.
    let verdict = page.blocks.split_off(page.blocks.len() - 2);
    let mut chapter = context.conclude(page, rows);
    chapter.page.blocks.extend(verdict);
    let claim = map.layers[0].sentences[middle]
        .split(" (of ")
        .next()
        .and_then(|claim| claim.split(": ").nth(1))
        .filter(|_| IN_FINDINGS.contains(&name));
    Ok(Chapter {
        findings: claim.map(|claim| format!("{}, under forward load: {claim}.", map.title)).into_iter().collect(),
        result: serde_json::to_value(&map).ok(),
        ..chapter
    })
}
