//! The materials of a deck, and the walls that it cannot represent.

use super::text::{DeckText, format_real};
use super::unsupported::Unsupported;
use axishell_model::{Case, Hardening, Layer, Layup};

/// The largest Poisson's ratio that is written. At 0.5 the stiffness of a solid is infinite.
const MAX_POISSON_RATIO: f64 = 0.4999;

/// Whether the load or the preload changes the temperature.
pub(super) fn is_heated(case: &Case) -> bool {
    case.load.temperature != 0.0 || case.preload.temperature != 0.0
}

/// Refuses a wall that has no counterpart in a deck.
pub(super) fn check_wall(case: &Case) -> Result<(), Unsupported> {
    if case.orthotropy.is_some() {
        Err(Unsupported("a smeared orthotropic wall is not a solid; export the real profile instead"))
    } else if matches!(case.layup, Layup::Plies(_)) {
        Err(Unsupported("sliding plies cannot be exported, because the deck does not model contact"))
    } else if is_heated(case) && case.has_initial_stress() {
        Err(Unsupported(
            "an initial stress and a temperature cannot be exported together, because the deck applies the initial \
             stress as a temperature change",
        ))
    } else {
        Ok(())
    }
}

/// Opens the definition of a material, with its elastic constants.
pub(super) fn write_elastic_material(text: &mut DeckText, name: &str, youngs_modulus: f64, poisson_ratio: f64) {
    let constants = [youngs_modulus, poisson_ratio.min(MAX_POISSON_RATIO)].map(format_real);
    text.push(format!("*MATERIAL, NAME={name}\n*ELASTIC\n{}", constants.join(", ")));
}

/// Assigns a material to the element set of the same name.
pub(super) fn write_solid_section(text: &mut DeckText, name: &str) {
    text.push(format!("*SOLID SECTION, ELSET={name}, MATERIAL={name}"));
}

/// Writes the material of a layer, with its thermal expansion and any hardening, and assigns it to the element set of
/// the same name.
pub(super) fn write_layer(text: &mut DeckText, case: &Case, name: &str, layer: Layer, hardening: Option<&Hardening>) {
    let material = layer.material;
    write_elastic_material(text, name, material.youngs_modulus, material.poisson_ratio);
    if let Some((hardening, yield_strength)) = hardening.zip(material.yield_strength) {
        write_plasticity(text, yield_strength, hardening);
    }

    if let Some(expansion) = material.thermal_expansion.filter(|_| is_heated(case)) {
        text.push(format!("*EXPANSION\n{}", format_real(expansion)));
    } else if layer.initial_stress != 0.0 {
        // Cooling a restrained sheet by one degree gives it an equibiaxial tension of Eα/(1 − ν).
        let expansion = layer.initial_stress * (1.0 - material.poisson_ratio) / material.youngs_modulus;
        text.push(format!("** Initial tension, as one degree of cooling.\n*EXPANSION\n{}", format_real(expansion)));
    }
    write_solid_section(text, name);
}

/// Writes the flow stress against the plastic strain. Like the shell, CalculiX holds the last stress beyond the table.
fn write_plasticity(text: &mut DeckText, yield_strength: f64, hardening: &Hardening) {
    let straight = |plastic_modulus: f64| vec![[0.0, yield_strength], [1.0, yield_strength + plastic_modulus]];
    let (kind, points) = match hardening {
        Hardening::Isotropic { plastic_modulus } => ("ISOTROPIC", straight(*plastic_modulus)),
        Hardening::Kinematic { plastic_modulus } => ("KINEMATIC", straight(*plastic_modulus)),
        Hardening::Table(points) => ("ISOTROPIC", points.to_vec()),
    };
    text.push(format!("*PLASTIC, HARDENING={kind}"));
    for [plastic_strain, stress] in points {
        text.push(format!("{}, {}", format_real(stress), format_real(plastic_strain)));
    }
}
