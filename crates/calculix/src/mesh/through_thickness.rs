//! The rows of elements through the wall.

use axishell_model::{Case, Layer};

/// The weights of Simpson's rule at the start, the middle and the end of an interval, in sixths of its length.
pub(crate) const SIMPSON_WEIGHTS: [f64; 3] = [1.0, 4.0, 1.0];

/// The rows of elements from the right face to the left. No row crosses a boundary between layers, and the mid-surface
/// always has a node.
///
/// An *offset* is a distance from the mid-surface towards the left face, in thicknesses: −0.5 to 0.5.
#[derive(Debug, Clone, Default)]
pub(crate) struct ElementRows {
    /// The offsets of the rows' boundaries. There is one more than there are rows.
    pub(crate) boundaries: Vec<f64>,
    /// For each row, the index of the wall's layer in which it lies.
    pub(crate) layer_indices: Vec<usize>,
}

impl ElementRows {
    pub(crate) fn new(case: &Case, rows_per_layer: usize) -> Self {
        let mut rows = Self { boundaries: vec![-0.5], layer_indices: Vec::new() };

        for (layer_index, Layer { faces: [first, second], .. }) in case.layers(0).enumerate() {
            // A layer's faces are measured towards the right, and offsets towards the left.
            let (from, to) = (-second, -first);

            // A layer that is centred on the mid-surface has a node there without being split.
            let straddles_mid_surface = from < -1e-6 && to > 1e-6;
            if straddles_mid_surface && (from + to).abs() > 1e-6 {
                rows.divide(layer_index, from, 0.0, rows_per_layer);
                rows.divide(layer_index, 0.0, to, rows_per_layer);
            } else {
                rows.divide(layer_index, from, to, rows_per_layer);
            }
        }
        rows
    }

    /// Appends `count` equal rows between two offsets.
    fn divide(&mut self, layer_index: usize, from: f64, to: f64, count: usize) {
        for row in 1..=count {
            self.boundaries.push(from + (to - from) * row as f64 / count as f64);
            self.layer_indices.push(layer_index);
        }
    }

    /// The number of rows.
    pub(crate) fn count(&self) -> usize {
        self.layer_indices.len()
    }

    /// The offsets of the corner nodes and of the mid-side nodes between them.
    pub(crate) fn node_offsets(&self) -> Vec<f64> {
        let after_first = self.boundaries.windows(2).flat_map(|ends| [(ends[0] + ends[1]) / 2.0, ends[1]]);
        std::iter::once(-0.5).chain(after_first).collect()
    }

    /// The consistent nodal shares of a load that is spread evenly through the wall, in the order of
    /// [`Self::node_offsets`]. They sum to 1.
    pub(crate) fn nodal_load_shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; 2 * self.count() + 1];
        for (row, ends) in self.boundaries.windows(2).enumerate() {
            for (local_node, weight) in SIMPSON_WEIGHTS.into_iter().enumerate() {
                shares[2 * row + local_node] += weight * (ends[1] - ends[0]) / 6.0;
            }
        }
        shares
    }
}
