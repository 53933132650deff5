//! Resolving the symbols of a formula, each after those that it depends on.

use super::dimensions::{Checker, Powers};
use super::parse::{Written, parse};
use crate::Fault;
use crate::document::closest;
use crate::key::Key;
use crate::syntax::canonical_key;
use crate::units::{Dimension, Unit, dimension_of_unit, parse_quantity, split_quantity};
use axishell_model::expression::Expression;
use axishell_model::formula::{Definition, Symbol, Variable};
use axishell_model::measured::LoadKind;
use serde_json::Value;
use std::collections::BTreeMap;

const SYNTAX: &str = "write every product with `*`, numbers with a decimal point, and powers with `^`";
const DIMENSIONS: &str = "look for a dropped power or factor; an empirical formula states its [units] instead";

pub(super) struct Resolver<'a> {
    definitions: &'a BTreeMap<String, Value>,
    /// The units of an empirical formula, whose dimensions are not checked.
    units: Option<&'a BTreeMap<String, String>>,
    /// Whether the loads are variables of this formula.
    has_loads: bool,
    pub(super) symbols: Vec<Symbol>,
    powers: Vec<Powers>,
    /// The symbols whose definitions are being read.
    open: Vec<String>,
}

pub(super) fn syntax_fault(key: &str, problem: String) -> Fault {
    Fault::new(key, problem, SYNTAX)
}

pub(super) fn dimension_fault(key: &str, problem: String) -> Fault {
    Fault::new(key, problem, DIMENSIONS)
}

impl<'a> Resolver<'a> {
    pub(super) fn new(
        definitions: &'a BTreeMap<String, Value>,
        units: Option<&'a BTreeMap<String, String>>,
        has_loads: bool,
    ) -> Self {
        Self { definitions, units, has_loads, symbols: Vec::new(), powers: Vec::new(), open: Vec::new() }
    }

    /// `None` for an empirical formula.
    pub(super) fn checker(&self) -> Option<Checker<'_>> {
        self.units.is_none().then_some(Checker { symbols: &self.symbols, powers: &self.powers })
    }

    /// An expression that stands at a key of the file, with its symbols resolved.
    pub(super) fn resolved(&mut self, written: &Written, key: &str) -> Result<Expression, Fault> {
        written.renamed(&mut |name: &String| self.index_of(name, key))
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
        let (definition, dimension) = match self.definitions.get(name) {
            Some(value) => self.defined(value, &format!("symbols.{name}"))?,
            None => self.predefined(name).ok_or_else(|| self.unknown(name, used_in))?,
        };
        self.open.pop();
        self.push(name, definition, dimension)
    }

    fn unknown(&self, name: &str, used_in: &str) -> Fault {
        let known: Vec<&str> = self.definitions.keys().map(String::as_str).chain(["w", "pi"]).collect();
        let remedy = match known.iter().find(|own| own.eq_ignore_ascii_case(name)) {
            Some(own) => format!("did you mean `{own}`? Symbols differ by their case"),
            None => format!("define it under [symbols], or {}", closest(name, &known)),
        };
        Fault::new(used_in, format!("unknown symbol `{name}`"), remedy)
    }

    fn predefined(&self, name: &str) -> Option<(Definition, Option<Dimension>)> {
        let load = |kind: LoadKind, dimension: Dimension| (Definition::Variable(Variable::Load(kind)), Some(dimension));
        Some(match (name, canonical_key(name).as_str()) {
            ("w", _) => (Definition::Variable(Variable::Deflection), Some(Dimension::LENGTH)),
            ("pi", _) => (Definition::Constant(std::f64::consts::PI), Some(Dimension::NUMBER)),
            ("p", _) | (_, "load.pressure") if self.has_loads => load(LoadKind::Pressure, Dimension::STRESS),
            ("F", _) | (_, "load.force") if self.has_loads => load(LoadKind::Force, Dimension::FORCE),
            (_, "load.temperature") if self.has_loads => {
                (Definition::Variable(Variable::Temperature), Some(Dimension::TEMPERATURE))
            }
            (_, path) if path.contains('.') => (Definition::Key(path.into()), Some(Key::new(path).dimension)),
            _ => return None,
        })
    }

    /// The dimension is `None` if it follows from other symbols.
    fn defined(&mut self, value: &Value, key: &str) -> Result<(Definition, Option<Dimension>), Fault> {
        let text = match value {
            Value::Number(number) => {
                return Ok((Definition::Constant(number.as_f64().unwrap_or(0.0)), Some(Dimension::NUMBER)));
            }
            Value::String(text) => text,
            _ => {
                return Err(Fault::new(
                    key,
                    "is no symbol's definition",
                    "give a key of the case, a number or an expression",
                ));
            }
        };

        match (parse(text), self.quantity(text)) {
            (Ok(Expression::Symbol(path)), _) if path.contains('.') => {
                self.predefined(&path).ok_or_else(|| self.unknown(&path, key))
            }
            (Ok(Expression::Number(value)), _) => Ok((Definition::Constant(value), Some(Dimension::NUMBER))),
            (Ok(written), _) => Ok((Definition::Derived(self.resolved(&written, key)?), None)),
            (Err(_), Some((value, dimension))) => Ok((Definition::Constant(value), Some(dimension))),
            (Err(problem), None) => Err(syntax_fault(key, problem)),
        }
    }

    /// A constant with a unit, unless that unit could be a symbol that lacks its `*`.
    fn quantity(&self, text: &str) -> Option<(f64, Dimension)> {
        let unit = Some(split_quantity(text).1)
            .filter(|unit| !self.definitions.contains_key(*unit) && self.units.is_none())?;
        let dimension = dimension_of_unit(unit)?;
        Some((parse_quantity(text, dimension).ok()?, dimension))
    }

    /// The size of the unit in which the formula takes a key or a variable.
    fn unit_of(&self, name: &str, dimension: Dimension) -> Result<f64, Fault> {
        match self.units.map(|units| units.get(name)) {
            Some(Some(unit)) => Unit::factor_of(unit, dimension)
                .map_err(|why| Fault::new(format!("units.{name}"), why, "correct the unit")),
            _ if dimension == Dimension::ANGLE => Ok(1.0_f64.to_degrees()),
            Some(None) if dimension != Dimension::NUMBER => {
                let remedy = format!("add {name} = \"{}\" or the like", dimension.base_unit());
                Err(Fault::new("units", format!("`{name}` has no unit"), remedy))
            }
            _ => Ok(1.0),
        }
    }

    fn push(&mut self, name: &str, definition: Definition, dimension: Option<Dimension>) -> Result<usize, Fault> {
        let given = dimension.unwrap_or(Dimension::NUMBER);
        let (unit, varies, powers) = match &definition {
            Definition::Key(_) => (self.unit_of(name, given)?, false, given.into()),
            Definition::Variable(_) => (self.unit_of(name, given)?, true, given.into()),
            Definition::Constant(_) => {
                (if given == Dimension::ANGLE { 1.0_f64.to_degrees() } else { 1.0 }, false, given.into())
            }
            Definition::Derived(own) => (
                1.0,
                own.mentions(&|&index| self.symbols[index].varies),
                self.powers_of(own, &format!("symbols.{name}"))?,
            ),
        };
        self.symbols.push(Symbol { name: name.into(), definition, unit, varies });
        self.powers.push(powers);
        Ok(self.symbols.len() - 1)
    }
}
