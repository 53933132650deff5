//! The product as its users meet it. Every measured point here is synthetic.

mod browser;
mod calculix;
mod errors;
mod files;
mod generated;
mod layers;
mod maps;
mod measured;
mod methods;
mod modes;
mod newcomer;
mod parts;
mod paths;
mod released;
mod reports;
mod support;
mod verify;
