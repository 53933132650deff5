//! The product as its users meet it. Every measured point here is synthetic.

mod browser;
mod calculix;
mod errors;
mod figures;
mod files;
mod generated;
mod layers;
mod maps;
mod measured;
mod methods;
mod model_limit;
mod modes;
mod newcomer;
mod parts;
mod paths;
mod released;
mod reports;
mod support;
mod verify;
