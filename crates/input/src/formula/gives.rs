//! The names of what a formula gives, and of a study's design values.

use crate::Fault;
use crate::document::closest;
use axishell_model::LoadKind;
use axishell_model::formula::Gives;
use axishell_model::quantity::Quantity;

const SYNONYMS: [(&str, &str); 14] = [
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
    ("nonlinearity", "non-linearity"),
];

fn canonical(name: &str) -> String {
    let name = name.trim().to_lowercase().replace(['_', ' '], "-");
    SYNONYMS.iter().find(|(synonym, _)| *synonym == name).map_or(name, |(_, id)| (*id).into())
}

/// The design value with a name. Its loads are of the kind given.
pub(crate) fn quantity_named(name: &str, kind: Option<LoadKind>, key: &str) -> Result<Quantity, Fault> {
    let (all, id) = (Quantity::all(kind), canonical(name));
    let unknown = || Fault::new(key, format!("unknown value `{name}`"), closest(&id, &all.map(Quantity::id)));
    all.into_iter().find(|quantity| quantity.id() == id).ok_or_else(unknown)
}

/// What a formula gives. Where its name leaves the kind of a load open, `kind` is that of its dimension.
pub(super) fn gives(name: &str, kind: LoadKind) -> Result<Gives, Fault> {
    let named = [LoadKind::Pressure, LoadKind::Force].into_iter().find(|own| name.to_lowercase().ends_with(own.name()));
    let (id, kind) = (canonical(name), named.unwrap_or(kind));
    let is_estimable = |own: &Quantity| {
        !matches!(own, Quantity::ModelLimit(_) | Quantity::NonLinearity | Quantity::Deflection | Quantity::Load(_))
    };
    let estimable: Vec<Quantity> = Quantity::all(Some(kind)).into_iter().filter(is_estimable).collect();

    match (id.as_str(), estimable.iter().find(|own| own.id() == id)) {
        ("pressure" | "force" | "load", _) => Ok(Gives::Load(kind)),
        ("deflection", _) => Ok(Gives::Deflection),
        (_, Some(quantity)) => Ok(Gives::Estimate(*quantity)),
        _ => {
            let ids: Vec<&str> =
                ["pressure", "force", "deflection"].into_iter().chain(estimable.iter().map(|own| own.id())).collect();
            Err(Fault::new("gives", format!("unknown choice `{name}`"), closest(&id, &ids)))
        }
    }
}
