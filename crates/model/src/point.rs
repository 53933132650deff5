//! Points and vectors in the plane of the meridian.

/// A point or a vector in the (r, z) plane.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Point {
    /// Distance from the axis.
    pub r: f64,
    /// Position along the axis.
    pub z: f64,
}

impl Point {
    /// The point (r, z).
    pub const fn new(r: f64, z: f64) -> Self {
        Self { r, z }
    }

    /// The vector from this point to another.
    pub fn towards(self, other: Self) -> Self {
        Self::new(other.r - self.r, other.z - self.z)
    }

    /// Length as a vector.
    pub fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.r * other.r + self.z * other.z
    }

    /// Positive when `other` points to the left of this vector.
    pub fn cross(self, other: Self) -> f64 {
        self.r * other.z - self.z * other.r
    }

    /// The angle from this vector to another, from +r towards +z.
    pub fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    /// This vector turned from +r towards +z, and scaled.
    pub fn turned(self, angle: f64, scale: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self::new(scale * (self.r * cos - self.z * sin), scale * (self.r * sin + self.z * cos))
    }
}
