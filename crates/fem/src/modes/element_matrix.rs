//! One element's matrices for several harmonics, with the unknowns in the order of their elimination.

use super::ends::{EndCondition, KinematicTie};
use super::field::{Disturbance, FIELDS, SHEAR};
use super::folded_basis::{BlockRow, FoldedBasis, FoldedFactors, MIRROR_DOFS};
use super::integrand::{Integrand, MatrixCombination, evaluate};
use super::prebuckling::PrebucklingPoint;
use super::quadratic_form::Hessian;
use super::triangle::Triangle;
use crate::element::Element;
use crate::element::basis::{Basis, DEGREE, ENDS, LOCAL_DOFS};
use crate::lanes::{LANES, Lanes};

/// An unknown of an element: its field and its local dof.
pub(super) type LocalUnknown = (usize, usize);

/// How the meridional shear strain γ is held. With its multiplier Q, and the compliance c, its energy is
///
/// ```text
/// ργ² + max over Q of (1 − ρc)(2Qγ − cQ²)
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ShearConstraint {
    /// By the multipliers.
    Exact,
    /// By the penalty ρ alone, which halves the work of elimination. Q = 0 cannot exceed the maximum, so this wall is
    /// softer than the true one: a harmonic that is stable with it is stable.
    Relaxed,
}

impl ShearConstraint {
    /// Counts the multipliers of an element.
    pub(super) fn multipliers(self) -> usize {
        if self == Self::Exact { DEGREE } else { 0 }
    }
}

/// Returns an element's unknowns in the order of elimination: the interior, the start, the multipliers and the end.
pub(super) fn elimination_order(fields: usize, shear: ShearConstraint) -> impl Iterator<Item = LocalUnknown> {
    let node = |end: usize| (0..fields).map(move |field| (field, ENDS[end]));
    let interior = (0..fields).flat_map(|field| (0..ENDS[0]).map(move |local_dof| (field, local_dof)));
    interior.chain(node(0)).chain((0..shear.multipliers()).map(|g| (SHEAR, g))).chain(node(1))
}

/// An element's symmetric matrix in each lane.
#[derive(Debug)]
pub(super) struct ElementMatrix {
    pub(super) triangle: Triangle,
    /// The number of fields that have values at the nodes.
    fields: usize,
    shear: ShearConstraint,
    /// The row of each field and local dof.
    rows: [[usize; LOCAL_DOFS]; FIELDS + 1],
    integrands: [Integrand; DEGREE],
    folded_basis: FoldedBasis,
    /// Work space for [`Self::set_block`]: its two brackets.
    brackets: FoldedFactors,
}

impl ElementMatrix {
    /// Returns a matrix of zeros for the first `fields` fields, and any multipliers.
    #[inline(always)]
    pub(super) fn new(basis: &Basis, fields: usize, shear: ShearConstraint) -> Self {
        let mut rows = [[0; LOCAL_DOFS]; FIELDS + 1];
        elimination_order(fields, shear).enumerate().for_each(|(row, (field, local_dof))| rows[field][local_dof] = row);
        Self {
            triangle: Triangle::ZERO,
            fields,
            shear,
            rows,
            integrands: Default::default(),
            folded_basis: FoldedBasis::new(basis),
            brackets: Default::default(),
        }
    }

    /// Counts the unknowns.
    pub(super) fn size(&self) -> usize {
        self.fields * LOCAL_DOFS + self.shear.multipliers()
    }

    #[inline(always)]
    pub(super) fn row(&self, (field, local_dof): LocalUnknown) -> usize {
        self.rows[field][local_dof]
    }

    /// Returns the entry that couples two unknowns.
    #[inline(always)]
    pub(super) fn entry(&mut self, a: LocalUnknown, b: LocalUnknown) -> &mut Lanes {
        self.triangle.entry(self.row(a), self.row(b))
    }

    /// Integrates the matrices of an element, in place of the present ones.
    #[inline(always)]
    pub(super) fn integrate(
        &mut self,
        basis: &Basis,
        element: &Element,
        points: &[PrebucklingPoint; DEGREE],
        combination: &MatrixCombination,
    ) {
        for (g, prebuckling) in points.iter().enumerate() {
            let penalty = prebuckling.section.penalty(element.length, prebuckling.forces.meridional);
            evaluate(prebuckling, combination, penalty, &mut self.integrands[g]);
            if self.shear == ShearConstraint::Exact {
                self.set_constraint(basis, element, g, penalty, prebuckling.section.matrix_compliance());
            }
        }
        for a in 0..self.fields {
            for b in 0..=a {
                self.set_block(basis, element, a, b);
            }
        }
    }

