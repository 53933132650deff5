//! Comparisons, convergence studies, validity maps and the verification suite.
//!
//! This is the only crate that sees both the finite elements and the formulas. It returns plain
//! data: results, and the pages that present them. It is internal to axishell: programs use the
//! `axishell` crate, whose interface is stable.

pub mod beam;
pub mod calculix;
pub mod campaign;
pub mod compare;
pub mod content;
mod gci;
pub mod map;
pub mod pages;
mod roots;
pub mod row;
pub mod strip;
pub mod suite;
pub mod validation;
pub mod validity;
