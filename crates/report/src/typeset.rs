//! A formula as LaTeX. Its names are letters, digits and a few marks, so a user's text cannot become a command.

use axishell_model::LoadKind;
use axishell_model::expression::{Expression, Function, Operator, Relation};
use axishell_model::formula::{Definition, Formula, Gives, Symbol};
use axishell_model::quantity::{Component, Quantity};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega \
                     Gamma Delta Theta Lambda Sigma Phi Psi Omega";

/// How tightly an expression holds together, from the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Logic,
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

fn word(name: &str) -> String {
    let plain: String = name.chars().filter(|c| c.is_alphanumeric() || "._[]".contains(*c)).collect();
    match plain.chars().count() {
        _ if GREEK.split_whitespace().any(|letter| letter == plain) => format!("\\{plain} "),
        0 | 1 => plain,
        _ => format!("\\mathrm{{{}}}", plain.replace('_', "\\_")),
    }
}

/// `h0` and `h_0` both have a subscript.
fn symbol(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name.split_once('_') {
        _ if name == Symbol::PI => word("pi"),
        _ if name.contains('.') => word(name),
        Some((base, index)) => format!("{{{}}}_{{{}}}", word(base), word(index)),
        None if stem != name => format!("{{{}}}_{{{}}}", word(stem), &name[stem.len()..]),
        None => word(name),
    }
}

fn number(value: f64) -> (String, Binding) {
    if value == 0.0 || (1e-4..1e6).contains(&value.abs()) {
        return (value.to_string(), Binding::Atom);
    }
    (format!("{value:e}").replace('e', " \\times 10^{") + "}", Binding::Product)
}

fn sign_of(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::AtMost => r"\le",
        Relation::Greater => ">",
        Relation::AtLeast => r"\ge",
        Relation::Equal => "=",
        Relation::Unequal => r"\ne",
    }
}

struct Typesetter<'a>(&'a [Symbol]);

impl Typesetter<'_> {
    fn within(&self, expression: &Expression, least: Binding) -> String {
        let (text, binding) = self.set(expression);
        if binding < least { format!("\\left({text}\\right)") } else { text }
    }

    /// An `if`, with any that follow in its last argument, as one list of cases.
    fn cases(&self, mut arguments: &[Expression]) -> String {
        let mut rows = String::new();
        loop {
            rows += &format!("{} & \\text{{if }} {} \\\\ ", self.set(&arguments[1]).0, self.set(&arguments[0]).0);
            let Expression::Call(Function::If, next) = &arguments[2] else { break };
            arguments = next;
        }
        format!("\\begin{{cases}} {rows}{} & \\text{{otherwise}} \\end{{cases}}", self.set(&arguments[2]).0)
    }

    fn call(&self, function: Function, arguments: &[Expression]) -> String {
        use Function::*;
        let (name, all): (_, Vec<String>) =
            (function.name(), arguments.iter().map(|argument| self.set(argument).0).collect());
        let inner = all.join(", ");
        match function {
            Sqrt => format!("\\sqrt{{{inner}}}"),
            Cbrt => format!("\\sqrt[3]{{{inner}}}"),
            Abs => format!("\\left|{inner}\\right|"),
            BesselJ | BesselY | BesselI | BesselK => {
                format!("{}_{{{}}}\\left({}\\right)", name["bessel".len()..].to_uppercase(), all[0], all[1])
            }
            BerP | BeiP | KerP | KeiP => format!("\\mathrm{{{}}}^{{\\prime}}\\left({inner}\\right)", &name[..3]),
            _ => format!("\\mathrm{{{name}}}\\left({inner}\\right)"),
        }
    }

    fn binary(&self, operator: Operator, [a, b]: &[Expression; 2]) -> (String, Binding) {
        let joined = |sign: &str, left: Binding, right: Binding| {
            format!("{} {sign} {}", self.within(a, left), self.within(b, right))
        };
        match operator {
            Operator::And => (joined(r"\;\text{and}\;", Binding::Comparison, Binding::Comparison), Binding::Logic),
            Operator::Or => (joined(r"\;\text{or}\;", Binding::Comparison, Binding::Comparison), Binding::Logic),
            Operator::Compare(relation) => (joined(sign_of(relation), Binding::Sum, Binding::Sum), Binding::Comparison),
            Operator::Add => (joined("+", Binding::Sum, Binding::Product), Binding::Sum),
            Operator::Subtract => (joined("-", Binding::Sum, Binding::Product), Binding::Sum),
            Operator::Divide => (format!("\\frac{{{}}}{{{}}}", self.set(a).0, self.set(b).0), Binding::Product),
            Operator::Power => (format!("{{{}}}^{{{}}}", self.within(a, Binding::Atom), self.set(b).0), Binding::Power),
            Operator::Multiply => {
                let (left, right) = (self.within(a, Binding::Product), self.within(b, Binding::Product));
                // A digit or a fraction after a number would read as part of it.
                let needs_dot = right.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit())
                    || right.starts_with("\\frac");
                (format!("{left}{}{right}", if needs_dot { " \\cdot " } else { "\\," }), Binding::Product)
            }
        }
    }

    fn set(&self, expression: &Expression) -> (String, Binding) {
        match expression {
            Expression::Number(value) => number(*value),
            Expression::Symbol(index) => (symbol(&self.0[*index].name), Binding::Atom),
            Expression::Negative(inner) => (format!("-{}", self.within(inner, Binding::Product)), Binding::Sum),
            Expression::Binary(operator, pair) => self.binary(*operator, pair),
            Expression::Call(Function::If, arguments) => (self.cases(arguments), Binding::Logic),
            Expression::Call(function, arguments) => (self.call(*function, arguments), Binding::Atom),
        }
    }
}