    /// Sets the row of the shear force Q at the Gauss point `g`, from the energy (1 − ρc)(2Qγ − cQ²).
    #[inline(always)]
    fn set_constraint(&mut self, basis: &Basis, element: &Element, g: usize, penalty: f64, compliance: f64) {
        let (point, gradient) = (&element.points[g], self.integrands[g].shear_strain);
        let weight = point.area * (1.0 - penalty * compliance);
        for field in 0..self.fields {
            let (of_value, of_slope) = (gradient[field], gradient[FIELDS + field] * point.inverse_jacobian);
            for k in 0..LOCAL_DOFS {
                let strain = of_value * basis.shape[g][k] + of_slope * basis.slope[g][k];
                *self.entry((SHEAR, g), (field, k)) = strain * weight;
            }
        }
        for earlier in 0..g {
            *self.entry((SHEAR, g), (SHEAR, earlier)) = Lanes::ZERO;
        }
        *self.entry((SHEAR, g), (SHEAR, g)) = Lanes([-weight * compliance; LANES]);
    }

    /// Sets the entries that couple the fields `a` and `b` ≤ `a`. With the shape functions N and the Hessian H, they are
    ///
    /// ```text
    /// Kᵢⱼ = ∫ [ Nᵢ (H_ab Nⱼ + H_ab′ Nⱼ′) + Nᵢ′ (H_a′b Nⱼ + H_a′b′ Nⱼ′) ] dA
    /// ```
    #[inline(always)]
    fn set_block(&mut self, basis: &Basis, element: &Element, a: usize, b: usize) {
        let integrands = &self.integrands;
        self.brackets.set(
            #[inline(always)]
            |g, j| {
                let (integrand, point) = (&integrands[g], &element.points[g]);
                let mut brackets = [Lanes::ZERO; 2];
                for (bracket, variable, weight) in
                    [(0, a, point.area), (1, FIELDS + a, point.area * point.inverse_jacobian)]
                {
                    let of_value = integrand.hessian(variable, b) * weight;
                    let of_slope = integrand.hessian(variable, FIELDS + b) * (weight * point.inverse_jacobian);
                    brackets[bracket] = of_value * basis.shape[g][j] + of_slope * basis.slope[g][j];
                }
                brackets
            },
        );

        for (pair, [i, mirror]) in MIRROR_DOFS.into_iter().enumerate() {
            let [row, mirror_row] = self.folded_basis.sums(pair, &self.brackets);
            self.set_row((a, i), b, &row);
            self.set_row((a, mirror), b, &mirror_row);
        }
    }

    /// Sets the entries that couple an unknown to the field `b`, which is its own field or an earlier one.
    #[inline(always)]
    fn set_row(&mut self, unknown: LocalUnknown, b: usize, entries: &BlockRow) {
        // The field's interior unknowns are neighbours, and none lies right of the diagonal block.
        let (interior, first) = (&entries[..ENDS[0]], self.row((b, 0)));
        self.triangle.row_mut(self.row(unknown))[first..][..interior.len()].copy_from_slice(interior);
        for j in ENDS {
            *self.entry(unknown, (b, j)) = entries[j];
        }
    }

    /// Adds an end of the meridian to one lane. What acts on each dependent field passes on to its independent one, and
    /// each field that is not an unknown is left with a trivial equation.
    pub(super) fn add_edge(&mut self, lane: usize, end: usize, edge: &EndCondition, combination: &MatrixCombination) {
        let (mut hessian, local_dof) = (Hessian::default(), ENDS[end]);
        edge.add_energy(&Disturbance::general(), combination.load_multiplier.0[lane], combination.shift, &mut hessian);
        for a in 0..self.fields {
            for b in 0..=a {
                self.entry((a, local_dof), (b, local_dof)).0[lane] += hessian.entry(a, b);
            }
        }

        for &KinematicTie { dependent, independent, ratio } in &edge.ties {
            let [from, to] = [dependent, independent].map(|field| self.row((field, local_dof)));
            // The diagonal entry comes twice: with the row, and at last with the column.
            for other in std::iter::once(to).chain((0..self.size()).filter(|&other| other != to)).chain([to]) {
                let share = ratio * self.triangle.entry(from, other).0[lane];
                self.triangle.entry(to, other).0[lane] += share;
            }
        }

        for field in (0..self.fields).filter(|&field| edge.removed[field]) {
            let row = self.row((field, local_dof));
            for other in 0..self.size() {
                self.triangle.entry(row, other).0[lane] = f64::from(other == row);
            }
        }
    }
}
