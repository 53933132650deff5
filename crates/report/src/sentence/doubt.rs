//! What qualifies a comparison with readings, or prevents it, and what to do about it.

use super::limit::happens;
use super::words;
use axishell_input::InputError;
use axishell_model::measured::Measurements;
use axishell_verify::validation::{Doubt, Mismatch, Offset};

fn not_zeroed(Offset { line, load, deflection, rest }: &Offset) -> String {
    let (load, deflection) = (words(*load), words(*deflection));
    let expected = if *rest == 0.0 { "at rest".into() } else { format!("at {} mm under its preload", words(*rest)) };
    format!(
        "line {line} has a load of {load} and a deflection of {deflection} mm, but the part is {expected} there: a gauge seems to have another zero"
    )
}

pub(super) fn doubt(doubt: &Doubt) -> String {
    match doubt {
        Doubt::AtRest(count) => {
            format!("{count} of the readings are at zero deflection, where there is no error to give")
        }
        Doubt::NearZero(count) => format!(
            "{count} of the readings are too near zero for a relative error, and count only in the errors of full scale"
        ),
        Doubt::Approach(count) => format!("{count} readings before the load begins are left out"),
        Doubt::Thinned(kept, all) => format!("of the {all} readings, {kept} from all along the log are compared"),
        Doubt::Turned => {
            "the readings' signs are turned, so that they go along the case's load; --signs as-written keeps them"
                .into()
        }
        Doubt::AgainstTheLoad => {
            "the readings load the part the other way from the case, and are compared so; --signs along-load turns them"
                .into()
        }
        Doubt::NotZeroed(offset) => format!("{}; --tare takes that reading off", not_zeroed(offset)),
        Doubt::SeemsOffset(shift) => format!(
            "the deflections look as if all were off by {} mm; if the gauge was not zeroed, add the reading at no load and pass --tare",
            words(*shift)
        ),
        Doubt::Preloaded(rest) => format!(
            "deflections count from the unloaded shape, and the preload alone gives {} mm; if the gauge was zeroed on the \
             preloaded part pass --tare, and if not, --no-tare",
            words(*rest)
        ),
        Doubt::TaredUnderLoad(load) => format!(
            "the reading that --tare takes off has a load of {}; the comparison is wrong if the part was loaded there",
            words(*load)
        ),
        Doubt::NothingTared(line) => format!(
            "--tare takes nothing off: line {line} has a load, and the curve has the model's shape only as it is written; \
             if the part was not loaded there, give that line a load of 0"
        ),
        Doubt::BeyondTheModel(count, limit) => {
            format!(
                "{count} of the readings lie where the model no longer describes the part: {}",
                happens(limit.cause)
            )
        }
        Doubt::LimitUndetermined(deflection) => format!(
            "beyond a deflection of {} mm it is undetermined whether the model still describes the part; \
             `solve` gives the reason",
            words(*deflection)
        ),
        Doubt::PairedInOrder => {
            "the frequencies are paired with the model's lowest in rising order, which is wrong if the test \
                                 missed one; columns `n` and `m` name each mode"
                .into()
        }
    }
}

/// Why a table cannot be compared with a case, as an error of that table.
pub fn refusal(table: &Measurements, mismatch: Mismatch) -> InputError {
    let (problem, remedy): (String, String) = match mismatch {
        Mismatch::NoSuchLoad(kind) => (
            format!("the table gives a {}, and the case has none", kind.name()),
            format!("set load.{} in the case", kind.name()),
        ),
        Mismatch::Undeflected => ("every deflection is zero".into(), "check which column holds the deflection".into()),
        Mismatch::NoSuchPlace => {
            ("the place of --at is not on the part".into(), "give a radius, or r,z, of the mid-surface".into())
        }
        Mismatch::AmbiguousPlace => {
            ("the part has that radius at several heights".into(), "give both, as in --at 12,3.5".into())
        }
        Mismatch::OffCentre => ("--at is not supported with cross waves".into(), "compare the centre's deflection".into()),
        Mismatch::PlaceIsHeld => (
            "the load does not move the place where the deflection is taken".into(),
            "name the gauge's place with --at".into(),
        ),
        Mismatch::NotZeroed(offset) => (
            not_zeroed(&offset),
            "pass --tare to take that reading off, or --no-tare to keep the readings as they are".into(),
        ),
        Mismatch::NothingToTare => (
            "no reading is at no load".into(),
            "add the gauges' readings at no load as the first row, or leave out --tare".into(),
        ),
        Mismatch::NoModes => (
            "the table is read as natural frequencies, which need a density, a wall that is not smeared, and with cross waves n = 0".into(),
            "set material.density; for a curve, choose --deflection-column and --load-column".into(),
        ),
    };
    InputError::new(&table.source.name, problem, remedy)
}
