//! The unit that an empirical formula states for a symbol that an expression defines.

use super::dimensions::{Checker, Powers};
use crate::Fault;
use axishell_model::expression::{Expression, Function};
use axishell_model::significant;

/// Refuses a stated unit of another size than the one that the expression comes out in, unless the expression holds
/// the factor between them, as `2*a/25.4` does. An expression that is itself empirical is taken at its word.
pub(super) fn check_derived(
    name: &str,
    expression: &Expression,
    found: Powers,
    stated: Powers,
    checker: &Checker<'_>,
) -> Result<(), Fault> {
    let Some(ratio) = found.size_over(stated) else { return Ok(()) };

    // The factor may be written as one number, or as a product or quotient of two, like 180/pi.
    let mut numbers = vec![1.0];
    collect_numbers(expression, checker, &mut numbers);
    let is_factor = |factor: f64| [factor / ratio, factor * ratio].iter().any(|one| (one - 1.0).abs() < 5e-3);
    if numbers.iter().any(|a| numbers.iter().any(|b| is_factor(a * b) || is_factor(a / b))) {
        return Ok(());
    }

    let factor = significant(ratio, 6);
    Err(Fault::new(
        format!("units.{name}"),
        format!("the units of its symbols give `{name}` in another unit, which is {factor} times this one"),
        format!("remove this line, or multiply the expression of `{name}` by {factor} to convert it"),
    ))
}

/// The values of the constant parts of an expression.
fn collect_numbers(expression: &Expression, checker: &Checker<'_>, numbers: &mut Vec<f64>) {
    numbers.extend(checker.constant(expression));
    if let Expression::Call(Function::Degrees | Function::Radians, _) = expression {
        numbers.push(1.0_f64.to_degrees());
    }
    expression.operands().iter().for_each(|inner| collect_numbers(inner, checker, numbers));
}
