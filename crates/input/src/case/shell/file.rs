//! The top level of a shell case file, and the assembly of a [`Case`] from its tables.

use super::analysis::AnalysisTable;
use super::consistency::{add_implied_support_and_load, check_consistency};
use super::layers::{LayerTable, with_thickness_from_layers};
use super::loads::{LoadTable, PreloadTable};
use super::parameters::collect_parameters;
use super::ring_loads::place_ring_loads;
use super::supports::SupportsTable;
use super::tolerances::TolerancesTable;
use super::wall::Wall;
use crate::case::material::{MaterialTable, OrthotropyTable, modulus_unit_warning};
use crate::case::shape::{
    BellowsLeaf, CROSS_WAVES_TOLERANCE, Cap, Capsule, Diaphragm, DiscSpring, PartGeometry, ShellTable, UBellows,
    WeldedBellows, check_cross_waves_support, validate_meridian,
};
use crate::fields::Number;
use crate::{Document, InputError, KeyError, NumericKey};
use axishell_model::{Case, Meridian, Progress};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A shell of revolution. Give its shape in `shell` or in one of the parametric tables.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell case")]
pub(crate) struct CaseFile {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    /// The title shown on reports; the file's name if absent.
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
    /// Pure numbers that formulas can refer to, such as values read from a chart.
    #[serde(rename = "constants")]
    _constants: Option<BTreeMap<String, Number>>,
    /// Reference values to check the solution against. Only `axishell verify` reads them.
    #[serde(rename = "reference")]
    _reference: Option<Map<String, Value>>,
}

/// Reads the shell that a case file describes, and any profile scans or drawing that it names.
///
/// # Errors
///
/// Fails if the file describes something other than a shell, or at the first key that is unknown, missing, out of range
/// or inconsistent with the rest.
pub fn read_case(document: &Document) -> Result<Case, InputError> {
    reject_other_formats(document).map_err(|error| document.locate(error))?;

    let layered = with_thickness_from_layers(document)?;
    let document = layered.as_ref().unwrap_or(document);
    let file: CaseFile = document.deserialize()?;
    let part = file.expand_shape(document)?;
    file.into_case(part, document).map_err(|error| document.locate(error))
}

/// Reads a case after giving each of `keys` the corresponding one of `values`, in the base units.
///
/// # Errors
///
/// Fails if the case cannot have one of the keys, and otherwise as [`read_case`] does.
pub fn read_case_with_values(document: &Document, keys: &[NumericKey], values: &[f64]) -> Result<Case, InputError> {
    let mut document = document.clone();
    for (key, value) in keys.iter().zip(values) {
        if !key.set(&mut document, *value) {
            let error = KeyError::new(&key.path, "the case has no such key", "name a key that holds a number");
            return Err(document.locate(error));
        }
    }
    read_case(&document)
}

/// Recognises another kind of file by a key that only it has, and names the command that reads it.
fn reject_other_formats(document: &Document) -> Result<(), KeyError> {
    let commands = [
        ("sweep", "map"),
        ("claim", "claim"),
        ("set", "verify --suite FOLDER"),
        ("beam", "solve"),
        ("strip", "solve"),
        ("gives", "compare CASE --formula"),
    ];
    match commands.into_iter().find(|(key, _)| document.has(key)) {
        Some((key, command)) => {
            Err(KeyError::new(key, "this file is not a shell case", format!("run `axishell {command}` on this file")))
        }
        None => Ok(()),
    }
}

impl CaseFile {
    /// Expands the one shape table that the file must have.
    fn expand_shape(&self, document: &Document) -> Result<PartGeometry, InputError> {
        let parametric = [
            self.diaphragm.as_ref().map(Diaphragm::expand),
            self.capsule.as_ref().map(Capsule::expand),
            self.cap.as_ref().map(Cap::expand),
            self.disc_spring.as_ref().map(DiscSpring::expand),
            self.bellows_leaf.as_ref().map(BellowsLeaf::expand),
            self.welded_bellows.as_ref().map(WeldedBellows::expand),
            self.u_bellows.as_ref().map(UBellows::expand),
        ];
        let general = self.shell.as_ref().map(|shell| shell.expand(document));
        let mut parts =
            parametric.into_iter().flatten().map(|part| part.map_err(|error| document.locate(error))).chain(general);

        let remedy = "give exactly one of [shell], [diaphragm], [capsule], [cap], [disc_spring], [bellows_leaf], \
                      [welded_bellows] and [u_bellows]";
        match (parts.next(), parts.next()) {
            (Some(part), None) => part,
            (None, _) => Err(document.locate(KeyError::new("", "the part has no shape", remedy))),
            (Some(first), Some(_)) => {
                Err(document.locate(KeyError::new(first?.table, "the shape is given twice", remedy)))
            }
        }
    }

