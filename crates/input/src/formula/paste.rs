//! The text of an expression as it is pasted from print, Python, MATLAB or a spreadsheet, made plain for the parser.

use crate::units::lowered;

/// Signs as they are typeset, and as the parser knows them.
const TYPESET: [(&str, &str); 12] = [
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

/// The modules whose functions and constants may be named with their prefix, the longer of two first.
const MODULES: [&str; 11] = [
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

/// Calls that only a spreadsheet writes this way.
const SPREADSHEET_CALLS: [&str; 8] = ["PI()", "POWER(", "IF(", "BESSELJ(", "BESSELY(", "BESSELI(", "BESSELK(", "SUM("];

/// The languages whose marks a text bears. It may bear none, or those of several.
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

    /// These, or the others if there are none.
    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::default() { other } else { self }
    }

    /// Whether a spreadsheet is the only one.
    pub(super) fn is_spreadsheet(self) -> bool {
        self.spreadsheet && !self.python && !self.matlab
    }
}

/// An expression in the parser's own spelling, with the languages that it may have come from.
pub(super) struct Pasted {
    pub(super) text: String,
    pub(super) dialects: Dialects,
}

impl Pasted {
    pub(super) fn new(text: &str) -> Self {
        let text =
            TYPESET.iter().fold(crate::text::halfwidth(text), |text, (typeset, plain)| text.replace(typeset, plain));
        let mut pasted = Self { text: with_exponents(&text), dialects: Dialects::default() };

        pasted.remove_comments();
        pasted.remove_function_header();
        pasted.replace_operators();
        pasted.convert_spreadsheet();
        pasted
    }

    fn remove_comments(&mut self) {
        let is_matlab = has_dotted_operator(&self.text);
        let mut lines = Vec::new();
        for line in self.text.lines() {
            let line = line.split('#').next().unwrap_or_default();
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

    /// Removes `@(w)`, `lambda w:`, `def p(w):` and `return`.
    fn remove_function_header(&mut self) {
        for (opening, closing) in [("@(", ')'), ("lambda ", ':'), ("def ", ':')] {
            let Some((before, rest)) = self.text.split_once(opening) else { continue };
            let Some((_, body)) = rest.split_once(closing) else { continue };
            if before.is_empty() || before.trim_end().ends_with('=') {
                *(if opening == "@(" { &mut self.dialects.matlab } else { &mut self.dialects.python }) = true;
                self.text = format!("{before}{}", body.trim_start());
            }
        }
        if let Some(body) = self.text.strip_prefix("return ") {
            self.text = body.into();
        }
    }

    fn replace_operators(&mut self) {
        let has_module = self.words().any(|word| without_module(word).is_some());
        self.dialects.python |= has_module || self.text.contains("**") || self.text.contains(" else ");
        self.text = self.text.replace("**", "^");

        self.dialects.matlab |= has_dotted_operator(&self.text) || self.text.contains('~');
        self.dialects.spreadsheet |= self.text.contains("<>");
        let spellings = [(".*", "*"), ("./", "/"), (".^", "^"), ("~=", "!="), ("<>", "!="), ("&&", "&"), ("||", "|")];
        self.text = spellings.iter().fold(self.text.clone(), |text, (written, plain)| text.replace(written, plain));
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c: char| !c.is_alphanumeric() && !"._".contains(c))
    }

    /// The leading `=`, the `$` of a cell, per cents, and the semicolons and decimal commas of European settings.
    fn convert_spreadsheet(&mut self) {
        let has_semicolons = with_depths(&self.text).any(|(_, c, depth)| c == ';' && depth > 0);
        self.dialects.spreadsheet |= self.text.starts_with('=')
            || has_semicolons
            || SPREADSHEET_CALLS.iter().any(|call| self.text.contains(call));
        if !self.dialects.spreadsheet {
            return;
        }

        let text = self.text.strip_prefix('=').unwrap_or(&self.text).replace('$', "");
        let has_decimal_commas = has_semicolons || has_comma_outside_calls(&text);
        let mut plain = String::new();
        for (at, c, depth) in with_depths(&text) {
            let follows_digit = text[..at].ends_with(|c: char| c.is_ascii_digit());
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

/// The name of a function or constant without its module, if it has one, as `np.log` does.
pub(super) fn without_module(name: &str) -> Option<&str> {
    MODULES.iter().find_map(|module| name.strip_prefix(module))
}

/// Each character with its offset, and the number of brackets that are open before it.
pub(super) fn with_depths(text: &str) -> impl Iterator<Item = (usize, char, isize)> + '_ {
    text.char_indices().scan(0, |depth, (at, c)| {
        let before = *depth;
        *depth += isize::from("([".contains(c)) - isize::from(")]".contains(c));
        Some((at, c, before))
    })
}

/// Writes each run of raised digits as one exponent: 2²³ is 2^(23).
fn with_exponents(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let run = |run: &[char]| match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
        Some(exponent) => format!("^{exponent} "),
        None => run.iter().collect(),
    };
    characters.chunk_by(|&a, &b| lowered(a).is_some() == lowered(b).is_some()).map(run).collect()
}

/// Whether it has MATLAB's `.*`, `./` or `.^`. After a digit the dot may be a decimal point, and proves nothing.
fn has_dotted_operator(text: &str) -> bool {
    let mut places = [".*", "./", ".^"].into_iter().flat_map(|operator| text.match_indices(operator));
    places.any(|(at, _)| !text[..at].ends_with(|c: char| c.is_ascii_digit()))
}

/// Whether a comma stands where it cannot separate a function's arguments, and so must be a decimal mark.
fn has_comma_outside_calls(text: &str) -> bool {
    let mut open_calls = Vec::new();
    for (at, c) in text.char_indices() {
        match c {
            '(' => open_calls.push(text[..at].trim_end().ends_with(char::is_alphanumeric)),
            ')' => _ = open_calls.pop(),
            ',' if open_calls.last() != Some(&true) => return true,
            _ => {}
        }
    }
    false
}
