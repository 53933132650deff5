//! The dimension of an expression. A dropped power is the commonest misprint, and this finds most.

use crate::units::Dimension;
use axishell_model::expression::{Expression, Function, Operator};
use axishell_model::formula::{Definition, Symbol};
use axishell_model::significant;

/// Powers of N, mm and s. They may be fractions, and an angle has none.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Powers([f64; 3]);

impl PartialEq for Powers {
    fn eq(&self, other: &Self) -> bool {
        (0..3).all(|base| (self.0[base] - other.0[base]).abs() < 1e-9)
    }
}

impl From<Dimension> for Powers {
    fn from(dimension: Dimension) -> Self {
        Self(dimension.powers().map(f64::from))
    }
}

impl Powers {
    pub(super) const NONE: Self = Self([0.0; 3]);

    /// This times another to a power.
    fn times(self, other: Self, power: f64) -> Self {
        Self(std::array::from_fn(|base| self.0[base] + power * other.0[base]))
    }

    pub(super) fn over(self, other: Self) -> Self {
        self.times(other, -1.0)
    }
}

impl std::fmt::Display for Powers {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let present = ["N", "mm", "s"].into_iter().zip(self.0).filter(|(_, power)| power.abs() > 1e-9);
        let term = |(base, power): (&str, f64)| match significant(power, 4).as_str() {
            "1" => base.to_string(),
            power => format!("{base}^{power}"),
        };
        let terms: Vec<String> = present.map(term).collect();
        if terms.is_empty() { f.write_str("a pure number") } else { write!(f, "in {}", terms.join("·")) }
    }
}

/// The symbols so far, with the dimension of each.
pub(super) struct Checker<'a> {
    pub(super) symbols: &'a [Symbol],
    pub(super) powers: &'a [Powers],
}

impl Checker<'_> {
    /// The value of an exponent that no case can change.
    fn constant(&self, expression: &Expression) -> Option<f64> {
        match expression {
            Expression::Number(value) => Some(*value),
            Expression::Negative(inner) => Some(-self.constant(inner)?),
            Expression::Symbol(index) => match &self.symbols[*index].definition {
                Definition::Constant(value) => Some(*value),
                _ => None,
            },
            Expression::Binary(operator, pair) => {
                let (a, b) = (self.constant(&pair[0])?, self.constant(&pair[1])?);
                Some(match operator {
                    Operator::Add => a + b,
                    Operator::Subtract => a - b,
                    Operator::Multiply => a * b,
                    Operator::Divide => a / b,
                    Operator::Power => a.powf(b),
                })
            }
            Expression::Call(..) => None,
        }
    }

    /// The dimension that two terms share. Zero goes with any.
    pub(super) fn shared(&self, [a, b]: [&Expression; 2], what: &str) -> Result<Powers, String> {
        let (left, right) = (self.of(a)?, self.of(b)?);
        match (a, b) {
            (Expression::Number(0.0), _) => Ok(right),
            (_, Expression::Number(0.0)) => Ok(left),
            _ if left == right => Ok(left),
            _ => Err(format!("the dimensions disagree: it {what} a term that is {left} and one that is {right}")),
        }
    }

    fn pure(&self, expression: &Expression, what: &str) -> Result<Powers, String> {
        match self.of(expression)? {
            powers if powers == Powers::NONE => Ok(powers),
            powers => Err(format!("the dimensions disagree: {what} must be a pure number, but is {powers}")),
        }
    }

    pub(super) fn of(&self, expression: &Expression) -> Result<Powers, String> {
        match expression {
            Expression::Number(_) => Ok(Powers::NONE),
            Expression::Symbol(index) => Ok(self.powers[*index]),
            Expression::Negative(inner) => self.of(inner),
            Expression::Binary(operator, pair) => match (operator, &**pair) {
                (Operator::Add | Operator::Subtract, [a, b]) => self.shared([a, b], "adds"),
                (Operator::Multiply, [a, b]) => Ok(self.of(a)?.times(self.of(b)?, 1.0)),
                (Operator::Divide, [a, b]) => Ok(self.of(a)?.over(self.of(b)?)),
                (Operator::Power, [base, exponent]) => {
                    match (self.pure(exponent, "an exponent")?, self.constant(exponent)) {
                        (none, Some(power)) => Ok(none.times(self.of(base)?, power)),
                        (_, None) => self.pure(base, "what is raised to a power that is no plain number"),
                    }
                }
            },
            Expression::Call(function, all) => match function {
                Function::Sqrt => Ok(Powers::NONE.times(self.of(&all[0])?, 1.0 / 2.0)),
                Function::Cbrt => Ok(Powers::NONE.times(self.of(&all[0])?, 1.0 / 3.0)),
                Function::Abs => self.of(&all[0]),
                Function::Sign => self.of(&all[0]).map(|_| Powers::NONE),
                Function::Min | Function::Max => self.shared([&all[0], &all[1]], "compares"),
                _ => self.pure(&all[0], &format!("the argument of {}", function.name())),
            },
        }
    }
}
