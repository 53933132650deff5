//! Koiter's shell at one point, with its exact first and second variations.
//!
//! With a_α = x,α and n = a₁ × a₂/|a₁ × a₂|, the strains are ε_αβ = (a_α·a_β − A_α·A_β)/2 and κ_αβ = n·x,αβ − N·X,αβ,
//! and the energy per area at rest is (h εᵀCε + h³κᵀCκ/12)/2. Capitals are at rest. Each triple is in the order 11, 22, 12.

use super::surface::{A1, A2, A11, A12, A22, Jet, X, vector};
use axishell_model::Material;
use nalgebra::{Matrix3, SMatrix, Vector3};

pub(super) type Hessian = SMatrix<f64, 18, 18>;

const BENDS: [usize; 3] = [A11, A22, A12];

/// The wall at one point of the surface at rest.
#[derive(Debug, Clone)]
pub(super) struct Patch {
    pub(super) rest: Jet,
    /// |A₁ × A₂|.
    pub(super) area: f64,
    /// From covariant strains to (ε_xx, ε_yy, γ_xy), with x along A₁.
    to_cartesian: Matrix3<f64>,
    curvature: Vector3<f64>,
}

/// The plane-stress law, for a shear strain γ.
pub(super) fn elasticity(material: &Material) -> Matrix3<f64> {
    let nu = material.poisson_ratio;
    Matrix3::new(1.0, nu, 0.0, nu, 1.0, 0.0, 0.0, 0.0, (1.0 - nu) / 2.0) * (material.youngs_modulus / (1.0 - nu * nu))
}

/// Returns a₁ × a₂, the normal whose length is the area per unit of r and θ.
pub(super) fn area_vector(jet: &Jet) -> Vector3<f64> {
    vector(jet, A1).cross(&vector(jet, A2))
}

fn curvature(jet: &Jet) -> Vector3<f64> {
    let normal = area_vector(jet).normalize();
    Vector3::from(BENDS.map(|bend| normal.dot(&vector(jet, bend))))
}

/// The symmetric product of the tangents of two jets.
fn metric(a: &Jet, b: &Jet) -> Vector3<f64> {
    let product = |i: usize, j: usize| vector(a, i).dot(&vector(b, j));
    Vector3::new(product(A1, A1), product(A2, A2), (product(A1, A2) + product(A2, A1)) / 2.0)
}

/// Adds a block and its transpose to a Hessian.
fn add_pair<const ROWS: usize, const COLUMNS: usize>(
    hessian: &mut Hessian,
    [row, column]: [usize; 2],
    block: &SMatrix<f64, ROWS, COLUMNS>,
) {
    let mut own = hessian.fixed_view_mut::<ROWS, COLUMNS>(row, column);
    own += block;
    let mut mirrored = hessian.fixed_view_mut::<COLUMNS, ROWS>(column, row);
    mirrored += block.transpose();
}

/// Adds BCBᵀ, for a C that is symmetric.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn add_congruent(hessian: &mut Hessian, gradients: &SMatrix<f64, 18, 3>, law: &Matrix3<f64>) {
    let [a, b, c] = &gradients.data.0;
    for (j, column) in hessian.data.0.iter_mut().enumerate().filter(|(j, _)| [a[*j], b[*j], c[*j]] != [0.0; 3]) {
        let [x, y, z] = law.data.0.map(|own| own[0] * a[j] + own[1] * b[j] + own[2] * c[j]);
        (0..18).for_each(|i| column[i] += x * a[i] + y * b[i] + z * c[i]);
    }
}

impl Patch {
    pub(super) fn new(rest: Jet) -> Self {
        let (first, area) = (vector(&rest, A1), area_vector(&rest).norm());
        let (p, s) = (first.norm().recip(), first.norm() / area);
        let q = -first.dot(&vector(&rest, A2)) * p / area;
        let to_cartesian = Matrix3::new(p * p, 0.0, 0.0, q * q, s * s, 2.0 * q * s, 2.0 * p * q, 0.0, 2.0 * p * s);
        Self { rest, area, to_cartesian, curvature: curvature(&rest) }
    }

    /// ε and κ. ε is summed from the displacement, so a small one loses no digits.
    fn strains(&self, displacement: &Jet) -> [Vector3<f64>; 2] {
        [
            metric(&(self.rest + displacement / 2.0), displacement),
            curvature(&(self.rest + displacement)) - self.curvature,
        ]
    }

    /// (ε_xx, ε_yy, γ_xy) at a distance from the mid-surface along its normal.
    pub(super) fn strain_at(&self, displacement: &Jet, offset: f64) -> Vector3<f64> {
        let [stretch, bend] = self.strains(displacement);
        self.to_cartesian * (stretch - bend * offset)
    }

    /// Returns (ε_xx, ε_yy, γ_xy) of the mid-surface.
    pub(super) fn membrane_strain(&self, displacement: &Jet) -> Vector3<f64> {
        self.to_cartesian * metric(&(self.rest + displacement / 2.0), displacement)
    }

