//! Von Mises flow in plane stress at points of the wall, by backward Euler's rule, with its consistent tangent.
//!
//! The meridional and the hoop direction are principal. In the coordinates
//!
//! ```text
//! stress  s = ( (σ_s + σ_θ)/2,  √3 (σ_s − σ_θ)/2 )
//! strain  e = (  ε_s + ε_θ,        (ε_s − ε_θ)/√3 )
//! ```
//!
//! the yield surface is the circle |s − α| = σ_y, and Hooke's law is diagonal: sᵢ = kᵢ(eᵢ − eᵢᵖ), with
//! k = (E/2(1 − ν), 3G). The plastic strain grows along the circle's normal n by Δeᵖ = Δε̄ᵖ n, and the back stress is
//! α = H_kin eᵖ. The return to the circle is then one equation in Δε̄ᵖ:
//!
//! ```text
//! |n| = 1,   where   nᵢ = (sᵢ − αᵢ)_trial / (σ_y(ε̄ᵖ + Δε̄ᵖ) + (kᵢ + H_kin) Δε̄ᵖ)
//! ```
//!
//! Backward Euler's rule uses the normal at the end of the step, and is of first order. The mean of the normals at both
//! ends would be of second order, but has an unsymmetric tangent. The difference between the two, Δε̄ᵖ(n_start − n)/2, is
//! therefore extrapolated from the last step, and added to the plastic strain before the return.
//!
//! Several points of one material are updated at once, one in each lane.

use crate::element::basis::array_from;
use crate::lanes::{LANES, Lanes};
use axishell_model::{Hardening, Material};

const SQRT_3: f64 = 1.732_050_807_568_877_2;
/// A trial stress flows only if its square is beyond the yield surface by this share. A point that was left on the
/// surface is thus elastic at first, which gives a reversal the right tangent to start from.
const YIELD_MARGIN: f64 = 1e-8;
/// The return to the yield surface ends when |n|² is within this of one.
const RETURN_TOLERANCE: f64 = 1e-9;
const MAX_RETURN_ITERATIONS: usize = 30;
/// The defect of a step is extrapolated if the cosine of the angle through which the normal has turned is above this.
const STEADY_FLOW: f64 = 0.9;

/// A pair of stresses or strains.
type Pair = [Lanes; 2];

/// What some points remember of their past, in the coordinates of this module.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct PointMemory {
    /// The plastic strain eᵖ.
    plastic_strain: Pair,
    /// The equivalent plastic strain ε̄ᵖ, which adds up over the history.
    pub(super) equivalent_strain: Lanes,
    /// The normal n if the point flowed in the last step, and otherwise zero.
    normal: Pair,
    /// The plastic strain that backward Euler's rule missed in the last step.
    defect: Pair,
}

/// How some points answer their strains.
#[derive(Debug, Clone, Copy)]
pub(super) struct PointResponse {
    /// The stresses (σ_s, σ_θ).
    pub(super) stress: Pair,
    /// The (ss, sθ, θθ) entries of the derivative of those stresses with respect to (ε_s, ε_θ).
    pub(super) tangent: [Lanes; 3],
    /// What the points will remember if the step ends at these strains.
    pub(super) memory: PointMemory,
}

/// A stretch of the flow curve, on which σ_y = `intercept` + `slope`·ε̄ᵖ.
#[derive(Debug, Clone, Copy)]
struct FlowLine {
    intercept: f64,
    slope: f64,
    /// The ε̄ᵖ at which the next stretch takes over.
    end: f64,
}

impl FlowLine {
    fn endless(intercept: f64, slope: f64) -> Self {
        Self { intercept, slope, end: f64::INFINITY }
    }

    fn between([start, first]: [f64; 2], [end, last]: [f64; 2]) -> Self {
        let slope = (last - first) / (end - start);
        Self { intercept: first - slope * start, slope, end }
    }
}

/// The stretch of the flow curve on which each point lies.
#[derive(Debug, Clone, Copy)]
struct FlowLines {
    indices: [usize; LANES],
    intercept: Lanes,
    slope: Lanes,
    end: Lanes,
}

