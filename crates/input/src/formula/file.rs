//! The formula file.

use super::dimensions::Powers;
use super::equation::{self, Statement};
use super::functions::Written;
use super::gives::gives;
use super::parse::is_symbol_name;
use super::reader::Reader;
use super::symbols::{Resolver, dimension_fault};
use crate::document::closest;
use crate::list::OneOrMore;
use crate::units::{Dimension, Unit, dimension_of_unit};
use crate::{Document, Fault, InputError, limits};
use axishell_model::LoadKind;
use axishell_model::Support;
use axishell_model::expression::{Expression, Function, Operator};
use axishell_model::formula::{Condition, Formula, Gives, Keys, Signs, Symbol, Variable};
use axishell_model::quantity::{Corner, Quantity, StressPlace};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeMap;

/// A formula to be judged against the shell.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell formula")]
pub(crate) struct FormulaTable {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    /// Its name in files and JSON; the file's name if absent.
    id: Option<String>,
    /// Its name in reports.
    #[serde(alias = "name")]
    title: Option<String>,
    /// Where it is published.
    source: Option<String>,
    /// Whatever else its page should say.
    description: Option<String>,
    /// pressure, force or deflection; or spring-rate, sensitivity, effective-area, frequency, peak-stress,
    /// meridional-stress, hoop-stress, snap-load or buckling-load.
    gives: String,
    /// In its symbols, and in the deflection w, the pressure p or the force F. It may be an equation in w and p or F.
    expression: String,
    /// The signs of w, p and F; those of the case if absent.
    signs: Option<SignsName>,
    /// Each a key of the case, a number, or an expression in other symbols.
    #[serde(default)]
    symbols: BTreeMap<String, Value>,
    /// For an empirical formula: the unit of the `result`, and of each symbol that has a dimension.
    units: Option<BTreeMap<String, String>>,
    /// Comparisons that must hold, such as "a/h > 10".
    domain: Option<OneOrMore<String>>,
    /// The words for the part, profile, start, end, load and preload that it is meant for.
    #[serde(default)]
    covers: BTreeMap<String, OneOrMore<String>>,
    /// A frequency's number of waves round the axis.
    harmonic: Option<u16>,
    /// The place of a meridional or hoop stress.
    at: Option<PlaceName>,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum PlaceName {
    StartLeft,
    StartRight,
    EndLeft,
    EndRight,
    Convolution,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum SignsName {
    /// Those of the case.
    Case,
    /// The deflection and the load are positive whichever way the part moves, as in a catalogue.
    Magnitudes,
    /// The opposite of the case's.
    Reversed,
}

/// The words that each trait can have. Any part that has a table of its own may be named.
fn words_of(index: usize) -> Vec<&'static str> {
    match Keys::TRAITS[index] {
        "part" => crate::key::PARTS.into(),
        "profile" => vec!["flat", "sine", "saw-tooth", "trapezoid", "rectangular", "arc", "other"],
        "load" => vec!["pressure", "force", "temperature", "mixed"],
        "preload" => vec!["none", "stress", "load"],
        _ => Support::NAMED.iter().map(|(name, _)| *name).chain(["axis", "elastic"]).collect(),
    }
}

/// The formula that a file states.
pub fn read_formula(document: &Document) -> Result<Formula, InputError> {
    let table: FormulaTable = document.deserialize()?;
    table.formula(document).map_err(|fault| document.blame(fault))
}

impl FormulaTable {
    fn formula(&self, document: &Document) -> Result<Formula, Fault> {
        let id = self.id(document)?;
        self.check_names()?;
        let declared = gives(&self.gives, LoadKind::Pressure)?;

        let mut reader = Reader::new(&self.expression, &self.symbols);
        let (left, right) =
            equation::sides(reader.sides(&self.expression, "expression")?, |name| self.is_known(name, declared))?;
        let has_loads = match declared {
            Gives::Load(_) => left.is_some(),
            Gives::Deflection => true,
            Gives::Estimate(quantity) => !quantity.is_critical(),
        };

        let mut resolver = Resolver::new(reader, &self.symbols, self.units_with(left.as_ref()), has_loads);
        let Statement { gives, left_side, expression, unit } = match (left, declared) {
            (None, _) => self.explicit(&mut resolver, &right)?,
            (Some(_), Gives::Estimate(_)) => {
                let problem = "only an equation between the load and the deflection is solved";
                return Err(Fault::new(
                    "expression",
                    problem,
                    format!("solve it for the {}, and give the right-hand side", self.gives),
                ));
            }
            (Some(left), _) => {
                self.refined(declared)?;
                equation::resolve(&mut resolver, &self.gives, &left, &right)?
            }
        };

        let domain = self.domain(&mut resolver)?;
        // A symbol that nothing uses is still checked, but a case need not have its key.
        let used = resolver.symbols.len();
        self.symbols.keys().try_for_each(|name| resolver.index_of(name, "symbols").map(drop))?;
        resolver.symbols.truncate(used);

        Ok(Formula {
            name: self.title.clone().unwrap_or(id.clone()),
            id,
            remarks: self
                .source
                .iter()
                .map(|own| format!("Source: {}.", own.trim_end_matches('.')))
                .chain(self.description.clone())
                .collect(),
            gives,
            expression,
            left_side,
            signs: match self.signs {
                None | Some(SignsName::Case) => Signs::Case,
                Some(SignsName::Magnitudes) => Signs::Magnitudes,
                Some(SignsName::Reversed) => Signs::Reversed,
            },
            unit,
            symbols: resolver.symbols,
            domain,
            covers: self.covers()?,
            source: document.source(),
            notes: resolver.reader.notes,
            is_built_in: false,
        })
    }

