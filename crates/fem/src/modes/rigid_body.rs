//! Motions of the whole part as a rigid body, which are neither buckling nor vibration.
//!
//! Disturbances are kept free of them: they must have no momentum, Bᵀx = 0 with B = MR. A spring P for each
//! motion R makes K regular, and one more unknown takes the spring's stiffness κ off again:
//!
//! ```text
//! [ K + κPPᵀ   B   P   ]
//! [ Bᵀ         0   0   ]
//! [ Pᵀ         0   1/κ ]
//! ```

use super::field::{LOCAL_SIZE, PSI, U, V, W, by_element_mut};
use super::frontal::{FrontalFactors, GroundSpring};
use super::prebuckling::PrebucklingState;
use crate::element::basis::DEGREE;
use axishell_eigen::{Factors, dot};
use axishell_model::{ModeSupport, Point, Restraint, Theory};
use std::f64::consts::TAU;

/// A motion of the whole part as a rigid body.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum RigidMotion {
    /// A translation along the axis.
    AxialTranslation,
    /// A rotation about the axis.
    AxialRotation,
    /// A translation across the axis.
    LateralTranslation,
    /// A rotation about a diameter at this height.
    Tilt(f64),
}

/// Returns the position of a point of the meridian in the prebuckling state, as the case's theory sees it.
fn displaced(prebuckling: &PrebucklingState<'_>, rest: Point, u: f64, w: f64) -> Point {
    match prebuckling.load_step.theory() {
        Theory::Linear => rest,
        Theory::Shallow => Point::new(rest.r, rest.z + w),
        _ => Point::new(rest.r + u, rest.z + w),
    }
}

impl RigidMotion {
    /// Returns the rigid motions that the supports leave free in a harmonic.
    pub(super) fn free(prebuckling: &PrebucklingState<'_>, n: usize) -> Vec<Self> {
        let case = prebuckling.load_step.case;
        let (mut resists_spin, mut resists_tilt, mut held_heights) = (false, false, Vec::new());
        for (end, rest) in case.meridian.ends().into_iter().enumerate().filter(|(_, rest)| rest.r > 0.0) {
            let [radial, circumferential, axial, rotation] = match case.mode_supports[end] {
                ModeSupport::Edge { radial, circumferential, axial, rotation } => {
                    [radial, circumferential, axial, rotation].map(|restraint| restraint != Restraint::Free)
                }
                ModeSupport::Guided => [true; 4],
                ModeSupport::RigidBody { .. } => [false; 4],
            };
            resists_spin |= circumferential;
            resists_tilt |= axial || rotation;
            if radial || circumferential {
                held_heights.push(displaced(prebuckling, rest, 0.0, prebuckling.at.state.at_end(end)[W]).z);
            }
        }
        resists_tilt |= held_heights.windows(2).any(|z| (z[0] - z[1]).abs() > 1e-6 * prebuckling.at.mesh.length);

        let resists_slide = case.mode_supports.iter().any(ModeSupport::resists_axially);
        let pivot = held_heights.first().copied().unwrap_or(case.meridian.ends()[0].z);
        let candidates = match n {
            0 => vec![(Self::AxialTranslation, resists_slide), (Self::AxialRotation, resists_spin)],
            1 => vec![(Self::LateralTranslation, !held_heights.is_empty()), (Self::Tilt(pivot), resists_tilt)],
            _ => Vec::new(),
        };
        candidates.into_iter().filter(|(_, is_resisted)| !is_resisted).map(|(motion, _)| motion).collect()
    }

