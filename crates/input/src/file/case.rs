//! The shell case file.

use super::analysis::AnalysisTable;
use super::bellows::{BellowsLeaf, UBellows, WeldedBellows};
use super::geometry;
use super::loads::{LoadTable, PreloadTable};
use super::material::{MaterialTable, OrthotropyTable};
use super::parts::{Cap, Diaphragm, DiscSpring, Part};
use super::quantity::require;
use super::shell::ShellTable;
use super::supports::SupportsTable;
use super::tolerances::TolerancesTable;
use crate::{Document, Fault, InputError};
use axishell_model::{Case, Restraint, Stop, Theory};
use schemars::JsonSchema;
use serde::Deserialize;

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
    /// Outside figures to check the solution against. Only `axishell verify` reads it.
    #[serde(rename = "reference")]
    _reference: Option<serde_json::Map<String, serde_json::Value>>,
}

/// The shell that a case file describes.
pub fn read_case(document: &Document) -> Result<Case, InputError> {
    for (key, command) in [("sweep", "map"), ("beam", "solve"), ("strip", "solve")] {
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
        let analysis = self.analysis.analysis()?;
        let meridian = geometry::checked(&part, analysis.theory)?;
        let supports = self.supports.unwrap_or_default().supports(&part, &meridian)?;
        let load_table = self.load.unwrap_or_default();
        let load = load_table.loads(&part, &meridian)?;
        let preload = self.preload.unwrap_or_default();
        let case = Case {
            title: self.title.unwrap_or_else(|| document.stem()),
            material,
            orthotropy: self.orthotropy.map(|table| table.orthotropy(material.poisson_ratio)).transpose()?,
            supports,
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
            meridian,
        };
        consistent(&case)?;
        Ok(case)
    }
}

/// The rules that tie supports, loads and analysis together.
fn consistent(case: &Case) -> Result<(), Fault> {
    let start_held = case.supports[0].axial == Restraint::Held;
    let by_deflection = match case.analysis.stop {
        Stop::Deflections(_) => Some("analysis.deflections"),
        Stop::TraceToDeflection(_) => Some("analysis.trace_to_deflection"),
        Stop::LoadFactors(_) | Stop::TraceToLimitPoint(_) => None,
    };
    require(
        !(start_held && by_deflection.is_some()),
        by_deflection.unwrap_or_default(),
        "the deflection is unreachable: it is measured at the meridian's start, which is held axially",
        "draw the meridian from the point that moves, or use analysis.load_factors",
    )?;
    require(
        !(start_held && case.load.force != 0.0),
        "load.force",
        "the force acts on the meridian's start, which is held axially",
        "draw the meridian from the loaded edge, or place the force with [[load.ring]]",
    )?;
    require(
        start_held || case.preload.deflection == 0.0,
        "preload.deflection",
        "a deflection can be imposed only on a start that is held axially",
        "set supports.start = \"clamped\", or preload with a force",
    )?;
    let linear = case.analysis.theory == Theory::Linear;
    require(
        !(linear && case.initial_stress != 0.0),
        "analysis.theory",
        "the linear theory cannot feel an initial tension",
        "use the finite-rotation or the shallow theory",
    )?;
    require(
        !(linear && matches!(case.analysis.stop, Stop::TraceToLimitPoint(_))),
        "analysis.trace_to_limit_point",
        "the linear theory has no limit points",
        "use the finite-rotation or the shallow theory",
    )?;
    let on_axis = case.meridian.ends()[0].r == 0.0 && (case.load.force != 0.0 || case.preload.force != 0.0);
    require(
        !(on_axis && case.analysis.transverse_shear),
        "analysis.transverse_shear",
        "with transverse shear, a force at a point gives an infinite deflection",
        "switch transverse shear off, or apply the force through a small rigid centre",
    )
}
