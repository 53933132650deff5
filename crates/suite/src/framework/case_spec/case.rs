//! A whole case that is built in code, with its supports, loads and analysis.

use super::material::{MaterialSpec, Quantity};
use super::shapes::ShapeSpec;
use super::toml_text::to_toml;
use axishell_input::{Document, InputError, read_case};
use axishell_model::Case;
use serde::Serialize;
use serde_json::Value;

/// The content of a case file.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct CaseSpec {
    pub(crate) title: Option<String>,
    /// The material of a homogeneous wall. `None` if the wall has `layers`.
    pub(crate) material: Option<MaterialSpec>,
    /// The thickness of a homogeneous wall. `None` if the wall has `layers`.
    // A file has this key in the table of whichever shape it uses, and `to_value` puts it there.
    #[serde(skip)]
    pub(crate) thickness: Option<f64>,
    /// The bonded layers of the wall, in place of `material` and `thickness`.
    #[serde(rename = "layer")]
    pub(crate) layers: Option<Vec<LayerSpec>>,
    #[serde(skip)]
    pub(crate) shape: ShapeSpec,
    /// The supports. If `None`, the part has those that are usual for its shape.
    pub(crate) supports: Option<SupportsSpec>,
    pub(crate) preload: Option<PreloadSpec>,
    pub(crate) load: LoadSpec,
    pub(crate) analysis: AnalysisSpec,
}

impl CaseSpec {
    /// Starts a case with a homogeneous wall. It still needs a load and an analysis.
    pub(crate) fn new(material: MaterialSpec, thickness: f64, shape: ShapeSpec) -> Self {
        Self {
            title: None,
            material: Some(material),
            thickness: Some(thickness),
            layers: None,
            shape,
            supports: None,
            preload: None,
            load: LoadSpec::default(),
            analysis: AnalysisSpec::default(),
        }
    }

    /// Lists the materials of the wall and of any segments, to be changed.
    pub(crate) fn materials_mut(&mut self) -> impl Iterator<Item = &mut MaterialSpec> {
        let segments =
            if let ShapeSpec::Shell { segments, .. } = &mut self.shape { &mut segments[..] } else { &mut [] };
        let of_layers = self.layers.iter_mut().flatten().map(|layer| &mut layer.material);
        self.material.iter_mut().chain(of_layers).chain(segments.iter_mut().flat_map(|segment| &mut segment.material))
    }

    /// Passes the case through the reader of case files, which checks it as it does a file.
    pub(crate) fn build(&self) -> Result<Case, InputError> {
        let mut document = Document::parse(self.title.as_deref().unwrap_or("built-in case"), "")?;
        for (key, entry) in self.to_value().as_object().into_iter().flatten() {
            document.set(key, entry.clone());
        }
        read_case(&document)
    }

    /// Writes a case file from which the reader makes exactly the case that [`Self::build`] gives.
    pub(crate) fn to_toml(&self) -> String {
        to_toml(&self.to_value())
    }

    /// Converts the case to the tree of values that its file would have.
    fn to_value(&self) -> Value {
        let mut file = serde_json::json!(self);

        // The shape serialises as one table, under the name of its variant.
        if let Value::Object(shape) = serde_json::json!(self.shape) {
            for (table_name, mut table) in shape {
                table["thickness"] = self.thickness.into();
                file[table_name] = table;
            }
        }
        remove_absent_keys(&mut file);
        file
    }
}

/// Removes, at every depth, the keys whose fields are `None`.
fn remove_absent_keys(tree: &mut Value) {
    match tree {
        Value::Object(table) => {
            table.retain(|_, entry| !entry.is_null());
            table.values_mut().for_each(remove_absent_keys);
        }
        Value::Array(entries) => entries.iter_mut().for_each(remove_absent_keys),
        _ => {}
    }
}

/// One bonded layer of a wall: a `[[layer]]` table.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct LayerSpec {
    pub(crate) thickness: f64,
    #[serde(flatten)]
    pub(crate) material: MaterialSpec,
}