    /// Whether a name that stands alone to the left of an equals sign has a meaning, and so is more than a label.
    fn is_known(&self, name: &str, gives: Gives) -> bool {
        let is_critical = matches!(gives, Gives::Estimate(quantity) if quantity.is_critical());
        self.symbols.contains_key(name)
            || name.contains('.')
            || name == "w"
            || (["p", "F"].contains(&name) && !is_critical)
    }

    /// The stated units. In `p = ...`, that of the result serves for p.
    fn units_with(&self, left_side: Option<&Written>) -> Option<BTreeMap<String, String>> {
        let mut units = self.units.clone()?;
        if let (Some(Expression::Symbol(name)), Some(result)) = (left_side, units.get("result").cloned()) {
            units.entry(name.clone()).or_insert(result);
        }
        Some(units)
    }

    /// A formula whose expression is its value.
    fn explicit(&self, resolver: &mut Resolver<'_>, written: &Written) -> Result<Statement, Fault> {
        let expression = resolver.resolved(written, "expression")?;
        let (gives, unit) = self.result(resolver, &expression)?;
        check_variables(gives, &resolver.variables())?;
        Ok(Statement { gives, left_side: None, expression, unit })
    }

    /// It names files, so it holds nothing that a path could not.
    fn id(&self, document: &Document) -> Result<String, Fault> {
        let id = self.id.clone().unwrap_or_else(|| document.stem().replace([' ', '.'], "-")).trim().to_string();
        if (1..=60).contains(&id.chars().count()) && id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
            return Ok(id);
        }
        Err(Fault::new(
            "id",
            "is no plain name",
            "give up to 60 letters, digits and hyphens; `title` may hold any text",
        ))
    }

    fn check_names(&self) -> Result<(), Fault> {
        if self.symbols.len().max(self.domain.iter().flat_map(OneOrMore::items).count()) > limits::SYMBOLS {
            return Err(Fault::new(
                "symbols",
                format!("there are more symbols or conditions than the limit of {}", limits::SYMBOLS),
                "use fewer",
            ));
        }
        for name in self.symbols.keys() {
            let (problem, remedy) = match name.as_str() {
                "w" => ("`w` is the deflection", "choose another name"),
                _ if is_symbol_name(name) && !name.contains(Symbol::PI) => continue,
                _ => ("is no name for a symbol", "start with a letter, and go on with letters, digits and _"),
            };
            return Err(Fault::new(format!("symbols.{name}"), problem, remedy));
        }

        let is_known = |name: &&String| {
            self.symbols.contains_key(*name) || ["result", "w", "p", "F"].contains(&name.as_str()) || name.contains('.')
        };
        match self.units.iter().flat_map(BTreeMap::keys).find(|name| !is_known(name)) {
            Some(name) => Err(Fault::new(format!("units.{name}"), "is no symbol", "name a symbol, w, p, F or result")),
            None => Ok(()),
        }
    }

    /// What the formula gives, and the size of its unit.
    fn result(&self, resolver: &Resolver<'_>, expression: &Expression) -> Result<(Gives, f64), Fault> {
        let no_unit = || Fault::new("units", "the result has no unit", "add result = \"kPa\" or the like");
        let unit = self.units.as_ref().map(|units| units.get("result").ok_or_else(no_unit)).transpose()?;
        let found = match unit {
            Some(unit) => dimension_of_unit(unit).map_or(Powers::NONE, Powers::from),
            None => resolver.powers_of(expression, "expression")?,
        };

        let kind = if found == Dimension::FORCE.into() { LoadKind::Force } else { LoadKind::Pressure };
        let gives = self.refined(gives(&self.gives, kind)?)?;
        let wanted = match gives {
            Gives::Load(kind) => Dimension::of(Quantity::Load(Some(kind))),
            Gives::Deflection => Dimension::LENGTH,
            Gives::Estimate(quantity) => Dimension::of(quantity),
        };

        if let Some(unit) = unit {
            let size =
                Unit::factor_of(unit, wanted).map_err(|why| Fault::new("units.result", why, "correct the unit"))?;
            return Ok((gives, size));
        }
        if found == wanted.into() {
            return Ok((gives, 1.0));
        }
        let (wanted, name) = (Powers::from(wanted), &self.gives);
        let problem = format!(
            "the dimensions disagree: the result is {found}, but a {name} is {wanted}; a factor {} is missing",
            wanted.over(found)
        );
        Err(dimension_fault("expression", problem))
    }

