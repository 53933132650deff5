//! Rewriting an expression that was pasted from print, Python, MATLAB or a spreadsheet in the parser's own spelling.
//!
//! Each foreign spelling that is removed is also evidence of the source language, which later settles ambiguities.

use crate::text::{from_superscript, to_halfwidth};

/// Pairs of a typeset symbol and its spelling for the parser.
const TYPESET_SYMBOLS: [(&str, &str); 12] = [
    ("×", "*"),
    ("·", "*"),
    ("⋅", "*"),
    ("∗", "*"),
    ("÷", "/"),
    ("−", "-"),
    ("–", "-"),
    ("√(", "sqrt("),
    ("π", "pi"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
];

/// The Python modules whose functions and constants may be written with their prefix. Longer prefixes come first.
const MODULE_PREFIXES: [&str; 11] = [
    "scipy.special.",
    "scipy.constants.",
    "sp.special.",
    "special.",
    "numpy.",
    "np.",
    "math.",
    "sympy.",
    "sp.",
    "mpmath.",
    "mp.",
];

/// Calls that only a spreadsheet spells this way.
const SPREADSHEET_CALLS: [&str; 8] = ["PI()", "POWER(", "IF(", "BESSELJ(", "BESSELY(", "BESSELI(", "BESSELK(", "SUM("];

/// The languages that a text shows evidence of. It may show none, or several.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Dialects {
    pub(super) python: bool,
    pub(super) matlab: bool,
    pub(super) spreadsheet: bool,
}

impl Dialects {
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            python: self.python || other.python,
            matlab: self.matlab || other.matlab,
            spreadsheet: self.spreadsheet || other.spreadsheet,
        }
    }

    /// Returns these dialects or, if there are none, `fallback`.
    pub(super) fn or(self, fallback: Self) -> Self {
        if self == Self::default() { fallback } else { self }
    }

    /// Whether the evidence points to a spreadsheet and to nothing else.
    pub(super) fn is_spreadsheet(self) -> bool {
        self.spreadsheet && !self.python && !self.matlab
    }
}

/// An expression in the parser's own spelling, with the languages that it may have come from.
pub(super) struct NormalisedText {
    pub(super) text: String,
    pub(super) dialects: Dialects,
}

impl NormalisedText {
    pub(super) fn new(text: &str) -> Self {
        let text = if text.is_ascii() {
            text.into()
        } else {
            expand_superscripts(&respell(to_halfwidth(text), &TYPESET_SYMBOLS))
        };
        let mut normalised = Self { text, dialects: Dialects::default() };

        normalised.remove_comments();
        normalised.remove_function_header();
        normalised.replace_operators();
        normalised.convert_spreadsheet();
        normalised
    }

    /// Removes comments, line continuations and a final semicolon, and joins the lines.
    fn remove_comments(&mut self) {
        let is_matlab = has_dotted_operator(&self.text);
        let mut lines = Vec::new();
        for line in self.text.lines() {
            let line = line.split('#').next().unwrap_or_default();
            // A per cent sign starts a comment only in MATLAB.
            let line = match line.split_once('%') {
                Some((code, _)) if is_matlab || code.trim_end().ends_with(';') => code,
                _ => line,
            };
            self.dialects.matlab |= line.contains("...");
            lines.push(line.split("...").next().unwrap_or_default().trim_end().trim_end_matches('\\'));
        }

        let text = lines.join(" ");
        self.dialects.matlab |= text.trim_end().ends_with(';');
        self.text = text.trim().trim_end_matches(';').into();
    }

    /// Removes `@(w)`, `lambda w:`, `def p(w):` and `return`, which leaves the body of the function.
    fn remove_function_header(&mut self) {
        for (opening, closing) in [("@(", ')'), ("lambda ", ':'), ("def ", ':')] {
            let Some((before, rest)) = self.text.split_once(opening) else { continue };
            let Some((_, body)) = rest.split_once(closing) else { continue };
            if before.is_empty() || before.trim_end().ends_with('=') {
                let is_matlab = opening == "@(";
                self.dialects.matlab |= is_matlab;
                self.dialects.python |= !is_matlab;
                self.text = format!("{before}{}", body.trim_start());
            }
        }
        if let Some(body) = self.text.strip_prefix("return ") {
            self.text = body.into();
        }
    }

