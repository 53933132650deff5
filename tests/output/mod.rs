//! What the program prints and writes.

mod browser;
mod figures;
mod reports;
mod terminal;
