//! The few figures of the shell's that a formula file may start from.

use crate::figures::of_part;
use axishell_analytic::method::Method;
use axishell_fem::Characteristic;
use axishell_model::Case;
use axishell_model::formula::Keys;
use axishell_model::quantity::Quantity;
use std::borrow::Cow;
use std::sync::Arc;

/// The case, with those `fem.` keys that any of the methods will ask for.
pub(crate) fn informed<'a>(case: &'a Case, methods: &[Method]) -> Cow<'a, Case> {
    let mut informed = Cow::Borrowed(case);
    for (key, quantity) in [(Keys::SHELL_RATE, Quantity::SpringRate), (Keys::SHELL_REST, Quantity::Deflection)] {
        let is_wanted = methods.iter().any(|method| method.needs_fem_key(key, case));
        if is_wanted && !case.keys.numbers.contains_key(key) {
            record(informed.to_mut(), key, of_part(case, quantity).map(|figure| figure.value).map_err(String::from));
        }
    }

    if methods.iter().any(|method| method.needs_fem_key(Keys::SHELL_DIRECTION, case)) {
        add_direction(informed.to_mut());
    }
    informed
}

/// Records which way the load moves the part, unless that is known or it does not move.
pub(crate) fn add_direction(case: &mut Case) {
    if case.keys.numbers.contains_key(Keys::SHELL_DIRECTION) {
        return;
    }
    let start = Characteristic::trace(case, false, 1e-2 * case.meridian.thickness());
    let direction = start.map(|path| (path.reach - path.origin).signum());
    record(case, Keys::SHELL_DIRECTION, direction.map_err(|failure| failure.to_string()));
}

/// Stores the value of a `fem.` key in a case, or the reason why it has none.
fn record(case: &mut Case, key: &str, value: Result<f64, String>) {
    let keys = Arc::make_mut(&mut case.keys);
    match value {
        Ok(value) => drop(keys.numbers.insert(key.into(), value)),
        Err(reason) => drop(keys.unavailable.insert(key.into(), reason)),
    }
}
