//! The modified iteration method: solve the two equations in turn, holding the deflection fixed.

use super::{Condition, ShallowPlate};
use crate::Cubic;

fn pointwise(a: &[f64], b: &[f64], combine: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect()
}

impl ShallowPlate {
    /// Solves L(ρv) = f for v, by Chen's (3.2) and (3.5): v = ½ρ∫f/ρ − (1/2ρ)∫ρf + c₁ρ + c₂/ρ.
    fn solve_operator(&self, f: &[f64], [inner, outer]: [Condition; 2]) -> Vec<f64> {
        let rho = &self.panels.points;
        let (running_over_rho, over_total) = self.panels.running_integral(&pointwise(f, rho, |f, rho| f / rho));
        let (running_times_rho, times_total) = self.panels.running_integral(&pointwise(f, rho, |f, rho| f * rho));
        let edge = self.panels.breaks[0];
        let ratio = -edge * edge * (inner[0] + inner[1]) / (inner[0] - inner[1]);
        let mismatch = (outer[0] * (over_total - times_total) + outer[1] * (over_total + times_total)) / 2.0;
        let c1 = -mismatch / (outer[0] + outer[1] + ratio * (outer[0] - outer[1]));
        (0..rho.len())
            .map(|i| rho[i] * (running_over_rho[i] / 2.0 + c1) + (ratio * c1 - running_times_rho[i] / 2.0) / rho[i])
            .collect()
    }

    /// Returns the slope θ that a shear causes, and its deflection y = ∫θ from the rim to the station (2.7).
    fn solve_bending(&self, shear: &[f64]) -> (Vec<f64>, f64) {
        let theta = self.solve_operator(shear, self.conditions()[0]);
        let deflection = -self.panels.integral_from(self.station, &theta);
        (theta, deflection)
    }

    fn solve_membrane(&self, mismatch: &[f64]) -> Vec<f64> {
        self.solve_operator(mismatch, self.conditions()[1])
    }

    /// Returns the second approximation in y, from a first one of β times the flat plate's shape:
    /// Chen's (3.13), (3.18) and (3.19). Also returns the first approximation's λ/y.
    pub(crate) fn dimensionless_cubic(&self, beta: f64) -> (Cubic, f64) {
        let (flat, compliance) = self.solve_bending(&self.panels.sample(&*self.shear));
        let sigma = self.panels.sample(&*self.slope);
        let theta: Vec<f64> = flat.iter().map(|flat| beta * flat / compliance).collect();
        let (s1, s2) = (
            self.solve_membrane(&pointwise(&theta, &sigma, |t, s| t * s)),
            self.solve_membrane(&pointwise(&theta, &theta, |t, _| t * t / 2.0)),
        );
        let resistance = |s: &[f64], slope: &[f64]| self.solve_bending(&pointwise(s, slope, |s, slope| s * slope)).1;
        let quadratic = resistance(&s1, &theta) + resistance(&s2, &sigma);
        let cubic = Cubic::new(1.0 + resistance(&s1, &sigma), quadratic, resistance(&s2, &theta));
        (cubic.rescaled(1.0, compliance.recip()), compliance.recip())
    }

    /// Returns the first approximation, which is the linear flat plate, as the load factor against the deflection.
    pub fn first_approximation(&self) -> Cubic {
        Cubic::new(self.dimensionless_cubic(1.0).1 * self.disc.deflection_scale(), 0.0, 0.0)
    }

    /// Returns the second approximation, as the load factor against the deflection. β = 1 is the unmodified method.
    pub fn second_approximation(&self, beta: f64) -> Cubic {
        self.dimensionless_cubic(beta).0.rescaled(self.disc.deflection_scale(), 1.0)
    }

    /// Returns the load factors of the second, third and later approximations at one deflection. The
    /// sequence ends if it overflows.
    pub fn approximations(&self, beta: f64, deflection: f64) -> impl Iterator<Item = f64> + '_ {
        self.relaxed_approximations(beta, deflection, 1.0)
    }

    /// Returns the load factors of successive approximations, under-relaxed: each moves θ only the share `relaxation`
    /// of the way to its new value.
    pub fn relaxed_approximations(
        &self,
        beta: f64,
        deflection: f64,
        relaxation: f64,
    ) -> impl Iterator<Item = f64> + '_ {
        let (flat, compliance) = self.solve_bending(&self.panels.sample(&*self.shear));
        let (sigma, y) = (self.panels.sample(&*self.slope), deflection * self.disc.deflection_scale());
        let mut theta: Vec<f64> = flat.iter().map(|flat| beta * y * flat / compliance).collect();
        std::iter::from_fn(move || {
            let s = self.solve_membrane(&pointwise(&theta, &sigma, |theta, sigma| theta * (sigma + theta / 2.0)));
            let (relief, deflection_lost) =
                self.solve_bending(&pointwise(&s, &pointwise(&theta, &sigma, |a, b| a + b), |s, slope| s * slope));
            let load_factor = (y + deflection_lost) / compliance;
            let next = pointwise(&flat, &relief, |flat, relief| load_factor * flat - relief);
            theta = pointwise(&theta, &next, |old, new| (1.0 - relaxation) * old + relaxation * new);
            load_factor.is_finite().then_some(load_factor)
        })
    }
}