    /// Returns the first-order change of [`Self::membrane_strain`] for an increment of the displacement.
    pub(super) fn membrane_strain_change(&self, displacement: &Jet, increment: &Jet) -> Vector3<f64> {
        self.to_cartesian * metric(&(self.rest + displacement), increment)
    }

    /// The largest magnitude of a principal curvature at rest.
    pub(super) fn sharpest_curvature(&self) -> f64 {
        largest_principal(&(self.to_cartesian * self.curvature))
    }

    /// Returns the gradient of the energy per area, and adds its Hessian to `hessian`.
    ///
    /// The geometric stiffness uses `carried_forces`, (N_xx, N_yy, N_xy) with the same weight as `law`, in place of
    /// the forces that the strains imply. The two agree once Newton's iteration has converged.
    pub(super) fn variations(
        &self,
        law: &Matrix3<f64>,
        thickness: f64,
        displacement: &Jet,
        carried_forces: &Vector3<f64>,
        hessian: &mut Hessian,
    ) -> Jet {
        let (now, [stretch, bend]) = (self.rest + displacement, self.strains(displacement));
        let extensional = self.to_cartesian.transpose() * law * self.to_cartesian * thickness;
        let flexural = extensional * (thickness * thickness / 12.0);
        let (forces, moments) = (extensional * stretch, flexural * bend);

        let (a1, a2, length) = (vector(&now, A1), vector(&now, A2), area_vector(&now).norm());
        let normal = area_vector(&now) / length;
        let projection = (Matrix3::identity() - normal * normal.transpose()) / length;
        let mut of_cross = SMatrix::<f64, 3, 6>::zeros();
        of_cross.fixed_columns_mut::<3>(0).copy_from(&-a2.cross_matrix());
        of_cross.fixed_columns_mut::<3>(3).copy_from(&a1.cross_matrix());
        let of_normal = projection * of_cross;

        let (mut of_stretch, mut of_bend) = (SMatrix::<f64, 18, 3>::zeros(), SMatrix::<f64, 18, 3>::zeros());
        for (strain, start, value) in [(0, A1, a1), (1, A2, a2), (2, A1, a2 / 2.0), (2, A2, a1 / 2.0)] {
            of_stretch.fixed_view_mut::<3, 1>(start, strain).copy_from(&value);
        }
        for (strain, start) in BENDS.into_iter().enumerate() {
            of_bend.fixed_view_mut::<3, 1>(start, strain).copy_from(&normal);
            of_bend.fixed_view_mut::<6, 1>(A1, strain).copy_from(&of_normal.tr_mul(&vector(&now, start)));
        }
        add_congruent(hessian, &of_stretch, &extensional);
        add_congruent(hessian, &of_bend, &flexural);

        let carried = self.to_cartesian.tr_mul(carried_forces);
        for (place, force) in [[A1, A1], [A2, A2], [A1, A2]].into_iter().zip(&carried) {
            add_pair(hessian, place, &(Matrix3::identity() * (force / 2.0)));
        }

        // The second variation of m·n, with m = Σ M_αβ x,αβ.
        let lever: Vector3<f64> =
            BENDS.into_iter().zip(&moments).map(|(start, moment)| vector(&now, start) * *moment).sum();
        let pull = projection * lever;
        let in_cross =
            -(normal * pull.transpose() + pull * normal.transpose() + projection * lever.dot(&normal)) / length;
        add_pair(hessian, [A1, A1], &(of_cross.tr_mul(&in_cross) * of_cross / 2.0));
        add_pair(hessian, [A1, A2], &-pull.cross_matrix());
        BENDS
            .into_iter()
            .zip(&moments)
            .for_each(|(start, moment)| add_pair(hessian, [start, A1], &(of_normal * *moment)));

        of_stretch * forces + of_bend * moments
    }
}

/// Of (xx, yy, 2·xy).
pub(super) fn largest_principal(tensor: &Vector3<f64>) -> f64 {
    (tensor.x + tensor.y).abs() / 2.0 + (tensor.x - tensor.y).hypot(tensor.z) / 2.0
}

/// z·(a₁ × a₂)_z, whose integral is the volume under the surface. No edge moves sideways, so a pressure that follows
/// the surface has −p times that volume as its potential.
pub(super) fn volume(now: &Jet) -> f64 {
    now[X + 2] * area_vector(now).z
}

/// The gradient of that. `factor` times its Hessian is added to `hessian`.
pub(super) fn volume_variations(now: &Jet, factor: f64, hessian: &mut Hessian) -> Jet {
    let (height, mut gradient) = (now[X + 2], Jet::zeros());
    gradient[X + 2] = area_vector(now).z;
    for (own, other, sign) in [(A1, A2 + 1, 1.0), (A2 + 1, A1, 1.0), (A1 + 1, A2, -1.0), (A2, A1 + 1, -1.0)] {
        gradient[own] = sign * height * now[other];
        hessian[(own, other)] += factor * sign * height;
        hessian[(own, X + 2)] += factor * sign * now[other];
        hessian[(X + 2, own)] += factor * sign * now[other];
    }
    gradient
}
