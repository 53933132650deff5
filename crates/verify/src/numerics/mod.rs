//! Numerical tools that know no mechanics.

mod least_squares;
mod roots;
mod sequences;
mod statistics;

pub(crate) use least_squares::{DIFFERENCE_STEP, LeastSquares, Minimum};
pub(crate) use roots::false_position;
pub use roots::{bisect, try_bisect};
pub(crate) use sequences::{by_magnitude, sorted_distinct};
pub use sequences::{equal_steps, relative_error};
pub(crate) use statistics::{MEDIAN_NORMAL_DEVIATE, StraightLineFit, median, noise_level};
