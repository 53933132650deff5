//! An element's residual and exact tangent: the first two derivatives of
//!
//! ```text
//! Π = ∫ [ U(e) + Qγ − ½cQ² + ½ρ(γ − cQ)² + maw + p (r + u)²(z + w)′ / 2r ] dA
//! ```
//!
//! e is (ε_s, ε_θ, κ_s, κ_θ), and the [`Section`] gives the derivatives of U. For an elastic wall U = ½ eᵀCe + s₀ᵀe,
//! where s₀ holds the resultants of initial stress and temperature. For a plastic wall U is the potential of one step.
//!
//! m is the mass per area, and a the acceleration. c is the shear compliance, zero under Kirchhoff's hypothesis. The term in ρ vanishes at
//! every solution and leaves Newton's steps unchanged; it makes the displacement block definite, so that condensation
//! needs no pivoting. The last term is pressure times enclosed volume; `boundary` adds its edge terms.
//!
//! The geometric stiffness uses the meridional force N carried in the state, not the one that the
//! current strains imply. This is Newton's method on the mixed problem in which N is an unknown. It
//! has the same solutions and order, and takes far longer steps on thin walls, where a predicted
//! shape always stretches a little.

use super::{Element, ElementDofs, LocalDisplacement, N, PSI, Q, Strains, U, W};
use crate::element::basis::{Basis, DEGREE, ElementRow, LOCAL_DOFS, array_from};
use crate::load_step::{LoadStep, WallLoads};
use crate::section::{Section, SectionResponse, SectionVector, StrainedWall};
use axishell_model::Theory;

/// Derivatives with respect to the variables (u, u′, w′, ψ, ψ′).
type Gradient = [f64; 5];

/// How the meridional force at a Gauss point follows an increment.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct ForceUpdate {
    /// The force that the strains imply, less the one that the state carries.
    pub(crate) mismatch: f64,
    /// The derivative of the implied force with respect to the load factor, at fixed strain.
    pub(crate) rate: f64,
    pub(crate) gradient: Gradient,
}

/// One element's equations about its current state.
#[derive(Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct ElementEquations {
    /// `stiffness[a][b][i][j]` couples local dof i of field a to local dof j of field b, for a ≤ b.
    pub(crate) stiffness: [[[ElementRow; LOCAL_DOFS]; 3]; 3],
    /// For each Gauss point, the coupling of its Q to the three displacement fields.
    pub(crate) constraint: [[ElementRow; 3]; DEGREE],
    /// The diagonal of ∂²Π/∂Q², which has no other entries.
    pub(crate) compliance: ElementRow,
    /// The residual, ∂Π/∂(u, w, ψ, Q).
    pub(crate) residual: [ElementRow; 4],
    /// Minus the residual's derivative with respect to the load factor.
    pub(crate) load: [ElementRow; 4],
    pub(crate) force: [ForceUpdate; DEGREE],
    /// For each Gauss point and variable, that row of the Hessian spread over the nodes.
    spread_hessian: [[[ElementRow; 3]; 5]; DEGREE],
}

/// The derivatives of Π's integrand at one point.
struct EnergyDensity {
    gradient: Gradient,
    hessian: [Gradient; 5],
    load: Gradient,
    /// The weight's terms in the residual and in the load, which act on w itself and not on its derivative.
    weight: [f64; 2],
    /// The shear constraint's terms: ∂²/∂Q∂(variables), ∂²/∂Q² and ∂/∂Q.
    constraint: (Gradient, f64, f64),
    force: ForceUpdate,
}

