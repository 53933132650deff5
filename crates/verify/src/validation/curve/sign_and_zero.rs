//! Deciding the signs and the zero that convert a table's readings to the model's convention.

use super::gauge::GaugePosition;
use super::instruments::MeasurementModel;
use super::raw_log::{LOAD_CELL_DRIFT, REFUSED_OFFSET, RawLog, WARNING_OFFSET, travel_from};
use crate::validation::warning::{ValidationError, ValidationWarning, ZeroOffset};
use axishell_model::measured::Reading;
use schemars::JsonSchema;
use serde::Serialize;

/// How the signs in a table are meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SignConvention {
    /// The signs are the case's: positive along +z.
    AsWritten,
    /// The readings go in the direction in which the case loads the part, whatever their signs.
    AlongTheLoad,
}

/// What the user says about a test. Whatever is left open is inferred, with a warning or a refusal if it is doubtful.
#[derive(Debug, Clone, Copy, Default)]
pub struct TestSetup {
    /// Whether to subtract the reading at no load from every reading.
    pub tare: Option<bool>,
    /// How the signs are meant.
    pub signs: Option<SignConvention>,
    /// Where the deflection was read.
    pub gauge: Option<GaugePosition>,
}

/// The reading at no load, which was subtracted from every reading.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Tare {
    /// The line of that reading in the file. It is absent if the gauge is taken to have been zeroed on the preloaded
    /// part.
    pub line: Option<usize>,
    /// The load that was subtracted, in MPa or N.
    pub load: f64,
    /// The deflection that was subtracted, in mm.
    pub deflection: f64,
}

/// How the readings of a table were converted to the model's signs and zero.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SignAndZero {
    /// The factor on the table's loads: 1 or −1.
    pub load_sign: f64,
    /// The factor on the table's deflections: 1 or −1.
    pub deflection_sign: f64,
    /// What was subtracted before the signs were applied, if anything. The readings then count from the preloaded part.
    pub tare: Option<Tare>,
    /// The point [r, z] of the meridian whose deflection is compared with the readings, in mm.
    pub place: [f64; 2],
}

impl SignAndZero {
    /// Decides the signs and the zero of a log, from what the user says and from the readings themselves.
    pub(super) fn infer(
        log: &RawLog<'_>,
        setup: &TestSetup,
        warnings: &mut Vec<ValidationWarning>,
    ) -> Result<Self, ValidationError> {
        let tare = match setup.tare {
            Some(true) => Some(find_tare(log, warnings)?),
            Some(false) => None,
            None => {
                warnings.extend(check_zero(log)?);
                None
            }
        };

        let MeasurementModel { load_cell, at_rest, gauge_point, .. } = log.instruments;
        let origin = tare.map_or([load_cell.preload, at_rest.gauge_deflection], |tare| [tare.load, tare.deflection]);
        let [load_sign, deflection_sign] = choose_signs(log, origin, setup.signs, warnings);
        Ok(Self { load_sign, deflection_sign, tare, place: [gauge_point.r, gauge_point.z] })
    }

    /// Converts a reading to the model's signs. If it is tared, it then counts from the state at zero load factor.
    pub(super) fn apply(&self, reading: &Reading) -> Reading {
        let [zero_load, zero_deflection] = self.tare.map_or([0.0; 2], |tare| [tare.load, tare.deflection]);
        Reading {
            load: self.load_sign * (reading.load - zero_load),
            deflection: self.deflection_sign * (reading.deflection - zero_deflection),
            ..*reading
        }
    }

    /// Counts the unloaded readings before the tare, which a machine logs while it travels towards the part.
    pub(super) fn readings_before_contact(&self, log: &RawLog<'_>) -> usize {
        let Some(tare) = self.tare else { return 0 };
        let count = log.readings.partition_point(|reading| Some(reading.line) < tare.line);
        let is_unloaded = |reading: &Reading| (reading.load - tare.load).abs() <= LOAD_CELL_DRIFT * log.load_range;
        if log.readings[..count].iter().all(is_unloaded) { count } else { 0 }
    }
}

