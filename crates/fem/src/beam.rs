//! Hermite elements for the stepped beam. With a node at every station they are exact at the nodes.

use axishell_model::Restraint;
use axishell_model::beam::{Beam, BeamLoad};
use nalgebra::{DMatrix, DVector, Matrix4, Vector4};

#[derive(Debug, Clone, Copy)]
struct BeamElement {
    start: f64,
    length: f64,
    rigidity: f64,
    load: f64,
}

impl BeamElement {
    /// Returns the stiffness matrix for the unknowns (y, θ) at the start and the end.
    fn stiffness(&self) -> Matrix4<f64> {
        let l = self.length;
        let pattern = [
            [12.0, 6.0 * l, -12.0, 6.0 * l],
            [6.0 * l, 4.0 * l * l, -6.0 * l, 2.0 * l * l],
            [-12.0, -6.0 * l, 12.0, -6.0 * l],
            [6.0 * l, 2.0 * l * l, -6.0 * l, 4.0 * l * l],
        ];
        Matrix4::from(pattern) * (self.rigidity / l.powi(3))
    }

    /// The nodal forces that hold given end values under the element's load. Rigid motion is taken
    /// out first, so that it cannot drown the bending in rounding.
    fn forces(&self, [y0, t0, y1, t1]: [f64; 4]) -> Vector4<f64> {
        let (l, chord) = (self.length, (y1 - y0) / self.length);
        self.stiffness() * Vector4::new(0.0, t0 - chord, 0.0, t1 - chord)
            - Vector4::new(6.0, l, 6.0, -l) * (self.load * l / 12.0)
    }
}

/// A stepped beam solved by Hermite elements.
#[derive(Debug, Clone)]
pub struct HermiteBeam {
    elements: Vec<BeamElement>,
    unknowns: DVector<f64>,
    /// The force and the couple that each support exerts.
    pub reactions: Vec<[f64; 2]>,
}

impl HermiteBeam {
    /// Solves a beam; `None` if its stiffness is singular to working precision.
    pub fn solve(beam: &Beam) -> Option<Self> {
        let stations = beam.stations();
        let node = |x: f64| 2 * stations.partition_point(|&station| station < x);
        let elements: Vec<BeamElement> =
            stations.windows(2).map(|ends| element(beam, ends[0], ends[1])).collect::<Option<_>>()?;
        let size = 2 * stations.len();
        let (mut stiffness, mut applied) = (DMatrix::zeros(size, size), DVector::zeros(size));
        for (index, element) in elements.iter().enumerate() {
            let mut block = stiffness.fixed_view_mut::<4, 4>(2 * index, 2 * index);
            block += element.stiffness();
        }
        for load in &beam.loads {
            match *load {
                BeamLoad::Force { at, value } => applied[node(at)] += value,
                BeamLoad::Couple { at, value } => applied[node(at) + 1] += value,
                BeamLoad::Distributed { .. } => {}
            }
        }
        let restraints = beam.supports.iter().flat_map(|s| [(node(s.at), s.deflection), (node(s.at) + 1, s.slope)]);
        for (row, restraint) in restraints.clone() {
            match restraint {
                Restraint::Free => {}
                Restraint::Spring(spring) => stiffness[(row, row)] += spring,
                Restraint::Held => {
                    stiffness.row_mut(row).fill(0.0);
                    stiffness.column_mut(row).fill(0.0);
                    stiffness[(row, row)] = 1.0;
                }
            }
        }
        let factors = stiffness.cholesky()?;
        let mut solved = Self { elements, unknowns: DVector::zeros(size), reactions: Vec::new() };
        // Short stiff elements cost digits, which iterative refinement wins back.
        for _ in 0..4 {
            let mut residual = &applied - solved.internal_forces();
            for (row, restraint) in restraints.clone() {
                match restraint {
                    Restraint::Free => {}
                    Restraint::Spring(spring) => residual[row] -= spring * solved.unknowns[row],
                    Restraint::Held => residual[row] = 0.0,
                }
            }
            solved.unknowns += factors.solve(&residual);
        }
        let unbalanced = solved.internal_forces() - applied;
        let exerted =
            |row: usize, restraint: Restraint| if restraint == Restraint::Free { 0.0 } else { unbalanced[row] };
        solved.reactions = beam
            .supports
            .iter()
            .map(|s| [exerted(node(s.at), s.deflection), exerted(node(s.at) + 1, s.slope)])
            .collect();
        Some(solved)
    }

    fn ends(&self, element: usize) -> [f64; 4] {
        std::array::from_fn(|i| self.unknowns[2 * element + i])
    }

    fn internal_forces(&self) -> DVector<f64> {
        let mut forces = DVector::zeros(self.unknowns.len());
        for (index, element) in self.elements.iter().enumerate() {
            let mut rows = forces.fixed_rows_mut::<4>(2 * index);
            rows += element.forces(self.ends(index));
        }
        forces
    }

    /// Returns the deflection and the slope at x: the Hermite cubic, plus the bending of the clamped element under its
    /// load.
    pub fn at(&self, x: f64) -> [f64; 2] {
        let index = self.elements.partition_point(|element| element.start <= x).saturating_sub(1);
        let (BeamElement { start, length: l, rigidity, load }, [y0, t0, y1, t1]) =
            (self.elements[index], self.ends(index));
        let (a, sag) = ((x - start) / l, load * l.powi(4) / (24.0 * rigidity));
        let b = 1.0 - a;
        [
            y0 + (y1 - y0) * a * a * (3.0 - 2.0 * a) + l * a * b * (t0 * b - t1 * a) + sag * (a * b).powi(2),
            (6.0 * (y1 - y0) + 2.0 * sag * (b - a)) * a * b / l + t0 * b * (1.0 - 3.0 * a) + t1 * a * (3.0 * a - 2.0),
        ]
    }
}

fn element(beam: &Beam, start: f64, end: f64) -> Option<BeamElement> {
    let intensity = |load: &BeamLoad| match *load {
        BeamLoad::Distributed { from, to, value } if from <= start && end <= to => value,
        _ => 0.0,
    };
    let rigidity = beam.spans.iter().find(|span| span.end >= end)?.rigidity;
    Some(BeamElement { start, length: end - start, rigidity, load: beam.loads.iter().map(intensity).sum() })
}
