//! The case file of a stepped beam.

use super::quantity::{
    Force, Length, LineForce, Moment, Quantity, Rigidity, SecondMoment, SpecificWeight, Stress, at_most, positive,
    require,
};
use super::supports::restraint;
use crate::units::Dimension;
use crate::{Document, Fault, InputError, limits};
use axishell_model::Restraint;
use axishell_model::beam::{Beam, BeamLoad, BeamSupport, Span};
use schemars::JsonSchema;
use serde::Deserialize;
use std::f64::consts::PI;

/// A stepped beam. Forces are positive upwards and couples anticlockwise.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell beam")]
pub(super) struct BeamFile {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    title: Option<String>,
    beam: BeamTable,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct BeamTable {
    /// Needed by spans that give a diameter or a second moment.
    youngs_modulus: Option<Stress>,
    /// Adds the self-weight; every span then needs a diameter.
    specific_weight: Option<SpecificWeight>,
    /// From left to right.
    span: Vec<SpanTable>,
    support: Option<Vec<SupportTable>>,
    load: Option<Vec<LoadTable>>,
}

/// A length of constant section, given by one of `rigidity`, `second_moment` and `diameter`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct SpanTable {
    length: Length,
    rigidity: Option<Rigidity>,
    second_moment: Option<SecondMoment>,
    diameter: Option<Length>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum SupportKind {
    Pinned,
    Clamped,
    /// Free, but for the stiffnesses given.
    Elastic,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct SupportTable {
    at: Length,
    kind: SupportKind,
    /// Force per deflection, "held" or "free", in place of what the kind implies.
    stiffness: Option<Quantity>,
    /// Couple per radian, "held" or "free", in place of what the kind implies.
    rotational_stiffness: Option<Quantity>,
}

/// A `force` or a `couple` with `at`, or a `distributed` load with `from` and `to`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct LoadTable {
    at: Option<Length>,
    force: Option<Force>,
    couple: Option<Moment>,
    from: Option<Length>,
    to: Option<Length>,
    distributed: Option<LineForce>,
}

pub(super) fn read(document: &Document) -> Result<Beam, InputError> {
    let file: BeamFile = document.deserialize()?;
    file.beam.beam(file.title.unwrap_or_else(|| document.stem())).map_err(|fault| document.blame(fault))
}

/// A position on the beam, moved onto a station that it misses only by rounding.
fn place(beam: &Beam, x: Length, key: &str) -> Result<f64, Fault> {
    let length = beam.length();
    let x = beam.stations().into_iter().find(|station| (station - x.0).abs() <= 1e-9 * length).unwrap_or(x.0);
    require((0.0..=length).contains(&x), key, "lies off the beam", &format!("give a position from 0 to {length} mm"))?;
    Ok(x)
}

impl BeamTable {
    fn beam(&self, title: String) -> Result<Beam, Fault> {
        let (supports, loads) = (self.support.as_deref().unwrap_or_default(), self.load.as_deref().unwrap_or_default());
        require(!self.span.is_empty(), "beam.span", "the beam has no span", "add a [[beam.span]]")?;
        let most = self.span.len().max(supports.len()).max(loads.len());
        at_most(most as f64, limits::BEAM_ITEMS as f64, "beam", "spans, supports or loads")?;
        let mut beam = Beam { title, spans: Vec::new(), supports: Vec::new(), loads: Vec::new() };
        for (index, span) in self.span.iter().enumerate() {
            self.add_span(&mut beam, span, &format!("beam.span[{index}]"))?;
        }
        for (index, support) in supports.iter().enumerate() {
            let support = support.support(&beam, &format!("beam.support[{index}]"))?;
            beam.supports.push(support);
        }
        for (index, load) in loads.iter().enumerate() {
            let load = load.load(&beam, &format!("beam.load[{index}]"))?;
            beam.loads.push(load);
        }
        if let Some(motion) = beam.mechanism() {
            let remedy = "give it a clamp, or supports at two places";
            return Err(Fault::new("beam.support", format!("the beam is a mechanism: {motion}"), remedy));
        }
        require(!beam.loads.is_empty(), "beam", "there is no load", "add a [[beam.load]]")?;
        Ok(beam)
    }

    fn add_span(&self, beam: &mut Beam, span: &SpanTable, key: &str) -> Result<(), Fault> {
        let modulus = || match self.youngs_modulus {
            Some(modulus) => positive(modulus.0, "beam.youngs_modulus"),
            None => Err(Fault::new("beam", "`youngs_modulus` is missing", "add it, or give each span's rigidity")),
        };
        let rigidity = match (span.rigidity, span.second_moment, span.diameter) {
            (Some(rigidity), None, None) => rigidity.0,
            (None, Some(second_moment), None) => modulus()? * second_moment.0,
            (None, None, Some(diameter)) => modulus()? * PI * positive(diameter.0, key)?.powi(4) / 64.0,
            _ => {
                return Err(Fault::new(
                    key,
                    "has no single section",
                    "give one of rigidity, second_moment and diameter",
                ));
            }
        };
        let from = beam.length();
        let to = from + positive(span.length.0, &format!("{key}.length"))?;
        beam.spans.push(Span { end: to, rigidity: positive(rigidity, key)? });
        if let Some(weight) = self.specific_weight {
            let diameter = span.diameter.ok_or_else(|| Fault::new(key, "has no area to weigh", "give its diameter"))?;
            beam.loads.push(BeamLoad::Distributed { from, to, value: -weight.0 * PI * diameter.0.powi(2) / 4.0 });
        }
        Ok(())
    }
}

impl SupportTable {
    fn support(&self, beam: &Beam, key: &str) -> Result<BeamSupport, Fault> {
        let at = place(beam, self.at, &format!("{key}.at"))?;
        let alone = beam.supports.iter().all(|other| other.at != at);
        require(alone, key, "there is already a support here", "merge the two")?;
        let resist = |given: &Option<Quantity>, dimension: Dimension, held: bool| match given {
            Some(value) => restraint(value, dimension, key),
            None => Ok(if held { Restraint::Held } else { Restraint::Free }),
        };
        Ok(BeamSupport {
            at,
            deflection: resist(&self.stiffness, Dimension::LINE_FORCE, self.kind != SupportKind::Elastic)?,
            slope: resist(&self.rotational_stiffness, Dimension::MOMENT, self.kind == SupportKind::Clamped)?,
        })
    }
}

impl LoadTable {
    fn load(&self, beam: &Beam, key: &str) -> Result<BeamLoad, Fault> {
        match (self.at, self.force, self.couple, self.from, self.to, self.distributed) {
            (Some(at), Some(force), None, None, None, None) => {
                Ok(BeamLoad::Force { at: place(beam, at, key)?, value: force.0 })
            }
            (Some(at), None, Some(couple), None, None, None) => {
                Ok(BeamLoad::Couple { at: place(beam, at, key)?, value: couple.0 })
            }
            (None, None, None, Some(from), Some(to), Some(load)) if from.0 < to.0 => {
                Ok(BeamLoad::Distributed { from: place(beam, from, key)?, to: place(beam, to, key)?, value: load.0 })
            }
            _ => Err(Fault::new(
                key,
                "is not one load",
                "give `at` with `force` or `couple`, or `from` and a larger `to` with `distributed`",
            )),
        }
    }
}
