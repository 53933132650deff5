//! Newton's iteration on the exact tangent, with the load factor as one more unknown.

use crate::boundary;
use crate::chain::{Chain, Node};
use crate::element::{Condensed, Linearised, W, expand, reduce};
use crate::mesh::Mesh;
use crate::shell::Shell;
use crate::state::{Measure, State, Target};
use nalgebra::{Matrix3x2, Vector2, Vector3};
use std::sync::Arc;

const MOST_ITERATIONS: usize = 12;
/// An increment this small that no longer shrinks is rounding error.
const ROUNDING: f64 = 1e-8;

/// The equation that closes the system.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Control {
    /// The load factor or the deflection is given.
    At(Target),
    /// The solution lies in the plane through the guess, normal to the heading.
    Arc,
}

/// At zero load factor.
pub(crate) const AT_REST: Control = Control::At((Measure::LoadFactor, 0.0));

/// When to stop iterating.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Accuracy {
    /// The state is within this relative error; its tangent is one iteration behind.
    State(f64),
    /// The tangent is within it too.
    Tangent(f64),
}

/// What an increment tells of the iteration.
enum Progress {
    /// It is done, and may have left this relative error.
    Converged(f64),
    Converging,
    Diverging,
}

impl Progress {
    /// From the relative size of the latest increment, and those of the ones before it.
    fn of(increment: f64, earlier: &[f64], accuracy: Accuracy) -> Self {
        // The next increment is this one times the rate of contraction; a first one has none yet.
        let contraction = earlier.last().map_or(100.0 * increment, |before| increment / before).min(1.0);
        let (error, allowed) = match accuracy {
            Accuracy::State(allowed) => (increment * contraction, allowed),
            Accuracy::Tangent(allowed) => (increment, allowed),
        };
        let is_rounding = !earlier.is_empty() && contraction > 0.3 && increment < ROUNDING;

        if error <= allowed || is_rounding {
            Self::Converged(error)
        } else if !increment.is_finite() || (earlier.len() >= 2 && contraction == 1.0) {
            Self::Diverging
        } else {
            Self::Converging
        }
    }
}

/// A converged state and what its tangent matrix tells.
#[derive(Debug, Clone)]
pub(crate) struct Equilibrium {
    pub(crate) mesh: Arc<Mesh>,
    pub(crate) state: State,
    /// The derivative of the state along the path; of unit norm.
    pub(crate) tangent: State,
    /// The number of negative eigenvalues of the tangent stiffness at fixed load.
    pub(crate) unstable_modes: isize,
    /// What the supports exert on the whole ring at each end, conjugate to (u, w, ψ).
    pub(crate) reactions: [[f64; 3]; 2],
    /// The relative error that the iteration may have left.
    pub(crate) iteration_error: f64,
}

/// The iteration and its working storage, which is reused so that its loop does not allocate.
#[derive(Debug)]
pub(crate) struct Newton<'a> {
    pub(crate) shell: Shell<'a>,
    linearised: Box<Linearised>,
    condensed: Vec<Condensed>,
    pub(crate) chain: Chain,
    /// The end nodes' equations before the supports replace them.
    unsupported: [Node; 2],
    correction: State,
    /// The relative size of each increment of the latest solve.
    pub(crate) increments: Vec<f64>,
    /// Iterations so far.
    pub(crate) iterations: usize,
    /// Elements linearised so far.
    pub(crate) work: usize,
}

impl<'a> Newton<'a> {
    pub(crate) fn new(shell: Shell<'a>) -> Self {
        Self {
            shell,
            linearised: Box::default(),
            condensed: Vec::new(),
            chain: Chain::default(),
            unsupported: Default::default(),
            correction: State::default(),
            increments: Vec::with_capacity(MOST_ITERATIONS),
            iterations: 0,
            work: 0,
        }
    }

    /// Builds the global equations about a state. Returns the negative pivots of the interiors.
    pub(crate) fn assemble(&mut self, mesh: &Mesh, state: &State) -> isize {
        let count = mesh.elements.len();
        if self.condensed.len() < count {
            self.condensed.reserve_exact(count - self.condensed.len());
            self.condensed.resize_with(count, Condensed::default);
        }
        self.chain.clear(count);
        self.chain.is_closed = self.shell.case.meridian.is_closed();
        let mut negative = 0;
        for (index, (element, unknowns)) in mesh.elements.iter().zip(&state.elements).enumerate() {
            let edge = reduce(
                &self.shell,
                mesh.basis,
                element,
                unknowns,
                state.load_factor,
                &mut self.linearised,
                &mut self.condensed[index],
            );
            self.chain.add_element(index, &edge);
            negative += edge.negative_pivots;
        }

        boundary::add_ring_loads(&self.shell, mesh, state, &mut self.chain);
        boundary::add_edge_pressure(&self.shell, mesh, state, &mut self.chain);
        self.unsupported = [self.chain.nodes[0], self.chain.nodes[count]];
        boundary::add_supports(&self.shell, state, &mut self.chain);

        self.iterations += 1;
        self.work += count;
        negative
    }

