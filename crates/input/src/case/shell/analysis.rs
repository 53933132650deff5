//! The `[analysis]` table.

use crate::fields::{Length, Number, require, require_at_most};
use crate::{KeyError, limits};
use axishell_model::{Analysis, HistoryStop, PathControl, Theory};
use schemars::JsonSchema;
use serde::Deserialize;

/// The tightest tolerance that a plastic wall can reach in reasonable time.
const MIN_PLASTIC_TOLERANCE: f64 = 1e-5;

/// The kinematic theory of the shell.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case", rename = "Theory")]
enum TheoryName {
    /// Reissner's equations for rotations of any size.
    FiniteRotation,
    /// The shallow-shell equations of Marguerre and von Kármán.
    Shallow,
    /// Reissner's equations, linearised.
    Linear,
}

impl TheoryName {
    fn to_theory(self) -> Theory {
        match self {
            Self::FiniteRotation => Theory::FiniteRotation,
            Self::Shallow => Theory::Shallow,
            Self::Linear => Theory::Linear,
        }
    }
}

/// One stop of a history: exactly one of the two keys.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table such as { load_factor = 0.5 } or { deflection = 0 }")]
struct StopTable {
    /// Raise or lower the load until the load factor has this value.
    load_factor: Option<Number>,
    /// Move the part until the deflection has this value.
    deflection: Option<Length>,
}

impl StopTable {
    fn to_stop(&self, index: usize) -> Result<HistoryStop, KeyError> {
        let problem = match (self.load_factor, self.deflection) {
            (Some(Number(factor)), None) => return Ok(HistoryStop::LoadFactor(factor)),
            (None, Some(Length(deflection))) => return Ok(HistoryStop::Deflection(deflection)),
            (None, None) => "the stop is empty",
            (Some(_), Some(_)) => "the stop has both a load factor and a deflection",
        };
        Err(KeyError::new(format!("analysis.history[{index}]"), problem, "give either load_factor or deflection"))
    }
}

/// The theory, the accuracy, and exactly one of the keys that say where to stop.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct AnalysisTable {
    theory: Option<TheoryName>,
    /// Whether the wall deforms in transverse shear, with a shear factor of 5/6. If false or absent, Kirchhoff's
    /// hypothesis holds.
    transverse_shear: Option<bool>,
    /// The relative discretisation error to reach; 1e-6 if absent, or 1e-3 with cross waves or plasticity.
    tolerance: Option<Number>,
    /// Whether the wall flows beyond its yield strength, by von Mises's rule in plane stress; false if absent.
    plasticity: Option<bool>,
    /// Whether to search for non-axisymmetric buckling; true if absent.
    pub(super) buckling: Option<bool>,
    /// How many of the lowest natural frequencies to find about each state, or at rest if no key says where to stop.
    frequencies: Option<u16>,
    /// Report the first state with each of these deflections.
    deflections: Option<Vec<Length>>,
    /// Report the first state with each of these load factors.
    load_factors: Option<Vec<Number>>,
    /// Report the whole path until the deflection first reaches this value.
    trace_to_deflection: Option<Length>,
    /// Report the whole path up to the limit point (a maximum or minimum of the load) with this number, counted from 1.
    trace_to_limit_point: Option<u16>,
    /// Report the whole path until it first snaps, branches or buckles.
    trace_to_instability: Option<bool>,
    /// Take the part to each of these stops in turn, and report its state at each.
    history: Option<Vec<StopTable>>,
    /// With plasticity: find the load that leaves this deflection once it is taken off again.
    permanent_set: Option<Length>,
}

impl AnalysisTable {
    /// Whether the table turns plasticity on.
    pub(super) fn is_plastic(&self) -> bool {
        self.plasticity.unwrap_or(false)
    }

