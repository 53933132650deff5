//! The unknowns of a shell of revolution, element by element.

use crate::continuation::{DofVector, State};
use crate::element::basis::{ENDS, LOCAL_DOFS, Transfer, array_from, dot};
use crate::element::{ElementDofs, PSI, U, W};

/// The unknowns of all elements, and the load factor. Neighbouring elements each keep a copy of their common node.
pub(crate) type MeridianState = State<Vec<ElementDofs>>;

impl DofVector for Vec<ElementDofs> {
    fn values(&self) -> &[f64] {
        self.as_flattened().as_flattened()
    }

    fn values_mut(&mut self) -> &mut [f64] {
        self.as_flattened_mut().as_flattened_mut()
    }

    fn deflection(&self) -> f64 {
        self[0][W][ENDS[0]]
    }
}

impl MeridianState {
    /// Returns the state of so many elements with no displacement, stress or load.
    pub(crate) fn rest(elements: usize) -> Self {
        Self { dofs: vec![ElementDofs::default(); elements], load_factor: 0.0 }
    }

    /// Returns (u, w, ψ) at the meridian's start (0) or end (1).
    pub(crate) fn at_end(&self, end: usize) -> [f64; 3] {
        self.at_node(end * self.dofs.len())
    }

    /// Returns (u, w, ψ) at a node between elements. Node i is the start of element i, or the end of the last.
    pub(crate) fn at_node(&self, node: usize) -> [f64; 3] {
        let element = node.min(self.dofs.len() - 1);
        [U, W, PSI].map(|field| self.dofs[element][field][ENDS[node - element]])
    }

    /// Returns the largest magnitude of one field, or NaN if the field holds one.
    pub(crate) fn largest(&self, field: usize) -> f64 {
        let mut largest = [0.0_f64; LOCAL_DOFS];
        let mut sum = [0.0; LOCAL_DOFS];
        for element in &self.dofs {
            let values = &element[field];
            largest = array_from(|k| if values[k].abs() > largest[k] { values[k].abs() } else { largest[k] });
            sum = array_from(|k| sum[k] + values[k]);
        }
        // A comparison passes over a NaN, and the sum does not.
        if sum.iter().any(|value| value.is_nan()) { f64::NAN } else { largest.into_iter().fold(0.0, f64::max) }
    }

    /// Returns the same fields on the mesh in which each marked element is halved.
    pub(crate) fn split(&self, halves: &[Transfer; 2], is_marked: impl Fn(usize) -> bool) -> Self {
        let mut dofs = Vec::with_capacity(2 * self.dofs.len());
        for (index, element) in self.dofs.iter().enumerate() {
            if is_marked(index) {
                dofs.extend(halves.iter().map(|half| transferred(half, element)));
            } else {
                dofs.push(*element);
            }
        }
        dofs.shrink_to_fit();
        Self { dofs, load_factor: self.load_factor }
    }

    /// Returns the same fields interpolated in another basis.
    pub(crate) fn projected(&self, transfer: &Transfer) -> Self {
        Self { dofs: self.dofs.iter().map(|element| transferred(transfer, element)).collect(), ..*self }
    }
}

fn transferred(transfer: &Transfer, element: &ElementDofs) -> ElementDofs {
    array_from(|field| {
        let table = if field <= PSI { &transfer.nodal } else { &transfer.gauss };
        array_from(|local_dof| dot(&table[local_dof], &element[field]))
    })
}
