//! One `[[sweep]]` table: an axis of the map.

use crate::fields::{RawQuantity, require, require_at_most};
use crate::units::Dimension;
use crate::{Document, KeyError, NumericKey, limits};
use axishell_model::study::Sweep;
use schemars::JsonSchema;
use serde::Deserialize;

/// How the values between `from` and `to` are spaced: evenly, or in a geometric progression.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Spacing {
    Linear,
    Log,
}

/// One axis of the map. Give either `values`, or `from`, `to` and `steps`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct SweepTable {
    /// The key of the case to vary, such as `diaphragm.depth` or `shell.segment[0].amplitude`.
    pub(super) parameter: String,
    /// Another key of the case. The axis is then parameter / relative_to.
    relative_to: Option<String>,
    /// Whether the axis is the inverse ratio, relative_to / parameter.
    inverse: Option<bool>,
    /// The axis title.
    label: Option<String>,
    values: Option<Vec<RawQuantity>>,
    from: Option<RawQuantity>,
    to: Option<RawQuantity>,
    /// The number of values, both ends included.
    steps: Option<u32>,
    spacing: Option<Spacing>,
}

/// How a value on an axis of the map determines a key of the case.
#[derive(Debug, Clone)]
pub(super) struct AxisMapping {
    /// The path of the key that is set.
    pub(super) parameter: String,
    /// The path of the key to which the axis is a ratio, if it is a ratio.
    pub(super) relative_to: Option<String>,
    /// Whether the ratio is `relative_to` over `parameter`, rather than the other way up.
    inverse: bool,
}

impl AxisMapping {
    /// Sets the parameter in a case to what corresponds to a value on the axis.
    pub(super) fn apply(&self, case: &mut Document, axis_value: f64) -> Result<(), KeyError> {
        let value = match &self.relative_to {
            Some(path) => {
                let reference = NumericKey::new(path).value(case)?.unwrap_or_default();
                if self.inverse { reference / axis_value } else { reference * axis_value }
            }
            None => axis_value,
        };
        NumericKey::new(&self.parameter).set(case, value);
        Ok(())
    }
}

impl SweepTable {
    /// Checks the axis against the base case, and lists its values in ascending order. `key` is the path of this table.
    pub(super) fn to_sweep(&self, key: &str, base: &Document) -> Result<Sweep, KeyError> {
        self.check_keys_exist(key, base)?;
        let inverse = self.inverse.unwrap_or(false);
        let is_ratio = self.relative_to.is_some();
        require(!inverse || is_ratio, &format!("{key}.inverse"), "needs a ratio", "add relative_to")?;

        let dimension = if is_ratio { Dimension::NUMBER } else { NumericKey::new(&self.parameter).dimension };
        let logarithmic = self.spacing == Some(Spacing::Log);
        let mut values = self.values(key, dimension, logarithmic)?;
        values.sort_by(f64::total_cmp);
        values.dedup();

        let are_usable = values.first().is_some_and(|&smallest| smallest > 0.0 || !(logarithmic || inverse));
        let remedy = "give at least one; a log or inverse axis needs positive values";
        require(are_usable, key, "has no usable values", remedy)?;

        let label = self.label.clone().unwrap_or_else(|| self.default_label(dimension, inverse));
        Ok(Sweep::new(self.parameter.clone(), label, values, logarithmic))
    }

    pub(super) fn axis_mapping(&self) -> AxisMapping {
        AxisMapping {
            parameter: self.parameter.clone(),
            relative_to: self.relative_to.clone(),
            inverse: self.inverse.unwrap_or(false),
        }
    }

    /// Checks that the case has `relative_to`, and the table of `parameter`. The parameter itself may be left to its
    /// default.
    fn check_keys_exist(&self, key: &str, base: &Document) -> Result<(), KeyError> {
        let remedy = "name a key of the case, such as \"diaphragm.depth\" or \"shell.segment[0].amplitude\"";
        let has_table =
            self.parameter.rsplit_once(['.', '[']).is_some_and(|(table, _)| base.has(table) || table == "preload");
        let is_settable = has_table && base.clone().set(&self.parameter, 0.0);
        require(is_settable, &format!("{key}.parameter"), "the case has no such key", remedy)?;

        let has_reference = self.relative_to.as_ref().is_none_or(|reference| base.has(reference));
        require(has_reference, &format!("{key}.relative_to"), "the case has no such key", remedy)
    }

    /// Returns the values on the axis, as they are listed or generated.
    fn values(&self, key: &str, dimension: Dimension, logarithmic: bool) -> Result<Vec<f64>, KeyError> {
        match (&self.values, &self.from, &self.to, self.steps) {
            (Some(values), None, None, None) => {
                values.iter().map(|value| value.to_base_units(dimension, key)).collect()
            }
            (None, Some(from), Some(to), Some(steps @ 2..)) => {
                require_at_most(steps.into(), limits::MAP_CELLS as f64, &format!("{key}.steps"), "cells")?;
                let from = from.to_base_units(dimension, key)?;
                let to = to.to_base_units(dimension, key)?;
                require(
                    !logarithmic || from.min(to) > 0.0,
                    key,
                    "a log axis needs positive ends",
                    "use linear spacing",
                )?;

                let last_step = f64::from(steps - 1);
                let value_at = |step: f64| {
                    if logarithmic {
                        from * (to / from).powf(step / last_step)
                    } else {
                        from + (to - from) * step / last_step
                    }
                };
                // The last value is `to` exactly, free of rounding.
                Ok((0..steps - 1).map(|step| value_at(step.into())).chain([to]).collect())
            }
            _ => Err(KeyError::new(
                key,
                "the axis is incomplete",
                "give `values`, or `from`, `to` and at least 2 `steps`",
            )),
        }
    }

    /// Makes an axis title from the last names of the keys, such as "depth / thickness" or "radius \[mm\]".
    fn default_label(&self, dimension: Dimension, inverse: bool) -> String {
        let name = |key: &str| key.rsplit('.').next().unwrap_or(key).replace('_', " ");
        let parameter = name(&self.parameter);
        match (&self.relative_to, dimension) {
            (Some(reference), _) if inverse => format!("{} / {parameter}", name(reference)),
            (Some(reference), _) => format!("{parameter} / {}", name(reference)),
            (None, Dimension::NUMBER) => parameter,
            (None, _) => format!("{parameter} [{}]", dimension.base_unit()),
        }
    }
}
