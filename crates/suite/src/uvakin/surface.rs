//! One real membrane, waved one way or both, and the figures by which the paper's claims are judged.

use crate::context::unusable;
use axishell_analytic::Disc;
use axishell_analytic::anisotropy::Anisotropy;
use axishell_analytic::method::cross_corrugation;
use axishell_analytic::uvakin::EquivalentPlate;
use axishell_fem::{Cause, solve};
use axishell_input::InputError;
use axishell_model::{Case, Segment, Stop};
use axishell_verify::roots::try_bisect;
use axishell_verify::yardstick::Yardstick;
use std::f64::consts::PI;

/// The departure from the initial tangent that ends the linear range.
pub(super) const LINEAR: f64 = 0.01;
/// How far the linear range is sought, in thicknesses. A short trace is cheap, and often enough.
const REACHES: [f64; 2] = [6.0, 24.0];
/// A pressure under which every membrane here is still linear, in MPa.
const SLIGHT: f64 = 1e-6;

/// How a membrane answers a slight pressure.
#[derive(Debug, Clone, Copy)]
pub(super) struct Response {
    /// Pressure over deflection.
    pub(super) stiffness: f64,
    /// Peak stress over pressure.
    pub(super) stress: f64,
    /// The lowest frequency, if the case asks for one.
    pub(super) hertz: Option<f64>,
    pub(super) is_too_thick: bool,
}

impl Response {
    pub(super) fn of(case: &Case) -> Result<Self, InputError> {
        let mut slight = case.clone();
        (slight.analysis.stop, slight.analysis.buckling) =
            (Stop::LoadFactors(vec![SLIGHT / case.load.pressure]), false);
        let solution = solve(&slight);
        let point = solution.failure.map_or(Ok(&solution.points), |failure| Err(unusable(failure)))?[0].clone();

        Ok(Self {
            stiffness: SLIGHT / point.deflection,
            stress: point.max_von_mises / SLIGHT,
            hertz: point.frequencies.first().map(|mode| mode.hertz),
            is_too_thick: solution.model_limit.is_some_and(|limit| limit.cause == Cause::ThickWall),
        })
    }
}

/// The w/h at which the characteristic leaves its tangent, under the worse and the better sense of the pressure.
/// `None` if either lies beyond the range that is sought.
pub(super) fn linear_ranges(case: &Case) -> Result<Option<[f64; 2]>, InputError> {
    let elastic = case.path_to(case.analysis.stop.clone());
    let range = |reversed: bool| {
        for reach in REACHES {
            let yardstick = Yardstick::new(&elastic, reversed, reach * case.meridian.thickness());
            let range = yardstick.and_then(|mut yardstick| yardstick.linear_range(LINEAR)).map_err(unusable)?;
            if range < 0.99 * reach {
                return Ok(Some(range));
            }
        }
        Ok::<Option<f64>, InputError>(None)
    };
    Ok(range(false)?.zip(range(true)?).map(|(a, b)| [a.min(b), a.max(b)]))
}

/// The formula's pressure over the real one at small deflection, with the cross waves' wavelength taken at a share
/// of the radius.
pub(super) fn overestimate(case: &Case, real: Response, concentric: Anisotropy, share: f64) -> Result<f64, InputError> {
    let (radius, material) = (case.meridian.ends()[1].r, case.material);
    let disc = Disc::new(radius, case.meridian.thickness(), material.youngs_modulus, material.poisson_ratio);
    let across = cross_corrugation(case, share).map_err(unusable)?;
    let plate = disc.and_then(|disc| EquivalentPlate::new(disc, concentric, across)).map_err(unusable)?;
    Ok(plate.characteristic().linear / real.stiffness)
}

/// The volume of the wall, ∫h·|x,ᵣ × x,θ| dr dθ, by the midpoint rule.
fn metal(case: &Case) -> f64 {
    const STEPS: [u32; 2] = [600, 16];
    let middles = |count: u32| (0..count).map(move |i| (f64::from(i) + 0.5) / f64::from(count));
    let ring = |segment: &Segment, t: f64| {
        let at = segment.at(t);
        let (r, slope) = (at.position.r, at.tangent.z / at.tangent.r);
        let (count, [amplitude, growth, _]) =
            case.cross_waves.map_or((0.0, [0.0; 3]), |own| (own.count as f64, own.amplitude(r, r)));
        let stretch = |share: f64| {
            let (sin, cos) = (PI * share).sin_cos();
            (slope + growth * cos).hypot(count * amplitude * sin / r).hypot(1.0)
        };
        2.0 * PI * r * at.tangent.r * middles(STEPS[1]).map(stretch).sum::<f64>() / f64::from(STEPS[0] * STEPS[1])
    };
    let area: f64 = case.meridian.iter().map(|segment| middles(STEPS[0]).map(|t| ring(segment, t)).sum::<f64>()).sum();
    area * case.meridian.thickness()
}

/// The metal in an axisymmetric rival over that in a membrane, when the rival's wall is made just thick enough to be
/// as stiff, and just thick enough to be as lightly stressed.
pub(super) fn metal_ratios(case: &Case, real: Response, rival: &Case) -> Result<[f64; 2], InputError> {
    let thickened = |exponent: f64| {
        let meridian =
            rival.meridian.map(|own| Segment { thickness: own.thickness.map(|h| h * exponent.exp2()), ..*own });
        Case { meridian, ..rival.path_to(rival.analysis.stop.clone()) }
    };
    let matches: [&dyn Fn(Response) -> bool; 2] =
        [&|own| own.stiffness > real.stiffness, &|own| own.stress < real.stress];
    let [as_stiff, as_strong] = matches.map(|is_enough| -> Result<f64, InputError> {
        let exponent = try_bisect(-4.0, 6.0, 20, |exponent| Response::of(&thickened(exponent)).map(is_enough))?;
        Ok(metal(&thickened(exponent)) / metal(case))
    });
    Ok([as_stiff?, as_strong?])
}
