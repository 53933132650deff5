//! One axis of a study.

use super::quantity::{Quantity, at_most, require};
use crate::key::Key;
use crate::units::Dimension;
use crate::{Document, Fault, limits};
use axishell_model::study::Sweep;
use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Spacing {
    Linear,
    Log,
}

/// One axis of the map: `values`, or `from`, `to` and `steps`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct SweepTable {
    /// The key of the case to vary, such as "diaphragm.depth" or "shell.segment[0].amplitude".
    pub(super) parameter: String,
    /// Another key of the case. The axis is then parameter / relative_to.
    relative_to: Option<String>,
    /// Make the axis relative_to / parameter.
    inverse: Option<bool>,
    /// The axis title.
    label: Option<String>,
    values: Option<Vec<Quantity>>,
    from: Option<Quantity>,
    to: Option<Quantity>,
    /// Number of values, both ends included.
    steps: Option<u32>,
    spacing: Option<Spacing>,
}

/// How the values on an axis set a key of the case.
#[derive(Debug, Clone)]
pub(super) struct Setter {
    pub(super) parameter: String,
    /// The key to which the axis is a ratio, if it is one.
    pub(super) relative_to: Option<String>,
    inverse: bool,
}

impl Setter {
    /// Gives the parameter the value that goes with a place on the axis.
    pub(super) fn set(&self, case: &mut Document, axis: f64) -> Result<(), Fault> {
        let value = match &self.relative_to {
            Some(key) => {
                let reference = Key::new(key).value(case)?.unwrap_or_default();
                if self.inverse { reference / axis } else { reference * axis }
            }
            None => axis,
        };
        Key::new(&self.parameter).set(case, value);
        Ok(())
    }
}

impl SweepTable {
    pub(super) fn sweep(&self, key: &str, base: &Document) -> Result<Sweep, Fault> {
        let remedy = "name a key of the case, such as \"diaphragm.depth\" or \"shell.segment[0].amplitude\"";
        let in_table =
            self.parameter.rsplit_once(['.', '[']).is_some_and(|(table, _)| base.has(table) || table == "preload");
        let settable = in_table && base.clone().set(&self.parameter, 0.0);
        require(settable, &format!("{key}.parameter"), "the case has no such key", remedy)?;
        let exists = self.relative_to.as_ref().is_none_or(|reference| base.has(reference));
        require(exists, &format!("{key}.relative_to"), "the case has no such key", remedy)?;
        let inverse = self.inverse.unwrap_or(false);
        require(!inverse || self.relative_to.is_some(), &format!("{key}.inverse"), "needs a ratio", "add relative_to")?;
        let dimension =
            if self.relative_to.is_some() { Dimension::NUMBER } else { Key::new(&self.parameter).dimension };
        let logarithmic = self.spacing == Some(Spacing::Log);
        let mut values = self.values(key, dimension, logarithmic)?;
        values.sort_by(f64::total_cmp);
        values.dedup();
        let usable = values.first().is_some_and(|&first| first > 0.0 || !(logarithmic || inverse));
        require(usable, key, "has no usable values", "give at least one; a log or inverse axis needs positive values")?;

        let label = self.label.clone().unwrap_or_else(|| self.default_label(dimension, inverse));
        Ok(Sweep::new(self.parameter.clone(), label, values, logarithmic))
    }

    pub(super) fn setter(&self) -> Setter {
        Setter {
            parameter: self.parameter.clone(),
            relative_to: self.relative_to.clone(),
            inverse: self.inverse.unwrap_or(false),
        }
    }

    fn values(&self, key: &str, dimension: Dimension, logarithmic: bool) -> Result<Vec<f64>, Fault> {
        match (&self.values, &self.from, &self.to, self.steps) {
            (Some(values), None, None, None) => values.iter().map(|value| value.value(dimension, key)).collect(),
            (None, Some(from), Some(to), Some(steps @ 2..)) => {
                at_most(steps.into(), limits::MAP_CELLS as f64, &format!("{key}.steps"), "cells")?;
                let (from, to) = (from.value(dimension, key)?, to.value(dimension, key)?);
                require(
                    !logarithmic || from.min(to) > 0.0,
                    key,
                    "a log axis needs positive ends",
                    "use linear spacing",
                )?;
                let last = f64::from(steps - 1);
                let at = |i: f64| {
                    if logarithmic { from * (to / from).powf(i / last) } else { from + (to - from) * i / last }
                };
                Ok((0..steps - 1).map(|i| at(i.into())).chain([to]).collect())
            }
            _ => {
                Err(Fault::new(key, "the axis is incomplete", "give `values`, or `from`, `to` and at least 2 `steps`"))
            }
        }
    }

    fn default_label(&self, dimension: Dimension, inverse: bool) -> String {
        let name = |key: &str| key.rsplit('.').next().unwrap_or(key).replace('_', " ");
        let own = name(&self.parameter);
        match (&self.relative_to, dimension) {
            (Some(reference), _) if inverse => format!("{} / {own}", name(reference)),
            (Some(reference), _) => format!("{own} / {}", name(reference)),
            (None, Dimension::NUMBER) => own,
            (None, _) => format!("{own} [{}]", dimension.base_unit()),
        }
    }
}