    /// The same with its harmonic or its place.
    fn refined(&self, gives: Gives) -> Result<Gives, Fault> {
        let place = |name: PlaceName| match name {
            PlaceName::Convolution => StressPlace::Convolution,
            _ => StressPlace::Corner(Corner {
                is_at_start: matches!(name, PlaceName::StartLeft | PlaceName::StartRight),
                is_left: matches!(name, PlaceName::StartLeft | PlaceName::EndLeft),
            }),
        };
        match (gives, self.harmonic, self.at) {
            (_, None, None) => Ok(gives),
            (Gives::Estimate(Quantity::Frequency(_)), Some(n), None) => {
                Ok(Gives::Estimate(Quantity::Frequency(Some(n.into()))))
            }
            (Gives::Estimate(Quantity::Stress(own, _)), None, at) => {
                Ok(Gives::Estimate(Quantity::Stress(own, at.map_or(StressPlace::Anywhere, place))))
            }
            (Gives::Estimate(Quantity::Frequency(_)), ..) | (_, None, _) => {
                Err(Fault::new("at", "belongs to a meridional or a hoop stress", "remove it"))
            }
            _ => Err(Fault::new("harmonic", "belongs to a frequency", "remove it")),
        }
    }

    fn domain(&self, resolver: &mut Resolver<'_>) -> Result<Vec<Condition>, Fault> {
        let mut conditions = Vec::new();
        for (index, text) in self.domain.iter().flat_map(OneOrMore::items).enumerate() {
            let (key, remedy) = (format!("domain[{index}]"), "compare ratios, as in a/h > 10");
            let written = resolver.reader.expression(text, &key)?;
            let whole = resolver.resolved(&written, &key)?;
            resolver
                .checker()
                .map(|checker| checker.of(&whole))
                .transpose()
                .map_err(|why| Fault::new(&key, why, remedy))?;

            // Each part of a conjunction stands alone, so that one on the case is told from one on the deflection.
            let mut pending = vec![whole];
            while let Some(test) = pending.pop() {
                match test {
                    Expression::Binary(Operator::And, pair) => pending.extend(pair.into_iter().rev()),
                    Expression::Binary(Operator::Compare(_) | Operator::Or, _) | Expression::Call(Function::Not, _) => {
                        conditions.push(Condition { text: text.clone(), test });
                    }
                    _ => return Err(Fault::new(key, "compares nothing", remedy)),
                }
            }
        }
        Ok(conditions)
    }

    fn covers(&self) -> Result<[Vec<String>; 6], Fault> {
        let mut covers: [Vec<String>; 6] = Default::default();
        for (name, words) in &self.covers {
            let key = format!("covers.{name}");
            let index = Keys::TRAITS.iter().position(|own| own == name);
            let index =
                index.ok_or_else(|| Fault::new(&key, format!("unknown key `{name}`"), closest(name, &Keys::TRAITS)))?;

            let plain = |word: &str| crate::syntax::canonical_key(word);
            for word in words.items() {
                let known = words_of(index).into_iter().find(|own| plain(own) == plain(word));
                let known = known.ok_or_else(|| {
                    Fault::new(&key, format!("unknown choice `{word}`"), closest(word, &words_of(index)))
                })?;
                covers[index].push(known.into());
            }
        }
        Ok(covers)
    }
}

/// Refuses an explicit formula that lacks the variable that it needs, or has one that it must not.
fn check_variables(gives: Gives, variables: &[Variable]) -> Result<(), Fault> {
    let has_w = variables.contains(&Variable::Deflection);
    let has_load = variables.iter().any(|variable| *variable != Variable::Deflection);
    let (problem, remedy) = match gives {
        Gives::Load(_) if !has_w => ("a load must depend on the deflection `w`", "use `w`, or change `gives`"),
        Gives::Deflection if has_w || !has_load => (
            "a deflection must depend on `p` or `F`, and not on `w`",
            "write an equation, as in w = ..., to have it solved",
        ),
        Gives::Estimate(quantity) if quantity.is_critical() && has_w => {
            ("a critical load cannot depend on `w`", "remove it")
        }
        _ => return Ok(()),
    };
    Err(Fault::new("expression", problem, remedy))
}