impl FlowLines {
    #[inline(always)]
    fn of(curve: &[FlowLine], indices: [usize; LANES]) -> Self {
        let lines = indices.map(|index| curve[index]);
        Self {
            indices,
            intercept: Lanes(array_from(|lane| lines[lane].intercept)),
            slope: Lanes(array_from(|lane| lines[lane].slope)),
            end: Lanes(array_from(|lane| lines[lane].end)),
        }
    }

    #[inline(always)]
    fn stress_at(&self, equivalent_strain: Lanes) -> Lanes {
        self.intercept + self.slope * equivalent_strain
    }
}

/// The plastic flow within one step.
struct Flow {
    /// The growth Δε̄ᵖ of the equivalent plastic strain. It is zero at a point that stays elastic.
    amount: Lanes,
    /// The unit normal n of the yield surface at the end of the step.
    normal: Pair,
    /// The reciprocals of the denominators of n.
    inverses: Pair,
    /// The value of −½ d|n|²/dΔε̄ᵖ.
    steepness: Lanes,
    /// The stretches of the flow curve on which the step ends.
    lines: FlowLines,
}

/// An elastic–plastic material in plane stress.
#[derive(Debug, Clone)]
pub(super) struct VonMises {
    /// The elastic moduli k.
    moduli: [f64; 2],
    /// The plastic modulus H_kin of kinematic hardening.
    kinematic_modulus: f64,
    /// The flow stress against ε̄ᵖ. The last stretch has no end.
    flow_curve: Vec<FlowLine>,
}

impl VonMises {
    /// Returns the law of a material. Without a yield strength, it stays elastic.
    pub(super) fn new(material: &Material, hardening: &Hardening) -> Self {
        let strength = material.yield_strength.unwrap_or(f64::INFINITY);
        let (kinematic_modulus, flow_curve) = match hardening {
            Hardening::Isotropic { plastic_modulus } => (0.0, vec![FlowLine::endless(strength, *plastic_modulus)]),
            Hardening::Kinematic { plastic_modulus } => (*plastic_modulus, vec![FlowLine::endless(strength, 0.0)]),
            Hardening::Table(points) => {
                let beyond = points.last().map(|&[_, stress]| FlowLine::endless(stress, 0.0));
                (0.0, points.windows(2).map(|pair| FlowLine::between(pair[0], pair[1])).chain(beyond).collect())
            }
        };
        let biaxial = material.youngs_modulus / (2.0 * (1.0 - material.poisson_ratio));
        Self { moduli: [biaxial, 3.0 * material.shear_modulus()], kinematic_modulus, flow_curve }
    }

    /// Returns the strain, the same in both directions, that causes an equal biaxial stress in the elastic range.
    pub(super) fn strain_of_biaxial_stress(&self, stress: f64) -> f64 {
        stress / (2.0 * self.moduli[0])
    }

    /// Returns the square of the von Mises stress over the yield strength, in a point that has never yielded.
    #[inline(always)]
    pub(super) fn yield_share_squared(&self, [meridional, hoop]: [f64; 2]) -> f64 {
        let stress = [self.moduli[0] * (meridional + hoop), self.moduli[1] * (meridional - hoop) * (1.0 / SQRT_3)];
        (stress[0] * stress[0] + stress[1] * stress[1]) / self.flow_curve[0].intercept.powi(2)
    }

