//! Resolving the symbols of a formula, each after those that it depends on.

use super::dimensions::{Checker, Powers, Traits};
use super::functions::Written;
use super::reader::Reader;
use super::stated_unit::check_derived;
use crate::Fault;
use crate::document::closest;
use crate::key::Key;
use crate::syntax::canonical_key;
use crate::units::{Dimension, Unit, dimension_of_unit, parse_quantity, split_quantity};
use axishell_model::LoadKind;
use axishell_model::expression::Expression;
use axishell_model::formula::{Definition, Symbol, Variable, WrittenUnit};
use serde_json::Value;
use std::collections::BTreeMap;

const DIMENSIONS: &str = "look for a dropped power or factor; an empirical formula states its [units] instead";

pub(super) struct Resolver<'a> {
    pub(super) reader: Reader<'a>,
    definitions: &'a BTreeMap<String, Value>,
    /// The units of an empirical formula, whose dimensions are not checked.
    units: Option<BTreeMap<String, String>>,
    /// Whether the loads are variables of this formula.
    has_loads: bool,
    pub(super) symbols: Vec<Symbol>,
    /// One for each symbol.
    traits: Vec<Traits>,
    /// The symbols whose definitions are being read.
    open: Vec<String>,
}

/// What a name stands for, before it has its place among the symbols.
struct Meaning {
    definition: Definition,
    /// That of a derived symbol follows from its expression, and is not held here.
    dimension: Dimension,
    written_unit: Option<WrittenUnit>,
}

impl Meaning {
    fn new(definition: Definition, dimension: Dimension) -> Self {
        Self { definition, dimension, written_unit: None }
    }

    fn number(value: f64) -> Self {
        Self::new(Definition::Constant(value), Dimension::NUMBER)
    }

    /// Whether it has the dimension and the size of a coefficient of thermal expansion.
    fn is_thermal_expansion(&self) -> bool {
        self.dimension == Dimension::EXPANSION
            && matches!(self.definition, Definition::Constant(value) if value.abs() < 1e-2)
    }
}

pub(super) fn dimension_fault(key: &str, problem: String) -> Fault {
    Fault::new(key, problem, DIMENSIONS)
}

impl<'a> Resolver<'a> {
    pub(super) fn new(
        reader: Reader<'a>,
        definitions: &'a BTreeMap<String, Value>,
        units: Option<BTreeMap<String, String>>,
        has_loads: bool,
    ) -> Self {
        Self { reader, definitions, units, has_loads, symbols: Vec::new(), traits: Vec::new(), open: Vec::new() }
    }

