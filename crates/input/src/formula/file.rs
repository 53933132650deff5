//! The formula file.

use super::dimensions::Powers;
use super::gives::gives;
use super::parse::{parse, parse_comparisons};
use super::symbols::{Resolver, dimension_fault, syntax_fault};
use crate::document::closest;
use crate::list::OneOrMore;
use crate::units::{Dimension, Unit, dimension_of_unit};
use crate::{Document, Fault, InputError, limits};
use axishell_model::Support;
use axishell_model::expression::Expression;
use axishell_model::formula::{Condition, Definition, Formula, Gives, Keys, Variable};
use axishell_model::measured::LoadKind;
use axishell_model::quantity::{Corner, Quantity};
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
    /// In its symbols, and in the deflection w, the pressure p or the force F.
    expression: String,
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
    at: Option<CornerName>,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum CornerName {
    StartLeft,
    StartRight,
    EndLeft,
    EndRight,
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
        let has_loads = match gives(&self.gives, LoadKind::Pressure)? {
            Gives::Load(_) => false,
            Gives::Deflection => true,
            Gives::Estimate(quantity) => !quantity.is_critical(),
        };

        let mut resolver = Resolver::new(&self.symbols, self.units.as_ref(), has_loads);
        let written = parse(&self.expression).map_err(|why| syntax_fault("expression", why))?;
        let expression = resolver.resolved(&written, "expression")?;
        let (gives, unit) = self.result(&resolver, &expression)?;
        self.check_variables(gives, &resolver)?;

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
            unit,
            symbols: resolver.symbols,
            domain,
            covers: self.covers()?,
            source: document.source(),
        })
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
            let (problem, remedy) = match parse(name) {
                _ if name == "w" => ("`w` is the deflection", "choose another name"),
                Ok(Expression::Symbol(own)) if own == *name && !own.contains(['.', '[']) => continue,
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
        let corner = |name: CornerName| Corner {
            is_at_start: matches!(name, CornerName::StartLeft | CornerName::StartRight),
            is_left: matches!(name, CornerName::StartLeft | CornerName::EndLeft),
        };
        match (gives, self.harmonic, self.at) {
            (_, None, None) => Ok(gives),
            (Gives::Estimate(Quantity::Frequency(_)), Some(n), None) => {
                Ok(Gives::Estimate(Quantity::Frequency(Some(n.into()))))
            }
            (Gives::Estimate(Quantity::Stress(own, _)), None, at) => {
                Ok(Gives::Estimate(Quantity::Stress(own, at.map(corner))))
            }
            (Gives::Estimate(Quantity::Frequency(_)), ..) | (_, None, _) => {
                Err(Fault::new("at", "belongs to a meridional or a hoop stress", "remove it"))
            }
            _ => Err(Fault::new("harmonic", "belongs to a frequency", "remove it")),
        }
    }

    fn check_variables(&self, gives: Gives, resolver: &Resolver<'_>) -> Result<(), Fault> {
        let variables = || {
            resolver
                .symbols
                .iter()
                .filter_map(|own| if let Definition::Variable(own) = own.definition { Some(own) } else { None })
        };
        let (has_w, has_load) =
            (variables().any(|own| own == Variable::Deflection), variables().any(|own| own != Variable::Deflection));
        let (problem, remedy) = match gives {
            Gives::Load(_) if !has_w => ("a load must depend on the deflection `w`", "use `w`, or change `gives`"),
            Gives::Deflection if has_w || !has_load => {
                ("a deflection must depend on `p` or `F`, and not on `w`", "solve the formula for one of them")
            }
            Gives::Estimate(quantity) if quantity.is_critical() && has_w => {
                ("a critical load cannot depend on `w`", "remove it")
            }
            _ => return Ok(()),
        };
        Err(Fault::new("expression", problem, remedy))
    }

    fn domain(&self, resolver: &mut Resolver<'_>) -> Result<Vec<Condition>, Fault> {
        let mut conditions = Vec::new();
        for (index, text) in self.domain.iter().flat_map(OneOrMore::items).enumerate() {
            let key = format!("domain[{index}]");
            for ([left, right], allowed) in parse_comparisons(text).map_err(|why| syntax_fault(&key, why))? {
                let sides = [resolver.resolved(&left, &key)?, resolver.resolved(&right, &key)?];
                let shared = resolver.checker().map(|checker| checker.shared(sides.each_ref(), "compares"));
                shared.transpose().map_err(|why| Fault::new(&key, why, "compare ratios, as in a/h > 10"))?;
                conditions.push(Condition { text: text.clone(), sides, allowed });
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
