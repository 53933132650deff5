//! From one element to a map, on Chen's first example.

use axishell_analytic::method::METHODS;
use axishell_fem::kernels::Kernels;
use axishell_input::{Document, StudyFile};
use axishell_suite::ReferenceData;
use axishell_verify::map::run_sweep;
use criterion::Criterion;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let case = axishell_input::read_case(&ReferenceData::embedded().document("cases", "chen-1")?)?;
    let mut kernels = Kernels::new(&case, 3.0)?;
    let mut study = Document::parse("map.toml", include_str!("map.toml"))?;
    for axis in ["sweep[0].steps", "sweep[1].steps"] {
        study.set(axis, 8);
    }
    let file = StudyFile::read(&study)?;

    let mut criterion = Criterion::default().configure_from_args();
    criterion.bench_function("element", |b| b.iter(|| kernels.element()));
    criterion.bench_function("condensation alone, by library LU", |b| b.iter(|| kernels.library_condensation()));
    criterion.bench_function("assembly", |b| b.iter(|| kernels.assembly()));
    criterion.bench_function("linear solve", |b| b.iter(|| kernels.linear_solve()));
    criterion.bench_function("characteristic", |b| b.iter(|| axishell_fem::solve(&case)));
    criterion.bench_function("map of 8 × 8", |b| {
        b.iter(|| run_sweep(&file.study, METHODS, &|cell| file.case_or_reason(cell), &|| ()))
    });
    criterion.final_summary();
    Ok(())
}
