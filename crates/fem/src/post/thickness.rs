//! Whether the wall is thin enough for shell theory.

use axishell_model::{Case, Point};

/// Thin-shell theory errs by the order of thickness over radius of curvature.
pub(crate) const THICK_WALL: f64 = 0.2;

/// The largest thickness over a principal radius of curvature, and its place, if that is too large.
pub(crate) fn too_thick(case: &Case) -> Option<(f64, Point)> {
    let ratios = case.meridian.iter().flat_map(|segment| {
        let thickness = segment.thickness[0].max(segment.thickness[1]) / case.layup.plies();
        segment.samples(2).map(move |at| {
            let hoop =
                if at.position.r > thickness / 2.0 { at.tangent.z / (at.tangent.norm() * at.position.r) } else { 0.0 };
            (thickness * at.curvature().abs().max(hoop.abs()), at.position)
        })
    });
    ratios.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 > THICK_WALL)
}
