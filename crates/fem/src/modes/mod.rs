//! Small disturbances (u cos nθ, v sin nθ, w cos nθ) of a state on the path: buckling and vibration.
//!
//! | file | job |
//! |---|---|
//! | `prebuckling`, `field`, `quadratic_form` | the state that is disturbed, the unknowns, and forms in them |
//! | `second_variation`, `ends` | the second variation of the energy, in the wall and at its ends |
//! | `integrand`, `folded_basis`, `element_matrix` | its matrix, for several harmonics at once |
//! | `triangle`, `frontal`, `rigid_body` | the matrix's factors, free of rigid motions |
//! | `harmonic`, `mode_shape` | the eigenproblem of one harmonic, and its modes |
//! | `harmonic_search`, `brute_force` | whether any harmonic is unstable |
//! | `buckling`, `vibration` | critical loads and natural frequencies, to the tolerance |

mod brute_force;
mod buckling;
mod element_matrix;
mod ends;
mod field;
mod folded_basis;
mod frontal;
mod harmonic;
mod harmonic_search;
mod integrand;
mod mode_shape;
mod prebuckling;
mod quadratic_form;
mod rigid_body;
mod second_variation;
#[cfg(test)]
mod tests;
mod triangle;
mod vibration;

pub(crate) use brute_force::any_unstable_harmonic;
pub(crate) use buckling::{BucklingMonitor, BucklingPoint, buckling_of_harmonics};
pub(crate) use vibration::frequencies;
