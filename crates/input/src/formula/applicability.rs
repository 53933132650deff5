//! Where a formula applies: the conditions of its `domain`, and the kinds of case that it `covers`.

use crate::KeyError;
use crate::case::SHAPE_TABLES;
use crate::document::canonical_key;
use crate::fields::OneOrMany;
use crate::formula::semantics::SymbolResolver;
use crate::text::suggest_closest;
use axishell_model::Support;
use axishell_model::formula::expression::{Expression, Function, Operator};
use axishell_model::formula::{CaseParameters, Condition};
use std::collections::BTreeMap;

/// Reads the conditions of a formula's `domain`.
///
/// A conjunction is split into its parts, so that a condition on the case can be told from one on the deflection.
pub(super) fn read_domain(texts: &[String], resolver: &mut SymbolResolver<'_>) -> Result<Vec<Condition>, KeyError> {
    let remedy = "compare ratios, as in a/h > 10";
    let mut conditions = Vec::new();

    for (index, text) in texts.iter().enumerate() {
        let key = format!("domain[{index}]");
        let named = resolver.reader.read_expression(text, &key)?;
        let expression = resolver.resolve_expression(&named, &key)?;
        if let Some(checker) = resolver.dimension_checker() {
            checker.dimension_of(&expression).map_err(|problem| KeyError::new(&key, problem, remedy))?;
        }

        let mut pending = vec![expression];
        while let Some(test) = pending.pop() {
            match test {
                Expression::Binary(Operator::And, operands) => pending.extend(operands.into_iter().rev()),
                Expression::Binary(Operator::Compare(_) | Operator::Or, _) | Expression::Call(Function::Not, _) => {
                    conditions.push(Condition { text: text.clone(), test });
                }
                _ => return Err(KeyError::new(key, "compares nothing", remedy)),
            }
        }
    }
    Ok(conditions)
}

/// Reads a formula's `covers` table into a list of values, in their canonical spelling, for each of [`CaseParameters::ATTRIBUTES`].
pub(super) fn read_covers(table: &BTreeMap<String, OneOrMany<String>>) -> Result<[Vec<String>; 6], KeyError> {
    let mut covers: [Vec<String>; 6] = Default::default();

    for (attribute, values) in table {
        let key = format!("covers.{attribute}");
        let Some(index) = CaseParameters::ATTRIBUTES.iter().position(|known| known == attribute) else {
            return Err(KeyError::new(
                key,
                format!("unknown key `{attribute}`"),
                suggest_closest(attribute, &CaseParameters::ATTRIBUTES),
            ));
        };

        let allowed = allowed_values(attribute);
        for value in values.as_slice() {
            let Some(canonical) = allowed.iter().find(|known| canonical_key(known) == canonical_key(value)) else {
                return Err(KeyError::new(key, format!("unknown choice `{value}`"), suggest_closest(value, &allowed)));
            };
            covers[index].push(canonical.to_string());
        }
    }
    Ok(covers)
}

/// Lists the values that an attribute of a case can have.
fn allowed_values(attribute: &str) -> Vec<&'static str> {
    match attribute {
        "part" => SHAPE_TABLES.into(),
        "profile" => vec!["flat", "sine", "saw-tooth", "trapezoid", "rectangular", "arc", "other"],
        "load" => vec!["pressure", "force", "temperature", "mixed"],
        "preload" => vec!["none", "stress", "load"],
        _start_or_end => Support::NAMED.iter().map(|(name, _)| *name).chain(["axis", "elastic"]).collect(),
    }
}
