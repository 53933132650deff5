//! Tables as LaTeX, for `\input` into a document that loads booktabs.

use crate::DisplayUnits;
use crate::content::{Cell, Table};
use crate::display::is_numeric;

/// Characters that pdfLaTeX cannot take as they are, with their commands in mathematics.
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"), ('ζ', r"\zeta"),
    ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"), ('ν', r"\nu"),
    ('ξ', r"\xi"), ('ο', "o"), ('π', r"\pi"), ('ρ', r"\rho"), ('σ', r"\sigma"), ('ς', r"\varsigma"), ('τ', r"\tau"),
    ('υ', r"\upsilon"), ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"),
    ('µ', r"\mu"), ('ϵ', r"\epsilon"), ('ϑ', r"\vartheta"), ('ϕ', r"\phi"), ('ϖ', r"\varpi"), ('ϱ', r"\varrho"), ('ϰ', r"\kappa"),
    ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"), ('Π', r"\Pi"), ('Σ', r"\Sigma"),
    ('Υ', r"\Upsilon"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"), ('\u{2126}', r"\Omega"), ('∆', r"\Delta"),
    ('≤', r"\le"), ('≥', r"\ge"), ('≪', r"\ll"), ('≫', r"\gg"), ('≈', r"\approx"), ('≠', r"\ne"), ('∝', r"\propto"),
    ('−', "-"), ('·', r"\cdot"), ('×', r"\times"), ('√', r"\surd"), ('∛', r"\sqrt[3]{}"), ('∞', r"\infty"), ('∂', r"\partial"),
    ('∫', r"\int"), ('∑', r"\sum"), ('→', r"\to"), ('ℓ', r"\ell"), ('′', "{}'"), ('″', "{}''"), ('<', "<"), ('>', ">"), ('|', "|"),
];
/// The Greek capitals that look like Latin ones have no command.
const LOOK_ALIKES: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX");
/// Nor have the accented letters, which are set without their accents.
const ACCENTED: (&str, &str) = ("άέήίόύώϊϋΐΰΆΈΉΊΌΎΏΪΫ", "αεηιουωιυιυΑΕΗΙΟΥΩΙΥ");
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉ₐₑᵢₖₗₘₙₒₚᵣₛₜₓ", "0123456789aeiklmnoprstx");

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
    let bare = |c: char| plain(c, ACCENTED).unwrap_or(c);
    text.chars().map(bare).map(|c| plain(c, LOOK_ALIKES).unwrap_or(c)).map(one).collect()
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

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn every_greek_letter_becomes_ascii() {
        let greek = ('Ά'..='ώ').filter(|letter| letter.is_alphabetic()).chain("ϑϕϖϰϱϵµ".chars());
        greek.for_each(|letter| assert!(escape(&letter.to_string()).is_ascii(), "{letter}"));
        assert_eq!(escape("ψ/Ω Α₁"), r"$\psi$/$\Omega$ A$_{1}$");
    }
}
