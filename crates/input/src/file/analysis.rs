//! The `[analysis]` table.

use super::quantity::{Length, Number, at_most, require};
use crate::{Fault, limits};
use axishell_model::{Analysis, Stop, Theory};
use schemars::JsonSchema;
use serde::Deserialize;

/// The kinematics of the shell.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case", rename = "Theory")]
enum TheoryName {
    /// Reissner's equations for rotations of any size.
    FiniteRotation,
    /// Marguerre's and von Kármán's equations.
    Shallow,
    /// Reissner's equations, linearised.
    Linear,
}

impl TheoryName {
    fn theory(self) -> Theory {
        match self {
            Self::FiniteRotation => Theory::FiniteRotation,
            Self::Shallow => Theory::Shallow,
            Self::Linear => Theory::Linear,
        }
    }
}

/// The theory, the accuracy, and exactly one of the five keys that say where to stop.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct AnalysisTable {
    theory: Option<TheoryName>,
    /// Shear factor 5/6 if true; Kirchhoff's hypothesis if false or absent.
    transverse_shear: Option<bool>,
    /// The relative discretisation error to reach; 1e-6 if absent, or 1e-3 with cross waves.
    tolerance: Option<Number>,
    /// Whether to search for buckling out of axisymmetry; true if absent.
    pub(super) buckling: Option<bool>,
    /// Find this many of the lowest natural frequencies about each state; with no stopping rule, at rest.
    frequencies: Option<u16>,
    /// Report the first state with each of these deflections.
    deflections: Option<Vec<Length>>,
    /// Report the first state with each of these load factors.
    load_factors: Option<Vec<Number>>,
    /// Report the whole path until the deflection first reaches this value.
    trace_to_deflection: Option<Length>,
    /// Report the whole path until this maximum or minimum of the load.
    trace_to_limit_point: Option<u16>,
    /// Report the whole path until it first snaps, branches or buckles.
    trace_to_instability: Option<bool>,
}

impl AnalysisTable {
    /// `own_default` is the tolerance of a part that has one of its own.
    pub(super) fn analysis(&self, own_default: Option<f64>) -> Result<Analysis, Fault> {
        let tolerance = self.tolerance.map(|t| t.0).or(own_default).unwrap_or(1e-6);
        let remedy = "give a value from 1e-12 to 0.1";
        require((1e-12..=0.1).contains(&tolerance), "analysis.tolerance", "is out of range", remedy)?;
        let frequencies = self.frequencies.unwrap_or(0);
        at_most(frequencies.into(), limits::FREQUENCIES as f64, "analysis.frequencies", "frequencies")?;

        Ok(Analysis {
            model_limit: true,
            only_harmonic: None,
            buckling: self.buckling.unwrap_or(true),
            frequencies: frequencies.into(),
            theory: self.theory.map_or(Theory::default(), TheoryName::theory),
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
            ("trace_to_instability", self.trace_to_instability.unwrap_or(false).then_some(Stop::TraceToInstability)),
        ];
        let mut given = rules.into_iter().filter_map(|(name, stop)| Some((name, stop?)));
        let remedy = "give exactly one of deflections, load_factors, trace_to_deflection, trace_to_limit_point and \
                      trace_to_instability";
        let Some((name, stop)) = given.next() else {
            require(self.frequencies > Some(0), "analysis", "nothing says where to stop", remedy)?;
            return Ok(Stop::LoadFactors(vec![0.0]));
        };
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
            Stop::TraceToInstability => {}
        }
        Ok(stop)
    }
}
