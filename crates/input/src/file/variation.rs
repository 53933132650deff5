//! What each tolerance is a limit on, as small changes of the case.

use super::case::read_case;
use crate::{Document, Fault, InputError, Key};
use axishell_model::measured::Variation;
use axishell_model::{Case, Makeup, Segment, Tolerance};

/// The relative change of an input with which its sensitivity is found, by central differences.
const PERTURBATION: f64 = 1e-3;

/// One input that can have a tolerance.
#[derive(Debug)]
enum Input {
    /// A dimension of a parametric shape, which is `nominal` when the key has the value `written`.
    Dimension { key: String, written: f64, nominal: f64 },
    /// The thickness of every segment, each changed by the same length.
    EachThickness,
    /// The thickness of every segment, each changed in proportion.
    WholeWall,
    /// Every z of the meridian.
    Heights,
    /// Every modulus, in proportion to that of `[material]` or of the thickest layer.
    Moduli,
}

impl Input {
    fn dimension(case: &Case, key: String) -> Option<Self> {
        let written = *case.keys.numbers.get(&key).filter(|value| **value != 0.0)?;
        Some(Self::Dimension { key, written, nominal: written })
    }

    /// The `thickness` that the shape's table gives, which in a formed bellows is that of one ply before forming.
    fn thickness(case: &Case, part: &str, tolerance: Tolerance) -> Self {
        match (part, &case.makeup, tolerance) {
            (_, Makeup::Bonded(_), _) | ("shell", _, Tolerance::Relative(_)) => Self::WholeWall,
            ("shell", ..) => Self::EachThickness,
            _ => Self::dimension(case, format!("{part}.thickness")).unwrap_or(Self::WholeWall),
        }
    }

    /// The depth that the shape's drawing gives.
    fn depth(case: &Case, part: &str) -> Self {
        let name = match part {
            "cap" | "bellows_leaf" => "rise",
            "disc_spring" => "cone_height",
            "u_bellows" => return Self::convolution_depth(case).unwrap_or(Self::Heights),
            _ => "depth",
        };
        Self::dimension(case, format!("{part}.{name}")).unwrap_or(Self::Heights)
    }

    /// The radial depth of a formed convolution, which is changed at its crest.
    fn convolution_depth(case: &Case) -> Option<Self> {
        let radius = |side: &str| case.keys.numbers.get(&format!("u_bellows.{side}_radius")).copied();
        let (inner, outer) = (radius("inner")?, radius("outer")?);
        Some(Self::Dimension { key: "u_bellows.outer_radius".into(), written: outer, nominal: outer - inner })
    }

    fn nominal(&self, case: &Case) -> f64 {
        match self {
            Self::Dimension { nominal, .. } => nominal.abs(),
            Self::EachThickness | Self::WholeWall => case.meridian.thickness(),
            Self::Heights => case.meridian.depth(),
            Self::Moduli => case.material.youngs_modulus,
        }
    }

    /// The case with this input changed by a share of its nominal value; `None` if there is no such part.
    fn changed(&self, document: &Document, case: &Case, share: f64) -> Option<Case> {
        let with_thickness = |change: &dyn Fn(f64) -> f64| {
            case.meridian.map(|segment| Segment { thickness: segment.thickness.map(change), ..*segment })
        };

        let mut changed = case.clone();
        match self {
            Self::Dimension { key, written, nominal } => {
                let mut document = document.clone();
                match key.as_str() {
                    "cap.rise" => document.remove("cap", "sphere_radius"),
                    "u_bellows.outer_radius" => document.remove("u_bellows", "outer_diameter"),
                    _ => {}
                }
                Key::new(key).set(&mut document, written + share * nominal);
                changed = read_case(&document).ok()?;
            }
            Self::EachThickness => {
                let step = share * self.nominal(case);
                changed.meridian = with_thickness(&|thickness| thickness + step);
            }
            Self::WholeWall => changed.meridian = with_thickness(&|thickness| thickness * (1.0 + share)),
            Self::Heights => {
                changed.meridian = case.meridian.map(|segment| segment.deepened(1.0 + share));
                changed.cross_waves.iter_mut().for_each(|waves| waves.depth *= 1.0 + share);
            }
            Self::Moduli => changed.stiffen(1.0 + share),
        }
        Some(changed)
    }

    /// A part at the edge of what is possible is changed to one side only. `None` if it can be changed to neither.
    fn variation(
        &self,
        name: &'static str,
        tolerance: Tolerance,
        document: &Document,
        case: &Case,
    ) -> Option<Variation> {
        let band = match tolerance {
            Tolerance::Relative(fraction) => fraction,
            Tolerance::Absolute(limit) => limit / self.nominal(case),
        };
        let sides = [PERTURBATION, -PERTURBATION].map(|share| self.changed(document, case, share));
        let step = PERTURBATION * sides.iter().flatten().count() as f64;
        let cases = sides.map(|side| side.unwrap_or_else(|| case.clone()));
        (step > 0.0).then(|| Variation { name, cases, band_over_step: band / step })
    }
}

/// A variation for each tolerance of a case, which was read from `document`.
pub fn variations(document: &Document, case: &Case) -> Result<Vec<Variation>, InputError> {
    let (part, tolerances) = (case.keys.words[0].as_str(), case.tolerances);
    let inputs = [
        tolerances.thickness.map(|tolerance| ("thickness", tolerance, Input::thickness(case, part, tolerance))),
        tolerances.depth.map(|tolerance| ("depth", tolerance, Input::depth(case, part))),
        tolerances.youngs_modulus.map(|tolerance| ("youngs_modulus", tolerance, Input::Moduli)),
    ];

    let variation = |(name, tolerance, input): (&'static str, Tolerance, Input)| {
        input.variation(name, tolerance, document, case).ok_or_else(|| {
            let problem = "the part is impossible once this changes either way";
            document.blame(Fault::new(format!("tolerances.{name}"), problem, "remove this tolerance"))
        })
    };
    inputs.into_iter().flatten().map(variation).collect()
}
