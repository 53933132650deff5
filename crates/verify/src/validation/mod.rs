//! The model against measurements, in the manner of ASME V&V 20.
//!
//! For each reading the comparison error is E = S − D: the simulated value S less the measured datum D. Its standard
//! uncertainty is the validation uncertainty u_val = √(u_num² + u_input² + u_D²), which combines the discretisation
//! error, the tolerances of the part and the uncertainty of the reading.
//!
//! [`Experiment::new`] first settles how a table relates to the case: its signs, its zero and the gauge's position.
//! [`validate`] then compares the two.

mod agreement;
mod curve;
mod experiment;
mod input_uncertainty;
mod modes;
mod point;
mod statistics;
mod warning;

pub use agreement::{Agreement, MethodAgreement, validate};
pub use curve::{GaugePosition, SignAndZero, SignConvention, Tare, TestSetup};
pub use experiment::{Experiment, Observation};
pub use point::{MeasuredLoad, ModePoint, Uncertainty, ValidationPoint};
pub use statistics::Statistics;
pub use warning::{ValidationError, ValidationWarning, ZeroOffset};
