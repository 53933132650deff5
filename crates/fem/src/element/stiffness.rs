//! An element's residual and exact tangent: the first two derivatives of
//!
//! ```text
//! Π = ∫ [ ½ εᵀCε + σ₀h(ε_s + ε_θ) + ½ κᵀDκ + Qγ − ½cQ² + ½ρ(γ − cQ)² + p (r + u)²(z + w)′ / 2r ] dA
//! ```
//!
//! c is the shear compliance, zero under Kirchhoff's hypothesis. The term in ρ vanishes at every
//! solution and leaves Newton's steps unchanged; it makes the displacement block definite, so that
//! condensation needs no pivoting. The last term is pressure times enclosed volume; `boundary` adds
//! its edge terms.
//!
//! The geometric stiffness uses the meridional force N carried in the state, not the one that the
//! current strains imply. This is Newton's method on the mixed problem in which N is an unknown. It
//! has the same solutions and order, and takes far longer steps on thin walls, where a predicted
//! shape always stretches a little.

use super::{Element, GaussPoint, Motion, N, PSI, Q, Strains, U, Unknowns, W};
use crate::basis::{Basis, DEGREE, Row, SLOTS, each};
use crate::shell::{Acting, Shell};
use axishell_model::Theory;

/// Derivatives with respect to the variables (u, u′, w′, ψ, ψ′).
type Gradient = [f64; 5];

/// How the meridional force at a Gauss point follows an increment.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct ForceUpdate {
    /// The force that the strains imply, less the one carried.
    pub(crate) misfit: f64,
    /// With respect to (u, u′, w′, ψ).
    pub(crate) gradient: [f64; 4],
}

/// One element's equations about its current state.
#[derive(Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct Linearised {
    /// `stiffness[a][b][i][j]` couples slot i of field a to slot j of field b, for a ≤ b.
    pub(crate) stiffness: [[[Row; SLOTS]; 3]; 3],
    /// For each Gauss point, the coupling of its Q to the three displacement fields.
    pub(crate) constraint: [[Row; 3]; DEGREE],
    /// ∂²Π/∂Q², which is diagonal.
    pub(crate) compliance: Row,
    /// ∂Π/∂(u, w, ψ, Q).
    pub(crate) residual: [Row; 4],
    /// Minus the residual's derivative with respect to the load factor.
    pub(crate) load: [Row; 4],
    pub(crate) force: [ForceUpdate; DEGREE],
}

/// The derivatives of Π's integrand at one point.
struct Density {
    gradient: Gradient,
    hessian: [Gradient; 5],
    load: Gradient,
    /// ∂²/∂Q∂(variables), ∂²/∂Q² and ∂/∂Q.
    constraint: (Gradient, f64, f64),
    force: ForceUpdate,
}

#[inline(always)]
fn density(
    shell: &Shell<'_>,
    point: &GaussPoint,
    motion: &Motion,
    [q, n]: [f64; 2],
    length: f64,
    acting: &Acting,
) -> Density {
    let wall = shell.wall.of_thickness(point.thickness);
    let Strains { stretch, shear, hoop_curvature } = Strains::of(shell.theory(), point, motion);
    let curvature = point.radius.recip();
    let prestress = shell.initial_stress * point.thickness;
    let elastic = wall.forces(stretch.value, motion.u * curvature);
    let (n_s, n_theta) = (elastic[0] + prestress, elastic[1] + prestress);
    let [m_s, m_theta] = wall.moments(motion.dpsi, hoop_curvature.value);

    let rho = wall.stabiliser(length, n);
    let slip = shear.value - wall.shear_compliance * q;
    let (shear_force, kept) = (q + rho * slip, 1.0 - rho * wall.shear_compliance);

    let widen = |[du, dw, psi]: [f64; 3]| [0.0, du, dw, psi, 0.0];
    let (d_stretch, d_shear, d_hoop_curvature) =
        (widen(stretch.gradient), widen(shear.gradient), widen(hoop_curvature.gradient));
    let (d_hoop, d_curvature) = ([curvature, 0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 0.0, 1.0]);
    let d_forces: [[f64; 2]; 5] = each(|i| wall.forces(d_stretch[i], d_hoop[i]));
    let d_moments: [[f64; 2]; 5] = each(|i| wall.moments(d_curvature[i], d_hoop_curvature[i]));

    let (radius, rise) = match shell.theory() {
        _ if shell.follower => (point.radius + motion.u, point.sin + motion.dw),
        Theory::Shallow => (point.radius, 0.0),
        _ => (point.radius, point.sin),
    };
    let d_volume = [radius * rise * curvature, 0.0, 0.5 * radius * radius * curvature, 0.0, 0.0];

    let (mut gradient, mut load, mut hessian) = ([0.0; 5], [0.0; 5], [[0.0; 5]; 5]);
    for i in 0..5 {
        gradient[i] = n_s * d_stretch[i]
            + n_theta * d_hoop[i]
            + m_s * d_curvature[i]
            + m_theta * d_hoop_curvature[i]
            + shear_force * d_shear[i]
            + acting.pressure * d_volume[i];
        load[i] = -acting.pressure_rate * d_volume[i];
        for j in 0..5 {
            hessian[i][j] = d_stretch[i] * d_forces[j][0]
                + d_hoop[i] * d_forces[j][1]
                + d_curvature[i] * d_moments[j][0]
                + d_hoop_curvature[i] * d_moments[j][1]
                + rho * d_shear[i] * d_shear[j];
        }
    }
    for i in 0..3 {
        for j in 0..3 {
            hessian[i + 1][j + 1] +=
                n * stretch.hessian[i][j] + q * shear.hessian[i][j] + m_theta * hoop_curvature.hessian[i][j];
        }
    }
    if shell.follower {
        hessian[0][0] += acting.pressure * rise * curvature;
        hessian[0][2] += acting.pressure * radius * curvature;
        hessian[2][0] = hessian[0][2];
    }
    Density {
        gradient,
        hessian,
        load,
        constraint: (each(|i| kept * d_shear[i]), -kept * wall.shear_compliance, kept * slip),
        force: ForceUpdate { misfit: n_s - n, gradient: each(|i| d_forces[i][0]) },
    }
}

