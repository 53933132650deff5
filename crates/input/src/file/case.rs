//! The shell case file.

use super::analysis::AnalysisTable;
use super::bellows::{BellowsLeaf, WeldedBellows};
use super::capsule::Capsule;
use super::layers::{self, LayerTable};
use super::loads::{LoadTable, PreloadTable};
use super::material::{self, MaterialTable, OrthotropyTable};
use super::parts::{Cap, Diaphragm, DiscSpring, Part};
use super::quantity::Number;
use super::shell::ShellTable;
use super::supports::SupportsTable;
use super::tolerances::TolerancesTable;
use super::u_bellows::UBellows;
use super::{consistency, cross_waves, geometry, keys, ring};
use crate::key::Key;
use crate::{Document, Fault, InputError};
use axishell_model::{Case, Makeup, Material, Meridian};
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
    material: Option<MaterialTable>,
    /// Bonded layers, in place of `material` and the shape's thickness.
    layer: Option<Vec<LayerTable>>,
    shell: Option<ShellTable>,
    diaphragm: Option<Diaphragm>,
    capsule: Option<Capsule>,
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
    let completed = layers::with_thickness(document)?;
    let document = completed.as_ref().unwrap_or(document);
    let file: CaseFile = document.deserialize()?;
    let part = file.part(document)?;
    file.case(part, document).map_err(|fault| document.blame(fault))
}

impl CaseFile {
    fn part(&self, document: &Document) -> Result<Part, InputError> {
        let mut parts = [
            self.diaphragm.as_ref().map(Diaphragm::expand),
            self.capsule.as_ref().map(Capsule::expand),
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
        let remedy = "give exactly one of [shell], [diaphragm], [capsule], [cap], [disc_spring], [bellows_leaf], \
                      [welded_bellows] and [u_bellows]";
        match (parts.next(), parts.next()) {
            (Some(part), None) => part,
            (None, _) => Err(document.blame(Fault::new("", "the part has no shape", remedy))),
            (Some(first), Some(_)) => Err(document.blame(Fault::new(first?.key, "the shape is given twice", remedy))),
        }
    }

    /// The material that sets the case's scales, and the wall.
    fn wall(&self, part: &Part) -> Result<(Material, Makeup), Fault> {
        if let Some(tables) = &self.layer {
            let stack = layers::stack(tables)?;
            let thickest =
                stack.iter().fold(stack[0], |most, own| if own.moments()[0] > most.moments()[0] { *own } else { most });
            return Ok((thickest.material, Makeup::Bonded(stack)));
        }

        let missing = || {
            Fault::new(
                "",
                "`material` is missing",
                "add [material]; `axishell new` writes a working file to start from",
            )
        };
        let material = self.material.as_ref().ok_or_else(missing)?.material("material")?;
        let own = self.shell.as_ref().map(|shell| shell.materials(part, material)).transpose()?.flatten();
        Ok((material, own.map_or(part.makeup.clone(), Makeup::BySegment)))
    }

    /// Every modulus that looks as if it lacked its unit.
    fn doubts(&self, part: &Part, document: &Document) -> Vec<String> {
        let layers = (0..self.layer.as_ref().map_or(0, Vec::len)).map(|index| format!("layer[{index}]"));
        let segments = self
            .shell
            .iter()
            .flat_map(|_| 0..part.written_ends.len())
            .map(|index| format!("shell.segment[{index}].material"));
        let tables = std::iter::once("material".into()).chain(layers).chain(segments);
        tables.filter_map(|table| material::doubt(document, &table)).collect()
    }

    fn case(mut self, mut part: Part, document: &Document) -> Result<Case, Fault> {
        let analysis = self.analysis.analysis(part.cross_waves.map(|_| cross_waves::TOLERANCE))?;
        let (load_table, preload) = (self.load.take().unwrap_or_default(), self.preload.take().unwrap_or_default());
        let whole = geometry::checked(&part, analysis.theory)?;
        let [rings, preload_rings] =
            ring::placed([&load_table.ring, &preload.ring].map(|own| own.as_deref().unwrap_or_default()), &mut part)?;
        let meridian = Meridian::new(part.segments.clone()).unwrap_or(whole);

        let ((material, makeup), doubts) = (self.wall(&part)?, self.doubts(&part, document));
        let ends = self.supports.unwrap_or_default().ends(&part, &meridian)?;
        let load = load_table.loads(rings, &self.shell.map(|shell| shell.pressures(&part)).unwrap_or_default());
        let mut case = Case {
            title: self.title.unwrap_or_else(|| document.stem()),
            material,
            makeup,
            orthotropy: self.orthotropy.map(|table| table.orthotropy(material.poisson_ratio)).transpose()?,
            supports: ends.loaded,
            mode_supports: ends.in_mode,
            load,
            preload: preload.loads(preload_rings),
            initial_stress: preload.initial_stress(&meridian)?,
            follower: load_table.follower.unwrap_or(true),
            analysis,
            tolerances: self
                .tolerances
                .map(|table| table.resolve(&material, &meridian))
                .transpose()?
                .unwrap_or_default(),
            warnings: doubts.into_iter().chain(part.warnings).collect(),
            tables: part.tables,
            cross_waves: part.cross_waves,
            keys: Arc::default(),
            progress: axishell_model::Progress::default(),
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
