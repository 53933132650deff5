//! A shell case, judged against the numbers in its `[reference]` table.

mod calculix_check;
mod compute;
mod describe;
mod history_check;
mod judge;
mod measured_set;
mod result_path;

pub(crate) use compute::ShellCaseChapter;
pub(crate) use measured_set::{measured_quantity, reading_pairs, readings_warnings, validate_case};

use crate::framework::chapter::{Attachments, Chapter};
use crate::framework::context::Context;
use crate::framework::finding::Finding;
use crate::framework::page_group::PageGroup;
use crate::framework::paper::Judgement;
use crate::framework::row::Row;
use axishell_input::InputError;
use axishell_report::document::Page;
use axishell_report::pages::RunDescription;
use measured_set::CaseMeasurements;
use serde_json::Value;

impl Chapter for ShellCaseChapter {
    fn compute(context: &Context<'_>) -> Result<Self, InputError> {
        compute::compute(context)
    }

    fn judge(&self) -> Result<Judgement, InputError> {
        judge::judge(self)
    }

    fn group(&self) -> PageGroup {
        describe::group(self)
    }

    fn description(&self) -> Option<RunDescription> {
        Some(RunDescription::of_case(&self.case, &self.assessment))
    }

    fn page(&self, context: &Context<'_>, rows: &[Row]) -> Page {
        describe::page(self, context, rows)
    }

    fn findings(&self, page: &Page) -> Vec<Finding> {
        describe::findings(self, page)
    }

    fn into_attachments(self) -> Attachments {
        let mut result = self.result;
        remove_fields_and_paths(&mut result["fem"]);
        for set in &self.measured_sets {
            result["measured_sets"][&set.name] = set.to_json();
        }

        let solid = self.calculix.and_then(|cross_check| cross_check.solid);
        let solid_history = self.history_check.and_then(|cross_check| cross_check.solid);
        let methods = self.assessment.methods.iter().map(|assessed| assessed.method.id);
        let estimates = self.assessment.estimates.iter().map(|estimate| estimate.id);
        let against_readings = self.measured_sets.iter().flat_map(|set| &set.agreement.methods).map(|method| method.id);
        let method_ids = methods.chain(estimates).chain(against_readings).collect();

        let mut warnings: Vec<String> =
            self.assessment.fem.warnings.iter().map(|warning| warning.message.clone()).collect();
        warnings.extend(self.measured_sets.iter().flat_map(CaseMeasurements::warnings));
        let estimated_error = self.assessment.fem.points.iter().map(|state| state.estimated_error).reduce(f64::max);
        Attachments {
            result: Some(result),
            estimated_error,
            solid,
            solid_history,
            method_ids,
            warnings,
            ..Attachments::default()
        }
    }
}

/// Removes the fields along the meridian, the mode shapes and the traced paths from a solution's JSON. They are in
/// each page's CSV files, and would swamp `results.json`.
fn remove_fields_and_paths(solution: &mut Value) {
    for list in ["points", "limit_points", "bifurcations"] {
        for point in solution[list].as_array_mut().into_iter().flatten() {
            remove_fields(point);
            for frequency in point.get_mut("frequencies").and_then(Value::as_array_mut).into_iter().flatten() {
                remove_keys(frequency, &["mode"]);
            }
        }
    }
    if let Some(plasticity) = solution.get_mut("plasticity") {
        remove_fields(&mut plasticity["unloaded"]);
        remove_keys(plasticity, &["unloading_path"]);
    }
    remove_keys(&mut solution["buckling"], &["mode"]);
    remove_keys(solution, &["path", "unbuckled_path", "buckled_paths"]);
}

fn remove_fields(point: &mut Value) {
    remove_keys(point, &["meridian", "parallels"]);
    point.get_mut("plastic_zone").into_iter().for_each(|zone| remove_keys(zone, &["meridian"]));
}

fn remove_keys(object: &mut Value, keys: &[&str]) {
    if let Some(fields) = object.as_object_mut() {
        fields.retain(|key, _| !keys.contains(&key.as_str()));
    }
}
