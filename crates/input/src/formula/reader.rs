//! From the text of an expression to its tree. Where languages disagree, the text's own marks decide, or it is refused.

use super::functions::{Written, WrongCall, apply, binary, call};
use super::parse::{Syntax, check_depth, parse};
use super::paste::{Dialects, Pasted, with_depths, without_module};
use crate::{Fault, limits};
use axishell_model::expression::{Expression, Function, Operator};
use axishell_model::formula::Symbol;
use serde_json::Value;
use std::collections::BTreeMap;

const SYNTAX: &str = "write every product with `*`, numbers with a decimal point, and powers with `^`";

/// Reads the expressions of one formula file.
pub(super) struct Reader<'a> {
    symbols: &'a BTreeMap<String, Value>,
    /// The marks of all the file's expressions, which speak for one that has none of its own.
    dialects: Dialects,
    /// How each spelling was read that has another meaning in some other language.
    pub(super) notes: Vec<String>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(expression: &str, symbols: &'a BTreeMap<String, Value>) -> Self {
        let texts = symbols.values().filter_map(Value::as_str).chain([expression]).filter(|text| !is_too_long(text));
        let dialects = texts.map(|text| Pasted::new(text).dialects).fold(Dialects::default(), Dialects::union);
        Self { symbols, dialects, notes: Vec::new() }
    }

    /// The expression at a key of the file. A single `=` in it compares.
    pub(super) fn expression(&mut self, text: &str, key: &str) -> Result<Written, Fault> {
        let (text, mut translator) = self.begin(text, key)?;
        translator.translate(&translator.parse(&text)?)
    }

    /// What stands to the left of an equals sign, if there is one, and what stands to its right.
    pub(super) fn sides(&mut self, text: &str, key: &str) -> Result<(Option<Written>, Written), Fault> {
        let (text, mut translator) = self.begin(text, key)?;
        let is_equals_sign = |&(at, c, depth): &(usize, char, isize)| {
            c == '=' && depth == 0 && !text[..at].ends_with(['<', '>', '=', '!']) && !text[at + 1..].starts_with('=')
        };
        let Some((at, ..)) = with_depths(&text).find(is_equals_sign) else {
            return Ok((None, translator.translate(&translator.parse(&text)?)?));
        };

        let left = translator.parse(&text[..at])?;
        let left = match (translator.translate(&left), left) {
            // In `p(w) = ...` the brackets only list what p depends on.
            (Err(_), Syntax::Call(name, list)) if list.iter().all(|item| matches!(item, Syntax::Name(_))) => {
                Expression::Symbol(name)
            }
            (translated, _) => translated?,
        };
        Ok((Some(left), translator.translate(&translator.parse(&text[at + 1..])?)?))
    }

    fn begin<'b>(&'b mut self, text: &str, key: &'b str) -> Result<(String, Translator<'b>), Fault> {
        if is_too_long(text) {
            let problem = format!("is longer than the limit of {} characters", limits::EXPRESSION_LENGTH);
            return Err(Fault::new(key, problem, "name its parts under [symbols]"));
        }
        let Pasted { text, dialects } = Pasted::new(text);
        check_depth(&text).map_err(|problem| Fault::new(key, problem, SYNTAX))?;
        if text.contains(';') {
            return Err(Fault::new(key, "holds several statements", "keep the last, and move the others to [symbols]"));
        }

        let dialects = dialects.or(self.dialects);
        Ok((text, Translator { key, symbols: self.symbols, dialects, notes: &mut self.notes }))
    }
}

fn is_too_long(text: &str) -> bool {
    text.chars().count() - text.matches("**").count() > limits::EXPRESSION_LENGTH
}

fn is_power(syntax: &Syntax) -> bool {
    matches!(syntax, Syntax::Binary(Operator::Power, _))
}

fn has_comparison(expression: &Written) -> bool {
    matches!(expression, Expression::Binary(Operator::Compare(_), _))
        || expression.operands().iter().any(has_comparison)
}

/// Gives the syntax of one expression its meaning.
struct Translator<'a> {
    key: &'a str,
    symbols: &'a BTreeMap<String, Value>,
    dialects: Dialects,
    notes: &'a mut Vec<String>,
}

