//! The product as its users meet it. Every measured point here is synthetic.

mod browser;
mod calculix;
mod errors;
mod files;
mod generated;
mod maps;
mod measured;
mod newcomer;
mod parts;
mod paths;
mod reports;
mod support;
mod verify;
