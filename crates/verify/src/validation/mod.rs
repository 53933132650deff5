//! The model against measurements, in the manner of ASME V&V 20.
//!
//! For each reading the comparison error is E = S − D, the simulated value less the measured one. The validation
//! uncertainty is u_val = √(u_num² + u_input² + u_D²).

mod agreement;
mod curve;
mod datum;
mod doubt;
mod experiment;
mod gauge;
mod inputs;
mod modes;
mod point;
mod rig;
mod scatter;
mod simulation;
mod slack;
mod statistics;

pub use agreement::{Agreement, MethodAgreement, validate};
pub use datum::{Datum, Setup, Signs, Tare};
pub use doubt::{Doubt, Mismatch, Offset};
pub use experiment::{Experiment, Observed};
pub use gauge::Gauge;
pub use point::{MeasuredLoad, ModePoint, Uncertainty, ValidationPoint};
pub use statistics::Statistics;
