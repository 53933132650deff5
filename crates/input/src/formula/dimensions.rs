//! The dimension of an expression. A dropped power is the commonest misprint, and this finds most.

use crate::units::{Dimension, Unit, dimension_of_unit};
use axishell_model::expression::{Expression, Function, Operator};
use axishell_model::significant;

/// Powers of N, mm and s, and last the logarithm of the unit's size, which is 0 except in an empirical formula.
/// They may be fractions, and an angle has none.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Powers([f64; 4]);

impl PartialEq for Powers {
    fn eq(&self, other: &Self) -> bool {
        (0..4).all(|base| (self.0[base] - other.0[base]).abs() < 1e-9)
    }
}

impl From<Dimension> for Powers {
    fn from(dimension: Dimension) -> Self {
        let [force, length, time] = dimension.powers().map(f64::from);
        Self([force, length, time, 0.0])
    }
}

impl Powers {
    pub(super) const NONE: Self = Self([0.0; 4]);
    /// Equal to no powers, not even itself.
    const UNKNOWN: Self = Self([f64::NAN; 4]);

    /// The powers and the size of a unit. That of an angle is counted in radians.
    pub(super) fn of_unit(unit: &str) -> Option<Self> {
        let dimension = dimension_of_unit(unit)?;
        let size = Unit::factor_of(unit, dimension).ok()?;
        let mut powers = Self::from(dimension);
        powers.0[3] = if dimension == Dimension::ANGLE { size.to_radians().ln() } else { size.ln() };
        Some(powers)
    }

    /// The size of this unit over that of another, if both measure the same.
    pub(super) fn size_over(self, other: Self) -> Option<f64> {
        let [force, length, time, logarithm] = self.over(other).0;
        (Self([force, length, time, 0.0]) == Self::NONE).then(|| logarithm.exp())
    }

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

/// What is known of a symbol before any case gives it a value.
#[derive(Debug, Clone, Copy)]
pub(super) struct Traits {
    pub(super) powers: Powers,
    /// Its value, if no case can change it.
    pub(super) constant: Option<f64>,
    /// Whether it is an angle that has been converted to radians.
    pub(super) is_in_radians: bool,
}

/// The traits of the symbols so far.
pub(super) struct Checker<'a>(pub(super) &'a [Traits]);

impl Checker<'_> {
    /// The traits of a symbol that an expression defines.
    pub(super) fn traits_of(&self, expression: &Expression) -> Traits {
        Traits {
            powers: self.of(expression).unwrap_or(Powers::UNKNOWN),
            constant: self.constant(expression),
            is_in_radians: self.is_in_radians(expression),
        }
    }

    /// The value of arithmetic on numbers that no case can change.
    pub(super) fn constant(&self, expression: &Expression) -> Option<f64> {
        match expression {
            Expression::Number(value) => Some(*value),
            Expression::Negative(inner) => Some(-self.constant(inner)?),
            Expression::Symbol(index) => self.0[*index].constant,
            Expression::Binary(operator, pair) => {
                let (a, b) = (self.constant(&pair[0])?, self.constant(&pair[1])?);
                Some(match operator {
                    Operator::Add => a + b,
                    Operator::Subtract => a - b,
                    Operator::Multiply => a * b,
                    Operator::Divide => a / b,
                    Operator::Power => a.powf(b),
                    Operator::Compare(_) | Operator::And | Operator::Or => return None,
                })
            }
            Expression::Call(..) => None,
        }
    }

    /// Whether an expression is a sum or a multiple of angles in radians.
    fn is_in_radians(&self, expression: &Expression) -> bool {
        match expression {
            Expression::Symbol(index) => self.0[*index].is_in_radians,
            Expression::Binary(Operator::Divide, pair) => self.is_in_radians(&pair[0]) && !self.is_in_radians(&pair[1]),
            Expression::Number(_) | Expression::Call(..) => false,
            _ => expression.operands().iter().any(|inner| self.is_in_radians(inner)),
        }
    }

    /// Whether an expression hands an angle in radians to a function that expects degrees, such as `sind`.
    pub(super) fn converts_radians_again(&self, expression: &Expression) -> bool {
        expression
            .parts()
            .any(|part| matches!(part, Expression::Call(Function::Radians, angle) if self.is_in_radians(&angle[0])))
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
            Expression::Symbol(index) => Ok(self.0[*index].powers),
            Expression::Negative(inner) => self.of(inner),
            Expression::Binary(operator, pair) => match (operator, &**pair) {
                (Operator::Add | Operator::Subtract, [a, b]) => self.shared([a, b], "adds"),
                (Operator::Compare(_), [a, b]) => self.shared([a, b], "compares").map(|_| Powers::NONE),
                (Operator::And | Operator::Or, [a, b]) => self.pure(a, "a condition").and(self.pure(b, "a condition")),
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
                Function::If => {
                    self.pure(&all[0], "a condition").and(self.shared([&all[1], &all[2]], "chooses between"))
                }
                _ => all.iter().try_fold(Powers::NONE, |_, inner| {
                    self.pure(inner, &format!("the argument of {}", function.name()))
                }),
            },
        }
    }
}
