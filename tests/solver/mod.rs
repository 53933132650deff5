//! Parts that are hard to solve, against closed forms, CalculiX and each other.

mod calculix;
mod cross_waves;
mod hard_parts;
mod histories;
mod model_limit;
mod modes;
mod parts;
mod paths;
mod plasticity;
mod preloads;
mod shapes;
mod walls;
