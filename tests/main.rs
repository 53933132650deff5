//! The product as its users meet it. Every measured point here is synthetic.

mod architecture;
mod consistency;
mod formulas;
mod input;
mod library;
mod measurements;
mod output;
mod own_suite;
mod released;
mod solver;
mod studies;
mod support;
mod verify;
