//! The generalised step functions of Lin, Xu and Xiong: {x − a}ⁿ is (x − a)ⁿ beyond a, and 0 before.

use std::ops::{Add, Mul};

/// One step function, `coefficient`·{x − `at`}^`power`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub struct Term {
    pub coefficient: f64,
    pub at: f64,
    pub power: u8,
}

/// A sum of step functions: any piecewise polynomial that is zero far to the left.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct StepSum(Vec<Term>);

impl FromIterator<Term> for StepSum {
    /// Gathers like terms.
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.at.total_cmp(&b.at).then(a.power.cmp(&b.power)));
        terms.dedup_by(|next, kept| {
            let alike = (next.at, next.power) == (kept.at, kept.power);
            kept.coefficient += if alike { next.coefficient } else { 0.0 };
            alike
        });
        terms.retain(|term| term.coefficient != 0.0);
        Self(terms)
    }
}

impl StepSum {
    /// Returns the sum that has the one term `coefficient`·{x − `at`}^`power`.
    pub fn term(coefficient: f64, at: f64, power: u8) -> Self {
        Self::from_iter([Term { coefficient, at, power }])
    }

    /// Returns the terms, ordered by position and then by power.
    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    /// Returns the value at x; at a jump, the limit from the right.
    pub fn at(&self, x: f64) -> f64 {
        self.0
            .iter()
            .take_while(|term| term.at <= x)
            .map(|term| term.coefficient * (x - term.at).powi(term.power.into()))
            .sum()
    }

    /// Returns the integral from the left, in which each term becomes {x − a}ⁿ⁺¹/(n + 1).
    pub fn integral(&self) -> Self {
        let raise = |term: &Term| Term {
            coefficient: term.coefficient / (f64::from(term.power) + 1.0),
            power: term.power + 1,
            ..*term
        };
        self.0.iter().map(raise).collect()
    }

    /// Returns the derivative, which holds away from the jumps.
    pub fn derivative(&self) -> Self {
        let lower = |term: &Term| {
            Some(Term {
                coefficient: term.coefficient * f64::from(term.power),
                power: term.power.checked_sub(1)?,
                ..*term
            })
        };
        self.0.iter().filter_map(lower).collect()
    }
}

impl Add for StepSum {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.0.into_iter().chain(other.0).collect()
    }
}

impl Mul for &StepSum {
    type Output = StepSum;

    /// Equations (1.2) and (1.3): for a ≤ b, {x − a}ⁿ{x − b}ᵐ = Σₖ C(n, k)(b − a)ⁿ⁻ᵏ{x − b}ᵏ⁺ᵐ.
    fn mul(self, other: Self) -> StepSum {
        let product = |first: Term, second: Term| {
            let (early, late) = if first.at <= second.at { (first, second) } else { (second, first) };
            (0..=early.power).map(move |k| {
                let binomial: f64 = (0..k).map(|i| f64::from(early.power - i) / f64::from(i + 1)).product();
                let coefficient = early.coefficient
                    * late.coefficient
                    * binomial
                    * (late.at - early.at).powi((early.power - k).into());
                Term { coefficient, at: late.at, power: k + late.power }
            })
        };
        self.0.iter().flat_map(|&first| other.0.iter().flat_map(move |&second| product(first, second))).collect()
    }
}
