//! The value of an expression.

use axishell_model::expression::{Expression, Function, Operator};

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
        Function::EllipK => ellip::ellipk(x).unwrap_or(f64::NAN),
        Function::EllipE => ellip::ellipe(x).unwrap_or(f64::NAN),
    }
}

/// With a value for each symbol. It is not finite where the expression has no value.
pub(crate) fn evaluate(expression: &Expression, symbols: &[f64]) -> f64 {
    let value = |inner: &Expression| evaluate(inner, symbols);
    match expression {
        Expression::Number(number) => *number,
        Expression::Symbol(index) => symbols[*index],
        Expression::Negative(inner) => -value(inner),
        Expression::Call(function, all) => call(*function, value(&all[0]), all.get(1).map_or(0.0, value)),
        Expression::Binary(operator, pair) => {
            let (a, b) = (value(&pair[0]), value(&pair[1]));
            match operator {
                Operator::Add => a + b,
                Operator::Subtract => a - b,
                Operator::Multiply => a * b,
                Operator::Divide => a / b,
                Operator::Power => a.powf(b),
            }
        }
    }
}