fn result(gives: Gives) -> &'static str {
    match gives {
        Gives::Load(LoadKind::Pressure) => "p",
        Gives::Load(LoadKind::Force) => "F",
        Gives::Deflection => "w",
        Gives::Estimate(Quantity::SpringRate) => r"\frac{dF}{dw}",
        Gives::Estimate(Quantity::Sensitivity) => r"\frac{dw}{dp}",
        Gives::Estimate(Quantity::EffectiveArea) => r"A_{\mathrm{eff}}",
        Gives::Estimate(Quantity::Frequency(_)) => "f",
        Gives::Estimate(Quantity::Stress(Component::Meridional, _)) => r"\sigma_s",
        Gives::Estimate(Quantity::Stress(Component::Hoop, _)) => r"\sigma_\theta",
        Gives::Estimate(
            Quantity::SnapLoad(Some(LoadKind::Force))
            | Quantity::BucklingLoad(Some(LoadKind::Force))
            | Quantity::SquirmLoad(Some(LoadKind::Force)),
        ) => r"F_{\mathrm{cr}}",
        Gives::Estimate(Quantity::SnapLoad(_) | Quantity::BucklingLoad(_) | Quantity::SquirmLoad(_)) => {
            r"p_{\mathrm{cr}}"
        }
        Gives::Estimate(_) => r"\sigma",
    }
}

/// The formula, and then each symbol that an expression defines.
pub(crate) fn equations(formula: &Formula) -> Vec<String> {
    let setter = Typesetter(&formula.symbols);
    let derived = formula.symbols.iter().filter_map(|own| match &own.definition {
        Definition::Derived(expression) => Some(format!("{} = {}", symbol(&own.name), setter.set(expression).0)),
        _ => None,
    });
    let derived: Vec<String> = derived.collect();
    let lines = derived
        .chunk_by(|a, b| a.len().max(b.len()) < 45)
        .flat_map(|short| short.chunks(4))
        .map(|line| line.join(", \\qquad "));
    let left_side = formula.left_side.as_ref().map_or(result(formula.gives).into(), |side| setter.set(side).0);
    std::iter::once(format!("{left_side} = {}", setter.set(&formula.expression).0)).chain(lines).collect()
}
