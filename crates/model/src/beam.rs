//! A straight beam of piecewise constant rigidity. Forces and deflection y are positive upwards,
//! couples and slope anticlockwise, and x runs from the left end.

use crate::Restraint;

/// A length of constant flexural rigidity.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    /// Where it ends; it starts where the one before ends.
    pub end: f64,
    /// EJ.
    pub rigidity: f64,
}

/// A support at a point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct BeamSupport {
    /// Position.
    pub at: f64,
    /// Against deflection.
    pub deflection: Restraint,
    /// Against slope.
    pub slope: Restraint,
}

/// A load on a beam.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub enum BeamLoad {
    /// A point force.
    Force { at: f64, value: f64 },
    /// A point couple.
    Couple { at: f64, value: f64 },
    /// A uniform force per length.
    Distributed { from: f64, to: f64, value: f64 },
}

/// A stepped beam that is not a mechanism.
#[derive(Debug, Clone, PartialEq)]
pub struct Beam {
    /// The user's title, or the file's name.
    pub title: String,
    /// From left to right; at least one.
    pub spans: Vec<Span>,
    /// At distinct positions.
    pub supports: Vec<BeamSupport>,
    /// All loads, self-weight included.
    pub loads: Vec<BeamLoad>,
}

impl Beam {
    /// Total length.
    pub fn length(&self) -> f64 {
        self.spans.last().map_or(0.0, |span| span.end)
    }

    /// The ends, and every place where the section, a load or a support changes, in order.
    pub fn stations(&self) -> Vec<f64> {
        let mut stations = vec![0.0];
        stations.extend(self.spans.iter().map(|span| span.end));
        stations.extend(self.supports.iter().map(|support| support.at));
        stations.extend(self.loads.iter().flat_map(|load| match *load {
            BeamLoad::Force { at, .. } | BeamLoad::Couple { at, .. } => [at, at],
            BeamLoad::Distributed { from, to, .. } => [from, to],
        }));
        stations.sort_by(f64::total_cmp);
        stations.dedup();
        stations
    }

    /// The rigid motion that the supports leave free, if any.
    pub fn mechanism(&self) -> Option<String> {
        let mut props = self.supports.iter().filter(|support| support.deflection != Restraint::Free);
        let turns = self.supports.iter().all(|support| support.slope == Restraint::Free);
        match (props.next(), props.next()) {
            (None, _) => Some("nothing stops it from moving up and down".into()),
            (Some(only), None) if turns => Some(format!("it is free to turn about x = {} mm", only.at)),
            _ => None,
        }
    }
}
