//! A point of the solution space, or a direction in it.

use crate::basis::{ENDS, SLOTS, Transfer, dot, each};
use crate::element::{PSI, U, Unknowns, W};

/// All unknowns on one mesh, and the load factor. Neighbours each keep a copy of their common node.
#[derive(Debug, Clone, Default)]
pub(crate) struct State {
    pub(crate) elements: Vec<Unknowns>,
    pub(crate) load_factor: f64,
}

/// One of the two numbers by which a state on the path is asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    LoadFactor,
    Deflection,
}

/// A value of a measure.
pub(crate) type Target = (Measure, f64);

impl State {
    pub(crate) fn rest(elements: usize) -> Self {
        Self { elements: vec![Unknowns::default(); elements], load_factor: 0.0 }
    }

    /// (u, w, ψ) at the meridian's start (0) or end (1).
    pub(crate) fn at_end(&self, end: usize) -> [f64; 3] {
        self.at_node(end * self.elements.len())
    }

    /// The same at the start of an element, or at the end of the last.
    pub(crate) fn at_node(&self, node: usize) -> [f64; 3] {
        let index = node.min(self.elements.len() - 1);
        [U, W, PSI].map(|field| self.elements[index][field][ENDS[node - index]])
    }

    pub(crate) fn get(&self, measure: Measure) -> f64 {
        match measure {
            Measure::LoadFactor => self.load_factor,
            Measure::Deflection => self.at_end(0)[W],
        }
    }

    fn numbers_mut(&mut self) -> &mut [f64] {
        self.elements.as_flattened_mut().as_flattened_mut()
    }

    pub(crate) fn add(&mut self, factor: f64, other: &Self) {
        let others = other.elements.as_flattened().as_flattened();
        self.numbers_mut().iter_mut().zip(others).for_each(|(own, other)| *own += factor * other);
        self.load_factor += factor * other.load_factor;
    }

    pub(crate) fn plus(mut self, factor: f64, other: &Self) -> Self {
        self.add(factor, other);
        self
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.clone().plus(-1.0, other)
    }

    pub(crate) fn scaled(mut self, factor: f64) -> Self {
        self.numbers_mut().iter_mut().for_each(|own| *own *= factor);
        self.load_factor *= factor;
        self
    }

    /// The largest magnitude of one field; NaN if there is one.
    pub(crate) fn largest(&self, field: usize) -> f64 {
        let (mut most, mut sum) = ([0.0_f64; SLOTS], [0.0; SLOTS]);
        for element in &self.elements {
            most = each(|k| if element[field][k].abs() > most[k] { element[field][k].abs() } else { most[k] });
            sum = each(|k| sum[k] + element[field][k]);
        }
        // A comparison passes over a NaN, and the sum does not.
        if sum.iter().any(|value| value.is_nan()) { f64::NAN } else { most.into_iter().fold(0.0, f64::max) }
    }

    /// The same fields with each marked element halved.
    pub(crate) fn split(&self, halves: &[Transfer; 2], marked: impl Fn(usize) -> bool) -> Self {
        let mut elements = Vec::with_capacity(2 * self.elements.len());
        for (index, unknowns) in self.elements.iter().enumerate() {
            if marked(index) {
                elements.extend(halves.iter().map(|half| transferred(half, unknowns)));
            } else {
                elements.push(*unknowns);
            }
        }
        elements.shrink_to_fit();
        Self { elements, load_factor: self.load_factor }
    }

    /// The same fields in another basis.
    pub(crate) fn projected(&self, transfer: &Transfer) -> Self {
        Self { elements: self.elements.iter().map(|unknowns| transferred(transfer, unknowns)).collect(), ..*self }
    }
}

fn transferred(transfer: &Transfer, unknowns: &Unknowns) -> Unknowns {
    each(|field| {
        let table = if field <= PSI { &transfer.nodal } else { &transfer.gauss };
        each(|slot| dot(&table[slot], &unknowns[field]))
    })
}