    fn recover(
        condensed: &[Condensed],
        chain: &Chain,
        mesh: &Mesh,
        solution: usize,
        weights: [f64; 2],
        into: &mut State,
    ) {
        let recovered = mesh.elements.iter().zip(condensed).enumerate();
        into.elements.clear();
        into.elements.extend(
            recovered
                .map(|(i, (element, kept))| expand(mesh.basis, element, kept, chain.ends_of(i, solution), weights)),
        );
        into.load_factor = weights[1];
    }

    /// Iterates from a guess. The tangent that comes back points along `heading`, or towards
    /// rising load without one. `None` if the iteration does not converge.
    pub(crate) fn solve(
        &mut self,
        mesh: &Arc<Mesh>,
        mut state: State,
        heading: Option<&State>,
        control: Control,
        accuracy: Accuracy,
    ) -> Option<Equilibrium> {
        let mut tangent = State::default();
        self.increments.clear();

        while self.increments.len() < MOST_ITERATIONS {
            let unstable_modes = self.solve_linearised(mesh, &state, &mut tangent);
            let along = heading.map_or(1.0, |heading| mesh.product(heading, &tangent));
            let load_change = match control {
                Control::At((measure, value)) => {
                    (value - state.get(measure) - self.correction.get(measure)) / tangent.get(measure)
                }
                Control::Arc => -mesh.product(heading?, &self.correction) / along,
            };
            self.correction.add(load_change, &tangent);
            state.add(1.0, &self.correction);

            let increment = self.relative_increment(mesh, &state, &tangent);
            let progress = Progress::of(increment, &self.increments, accuracy);
            self.increments.push(increment);

            match progress {
                Progress::Converging => {}
                Progress::Diverging => break,
                Progress::Converged(iteration_error) => {
                    let scale = along.signum() / mesh.norm(&tangent);
                    return scale.is_finite().then(|| Equilibrium {
                        mesh: mesh.clone(),
                        state,
                        tangent: tangent.scaled(scale),
                        unstable_modes,
                        reactions: self.reactions(load_change),
                        iteration_error,
                    });
                }
            }
        }
        None
    }

    /// Solves the equations about a state twice: for the correction at fixed load, and for the
    /// response to a unit load factor. Returns the number of unstable modes.
    fn solve_linearised(&mut self, mesh: &Mesh, state: &State, per_load: &mut State) -> isize {
        let unstable_modes = self.assemble(mesh, state) + self.chain.factorise();
        self.chain.solve();

        Self::recover(&self.condensed, &self.chain, mesh, 0, [1.0, 0.0], &mut self.correction);
        Self::recover(&self.condensed, &self.chain, mesh, 1, [0.0, 1.0], per_load);
        unstable_modes
    }

    /// The latest correction of the displacements and of the load, each over its own size.
    fn relative_increment(&self, mesh: &Mesh, state: &State, per_load: &State) -> f64 {
        let size = mesh.peak(state).max(self.shell.negligible_strain);
        let load_scale = state.load_factor.abs().max(1e-3 * size / mesh.peak(per_load)).max(f64::MIN_POSITIVE);

        mesh.peak(&self.correction) / size + self.correction.load_factor.abs() / load_scale
    }

    /// What the unsupported equations of the end nodes lack after the latest increment.
    fn reactions(&self, load_change: f64) -> [[f64; 3]; 2] {
        let weights = Vector2::new(1.0, load_change);
        let increment = |node: usize| -> Vector3<f64> { self.chain.nodes[node].right * weights };
        let ([first, last], n) = (&self.unsupported, self.chain.nodes.len() - 1);
        let start = first.diagonal * increment(0) + first.upper * increment(1) - first.right * weights;
        let end = last.diagonal * increment(n) + last.lower * increment(n - 1) - last.right * weights;
        if self.chain.is_closed { [(start + end).into(), [0.0; 3]] } else { [start.into(), end.into()] }
    }

    /// The response to a unit axial force on the start, about the state of the latest solve.
    pub(crate) fn influence(&mut self, mesh: &Mesh) -> &State {
        self.response(mesh, |node| Vector3::ith(W, f64::from(node == 0)))
    }

    /// The response to forces on the nodes, which must be zero where a support holds them.
    pub(crate) fn response(&mut self, mesh: &Mesh, force: impl Fn(usize) -> Vector3<f64>) -> &State {
        for (index, node) in self.chain.nodes.iter_mut().enumerate() {
            node.right = Matrix3x2::from_columns(&[force(index), Vector3::zeros()]);
        }
        self.chain.solve();
        Self::recover(&self.condensed, &self.chain, mesh, 0, [0.0; 2], &mut self.correction);
        &self.correction
    }
}
