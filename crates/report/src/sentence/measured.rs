//! How well readings and the model agree, and how the readings were taken from their file.

use super::doubt::doubt;
use super::limit::happens;
use super::{percent, signed_percent, words};
use axishell_model::measured::{ColumnUse, Measurements};
use axishell_verify::validation::{Agreement, Datum, Doubt, MethodAgreement, Statistics};

fn errors(statistics: &Statistics) -> Option<String> {
    let scatter =
        statistics.scatter.map_or(String::new(), |scatter| format!(", with a scatter of {}", percent(scatter)));
    let largest = statistics.largest_full_scale_error.filter(|_| statistics.scatter.is_some());
    let largest =
        largest.map_or(String::new(), |error| format!(", and differ by at most {} of full scale", percent(error)));
    Some(format!("{scatter}{largest}")).filter(|_| statistics.bias.is_some())
}

fn uncertainty(agreement: &Agreement) -> String {
    let verdicts: Vec<bool> = agreement.verdicts().flatten().collect();
    if verdicts.is_empty() {
        return "No tolerance or measurement uncertainty was given, so the difference cannot be judged.".into();
    }
    let input = agreement.dominant_input.map(|input| input.replace("youngs_modulus", "modulus"));
    format!(
        "{} of {} lie within twice the validation uncertainty{}.",
        verdicts.iter().filter(|within| **within).count(),
        verdicts.len(),
        input.map_or(String::new(), |input| format!("; the dominant input is the {input}"))
    )
}

/// What a reader of the verdict alone must know.
fn reservation(doubt: &Doubt) -> Option<String> {
    match doubt {
        Doubt::BeyondTheModel(count, limit) => {
            Some(format!(" The model does not describe the part at {count} of them: {}.", happens(limit.cause)))
        }
        Doubt::NotZeroed(_) | Doubt::SeemsOffset(_) | Doubt::Preloaded(_) | Doubt::TaredUnderLoad(_) => {
            Some(" Their zero is in doubt: see the warning.".into())
        }
        Doubt::PairedInOrder => Some(" They are paired with the model's modes by rank alone.".into()),
        _ => None,
    }
}

fn subject(agreement: &Agreement) -> &'static str {
    if agreement.is_computed { "other computation's values" } else { "readings" }
}

/// Bias, scatter and the dominant input in a sentence or two.
pub fn summary(agreement: &Agreement) -> String {
    let Some((bias, rest)) = agreement.statistics.bias.zip(errors(&agreement.statistics)) else {
        return "No reading could be compared with the model.".into();
    };
    let mut reservations: String = agreement.doubts.iter().filter_map(reservation).collect();
    if let count @ 1.. = agreement.unreached() {
        reservations += &format!(" The model does not reach {count} more.");
    }
    if agreement.modes.first().is_some_and(|mode| mode.quantity != "frequency") {
        reservations += " The model is the perfect shell, and a real one may buckle far below it.";
    }
    format!(
        "The {} have a bias of {} against the finite elements{rest}.{}{reservations}",
        subject(agreement),
        percent(bias),
        if agreement.is_computed { String::new() } else { format!(" {}", uncertainty(agreement)) }
    )
}

/// The same for a formula.
pub fn against_method(agreement: &Agreement, method: &MethodAgreement) -> Option<String> {
    let bias = signed_percent(method.statistics.bias?);
    Some(format!(
        "Against {}, the {} have a bias of {bias}{}.",
        method.name,
        subject(agreement),
        errors(&method.statistics)?
    ))
}

fn column(ColumnUse { quantity, number, heading, unit, unit_from, .. }: &ColumnUse) -> String {
    let heading = if heading.is_empty() { String::new() } else { format!(" `{heading}`") };
    let unit = match (unit, unit_from.as_deref()) {
        (Some(unit), Some("default")) => format!(" in {unit} by default"),
        (Some(unit), Some(from)) => format!(" in {unit} by {from}"),
        (Some(unit), None) => format!(" in {unit}"),
        (None, _) => String::new(),
    };
    format!("{quantity} from column {number}{heading}{unit}")
}

fn datum(datum: &Datum) -> String {
    let signs = match [datum.load_sign, datum.deflection_sign].map(|sign| sign < 0.0) {
        [false, false] => "signs as written",
        [true, true] => "both signs turned",
        [true, false] => "the load's sign turned",
        [false, true] => "the deflection's sign turned",
    };
    let zero = match datum.tare.map(|tare| (tare.line, tare)) {
        None => "zero as written".into(),
        Some((None, _)) => "zero at the preloaded part".into(),
        Some((Some(line), tare)) => format!("zero at line {line}, whose deflection is {} mm", words(tare.deflection)),
    };
    format!(
        "{signs}; {zero}; deflection of the part at r = {} mm, z = {} mm",
        words(datum.place[0]),
        words(datum.place[1])
    )
}

/// Which sheet, header, columns, units, signs and zero were used.
pub fn account(table: &Measurements, agreement: &Agreement) -> String {
    let (used, [first, last]) = (&table.extraction, table.extraction.lines);
    let mut parts: Vec<String> = used.sheet.iter().map(|sheet| format!("sheet `{sheet}`")).collect();
    parts.push(used.header_line.map_or("no header".into(), |line| format!("header on line {line}")));
    parts.push(format!("readings on lines {first} to {last}"));
    parts.extend(used.columns.iter().map(column));
    parts.extend(agreement.datum.iter().map(datum));
    format!("{} is read thus: {}", table.source.name, parts.join("; "))
}

/// What was assumed or passed over, in reading the table and in comparing it.
pub fn warnings(table: &Measurements, agreement: &Agreement) -> Vec<String> {
    let mut warnings = table.warnings.clone();
    warnings.extend(agreement.doubts.iter().map(doubt));
    warnings.extend(agreement.failure.iter().map(|failure| format!("some readings were not reached: {failure}")));
    match agreement.statistics.bias {
        Some(..-1.0) => {
            warnings.push("the readings and the model differ in sign; --signs along-load turns them".into())
        }
        Some(-1.0..-0.8 | 4.0..) => {
            warnings.push("the readings are several times off the model: check the columns and units".into())
        }
        _ => {}
    }
    warnings
}