    /// Checks the settings and fills in their defaults. `shape_tolerance` is the default tolerance of a shape that has
    /// its own.
    pub(super) fn to_analysis(&self, shape_tolerance: Option<f64>) -> Result<Analysis, KeyError> {
        let of_wall = if self.is_plastic() { Analysis::PLASTIC_TOLERANCE } else { Analysis::ELASTIC_TOLERANCE };
        let tolerance = self.tolerance.map(|tolerance| tolerance.0).or(shape_tolerance).unwrap_or(of_wall);
        let remedy = "give a value from 1e-12 to 0.1";
        require((1e-12..=0.1).contains(&tolerance), "analysis.tolerance", "is out of range", remedy)?;
        require(
            !self.is_plastic() || tolerance >= MIN_PLASTIC_TOLERANCE,
            "analysis.tolerance",
            "is too tight for a plastic wall",
            "give at least 1e-5, or remove it for the default of 1e-3",
        )?;

        let frequencies = self.frequencies.unwrap_or(0);
        require_at_most(frequencies.into(), limits::FREQUENCIES as f64, "analysis.frequencies", "frequencies")?;

        Ok(Analysis {
            theory: self.theory.map_or(Theory::default(), TheoryName::to_theory),
            transverse_shear: self.transverse_shear.unwrap_or(false),
            tolerance,
            buckling: self.buckling.unwrap_or(true),
            model_limit: true,
            frequencies: frequencies.into(),
            only_harmonic: None,
            stop: self.path_control()?,
        })
    }

    /// Returns the one stopping rule that the table gives. A table that asks only for frequencies stays at rest.
    fn path_control(&self) -> Result<PathControl, KeyError> {
        let mut rules = self.stopping_rules()?;
        let remedy = "give exactly one of deflections, load_factors, history, permanent_set, trace_to_deflection, \
                      trace_to_limit_point and trace_to_instability";
        let Some((name, rule)) = rules.next() else {
            require(self.frequencies > Some(0), "analysis", "no stopping rule is given", remedy)?;
            return Ok(PathControl::LoadFactors(vec![0.0]));
        };
        if let Some((second, _)) = rules.next() {
            let problem = format!("there are two stopping rules, {name} and {second}");
            return Err(KeyError::new(format!("analysis.{second}"), problem, remedy));
        }

        check_stopping_rule(&rule, &format!("analysis.{name}"))?;
        Ok(rule)
    }

    /// Lists every stopping rule that the table gives, with the name of its key.
    fn stopping_rules(&self) -> Result<impl Iterator<Item = (&'static str, PathControl)>, KeyError> {
        let read_stops = |list: &Vec<StopTable>| list.iter().enumerate().map(|(i, stop)| stop.to_stop(i)).collect();
        let history = self.history.as_ref().map(read_stops).transpose()?;
        let deflections = self.deflections.as_ref().map(|list| list.iter().map(|deflection| deflection.0).collect());
        let load_factors = self.load_factors.as_ref().map(|list| list.iter().map(|factor| factor.0).collect());
        let rules = [
            ("deflections", deflections.map(PathControl::Deflections)),
            ("load_factors", load_factors.map(PathControl::LoadFactors)),
            ("history", history.map(PathControl::History)),
            ("permanent_set", self.permanent_set.map(|Length(set)| PathControl::PermanentSet(set))),
            ("trace_to_deflection", self.trace_to_deflection.map(|Length(end)| PathControl::TraceToDeflection(end))),
            (
                "trace_to_limit_point",
                self.trace_to_limit_point.map(|count| PathControl::TraceToLimitPoint(count.into())),
            ),
            (
                "trace_to_instability",
                self.trace_to_instability.unwrap_or(false).then_some(PathControl::TraceToInstability),
            ),
        ];
        Ok(rules.into_iter().filter_map(|(name, rule)| Some((name, rule?))))
    }
}

fn check_stopping_rule(rule: &PathControl, key: &str) -> Result<(), KeyError> {
    match rule {
        PathControl::Deflections(_) | PathControl::LoadFactors(_) | PathControl::History(_) => {
            let count = rule.listed_states().unwrap_or(0);
            require(count > 0, key, "the list is empty", "give at least one value")?;
            require_at_most(count as f64, limits::POINTS as f64, key, "values")
        }
        PathControl::PermanentSet(set) => {
            require(*set != 0.0, key, "is zero", "give the deflection that may remain after unloading")
        }
        PathControl::TraceToDeflection(end) => {
            require(*end != 0.0, key, "is zero", "give the deflection at which to stop")
        }
        PathControl::TraceToLimitPoint(count) => {
            require(*count > 0, key, "is zero", "limit points are numbered from 1")
        }
        PathControl::TraceToInstability => Ok(()),
    }
}
