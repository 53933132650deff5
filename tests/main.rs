//! The product as its users meet it. Every measured point here is synthetic.

mod browser;
mod calculix;
mod cross_waves;
mod design;
mod errors;
mod figures;
mod files;
mod fit;
mod formulas;
mod generated;
mod layers;
mod machines;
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
mod scans;
mod support;
mod verify;