    /// `None` for an empirical formula.
    pub(super) fn checker(&self) -> Option<Checker<'_>> {
        self.units.is_none().then_some(Checker(&self.traits))
    }

    /// The variables that the expressions so far depend on.
    pub(super) fn variables(&self) -> Vec<Variable> {
        let variable = |symbol: &Symbol| {
            if let Definition::Variable(variable) = symbol.definition { Some(variable) } else { None }
        };
        self.symbols.iter().filter_map(variable).collect()
    }

    /// An expression that stands at a key of the file, with its symbols resolved.
    pub(super) fn resolved(&mut self, written: &Written, key: &str) -> Result<Expression, Fault> {
        // Resolving them first keeps the depth of the stack to the sum, and not the product, of two limits.
        written.symbols().try_for_each(|name| self.index_of(name, key).map(drop))?;
        let expression = written.try_map_symbols(&mut |name: &String| self.index_of(name, key))?;

        if Checker(&self.traits).converts_radians_again(&expression) {
            let problem = "it takes an angle as degrees, but a key or a constant with a unit is in radians here";
            return Err(Fault::new(
                key,
                problem,
                "remove the conversion, as in sin(phi), or make the angle a plain number",
            ));
        }
        Ok(expression)
    }

    /// The dimension of an expression; none in an empirical formula.
    pub(super) fn powers_of(&self, expression: &Expression, key: &str) -> Result<Powers, Fault> {
        self.checker()
            .map_or(Ok(Powers::NONE), |checker| checker.of(expression))
            .map_err(|why| dimension_fault(key, why))
    }

    pub(super) fn index_of(&mut self, name: &str, used_in: &str) -> Result<usize, Fault> {
        if let Some(index) = self.symbols.iter().position(|symbol| symbol.name == name) {
            return Ok(index);
        }
        if let Some(first) = self.open.iter().position(|open| open == name) {
            let problem =
                format!("the symbols depend on each other in a cycle: {} → {name}", self.open[first..].join(" → "));
            return Err(Fault::new(used_in, problem, "define one of them by a key of the case, or by a number"));
        }

        self.open.push(name.into());
        let meaning = match self.definitions.get(name) {
            Some(value) => self.defined(name, value)?,
            None => self.predefined(name).ok_or_else(|| self.unknown(name, used_in))?,
        };
        self.open.pop();
        self.push(name, meaning)
    }

    fn unknown(&self, name: &str, used_in: &str) -> Fault {
        let loads = ["p", "F"].into_iter().filter(|_| self.has_loads);
        let known: Vec<&str> = self.definitions.keys().map(String::as_str).chain(["w", "pi"]).chain(loads).collect();
        let remedy = match known.iter().find(|other| other.eq_ignore_ascii_case(name)) {
            Some(other) => format!("did you mean `{other}`? Symbols differ by their case"),
            None => format!("define it under [symbols], or {}", closest(name, &known)),
        };
        Fault::new(used_in, format!("unknown symbol `{name}`"), remedy)
    }

    fn predefined(&self, name: &str) -> Option<Meaning> {
        let variable =
            |variable: Variable, dimension: Dimension| Meaning::new(Definition::Variable(variable), dimension);
        Some(match (name, canonical_key(name).as_str()) {
            ("w", _) => variable(Variable::Deflection, Dimension::LENGTH),
            ("pi" | Symbol::PI, _) => Meaning::number(std::f64::consts::PI),
            ("p", _) | (_, "load.pressure") if self.has_loads => {
                variable(Variable::Load(LoadKind::Pressure), Dimension::STRESS)
            }
            ("F", _) | (_, "load.force") if self.has_loads => {
                variable(Variable::Load(LoadKind::Force), Dimension::FORCE)
            }
            (_, "load.temperature") if self.has_loads => variable(Variable::Temperature, Dimension::TEMPERATURE),
            (_, path) if path.contains('.') => Meaning::new(Definition::Key(path.into()), Key::new(path).dimension),
            _ => return None,
        })
    }

    fn defined(&mut self, name: &str, value: &Value) -> Result<Meaning, Fault> {
        let key = &format!("symbols.{name}");
        let text = match value {
            Value::Number(number) => return Ok(Meaning::number(number.as_f64().unwrap_or(0.0))),
            Value::String(text) => text,
            _ => {
                let remedy = "give a key of the case, a number or an expression";
                return Err(Fault::new(key, "is no symbol's definition", remedy));
            }
        };

        let written = match (self.reader.sides(text, key), self.quantity(text)) {
            (Err(_), Some(quantity)) => return Ok(quantity),
            // "12e-6/K" is an expansion, but "2/K" lacks the definition of K.
            (_, Some(quantity)) if quantity.is_thermal_expansion() => return Ok(quantity),
            (Err(fault), None) => return Err(fault),
            (Ok((None, written)), _) => written,
            (Ok((Some(Expression::Symbol(left)), written)), _) if left == name => written,
            (Ok(_), _) => {
                return Err(Fault::new(
                    key,
                    "is an equation",
                    "solve it for this symbol, and give the right-hand side",
                ));
            }
        };
        match (&written, written.number()) {
            (_, Some(value)) => Ok(Meaning::number(value)),
            (Expression::Symbol(path), _) if path.contains('.') => {
                self.predefined(path).ok_or_else(|| self.unknown(path, key))
            }
            _ => Ok(Meaning::new(Definition::Derived(self.resolved(&written, key)?), Dimension::NUMBER)),
        }
    }

    /// A constant with a unit, unless that unit could be a symbol that lacks its `*`.
    fn quantity(&self, text: &str) -> Option<Meaning> {
        let text = crate::text::halfwidth(text);
        let unit = split_quantity(&text).1;
        if unit.is_empty() {
            return parse_quantity(&text, Dimension::NUMBER).ok().map(Meaning::number);
        }
        let bare = unit.trim_start_matches('/').trim();
        if self.definitions.contains_key(bare) || ["F", "f", "c", "k"].contains(&bare) {
            return None;
        }

        let dimension = dimension_of_unit(unit)?;
        let written_unit = Some(WrittenUnit { name: unit.into(), size: Unit::factor_of(unit, dimension).ok()? });
        Some(Meaning {
            definition: Definition::Constant(parse_quantity(&text, dimension).ok()?),
            dimension,
            written_unit,
        })
    }

    fn stated_unit(&self, name: &str) -> Option<&str> {
        self.units.as_ref()?.get(name).map(String::as_str)
    }

    /// The size of the unit in which the formula takes a key, a variable, or a constant that has a unit.
    fn unit_of(&self, name: &str, dimension: Dimension) -> Result<f64, Fault> {
        match self.stated_unit(name) {
            Some(unit) => Unit::factor_of(unit, dimension)
                .map_err(|why| Fault::new(format!("units.{name}"), why, "correct the unit")),
            None if dimension == Dimension::ANGLE => Ok(1.0_f64.to_degrees()),
            None if self.units.is_some() && dimension != Dimension::NUMBER => {
                let remedy = format!("add {name} = \"{}\" or the like", dimension.base_unit());
                Err(Fault::new("units", format!("`{name}` has no unit"), remedy))
            }
            None => Ok(1.0),
        }
    }

    fn push(&mut self, name: &str, Meaning { definition, dimension, written_unit }: Meaning) -> Result<usize, Fault> {
        let is_converted = written_unit.is_some() || matches!(definition, Definition::Key(_) | Definition::Variable(_));
        let unit = if is_converted { self.unit_of(name, dimension)? } else { 1.0 };
        let checker = Checker(&self.traits);
        let stated = self.stated_unit(name).and_then(Powers::of_unit);

        let (varies, traits) = match &definition {
            Definition::Derived(expression) => {
                self.powers_of(expression, &format!("symbols.{name}"))?;
                let mut traits = checker.traits_of(expression);
                if let Some(stated) = stated {
                    check_derived(name, expression, traits.powers, stated, &checker)?;
                    traits.powers = stated;
                }
                (expression.mentions(&|&index| self.symbols[index].varies), traits)
            }
            _ => {
                let traits = Traits {
                    powers: stated.unwrap_or(dimension.into()),
                    constant: if let Definition::Constant(value) = definition { Some(value / unit) } else { None },
                    is_in_radians: dimension == Dimension::ANGLE && unit == 1.0_f64.to_degrees(),
                };
                (matches!(definition, Definition::Variable(_)), traits)
            }
        };

        self.symbols.push(Symbol { name: name.into(), definition, unit, varies, written_unit });
        self.traits.push(traits);
        Ok(self.symbols.len() - 1)
    }
}
