//! How a material's yield surface changes as it flows.

use std::sync::Arc;

/// The hardening of a von Mises material, as a function of the equivalent plastic strain ε̄ᵖ.
///
/// The plastic modulus H is the slope of stress against plastic strain in a tensile test, in MPa. With H = 0 the
/// material is perfectly plastic.
#[derive(Debug, Clone, PartialEq)]
pub enum Hardening {
    /// The yield surface grows: the flow stress is the yield strength plus Hε̄ᵖ.
    Isotropic {
        /// The plastic modulus H.
        plastic_modulus: f64,
    },
    /// The yield surface moves and keeps its size, by Prager's linear rule.
    Kinematic {
        /// The plastic modulus H.
        plastic_modulus: f64,
    },
    /// The yield surface grows along straight lines between points [ε̄ᵖ, flow stress], and stays as it is beyond the
    /// last. The first point is [0, yield strength]; the strains rise, and the stresses do not fall.
    Table(Arc<[[f64; 2]]>),
}

impl Hardening {
    /// Returns the plastic modulus H = E·E_t/(E − E_t) of a material with Young's modulus E, whose stress rises with
    /// the total strain at the tangent modulus E_t after yield.
    pub fn plastic_modulus(youngs_modulus: f64, tangent_modulus: f64) -> f64 {
        youngs_modulus * tangent_modulus / (youngs_modulus - tangent_modulus)
    }
}