    /// Returns this motion's values at the nodes.
    pub(super) fn vector(self, prebuckling: &PrebucklingState<'_>) -> Vec<f64> {
        let (mesh, mut vector) = (&prebuckling.at.mesh, vec![0.0; prebuckling.points.len() * LOCAL_SIZE]);
        for ((element, dofs), local) in
            mesh.elements.iter().zip(&prebuckling.at.state.dofs).zip(by_element_mut(&mut vector))
        {
            for &(local_dof, xi) in mesh.basis.nodes.points() {
                let rest = prebuckling.load_step.case.meridian[element.segment].at(element.parameter(xi)).position;
                let Point { r, z } = displaced(prebuckling, rest, dofs[U][local_dof], dofs[W][local_dof]);
                [local[U][local_dof], local[V][local_dof], local[W][local_dof], local[PSI][local_dof]] = match self {
                    Self::AxialTranslation => [0.0, 0.0, 1.0, 0.0],
                    Self::AxialRotation => [0.0, r, 0.0, 0.0],
                    Self::LateralTranslation => [1.0, -1.0, 0.0, 0.0],
                    Self::Tilt(height) => [height - z, z - height, r, 1.0],
                };
            }
        }
        vector
    }

    /// Returns a spring that resists this motion, where the radius is largest. Half way between the wall's stiffnesses
    /// in stretching and in bending, it is lost in the rounding of neither.
    pub(super) fn ground_spring(self, prebuckling: &PrebucklingState<'_>) -> GroundSpring {
        let middle = |element: usize| &prebuckling.points[element][DEGREE / 2];
        let element =
            (0..prebuckling.points.len()).max_by(|&a, &b| middle(a).radius.total_cmp(&middle(b).radius)).unwrap_or(0);
        let (section, radius) = (middle(element).section, middle(element).radius);

        let field = match self {
            Self::AxialTranslation | Self::Tilt(_) => W,
            Self::AxialRotation => V,
            Self::LateralTranslation => U,
        };
        GroundSpring {
            element,
            unknown: (field, DEGREE / 2),
            stiffness: TAU * (section.stretching[0] * section.bending[0]).sqrt() / radius,
        }
    }
}

/// One bordering row and column, already eliminated against the matrix before it.
#[derive(Debug)]
struct Border {
    /// The solution of the earlier matrix for this column, on the shell's unknowns.
    response: Vec<f64>,
    pivot: f64,
}

/// The factors of the bordered matrix, whose solutions have no rigid-body momentum.
#[derive(Debug)]
pub(super) struct BorderedFactors<'a> {
    front: FrontalFactors<'a>,
    borders: Vec<Border>,
    constraints: usize,
}

impl<'a> BorderedFactors<'a> {
    /// Borders `front`, which holds the springs, with the columns `constraints` of B and with those that remove the
    /// springs.
    pub(super) fn new(front: FrontalFactors<'a>, constraints: &[Vec<f64>], ground_springs: &[GroundSpring]) -> Self {
        let mut factors = Self { front, borders: Vec::new(), constraints: constraints.len() };
        for column in constraints {
            factors.extend(column, 0.0);
        }
        for (&GroundSpring { element, unknown: (field, local_dof), stiffness }, other) in
            ground_springs.iter().zip(constraints)
        {
            let mut column = vec![0.0; other.len()];
            by_element_mut(&mut column)[element][field][local_dof] = 1.0;
            factors.extend(&column, stiffness.recip());
        }
        factors
    }

    fn extend(&mut self, column: &[f64], diagonal: f64) {
        let response = self.solve(column.to_vec());
        self.borders.push(Border { pivot: diagonal - dot(column, &response), response });
    }
}

impl Factors for BorderedFactors<'_> {
    /// Each constraint brings one negative eigenvalue of its own.
    fn negative(&self) -> usize {
        let of_borders = self.borders.iter().filter(|border| border.pivot < 0.0).count();
        (self.front.negative + of_borders).saturating_sub(self.constraints)
    }

    fn solve(&self, mut force: Vec<f64>) -> Vec<f64> {
        let shares: Vec<f64> = self.borders.iter().map(|border| dot(&border.response, &force) / border.pivot).collect();
        self.front.solve(by_element_mut(&mut force));

        for (border, share) in self.borders.iter().zip(shares) {
            force.iter_mut().zip(&border.response).for_each(|(motion, response)| *motion += share * response);
        }
        force
    }
}
