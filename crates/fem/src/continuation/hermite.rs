//! Hermite's cubic on the interval 0 ≤ τ ≤ 1.

/// The cubic with given values and slopes at τ = 0 and τ = 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct HermiteCubic {
    pub(crate) values: [f64; 2],
    /// The derivatives with respect to τ.
    pub(crate) slopes: [f64; 2],
}

/// Returns the weights at τ of the rise (the second value less the first), the first slope and the second slope.
pub(super) fn hermite_weights(tau: f64) -> [f64; 3] {
    [tau * tau * (3.0 - 2.0 * tau), tau * (1.0 - tau) * (1.0 - tau), tau * tau * (tau - 1.0)]
}

impl HermiteCubic {
    /// Returns the second value less the first.
    pub(crate) fn rise(&self) -> f64 {
        self.values[1] - self.values[0]
    }

    pub(crate) fn at(&self, tau: f64) -> f64 {
        let [of_rise, of_first, of_second] = hermite_weights(tau);
        self.values[0] + of_rise * self.rise() + of_first * self.slopes[0] + of_second * self.slopes[1]
    }

    fn slope_at(&self, tau: f64) -> f64 {
        let rest = 1.0 - tau;
        6.0 * tau * rest * self.rise()
            + rest * (1.0 - 3.0 * tau) * self.slopes[0]
            + tau * (3.0 * tau - 2.0) * self.slopes[1]
    }

    /// Returns the τ at which a monotone cubic takes a value, or the nearer end if it never does.
    pub(crate) fn inverse(&self, value: f64) -> f64 {
        let mut tau = ((value - self.values[0]) / self.rise()).clamp(0.0, 1.0);
        let (mut low, mut high) = (0.0, 1.0);

        // Newton's method, kept within a bracket by bisection.
        for _ in 0..40 {
            let residual = self.at(tau) - value;
            if residual * self.rise() < 0.0 {
                low = tau;
            } else {
                high = tau;
            }
            let by_newton = tau - residual / self.slope_at(tau);
            let next = if (low..=high).contains(&by_newton) { by_newton } else { (low + high) / 2.0 };
            let change = (tau - next).abs();
            tau = next;
            if change < 1e-9 {
                break;
            }
        }
        if tau.is_nan() { 0.5 } else { tau }
    }

    /// Tells whether the slope has one sign at both ends but comes close to the other between them. The function that
    /// the cubic stands for may then have a maximum and a minimum there.
    pub(crate) fn may_turn_twice(&self) -> bool {
        // The slope is a quadratic with the Bernstein coefficients `first`, `middle` and `second`.
        let sign = self.slopes[0].signum();
        let [first, second] = self.slopes.map(|slope| sign * slope);
        let middle = 3.0 * sign * self.rise() - first - second;
        let least = (first * second - middle * middle) / (first + second - 2.0 * middle);
        second > 0.0 && middle < first.min(second) && least < 0.3 * first.min(second)
    }
}
