//! Assertions on input values, which return an error at the offending key.

use crate::{KeyError, limits};

/// Checks that a condition holds, and otherwise returns the error that the other arguments describe.
pub(crate) fn require(condition: bool, key: &str, problem: &str, remedy: &str) -> Result<(), KeyError> {
    if condition { Ok(()) } else { Err(KeyError::new(key, problem, remedy)) }
}

/// Returns a value unchanged if it is positive, which here means at least [`limits::SMALLEST`].
pub(crate) fn require_positive(value: f64, key: &str) -> Result<f64, KeyError> {
    if value >= limits::SMALLEST {
        return Ok(value);
    }
    let remedy = format!("give a value greater than zero (at least {:e})", limits::SMALLEST);
    Err(KeyError::new(key, format!("must be positive, but is {value}"), remedy))
}

/// Checks a count against one of the [`limits`]. `what` names the things counted, in the plural.
pub(crate) fn require_at_most(count: f64, limit: f64, key: &str, what: &str) -> Result<(), KeyError> {
    if count <= limit {
        return Ok(());
    }
    Err(KeyError::new(key, format!("{count} {what} is over the limit of {limit}"), format!("use at most {limit}")))
}

/// Unwraps the optional field `name` of the table at `table_key`, where the table's other fields make it necessary.
pub(crate) fn require_present<T>(field: Option<T>, table_key: &str, name: &str) -> Result<T, KeyError> {
    field.ok_or_else(|| KeyError::new(table_key, format!("`{name}` is missing"), format!("add `{name}`")))
}
