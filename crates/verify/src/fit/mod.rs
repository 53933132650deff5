//! Two kinds of fit: [`fit_keys`] fits keys of a case to measurements, and [`calibrate`] fits constants of a formula to
//! the finite elements.

mod calibration;
mod keys;

pub use calibration::{CalibratedConstant, CalibrationError, MinimaxFit, WorstError, calibrate};
pub use keys::{FitError, FittedKeys, FittedParameter, UnknownKey, fit_keys};
