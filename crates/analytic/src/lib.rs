//! Published formulas for diaphragms, membranes, bellows, beams and strips: one module each.
//!
//! Quantities are in mm, N, MPa and radians. Deflection and load are positive along +z. This crate
//! shares no mechanics and no numerics with `axishell-fem`, so that each can check the other.
//!
//! # A tour
//!
//! | module | job |
//! |---|---|
//! | [`chen`], [`han`], [`uvakin`], [`stepped_beam`], [`twisted_strip`] | the five papers |
//! | [`andreeva`], [`almen_laszlo`], [`chien`], [`hencky`], [`linear`] | the classical formulas |
//! | [`anisotropy`], [`step_function`], `plate`, `shallow`, `numerics` | what those share |
//! | [`method`] | one interface to them all, and to a user's formulas, applied to a shell case |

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
