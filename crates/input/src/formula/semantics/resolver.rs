//! Resolving the names in a formula to a list of symbols, in which each comes after those that it depends on.

use super::checker::{DimensionChecker, SymbolInfo};
use super::exponents::Exponents;
use super::stated_unit::check_stated_unit;
use crate::document::canonical_key;
use crate::fields::require;
use crate::formula::syntax::{ExpressionReader, NamedExpression, Sides};
use crate::text::{suggest_closest, to_halfwidth};
use crate::units::{Dimension, Unit, dimension_of_unit, parse_quantity, split_quantity};
use crate::{KeyError, NumericKey};
use axishell_model::LoadKind;
use axishell_model::formula::expression::Expression;
use axishell_model::formula::{Definition, Symbol, Variable, WrittenUnit};
use serde_json::Value;
use std::collections::BTreeMap;

/// Builds the symbol table of one formula, on demand as its expressions mention names.
pub(crate) struct SymbolResolver<'a> {
    pub(crate) reader: ExpressionReader<'a>,
    /// The file's `[symbols]` table.
    definitions: &'a BTreeMap<String, Value>,
    /// The file's `[units]` table. A formula that has one is empirical, and its dimensions are not checked.
    units: Option<BTreeMap<String, String>>,
    /// Whether `p`, `F` and the `load.` keys are state variables in this formula, rather than undefined or constant.
    loads_are_variables: bool,
    /// The symbols that have been resolved so far.
    pub(crate) symbols: Vec<Symbol>,
    /// What is known of each of `symbols`.
    symbol_info: Vec<SymbolInfo>,
    /// The names whose definitions are being resolved, outermost first. Meeting one of them again means a cycle.
    in_progress: Vec<String>,
}

/// What a name stands for, before it is added to the symbol table.
struct Meaning {
    definition: Definition,
    /// The dimension of the value. It is unused for a derived symbol, whose dimension follows from its expression.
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

    /// Whether this is a constant with the dimension and the magnitude of a coefficient of thermal expansion.
    fn is_thermal_expansion(&self) -> bool {
        self.dimension == Dimension::EXPANSION
            && matches!(self.definition, Definition::Constant(value) if value.abs() < 1e-2)
    }
}

/// Whether a text is a number and a unit of thermal expansion. This is far quicker than to try every kind of unit.
fn has_unit_of_expansion(text: &str) -> bool {
    let text = to_halfwidth(text);
    let (number, unit) = split_quantity(&text);
    !number.is_empty() && Unit::factor_of(unit, Dimension::EXPANSION).is_ok()
}

/// Creates the error for dimensions that disagree in the expression at `key`.
pub(crate) fn dimension_error(key: &str, problem: String) -> KeyError {
    KeyError::new(key, problem, "look for a missing power or factor; for an empirical formula, add a [units] table")
}

impl<'a> SymbolResolver<'a> {
    pub(crate) fn new(
        reader: ExpressionReader<'a>,
        definitions: &'a BTreeMap<String, Value>,
        units: Option<BTreeMap<String, String>>,
        loads_are_variables: bool,
    ) -> Self {
        Self {
            reader,
            definitions,
            units,
            loads_are_variables,
            symbols: Vec::new(),
            symbol_info: Vec::new(),
            in_progress: Vec::new(),
        }
    }

