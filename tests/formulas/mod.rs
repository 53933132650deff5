//! Formula files and the built-in methods.

mod calibration;
mod files;
mod languages;
mod methods;
mod scope;
mod signs;
