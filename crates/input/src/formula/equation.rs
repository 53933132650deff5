//! A formula that is written as an equation in the load and the deflection.

use super::functions::Written;
use super::gives::gives;
use super::symbols::{Resolver, dimension_fault};
use crate::Fault;
use axishell_model::LoadKind;
use axishell_model::expression::{Expression, Operator, Relation};
use axishell_model::formula::{Definition, Gives, Variable};

const KEY: &str = "expression";

/// What a formula gives, and how.
pub(super) struct Statement {
    pub(super) gives: Gives,
    /// The left side of an equation that must be solved.
    pub(super) left_side: Option<Expression>,
    /// Its right side, or the whole of an explicit formula.
    pub(super) expression: Expression,
    /// The size of the unit of an explicit formula's value.
    pub(super) unit: f64,
}

/// The sides of the equation that a text states. It has no left side if that only names the result, as in `sigma = ...`.
pub(super) fn sides(
    (left, right): (Option<Written>, Written),
    is_known: impl Fn(&str) -> bool,
) -> Result<(Option<Written>, Written), Fault> {
    let left = left.filter(|left| !matches!(left, Expression::Symbol(name) if !is_known(name)));
    match (left, right) {
        (None, Expression::Binary(Operator::Compare(Relation::Equal), pair)) => {
            let [left, right] = *pair;
            Ok((Some(left), right))
        }
        (Some(_), Expression::Binary(Operator::Compare(Relation::Equal), _)) => {
            Err(Fault::new(KEY, "has two equals signs", "keep one equation"))
        }
        sides => Ok(sides),
    }
}

/// An equation as a statement. One that is already solved for the load or the deflection becomes an explicit formula.
pub(super) fn resolve(
    resolver: &mut Resolver<'_>,
    declared: &str,
    left: &Written,
    right: &Written,
) -> Result<Statement, Fault> {
    let expression = resolver.resolved(right, KEY)?;
    let on_the_right = resolver.variables();
    let left = resolver.resolved(left, KEY)?;
    let variables = resolver.variables();

    let has_force = variables.contains(&Variable::Load(LoadKind::Force));
    let gives = gives(declared, if has_force { LoadKind::Force } else { LoadKind::Pressure })?;
    check_variables(gives, &variables)?;
    let balance = resolver.checker().map(|checker| checker.shared([&left, &expression], "equates"));
    balance.transpose().map_err(|why| dimension_fault(KEY, why))?;

    if let Expression::Symbol(index) = left {
        let symbol = &resolver.symbols[index];
        let explicit = match symbol.definition {
            Definition::Variable(Variable::Load(kind)) if on_the_right == [Variable::Deflection] => {
                Some(Gives::Load(kind))
            }
            Definition::Variable(Variable::Deflection) if !on_the_right.contains(&Variable::Deflection) => {
                Some(Gives::Deflection)
            }
            _ => None,
        };
        if let Some(gives) = explicit {
            return Ok(Statement { gives, left_side: None, expression, unit: symbol.unit });
        }
    }
    Ok(Statement { gives, left_side: Some(left), expression, unit: 1.0 })
}

fn check_variables(gives: Gives, variables: &[Variable]) -> Result<(), Fault> {
    let has_load = match gives {
        Gives::Load(kind) => variables.contains(&Variable::Load(kind)),
        Gives::Deflection | Gives::Estimate(_) => variables.iter().any(|variable| *variable != Variable::Deflection),
    };
    if has_load && variables.contains(&Variable::Deflection) {
        return Ok(());
    }

    let load = match gives {
        Gives::Load(LoadKind::Pressure) => "the pressure `p`",
        Gives::Load(LoadKind::Force) => "the force `F`",
        Gives::Deflection | Gives::Estimate(_) => "`p` or `F`",
    };
    let remedy = "use those names, or define another as in q = \"load.pressure\"; or give the right-hand side alone";
    Err(Fault::new(KEY, format!("the equation must relate the deflection `w` to {load}"), remedy))
}
