//! Cases that the suite builds in code.
//!
//! A [`CaseSpec`] mirrors the tables of a case file (see `docs/files.md`), and goes through the same reader as a tree
//! of values. So it gets every input check, and a formula can refer to its keys. Only the keys that the suite uses are
//! here. Units are mm, N and MPa, and a key that is `None` is left out.

mod case;
mod material;
mod shapes;
mod toml_text;

pub(crate) use case::{
    AnalysisSpec, CaseSpec, EndSpec, LayerSpec, LoadSpec, ModeSupportsSpec, PreloadSpec, RestraintSpec, RingLoadSpec,
    StopSpec, SupportsSpec, TheorySpec,
};
pub(crate) use material::{HardeningSpec, MaterialSpec, Quantity, YieldSpec};
pub(crate) use shapes::{
    BeadSpec, CentreKind, DiaphragmSpec, LeafArc, Profile, SegmentShape, SegmentSpec, ShapeSpec, WavesSpec,
};
