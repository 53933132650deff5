//! What a case file says of a scan: its extent, its axis, and whether to smooth and level it.

use super::level::Levelling;
use super::smooth::Smoothing;

/// What a scan runs across.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Extent {
    Radius,
    Diameter,
}

/// What the case says of a scan. Where it says nothing, a doubt draws a warning.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Treatment {
    pub(crate) across: Option<Extent>,
    /// Where the axis lies in the scan's own coordinate.
    pub(crate) axis: Option<f64>,
    pub(crate) smoothing: Option<Smoothing>,
    pub(crate) levelling: Option<Levelling>,
}