/// The support at one end of the meridian.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum EndSpec {
    Free,
    Clamped,
    Sliding,
    Pinned,
    Roller,
    Guided,
    RigidCentre,
    /// Restraints that are given one by one. A motion that is `None` is left to the reader's default.
    #[serde(untagged)]
    ByMotion {
        radial: Option<RestraintSpec>,
        rotation: Option<RestraintSpec>,
    },
}

/// The restraint of one motion at a support.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum RestraintSpec {
    Held,
}

/// The `[supports]` table.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct SupportsSpec {
    pub(crate) start: Option<EndSpec>,
    pub(crate) end: EndSpec,
    /// The supports of the buckling mode, where they differ from those under the load.
    pub(crate) mode: Option<ModeSupportsSpec>,
}

impl SupportsSpec {
    /// Supports the end of the meridian, and leaves its start as is usual for the shape.
    pub(crate) fn at_end(end: EndSpec) -> Self {
        Self { start: None, end, mode: None }
    }

    /// Supports both ends of the meridian.
    pub(crate) fn at_both_ends(start: EndSpec, end: EndSpec) -> Self {
        Self { start: Some(start), end, mode: None }
    }
}

/// The `[supports.mode]` table.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct ModeSupportsSpec {
    pub(crate) start: Option<EndSpec>,
    pub(crate) end: EndSpec,
}

/// The `[load]` table: the loads at a load factor of 1.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct LoadSpec {
    pub(crate) pressure: Option<f64>,
    pub(crate) force: Option<f64>,
    ring: Option<[RingLoadSpec; 1]>,
}

impl LoadSpec {
    /// Makes a uniform pressure.
    pub(crate) fn pressure(pressure: f64) -> Self {
        Self { pressure: Some(pressure), ..Self::default() }
    }

    /// Makes an axial force at the start of the meridian.
    pub(crate) fn force(force: f64) -> Self {
        Self { force: Some(force), ..Self::default() }
    }

    /// Makes a load on one parallel circle.
    pub(crate) fn ring(ring: RingLoadSpec) -> Self {
        Self { ring: Some([ring]), ..Self::default() }
    }
}

/// A load on one parallel circle: a `[[load.ring]]` table.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(untagged)]
pub(crate) enum RingLoadSpec {
    /// An outward force per unit length, at a joint of the meridian.
    Radial { joint: usize, radial: f64 },
    /// A total axial force, at a radius.
    Axial { radius: f64, force: f64 },
}

/// The `[preload]` table: the loads that do not scale with the load factor.
#[derive(Debug, Clone, Copy, Default, Serialize)]
pub(crate) struct PreloadSpec {
    /// A uniform rise of temperature, in K.
    pub(crate) temperature: Option<f64>,
    /// An acceleration along the axis.
    pub(crate) acceleration: Option<Quantity>,
}

/// The kinematics, where they are not those of finite rotations.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum TheorySpec {
    Linear,
    Shallow,
}

/// One stop of a history.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StopSpec {
    LoadFactor(f64),
    Deflection(f64),
}

/// The `[analysis]` table. One of `load_factors`, `deflections`, `history` and `trace_to_instability` must be given.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct AnalysisSpec {
    pub(crate) theory: Option<TheorySpec>,
    pub(crate) transverse_shear: Option<bool>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) load_factors: Option<Vec<f64>>,
    pub(crate) deflections: Option<Vec<f64>>,
    pub(crate) plasticity: Option<bool>,
    pub(crate) history: Option<Vec<StopSpec>>,
    pub(crate) trace_to_instability: Option<bool>,
}

impl AnalysisSpec {
    /// Asks for the linear solution at a load factor of 1.
    pub(crate) fn linear() -> Self {
        Self { theory: Some(TheorySpec::Linear), load_factors: Some(vec![1.0]), ..Self::default() }
    }

    /// Asks for the states at some deflections.
    pub(crate) fn at_deflections(deflections: impl Into<Vec<f64>>) -> Self {
        Self { deflections: Some(deflections.into()), ..Self::default() }
    }

    /// Asks for the path up to the first limit point or bifurcation.
    pub(crate) fn to_instability() -> Self {
        Self { trace_to_instability: Some(true), ..Self::default() }
    }
}