impl Translator<'_> {
    fn parse(&self, text: &str) -> Result<Syntax, Fault> {
        parse(text).map_err(|problem| Fault::new(self.key, problem, SYNTAX))
    }

    fn note(&mut self, note: &str) {
        let note = format!("in {}, {note}", self.key);
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn translate(&mut self, syntax: &Syntax) -> Result<Written, Fault> {
        self.check_grouping(syntax)?;
        match syntax {
            Syntax::Number(value) => Ok(Expression::Number(*value)),
            Syntax::Name(name) => Ok(self.name(name)),
            Syntax::Bracketed(inner) => self.translate(inner),
            Syntax::Negative(inner) => Ok(Expression::Negative(Box::new(self.translate(inner)?))),
            Syntax::Binary(operator @ Operator::Compare(_), pair) => self.comparison(*operator, pair),
            Syntax::Binary(operator, pair) => {
                Ok(binary(*operator, self.translate(&pair[0])?, self.translate(&pair[1])?))
            }
            Syntax::Call(name, arguments) => self.call(name, arguments),
        }
    }

    /// Refuses what print groups in one way, and the language of this text in another.
    fn check_grouping(&self, syntax: &Syntax) -> Result<(), Fault> {
        let Dialects { matlab, spreadsheet, .. } = self.dialects;
        let (problem, remedy) = match syntax {
            Syntax::Negative(inner) if spreadsheet => match &**inner {
                Syntax::Binary(Operator::Power, pair) if !matches!(pair[1], Syntax::Number(n) if n % 2.0 == 1.0) => (
                    "a minus sign before a power is ambiguous: a spreadsheet reads -x^2 as (-x)^2, and print as -(x^2)",
                    "add the brackets that you mean",
                ),
                _ => return Ok(()),
            },
            Syntax::Binary(Operator::Power, pair) if spreadsheet || matlab => match &pair[1] {
                exponent if is_power(exponent) || matches!(exponent, Syntax::Negative(inner) if is_power(inner)) => (
                    "a power of a power is ambiguous: MATLAB and spreadsheets read a^b^c as (a^b)^c, and print as a^(b^c)",
                    "add the brackets that you mean",
                ),
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        Err(Fault::new(self.key, problem, remedy))
    }

    fn name(&self, name: &str) -> Written {
        match without_module(name) {
            Some("pi") => Expression::Symbol(Symbol::PI.into()),
            Some("e") => apply(Function::Exp, Expression::Number(1.0)),
            None if ["PI", "Pi"].contains(&name) && !self.symbols.contains_key(name) => {
                Expression::Symbol(Symbol::PI.into())
            }
            _ => Expression::Symbol(name.into()),
        }
    }

    /// One comparison, or a chain such as `2 <= H/h < 8`, in which every link must hold.
    fn comparison(&mut self, operator: Operator, [left, right]: &[Syntax; 2]) -> Result<Written, Fault> {
        let Syntax::Binary(Operator::Compare(_), link) = left else {
            return Ok(binary(operator, self.translate(left)?, self.translate(right)?));
        };

        let middle = self.translate(&link[1])?;
        let is_read_in_turn = (self.dialects.matlab || self.dialects.spreadsheet) && !self.key.starts_with("domain");
        if is_read_in_turn || has_comparison(&middle) {
            let problem = "a chain of comparisons is ambiguous: MATLAB and spreadsheets read a < b < c as (a < b) < c";
            return Err(Fault::new(self.key, problem, "write and(a < b, b < c)"));
        }
        Ok(binary(Operator::And, self.translate(left)?, binary(operator, middle, self.translate(right)?)))
    }

    fn call(&mut self, written: &str, arguments: &[Syntax]) -> Result<Written, Fault> {
        let bare = without_module(written);
        let name = bare.unwrap_or(written).to_lowercase();
        let key = self.key;
        let unknown = || {
            let known: Vec<String> = Function::ALL.map(Function::name).into();
            let problem = format!("`{written}(` needs a `*`, or is no function of {} arguments", arguments.len());
            Fault::new(key, problem, format!("the functions are {}", known.join(", ")))
        };
        // `K1(x + 1)` is far likelier a product that lacks its sign than a Bessel function.
        let is_short = name.len() == 2 && name != "ln" && name != "if";
        if is_short && self.symbols.keys().any(|symbol| symbol.eq_ignore_ascii_case(written)) {
            return Err(Fault::new(
                key,
                format!("`{written}(` needs a `*`"),
                "add it, or call the function by its long name",
            ));
        }

        let mut values = arguments.iter().map(|argument| self.translate(argument)).collect::<Result<Vec<_>, _>>()?;
        let name = match (name.as_str(), values.len()) {
            ("pi", 0) => return Ok(Expression::Symbol(Symbol::PI.into())),
            ("log", 1) if bare.is_some() => "ln",
            ("log", 1) => self.logarithm(written)?,
            (bessel @ ("besselj" | "bessely" | "besseli" | "besselk"), 2) => {
                self.put_order_first(written, &mut values)?;
                bessel
            }
            (name, _) => name,
        };
        call(name, values).map_err(|why| match why {
            WrongCall::Unknown => unknown(),
            WrongCall::Arity(wanted) => Fault::new(
                key,
                format!("`{written}` is given {} arguments, and takes {wanted}", arguments.len()),
                "separate arguments with commas, and write numbers with a decimal point",
            ),
        })
    }

    /// The function that a bare `log` stands for.
    fn logarithm(&mut self, written: &str) -> Result<&'static str, Fault> {
        let Dialects { python, matlab, spreadsheet } = self.dialects;
        if self.dialects.is_spreadsheet() && written == "LOG" {
            self.note("`LOG` is read to base 10, as in a spreadsheet; write LOG10 or LN to be explicit");
            Ok("log10")
        } else if (python || matlab) && !spreadsheet && written == "log" {
            self.note(
                "`log` is read as the natural logarithm, as in Python and MATLAB; write ln or log10 to be explicit",
            );
            Ok("ln")
        } else {
            let problem = format!(
                "`{written}` is ambiguous: it is natural in Python and MATLAB, and to base 10 in a spreadsheet"
            );
            Err(Fault::new(self.key, problem, "write ln or log10"))
        }
    }

    /// A spreadsheet gives a Bessel function its order last, and other languages give it first.
    fn put_order_first(&mut self, written: &str, arguments: &mut [Written]) -> Result<(), Fault> {
        let is_upper_case = written == written.to_uppercase();
        if is_upper_case && self.dialects.is_spreadsheet() {
            self.note(&format!("`{written}(x, n)` is read with its order last, as in a spreadsheet"));
            arguments.reverse();
            return Ok(());
        }

        let looks_reversed =
            matches!(arguments[1], Expression::Number(0.0 | 1.0)) && !matches!(arguments[0], Expression::Number(_));
        if self.dialects.spreadsheet || looks_reversed {
            let problem =
                format!("`{written}` is ambiguous: its order comes first in MATLAB, and last in a spreadsheet");
            return Err(Fault::new(self.key, problem, "write jv(order, x), or likewise yv, iv or kv"));
        }
        Ok(())
    }
}
