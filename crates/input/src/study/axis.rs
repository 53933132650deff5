//! How a parameter of a study or a claim sets a key of the base case.

use crate::document::canonical_key;
use crate::fields::require;
use crate::units::Dimension;
use crate::{Document, InputError, KeyError, NumericKey};
use schemars::JsonSchema;
use serde::Deserialize;

/// How the values between `from` and `to` are spaced: evenly, or in a geometric progression.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Spacing {
    Linear,
    Log,
}

/// How a value on an axis determines a key of the case.
#[derive(Debug, Clone)]
pub(super) struct AxisMapping {
    /// The path of the key that is set.
    pub(super) parameter: String,
    /// The path of the key to which the axis is a ratio, if it is a ratio.
    pub(super) relative_to: Option<String>,
    /// Whether the ratio is `relative_to` over `parameter`, rather than the other way up.
    pub(super) inverse: bool,
}

impl AxisMapping {
    /// Checks the axis against the base case. `key` is the path of the axis's table.
    ///
    /// The case must have `relative_to`, and the table of `parameter`. The parameter itself may be left to its default.
    pub(super) fn check(&self, key: &str, base: &Document) -> Result<(), KeyError> {
        let remedy = "name a key of the case, such as \"diaphragm.depth\" or \"shell.segment[0].amplitude\"";
        let has_table =
            self.parameter.rsplit_once(['.', '[']).is_some_and(|(table, _)| base.has(table) || table == "preload");
        let is_settable = has_table && base.clone().set(&self.parameter, 0.0);
        require(is_settable, &format!("{key}.parameter"), "the case has no such key", remedy)?;

        let has_reference = self.relative_to.as_ref().is_none_or(|reference| base.has(reference));
        require(has_reference, &format!("{key}.relative_to"), "the case has no such key", remedy)?;
        require(
            !self.inverse || self.relative_to.is_some(),
            &format!("{key}.inverse"),
            "needs a ratio",
            "add relative_to",
        )
    }

    /// Returns the dimension of the values on the axis.
    pub(super) fn dimension(&self) -> Dimension {
        if self.relative_to.is_some() { Dimension::NUMBER } else { NumericKey::new(&self.parameter).dimension }
    }

    /// Makes an axis title from the last names of the keys, such as "depth / thickness" or "radius \[mm\]".
    pub(super) fn default_label(&self) -> String {
        let name = |key: &str| key.rsplit('.').next().unwrap_or(key).replace('_', " ");
        let parameter = name(&self.parameter);
        match (&self.relative_to, self.dimension()) {
            (Some(reference), _) if self.inverse => format!("{} / {parameter}", name(reference)),
            (Some(reference), _) => format!("{parameter} / {}", name(reference)),
            (None, Dimension::NUMBER) => parameter,
            (None, dimension) => format!("{parameter} [{}]", dimension.base_unit()),
        }
    }

    /// Whether this axis sets the key at a path, in any spelling.
    pub(super) fn sets(&self, path: &str) -> bool {
        canonical_key(&self.parameter) == canonical_key(path)
    }

    fn apply(&self, case: &mut Document, axis_value: f64) -> Result<(), KeyError> {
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

/// Returns the indices of the axes in an order that sets each key before any ratio to it.
///
/// Returns `None` if some axes are ratios to each other in a circle.
pub(super) fn order_of_application(axes: &[AxisMapping]) -> Option<Vec<usize>> {
    let mut order = Vec::new();
    let mut pending: Vec<usize> = (0..axes.len()).collect();
    while !pending.is_empty() {
        let is_ready = |&index: &usize| {
            let Some(reference) = &axes[index].relative_to else { return true };
            pending.iter().all(|&other| other == index || !axes[other].sets(reference))
        };
        order.push(pending.remove(pending.iter().position(is_ready)?));
    }
    Some(order)
}

/// Returns the base case with one value set for each axis. Ratios in a circle are applied in the order of the file.
pub(super) fn with_values(base: &Document, axes: &[AxisMapping], values: &[f64]) -> Result<Document, InputError> {
    let mut case = base.clone();
    for index in order_of_application(axes).unwrap_or_else(|| (0..axes.len()).collect()) {
        if let Some(&value) = values.get(index) {
            axes[index].apply(&mut case, value).map_err(|error| case.locate(error))?;
        }
    }
    Ok(case)
}
