//! Sets formulas and measurements against the finite elements: errors, ranges of validity, maps and fits.
//!
//! This crate returns numbers only, and `axishell-report` puts them into words and figures. It is internal to axishell.
//! Programs use the `axishell` crate, whose interface is stable.
//!
//! # A tour
//!
//! Each folder uses only those above it.
//!
//! | folder | job |
//! |---|---|
//! | [`numerics`] | root finding, nonlinear least squares and robust statistics |
//! | [`scalar`] | the finite-element value of one quantity, such as a spring rate or a buckling load, or why there is none |
//! | [`compare`] | one case by finite elements and by each formula: errors and ranges of validity |
//! | [`convergence`] | the observed order of convergence and the grid convergence index |
//! | [`map`] | the comparison repeated over the cells of a study, and design values over those cells |
//! | [`claim`] | the search for a part, anywhere in given ranges, for which a formula is not as accurate as claimed |
//! | [`validation`] | the model against measurements, with uncertainties |
//! | [`fit`] | keys of a case fitted to measurements, and constants of a formula fitted to the finite elements |
//!
//! # Terms
//!
//! - The *error* of a formula is its value over the finite-element value, minus 1. Loads are compared at equal
//!   deflection.
//! - A *threshold* is the largest error that the user accepts, as a fraction.
//! - A *deflection ratio* is w/h: the deflection from the preloaded state over the least wall thickness, as a magnitude.
//! - The *model's limit* is where the elastic shell stops describing the part, because it yields, buckles, snaps or
//!   touches itself. Nothing is claimed for a formula beyond it.

pub mod claim;
pub mod compare;
pub mod convergence;
pub mod fit;
pub mod map;
pub mod numerics;
pub mod scalar;
pub mod validation;
