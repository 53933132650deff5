//! From a profilometer's trace to the knots of a meridian: folded about the axis, smoothed and levelled.

mod cache;
mod clipping;
mod fold;
mod level;
mod prepared;
mod smooth;
mod trace;
mod treatment;

pub(crate) use cache::ScanCache;
pub(crate) use level::Levelling;
use level::Tilt;
use prepared::{Prepared, ScanFile, mm};
pub(crate) use smooth::Smoothing;
pub(crate) use treatment::{Extent, Treatment};

use crate::Fault;
use axishell_model::{Point, significant};
use trace::Trace;

/// A scan on its way to being a meridian.
pub(crate) struct Scan<'a> {
    pub(crate) file: &'a ScanFile,
    /// The segment's key in the case.
    pub(crate) key: &'a str,
    /// Where the meridian has come to, if it has begun.
    pub(crate) from: Option<Point>,
    pub(crate) thickness: f64,
    pub(crate) notes: Vec<String>,
}

impl Scan<'_> {
    /// The knots of the spline, in the order of the table.
    pub(crate) fn knots(&mut self) -> Result<Vec<Point>, Fault> {
        let (file, points) = (self.file, &self.file.profile.points);
        let Some(whole) = &file.trace else {
            return self.as_they_are(points.clone(), file.treatment != Treatment::default());
        };
        let runs_inwards = points[0].r > points[points.len() - 1].r;

        let extent = self.extent(whole);
        let is_folded = extent == Extent::Diameter;
        let Prepared { mut trace, noise, notes } =
            file.prepared(whole, extent).map_err(|fault| self.fault(&fault.key, &fault.problem, &fault.remedy))?;
        self.notes.extend(notes);
        if let Some(noise) = noise.filter(|&noise| smooth::matters(&trace, noise, self.thickness)) {
            self.notes.push(format!(
                "it has noise of about {}, which is solved as ripples: that changes the stiffness and the stresses, \
                 and can make the wall seem too thick; set smoothing = true",
                mm(noise)
            ));
        }
        if !is_folded {
            self.level(&mut trace)?;
        }
        self.join(&mut trace);

        let mut knots = trace.into_points();
        if runs_inwards && !is_folded {
            knots.reverse();
        }
        Ok(knots)
    }

    fn fault(&self, key: &str, problem: &str, remedy: &str) -> Fault {
        Fault::new(format!("{}.{key}", self.key), problem, remedy)
    }

    /// A profile that is no function of r, such as a bellows.
    fn as_they_are(&self, points: Vec<Point>, is_treated: bool) -> Result<Vec<Point>, Fault> {
        if is_treated {
            let problem =
                "folding, smoothing and levelling need five points or more, with r rising or falling throughout";
            return Err(self.fault("file", problem, "remove `across`, `axis`, `smoothing` and `level`"));
        }

        // No smooth profile doubles back between neighbouring points, but a shuffled table does.
        let doubles_back = |p: &&[Point]| p[0].towards(p[1]).angle_to(p[1].towards(p[2])).abs() > 2.6;
        match points.windows(3).find(doubles_back) {
            Some(corner) => {
                let problem = format!("the profile doubles back at r = {} mm, z = {} mm", corner[1].r, corner[1].z);
                Err(self.fault("file", &problem, "list the points in their order along the profile"))
            }
            None => Ok(points),
        }
    }

    fn extent(&mut self, trace: &Trace) -> Extent {
        if let Some(extent) = self.file.treatment.across {
            return extent;
        }
        let (axis, [first, last]) = (self.file.treatment.axis.unwrap_or(0.0), trace.span());
        if (axis - first).min(last - axis) > 0.1 * (last - first) {
            return Extent::Diameter;
        }
        if self.file.treatment.axis.is_some() || first > 0.1 * last || !self.file.is_symmetric() {
            return Extent::Radius;
        }

        // Whole waves along a radius are symmetric too, so only a start at the middle's height settles it.
        let gap = |r: f64| self.from.map_or(0.0, |from| (from.z - trace.height(r)).abs());
        if gap((first + last) / 2.0) < 0.05 * trace.depth() && gap(first) > 0.2 * trace.depth() {
            return Extent::Diameter;
        }
        self.notes.push(format!(
            "it is read as a radius of {}, but is symmetric about its middle, as a scan across the whole diameter would be; \
             set across = \"diameter\" or \"radius\"",
            mm(last)
        ));
        Extent::Radius
    }

    fn level(&mut self, trace: &mut Trace) -> Result<(), Fault> {
        let degrees = |slope: f64| significant(slope.atan().to_degrees(), 2);
        let slope = match self.file.treatment.levelling {
            Some(Levelling::Off) => return Ok(()),
            Some(Levelling::MeanLine) => level::mean_slope(trace),
            Some(Levelling::Between(radii)) => level::slope_between(trace, radii)
                .ok_or_else(|| self.fault("level", "needs two different radii within the scan", "correct them"))?,
            None => {
                if let Some(tilt) = level::suspected_tilt(trace, self.thickness) {
                    let (line, slope, setting) = match tilt {
                        Tilt::MeanLine(slope) => ("mean line", slope, "true".into()),
                        Tilt::Crests(slope, [inner, outer]) => {
                            ("line of crests", slope, format!("[{}, {}]", significant(inner, 4), significant(outer, 4)))
                        }
                    };
                    self.notes.push(format!(
                        "its {line} slopes by {}°, and is solved as a cone; if the part lay tilted set level = {setting}, and \
                         if not, level = false",
                        degrees(slope)
                    ));
                }
                return Ok(());
            }
        };

        trace.take_off(0.0, slope);
        self.notes.push(format!("a tilt of {}° is taken off", degrees(slope)));
        Ok(())
    }

    /// A scan's heights have no zero of their own, so it is moved to meet a meridian that has come to one of its ends.
    fn join(&mut self, trace: &mut Trace) {
        let [first, last] = trace.span();
        let Some(from) = self.from else { return };
        let end = if (from.r - first).abs() <= (from.r - last).abs() { first } else { last };

        if (from.r - end).abs() <= 0.5 * trace.spacing() {
            let step = trace.height(end) - from.z;
            trace.take_off(step, 0.0);
            if step.abs() > 0.1 * self.thickness {
                self.notes.push(format!("it is moved by {} along z to meet the meridian", mm(-step)));
            }
        } else if (from.r - end).abs() > 0.2 * (last - first) {
            let gap = format!("it begins at r = {}, and the spline bridges the gap from r = {}", mm(end), mm(from.r));
            self.notes.push(format!("{gap}; `axis` gives the part's centre in the scan"));
        }
    }
}
