//! A validity map of `reference-data/maps/`.

use crate::context::{Chapter, Context};
use crate::finding::{Finding, Part, Topic};
use crate::row::Row;
use axishell_analytic::method::all_methods;
use axishell_input::{InputError, StudyFile, handbook};
use axishell_report::pages::{MapPageParts, map_page_parts};
use axishell_report::results::ValidityMap;
use axishell_report::sentence::map::{claim, fault, sense};
use axishell_report::sentence::validity::brief;
use axishell_report::sentence::{percent, signed_percent};
use axishell_verify::map::{MapCell, Survey, SurveyLayer, survey};

/// The maps whose claims at the middle threshold are the front page's safe ranges.
const IN_FINDINGS: [&str; 3] = ["map-chen-clamped", "map-superposition-depth", "map-han-arc"];

/// The maps of the built-in formula files have names that start so.
const OF_THE_HANDBOOK: &str = "formula-";

/// The mean of a value over all cells; `None` if any cell lacks it.
fn mean(layer: &SurveyLayer, value: impl Fn(&MapCell) -> Option<f64>) -> Option<f64> {
    Some(layer.cells.iter().map(value).sum::<Option<f64>>()? / layer.cells.len() as f64)
}

fn rows(map: &Survey, threshold: usize) -> Vec<Row> {
    let undetermined =
        map.layers.iter().flat_map(|layer| &layer.cells).filter(|cell| cell.undetermined.is_some()).count();
    let unsolved = Some((map.not_solved() + undetermined) as f64);
    let mut rows = vec![Row::self_check(
        "cells not solved",
        "Every cell has a solution, and a complete search for the model's limit",
        unsolved,
        0.0,
        "a count",
    )];

    let bound = percent(map.study.thresholds[threshold]);
    for layer in &map.layers {
        let name = format!("{}, {}", layer.method.id, sense(layer.direction));
        let why_missing =
            layer.cells.iter().flat_map(|cell| &cell.validity).find(|validity| validity.holds_to.is_none()).map(brief);
        let assess = |quantity: String, mean: Option<f64>| {
            Row::assessment(quantity, None, mean).explained_by(why_missing.as_ref())
        };
        let reach = mean(layer, |cell| cell.validity[threshold].holds_to);
        rows.extend((!layer.method.is_static()).then(|| assess(format!("{name}: mean w/h within {bound}"), reach)));
        rows.push(assess(format!("{name}: mean worst error"), mean(layer, |cell| cell.worst_error)));
    }
    rows
}

fn safe_range(map: &Survey, threshold: usize) -> Option<Finding> {
    let claim = |layer: &SurveyLayer| {
        format!("Under {} load: {}.", sense(layer.direction), claim(&map.study, layer, threshold))
    };
    let claims: Vec<String> = map.layers.iter().map(claim).collect();
    Some(
        Topic::of_method(map.layers[0].method.id)?
            .says(Part::Range, format!("{}. {}", map.study.title, claims.join(" "))),
    )
}

fn handbook_findings(map: &Survey, threshold: usize) -> Vec<Finding> {
    let finding = |layer: &SurveyLayer| {
        let errors = || layer.cells.iter().filter_map(|cell| cell.peak_error);
        let [least, most] = [f64::min, f64::max].map(|pick| errors().reduce(pick).map(signed_percent));
        let (name, claim) = (layer.method.name, claim(&map.study, layer, threshold));
        let text =
            format!("{name}: {claim}. Over the whole map its largest error in a cell is {} to {}.", least?, most?);
        Some(Topic::Handbook.says(Part::Verdict, text))
    };
    map.layers.iter().filter(|layer| layer.method.formula().is_some()).filter_map(finding).collect()
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let file = StudyFile::read(&context.data.document("maps", name)?)?;
    let map = survey(&file.study, &all_methods(&[], handbook()), &|cell| file.possible_case(cell), &|| ())
        .map_err(|why| file.document.blame(fault(why)))?;
    let middle = file.study.thresholds.len() / 2;

    // The page ends in its sentences, so the rows go before the verdict.
    let MapPageParts { body, verdict } = map_page_parts(name, &file, &map, &context.options.units);
    let mut chapter = context.conclude(body, rows(&map, middle));
    chapter.page.blocks.extend(verdict);

    chapter
        .findings
        .extend(name.starts_with(OF_THE_HANDBOOK).then(|| handbook_findings(&map, middle)).into_iter().flatten());
    chapter.findings.extend(safe_range(&map, middle).filter(|_| IN_FINDINGS.contains(&name)));
    Ok(Chapter { result: serde_json::to_value(ValidityMap::new(map)).ok(), ..chapter })
}
