//! Tables as LaTeX, for `\input` into a document that loads booktabs.

use crate::DisplayUnits;
use crate::content::{Cell, Table};
use crate::display::is_numeric;

/// Characters that pdfLaTeX cannot take as they are, with their commands in mathematics.
#[rustfmt::skip]
const SYMBOLS: [(char, &str); 27] = [
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"), ('θ', r"\theta"),
    ('λ', r"\lambda"), ('μ', r"\mu"), ('µ', r"\mu"), ('ν', r"\nu"), ('π', r"\pi"), ('ρ', r"\rho"), ('σ', r"\sigma"),
    ('φ', r"\varphi"), ('≤', r"\le"), ('≥', r"\ge"), ('≪', r"\ll"), ('≫', r"\gg"), ('−', "-"), ('·', r"\cdot"),
    ('√', r"\surd"), ('′', "{}'"), ('×', r"\times"), ('<', "<"), ('>', ">"), ('|', "|"), ('Δ', r"\Delta"),
];
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉ₚₜᵣ", "0123456789ptr");

/// Text that LaTeX sets as it is written.
fn escape(text: &str) -> String {
    let plain = |c: char, (fancy, plain): (&str, &str)| {
        fancy.chars().zip(plain.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
    };
    let one = |c: char| match (
        c,
        SYMBOLS.iter().find(|symbol| symbol.0 == c),
        plain(c, SUPERSCRIPTS),
        plain(c, SUBSCRIPTS),
    ) {
        ('&' | '%' | '$' | '#' | '_' | '{' | '}', ..) => format!("\\{c}"),
        ('\\', ..) => r"\textbackslash{}".into(),
        ('~', ..) => r"\textasciitilde{}".into(),
        ('^', ..) => r"\textasciicircum{}".into(),
        // After a row's \\, these two would be read as its options.
        ('[' | '*', ..) => format!("{{{c}}}"),
        (_, Some((_, command)), ..) => format!("${command}$"),
        (_, _, Some(raised), _) => format!("$^{{{raised}}}$"),
        (.., Some(lowered)) => format!("$_{{{lowered}}}$"),
        _ => c.into(),
    };
    text.chars().map(one).collect()
}

fn number(shown: &str) -> String {
    match shown.split_once('e') {
        Some((mantissa, exponent)) => format!("${mantissa}\\times10^{{{exponent}}}$"),
        None => format!("${shown}$"),
    }
}

pub(crate) fn table(table: &Table, units: &DisplayUnits) -> String {
    let is_prose = |column: usize| {
        table.rows.iter().any(|row| matches!(&row[column], Cell::Text(text) if text.chars().count() > 36))
    };
    let alignment = |column: usize| {
        if is_prose(column) {
            r"p{0.28\linewidth}"
        } else if is_numeric(&table.rows, column) {
            "r"
        } else {
            "l"
        }
    };
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let mut text = format!("% {}\n", crate::printable(&table.caption));
    text +=
        &format!("\\begin{{tabular}}{{{}}}\n\\toprule\n", (0..table.columns.len()).map(alignment).collect::<String>());
    text += &line(table.columns.iter().map(|column| escape(&units.heading(column))).collect());
    text += "\\midrule\n";
    for row in &table.rows {
        let cells = row.iter().zip(&table.columns).map(|(cell, column)| match cell {
            Cell::Number(..) => number(&units.show(cell, column)),
            _ => escape(&units.show(cell, column)),
        });
        text += &line(cells.collect());
    }
    text + "\\bottomrule\n\\end{tabular}\n"
}