    /// Replaces other languages' operators, such as `**`, `.*` and `<>`, by the parser's.
    fn replace_operators(&mut self) {
        let has_module = self.names().any(|name| strip_module_prefix(name).is_some());
        self.dialects.python |= has_module || self.text.contains("**") || self.text.contains(" else ");
        self.text = self.text.replace("**", "^");

        self.dialects.matlab |= has_dotted_operator(&self.text) || self.text.contains('~');
        self.dialects.spreadsheet |= self.text.contains("<>");
        let spellings = [(".*", "*"), ("./", "/"), (".^", "^"), ("~=", "!="), ("<>", "!="), ("&&", "&"), ("||", "|")];
        self.text = respell(self.text.clone(), &spellings);
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c: char| !c.is_alphanumeric() && !"._".contains(c))
    }

    /// If the text is from a spreadsheet, converts its leading `=`, the `$` of its cell references, its per cent signs,
    /// and the semicolons and decimal commas of European settings.
    fn convert_spreadsheet(&mut self) {
        let has_semicolons = with_bracket_depths(&self.text).any(|(_, c, depth)| c == ';' && depth > 0);
        self.dialects.spreadsheet |= self.text.starts_with('=')
            || has_semicolons
            || SPREADSHEET_CALLS.iter().any(|call| self.text.contains(call));
        if !self.dialects.spreadsheet {
            return;
        }

        let text = self.text.strip_prefix('=').unwrap_or(&self.text).replace('$', "");
        let has_decimal_commas = has_semicolons || has_comma_outside_calls(&text);
        let mut plain = String::new();
        for (offset, c, depth) in with_bracket_depths(&text) {
            let follows_digit = text[..offset].ends_with(|c: char| c.is_ascii_digit());
            match c {
                ',' if has_decimal_commas => plain.push('.'),
                ';' if depth > 0 => plain.push(','),
                '%' if follows_digit => plain.push_str("e-2"),
                _ => plain.push(c),
            }
        }
        self.text = plain;
    }
}

/// Replaces the first of each pair of spellings by the second. Looking for one is far quicker than replacing it in vain.
fn respell(text: String, spellings: &[(&str, &str)]) -> String {
    let replace = |text: String, &(written, plain): &(&str, &str)| {
        if text.contains(written) { text.replace(written, plain) } else { text }
    };
    spellings.iter().fold(text, replace)
}

/// Returns a name such as `np.log` without its module, or `None` if it has no known module prefix.
pub(super) fn strip_module_prefix(name: &str) -> Option<&str> {
    MODULE_PREFIXES.iter().find_map(|module| name.strip_prefix(module))
}

/// Visits each character as its byte offset, itself, and the number of brackets that are open before it.
pub(super) fn with_bracket_depths(text: &str) -> impl Iterator<Item = (usize, char, isize)> + '_ {
    text.char_indices().scan(0, |depth, (offset, c)| {
        let before = *depth;
        *depth += isize::from("([".contains(c)) - isize::from(")]".contains(c));
        Some((offset, c, before))
    })
}

/// Rewrites each run of superscript digits as one exponent: `2²³` becomes `2^23`.
fn expand_superscripts(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let convert_run = |run: &[char]| match run.iter().map(|&c| from_superscript(c)).collect::<Option<String>>() {
        Some(exponent) => format!("^{exponent} "),
        None => run.iter().collect(),
    };
    characters
        .chunk_by(|&a, &b| from_superscript(a).is_some() == from_superscript(b).is_some())
        .map(convert_run)
        .collect()
}

/// Whether a text has MATLAB's `.*`, `./` or `.^`. After a digit the dot may be a decimal point, and so proves nothing.
fn has_dotted_operator(text: &str) -> bool {
    let mut occurrences = [".*", "./", ".^"].into_iter().flat_map(|operator| text.match_indices(operator));
    occurrences.any(|(offset, _)| !text[..offset].ends_with(|c: char| c.is_ascii_digit()))
}

/// Whether a comma stands where it cannot separate a function's arguments, and so must be a decimal mark.
fn has_comma_outside_calls(text: &str) -> bool {
    let mut bracket_is_call = Vec::new();
    for (offset, c) in text.char_indices() {
        match c {
            '(' => bracket_is_call.push(text[..offset].trim_end().ends_with(char::is_alphanumeric)),
            ')' => _ = bracket_is_call.pop(),
            ',' if bracket_is_call.last() != Some(&true) => return true,
            _ => {}
        }
    }
    false
}
