//! The shell element: C⁰ in (u, w, ψ), with the shear force as a multiplier at its p Gauss points.
//!
//! One formulation takes kinks, Kirchhoff's hypothesis and transverse shear. Since p points
//! integrate an element of degree p, it locks neither in shear nor in stretching, and its nodal
//! values converge as (size)²ᵖ.

pub(crate) mod basis;
mod condense;
mod fields;
mod geometry;
mod kinematics;
mod reduce;
mod resultants;
mod stiffness;

pub(crate) use condense::{CondensedSystem, InteriorRecovery};
pub(crate) use fields::{ElementDofs, N, PSI, Q, U, W};
pub(crate) use geometry::{Element, GaussPoint, VERY_SHORT, is_very_short};
pub(crate) use kinematics::{LocalDisplacement, Strains};
pub(crate) use reduce::{expand, reduce};
pub(crate) use resultants::Resultants;
pub(crate) use stiffness::{ElementEquations, linearise};
