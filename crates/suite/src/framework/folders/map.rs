//! A validity map of `reference-data/maps/`: the error of some formulas over a grid of parts.

use crate::framework::chapter::{Attachments, Chapter};
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::paper::Judgement;
use crate::framework::reference::Reference;
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_analytic::method::all_methods;
use axishell_input::{InputError, StudyFile, handbook};
use axishell_report::document::Page;
use axishell_report::pages::{MapPageParts, map_page_parts};
use axishell_report::results::ValidityMap;
use axishell_report::sentence::map::{direction_name, summary_clause, sweep_error};
use axishell_report::sentence::validity::short_outcome;
use axishell_report::sentence::{percent, signed_percent};
use axishell_verify::map::{MapCell, SweepLayer, SweepResult, run_sweep};

/// The maps that give the front page its safe ranges.
const SAFE_RANGE_MAPS: [&str; 3] = ["map-chen-clamped", "map-superposition-depth", "map-han-arc"];

/// How the names of the maps of the built-in formula files start.
const HANDBOOK_MAP_PREFIX: &str = "formula-";

/// A study, solved in every cell.
pub(crate) struct MapChapter {
    file: StudyFile,
    map: SweepResult,
    /// The index of the study's middle threshold, at which the rows and the findings state the range of validity.
    threshold_index: usize,
}

impl Chapter for MapChapter {
    fn compute(context: &Context<'_>) -> Result<Self, InputError> {
        let file = StudyFile::read(&context.data.document("maps", context.name)?)?;
        let map = run_sweep(&file.study, &all_methods(&[], handbook()), &|cell| file.case_or_reason(cell), &|| ())
            .map_err(|error| file.document.locate(sweep_error(error)))?;
        Ok(Self { threshold_index: file.study.thresholds.len() / 2, file, map })
    }

    fn judge(&self) -> Result<Judgement, InputError> {
        let mut rows = vec![self.check_every_cell_is_solved()];
        rows.extend(self.map.layers.iter().flat_map(|layer| self.assess_layer(layer)));
        Ok(rows.into())
    }

    fn page(&self, context: &Context<'_>, rows: &[Row]) -> Page {
        let MapPageParts { body: mut page, verdict } =
            map_page_parts(context.name, &self.file, &self.map, &context.options.units);
        append_rows(&mut page, rows);
        page.blocks.extend(verdict);
        page
    }

    fn findings(&self, page: &Page) -> Vec<Finding> {
        let mut findings = Vec::new();
        if page.name.starts_with(HANDBOOK_MAP_PREFIX) {
            let formula_layers = self.map.layers.iter().filter(|layer| layer.method.formula().is_some());
            findings.extend(formula_layers.filter_map(|layer| self.handbook_finding(layer)));
        }
        if SAFE_RANGE_MAPS.contains(&page.name.as_str()) {
            findings.extend(self.safe_range_finding());
        }
        findings
    }

    fn into_attachments(self) -> Attachments {
        Attachments::of_result(ValidityMap::new(self.map))
    }
}

/// Averages a quantity over all cells of a layer. `None` if any cell lacks it.
fn mean_over_cells(layer: &SweepLayer, quantity: impl Fn(&MapCell) -> Option<f64>) -> Option<f64> {
    Some(layer.cells.iter().map(quantity).sum::<Option<f64>>()? / layer.cells.len() as f64)
}

impl MapChapter {
    fn check_every_cell_is_solved(&self) -> Row {
        let cells = self.map.layers.iter().flat_map(|layer| &layer.cells);
        let undetermined = cells.filter(|cell| cell.undetermined.is_some()).count();
        let unsolved = (self.map.not_solved() + undetermined) as f64;

        let reference =
            Reference::computed(0.0, "Every cell has a solution, and a complete search for the model's limit");
        Row::check("cells not solved", reference, Some(unsolved), 0.0, "a count").into_self_check()
    }

    /// Assesses one method under one direction of the load, by its means over the cells.
    fn assess_layer(&self, layer: &SweepLayer) -> Vec<Row> {
        let name = format!("{}, {}", layer.method.id, direction_name(layer.direction));
        let mut rows = Vec::new();

        if !layer.method.is_load_independent() {
            let threshold = percent(self.map.study.thresholds[self.threshold_index]);
            let mean_range = mean_over_cells(layer, |cell| cell.validity[self.threshold_index].holds_to);
            rows.push(Row::assessment(format!("{name}: mean w/h within {threshold}"), None, mean_range));
        }
        let mean_error = mean_over_cells(layer, |cell| cell.worst_error);
        rows.push(Row::assessment(format!("{name}: mean worst error"), None, mean_error));

        let mut validities = layer.cells.iter().flat_map(|cell| &cell.validity);
        let cause = validities.find(|validity| validity.holds_to.is_none()).map(short_outcome);
        rows.into_iter().map(|row| row.with_cause(cause.as_ref())).collect()
    }

    fn safe_range_finding(&self) -> Option<Finding> {
        let study = &self.map.study;
        let topic = Topic::of_method(self.map.layers.first()?.method.id)?;
        let layer_range = |layer: &SweepLayer| {
            format!(
                "Under {} load: {}.",
                direction_name(layer.direction),
                summary_clause(study, layer, self.threshold_index)
            )
        };

        let ranges: Vec<String> = self.map.layers.iter().map(layer_range).collect();
        Some(topic.sentence(ParagraphKind::SafeRange, format!("{}. {}", study.title, ranges.join(" "))))
    }

    /// States where a built-in formula holds, and the span of its errors. `None` if no cell has an error.
    fn handbook_finding(&self, layer: &SweepLayer) -> Option<Finding> {
        let errors = || layer.cells.iter().filter_map(|cell| cell.peak_error);
        let text = format!(
            "{}: {}. Over the whole map its largest error in a cell is {} to {}.",
            layer.method.name,
            summary_clause(&self.map.study, layer, self.threshold_index),
            signed_percent(errors().reduce(f64::min)?),
            signed_percent(errors().reduce(f64::max)?),
        );
        Some(Topic::Handbook.sentence(ParagraphKind::Verdict, text))
    }
}