    /// Returns the response to the strains (ε_s, ε_θ), reached in one step from a state with some memory. `step_ratio`
    /// is the square of that step's length over the last one's.
    #[inline(always)]
    pub(super) fn respond(&self, [meridional, hoop]: Pair, before: &PointMemory, step_ratio: f64) -> PointResponse {
        let k = self.moduli;
        let strain = [meridional + hoop, (meridional - hoop) * (1.0 / SQRT_3)];
        let plastic: Pair = array_from(|i| before.plastic_strain[i] + before.defect[i] * step_ratio);
        let trial: Pair = array_from(|i| (strain[i] - plastic[i]) * k[i]);
        let relative: Pair = array_from(|i| trial[i] - plastic[i] * self.kinematic_modulus);

        let Flow { amount, normal, inverses, steepness, lines } = self.flow(relative, before.equivalent_strain);
        let stress: Pair = array_from(|i| trial[i] - amount * normal[i] * k[i]);
        // A normal that has turned far, or was zero, tells nothing of the next step.
        let cosine = normal[0] * before.normal[0] + normal[1] * before.normal[1];
        let memory = PointMemory {
            plastic_strain: array_from(|i| plastic[i] + amount * normal[i]),
            equivalent_strain: before.equivalent_strain + amount,
            normal: array_from(|i| normal[i].where_above(amount, 0.0)),
            defect: array_from(|i| (amount * (before.normal[i] - normal[i]) * 0.5).where_above(cosine, STEADY_FLOW)),
        };

        // Differentiating |n| = 1 leaves a softened diagonal, less a term of rank one.
        let softened: Pair = array_from(|i| Lanes::splat(k[i]) - amount * inverses[i] * (k[i] * k[i]));
        let m: Pair = array_from(|i| normal[i] * inverses[i] * k[i]);
        let weight = (lines.stress_at(before.equivalent_strain) / steepness).where_above(amount, 0.0);
        let biaxial = softened[0] - weight * m[0] * m[0];
        let coupling = weight * m[0] * m[1] * (-2.0 / SQRT_3);
        let shear = (softened[1] - weight * m[1] * m[1]) * (1.0 / 3.0);

        let half_difference = stress[1] * (1.0 / SQRT_3);
        PointResponse {
            stress: [stress[0] + half_difference, stress[0] - half_difference],
            tangent: [biaxial + coupling + shear, biaxial - shear, biaxial - coupling + shear],
            memory,
        }
    }

    /// Solves |n| = 1 by Newton's method on 1/|n|, which is nearly linear in Δε̄ᵖ and is approached from below. A point
    /// that passes the end of its stretch of the flow curve goes on from there on the next.
    #[inline(always)]
    fn flow(&self, relative_stress: Pair, earlier_strain: Lanes) -> Flow {
        let stretch_of =
            |strain: f64| self.flow_curve[..self.flow_curve.len() - 1].partition_point(|line| line.end <= strain);
        let mut lines = FlowLines::of(&self.flow_curve, earlier_strain.0.map(stretch_of));
        let stiffness = self.moduli.map(|modulus| Lanes::splat(modulus + self.kinematic_modulus));
        let (mut amount, mut iterations) = (Lanes::ZERO, 0);

        loop {
            let flow_stress = lines.stress_at(earlier_strain + amount);
            let inverses: Pair = array_from(|i| Lanes::splat(1.0) / (flow_stress + stiffness[i] * amount));
            let normal: Pair = array_from(|i| relative_stress[i] * inverses[i]);
            let squares: Pair = array_from(|i| normal[i] * normal[i]);
            let terms: Pair = array_from(|i| squares[i] * inverses[i] * (stiffness[i] + lines.slope));
            let (square, steepness) = (squares[0] + squares[1], terms[0] + terms[1]);

            // This is above zero at the points that flow.
            let flowing = amount + Lanes::splat(1.0).where_above(square, 1.0 + YIELD_MARGIN);
            // A strain that is not finite would never converge.
            if !square.where_above(flowing, 0.0).is_any_above(1.0 + RETURN_TOLERANCE)
                || iterations == MAX_RETURN_ITERATIONS
            {
                return Flow { amount, normal, inverses, steepness, lines };
            }
            let change = square * (square.sqrt() - Lanes::splat(1.0)) / steepness;
            amount = amount + change.where_above(flowing, 0.0);
            iterations += 1;

            let overshoot = earlier_strain + amount - lines.end;
            if overshoot.is_any_above(0.0) {
                amount = amount - overshoot.where_above(overshoot, 0.0);
                let next = array_from(|lane| lines.indices[lane] + usize::from(overshoot.0[lane] > 0.0));
                (lines, iterations) = (FlowLines::of(&self.flow_curve, next), 0);
            }
        }
    }
}
