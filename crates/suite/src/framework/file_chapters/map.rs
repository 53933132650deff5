//! A validity map: the error of some formulas over a grid of parts.

use crate::framework::chapter::{Attachments, Chapter};
use crate::framework::context::Context;
use crate::framework::data::SuiteOwner;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::paper::Judgement;
use crate::framework::reference::Reference;
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_input::{InputError, StudyFile};
use axishell_model::quantity::Quantity;
use axishell_report::document::Page;
use axishell_report::pages::{MapPageParts, map_page_parts};
use axishell_report::results::ValidityMap;
use axishell_report::sentence::map::{direction_name, summary_clause, sweep_error};
use axishell_report::sentence::validity::short_outcome;
use axishell_report::sentence::{percent, signed_percent};
use axishell_verify::compare::Outcome;
use axishell_verify::map::{MapCell, SweepLayer, SweepResult, run_sweep};
use axishell_verify::scalar::Availability;

/// How the names of the maps of the built-in formula files start.
const HANDBOOK_MAP_PREFIX: &str = "formula-";

/// A study, solved in every cell.
pub(crate) struct MapChapter {
    file: StudyFile,
    map: SweepResult,
    /// The index of the study's middle threshold, at which the rows and the findings state the range of validity.
    threshold_index: usize,
    owner: SuiteOwner,
}

impl Chapter for MapChapter {
    fn compute(context: &Context<'_>) -> Result<Self, InputError> {
        let mut file = StudyFile::read(&context.file().document)?;
        let formulas = context.read_formulas(&file.formulas)?;
        let known = context.catalogue.known_methods(&formulas);
        file.resolve_method_ids(&known.iter().map(|method| method.id).collect::<Vec<&str>>());
        file.study.methods.extend(formulas.iter().map(|method| method.id.into()));

        let map = run_sweep(&file.study, &known, &|cell| file.case_or_reason(cell), &|| ())
            .map_err(|error| file.document.locate(sweep_error(error)))?;
        Ok(Self { threshold_index: file.study.thresholds.len() / 2, file, map, owner: context.data.owner })
    }

    fn judge(&self) -> Result<Judgement, InputError> {
        let mut rows = vec![self.check_every_cell_is_solved()];
        rows.extend(self.map.layers.iter().flat_map(|layer| self.assess_layer(layer)));
        rows.extend(self.assess_design_values());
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
        let layers = self.map.layers.iter();
        match self.owner {
            SuiteOwner::User => layers.map(|layer| self.user_finding(layer)).collect(),
            SuiteOwner::Axishell if page.name.starts_with(HANDBOOK_MAP_PREFIX) => {
                layers.filter_map(|layer| self.handbook_finding(layer)).collect()
            }
            SuiteOwner::Axishell => Vec::new(),
        }
    }

    fn into_attachments(self) -> Attachments {
        let method_ids = self.map.layers.iter().map(|layer| layer.method.id).collect();
        let map = ValidityMap::new(self.map);
        Attachments { method_ids, warnings: map.warnings.clone(), ..Attachments::of_result(map) }
    }
}

/// Averages a quantity over the cells of a layer that its method covers. `None` if any of them lacks it.
fn mean_over_cells(layer: &SweepLayer, quantity: impl Fn(&MapCell) -> Option<f64>) -> Option<f64> {
    let is_covered =
        |cell: &&MapCell| cell.fault.is_some() || !matches!(cell.validity[0].outcome, Outcome::NotCovered { .. });
    let covered = || layer.cells.iter().filter(is_covered);
    Some(covered().map(quantity).sum::<Option<f64>>()? / covered().count() as f64)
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

    /// Assesses each design value by its mean over the cells that have one. An undetermined cell fails the row.
    fn assess_design_values(&self) -> Vec<Row> {
        let Some(design) = &self.map.design else { return Vec::new() };
        let assess = |(column, quantity): (usize, &Quantity)| {
            let cells = || design.cells.iter().map(|cell| &cell.values[column]);
            let values: Vec<f64> = cells().filter_map(|cell| cell.value).collect();
            let is_determined = cells().all(|cell| cell.outcome != Availability::Undetermined);
            let mean = is_determined.then(|| values.iter().sum::<f64>() / values.len() as f64);
            Row::assessment(format!("mean {}", quantity.id()), None, mean)
                .with_cause(cells().find_map(|cell| cell.reason.as_ref()))
        };
        self.map.study.design.iter().enumerate().map(assess).collect()
    }

    /// States in which cells a method of a user's map holds.
    fn user_finding(&self, layer: &SweepLayer) -> Finding {
        let summary = summary_clause(&self.map.study, layer, self.threshold_index);
        let (title, direction) = (&self.map.study.title, direction_name(layer.direction));
        Topic::Maps
            .sentence(ParagraphKind::Verdict, format!("{title}. {}, {direction} load: {summary}.", layer.method.name))
    }

    /// States the span of a built-in formula's errors, as the bad cases beside its claim. `None` if no cell has one.
    fn handbook_finding(&self, layer: &SweepLayer) -> Option<Finding> {
        let errors = || layer.cells.iter().filter_map(|cell| cell.peak_error);
        let text = format!(
            "{}: on the {} parts of its map, a part's largest error is between {} and {}.",
            layer.method.name,
            errors().count(),
            signed_percent(errors().reduce(f64::min)?),
            signed_percent(errors().reduce(f64::max)?),
        );
        layer.method.formula().map(|_| Topic::Handbook.sentence(ParagraphKind::Verdict, text))
    }
}