    /// Returns the checker for the symbols so far, or `None` if the formula is empirical and so goes unchecked.
    pub(crate) fn dimension_checker(&self) -> Option<DimensionChecker<'_>> {
        self.units.is_none().then_some(DimensionChecker { symbols: &self.symbol_info })
    }

    /// Lists the state variables that the expressions resolved so far depend on.
    pub(crate) fn variables(&self) -> Vec<Variable> {
        let as_variable = |symbol: &Symbol| match symbol.definition {
            Definition::Variable(variable) => Some(variable),
            _ => None,
        };
        self.symbols.iter().filter_map(as_variable).collect()
    }

    /// Replaces each name in an expression by its index in the symbol table. Errors are reported at `key`.
    pub(crate) fn resolve_expression(&mut self, named: &NamedExpression, key: &str) -> Result<Expression, KeyError> {
        // Resolving the names outside the recursion over the tree keeps the depth of the stack to the sum of two
        // limits, rather than their product.
        for name in named.symbols() {
            self.resolve_symbol(name, key)?;
        }
        let expression = named.try_map_symbols(&mut |name: &String| self.resolve_symbol(name, key))?;

        let checker = DimensionChecker { symbols: &self.symbol_info };
        require(
            !checker.converts_radians_again(&expression),
            key,
            "the expression converts an angle from degrees, but a key or a constant with a unit is already in radians",
            "remove the conversion, as in sin(phi), or make the angle a plain number",
        )?;
        Ok(expression)
    }

    /// Checks the dimensions of the expression at `key`, and returns its own. In an empirical formula it is
    /// dimensionless.
    pub(crate) fn dimension_of(&self, expression: &Expression, key: &str) -> Result<Exponents, KeyError> {
        match self.dimension_checker() {
            Some(checker) => checker.dimension_of(expression).map_err(|problem| dimension_error(key, problem)),
            None => Ok(Exponents::DIMENSIONLESS),
        }
    }

    /// Returns the index of a name in the symbol table, after adding it and its dependencies if it is new.
    ///
    /// `used_in` is the key of the expression that mentions the name, at which an unknown name or a cycle is reported.
    pub(crate) fn resolve_symbol(&mut self, name: &str, used_in: &str) -> Result<usize, KeyError> {
        if let Some(index) = self.symbols.iter().position(|symbol| symbol.name == name) {
            return Ok(index);
        }
        if let Some(first) = self.in_progress.iter().position(|outer| outer == name) {
            let problem = format!(
                "the symbols depend on each other in a cycle: {} → {name}",
                self.in_progress[first..].join(" → ")
            );
            return Err(KeyError::new(used_in, problem, "define one of them by a key of the case, or by a number"));
        }

        self.in_progress.push(name.into());
        let meaning = match self.definitions.get(name) {
            Some(value) => self.defined_meaning(name, value)?,
            None => self.built_in_meaning(name).ok_or_else(|| self.unknown_symbol_error(name, used_in))?,
        };
        self.in_progress.pop();
        self.add_symbol(name, meaning)
    }

    fn unknown_symbol_error(&self, name: &str, used_in: &str) -> KeyError {
        let loads = ["p", "F"].into_iter().filter(|_| self.loads_are_variables);
        let known: Vec<&str> = self.definitions.keys().map(String::as_str).chain(["w", "pi"]).chain(loads).collect();
        let remedy = match known.iter().find(|other| other.eq_ignore_ascii_case(name)) {
            Some(other) => format!("did you mean `{other}`? Symbols are case-sensitive"),
            None => format!("define it under [symbols], or {}", suggest_closest(name, &known)),
        };
        KeyError::new(used_in, format!("unknown symbol `{name}`"), remedy)
    }

    /// Returns the meaning of a name that needs no definition: a state variable, π, or a key path of the case.
    fn built_in_meaning(&self, name: &str) -> Option<Meaning> {
        let variable =
            |variable: Variable, dimension: Dimension| Meaning::new(Definition::Variable(variable), dimension);
        Some(match (name, canonical_key(name).as_str()) {
            ("w", _) => variable(Variable::Deflection, Dimension::LENGTH),
            ("pi" | Symbol::PI, _) => Meaning::number(std::f64::consts::PI),
            ("p", _) | (_, "load.pressure") if self.loads_are_variables => {
                variable(Variable::Load(LoadKind::Pressure), Dimension::STRESS)
            }
            ("F", _) | (_, "load.force") if self.loads_are_variables => {
                variable(Variable::Load(LoadKind::Force), Dimension::FORCE)
            }
            (_, "load.temperature") if self.loads_are_variables => {
                variable(Variable::Temperature, Dimension::TEMPERATURE)
            }
            (_, path) if path.contains('.') => {
                Meaning::new(Definition::Key(path.into()), NumericKey::new(path).dimension)
            }
            _ => return None,
        })
    }

    /// Reads the definition of a name in the `[symbols]` table.
    fn defined_meaning(&mut self, name: &str, definition: &Value) -> Result<Meaning, KeyError> {
        let key = &format!("symbols.{name}");
        let text = match definition {
            Value::Number(number) => return Ok(Meaning::number(number.as_f64().unwrap_or(0.0))),
            Value::String(text) => text,
            _ => {
                let remedy = "give a key of the case, a number or an expression";
                return Err(KeyError::new(key, "is not a valid definition of a symbol", remedy));
            }
        };

        // A text that reads both as an expression and as a quantity is an expression: "2/K" divides by a symbol K.
        // The exception is a thermal expansion such as "12e-6/K".
        let sides = self.reader.read_sides(text, key);
        let may_be_constant = sides.is_err() || has_unit_of_expansion(text);
        let Sides { left, right } = match (sides, may_be_constant.then(|| self.parse_constant(text)).flatten()) {
            (Err(_), Some(constant)) => return Ok(constant),
            (_, Some(constant)) if constant.is_thermal_expansion() => return Ok(constant),
            (sides, _) => sides?,
        };
        let is_explicit = left.is_none_or(|left| matches!(left, Expression::Symbol(label) if label == name));
        require(is_explicit, key, "is an equation", "solve it for this symbol, and give the right-hand side")?;

        if let Some(value) = right.as_number() {
            return Ok(Meaning::number(value));
        }
        match &right {
            Expression::Symbol(path) if path.contains('.') => {
                self.built_in_meaning(path).ok_or_else(|| self.unknown_symbol_error(path, key))
            }
            _ => Ok(Meaning::new(Definition::Derived(self.resolve_expression(&right, key)?), Dimension::NUMBER)),
        }
    }

    /// Reads a text as a constant with an optional unit.
    ///
    /// Returns `None` if it is no such thing, or if the unit could be a symbol whose `*` was forgotten.
    fn parse_constant(&self, text: &str) -> Option<Meaning> {
        let text = to_halfwidth(text);
        let (number, unit) = split_quantity(&text);
        if number.is_empty() {
            return None;
        }
        if unit.is_empty() {
            return parse_quantity(&text, Dimension::NUMBER).ok().map(Meaning::number);
        }
        let unit_name = unit.trim_start_matches('/').trim();
        if self.definitions.contains_key(unit_name) || ["F", "f", "c", "k"].contains(&unit_name) {
            return None;
        }

        let dimension = dimension_of_unit(unit)?;
        Some(Meaning {
            definition: Definition::Constant(parse_quantity(&text, dimension).ok()?),
            dimension,
            written_unit: Some(WrittenUnit { name: unit.into(), size: Unit::factor_of(unit, dimension).ok()? }),
        })
    }

    /// Returns the unit that the `[units]` table gives for a symbol, if any.
    fn stated_unit(&self, name: &str) -> Option<&str> {
        self.units.as_ref()?.get(name).map(String::as_str)
    }

    /// Returns the size of the unit in which the formula takes a key, a variable, or a constant that has a unit.
    ///
    /// Unless the file states a unit, that is the base unit, or the radian for an angle.
    fn unit_size(&self, name: &str, dimension: Dimension) -> Result<f64, KeyError> {
        match self.stated_unit(name) {
            Some(unit) => Unit::factor_of(unit, dimension)
                .map_err(|problem| KeyError::new(format!("units.{name}"), problem, "correct the unit")),
            None if dimension == Dimension::ANGLE => Ok(1.0_f64.to_degrees()),
            None if self.units.is_some() && dimension != Dimension::NUMBER => {
                let remedy = format!("add its unit under [units], such as {name} = \"{}\"", dimension.base_unit());
                Err(KeyError::new("units", format!("`{name}` has no unit"), remedy))
            }
            None => Ok(1.0),
        }
    }

    /// Appends a symbol, whose dependencies are all resolved, to the table. Returns its index.
    fn add_symbol(&mut self, name: &str, meaning: Meaning) -> Result<usize, KeyError> {
        let Meaning { definition, dimension, written_unit } = meaning;
        let has_unit = written_unit.is_some() || matches!(definition, Definition::Key(_) | Definition::Variable(_));
        let unit = if has_unit { self.unit_size(name, dimension)? } else { 1.0 };
        let stated_dimension = self.stated_unit(name).and_then(Exponents::of_unit);

        let info = match &definition {
            Definition::Derived(expression) => self.check_derived(name, expression, stated_dimension)?,
            _ => SymbolInfo {
                dimension: stated_dimension.unwrap_or(dimension.into()),
                constant: if let Definition::Constant(value) = definition { Some(value / unit) } else { None },
                is_in_radians: dimension == Dimension::ANGLE && unit == 1.0_f64.to_degrees(),
            },
        };
        let varies = match &definition {
            Definition::Variable(_) => true,
            Definition::Derived(expression) => expression.any_symbol(&|&index| self.symbols[index].varies),
            Definition::Key(_) | Definition::Constant(_) => false,
        };

        self.symbols.push(Symbol { name: name.into(), definition, unit, varies, written_unit });
        self.symbol_info.push(info);
        Ok(self.symbols.len() - 1)
    }

    /// Checks the expression that defines a symbol, against any unit that is stated for it, and infers what it can.
    fn check_derived(
        &self,
        name: &str,
        expression: &Expression,
        stated: Option<Exponents>,
    ) -> Result<SymbolInfo, KeyError> {
        self.dimension_of(expression, &format!("symbols.{name}"))?;

        let checker = DimensionChecker { symbols: &self.symbol_info };
        let mut info = checker.infer(expression);
        if let Some(stated) = stated {
            check_stated_unit(name, expression, info.dimension, stated, &checker)?;
            info.dimension = stated;
        }
        Ok(info)
    }
}
