//! The text of an expression, by winnow's operator-precedence parser.

use crate::limits;
use axishell_model::expression::{Expression, Function, Operator};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{Infix, Prefix, alt, delimited, dispatch, expression, fail, opt, preceded, repeat, separated};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result as Parsed};

pub(super) type Written = Expression<String>;

/// Two sides, and the orders of them that meet it.
type Comparison = ([Written; 2], Vec<Ordering>);

/// Signs as they are typeset, and as the parser knows them.
const SPELLINGS: [(&str, &str); 11] = [
    ("**", "^"),
    ("×", "*"),
    ("·", "*"),
    ("⋅", "*"),
    ("−", "-"),
    ("²", "^2"),
    ("³", "^3"),
    ("⁴", "^4"),
    ("π", "pi"),
    ("≤", "<="),
    ("≥", ">="),
];

const COMPARISONS: [(&str, &[Ordering]); 6] = [
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("==", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
    ("=", &[Equal]),
];

fn number(input: &mut &str) -> Parsed<Written> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = opt((one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1));
    (mantissa, exponent)
        .take()
        .parse_to()
        .verify(|value: &f64| value.is_finite())
        .map(Expression::Number)
        .parse_next(input)
}

/// A symbol, or a key such as `shell.segment[0].to[1]`.
fn name<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let word = || (one_of(char::is_alphabetic), take_while(0.., |c: char| c.is_alphanumeric() || c == '_')).void();
    let step = alt((preceded('.', word()), ('[', digit1, ']').void()));
    (word(), repeat::<_, _, (), _, _>(0.., step)).take().parse_next(input)
}

fn symbol_or_call(input: &mut &str) -> Parsed<Written> {
    let own = name.parse_next(input)?;
    match Function::ALL.into_iter().find(|function| function.name() == own.to_lowercase()) {
        Some(function) if input.trim_start().starts_with('(') => {
            let arguments = delimited((multispace0, '('), separated(function.arity(), sum, ','), ')');
            arguments.map(|all| Expression::Call(function, all)).parse_next(input)
        }
        _ => Ok(Expression::Symbol(own.into())),
    }
}

fn operand(input: &mut &str) -> Parsed<Written> {
    let bracketed = alt((delimited('(', sum, ')'), delimited('[', sum, ']')));
    delimited(multispace0, alt((number, symbol_or_call, bracketed)), multispace0).parse_next(input)
}

fn binary(operator: Operator, left: Written, right: Written) -> Parsed<Written> {
    Ok(Expression::Binary(operator, Box::new([left, right])))
}

/// A power binds tighter than a sign and groups from the right, as in print: −a^b^c is −(a^(b^c)).
fn sum(input: &mut &str) -> Parsed<Written> {
    let signs = dispatch! {preceded(multispace0, any);
        '-' => Prefix(5, |_, inner| Ok(Expression::Negative(Box::new(inner)))),
        '+' => Prefix(5, |_, inner| Ok(inner)),
        _ => fail,
    };
    let operators = dispatch! {any;
        '+' => Infix::Left(1, |_, a, b| binary(Operator::Add, a, b)),
        '-' => Infix::Left(1, |_, a, b| binary(Operator::Subtract, a, b)),
        '*' => Infix::Left(3, |_, a, b| binary(Operator::Multiply, a, b)),
        '/' => Infix::Left(3, |_, a, b| binary(Operator::Divide, a, b)),
        '^' => Infix::Right(7, |_, a, b| binary(Operator::Power, a, b)),
        _ => fail,
    };
    expression(operand).prefix(signs).infix(operators).parse_next(input)
}

fn plain(text: &str) -> String {
    SPELLINGS.iter().fold(crate::text::halfwidth(text), |text, (typeset, plain)| text.replace(typeset, plain))
}

/// Refuses what would take the parser too long or too deep.
fn check_size(text: &str) -> Result<(), String> {
    if text.chars().count() > limits::EXPRESSION_LENGTH {
        return Err(format!("is longer than the limit of {} characters", limits::EXPRESSION_LENGTH));
    }
    let mut depth = 0_usize;
    for c in text.chars() {
        match c {
            '(' | '[' if depth == limits::NESTING => {
                return Err(format!("is nested deeper than the limit of {} brackets", limits::NESTING));
            }
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.checked_sub(1).ok_or("closes a bracket that is not open")?,
            _ => {}
        }
    }
    if text.matches('^').count() + text.matches('-').count() > limits::SIGNS_AND_POWERS {
        return Err(format!("has more than the limit of {} minus signs and powers", limits::SIGNS_AND_POWERS));
    }
    if depth > 0 { Err("leaves a bracket open".into()) } else { Ok(()) }
}

/// A name before a bracket that is no function.
fn unknown_function(text: &str) -> Option<&str> {
    let before = text
        .match_indices('(')
        .filter_map(|(at, _)| text[..at].trim_end().rsplit(|c: char| !c.is_alphanumeric() && c != '_').next());
    before
        .filter(|name| name.starts_with(char::is_alphabetic))
        .find(|name| Function::ALL.iter().all(|own| own.name() != name.to_lowercase()))
}

/// The tree of an expression, or what is wrong with it.
pub(super) fn parse(text: &str) -> Result<Written, String> {
    let text = plain(text);
    check_size(&text)?;
    if let Some(name) = unknown_function(&text) {
        let known: Vec<String> = Function::ALL.map(Function::name).into();
        return Err(format!("`{name}(` needs a `*`, or is no function: those are {}", known.join(", ")));
    }
    sum.parse(&text).map_err(|error| match text[error.offset()..].trim() {
        "" => "ends too soon".into(),
        rest => format!("cannot be read from `{rest:.30}`"),
    })
}

/// The comparisons of a chain such as `2 <= H/h < 8`.
pub(super) fn parse_comparisons(text: &str) -> Result<Vec<Comparison>, String> {
    let text = plain(text);
    check_size(&text)?;
    let (mut rest, mut sides, mut signs) = (text.as_str(), Vec::new(), Vec::new());
    while let Some(at) = rest.find(['<', '>', '=']) {
        let (sign, allowed) =
            COMPARISONS.into_iter().find(|(sign, _)| rest[at..].starts_with(sign)).unwrap_or(COMPARISONS[5]);
        sides.push(parse(&rest[..at])?);
        signs.push(allowed.to_vec());
        rest = &rest[at + sign.len()..];
    }
    sides.push(parse(rest)?);

    if signs.is_empty() {
        return Err("compares nothing".into());
    }
    Ok(sides.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]).zip(signs).collect())
}
