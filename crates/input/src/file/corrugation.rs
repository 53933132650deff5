//! Regular corrugations, expanded to segments.

use super::quantity::{at_most, positive, require};
use crate::{Fault, limits};
use axishell_model::{Point, Segment, Shape};
use schemars::JsonSchema;
use serde::Deserialize;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The shape of one wave.
#[derive(Debug, Clone, Copy, PartialEq, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Profile {
    /// No waves.
    #[default]
    Flat,
    Sine,
    #[serde(alias = "sawtooth")]
    SawTooth,
    Trapezoid,
    /// Flat lands and upright walls, as an etched diaphragm has.
    Rectangular,
    /// Circular arcs that meet tangentially on the mean plane.
    #[serde(alias = "arcs")]
    Arc,
}

/// A corrugation as a table gives it.
pub(super) struct Corrugation {
    pub(super) profile: Profile,
    /// Crest to trough; negative to start with a trough.
    pub(super) depth: Option<f64>,
    pub(super) waves: Option<f64>,
    /// The flat share of a trapezoid's wavelength.
    pub(super) land: Option<f64>,
    /// Whether the first wave starts at its crest rather than on the mean line.
    pub(super) from_crest: bool,
}

impl Corrugation {
    /// The waves about the mean line between two points.
    pub(super) fn segments(&self, mean: [Point; 2], thickness: f64, table: &str) -> Result<Vec<Segment>, Fault> {
        let key = |name: &str| format!("{table}.{name}");
        let piece = |from: Point, to: Point, shape: Shape| Segment { from, to, shape, thickness: [thickness; 2] };
        let remedy = "set profile to sine, saw-tooth, trapezoid, rectangular or arc, and give both depth and waves";
        let (depth, waves) = match (self.profile, self.depth, self.waves) {
            (Profile::Flat, None, None) => return Ok(vec![piece(mean[0], mean[1], Shape::Line)]),
            (Profile::Flat, ..) => {
                return Err(Fault::new(key("profile"), "a flat profile has no depth or waves", remedy));
            }
            (_, Some(depth), Some(waves)) => (depth, positive(waves, &key("waves"))?),
            _ => return Err(Fault::new(key("profile"), "`depth` or `waves` is missing", remedy)),
        };
        at_most(waves, limits::WAVES, &key("waves"), "waves")?;
        let land = if self.profile == Profile::Rectangular { 1.0 } else { self.land.unwrap_or(0.5) };
        let fits = self.land.is_none() || (self.profile == Profile::Trapezoid && land > 0.0 && land < 1.0);
        require(
            fits,
            &key("land"),
            "is the flat share of a trapezoid's wave",
            "give a value between 0 and 1, or remove it",
        )?;
        let chord = mean[0].towards(mean[1]);
        let place = |t: f64, height: f64| {
            let r = if t == 1.0 { mean[1].r } else { mean[0].r + t * chord.r };
            Point::new(r, mean[0].z + t * chord.z + height * depth / 2.0)
        };
        if self.profile == Profile::Sine {
            let phase = if self.from_crest { FRAC_PI_2 } else { 0.0 };
            let shape = Shape::Sine { amplitude: depth / 2.0, waves, phase };
            return Ok(vec![piece(place(0.0, phase.sin()), place(1.0, (TAU * waves + phase).sin()), shape)]);
        }
        let quarters = 4.0 * waves;
        let whole = (quarters - quarters.round()).abs() < 1e-9;
        require(whole, &key("waves"), "this profile needs whole quarter waves", "give a multiple of 0.25")?;
        let quarters = quarters.round();
        let mut segments: Vec<Segment> = Vec::new();
        for i in 0..quarters as usize {
            let first = i + usize::from(self.from_crest);
            let [z0, z1] = [first, first + 1].map(|q| [0.0, 1.0, 0.0, -1.0][q % 4]);
            let t = |part: f64| (i as f64 + part) / quarters;
            let (from, to) = (place(t(0.0), z0), place(t(1.0), z1));
            match self.profile {
                Profile::Trapezoid | Profile::Rectangular if depth != 0.0 => {
                    let corner = place(t(if z0 == 0.0 { 1.0 - land } else { land }), z0 + z1);
                    segments.extend([piece(from, corner, Shape::Line), piece(corner, to, Shape::Line)]);
                }
                Profile::Arc if depth != 0.0 => {
                    let turn = -2.0 * (z0 + z1) * (depth / 2.0 * quarters / chord.r).atan();
                    segments.push(piece(from, to, Shape::Arc { turn, aspect: 1.0 }));
                }
                _ => segments.push(piece(from, to, Shape::Line)),
            }
        }
        segments.dedup_by(|next, kept| {
            let turn = kept.from.towards(kept.to).angle_to(next.from.towards(next.to));
            let continues = kept.shape == Shape::Line && next.shape == Shape::Line && turn.abs() < 1e-12;
            if continues {
                kept.to = next.to;
            }
            continues
        });
        Ok(segments)
    }
}
