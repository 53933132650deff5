//! Published formulas for diaphragms, membranes, bellows, beams and strips: one module each.
//!
//! Quantities are in mm, N, MPa and radians. Deflection and load are positive along +z. This crate
//! shares no mechanics and no numerics with `axishell-fem`, so that each can check the other.

pub mod almen_laszlo;
pub mod andreeva;
pub mod anisotropy;
pub mod chen;
pub mod chien;
pub mod han;
pub mod hencky;
pub mod linear;
pub mod method;
mod numerics;
mod plate;
mod shallow;
pub mod step_function;
pub mod stepped_beam;
pub mod twisted_strip;
pub mod uvakin;

pub use plate::{Clamp, Cubic, Disc, InvalidParameter};
pub use shallow::ShallowPlate;
