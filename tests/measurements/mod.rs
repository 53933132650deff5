//! Readings of a test: their tables, uncertainties and fits.

mod false_alarms;
mod fit;
mod gauges;
mod machines;
mod tolerances;
mod uncertainty;
