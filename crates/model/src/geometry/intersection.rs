//! Self-intersection of a polyline, which shows that a wall passes through itself.

use crate::Point;

/// Finds a point where a polyline crosses itself, or returns `None` if it does not.
///
/// The edges are swept in order of their lowest z, so that each is tested only against those that overlap it in height.
pub fn find_self_intersection(polyline: &[Point]) -> Option<Point> {
    let always_runs_outwards = polyline.windows(2).all(|edge| edge[1].r >= edge[0].r);
    if always_runs_outwards {
        return None;
    }

    let end_points = |edge: usize| [polyline[edge], polyline[edge + 1]];
    let bottom = |edge: usize| polyline[edge].z.min(polyline[edge + 1].z);
    let top = |edge: usize| polyline[edge].z.max(polyline[edge + 1].z);

    let mut edges: Vec<usize> = (0..polyline.len() - 1).collect();
    edges.sort_by(|&a, &b| bottom(a).total_cmp(&bottom(b)));

    edges.iter().enumerate().find_map(|(rank, &edge)| {
        edges[rank + 1..]
            .iter()
            .take_while(|&&other| bottom(other) <= top(edge))
            .filter(|&&other| edge.abs_diff(other) > 1)
            .find_map(|&other| edge_intersection(end_points(edge), end_points(other)))
    })
}

/// Returns the point where two straight edges cross.
///
/// Parallel edges give `None`. So do edges that only meet end to end, as at a repeated joint or in a closed ring.
fn edge_intersection([start, end]: [Point; 2], [other_start, other_end]: [Point; 2]) -> Option<Point> {
    let direction = start.towards(end);
    let other_direction = other_start.towards(other_end);
    let offset = start.towards(other_start);

    // Cramer's rule for start + t·direction = other_start + u·other_direction.
    let determinant = direction.cross(other_direction);
    let t = offset.cross(other_direction) / determinant;
    let u = offset.cross(direction) / determinant;

    let are_oblique = determinant.abs() > 1e-9 * direction.norm() * other_direction.norm();
    let is_interior = |parameter: f64| parameter > 1e-9 && parameter < 1.0 - 1e-9;
    (are_oblique && is_interior(t) && is_interior(u))
        .then(|| Point::new(start.r + t * direction.r, start.z + t * direction.z))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_intersects_itself_and_a_zigzag_does_not() {
        let with_loop = [(0., 0.), (2., 2.), (2., 0.), (0., 2.)].map(|(r, z)| Point::new(r, z));
        assert_eq!(find_self_intersection(&with_loop), Some(Point::new(1., 1.)));

        let zigzag = [(0., 0.), (2., 1.), (2., 1.), (0., 2.), (2., 3.)].map(|(r, z)| Point::new(r, z));
        assert_eq!(find_self_intersection(&zigzag), None);
    }
}