/// Finds the reading to subtract when the user asks for a tare.
fn find_tare(log: &RawLog<'_>, warnings: &mut Vec<ValidationWarning>) -> Result<Tare, ValidationError> {
    let zero = log.zero_reading().ok_or(ValidationError::NothingToTare)?;
    let net_load = log.net_load(&zero);
    let tare = Tare { line: Some(zero.line), load: zero.load, deflection: zero.deflection };

    if zero.deflection.abs() <= 1e-3 * log.travel {
        return Ok(tare);
    }
    if log.is_unloaded(&zero) {
        // Within the noise, this may be the first loaded reading of a part that is soft at first.
        let may_be_loaded = net_load > 0.0
            && zero.deflection.abs() > WARNING_OFFSET * log.travel
            && !log.is_preloaded()
            && !log.load_bound_from(0.0).needs_more_load(zero.deflection, net_load);
        if may_be_loaded {
            warnings.push(ValidationWarning::TaredUnderLoad(zero.load));
        }
        return Ok(tare);
    }
    if log.is_preloaded() {
        // No reading is at rest, so the instruments are taken to have been zeroed on the preloaded part.
        return Ok(Tare { line: None, load: 0.0, deflection: 0.0 });
    }
    if net_load <= LOAD_CELL_DRIFT * log.load_range {
        warnings.push(ValidationWarning::TaredUnderLoad(zero.load));
        return Ok(tare);
    }
    Err(ValidationError::NothingToTare)
}

/// Checks that a table's zero is the model's. A small offset gives a warning, and a large one an error.
fn check_zero(log: &RawLog<'_>) -> Result<Option<ValidationWarning>, ValidationError> {
    let Some(zero) = log.zero_reading().filter(|_| log.travel > 0.0) else { return Ok(None) };
    let net_load = log.net_load(&zero);
    let is_unloaded = log.is_unloaded(&zero);

    // If the load cell counts the preload, the gauge is expected to count the preload's deflection too.
    let preload_deflection = log.instruments.at_rest.gauge_deflection;
    let counts_preload = zero.load.abs() > net_load || log.instruments.load_cell.preload == 0.0;
    let rest_deflection = if counts_preload { preload_deflection } else { 0.0 };

    let bound = log.load_bound_from(rest_deflection);
    let travel = travel_from(rest_deflection, &zero);
    let is_undeflected = travel.abs() <= 1e-4 * log.travel;
    let relative_offset = if is_unloaded && bound.needs_more_load(travel, net_load) {
        travel.abs() / log.travel
    } else if !is_unloaded && is_undeflected && bound.unexplained_load(travel, net_load) > 0.0 {
        net_load / log.load_range
    } else {
        0.0
    };

    let offset = ZeroOffset { line: zero.line, load: zero.load, deflection: zero.deflection, rest_deflection };
    if relative_offset > REFUSED_OFFSET {
        Err(ValidationError::NotZeroed(offset))
    } else if relative_offset > WARNING_OFFSET {
        Ok(Some(ValidationWarning::NotZeroed(offset)))
    } else if log.is_preloaded() && !(is_unloaded && counts_preload) {
        Ok(Some(ValidationWarning::Preloaded(preload_deflection)))
    } else {
        Ok(None)
    }
}

/// Chooses the factors on the load and on the deflection. `origin` is the [load, deflection] of the part at rest.
fn choose_signs(
    log: &RawLog<'_>,
    origin: [f64; 2],
    convention: Option<SignConvention>,
    warnings: &mut Vec<ValidationWarning>,
) -> [f64; 2] {
    const UNCHANGED: [f64; 2] = [1.0; 2];

    let (written, is_two_sided) = log.signs_from(origin);
    let expected = log.instruments.expected_signs();
    let along_the_load = [written[0] * expected[0], written[1] * expected[1]];
    let both_oppose_the_case = along_the_load == [-1.0; 2];

    match convention {
        Some(SignConvention::AsWritten) => UNCHANGED,
        Some(SignConvention::AlongTheLoad) => along_the_load,
        None if along_the_load == UNCHANGED => UNCHANGED,
        // Machines and catalogues count compression as positive, but a negative reading is meant as written.
        None if both_oppose_the_case && (written != [1.0; 2] || is_two_sided) => {
            warnings.push(ValidationWarning::AgainstTheLoad);
            UNCHANGED
        }
        None => {
            warnings.push(ValidationWarning::SignReversed);
            along_the_load
        }
    }
}