#[inline(always)]
fn times(a: f64, x: &Row) -> Row {
    each(|k| a * x[k])
}

/// a·x + b·y.
#[inline(always)]
fn mix(a: f64, x: &Row, b: f64, y: &Row) -> Row {
    each(|k| a * x[k] + b * y[k])
}

/// Integrates the density over an element.
#[inline(always)]
pub(crate) fn linearise(
    shell: &Shell<'_>,
    basis: &Basis,
    element: &Element,
    unknowns: &Unknowns,
    acting: &Acting,
    out: &mut Linearised,
) {
    // For each Gauss point and variable, that row of the Hessian spread over the nodes.
    let mut spread_hessian = [[[[0.0; SLOTS]; 3]; 5]; DEGREE];
    let mut slopes = [[0.0; SLOTS]; DEGREE];
    for (g, point) in element.points.iter().enumerate().take(basis.degree) {
        let motion = Motion::at(basis, g, point, unknowns);
        let here = density(shell, point, &motion, [unknowns[Q][g], unknowns[N][g]], element.length, acting);
        slopes[g] = times(point.inverse_jacobian, &basis.slope[g]);
        let (shape, slope) = (times(point.area, &basis.shape[g]), times(point.area, &slopes[g]));
        let spread =
            |d: &Gradient| [mix(d[0], &shape, d[1], &slope), times(d[2], &slope), mix(d[3], &shape, d[4], &slope)];
        for variable in 0..5 {
            spread_hessian[g][variable] = spread(&here.hessian[variable]);
        }
        let (residual, load) = (spread(&here.gradient), spread(&here.load));
        for field in [U, W, PSI] {
            for k in 0..SLOTS {
                out.residual[field][k] += residual[field][k];
                out.load[field][k] += load[field][k];
            }
        }
        out.constraint[g] = spread(&here.constraint.0);
        out.compliance[g] = point.area * here.constraint.1;
        out.residual[Q][g] = point.area * here.constraint.2;
        out.force[g] = here.force;
    }
    for i in 0..SLOTS {
        let mut rows = [[[0.0; SLOTS]; 3]; 3];
        for g in 0..DEGREE {
            let (shape, slope, h) = (basis.shape[g][i], slopes[g][i], &spread_hessian[g]);
            for k in 0..SLOTS {
                rows[U][U][k] += shape * h[0][U][k] + slope * h[1][U][k];
                rows[U][W][k] += shape * h[0][W][k] + slope * h[1][W][k];
                rows[U][PSI][k] += shape * h[0][PSI][k] + slope * h[1][PSI][k];
                rows[W][W][k] += slope * h[2][W][k];
                rows[W][PSI][k] += slope * h[2][PSI][k];
                rows[PSI][PSI][k] += shape * h[3][PSI][k] + slope * h[4][PSI][k];
            }
        }
        for (a, b) in [(U, U), (U, W), (U, PSI), (W, W), (W, PSI), (PSI, PSI)] {
            out.stiffness[a][b][i] = rows[a][b];
        }
    }
}
