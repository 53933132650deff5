//! A formula file on a page: its equations, its symbols, its signs and its stated domain.

mod typeset;

use crate::document::{Block, Page};
use crate::sentence::formula::domain_clause;
use axishell_analytic::method::Method;
use axishell_model::formula::{Definition, Formula, FormulaSigns, Symbol, Variable};
use axishell_model::significant;

/// Describes each method that comes from a formula file, and records the file among the page's inputs.
///
/// A file that the page already has is not described again.
pub(super) fn add_formulas<'a>(page: &mut Page, methods: impl IntoIterator<Item = &'a Method>) {
    for formula in methods.into_iter().filter_map(Method::formula) {
        if !page.inputs.contains(&formula.source) {
            page.inputs.push(formula.source.clone());
            add_formula(page, formula);
        }
    }
}

fn add_formula(page: &mut Page, formula: &Formula) {
    let mut introduction = vec![format!("{} ({}).", formula.name, formula.id)];
    introduction.extend(formula.remarks.clone());
    page.add_paragraph(introduction.join(" "));

    page.blocks.extend(typeset::equations(formula).into_iter().map(Block::Equation));

    let mut explanation = vec![describe_symbols(formula)];
    explanation.extend(describe_signs(formula.signs).map(String::from));
    explanation.extend(domain_clause(formula).map(|domain| format!("Its stated domain: {domain}.")));
    let has_stated_units = formula.unit != 1.0 || formula.symbols.iter().any(|symbol| symbol.unit != 1.0);
    if has_stated_units {
        explanation.push("Its file states its units; angles are otherwise in radians.".into());
    }
    page.add_paragraph(explanation.join(" "));
}

/// Says what each symbol stands for, apart from those that an equation defines and those that are keys by name.
fn describe_symbols(formula: &Formula) -> String {
    let named = formula.symbols.iter().filter(|symbol| !symbol.is_pi() && !symbol.name.contains('.'));
    let clauses: Vec<String> = named.filter_map(symbol_clause).collect();
    format!("Here {}.", clauses.join(", "))
}

fn symbol_clause(symbol: &Symbol) -> Option<String> {
    let meaning = match &symbol.definition {
        Definition::Key(path) => format!("is {path}"),
        Definition::Constant(value) => match &symbol.written_unit {
            Some(unit) => format!("= {} {}", significant(value / unit.size, 6), unit.name),
            None => format!("= {}", significant(*value, 6)),
        },
        Definition::Variable(Variable::Deflection) => "is the deflection".into(),
        Definition::Variable(Variable::Temperature) => "is the change of temperature".into(),
        Definition::Variable(Variable::Load(kind)) => format!("is the {}", kind.name()),
        Definition::Derived(_) => return None,
    };
    Some(format!("{} {meaning}", symbol.name))
}

fn describe_signs(signs: FormulaSigns) -> Option<&'static str> {
    match signs {
        FormulaSigns::Case => None,
        FormulaSigns::Magnitudes => Some("It takes the deflection and the load as magnitudes."),
        FormulaSigns::Reversed => Some("It takes the deflection and the load with the opposite of the case's signs."),
    }
}
