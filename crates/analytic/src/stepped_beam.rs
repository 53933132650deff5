//! Lin, Xu and Xiong (1980): statically indeterminate stepped beams, by generalised step functions.
//!
//! Both M(x) and 1/EJ are sums of step functions, so y″ = M/EJ (2.1) integrates in closed form. The
//! reactions and the two constants of integration then follow from the supports and equilibrium.

use crate::step_function::StepSum;
use axishell_model::Restraint;
use axishell_model::beam::{Beam, BeamLoad};
use nalgebra::{DMatrix, DVector};

/// Why a beam has no solution.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BeamError {
    /// The supports leave a rigid motion free.
    #[error("the beam is a mechanism: {0}")]
    Mechanism(String),
    /// The beam's equations are singular to working precision.
    #[error("the beam's equations are singular: its supports are too soft or too close together")]
    Singular,
}

/// The deflection curve and the reactions.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct BentBeam {
    /// The force and the couple that each support exerts.
    pub reactions: Vec<[f64; 2]>,
    /// The bending moment M(x), positive when the beam sags.
    pub moment: StepSum,
    /// The slope θ(x), equation (3.4).
    pub slope: StepSum,
    /// The deflection y(x), positive upwards, equation (3.5).
    pub deflection: StepSum,
}

fn moment_of(load: BeamLoad) -> StepSum {
    match load {
        BeamLoad::Force { at, value } => StepSum::term(value, at, 1),
        BeamLoad::Couple { at, value } => StepSum::term(-value, at, 0),
        BeamLoad::Distributed { from, to, value } => {
            StepSum::term(value / 2.0, from, 2) + StepSum::term(-value / 2.0, to, 2)
        }
    }
}

/// Returns the flexibility 1/EJ along the beam.
fn flexibility(beam: &Beam) -> StepSum {
    let starts = [(0.0, 0.0)].into_iter().chain(beam.spans.iter().map(|span| (span.end, span.rigidity.recip())));
    let steps =
        starts.zip(&beam.spans).map(|((at, before), span)| StepSum::term(span.rigidity.recip() - before, at, 0));
    steps.fold(StepSum::default(), std::ops::Add::add)
}

/// Solves a beam for its reactions and its elastic curve.
///
/// # Errors
///
/// Fails if the supports leave a rigid motion free, or the equations are singular.
pub fn solve(beam: &Beam) -> Result<BentBeam, BeamError> {
    if let Some(motion) = beam.mechanism() {
        return Err(BeamError::Mechanism(motion));
    }
    let flexibility = flexibility(beam);
    let curve = |moment: StepSum, [y0, theta0]: [f64; 2]| {
        let slope = (&moment * &flexibility).integral() + StepSum::term(theta0, 0.0, 0);
        BentBeam { reactions: Vec::new(), deflection: slope.integral() + StepSum::term(y0, 0.0, 0), slope, moment }
    };
    // Each restraint as its support, whether it resists slope, and its compliance.
    let restraints: Vec<(usize, usize, f64)> = (0..beam.supports.len())
        .flat_map(|i| [(i, 0, beam.supports[i].deflection), (i, 1, beam.supports[i].slope)])
        .filter(|restraint| restraint.2 != Restraint::Free)
        .map(|(i, motion, restraint)| {
            (i, motion, if let Restraint::Spring(stiffness) = restraint { stiffness.recip() } else { 0.0 })
        })
        .collect();
    let reaction = |&(i, motion, _): &(usize, usize, f64), value: f64| {
        let at = beam.supports[i].at;
        moment_of(if motion == 0 { BeamLoad::Force { at, value } } else { BeamLoad::Couple { at, value } })
    };
    let applied = beam.loads.iter().copied().map(moment_of).fold(StepSum::default(), std::ops::Add::add);
    // No moment or shear may be left beyond the right end, and each support must be met.
    let residuals = |bent: &BentBeam| {
        let at_support =
            |&(i, motion, _): &(usize, usize, f64)| [&bent.deflection, &bent.slope][motion].at(beam.supports[i].at);
        let beyond = [bent.moment.at(beam.length()), bent.moment.derivative().at(beam.length())];
        DVector::from_iterator(restraints.len() + 2, restraints.iter().map(at_support).chain(beyond))
    };
    let unit_responses = restraints.iter().map(|restraint| curve(reaction(restraint, 1.0), [0.0; 2]));
    let rigid = [[1.0, 0.0], [0.0, 1.0]].map(|constants| curve(StepSum::default(), constants));
    let mut matrix =
        DMatrix::from_columns(&unit_responses.chain(rigid).map(|unit| residuals(&unit)).collect::<Vec<DVector<f64>>>());
    restraints.iter().enumerate().for_each(|(row, restraint)| matrix[(row, row)] += restraint.2);

    let right = -residuals(&curve(applied.clone(), [0.0; 2]));
    let factors = matrix.clone().full_piv_lu();
    let mut unknowns = DVector::zeros(right.len());
    // The rows differ in unit and so in size; refinement recovers the digits that this costs.
    for _ in 0..3 {
        unknowns += factors.solve(&(&right - &matrix * &unknowns)).ok_or(BeamError::Singular)?;
    }
    if !unknowns.iter().all(|value| value.is_finite()) {
        return Err(BeamError::Singular);
    }
    let (mut moment, mut reactions) = (applied, vec![[0.0; 2]; beam.supports.len()]);
    for (restraint, &value) in restraints.iter().zip(&unknowns) {
        moment = moment + reaction(restraint, value);
        reactions[restraint.0][restraint.1] = value;
    }
    Ok(BentBeam { reactions, ..curve(moment, [unknowns[restraints.len()], unknowns[restraints.len() + 1]]) })
}
