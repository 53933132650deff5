//! The grammar of an expression, by winnow's operator-precedence parser.

use super::paste::with_depths;
use crate::limits;
use axishell_model::expression::{Operator, Relation};
use winnow::ascii::{digit0, digit1, multispace0, multispace1};
use winnow::combinator::{
    Infix, Prefix, alt, delimited, dispatch, expression, fail, not, opt, peek, preceded, repeat, separated, terminated,
};
use winnow::token::{one_of, take, take_while};
use winnow::{Parser, Result as Parsed};

/// An expression as it is written: with its brackets, and with functions that are not yet looked up.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Syntax {
    Number(f64),
    Name(String),
    Bracketed(Box<Self>),
    Negative(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    Call(String, Vec<Self>),
}

fn number(input: &mut &str) -> Parsed<Syntax> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = opt((one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1));
    (mantissa, exponent).take().parse_to().verify(|value: &f64| value.is_finite()).map(Syntax::Number).parse_next(input)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A symbol, or a key such as `shell.segment[0].to[1]`.
fn name<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let word = || (one_of(char::is_alphabetic), take_while(0.., is_in_word)).void();
    let step = alt((preceded('.', word()), ('[', digit1, ']').void()));
    (word(), repeat::<_, _, (), _, _>(0.., step)).take().parse_next(input)
}

fn keyword<'a>(word: &'static str) -> impl Parser<&'a str, &'a str, winnow::error::ContextError> {
    terminated(word, not(one_of(is_in_word)))
}

/// Python's `not`, which needs no brackets.
fn python_not<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    terminated("not", (multispace1, peek(one_of(|c| is_in_word(c) || c == '(')))).parse_next(input)
}

fn name_or_call(input: &mut &str) -> Parsed<Syntax> {
    let name = preceded(not(python_not), name).parse_next(input)?.to_string();
    if !input.trim_start().starts_with('(') {
        return Ok(Syntax::Name(name));
    }
    let arguments =
        delimited((multispace0, '('), separated(0.., conditional, ','), (multispace0, ')')).parse_next(input)?;
    Ok(Syntax::Call(name, arguments))
}

fn operand(input: &mut &str) -> Parsed<Syntax> {
    let bracketed = alt((delimited('(', conditional, ')'), delimited('[', conditional, ']')));
    let bracketed = bracketed.map(|inner| Syntax::Bracketed(Box::new(inner)));
    delimited(multispace0, alt((number, name_or_call, bracketed)), multispace0).parse_next(input)
}

fn binary(operator: Operator, left: Syntax, right: Syntax) -> Parsed<Syntax> {
    Ok(Syntax::Binary(operator, Box::new([left, right])))
}

fn comparison(relation: Relation, left: Syntax, right: Syntax) -> Parsed<Syntax> {
    binary(Operator::Compare(relation), left, right)
}

fn negation(inner: Syntax) -> Parsed<Syntax> {
    Ok(Syntax::Call("not".into(), vec![inner]))
}

/// A power binds tighter than a sign and groups from the right, as in print: −a^b^c is −(a^(b^c)).
fn operation(input: &mut &str) -> Parsed<Syntax> {
    let mut prefix = preceded(multispace0, alt((python_not, take(1_usize))));
    let prefixes = dispatch! {prefix;
        "not" => Prefix(5, |_, inner| negation(inner)),
        "~" => Prefix(13, |_, inner| negation(inner)),
        "-" => Prefix(13, |_, inner| Ok(Syntax::Negative(Box::new(inner)))),
        "+" => Prefix(13, |_, inner| Ok(inner)),
        _ => fail,
    };
    let mut infix = alt((keyword("and"), keyword("or"), "<=", ">=", "==", "!=", take(1_usize)));
    let infixes = dispatch! {infix;
        "or" | "|" => Infix::Left(1, |_, a, b| binary(Operator::Or, a, b)),
        "and" | "&" => Infix::Left(3, |_, a, b| binary(Operator::And, a, b)),
        "<" => Infix::Left(7, |_, a, b| comparison(Relation::Less, a, b)),
        "<=" => Infix::Left(7, |_, a, b| comparison(Relation::AtMost, a, b)),
        ">" => Infix::Left(7, |_, a, b| comparison(Relation::Greater, a, b)),
        ">=" => Infix::Left(7, |_, a, b| comparison(Relation::AtLeast, a, b)),
        "==" | "=" => Infix::Left(7, |_, a, b| comparison(Relation::Equal, a, b)),
        "!=" => Infix::Left(7, |_, a, b| comparison(Relation::Unequal, a, b)),
        "+" => Infix::Left(9, |_, a, b| binary(Operator::Add, a, b)),
        "-" => Infix::Left(9, |_, a, b| binary(Operator::Subtract, a, b)),
        "*" => Infix::Left(11, |_, a, b| binary(Operator::Multiply, a, b)),
        "/" => Infix::Left(11, |_, a, b| binary(Operator::Divide, a, b)),
        "^" => Infix::Right(15, |_, a, b| binary(Operator::Power, a, b)),
        _ => fail,
    };
    expression(operand).prefix(prefixes).infix(infixes).parse_next(input)
}

/// An operation, or Python's `a if condition else b`.
fn conditional(input: &mut &str) -> Parsed<Syntax> {
    let value = operation.parse_next(input)?;
    if opt(keyword("if")).parse_next(input)?.is_none() {
        return Ok(value);
    }
    let (condition, _, otherwise) = (operation, keyword("else"), conditional).parse_next(input)?;
    Ok(Syntax::Call("if".into(), vec![condition, value, otherwise]))
}

/// Refuses what would take the parser too deep, and brackets that do not match.
pub(super) fn check_depth(text: &str) -> Result<(), String> {
    for (_, c, depth) in with_depths(text) {
        if "([".contains(c) && depth == limits::NESTING as isize {
            return Err(format!("is nested deeper than the limit of {} brackets", limits::NESTING));
        }
        if ")]".contains(c) && depth == 0 {
            return Err("closes a bracket that is not open".into());
        }
    }
    if text.matches(['^', '-', '~']).count() + text.matches("not ").count() > limits::SIGNS_AND_POWERS {
        return Err(format!("has more than the limit of {} minus signs and powers", limits::SIGNS_AND_POWERS));
    }
    if text.matches(['(', '[']).count() > text.matches([')', ']']).count() {
        return Err("leaves a bracket open".into());
    }
    Ok(())
}

/// The tree of a plain text that has passed [`check_depth`], or what is wrong with it.
pub(super) fn parse(text: &str) -> Result<Syntax, String> {
    conditional.parse(text).map_err(|error| match text[error.offset()..].trim() {
        "" => "ends too soon".into(),
        rest => format!("cannot be read from `{rest:.30}`"),
    })
}

/// Whether a text is one plain name, as that of a symbol must be.
pub(super) fn is_symbol_name(text: &str) -> bool {
    name.parse(text).is_ok() && !text.contains(['.', '['])
}
