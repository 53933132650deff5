//! The forces and moments in the wall at a Gauss point.

use super::{GaussPoint, Motion, Strains};
use crate::shell::Shell;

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
        shell: &Shell<'_>,
        point: &GaussPoint,
        motion: &Motion,
        strains: &Strains,
        [meridional, shear]: [f64; 2],
    ) -> Self {
        let wall = shell.wall.of_thickness(point.thickness);
        let (prestress, hoop_strain) = (shell.initial_stress * point.thickness, motion.u / point.radius);
        let stretch = (meridional - prestress - wall.stretching[1] * hoop_strain) / wall.stretching[0];
        let [meridional_moment, hoop_moment] = wall.moments(motion.dpsi, strains.hoop_curvature.value);

        Self {
            meridional,
            hoop: wall.forces(stretch, hoop_strain)[1] + prestress,
            shear,
            meridional_moment,
            hoop_moment,
        }
    }
}
