//! A shell problem that has passed validation.

use crate::input::Source;
use crate::{Document, InputError, Meridian, file};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A shell of revolution with its supports, its loads and what to compute.
#[derive(Debug, Clone)]
pub struct Case {
    /// The user's title, or the file's name.
    pub title: String,
    /// The wall's material.
    pub material: Material,
    /// The mid-surface and the wall thickness.
    pub meridian: Meridian,
    /// Set when the wall stands for a smeared corrugation.
    pub orthotropy: Option<Orthotropy>,
    /// At the start and at the end.
    pub supports: [Support; 2],
    /// What the load factor multiplies.
    pub load: Loads,
    /// What acts in full before the load factor leaves zero.
    pub preload: Loads,
    /// Equal biaxial stress in the undeformed wall.
    pub initial_stress: f64,
    /// Whether pressure acts on the deformed surface.
    pub follower: bool,
    /// Theory, accuracy and where to stop.
    pub analysis: Analysis,
    /// Manufacturing tolerances, for comparison with measurements.
    pub tolerances: Tolerances,
    /// Things in the file that are legal but probably not meant.
    pub warnings: Vec<String>,
    /// The tables that the case file refers to.
    pub tables: Vec<Source>,
}

impl Case {
    /// The shell that a case file describes.
    pub fn from_document(document: &Document) -> Result<Self, InputError> {
        file::case::read(document)
    }

    /// Whether anything acts at zero load factor.
    pub fn is_preloaded(&self) -> bool {
        !self.preload.is_zero() || self.initial_stress != 0.0
    }

    /// The same part with another stopping rule.
    pub fn stopping_at(&self, stop: Stop) -> Self {
        Self { analysis: Analysis { stop, ..self.analysis }, ..self.clone() }
    }

    /// The same part under another theory.
    pub fn with_theory(&self, theory: Theory) -> Self {
        Self { analysis: Analysis { theory, ..self.analysis.clone() }, ..self.clone() }
    }
}

/// A linear elastic material.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Material {
    /// E.
    pub youngs_modulus: f64,
    /// ν.
    pub poisson_ratio: f64,
    /// Used only to warn.
    pub yield_strength: Option<f64>,
}

impl Material {
    /// G = E / 2(1 + ν).
    pub fn shear_modulus(&self) -> f64 {
        self.youngs_modulus / (2.0 * (1.0 + self.poisson_ratio))
    }
}

/// A polar-orthotropic wall. Both its stiffness matrices are multiples of [1, n; n, β²]:
/// Eh·k/(β² − n²) for stretching and Eh³/(12k(1 − n²/β²)) for bending.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Orthotropy {
    /// k, the hoop stretching stiffness over Eh.
    pub hoop_stiffening: f64,
    /// β, the square root of the hoop stiffness over the meridional one.
    pub anisotropy: f64,
    /// n, the effective Poisson ratio.
    pub coupling: f64,
}

impl Orthotropy {
    /// An ordinary wall.
    pub fn isotropic(poisson_ratio: f64) -> Self {
        Self { hoop_stiffening: 1.0, anisotropy: 1.0, coupling: poisson_ratio }
    }

    /// The wall of Uvakin and Olkova's equations (1) and (10), from [k₁ᵣ, k₁ₜ, kᵣₚ, kₜₚ].
    pub fn from_coefficients([k1r, k1t, krp, ktp]: [f64; 4], poisson_ratio: f64) -> Self {
        Self {
            hoop_stiffening: k1r / ktp,
            anisotropy: (krp * k1r / (ktp * k1t)).sqrt(),
            coupling: poisson_ratio * k1r / ktp,
        }
    }

    /// Whether the wall's energy is positive for every strain.
    pub fn is_stable(&self) -> bool {
        self.hoop_stiffening > 0.0 && self.anisotropy.is_finite() && self.anisotropy > self.coupling.abs()
    }
}

/// How one motion of an edge is resisted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Restraint {
    /// Not at all.
    Free,
    /// Rigidly.
    Held,
    /// By a spring of this stiffness per unit length of circumference.
    Spring(f64),
}

/// The condition at one end of the meridian.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Support {
    /// Against u.
    pub radial: Restraint,
    /// Against w.
    pub axial: Restraint,
    /// Against rotation.
    pub rotation: Restraint,
    /// Whether a rigid disc closes the edge and passes its pressure on to it.
    pub closed: bool,
}

