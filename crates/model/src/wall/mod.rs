//! What the wall is made of: materials, plies and layers, and the equivalent wall of a smeared corrugation.

pub(crate) mod hardening;
pub(crate) mod layup;
pub(crate) mod material;
pub(crate) mod orthotropy;
