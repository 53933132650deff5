//! The value of an expression.

use crate::numerics::bessel;
use axishell_model::formula::expression::{Expression, Function, Operator, Relation};

/// Whether two values stand in a relation. Values that differ only by rounding are equal.
fn holds(relation: Relation, left: f64, right: f64) -> bool {
    let is_equal = (left - right).abs() <= 1e-9 * left.abs().min(right.abs());
    match relation {
        Relation::Less => left < right && !is_equal,
        Relation::AtMost => left <= right || is_equal,
        Relation::Greater => left > right && !is_equal,
        Relation::AtLeast => left >= right || is_equal,
        Relation::Equal => is_equal,
        Relation::Unequal => !is_equal,
    }
}

fn operate(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Power => a.powf(b),
        Operator::And if a == 0.0 => 0.0,
        Operator::Or if a.abs() > 0.0 => 1.0,
        _ if a.is_nan() || b.is_nan() => f64::NAN,
        Operator::And | Operator::Or => f64::from(b != 0.0),
        Operator::Compare(relation) => f64::from(holds(relation, a, b)),
    }
}

fn call(function: Function, x: f64, y: f64) -> f64 {
    match function {
        _ if x.is_nan() || y.is_nan() => f64::NAN,
        Function::Sqrt => x.sqrt(),
        Function::Cbrt => x.cbrt(),
        Function::Abs => x.abs(),
        Function::Sign if x == 0.0 => 0.0,
        Function::Sign => x.signum(),
        Function::Min => x.min(y),
        Function::Max => x.max(y),
        Function::Exp => x.exp(),
        Function::Ln => x.ln(),
        Function::Log10 => x.log10(),
        Function::Sin => x.sin(),
        Function::Cos => x.cos(),
        Function::Tan => x.tan(),
        Function::Asin => x.asin(),
        Function::Acos => x.acos(),
        Function::Atan => x.atan(),
        Function::Sinh => x.sinh(),
        Function::Cosh => x.cosh(),
        Function::Tanh => x.tanh(),
        Function::Asinh => x.asinh(),
        Function::Acosh => x.acosh(),
        Function::Atanh => x.atanh(),
        Function::Radians => x.to_radians(),
        Function::Degrees => x.to_degrees(),
        Function::Not => f64::from(x == 0.0),
        // Here y is the branch that the condition x has chosen.
        Function::If => y,
        Function::BesselJ => bessel::j(x, y),
        Function::BesselY => bessel::y(x, y),
        Function::BesselI => bessel::i(x, y),
        Function::BesselK => bessel::k(x, y),
        Function::Ber => bessel::ber_bei(x).re,
        Function::Bei => bessel::ber_bei(x).im,
        Function::Ker => bessel::ker_kei(x).re,
        Function::Kei => bessel::ker_kei(x).im,
        Function::BerP => bessel::ber_bei_slope(x).re,
        Function::BeiP => bessel::ber_bei_slope(x).im,
        Function::KerP => bessel::ker_kei_slope(x).re,
        Function::KeiP => bessel::ker_kei_slope(x).im,
        Function::EllipK => ellip::ellipk(x).unwrap_or(f64::NAN),
        Function::EllipE => ellip::ellipe(x).unwrap_or(f64::NAN),
    }
}

/// Evaluates an expression, given a value for each symbol. The result is not finite where the expression has no value.
pub(crate) fn evaluate(expression: &Expression, symbols: &[f64]) -> f64 {
    let value = |inner: &Expression| evaluate(inner, symbols);
    match expression {
        Expression::Number(number) => *number,
        Expression::Symbol(index) => symbols[*index],
        Expression::Negative(inner) => -value(inner),
        Expression::Call(function, all) => {
            let first = value(&all[0]);
            let second = if *function == Function::If && first == 0.0 { all.get(2) } else { all.get(1) };
            call(*function, first, second.map_or(0.0, value))
        }
        Expression::Binary(operator, pair) => operate(*operator, value(&pair[0]), value(&pair[1])),
    }
}