impl Support {
    /// Nothing is held.
    pub const FREE: Self = Self::holding(false, false, false);
    /// Everything is held.
    pub const CLAMPED: Self = Self::holding(true, true, true);
    /// A clamp that slides radially.
    pub const SLIDING: Self = Self::holding(false, true, true);
    /// A hinge.
    pub const PINNED: Self = Self::holding(true, true, false);
    /// A hinge that slides radially.
    pub const ROLLER: Self = Self::holding(false, true, false);
    /// A clamp that slides axially.
    const GUIDED: Self = Self::holding(true, false, true);
    /// A guided edge closed by a rigid disc.
    pub const RIGID_CENTRE: Self = Self { closed: true, ..Self::GUIDED };
    /// The supports that have a name in case files.
    pub(crate) const NAMED: [(&str, Self); 7] = [
        ("free", Self::FREE),
        ("clamped", Self::CLAMPED),
        ("sliding", Self::SLIDING),
        ("pinned", Self::PINNED),
        ("roller", Self::ROLLER),
        ("guided", Self::GUIDED),
        ("rigid-centre", Self::RIGID_CENTRE),
    ];

    const fn holding(radial: bool, axial: bool, rotation: bool) -> Self {
        const fn restraint(held: bool) -> Restraint {
            if held { Restraint::Held } else { Restraint::Free }
        }
        Self { radial: restraint(radial), axial: restraint(axial), rotation: restraint(rotation), closed: false }
    }

    /// The restraints on u, w and rotation.
    pub fn restraints(&self) -> [Restraint; 3] {
        [self.radial, self.axial, self.rotation]
    }

    /// The name in case files, or "elastic".
    pub fn name(&self) -> &'static str {
        Self::NAMED.iter().find(|(_, support)| support == self).map_or("elastic", |(name, _)| name)
    }
}

/// A load spread round a joint. It keeps its direction and its total as the shell deforms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RingLoad {
    /// Index of the joint in the meridian.
    pub joint: usize,
    /// Total force along +z.
    pub force: f64,
    /// Outward force per length of circumference.
    pub radial: f64,
    /// Moment per length of circumference, from +r towards +z.
    pub moment: f64,
}

/// Loads that act together.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Loads {
    /// Along the normal to the left of the meridian.
    pub pressure: f64,
    /// Total force along +z on the ring at the start.
    pub force: f64,
    /// Loads at other joints.
    pub rings: Vec<RingLoad>,
    /// Axial displacement imposed on a start that is held axially.
    pub deflection: f64,
}

impl Loads {
    /// Whether nothing acts.
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

/// The kinematics of the shell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Theory {
    /// Reissner's equations for rotations of any size.
    #[default]
    FiniteRotation,
    /// Marguerre's and von Kármán's equations.
    Shallow,
    /// Reissner's equations, linearised.
    Linear,
}

impl Theory {
    /// The name in case files.
    pub fn name(self) -> &'static str {
        match self {
            Self::FiniteRotation => "finite-rotation",
            Self::Shallow => "shallow",
            Self::Linear => "linear",
        }
    }
}

/// Which states of the path are wanted.
#[derive(Debug, Clone, PartialEq)]
pub enum Stop {
    /// The first state with each of these deflections.
    Deflections(Vec<f64>),
    /// The first state with each of these load factors.
    LoadFactors(Vec<f64>),
    /// The whole path until the deflection first reaches this value.
    TraceToDeflection(f64),
    /// The whole path until this many maxima and minima of the load have been passed.
    TraceToLimitPoint(usize),
}

/// What to compute.
#[derive(Debug, Clone, PartialEq)]
pub struct Analysis {
    /// The kinematics.
    pub theory: Theory,
    /// Whether the wall deforms in transverse shear, with shear factor 5/6.
    pub transverse_shear: bool,
    /// The relative discretisation error to reach.
    pub tolerance: f64,
    /// Where to stop.
    pub stop: Stop,
}

/// Half-widths of the tolerance bands, as fractions of the nominal values.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Tolerances {
    /// On the wall thickness.
    pub thickness: f64,
    /// On the depth of the profile.
    pub depth: f64,
    /// On Young's modulus.
    pub youngs_modulus: f64,
}
