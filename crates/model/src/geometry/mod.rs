//! The undeformed mid-surface: a meridian of exact curves in the (r, z) plane, revolved about the z axis.

pub(crate) mod cross_waves;
pub(crate) mod intersection;
pub(crate) mod meridian;
pub(crate) mod point;
pub(crate) mod segment;
pub(crate) mod spline;
