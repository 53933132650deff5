//! A measured load–deflection curve: the instruments that read it, its signs and zero, and the model at its readings.

mod gauge;
mod instruments;
mod load_bound;
mod measured_curve;
mod noise;
mod raw_log;
mod sign_and_zero;
mod simulation;

pub use gauge::GaugePosition;
pub(super) use instruments::LoadCell;
pub(super) use measured_curve::MeasuredCurve;
pub use sign_and_zero::{SignAndZero, SignConvention, Tare, TestSetup};
pub(super) use simulation::GaugeSimulation;
