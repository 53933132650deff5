//! A formula file on a page: typeset, with its symbols and its domain.

use crate::content::{Block, Page};
use crate::typeset::equations;
use axishell_analytic::method::Method;
use axishell_model::formula::{Definition, Formula, Signs, Symbol, Variable};
use axishell_model::significant;

fn symbols(formula: &Formula) -> String {
    let meaning = |symbol: &Symbol| match &symbol.definition {
        Definition::Key(path) => Some(format!("is {path}")),
        Definition::Constant(value) => Some(match &symbol.written_unit {
            Some(unit) => format!("= {} {}", significant(value / unit.size, 6), unit.name),
            None => format!("= {}", significant(*value, 6)),
        }),
        Definition::Variable(Variable::Deflection) => Some("is the deflection".into()),
        Definition::Variable(Variable::Temperature) => Some("is the change of temperature".into()),
        Definition::Variable(Variable::Load(kind)) => Some(format!("is the {}", kind.name())),
        Definition::Derived(_) => None,
    };
    let named = formula.symbols.iter().filter(|own| !own.is_pi() && !own.name.contains('.'));
    let listed: Vec<String> = named.filter_map(|own| Some(format!("{} {}", own.name, meaning(own)?))).collect();
    format!("Here {}.", listed.join(", "))
}

fn signs(formula: &Formula) -> Option<String> {
    match formula.signs {
        Signs::Case => None,
        Signs::Magnitudes => Some("It takes the deflection and the load as magnitudes.".into()),
        Signs::Reversed => Some("It takes the deflection and the load with the opposite of the case's signs.".into()),
    }
}

fn domain(formula: &Formula) -> Option<String> {
    let mut conditions: Vec<&str> = formula.domain.iter().map(|condition| condition.text.as_str()).collect();
    conditions.dedup();
    (!conditions.is_empty()).then(|| format!("Its stated domain: {}.", conditions.join("; ")))
}

/// Adds those of the methods that are formula files, and records the files among the page's inputs.
pub(super) fn describe<'a>(page: &mut Page, methods: impl IntoIterator<Item = &'a Method>) {
    for formula in methods.into_iter().filter_map(Method::formula) {
        if page.inputs.contains(&formula.source) {
            continue;
        }
        page.inputs.push(formula.source.clone());
        let label = format!("{} ({}).", formula.name, formula.id);
        page.text(std::iter::once(label).chain(formula.remarks.clone()).collect::<Vec<String>>().join(" "));
        page.blocks.extend(equations(formula).into_iter().map(Block::Equation));

        let is_empirical = formula.unit != 1.0 || formula.symbols.iter().any(|own| own.unit != 1.0);
        let units = is_empirical.then(|| "Its file states its units; angles are otherwise in radians.".into());
        page.text(
            [Some(symbols(formula)), signs(formula), domain(formula), units]
                .into_iter()
                .flatten()
                .collect::<Vec<String>>()
                .join(" "),
        );
    }
}
