//! The load against the deflection along the steps taken, by interpolation.

use super::discretisation::Discretisation;
use super::hermite::HermiteCubic;
use super::state::ControlVariable;
use super::step::ArcStep;

/// The part of one step between two values of its parameter τ.
#[derive(Debug, Clone, Copy)]
struct CurvePiece {
    deflection: HermiteCubic,
    load_factor: HermiteCubic,
    from: f64,
    to: f64,
}

/// A load–deflection curve, as a list of cubics that follow each other.
#[derive(Debug, Clone, Default)]
pub(crate) struct PathCurve(Vec<CurvePiece>);

impl PathCurve {
    /// Appends the part of a step from τ = `from` to τ = `to`, unless it is empty.
    pub(crate) fn push<D: Discretisation>(&mut self, step: &ArcStep<D>, from: f64, to: f64) {
        if from < to {
            let deflection = step.cubic(ControlVariable::Deflection);
            let load_factor = step.cubic(ControlVariable::LoadFactor);
            self.0.push(CurvePiece { deflection, load_factor, from, to });
        }
    }

    /// Returns [deflection, load factor] at the start, and at `per_piece` points of each piece.
    pub(crate) fn sample(&self, per_piece: usize) -> Vec<[f64; 2]> {
        let mut points = Vec::new();
        for CurvePiece { deflection, load_factor, from, to } in &self.0 {
            let first = usize::from(!points.is_empty());
            let taus = (first..=per_piece).map(|i| from + (to - from) * i as f64 / per_piece as f64);
            points.extend(taus.map(|tau| [deflection.at(tau), load_factor.at(tau)]));
        }
        points
    }
}
