//! One `[[sweep]]` table: an axis of the map.

use super::axis::{AxisMapping, Spacing};
use crate::fields::{RawQuantity, require, require_at_most};
use crate::units::Dimension;
use crate::{Document, KeyError, limits};
use axishell_model::study::Sweep;
use schemars::JsonSchema;
use serde::Deserialize;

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

impl SweepTable {
    /// Checks the axis against the base case, and lists its values in ascending order. `key` is the path of this table.
    pub(super) fn to_sweep(&self, key: &str, base: &Document) -> Result<Sweep, KeyError> {
        let axis = self.axis_mapping();
        axis.check(key, base)?;

        let logarithmic = self.spacing == Some(Spacing::Log);
        let mut values = self.values(key, axis.dimension(), logarithmic)?;
        values.sort_by(f64::total_cmp);
        values.dedup();

        let are_usable = values.first().is_some_and(|&smallest| smallest > 0.0 || !(logarithmic || axis.inverse));
        let remedy = "give at least one; a log or inverse axis needs positive values";
        require(are_usable, key, "has no usable values", remedy)?;

        let label = self.label.clone().unwrap_or_else(|| axis.default_label());
        Ok(Sweep::new(self.parameter.clone(), label, values, logarithmic))
    }

    pub(super) fn axis_mapping(&self) -> AxisMapping {
        AxisMapping {
            parameter: self.parameter.clone(),
            relative_to: self.relative_to.clone(),
            inverse: self.inverse.unwrap_or(false),
        }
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
}
