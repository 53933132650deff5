//! What a case file says about how to process a scan.

use schemars::JsonSchema;
use serde::Deserialize;

/// What a scan runs across.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Extent")]
pub(crate) enum ScanExtent {
    Radius,
    Diameter,
}

/// Whether and how much to smooth a scan.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Smoothing {
    Off,
    /// Smooth over a window that is chosen by cross-validation.
    Automatic,
    /// Smooth over a window of this full width, in mm.
    Window(f64),
}

/// Which line of a scan is known to be level on the real part.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Levelling {
    /// No line is, so the scan is left as it lies.
    Off,
    /// The mean line of the waves.
    MeanLine,
    /// The line between the points of the profile at these two radii, in mm.
    Between([f64; 2]),
}

/// The keys of a segment that control the processing of its scan.
///
/// `None` means that the file does not say. Nothing is then smoothed or levelled, but a scan that seems to need it
/// draws a warning.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct ScanSettings {
    pub(crate) extent: Option<ScanExtent>,
    /// The position of the part's axis in the scan's own coordinate, in mm.
    pub(crate) axis: Option<f64>,
    pub(crate) smoothing: Option<Smoothing>,
    pub(crate) levelling: Option<Levelling>,
}

impl ScanSettings {
    /// Whether the file gives any of the keys.
    pub(crate) fn is_any_given(&self) -> bool {
        *self != Self::default()
    }
}
