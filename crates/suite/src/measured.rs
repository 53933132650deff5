//! The measured sets of `reference-data/measured/`.

use crate::ReferenceData;
use crate::row::{Kind, Reference, Row};
use axishell_analytic::method::METHODS;
use axishell_input::{Document, Fault, InputError, Layout, parse_measurements, read_case, variations};
use axishell_model::Source;
use axishell_model::measured::Measurements;
use axishell_report::pages::MeasuredSet;
use axishell_report::results::Validation;
use axishell_report::sentence::refusal;
use axishell_verify::validation::{self, Agreement, Setup, validate};
use serde::Deserialize;

/// The description of a measured set, in `reference-data/measured/`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct MeasuredFile {
    case: String,
    file: String,
    kind: Kind,
    source: String,
    #[serde(default)]
    columns: Vec<String>,
    #[serde(default)]
    units: Vec<String>,
}

/// A table beside a case and the formulas that cover it.
pub(crate) fn beside(document: &Document, table: &Measurements, setup: &Setup) -> Result<Agreement, InputError> {
    let case = &read_case(document)?;
    let variations = variations(document, case)?;
    let experiment = validation::Experiment::new(case, &table.observations, setup);
    experiment.and_then(|own| validate(case, &variations, &own, METHODS)).map_err(|why| refusal(table, why))
}

/// A set of readings beside the model of its case.
pub(crate) struct Experiment {
    pub(crate) name: String,
    kind: Kind,
    source: String,
    description: Source,
    table: Measurements,
    agreement: Agreement,
}

impl Experiment {
    /// The sets that belong to the case of this name.
    pub(crate) fn all_of(data: &ReferenceData, case_name: &str, case: &Document) -> Result<Vec<Self>, InputError> {
        let mut sets = Vec::new();
        for name in data.names_in("measured") {
            let document = data.document("measured", &name)?;
            let file: MeasuredFile = document.deserialize()?;
            if !data.names_in("cases").contains(&file.case) {
                let remedy = "name a file of reference-data/cases/, without .toml";
                return Err(document.blame(Fault::new("case", "there is no such case", remedy)));
            }
            if file.case != case_name {
                continue;
            }

            let (path, layout) = (
                format!("measured/{}", file.file),
                Layout { columns: file.columns, units: file.units, ..Layout::default() },
            );
            let table = parse_measurements(&data.path(&path), data.bytes(&path)?, &layout)?;
            let agreement = beside(case, &table, &Setup::default())?;
            sets.push(Self {
                name,
                kind: file.kind,
                source: file.source,
                description: document.source(),
                table,
                agreement,
            });
        }
        Ok(sets)
    }

    pub(crate) fn row(&self) -> Row {
        let farthest = self.agreement.points.iter().max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()));
        let reference = farthest.map(|point| Reference::new(point.load.value(), self.kind, &self.source));
        let simulated = farthest.and_then(|point| point.simulated);
        Row::assessment(format!("{}: FEM load at the farthest point", self.name), reference, simulated)
    }

    pub(crate) fn result(&self) -> serde_json::Value {
        let validation = Validation::new(&self.table, &self.agreement);
        serde_json::json!({ "kind": self.kind, "source": self.source, "validation": validation })
    }

    pub(crate) fn inputs(&self) -> [Source; 2] {
        [self.description.clone(), self.table.source.clone()]
    }

    /// The set as its page shows it, numbered from 1.
    pub(crate) fn shown(&self, number: usize) -> MeasuredSet {
        MeasuredSet {
            id: format!("measured-{number}"),
            caption: format!("Points {}: {}", self.kind.name(), self.source),
            kind: self.kind.name(),
            agreement: self.agreement.clone(),
            notes: Vec::new(),
        }
    }
}
