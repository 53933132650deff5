//! The rows of elements through the wall, and the material of each.

use crate::keywords::{Unsupported, number};
use axishell_model::{Case, Layer, Makeup};

/// The rows from the right face to the left. Their boundaries include the layers' own, and the mid-surface.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rows {
    /// From the mid-surface towards the left, in thicknesses; one more than there are rows.
    pub(crate) boundaries: Vec<f64>,
    /// The layer of each row.
    pub(crate) layers: Vec<usize>,
}

impl Rows {
    pub(crate) fn new(case: &Case, per_layer: usize) -> Self {
        let mut rows = Self { boundaries: vec![-0.5], layers: Vec::new() };
        for (index, Layer { faces: [left, right], .. }) in case.layers(0).enumerate() {
            // The mid-surface needs a node. It has one already in the middle of a layer.
            let is_cut = left < -1e-6 && right > 1e-6 && (left + right).abs() > 1e-6;
            let pieces = if is_cut { vec![[-right, 0.0], [0.0, -left]] } else { vec![[-right, -left]] };
            for [from, to] in pieces {
                rows.boundaries.extend((1..=per_layer).map(|row| from + (to - from) * row as f64 / per_layer as f64));
                rows.layers.extend(vec![index; per_layer]);
            }
        }
        rows
    }

    /// The places of the corner nodes and of the nodes between them.
    pub(crate) fn with_middles(&self) -> Vec<f64> {
        let rest = self.boundaries.windows(2).flat_map(|row| [(row[0] + row[1]) / 2.0, row[1]]);
        std::iter::once(-0.5).chain(rest).collect()
    }

    /// Each of those nodes' share of a load that is spread evenly, by Simpson's rule.
    pub(crate) fn shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; 2 * self.layers.len() + 1];
        for (row, ends) in self.boundaries.windows(2).enumerate() {
            (0..3).for_each(|k| shares[2 * row + k] += [1.0, 4.0, 1.0][k] * (ends[1] - ends[0]) / 6.0);
        }
        shares
    }
}

pub(crate) fn is_heated(case: &Case) -> bool {
    case.load.temperature != 0.0 || case.preload.temperature != 0.0
}

/// Refuses a wall that the deck has no counterpart of.
pub(crate) fn check(case: &Case) -> Result<(), Unsupported> {
    let lacking = [
        (case.orthotropy.is_some(), "a smeared orthotropic wall is not a solid; export the real profile instead"),
        (matches!(case.makeup, Makeup::Plies(_)), "plies that slide cannot be exported, since the deck has no contact"),
        (
            is_heated(case) && case.has_initial_stress(),
            "an initial stress and a temperature cannot be exported together, since the deck applies the one as the other",
        ),
    ];
    lacking.into_iter().find(|(is_asked, _)| *is_asked).map_or(Ok(()), |(_, why)| Err(Unsupported(why)))
}

/// A material and its section, for the element set of the same name.
pub(crate) fn material(case: &Case, name: &str, Layer { material, initial_stress, .. }: Layer) -> String {
    let (modulus, nu) = (material.youngs_modulus, material.poisson_ratio);
    let expansion = match material.thermal_expansion.filter(|_| is_heated(case)) {
        Some(alpha) => format!("*EXPANSION\n{}\n", number(alpha)),
        None if initial_stress == 0.0 => String::new(),
        None => format!(
            "** Initial tension, as one degree of cooling.\n*EXPANSION\n{}\n",
            number(initial_stress * (1.0 - nu) / modulus)
        ),
    };
    format!(
        "*MATERIAL, NAME={name}\n*ELASTIC\n{}, {}\n{expansion}*SOLID SECTION, ELSET={name}, MATERIAL={name}",
        number(modulus),
        number(nu.min(0.4999))
    )
}
