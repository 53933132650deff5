//! A field that takes either one value or a list of values.

use schemars::JsonSchema;
use serde::de::{Deserialize, DeserializeOwned, Deserializer, Error};
use serde_json::Value;

/// One value, or a list of values.
#[derive(Debug, JsonSchema)]
#[serde(untagged)]
#[schemars(rename = "OneOrMore")]
pub(crate) enum OneOrMany<T> {
    One(T),
    Many(Vec<T>),
}

/// Unlike serde's derived code for an untagged enum, this passes on the error in an element.
impl<'de, T: DeserializeOwned> Deserialize<'de> for OneOrMany<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            list @ Value::Array(_) => serde_json::from_value(list).map(Self::Many),
            element => serde_json::from_value(element).map(Self::One),
        }
        .map_err(D::Error::custom)
    }
}

impl<T> OneOrMany<T> {
    /// Returns the values as a slice, in whichever form they were written.
    pub(crate) fn as_slice(&self) -> &[T] {
        match self {
            Self::One(element) => std::slice::from_ref(element),
            Self::Many(elements) => elements,
        }
    }
}
