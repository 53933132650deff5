//! A claim: "this formula is within x% for every part in these ranges of parameters, up to this deflection".

use crate::study::Direction;
use schemars::JsonSchema;
use serde::Serialize;

/// A statement about the accuracy of some methods, and the effort with which it is to be tested.
#[derive(Debug, Clone, PartialEq)]
pub struct Claim {
    /// The user's title, or else the name of the file.
    pub title: String,
    /// The ids of the methods of which the claim is made. If empty, it is made of every method that applies.
    pub methods: Vec<String>,
    /// The largest magnitude of the relative error that the claim allows, as a fraction.
    pub within: f64,
    /// The deflection up to which the claim is made, in wall thicknesses.
    pub max_deflection_ratio: f64,
    /// The directions of the load for which the claim is made. There is at least one.
    pub directions: Vec<Direction>,
    /// The parameters that vary. There is at least one.
    pub ranges: Vec<ParameterRange>,
    /// The number of random parts that are examined. The other stages of the search grow with it.
    pub samples: usize,
    /// The seed of the random parts.
    pub seed: u32,
}

impl Claim {
    /// Iterates over the corners of the ranges: the parts in which each parameter is at one of its ends.
    pub fn corners(&self) -> impl Iterator<Item = Vec<f64>> + '_ {
        (0..1_usize << self.ranges.len()).map(|corner| {
            let end =
                |(bit, range): (usize, &ParameterRange)| if corner >> bit & 1 == 0 { range.from } else { range.to };
            self.ranges.iter().enumerate().map(end).collect()
        })
    }
}

/// The values that one parameter of a claim may take: an interval, or a list.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ParameterRange {
    /// The key of the case that is varied, such as `diaphragm.depth`.
    pub parameter: String,
    /// The name of the parameter in reports, with its unit.
    pub label: String,
    /// The smallest value, in the base units or as a ratio.
    pub from: f64,
    /// The largest value.
    pub to: f64,
    /// The only values that the parameter takes, in ascending order. Absent if it takes every value of the interval.
    pub values: Option<Vec<f64>>,
    /// Whether the interval is sampled evenly in the logarithm of the parameter.
    pub logarithmic: bool,
}

impl ParameterRange {
    /// Makes the range of every value from `from` to `to`, which must be the larger.
    #[doc(hidden)]
    pub fn interval(parameter: String, label: String, [from, to]: [f64; 2], logarithmic: bool) -> Self {
        Self { parameter, label, from, to, values: None, logarithmic }
    }

    /// Makes the range of some listed values, which must be in ascending order and at least one.
    #[doc(hidden)]
    pub fn list(parameter: String, label: String, values: Vec<f64>, logarithmic: bool) -> Self {
        Self { parameter, label, from: values[0], to: values[values.len() - 1], values: Some(values), logarithmic }
    }

    /// Returns the part of this range from one of its values to another.
    #[doc(hidden)]
    pub fn narrowed(&self, from: f64, to: f64) -> Self {
        let inside = |values: &Vec<f64>| values.iter().copied().filter(|value| (from..=to).contains(value)).collect();
        Self { from, to, values: self.values.as_ref().map(inside), ..self.clone() }
    }

    /// Returns the value at a position from 0 to 1 along the range. Listed values each take an equal stretch.
    #[doc(hidden)]
    pub fn value_at(&self, position: f64) -> f64 {
        match &self.values {
            _ if position <= 0.0 => self.from,
            _ if position >= 1.0 => self.to,
            Some(values) => values[(position * values.len() as f64) as usize],
            None if self.logarithmic => self.from * (self.to / self.from).powf(position),
            None => self.from + (self.to - self.from) * position,
        }
    }

    /// Returns the position from 0 to 1 of a value along the range. A listed value lies in the middle of its stretch.
    #[doc(hidden)]
    pub fn position_of(&self, value: f64) -> f64 {
        match &self.values {
            Some(values) => (values.partition_point(|listed| *listed < value) as f64 + 0.5) / values.len() as f64,
            None if self.logarithmic => (value / self.from).ln() / (self.to / self.from).ln(),
            None => (value - self.from) / (self.to - self.from),
        }
    }
}