    /// Combines the geometry with the other tables, and checks the whole.
    fn into_case(mut self, mut part: PartGeometry, document: &Document) -> Result<Case, KeyError> {
        let analysis = self.analysis.to_analysis(part.cross_waves.map(|_| CROSS_WAVES_TOLERANCE))?;
        let load_table = self.load.take().unwrap_or_default();
        let preload_table = self.preload.take().unwrap_or_default();

        // Placing the ring loads may split segments, so the meridian is rebuilt afterwards.
        let unsplit_meridian = validate_meridian(&part, analysis.theory)?;
        let [load_rings, preload_rings] = place_ring_loads(
            load_table.ring.as_deref().unwrap_or_default(),
            preload_table.ring.as_deref().unwrap_or_default(),
            &mut part,
        )?;
        let meridian = Meridian::new(part.segments.clone()).unwrap_or(unsplit_meridian);

        let wall = self.wall(&part)?;
        let mut warnings = self.modulus_warnings(&part, document);
        let plasticity = self.analysis.is_plastic().then(|| wall.hardening(&mut warnings)).transpose()?;
        let Wall { material, layup, .. } = wall;
        warnings.append(&mut part.warnings);

        let supports = self.supports.unwrap_or_default().resolve(&part, &meridian)?;
        let segment_pressures = self.shell.map(|shell| shell.segment_pressures(&part)).unwrap_or_default();
        let orthotropy = self.orthotropy.map(|table| table.to_orthotropy(material.poisson_ratio)).transpose()?;
        let initial_stress = preload_table.initial_stress(&meridian)?;
        let tolerances = self.tolerances.map(|table| table.to_tolerances(&material, &meridian)).transpose()?;

        let mut case = Case {
            title: self.title.unwrap_or_else(|| document.file_stem()),
            material,
            layup,
            plasticity,
            meridian,
            cross_waves: part.cross_waves,
            orthotropy,
            supports: supports.map(|end| end.under_load),
            mode_supports: supports.map(|end| end.in_mode),
            load: load_table.to_loads(load_rings, &segment_pressures),
            preload: preload_table.to_loads(preload_rings),
            initial_stress,
            follower: load_table.follower.unwrap_or(true),
            analysis,
            tolerances: tolerances.unwrap_or_default(),
            warnings,
            notes: part.notes,
            tables: part.data_files,
            parameters: Arc::default(),
            progress: Progress::default(),
        };

        add_implied_support_and_load(&mut case)?;
        check_consistency(&case, self.analysis.buckling == Some(true))?;
        if case.cross_waves.is_some() {
            check_cross_waves_support(&case)?;
        }
        case.parameters = Arc::new(collect_parameters(&case, part.table, document));
        Ok(case)
    }

    /// Reads the wall's materials, from its bonded layers or else from `[material]` and the segments.
    fn wall(&self, part: &PartGeometry) -> Result<Wall, KeyError> {
        match (&self.layer, &self.material) {
            (Some(layers), _) => Wall::bonded(layers),
            (None, Some(material)) => {
                let by_segment = self.shell.as_ref().and_then(|shell| shell.segment_materials(part, material));
                Wall::sheet(material, by_segment, part.layup.clone())
            }
            (None, None) => {
                let remedy = "add [material]; `axishell new` writes a working file to start from";
                Err(KeyError::new("", "`material` is missing", remedy))
            }
        }
    }

    /// Returns a warning for every Young's modulus in the file that looks as if its unit was forgotten.
    fn modulus_warnings(&self, part: &PartGeometry, document: &Document) -> Vec<String> {
        let layer_count = self.layer.as_ref().map_or(0, Vec::len);
        let segment_count = if self.shell.is_some() { part.written_segment_ends.len() } else { 0 };

        let mut table_keys = vec!["material".to_string()];
        table_keys.extend((0..layer_count).map(|index| format!("layer[{index}]")));
        table_keys.extend((0..segment_count).map(|index| format!("shell.segment[{index}].material")));
        table_keys.iter().filter_map(|table_key| modulus_unit_warning(document, table_key)).collect()
    }
}
