//! The names of the quantities that a formula can compute, and that a study can tabulate.

use crate::KeyError;
use crate::text::suggest_closest;
use axishell_model::LoadKind;
use axishell_model::formula::FormulaOutput;
use axishell_model::quantity::Quantity;

/// Pairs of an accepted name and the id that it stands for.
const SYNONYMS: [(&str, &str); 17] = [
    ("rate", "spring-rate"),
    ("stiffness", "spring-rate"),
    ("area", "effective-area"),
    ("stress", "peak-stress"),
    ("max-von-mises", "peak-stress"),
    ("snap", "snap-load"),
    ("snap-pressure", "snap-load"),
    ("snap-force", "snap-load"),
    ("buckling", "buckling-load"),
    ("buckling-pressure", "buckling-load"),
    ("buckling-force", "buckling-load"),
    ("squirm-pressure", "squirm-load"),
    ("squirm-force", "squirm-load"),
    ("set", "permanent-set"),
    ("set-pressure", "set-load"),
    ("set-force", "set-load"),
    ("nonlinearity", "non-linearity"),
];

fn canonical_id(name: &str) -> String {
    let name = name.trim().to_lowercase().replace(['_', ' '], "-");
    SYNONYMS.iter().find(|(synonym, _)| *synonym == name).map_or(name, |(_, id)| (*id).into())
}

/// Looks up a design quantity by its name. If it is a load, it takes the given kind. Errors are reported at `key`.
pub(crate) fn parse_design_quantity(name: &str, kind: Option<LoadKind>, key: &str) -> Result<Quantity, KeyError> {
    let quantities = Quantity::all(kind);
    let id = canonical_id(name);
    let unknown =
        || KeyError::new(key, format!("unknown value `{name}`"), suggest_closest(&id, &quantities.map(Quantity::id)));
    quantities.into_iter().find(|quantity| quantity.id() == id).ok_or_else(unknown)
}

/// Reads the `gives` key of a formula. A load takes `default_kind`, unless its name ends in "pressure" or "force".
pub(crate) fn parse_output(name: &str, default_kind: LoadKind) -> Result<FormulaOutput, KeyError> {
    let ends_name = |kind: &LoadKind| name.to_lowercase().ends_with(kind.name());
    let kind = [LoadKind::Pressure, LoadKind::Force].into_iter().find(ends_name).unwrap_or(default_kind);

    let id = canonical_id(name);
    match id.as_str() {
        "pressure" | "force" | "load" => return Ok(FormulaOutput::Load(kind)),
        "deflection" => return Ok(FormulaOutput::Deflection),
        _ => {}
    }

    let estimable = || Quantity::all(Some(kind)).into_iter().filter(|quantity| can_be_estimated(*quantity));
    estimable().find(|quantity| quantity.id() == id).map(FormulaOutput::Estimate).ok_or_else(|| {
        let ids: Vec<&str> =
            ["pressure", "force", "deflection"].into_iter().chain(estimable().map(Quantity::id)).collect();
        KeyError::new("gives", format!("unknown choice `{name}`"), suggest_closest(&id, &ids))
    })
}

/// Whether a formula can give a quantity as a design estimate. The others describe the computed path itself.
fn can_be_estimated(quantity: Quantity) -> bool {
    !quantity.is_plastic()
        && !matches!(
            quantity,
            Quantity::ModelLimit(_) | Quantity::NonLinearity | Quantity::Deflection | Quantity::Load(_)
        )
}
