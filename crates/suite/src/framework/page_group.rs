//! The groups in which the front page lists the other pages.

/// What a page is about, in the order of the front page's list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PageGroup {
    Papers,
    Claims,
    Maps,
    SingleParts,
    BeamsAndStrips,
    Tests,
    StaticBenchmarks,
    BucklingBenchmarks,
    VibrationBenchmarks,
    PlasticBenchmarks,
}

impl PageGroup {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Papers => "The papers, recomputed",
            Self::Claims => "Claims: ranges that were searched for a counter-example",
            Self::Maps => "Maps: the error of formulas over a grid of parts",
            Self::SingleParts => "Formulas on single parts",
            Self::BeamsAndStrips => "Beams and strips",
            Self::Tests => "Tests of real parts",
            Self::StaticBenchmarks => "Benchmarks of deflection and stress",
            Self::BucklingBenchmarks => "Benchmarks of snapping and buckling",
            Self::VibrationBenchmarks => "Benchmarks of vibration",
            Self::PlasticBenchmarks => "Benchmarks of plasticity",
        }
    }
}
