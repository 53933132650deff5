//! The shell case file.

use super::bellows::{BellowsLeaf, UBellows, WeldedBellows};
use super::geometry;
use super::loads::{LoadTable, PreloadTable};
use super::parts::{Cap, Diaphragm, DiscSpring, Part};
use super::quantity::{Length, Number, Quantity, Stress, at_most, positive, require};
use super::shell::ShellTable;
use super::supports::SupportsTable;
use crate::input::Fault;
use crate::units::Dimension;
use crate::{
    Analysis, Case, Document, InputError, Material, Meridian, Orthotropy, Restraint, Stop, Theory, Tolerances, limits,
};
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

/// A linear elastic material.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct MaterialTable {
    youngs_modulus: Stress,
    #[serde(alias = "poissons_ratio")]
    poisson_ratio: Number,
    /// Stress above it draws a warning.
    yield_strength: Option<Stress>,
}

/// Uvakin and Olkova's anisotropy coefficients, for a flat wall that stands for a corrugated one.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct OrthotropyTable {
    /// k₁ of the concentric corrugation.
    k1r: Number,
    /// k₂ of the concentric corrugation.
    krp: Number,
    /// k₁ of the corrugation that runs the other way; 1 if absent.
    k1t: Option<Number>,
    /// k₂ of the corrugation that runs the other way; 1 if absent.
    ktp: Option<Number>,
}

/// The theory, the accuracy, and exactly one of the four keys that say where to stop.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct AnalysisTable {
    theory: Option<Theory>,
    /// Shear factor 5/6 if true; Kirchhoff's hypothesis if false or absent.
    transverse_shear: Option<bool>,
    /// The relative discretisation error to reach; 1e-6 if absent.
    tolerance: Option<Number>,
    /// Report the first state with each of these deflections.
    deflections: Option<Vec<Length>>,
    /// Report the first state with each of these load factors.
    load_factors: Option<Vec<Number>>,
    /// Report the whole path until the deflection first reaches this value.
    trace_to_deflection: Option<Length>,
    /// Report the whole path until this maximum or minimum of the load.
    trace_to_limit_point: Option<u16>,
}

/// Plus-or-minus limits, each in per cent ("2%") or in the quantity's own unit.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct TolerancesTable {
    thickness: Option<Quantity>,
    depth: Option<Quantity>,
    youngs_modulus: Option<Quantity>,
}

