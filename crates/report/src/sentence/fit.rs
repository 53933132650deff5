//! What a fit found, and how far it can be trusted.

use super::words;
use axishell_verify::fit::FittedKeys;

/// A correlation worth a sentence.
const STRONG: f64 = 0.95;

/// Why the values may not mean what they seem to.
pub fn warnings(estimate: &FittedKeys) -> Vec<String> {
    let key = |index: usize| &estimate.parameters[index].key;
    let mut warnings: Vec<String> = (estimate.inseparable.iter())
        .map(|&[a, b]| {
            format!(
                "the readings cannot tell {} and {} apart: many pairs of values fit about as well; fix one, or measure over a wider range",
                key(a),
                key(b)
            )
        })
        .collect();
    warnings.extend(
        estimate.idle.iter().map(|&index| format!("{} changes no reading, so the fit cannot find it", key(index))),
    );

    let is_explained =
        |index: usize| estimate.idle.contains(&index) || estimate.inseparable.as_flattened().contains(&index);
    for (_, parameter) in estimate.parameters.iter().enumerate().filter(|(index, _)| !is_explained(*index)) {
        match parameter.uncertainty {
            None => warnings.push(format!("no reading is left over to give {} an uncertainty", parameter.key)),
            Some(spread) if spread > 0.5 * parameter.value.abs() => {
                warnings
                    .push(format!("the readings hardly fix {}: its uncertainty is over half its value", parameter.key));
            }
            Some(_) => {}
        }
    }
    if let Some(chi_square) = estimate.reduced_chi_square.filter(|value| *value > 4.0) {
        let factor = words(chi_square.sqrt());
        warnings.push(format!("the residuals are {factor} times their stated uncertainties, so the model or those are wrong; the values' uncertainties are widened to match"));
    }
    warnings
}

/// What the uncertainties rest on, and which values move together.
pub fn remarks(estimate: &FittedKeys) -> Vec<String> {
    let basis = match estimate.reduced_chi_square {
        Some(_) => "the readings' stated uncertainties",
        None => "the scatter of the residuals",
    };
    let mut remarks = vec![format!(
        "Each uncertainty is one standard deviation, from {basis}. It holds only if the rest of the case is right."
    )];

    for (a, row) in estimate.correlation.iter().enumerate() {
        let strong = row.iter().enumerate().skip(a + 1).filter_map(|(b, r)| Some((b, r.filter(|r| r.abs() > STRONG)?)));
        remarks.extend(strong.map(|(b, r)| {
            let [a, b] = [a, b].map(|index| &estimate.parameters[index].key);
            format!("{a} and {b} have a correlation of {r:.4}, so use them as a pair.")
        }));
    }
    remarks
}
