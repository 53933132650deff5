//! The forces and moments in the wall at a Gauss point.

use super::{GaussPoint, Motion, Strains};
use crate::element::basis::each;
use crate::load_step::WallLoads;
use crate::section::{SectionStiffness, contract};

/// Per undeformed length.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Resultants {
    /// N_s.
    pub(crate) meridional: f64,
    /// N_θ.
    pub(crate) hoop: f64,
    /// Q.
    pub(crate) shear: f64,
    /// M_s.
    pub(crate) meridional_moment: f64,
    /// M_θ.
    pub(crate) hoop_moment: f64,
}

impl Resultants {
    /// From the forces N_s and Q that the state carries. N_θ uses the stretch that N_s implies, which a
    /// difference of displacements would give to fewer digits.
    #[inline(always)]
    pub(crate) fn at(
        wall: &SectionStiffness,
        loads: &WallLoads,
        point: &GaussPoint,
        motion: &Motion,
        strains: &Strains,
        [meridional, shear]: [f64; 2],
    ) -> Self {
        let (law, prestress) = (wall.law(), wall.prestress(loads.initial, loads.temperature));
        let mut strains = [0.0, motion.u / point.radius, motion.dpsi, strains.hoop_curvature.value];
        strains[0] = (meridional - prestress[0] - contract(&law[0], &strains)) / law[0][0];
        let [hoop, meridional_moment, hoop_moment] = each(|i| contract(&law[i + 1], &strains) + prestress[i + 1]);

        Self { meridional, hoop, shear, meridional_moment, hoop_moment }
    }
}
