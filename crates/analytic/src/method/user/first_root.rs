//! The root of a function that is nearest to zero, when nothing is known of its scale.
//!
//! A formula may end at a critical load, or have a pole there, just beyond the root. Steps that only look for a change
//! of sign would pass over both, so the search also looks closely wherever the function stops approaching zero.

/// The first distance from zero that is tried.
const SMALLEST_DISTANCE: f64 = 1e-22;
/// The distance from zero at which the search gives up.
const LARGEST_DISTANCE: f64 = 1e22;

/// The function along one direction, with the sign that makes it negative at the start.
struct Ray<'a, F> {
    function: &'a F,
    direction: f64,
    /// The function's first finite value.
    start: f64,
}

impl<F: Fn(f64) -> f64> Ray<'_, F> {
    fn at(&self, distance: f64) -> f64 {
        -self.start.signum() * (self.function)(self.direction * distance)
    }

    /// Bisects between a negative value and one that is not. `None` if the sign changes at a pole.
    fn bisect(&self, mut before: f64, mut past: f64) -> Option<f64> {
        let bound = self.at(before).abs().max(self.at(past).abs());
        for _ in 0..56 {
            let middle = (before + past) / 2.0;
            *(if self.at(middle) < 0.0 { &mut before } else { &mut past }) = middle;
        }
        (self.at(past).abs() <= bound).then_some(past)
    }

    /// Closes in on the place in an interval where the function stops rising, and takes any root before it.
    fn root_before_turn(&self, mut from: f64, mut to: f64) -> Option<f64> {
        const PARTS: i32 = 8;
        for _ in 0..26 {
            let place = |index: i32| from + (to - from) * f64::from(index.clamp(0, PARTS)) / f64::from(PARTS);
            let mut previous_value = self.at(from);
            let mut turn = PARTS;
            for index in 1..=PARTS {
                let value = self.at(place(index));
                if value >= 0.0 {
                    return self.bisect(place(index - 1), place(index));
                }
                if value.is_nan() || value < previous_value {
                    turn = index;
                    break;
                }
                previous_value = value;
            }
            (from, to) = (place(turn - 2), place(turn));
        }
        None
    }

    /// The distance to the first root, if that is within about `max_distance`.
    fn first_root(&self, max_distance: f64) -> Option<f64> {
        // The last three distances tried, in rising order, and the value at the middle one.
        let mut earlier = 0.0;
        let mut before = 0.0;
        let mut distance = SMALLEST_DISTANCE;
        let mut previous_value = -self.start.abs();
        let mut is_rising = true;

        while before < max_distance {
            let value = self.at(distance);
            let has_turned = value.is_nan() || value < previous_value;
            let root = match value >= 0.0 {
                true if previous_value < 0.0 => self.bisect(before, distance),
                false if has_turned && is_rising && before > 0.0 => self.root_before_turn(earlier, distance),
                _ => None,
            };
            if root.is_some() {
                return root;
            }

            // Long steps serve until the function has begun to change.
            let is_flat = (value / self.start.abs() + 1.0).abs() < 1e-4;
            earlier = before;
            before = distance;
            previous_value = value;
            is_rising = !has_turned && value < 0.0;
            distance *= if is_flat { 16.0 } else { 2.0 };
        }
        None
    }
}

/// Finds the root of smallest magnitude, or the positive one of two that are equally far. `None` if there is none.
pub(super) fn first_root(function: &impl Fn(f64) -> f64) -> Option<f64> {
    let at_zero = function(0.0);
    if at_zero == 0.0 {
        return Some(0.0);
    }

    let root = |direction: f64, max_distance: f64| {
        let start = [at_zero, function(direction * SMALLEST_DISTANCE)].into_iter().find(|value| value.is_finite())?;
        Ray { function, direction, start }.first_root(max_distance)
    };
    let positive = root(1.0, LARGEST_DISTANCE);
    let max_distance = positive.unwrap_or(LARGEST_DISTANCE);
    root(-1.0, max_distance)
        .filter(|distance| *distance < max_distance * (1.0 - 1e-9))
        .map(|distance| -distance)
        .or(positive)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_is_found_before_an_end_a_pole_or_a_maximum_at_any_scale() {
        type Shape = fn(f64) -> f64;
        let shapes: [(Shape, f64); 6] = [
            (|x| 1.0 - (1.0 - x).sqrt(), 0.999_999),
            (|x| x / (1.0 - x), 0.999),
            (|x| x * (2.0 - x), 0.99),
            (|x| x.tan(), 1.5),
            (|x| 1.0 / x, 3.0),
            (|x| x.cbrt(), 0.1),
        ];
        for (shape, root) in shapes {
            for scale in (-40..40).map(|step| -(-1.9_f64).powi(step)) {
                let found = first_root(&|x| shape(x / scale) - shape(root)).unwrap();
                assert!((found / (root * scale) - 1.0).abs() < 1e-9, "{found} is not {root} times {scale}");
            }
        }
    }

    #[test]
    fn a_pole_is_no_root() {
        assert_eq!(first_root(&|x: f64| 1.0 / (x - 3.0)), None);
        assert_eq!(first_root(&|x: f64| (1.0 - x * x).sqrt() + 1.0), None);
    }
}
