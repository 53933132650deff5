//! B-splines along the radius.

pub(super) const DEGREE: usize = 5;
/// How many functions are not zero in an element.
pub(super) const ORDER: usize = DEGREE + 1;
/// How many functions each element adds.
const FUNCTIONS_PER_ELEMENT: usize = DEGREE - 1;

/// The values, the slopes and the second derivatives of the functions of one element.
pub(super) type Shapes = [[f64; ORDER]; 3];

/// The functions on a list of knots, whose ends are repeated `ORDER` times.
#[derive(Debug, Clone)]
pub(super) struct Spline(Vec<f64>);

impl Spline {
    /// Builds the splines from the ends of the elements. Only the slope is continuous between them. That leaves each
    /// element as many functions of its own as it has Gauss points, so the meridians can bend in any way without
    /// stretching there.
    pub(super) fn new(ends: &[f64]) -> Self {
        let repeated = ends.iter().flat_map(|&end| [end; FUNCTIONS_PER_ELEMENT]);
        Self([ends[0]; 2].into_iter().chain(repeated).chain([ends[ends.len() - 1]; 2]).collect())
    }

    /// Whether a function is not zero in the same element as one so many after it.
    pub(super) fn overlaps(function: usize, offset: usize) -> bool {
        function % FUNCTIONS_PER_ELEMENT + offset < ORDER
    }

    pub(super) fn functions(&self) -> usize {
        self.0.len() - ORDER
    }

    /// Returns each element's first function, and the radii of its ends.
    pub(super) fn elements(&self) -> impl DoubleEndedIterator<Item = (usize, [f64; 2])> + '_ {
        let spans =
            (0..self.functions() - DEGREE).map(|first| (first, [self.0[first + DEGREE], self.0[first + ORDER]]));
        spans.filter(|(_, [from, to])| to > from)
    }

    /// Evaluates the functions of an element at a radius, by Cox and de Boor's recursion, whose last steps
    /// differentiate.
    pub(super) fn shapes(&self, first: usize, r: f64) -> Shapes {
        let knots = &self.0[first..];
        std::array::from_fn(|derivatives| {
            let mut values = [0.0; ORDER + 1];
            values[DEGREE] = 1.0;
            for degree in 1..=DEGREE {
                let per_width =
                    |i: usize, value: f64| if value == 0.0 { 0.0 } else { value / (knots[i + degree] - knots[i]) };
                for i in DEGREE - degree..ORDER {
                    let (left, right) = (per_width(i, values[i]), per_width(i + 1, values[i + 1]));
                    values[i] = match degree + derivatives > DEGREE {
                        true => degree as f64 * (left - right),
                        false => (r - knots[i]) * left + (knots[i + degree + 1] - r) * right,
                    };
                }
            }
            std::array::from_fn(|i| values[i])
        })
    }
}
