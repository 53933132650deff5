//! How the ends of the meridian are held.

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
    pub const GUIDED: Self = Self::holding(true, false, true);
    /// A guided edge closed by a rigid disc.
    pub const RIGID_CENTRE: Self = Self { closed: true, ..Self::GUIDED };
    /// The supports that have a name in case files.
    pub const NAMED: [(&str, Self); 7] = [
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

/// The condition at one end in a mode of buckling or vibration.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ModeSupport {
    /// Each point of the edge is restrained on its own.
    #[allow(missing_docs)]
    Edge { radial: Restraint, circumferential: Restraint, axial: Restraint, rotation: Restraint },
    /// The edge stays a level circle, and moves only along the axis.
    Guided,
    /// The edge is the rim of a free, rigid and uniform disc.
    RigidBody {
        /// In t, if it is given.
        mass: Option<f64>,
    },
}

impl ModeSupport {
    /// An edge under a support's restraints, and under another round the axis.
    pub fn edge(Support { radial, axial, rotation, .. }: Support, circumferential: Restraint) -> Self {
        Self::Edge { radial, circumferential, axial, rotation }
    }

    /// Whether it keeps the part from sliding along its axis.
    pub fn resists_axially(&self) -> bool {
        matches!(self, Self::Edge { axial, .. } if *axial != Restraint::Free)
    }
}

impl From<Support> for ModeSupport {
    /// What resists the radial motion resists the circumferential one alike.
    fn from(support: Support) -> Self {
        match support {
            Support::RIGID_CENTRE => Self::RigidBody { mass: None },
            Support::GUIDED => Self::Guided,
            _ => Self::edge(support, support.radial),
        }
    }
}
