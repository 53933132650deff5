//! The boundary conditions at the two ends of the meridian.

/// How one displacement or rotation is restrained.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Restraint {
    /// The motion is not restrained.
    Free,
    /// The motion is prevented.
    Held,
    /// The motion is resisted by a linear spring of this stiffness. On the edge of a shell it is per unit length of
    /// circumference.
    Spring(f64),
}

/// The boundary condition at one end of the meridian, for the axisymmetric deformation under load.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Support {
    /// The restraint on the radial displacement u.
    pub radial: Restraint,
    /// The restraint on the axial displacement w.
    pub axial: Restraint,
    /// The restraint on the rotation of the meridian.
    pub rotation: Restraint,
    /// Whether a rigid disc closes the edge, and transfers the pressure on its area to that edge.
    pub closed: bool,
}

impl Support {
    /// A free edge.
    pub const FREE: Self = Self::holding(false, false, false);
    /// A built-in edge: both displacements and the rotation are held.
    pub const CLAMPED: Self = Self::holding(true, true, true);
    /// A clamp that slides radially.
    pub const SLIDING: Self = Self::holding(false, true, true);
    /// A hinge: both displacements are held, and the rotation is free.
    pub const PINNED: Self = Self::holding(true, true, false);
    /// A hinge that slides radially.
    pub const ROLLER: Self = Self::holding(false, true, false);
    /// A clamp that slides axially.
    pub const GUIDED: Self = Self::holding(true, false, true);
    /// A guided edge closed by a rigid disc.
    pub const RIGID_CENTRE: Self = Self { closed: true, ..Self::GUIDED };
    /// The supports that have a name in case files, with that name.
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
        const fn restraint(is_held: bool) -> Restraint {
            if is_held { Restraint::Held } else { Restraint::Free }
        }
        Self { radial: restraint(radial), axial: restraint(axial), rotation: restraint(rotation), closed: false }
    }

    /// Returns the restraints on the radial displacement, the axial displacement and the rotation, in that order.
    pub fn restraints(&self) -> [Restraint; 3] {
        [self.radial, self.axial, self.rotation]
    }

    /// Returns the name of the support in case files, or "elastic" if it has none.
    pub fn name(&self) -> &'static str {
        Self::NAMED.iter().find(|(_, support)| support == self).map_or("elastic", |(name, _)| name)
    }
}

/// The boundary condition at one end of the meridian in a buckling or vibration mode, which need not be axisymmetric.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ModeSupport {
    /// Each point of the edge is restrained independently, in each of its four motions.
    #[allow(missing_docs)]
    Edge { radial: Restraint, circumferential: Restraint, axial: Restraint, rotation: Restraint },
    /// The edge stays a level circle, and moves only along the axis.
    Guided,
    /// The edge is the rim of a free, rigid and uniform disc.
    RigidBody {
        /// The mass of the disc in t, if it is given.
        mass: Option<f64>,
    },
}

impl ModeSupport {
    /// Creates an edge with the three restraints of a support, and a fourth in the circumferential direction.
    pub fn edge(Support { radial, axial, rotation, .. }: Support, circumferential: Restraint) -> Self {
        Self::Edge { radial, circumferential, axial, rotation }
    }

    /// Whether the support keeps the part from sliding along its axis.
    pub fn resists_axially(&self) -> bool {
        matches!(self, Self::Edge { axial, .. } if *axial != Restraint::Free)
    }
}

impl From<Support> for ModeSupport {
    /// Derives the condition in a mode from the support under load. The circumferential restraint equals the radial
    /// one.
    fn from(support: Support) -> Self {
        match support {
            Support::RIGID_CENTRE => Self::RigidBody { mass: None },
            Support::GUIDED => Self::Guided,
            _ => Self::edge(support, support.radial),
        }
    }
}
