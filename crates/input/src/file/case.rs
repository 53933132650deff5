//! The shell case file.

use super::analysis::AnalysisTable;
use super::bellows::{BellowsLeaf, UBellows, WeldedBellows};
use super::loads::{LoadTable, PreloadTable};
use super::material::{MaterialTable, OrthotropyTable};
use super::parts::{Cap, Diaphragm, DiscSpring, Part};
use super::quantity::Number;
use super::shell::ShellTable;
use super::supports::SupportsTable;
use super::tolerances::TolerancesTable;
use super::{consistency, cross_waves, geometry, keys};
use crate::key::Key;
use crate::{Document, Fault, InputError};
use axishell_model::Case;
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A shell of revolution. Give its shape in `shell` or in one of the parametric tables.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell case")]
pub(super) struct CaseFile {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    /// Shown on reports.
    title: Option<String>,
    material: MaterialTable,
    shell: Option<ShellTable>,
    diaphragm: Option<Diaphragm>,
    cap: Option<Cap>,
    disc_spring: Option<DiscSpring>,
    bellows_leaf: Option<BellowsLeaf>,
    welded_bellows: Option<WeldedBellows>,
    u_bellows: Option<UBellows>,
    orthotropy: Option<OrthotropyTable>,
    supports: Option<SupportsTable>,
    load: Option<LoadTable>,
    preload: Option<PreloadTable>,
    analysis: AnalysisTable,
    tolerances: Option<TolerancesTable>,
    /// Pure numbers for formulas to refer to, such as the values of a chart.
    #[serde(rename = "constants")]
    _constants: Option<BTreeMap<String, Number>>,
    /// Outside figures to check the solution against. Only `axishell verify` reads it.
    #[serde(rename = "reference")]
    _reference: Option<serde_json::Map<String, serde_json::Value>>,
}

/// The shell that a case file describes.
pub fn read_case(document: &Document) -> Result<Case, InputError> {
    for (key, command) in [("sweep", "map"), ("beam", "solve"), ("strip", "solve"), ("gives", "compare CASE --formula")]
    {
        if document.has(key) {
            let remedy = format!("run `axishell {command}` on this file");
            return Err(document.blame(Fault::new(key, "this file is not a shell case", remedy)));
        }
    }
    let file: CaseFile = document.deserialize()?;
    let part = file.part(document)?;
    file.case(part, document).map_err(|fault| document.blame(fault))
}

impl CaseFile {
    fn part(&self, document: &Document) -> Result<Part, InputError> {
        let mut parts = [
            self.diaphragm.as_ref().map(Diaphragm::expand),
            self.cap.as_ref().map(Cap::expand),
            self.disc_spring.as_ref().map(DiscSpring::expand),
            self.bellows_leaf.as_ref().map(BellowsLeaf::expand),
            self.welded_bellows.as_ref().map(WeldedBellows::expand),
            self.u_bellows.as_ref().map(UBellows::expand),
        ]
        .into_iter()
        .flatten()
        .map(|part| part.map_err(|fault| document.blame(fault)))
        .chain(self.shell.as_ref().map(|shell| shell.expand(document)));
        let remedy = "give exactly one of [shell], [diaphragm], [cap], [disc_spring], [bellows_leaf], \
                      [welded_bellows] and [u_bellows]";
        match (parts.next(), parts.next()) {
            (Some(part), None) => part,
            (None, _) => Err(document.blame(Fault::new("", "the part has no shape", remedy))),
            (Some(first), Some(_)) => Err(document.blame(Fault::new(first?.key, "the shape is given twice", remedy))),
        }
    }

    fn case(self, part: Part, document: &Document) -> Result<Case, Fault> {
        let material = self.material.material()?;
        let analysis = self.analysis.analysis(part.cross_waves.map(|_| cross_waves::TOLERANCE))?;
        let meridian = geometry::checked(&part, analysis.theory)?;
        let ends = self.supports.unwrap_or_default().ends(&part, &meridian)?;
        let load_table = self.load.unwrap_or_default();
        let load = load_table.loads(&part, &meridian)?;
        let preload = self.preload.unwrap_or_default();
        let mut case = Case {
            title: self.title.unwrap_or_else(|| document.stem()),
            material,
            orthotropy: self.orthotropy.map(|table| table.orthotropy(material.poisson_ratio)).transpose()?,
            supports: ends.loaded,
            mode_supports: ends.in_mode,
            load,
            preload: preload.loads(&part, &meridian)?,
            initial_stress: preload.initial_stress(&meridian)?,
            follower: load_table.follower.unwrap_or(true),
            analysis,
            tolerances: self
                .tolerances
                .map(|table| table.fractions(&material, &meridian))
                .transpose()?
                .unwrap_or_default(),
            warnings: self.material.doubt(document).into_iter().chain(part.warnings).collect(),
            tables: part.tables,
            cross_waves: part.cross_waves,
            keys: Arc::default(),
            meridian,
        };

        consistency::complete(&mut case)?;
        consistency::check(&case, self.analysis.buckling == Some(true))?;
        case.cross_waves.map_or(Ok(()), |_| cross_waves::check(&case))?;
        case.keys = Arc::new(keys::keys(&case, part.key, document));
        Ok(case)
    }
}

/// A case with values for some of its keys.
pub fn varied_case(document: &Document, keys: &[Key], values: &[f64]) -> Result<Case, InputError> {
    let mut document = document.clone();
    for (key, value) in keys.iter().zip(values) {
        if !key.set(&mut document, *value) {
            return Err(document.blame(Fault::new(
                &key.path,
                "the case has no such key",
                "name one that holds a number",
            )));
        }
    }
    read_case(&document)
}
