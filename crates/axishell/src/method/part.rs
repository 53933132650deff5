//! What a user's method can know of a case.

use super::MethodError;
use axishell_model::formula::CaseParameters;
use std::sync::Arc;

/// The case that a method is applied to, as a formula file sees it: its numbers by their keys, and the words that a
/// formula file's `covers` table tests. In a map it is the case of one cell. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Part {
    pub(super) keys: Arc<CaseParameters>,
}

impl Part {
    /// Reads the number at a key such as `diaphragm.depth` or `part.thickness`, in mm, N, MPa, t and degrees.
    ///
    /// # Errors
    ///
    /// Gives [`MethodError::no_value`] if the case has no such key.
    pub fn get(&self, key: &str) -> Result<f64, MethodError> {
        let missing = || MethodError::no_value(format!("the method needs `{key}`, which the case does not have"));
        self.keys.numbers.get(key).copied().ok_or_else(missing)
    }

    /// Lists every key that has a number, in alphabetical order.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.keys.numbers.keys().map(String::as_str)
    }

    /// The name of the table that describes the shape, such as `diaphragm` or `u_bellows`.
    pub fn kind(&self) -> &str {
        self.word("part")
    }

    /// The profile: `flat`, `sine`, `saw-tooth`, `trapezoid`, `rectangular`, `arc` or `other`.
    pub fn profile(&self) -> &str {
        self.word("profile")
    }

    /// The support at the meridian's start, such as `rigid-centre`, or `axis` for a part that is closed there.
    pub fn start_support(&self) -> &str {
        self.word("start")
    }

    /// The support at the meridian's end, such as `clamped`.
    pub fn end_support(&self) -> &str {
        self.word("end")
    }

    /// The kind of load: `pressure`, `force`, `temperature` or `mixed`.
    pub fn load(&self) -> &str {
        self.word("load")
    }

    /// The kind of preload: `none`, `stress` or `load`.
    pub fn preload(&self) -> &str {
        self.word("preload")
    }

    fn word(&self, trait_name: &str) -> &str {
        CaseParameters::ATTRIBUTES
            .iter()
            .position(|name| *name == trait_name)
            .map_or("", |index| &self.keys.attributes[index])
    }
}
