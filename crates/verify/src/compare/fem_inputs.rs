//! The finite-element values that a formula may take as inputs, under keys that begin with `fem.`.

use crate::scalar::value_of_part;
use axishell_analytic::method::Method;
use axishell_fem::Characteristic;
use axishell_model::Case;
use axishell_model::formula::CaseParameters;
use axishell_model::quantity::Quantity;
use std::borrow::Cow;
use std::sync::Arc;

/// The keys whose values are quantities of the part at zero load factor.
const KEYS_AT_REST: [(&str, Quantity); 2] = [
    (CaseParameters::FEM_SPRING_RATE, Quantity::SpringRate),
    (CaseParameters::FEM_PRELOAD_DEFLECTION, Quantity::Deflection),
];

/// Returns the case with the value of each `fem.` key that any of the methods uses. Nothing is solved if none uses one.
pub(crate) fn with_fem_inputs<'a>(case: &'a Case, methods: &[Method]) -> Cow<'a, Case> {
    let is_used = |key: &str| methods.iter().any(|method| method.needs_fem_key(key, case));
    let mut completed = Cow::Borrowed(case);

    for (key, quantity) in KEYS_AT_REST {
        if is_used(key) && !case.parameters.numbers.contains_key(key) {
            let value = value_of_part(case, quantity).map(|result| result.value).map_err(|reason| reason.to_string());
            store(completed.to_mut(), key, value);
        }
    }
    if is_used(CaseParameters::FEM_DIRECTION) {
        add_deflection_direction(completed.to_mut());
    }
    completed
}

/// Stores the sign of the deflection that the load causes, unless the case has it already.
pub(super) fn add_deflection_direction(case: &mut Case) {
    if case.parameters.numbers.contains_key(CaseParameters::FEM_DIRECTION) {
        return;
    }
    let first_step = Characteristic::trace(case, false, 1e-2 * case.meridian.min_thickness());
    let direction = first_step.map(|path| (path.last_deflection - path.first_deflection).signum());
    store(case, CaseParameters::FEM_DIRECTION, direction.map_err(|failure| failure.to_string()));
}

/// Stores the value of a `fem.` key in a case, or the reason why it has none.
fn store(case: &mut Case, key: &str, value: Result<f64, String>) {
    let parameters = Arc::make_mut(&mut case.parameters);
    match value {
        Ok(value) => {
            parameters.numbers.insert(key.into(), value);
        }
        Err(reason) => {
            parameters.unavailable.insert(key.into(), reason);
        }
    }
}
