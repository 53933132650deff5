//! The forces and moments in the wall at a Gauss point.

use super::{GaussPoint, LocalDisplacement, Strains};
use crate::element::basis::array_from;
use crate::load_step::WallLoads;
use crate::section::{SectionStiffness, row_times_strains};

/// The stress resultants at one point, per undeformed length.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Resultants {
    /// The meridional force N_s, positive in tension.
    pub(crate) meridional: f64,
    /// The hoop force N_θ, positive in tension.
    pub(crate) hoop: f64,
    /// The transverse shear force Q, positive along the left normal.
    pub(crate) shear: f64,
    /// The meridional moment M_s, positive when it stretches the right face.
    pub(crate) meridional_moment: f64,
    /// The hoop moment M_θ, positive when it stretches the right face.
    pub(crate) hoop_moment: f64,
}

impl Resultants {
    /// Completes the forces N_s and Q that the state carries. N_θ uses the stretch that N_s implies, which a
    /// difference of displacements would give to fewer digits.
    #[inline(always)]
    pub(crate) fn at(
        section: &SectionStiffness,
        loads: &WallLoads,
        point: &GaussPoint,
        motion: &LocalDisplacement,
        strains: &Strains,
        [meridional, shear]: [f64; 2],
    ) -> Self {
        let (constitutive_matrix, prestress) =
            (section.constitutive_matrix(), section.prestress(loads.initial, loads.temperature));
        let mut strains = [0.0, motion.u / point.radius, motion.dpsi, strains.hoop_curvature.value];
        strains[0] = (meridional - prestress[0] - row_times_strains(&constitutive_matrix[0], &strains))
            / constitutive_matrix[0][0];
        let [hoop, meridional_moment, hoop_moment] =
            array_from(|i| row_times_strains(&constitutive_matrix[i + 1], &strains) + prestress[i + 1]);

        Self { meridional, hoop, shear, meridional_moment, hoop_moment }
    }
}
