//! The `[material]` and `[orthotropy]` tables.

use super::hardening::{HardeningName, PlasticLaw, YieldKeys};
use crate::fields::{Density, Expansion, Number, Stress, require, require_positive};
use crate::{Document, KeyError};
use axishell_model::{Material, Orthotropy};
use schemars::JsonSchema;
use serde::Deserialize;

/// An isotropic material, which is linear elastic up to its yield strength.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct MaterialTable {
    pub(super) youngs_modulus: Stress,
    #[serde(alias = "poissons_ratio")]
    pub(super) poisson_ratio: Number,
    /// The yield strength. The model, and every formula's range of validity, ends where the stress reaches it. With
    /// `analysis.plasticity`, the wall starts to flow there instead.
    pub(super) yield_strength: Option<Stress>,
    /// For `analysis.plasticity`: the slope of stress against total strain after yield, in tension; 0 if absent.
    pub(super) tangent_modulus: Option<Stress>,
    /// For `analysis.plasticity`: whether the yield surface grows or moves; isotropic if absent.
    pub(super) hardening: Option<HardeningName>,
    /// For `analysis.plasticity`, in place of `tangent_modulus`: the points [total strain, stress] of a tensile test.
    pub(super) stress_strain: Option<Vec<(Number, Stress)>>,
    /// The density, for natural frequencies and accelerations. It always needs its unit, as in "7850 kg/m3".
    pub(super) density: Option<Density>,
    /// The coefficient of thermal expansion, for a change of temperature: in 1/K, or as in "17 ppm/K".
    pub(super) thermal_expansion: Option<Expansion>,
}

/// Uvakin and Olkova's anisotropy coefficients, for a flat wall that stands for a corrugated one.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct OrthotropyTable {
    /// The coefficient k₁ of the concentric corrugation.
    k1r: Number,
    /// The coefficient k₂ of the concentric corrugation.
    krp: Number,
    /// The coefficient k₁ of the corrugation that crosses the concentric one; 1 if absent.
    k1t: Option<Number>,
    /// The coefficient k₂ of the corrugation that crosses the concentric one; 1 if absent.
    ktp: Option<Number>,
}

impl MaterialTable {
    /// Checks that the properties are physically possible. `table_key` is the path of this table, for errors.
    pub(super) fn to_material(&self, table_key: &str) -> Result<Material, KeyError> {
        let key = |name: &str| format!("{table_key}.{name}");
        let poisson_ratio = self.poisson_ratio.0;
        require(
            poisson_ratio > -1.0 && poisson_ratio <= 0.5,
            &key("poisson_ratio"),
            &format!("{poisson_ratio} is out of range"),
            "give a value above -1 and at most 0.5; most metals have about 0.3",
        )?;

        let density = self.density.map(|density| density.0);
        let remedy = "give 0.001 to 1e6 kg/m3; steel has about 7850";
        require(density.is_none_or(|rho| (1e-15..=1e-6).contains(&rho)), &key("density"), "is out of range", remedy)?;

        let thermal_expansion = self.thermal_expansion.map(|alpha| alpha.0);
        let remedy = "give at most 0.01 per kelvin; steel has about 12e-6, or \"12 ppm/K\"";
        require(
            thermal_expansion.is_none_or(|alpha| alpha.abs() <= 1e-2),
            &key("thermal_expansion"),
            "is out of range",
            remedy,
        )?;

        Ok(Material {
            thermal_expansion,
            density,
            youngs_modulus: require_positive(self.youngs_modulus.0, &key("youngs_modulus"))?,
            poisson_ratio,
            yield_strength: self.to_plastic_law(table_key)?.yield_strength,
        })
    }

    /// Reads where the material yields, and how it hardens.
    pub(super) fn to_plastic_law(&self, table_key: &str) -> Result<PlasticLaw, KeyError> {
        let Self { youngs_modulus, yield_strength, tangent_modulus, hardening, .. } = *self;
        let stress_strain = self.stress_strain.as_deref();
        PlasticLaw::read(
            YieldKeys { youngs_modulus, yield_strength, tangent_modulus, hardening, stress_strain },
            table_key,
        )
    }
}

/// Returns a warning if the Young's modulus in the table at `table_key` has no unit, and is implausible in MPa.
pub(super) fn modulus_unit_warning(document: &Document, table_key: &str) -> Option<String> {
    let modulus = document.get(&format!("{table_key}.youngs_modulus"))?.as_f64()?;
    let unit = match modulus {
        2e6.. => "Pa",
        ..1000.0 => "GPa",
        _ => return None,
    };
    Some(format!(
        "youngs_modulus = {modulus} is read as MPa but looks like {unit}; write \"{modulus} {unit}\" or \"{modulus} MPa\""
    ))
}

impl OrthotropyTable {
    /// Builds the equivalent orthotropic wall, and checks that its stiffness is positive definite.
    pub(super) fn to_orthotropy(&self, poisson_ratio: f64) -> Result<Orthotropy, KeyError> {
        let coefficient =
            |k: Option<Number>, name: &str| require_positive(k.map_or(1.0, |k| k.0), &format!("orthotropy.{name}"));
        let coefficients = [
            coefficient(Some(self.k1r), "k1r")?,
            coefficient(self.k1t, "k1t")?,
            coefficient(Some(self.krp), "krp")?,
            coefficient(self.ktp, "ktp")?,
        ];

        let wall = Orthotropy::from_coefficients(coefficients, poisson_ratio);
        require(wall.is_stable(), "orthotropy", "this wall has no stiffness", "krp·ktp must exceed ν²·k1r·k1t")?;
        Ok(wall)
    }
}
