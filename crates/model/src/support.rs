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
    const GUIDED: Self = Self::holding(true, false, true);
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
