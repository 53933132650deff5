//! The two ends of the meridian in a disturbance: what is held or tied there, and what they add to the energy.

use super::field::{Disturbance, FIELDS, G, PSI, U, V, W};
use super::prebuckling::PrebucklingState;
use super::quadratic_form::{Amplitude, QuadraticForm};
use axishell_model::{ModeSupport, Restraint, Theory};
use std::f64::consts::{PI, TAU};

/// A constraint by which one field of an end moves as a multiple of another: dependent = ratio × independent.
#[derive(Debug, Clone, Copy)]
pub(super) struct KinematicTie {
    pub(super) dependent: usize,
    pub(super) independent: usize,
    pub(super) ratio: f64,
}

/// With one wave, v = −u is a translation sideways.
const TRANSLATION: KinematicTie = KinematicTie { dependent: V, independent: U, ratio: -1.0 };

/// The boundary conditions of one end, for one harmonic. Each term of its energy is (coefficient, field, field).
#[derive(Debug, Clone, Default)]
pub(super) struct EndCondition {
    /// Which fields are not unknowns, because they are held or tied.
    pub(super) removed: [bool; FIELDS],
    pub(super) ties: Vec<KinematicTie>,
    springs: Vec<(f64, usize, usize)>,
    prestress: Vec<(f64, usize, usize)>,
    /// The mass that moves with each field.
    pub(super) masses: [f64; FIELDS],
}

impl EndCondition {
    pub(super) fn new(prebuckling: &PrebucklingState<'_>, n: usize, end: usize) -> Self {
        let (case, radius) = (prebuckling.load_step.case, prebuckling.load_step.case.meridian.ends()[end].r);
        match (case.mode_supports[end], n) {
            (support, _) if radius == 0.0 => Self::on_axis(support, n),
            (ModeSupport::Edge { radial, circumferential, axial, rotation }, _) => {
                Self::restrained([(U, radial), (V, circumferential), (W, axial), (PSI, rotation)], radius)
            }
            (ModeSupport::Guided, 0) => Self::with_free_fields(&[W], Vec::new()),
            (ModeSupport::RigidBody { mass }, 0 | 1) => Self::rigid_body(prebuckling, n, end, mass),
            (ModeSupport::Guided | ModeSupport::RigidBody { .. }, _) => Self::with_free_fields(&[], Vec::new()),
        }
    }

    fn with_free_fields(free: &[usize], ties: Vec<KinematicTie>) -> Self {
        Self { removed: std::array::from_fn(|field| !free.contains(&field)), ties, ..Self::default() }
    }

    /// Returns the conditions on the axis. A point has one displacement, whatever θ is, and can resist neither a tilt
    /// nor a motion sideways.
    fn on_axis(support: ModeSupport, n: usize) -> Self {
        match n {
            0 if support.resists_axially() => Self::with_free_fields(&[], Vec::new()),
            0 => Self::with_free_fields(&[W], Vec::new()),
            1 => Self::with_free_fields(&[U, PSI, G], vec![TRANSLATION]),
            _ => Self::with_free_fields(&[], Vec::new()),
        }
    }

    /// Returns the conditions of a supported edge. With transverse shear, its section cannot twist if anything is held.
    fn restrained(restraints: [(usize, Restraint); 4], radius: f64) -> Self {
        let mut edge = Self::default();
        for (field, restraint) in restraints {
            match restraint {
                Restraint::Free => {}
                Restraint::Held => edge.removed[field] = true,
                Restraint::Spring(stiffness) => edge.springs.push((stiffness * TAU * radius, field, field)),
            }
        }
        edge.removed[G] = restraints.iter().any(|(_, restraint)| *restraint == Restraint::Held);
        edge
    }

    /// Returns the conditions of a rigid, uniform disc of radius a. With no waves it moves along the axis and spins,
    /// and with one it sways and tilts by w/a.
    ///
    /// A finite turn draws its rim inwards, against the radial force H that the shell needs there, which
    /// adds −H(turn)²a. Its tilt also turns the force P of the pressure on it, which adds 2Puw/a.
    fn rigid_body(prebuckling: &PrebucklingState<'_>, n: usize, end: usize, mass: Option<f64>) -> Self {
        let (load_step, mass) = (&prebuckling.load_step, mass.unwrap_or(0.0));
        let radius = load_step.case.meridian.ends()[end].r;
        let pull = if load_step.theory() == Theory::FiniteRotation { prebuckling.at.reactions[end][U] } else { 0.0 };
        let thrust = [1.0, -1.0][end]
            * PI
            * radius
            * radius
            * load_step.following_pressure(prebuckling.at.state.load_factor, end * (load_step.case.meridian.len() - 1));

        let mut edge;
        if n == 0 {
            edge = Self::with_free_fields(&[W, V], Vec::new());
            edge.prestress = vec![(-pull / radius, V, V)];
            (edge.masses[W], edge.masses[V]) = (mass, mass / 2.0);
        } else {
            // Energies with waves are twice their mean round the circle, here as in the wall.
            edge = Self::with_free_fields(
                &[U, W],
                vec![TRANSLATION, KinematicTie { dependent: PSI, independent: W, ratio: radius.recip() }],
            );
            edge.prestress = vec![(-pull / radius, W, W), (2.0 * thrust / radius, U, W)];
            (edge.masses[U], edge.masses[W]) = (2.0 * mass, mass / 2.0);
        }
        edge
    }

    /// Adds the second variation, with the prebuckling state's forces amplified, less `shift` times the inertia.
    pub(super) fn add_energy<T: Amplitude>(
        &self,
        field: &Disturbance<T>,
        load_multiplier: f64,
        shift: f64,
        sum: &mut impl QuadraticForm<T>,
    ) {
        let prestress = self.prestress.iter().map(|&(coefficient, a, b)| (load_multiplier * coefficient, a, b));
        let inertia = (0..FIELDS).map(|a| (-shift * self.masses[a], a, a));
        for (coefficient, a, b) in self.springs.iter().copied().chain(prestress).chain(inertia) {
            sum.product(field.value[a], field.value[b] * coefficient);
        }
    }
}
