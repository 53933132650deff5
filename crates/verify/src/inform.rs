//! The few figures of the shell's that a formula file may start from.

use crate::figures::of_part;
use axishell_analytic::method::{Method, check_traits};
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
        let mut formulas = methods.iter().filter_map(Method::formula);
        let is_wanted = formulas.any(|formula| formula.uses(key) && check_traits(formula, &case.keys).is_ok());
        if let Some(Ok(figure)) = (is_wanted && !case.keys.numbers.contains_key(key)).then(|| of_part(case, quantity)) {
            Arc::make_mut(&mut informed.to_mut().keys).numbers.insert(key.into(), figure.value);
        }
    }

    let mut formulas = methods.iter().filter_map(Method::formula);
    if formulas.any(|formula| formula.uses(Keys::SHELL_DIRECTION) && check_traits(formula, &case.keys).is_ok()) {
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
    if let Ok(direction) = start.map(|path| (path.reach - path.origin).signum()) {
        Arc::make_mut(&mut case.keys).numbers.insert(Keys::SHELL_DIRECTION.into(), direction);
    }
}