/// Returns the derivatives of Π's integrand at the Gauss point `g`, which carries the forces Q and N.
#[inline(always)]
fn density<S: Section>(
    load_step: &LoadStep<'_>,
    element: &Element,
    law: &S,
    g: usize,
    motion: &LocalDisplacement,
    [q, n]: [f64; 2],
    loads_and_rate: &[WallLoads; 2],
) -> EnergyDensity {
    let (point, [loads, rate]) = (&element.points[g], loads_and_rate);
    let section = element.section.of_thickness(point.thickness);
    let strains = Strains::of(load_step.theory(), point, motion);
    let Strains { stretch, shear, hoop_curvature } = strains;
    let curvature = point.radius.recip();
    let SectionResponse { resultants, tangent, load_rate } = law.respond(&StrainedWall {
        point: g,
        thickness: point.thickness,
        elastic: &section,
        strains: strains.of_section(point, motion),
        loads: loads_and_rate,
    });

    let rho = section.penalty(element.length, n);
    let shear_strain = shear.value - section.shear_compliance * q;
    let (shear_force, penalty_factor) = (q + rho * shear_strain, 1.0 - rho * section.matrix_compliance());

    // The work of some resultants for a unit change of each variable.
    let ([by_du, by_dw, by_psi], turning) = (stretch.gradient, hoop_curvature.gradient[2]);
    let work = |[n_s, n_theta, m_s, m_theta]: SectionVector| -> Gradient {
        [n_theta * curvature, n_s * by_du, n_s * by_dw, n_s * by_psi + m_theta * turning, m_s]
    };
    let d_resultants: [Gradient; 4] = array_from(|i| work(tangent[i]));
    let d_shear = [0.0, shear.gradient[0], shear.gradient[1], shear.gradient[2], 0.0];

    let (radius, rise) = match load_step.theory() {
        _ if load_step.follower => (point.radius + motion.u, point.sin + motion.dw),
        Theory::Shallow => (point.radius, 0.0),
        _ => (point.radius, point.sin),
    };
    let d_volume = [radius * rise * curvature, 0.0, 0.5 * radius * radius * curvature, 0.0, 0.0];

    let (internal, heating) = (work(resultants), work(load_rate));
    let mut hessian: [Gradient; 5] = array_from(|i| work(array_from(|k| d_resultants[k][i])));
    for i in 0..3 {
        for j in 0..3 {
            hessian[i + 1][j + 1] +=
                n * stretch.hessian[i][j] + q * shear.hessian[i][j] + rho * d_shear[i + 1] * d_shear[j + 1];
        }
    }
    hessian[3][3] += resultants[3] * hoop_curvature.hessian[2][2];
    if load_step.follower {
        hessian[0][0] += loads.pressure * rise * curvature;
        hessian[0][2] += loads.pressure * radius * curvature;
        hessian[2][0] = hessian[0][2];
    }
    EnergyDensity {
        gradient: array_from(|i| internal[i] + shear_force * d_shear[i] + loads.pressure * d_volume[i]),
        hessian,
        load: array_from(|i| -heating[i] - rate.pressure * d_volume[i]),
        weight: [section.mass * loads.acceleration, -section.mass * rate.acceleration],
        constraint: (
            array_from(|i| penalty_factor * d_shear[i]),
            -penalty_factor * section.matrix_compliance(),
            penalty_factor * shear_strain,
        ),
        force: ForceUpdate { mismatch: resultants[0] - n, rate: load_rate[0], gradient: d_resultants[0] },
    }
}

#[inline(always)]
fn times(a: f64, x: &ElementRow) -> ElementRow {
    array_from(|k| a * x[k])
}

/// Returns a·x + b·y.
#[inline(always)]
fn linear_combination(a: f64, x: &ElementRow, b: f64, y: &ElementRow) -> ElementRow {
    array_from(|k| a * x[k] + b * y[k])
}

/// Integrates an element's residual, load and tangent about a state, into `out`.
#[inline(always)]
pub(crate) fn linearise<S: Section>(
    load_step: &LoadStep<'_>,
    basis: &Basis,
    (element, law): (&Element, &S),
    dofs: &ElementDofs,
    load_factor: f64,
    out: &mut ElementEquations,
) {
    let loads = [load_step.wall_loads(load_factor, element.segment), load_step.wall_load_rate(element.segment)];
    (out.residual, out.load) = Default::default();
    out.constraint[basis.degree..].fill(Default::default());
    out.spread_hessian[basis.degree..].fill(Default::default());

    let mut slopes = [[0.0; LOCAL_DOFS]; DEGREE];
    for (g, point) in element.points.iter().enumerate().take(basis.degree) {
        let motion = LocalDisplacement::at(basis, g, point, dofs);
        let integrand = density(load_step, element, law, g, &motion, [dofs[Q][g], dofs[N][g]], &loads);
        slopes[g] = times(point.inverse_jacobian, &basis.slope[g]);
        let (shape, slope) = (times(point.area, &basis.shape[g]), times(point.area, &slopes[g]));
        let spread = |d: &Gradient| {
            [
                linear_combination(d[0], &shape, d[1], &slope),
                times(d[2], &slope),
                linear_combination(d[3], &shape, d[4], &slope),
            ]
        };
        for variable in 0..5 {
            out.spread_hessian[g][variable] = spread(&integrand.hessian[variable]);
        }
        let (residual, load) = (spread(&integrand.gradient), spread(&integrand.load));
        for field in [U, W, PSI] {
            for k in 0..LOCAL_DOFS {
                out.residual[field][k] += residual[field][k];
                out.load[field][k] += load[field][k];
            }
        }
        for k in 0..LOCAL_DOFS {
            out.residual[W][k] += integrand.weight[0] * shape[k];
            out.load[W][k] += integrand.weight[1] * shape[k];
        }
        out.constraint[g] = spread(&integrand.constraint.0);
        out.compliance[g] = point.area * integrand.constraint.1;
        out.residual[Q][g] = point.area * integrand.constraint.2;
        out.force[g] = integrand.force;
    }

    for i in 0..LOCAL_DOFS {
        let mut rows = [[[0.0; LOCAL_DOFS]; 3]; 3];
        for g in 0..DEGREE {
            let (shape, slope, h) = (basis.shape[g][i], slopes[g][i], &out.spread_hessian[g]);
            for k in 0..LOCAL_DOFS {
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