pub(crate) fn read(document: &Document) -> Result<Case, InputError> {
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

impl MaterialTable {
    pub(super) fn material(&self) -> Result<Material, Fault> {
        let poisson_ratio = self.poisson_ratio.0;
        require(
            poisson_ratio > -1.0 && poisson_ratio <= 0.5,
            "material.poisson_ratio",
            &format!("{poisson_ratio} is out of range"),
            "give a value above -1 and at most 0.5; most metals have about 0.3",
        )?;
        Ok(Material {
            youngs_modulus: positive(self.youngs_modulus.0, "material.youngs_modulus")?,
            poisson_ratio,
            yield_strength: self.yield_strength.map(|s| positive(s.0, "material.yield_strength")).transpose()?,
        })
    }

    /// A warning if a modulus without a unit is implausible in MPa.
    fn doubt(&self, document: &Document) -> Option<String> {
        let modulus = document.get("material.youngs_modulus")?.as_f64()?;
        let unit = match modulus {
            e if e >= 2e6 => "Pa",
            e if e < 1000.0 => "GPa",
            _ => return None,
        };
        Some(format!(
            "youngs_modulus = {modulus} is read as MPa but looks like {unit}; write \"{modulus} {unit}\" or \"{modulus} MPa\""
        ))
    }
}

impl OrthotropyTable {
    fn orthotropy(&self, poisson_ratio: f64) -> Result<Orthotropy, Fault> {
        let coefficient =
            |k: Option<Number>, name: &str| positive(k.map_or(1.0, |k| k.0), &format!("orthotropy.{name}"));
        let coefficients = [
            coefficient(Some(self.k1r), "k1r")?,
            coefficient(self.k1t, "k1t")?,
            coefficient(Some(self.krp), "krp")?,
            coefficient(self.ktp, "ktp")?,
        ];
        let wall = Orthotropy::from_coefficients(coefficients, poisson_ratio);
        require(wall.is_stable(), "orthotropy", "this wall has no stiffness", "krp·ktp must exceed ν²·k1r·k1t")?;
        Ok(wall)
    }
}

impl AnalysisTable {
    fn analysis(&self) -> Result<Analysis, Fault> {
        let tolerance = self.tolerance.map_or(1e-6, |t| t.0);
        let remedy = "give a value from 1e-12 to 0.1";
        require((1e-12..=0.1).contains(&tolerance), "analysis.tolerance", "is out of range", remedy)?;
        Ok(Analysis {
            theory: self.theory.unwrap_or_default(),
            transverse_shear: self.transverse_shear.unwrap_or(false),
            tolerance,
            stop: self.stop()?,
        })
    }

    fn stop(&self) -> Result<Stop, Fault> {
        let rules = [
            ("deflections", self.deflections.as_ref().map(|w| Stop::Deflections(w.iter().map(|w| w.0).collect()))),
            ("load_factors", self.load_factors.as_ref().map(|f| Stop::LoadFactors(f.iter().map(|f| f.0).collect()))),
            ("trace_to_deflection", self.trace_to_deflection.map(|w| Stop::TraceToDeflection(w.0))),
            ("trace_to_limit_point", self.trace_to_limit_point.map(|n| Stop::TraceToLimitPoint(n.into()))),
        ];
        let mut given = rules.into_iter().filter_map(|(name, stop)| Some((name, stop?)));
        let remedy = "give exactly one of deflections, load_factors, trace_to_deflection and trace_to_limit_point";
        let (name, stop) = given.next().ok_or_else(|| Fault::new("analysis", "nothing says where to stop", remedy))?;
        if let Some((second, _)) = given.next() {
            let problem = format!("there are two stopping rules, {name} and {second}");
            return Err(Fault::new(format!("analysis.{second}"), problem, remedy));
        }
        let key = format!("analysis.{name}");
        match &stop {
            Stop::Deflections(values) | Stop::LoadFactors(values) => {
                require(!values.is_empty(), &key, "the list is empty", "give at least one value")?;
                at_most(values.len() as f64, limits::POINTS as f64, &key, "values")?;
            }
            Stop::TraceToDeflection(w) => require(*w != 0.0, &key, "is zero", "give the deflection at which to stop")?,
            Stop::TraceToLimitPoint(n) => require(*n > 0, &key, "is zero", "the first limit point is number 1")?,
        }
        Ok(stop)
    }
}

impl TolerancesTable {
    fn fractions(&self, material: &Material, meridian: &Meridian) -> Result<Tolerances, Fault> {
        let fraction = |band: &Option<Quantity>, name: &str, dimension: Dimension, nominal: f64| {
            let Some(band) = band else { return Ok(0.0) };
            let key = format!("tolerances.{name}");
            let fraction = match band.dimension() {
                Some(Dimension::NUMBER) => band.value(Dimension::NUMBER, &key)?,
                _ => band.value(dimension, &key)? / nominal,
            };
            let remedy = "give the plus-or-minus limit as \"2%\" or with a unit, below half the nominal value";
            require((0.0..0.5).contains(&fraction), &key, "is out of range", remedy).map(|()| fraction)
        };
        Ok(Tolerances {
            thickness: fraction(&self.thickness, "thickness", Dimension::LENGTH, meridian.thickness())?,
            depth: fraction(&self.depth, "depth", Dimension::LENGTH, meridian.depth())?,
            youngs_modulus: fraction(
                &self.youngs_modulus,
                "youngs_modulus",
                Dimension::STRESS,
                material.youngs_modulus,
            )?,
        })
    }
}
