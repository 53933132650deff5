//! The series round the axis: u = Σ uₖ cos knθ, w = Σ wₖ cos knθ and v = Σ vₖ sin knθ.

use super::surface::{A1, A2, A11, A12, A22, Jet, X};

/// The index of the term u₀. The terms are u₀ and w₀, and then uₖ, wₖ and vₖ for each k.
pub(super) const MEAN_RADIAL: usize = 0;
/// The index of the term w₀, the mean axial displacement.
pub(super) const MEAN_AXIAL: usize = 1;

/// Counts the terms of the series up to some harmonic.
pub(super) fn terms(harmonics: usize) -> usize {
    2 + 3 * harmonics
}

/// Whether a term is one of the axial displacement.
pub(super) fn is_axial(term: usize) -> bool {
    term == MEAN_AXIAL || (term > MEAN_AXIAL && term.is_multiple_of(3))
}

/// The series at one angle. It maps amplitudes to a [`Jet`]; those are the terms, then their slopes along the radius,
/// and then their second derivatives.
#[derive(Debug, Clone)]
pub(super) struct Ray {
    /// The phase nθ of the ray within a wave.
    pub(super) phase: f64,
    /// For each amplitude, the places in the jet that it moves, and by how much.
    pub(super) columns: Vec<Vec<(usize, f64)>>,
}

impl Ray {
    pub(super) fn new(count: usize, harmonics: usize, phase: f64) -> Self {
        let terms = terms(harmonics);
        let mut columns = vec![Vec::new(); 3 * terms];
        for k in 0..=harmonics {
            let (n, (sin, cos)) = ((k * count) as f64, (k as f64 * phase).sin_cos());
            // The term, and its first two derivatives round the axis, along which e_r and e_θ turn.
            let radial = [[cos, 0.0, 0.0], [-n * sin, cos, 0.0], [-(n * n + 1.0) * cos, -2.0 * n * sin, 0.0]];
            let axial = [[0.0, 0.0, cos], [0.0, 0.0, -n * sin], [0.0, 0.0, -n * n * cos]];
            let hoop = [[0.0, sin, 0.0], [-sin, n * cos, 0.0], [-2.0 * n * cos, -(n * n + 1.0) * sin, 0.0]];

            let term_shapes = [radial, axial, hoop].into_iter().take(if k == 0 { 2 } else { 3 });
            for (term, round) in ((3 * k).saturating_sub(1)..).zip(term_shapes) {
                for (start, along, across) in [(X, 0, 0), (A1, 1, 0), (A2, 0, 1), (A11, 2, 0), (A22, 0, 2), (A12, 1, 1)]
                {
                    let components = round[across].into_iter().enumerate().filter(|(_, factor)| *factor != 0.0);
                    columns[along * terms + term].extend(components.map(|(axis, factor)| (start + axis, factor)));
                }
            }
        }
        Self { phase, columns }
    }

    pub(super) fn jet(&self, amplitudes: &[f64]) -> Jet {
        let mut jet = Jet::zeros();
        for (column, amplitude) in self.columns.iter().zip(amplitudes) {
            column.iter().for_each(|&(place, factor)| jet[place] += factor * amplitude);
        }
        jet
    }

    /// Adds what is conjugate to a jet to what is conjugate to the amplitudes.
    pub(super) fn gather(&self, conjugate: &Jet, sums: &mut [f64]) {
        for (column, sum) in self.columns.iter().zip(sums) {
            *sum += column.iter().map(|&(place, factor)| factor * conjugate[place]).sum::<f64>();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_derivatives_round_the_axis_are_those_of_the_displacement_in_fixed_axes() {
        let (count, harmonics, angle, step) = (3, 2, 0.4, 1e-5);
        let amplitudes: Vec<f64> = (1..=3 * terms(harmonics)).map(|index| (index as f64).sin()).collect();
        let in_fixed_axes = |start: usize, angle: f64| {
            let jet = Ray::new(count, harmonics, count as f64 * angle).jet(&amplitudes);
            let (sin, cos) = angle.sin_cos();
            [jet[start] * cos - jet[start + 1] * sin, jet[start] * sin + jet[start + 1] * cos, jet[start + 2]]
        };

        for (vector, derivative) in [(X, A2), (A2, A22), (A1, A12)] {
            let [before, after] = [angle - step, angle + step].map(|angle| in_fixed_axes(vector, angle));
            for (axis, exact) in in_fixed_axes(derivative, angle).into_iter().enumerate() {
                assert!(((after[axis] - before[axis]) / (2.0 * step) - exact).abs() < 1e-6, "{derivative}, {axis}");
            }
        }
    }
}
