//! A validity map of `reference-data/maps/`.

use crate::context::{Chapter, Context};
use crate::row::{Kind, Reference, Row};
use axishell_input::{InputError, StudyFile};
use axishell_report::pages::map_page;
use axishell_report::results::ValidityMap;
use axishell_report::sentence::map::{claim, fault, sense};
use axishell_report::sentence::percent;
use axishell_verify::map::{MapCell, Survey, SurveyLayer, survey};

/// The maps whose first claim at the middle threshold is among the findings.
const IN_FINDINGS: [&str; 3] = ["map-chen-clamped", "map-superposition-depth", "map-han-arc"];

fn mean(layer: &SurveyLayer, value: impl Fn(&MapCell) -> Option<f64>) -> Option<f64> {
    Some(layer.cells.iter().filter_map(value).sum::<f64>() / layer.cells.len() as f64)
}

fn rows(map: &Survey, threshold: usize) -> Vec<Row> {
    let all = Reference::new(0.0, Kind::Exact, "Every cell has a solution");
    let mut rows = vec![Row::check("cells not solved", all, Some(map.not_solved() as f64), 0.0, "a count")];

    let bound = percent(map.study.thresholds[threshold]);
    for layer in &map.layers {
        let name = format!("{}, {}", layer.method.id, sense(layer.direction));
        let reach = mean(layer, |cell| cell.validity[threshold].outcome.reach());
        rows.push(Row::assessment(format!("{name}: mean w/h within {bound}"), None, reach));
        rows.push(Row::assessment(format!("{name}: mean worst error"), None, mean(layer, |cell| cell.worst_error)));
    }
    rows
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let file = StudyFile::read(&context.data.document("maps", name)?)?;
    let map =
        survey(&file.study, &|cell| file.possible_case(cell), &|| ()).map_err(|why| file.document.blame(fault(why)))?;
    let (study, middle) = (&file.study, file.study.thresholds.len() / 2);

    // The page ends in its sentences, so the rows go before the verdict.
    let mut page = map_page(name, &file, &map);
    let verdict = page.blocks.split_off(page.blocks.len() - 2);
    let mut chapter = context.conclude(page, rows(&map, middle));
    chapter.page.blocks.extend(verdict);

    if IN_FINDINGS.contains(&name) {
        chapter.findings.push(format!(
            "{}, under forward load: {}.",
            study.title,
            claim(study, &map.layers[0], middle)
        ));
    }
    Ok(Chapter { result: serde_json::to_value(ValidityMap::new(map)).ok(), ..chapter })
}
