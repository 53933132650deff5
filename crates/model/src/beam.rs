//! A straight beam of piecewise constant flexural rigidity.
//!
//! x runs from the left end. Forces and the deflection y are positive upwards, and couples and the slope anticlockwise.

use crate::Restraint;

/// A length of beam with constant flexural rigidity.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    /// The position x at which the span ends, in mm. It starts where the previous span ends.
    pub end: f64,
    /// The flexural rigidity EI, in N·mm².
    pub rigidity: f64,
}

/// A support at one point of a beam.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct BeamSupport {
    /// The position x, in mm.
    pub at: f64,
    /// The restraint on the deflection. A spring's stiffness is in N/mm.
    pub deflection: Restraint,
    /// The restraint on the slope. A spring's stiffness is in N·mm per radian.
    pub slope: Restraint,
}

/// A load on a beam. Positions are in mm from the left end.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub enum BeamLoad {
    /// A point force, in N, positive upwards.
    Force { at: f64, value: f64 },
    /// A point couple, in N·mm, positive anticlockwise.
    Couple { at: f64, value: f64 },
    /// A uniform force per length, in N/mm, positive upwards.
    Distributed { from: f64, to: f64, value: f64 },
}

/// A stepped beam with its supports and loads.
#[derive(Debug, Clone, PartialEq)]
pub struct Beam {
    /// The user's title, or else the name of the case file.
    pub title: String,
    /// The spans from left to right. There is at least one.
    pub spans: Vec<Span>,
    /// The supports, each at a different position.
    pub supports: Vec<BeamSupport>,
    /// All loads, self-weight included.
    pub loads: Vec<BeamLoad>,
}

impl Beam {
    /// Returns the total length, in mm.
    pub fn length(&self) -> f64 {
        self.spans.last().map_or(0.0, |span| span.end)
    }

    /// Returns, in ascending order, the positions of the ends, the supports, and every change of section or load.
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

    /// Describes a rigid-body motion that the supports leave free, or returns `None` if they prevent all.
    pub fn mechanism(&self) -> Option<String> {
        let mut vertical_supports = self.supports.iter().filter(|support| support.deflection != Restraint::Free);
        let is_free_to_rotate = self.supports.iter().all(|support| support.slope == Restraint::Free);

        match (vertical_supports.next(), vertical_supports.next()) {
            (None, _) => Some("nothing stops it from moving up and down".into()),
            (Some(pivot), None) if is_free_to_rotate => Some(format!("it is free to turn about x = {} mm", pivot.at)),
            _ => None,
        }
    }
}
