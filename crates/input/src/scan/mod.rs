//! From a profilometer's scan to the points of a spline.
//!
//! A raw scan is tilted and noisy, may run across the whole diameter, and has no zero of height. In order:
//!
//! 1. `clipping` drops the points at which the gauge was at the end of its range.
//! 2. `fold` finds the axis of a scan across the diameter, and averages its two halves.
//! 3. `smooth` estimates the noise, and removes it.
//! 4. `level` removes the tilt of a scan along one radius.
//! 5. `convert` runs these steps as the case's `settings` say, and joins the result to the meridian.
//!
//! Steps 1 to 3 are costly and do not depend on the rest of the case, so `prepare` and `cache` keep their results for
//! all the cells of a study. What is changed or looks suspect is reported in a warning.

mod cache;
mod clipping;
mod convert;
mod fold;
mod level;
mod prepare;
mod settings;
mod smooth;
mod trace;

pub(crate) use cache::ScanCache;
pub(crate) use convert::ScanConverter;
pub(crate) use settings::{Levelling, ScanExtent, ScanSettings, Smoothing};
