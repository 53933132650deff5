//! The sets of readings in `reference-data/measured/`, each of which belongs to a case.

use crate::framework::data::ReferenceData;
use crate::framework::reference::{Reference, ReferenceKind};
use crate::framework::row::Row;
use axishell_analytic::method::METHODS;
use axishell_input::{
    Document, InputError, KeyError, TableLayout, parse_measurements, read_case, tolerance_perturbations,
};
use axishell_model::Source;
use axishell_model::measured::Measurements;
use axishell_report::pages::MeasuredSet;
use axishell_report::results::Validation;
use axishell_report::sentence::validation_error;
use axishell_verify::validation::{Agreement, Experiment, TestSetup, validate};
use serde::Deserialize;

/// The format of a TOML file in `reference-data/measured/`, which describes a table of readings.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct MeasuredFile {
    /// The name of the case in `reference-data/cases/`.
    case: String,
    /// The name of the table's file, in the same folder as this one.
    file: String,
    kind: ReferenceKind,
    source: String,
    #[serde(default)]
    columns: Vec<String>,
    #[serde(default)]
    units: Vec<String>,
}

/// Compares a table of readings with the shell of a case file, and with the papers' methods that cover the case.
pub(crate) fn validate_case(
    case_document: &Document,
    readings: &Measurements,
    setup: &TestSetup,
) -> Result<Agreement, InputError> {
    let case = read_case(case_document)?;
    let variations = tolerance_perturbations(case_document, &case)?;
    Experiment::new(&case, &readings.observations, setup)
        .and_then(|experiment| validate(&case, &variations, &experiment, METHODS))
        .map_err(|error| validation_error(readings, error))
}

/// A set of readings, compared with the model of its case.
pub(super) struct CaseMeasurements {
    pub(super) name: String,
    pub(super) kind: ReferenceKind,
    /// The publication that gives the readings.
    source: String,
    /// The TOML file that describes the readings.
    description_file: Source,
    readings: Measurements,
    pub(super) agreement: Agreement,
}

impl CaseMeasurements {
    /// Reads every set that belongs to a case, and compares each with the case's model.
    pub(super) fn read_all(
        data: &ReferenceData,
        case_name: &str,
        case_document: &Document,
    ) -> Result<Vec<Self>, InputError> {
        let case_names = data.names_in("cases");
        let mut sets = Vec::new();

        for name in data.names_in("measured") {
            let document = data.document("measured", &name)?;
            let file: MeasuredFile = document.deserialize()?;
            if !case_names.contains(&file.case) {
                let remedy = "name a file of reference-data/cases/, without .toml";
                return Err(document.locate(KeyError::new("case", "there is no such case", remedy)));
            }
            if file.case != case_name {
                continue;
            }

            let path = format!("measured/{}", file.file);
            let layout = TableLayout { columns: file.columns, units: file.units, ..TableLayout::default() };
            let readings = parse_measurements(&data.path(&path), data.bytes(&path)?, &layout)?;
            sets.push(Self {
                name,
                kind: file.kind,
                source: file.source,
                description_file: document.source(),
                agreement: validate_case(case_document, &readings, &TestSetup::default())?,
                readings,
            });
        }
        Ok(sets)
    }

    /// Assesses the shell's load at the reading with the largest deflection.
    pub(super) fn judge(&self) -> Row {
        let farthest = self.agreement.points.iter().max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()));
        Row::assessment(
            format!("{}: FEM load at the farthest point", self.name),
            farthest.map(|point| Reference::new(point.load.value(), self.kind, &self.source)),
            farthest.and_then(|point| point.simulated),
        )
    }

    /// Prepares the set for its case's page, on which it has the given number, counted from 1.
    pub(super) fn for_page(&self, number: usize) -> MeasuredSet {
        MeasuredSet {
            id: format!("measured-{number}"),
            caption: format!("Points {}: {}", self.kind.name(), self.source),
            kind: self.kind.name(),
            agreement: self.agreement.clone(),
            notes: Vec::new(),
        }
    }

    /// The two files of the set: its description and its table.
    pub(super) fn inputs(&self) -> [Source; 2] {
        [self.description_file.clone(), self.readings.source.clone()]
    }

    /// The set's entry in `results.json`.
    pub(super) fn to_json(&self) -> serde_json::Value {
        let validation = Validation::new(&self.readings, &self.agreement);
        serde_json::json!({ "kind": self.kind, "source": self.source, "validation": validation })
    }
}
