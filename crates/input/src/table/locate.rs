//! Which column of a section is the one wanted.

use super::heading::{Heading, Nature};
use super::preamble::unit_above;
use super::request::{Request, Want};
use super::role::{Claim, Role};
use super::section::Section;
use super::suit::{candidates, suit};
use crate::InputError;
use crate::units::Unit;

/// A wanted column.
#[derive(Debug, Clone)]
pub(super) struct Located {
    pub(super) column: usize,
    pub(super) role: Role,
    pub(super) heading: Heading,
    /// Where its unit was found, if not in its heading.
    pub(super) unit_from: Option<String>,
    /// The column that holds its uncertainty.
    pub(super) uncertainty: Option<(usize, Heading)>,
}

/// As in "3 `Force (kN)`".
pub(super) fn listed(headings: &[Heading], columns: impl IntoIterator<Item = usize>) -> String {
    let entry = |column: usize| match headings.get(column).map(Heading::label).filter(|label| !label.is_empty()) {
        Some(label) => format!("{} `{label}`", column + 1),
        None => (column + 1).to_string(),
    };
    columns.into_iter().map(entry).collect::<Vec<String>>().join(", ")
}

/// A section with the headings that count: the user's, or else the file's.
pub(super) struct Locator<'a> {
    request: &'a Request<'a>,
    section: &'a Section<'a>,
    headings: Vec<Heading>,
}

impl<'a> Locator<'a> {
    pub(super) fn new(request: &'a Request<'a>, section: &'a Section<'a>) -> Result<Self, InputError> {
        let sample = || section.rows().filter(|row| row.has_numbers(request.numbers_in_a_reading())).take(200);
        let width = sample().map(|row| row.numeric_width()).max().unwrap_or(0);
        let mut locator = Self { request, section, headings: section.headings.clone() };

        let named = &request.layout.columns;
        if !named.is_empty() {
            let margin = sample().map(|row| row.cells().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);
            let margin = if named.len() < width { margin } else { 0 };
            locator.require_a_name_each(margin + named.len(), width)?;
            locator.rename(margin, named);
        }
        locator.headings.resize(locator.headings.len().max(width), Heading::read(""));
        Ok(locator)
    }

    fn require_a_name_each(&self, names: usize, width: usize) -> Result<(), InputError> {
        if names >= width {
            return Ok(());
        }
        let own = &self.section.headings;
        let detail = match self.section.grid.delimiter {
            _ if !own.is_empty() => format!(": they are {}", listed(own, 0..width)),
            ',' => "; if the comma is its decimal mark too, save it with semicolons".into(),
            _ => String::new(),
        };
        let problem = format!("the table has {width} columns, and --columns names {names}{detail}");
        let remedy =
            "name every column, with - for one to pass over, or choose two with --deflection-column and --load-column";
        Err(InputError::new(self.request.file, problem, remedy))
    }

    /// Puts the user's names in place of the file's, whose units stay unless the names have their own.
    fn rename(&mut self, margin: usize, names: &[String]) {
        let names = std::iter::repeat_n("", margin).chain(names.iter().map(String::as_str));
        let renamed = names.enumerate().map(|(column, name)| {
            let mut heading = Heading::read(name);
            let own = self.section.headings.get(column).filter(|own| own.dimension().is_some());
            heading.adopt(own.and_then(|own| own.unit.as_deref()).unwrap_or_default());
            heading
        });
        self.headings = renamed.collect();
    }

    /// Whether the headings offer every column that is required.
    pub(super) fn is_complete(&self) -> bool {
        self.request.required().all(|want| !candidates(want, &self.headings).is_empty())
    }

    fn error(&self, problem: String, remedy: impl Into<String>) -> InputError {
        InputError::new(self.request.file, problem, remedy)
    }

    /// The best column for a want. Any other that could have been meant is named in a warning or an error.
    fn choose(&self, want: &Want<'_>, warnings: &mut Vec<String>) -> Result<Option<usize>, InputError> {
        let all = candidates(want, &self.headings);
        if let Some(beyond) = all.iter().find(|&&column| column >= self.headings.len()) {
            let problem = format!("there is no column {}: the table has {}", beyond + 1, self.headings.len());
            return Err(self.error(problem, format!("correct {}", want.option)));
        }

        let expected = self.request.layout.expected_load;
        let rank = |&column: &usize| suit(want, &self.headings[column], expected).filter(|_| want.pick.is_none());
        let best = all.iter().map(|column| rank(column).map(|(_, rank)| rank)).max();
        let (tied, lesser): (Vec<usize>, Vec<usize>) =
            all.iter().partition(|column| Some(rank(column).map(|(_, rank)| rank)) == best);
        let Some(&first) = tied.first() else { return Ok(None) };

        let differs = |&other: &usize| {
            self.headings[other].unit != self.headings[first].unit
                || self.section.rows().any(|row| row.has_numbers(2) && row.cell(other) != row.cell(first))
        };
        if tied.iter().any(differs) {
            let problem =
                format!("it is ambiguous which of the columns {} is the {}", listed(&self.headings, tied), want.name());
            return Err(self.error(problem, format!("choose one by its name or number with {}", want.option)));
        }

        let is_rival = |column: &usize| rank(column).is_some_and(|(_, rank)| rank.has_no_wrong_unit);
        let rivals: Vec<usize> = tied[1..].iter().copied().chain(lesser.into_iter().filter(is_rival)).collect();
        if !rivals.is_empty() {
            let [taken, others] = [vec![first], rivals].map(|columns| listed(&self.headings, columns));
            let (name, option) = (want.name(), want.option);
            warnings.push(format!("the {name} is taken from column {taken}, not from {others}; {option} chooses"));
        }
        if self.headings[first].nature == Nature::SetPoint && want.pick.is_none() {
            warnings.push(format!("column {} is a set point, not a measurement", listed(&self.headings, [first])));
        }
        Ok(Some(first))
    }

    /// The unit that the user gives a column: the one in its place in the list, or else the one of its kind.
    fn users_unit(&self, column: usize, want: &Want<'_>) -> Option<&'a str> {
        let units = &self.request.layout.units;
        let fits = |unit: &&String| {
            Unit::parse(unit).is_ok_and(|unit| want.roles.iter().any(|role| role.dimension() == unit.dimension))
        };
        let is_one_each = units.len() >= self.headings.len() || units.iter().any(|unit| Unit::parse(unit).is_err());
        let fitting: Vec<&String> = units.iter().filter(fits).collect();
        let by_want = self.request.required().position(|other| other.roles == want.roles);

        let unit = match fitting[..] {
            _ if is_one_each => units.get(column),
            [] => None,
            [only] => Some(only),
            _ => units.get(column).filter(fits).or(fitting.get(by_want?).copied()),
        };
        unit.map(String::as_str).filter(|unit| !unit.is_empty() && *unit != "-")
    }

    /// The uncertainty column that names this quantity, or an unnamed one just to its right.
    fn uncertainty_of(&self, column: usize, want: &Want<'_>) -> Option<(usize, Heading)> {
        let spreads = || self.headings.iter().enumerate().filter(|(_, own)| own.nature == Nature::Uncertainty);
        let names = |own: &Heading, want: &Want<'_>| {
            want.roles.iter().any(|&role| own.claim(role).is_some_and(|claim| claim > Claim::LooseSymbol))
        };
        let is_unnamed = |own: &Heading| !self.request.wants.iter().any(|want| names(own, want));

        let named = spreads().find(|(_, own)| names(own, want));
        let (spread, own) = named.or_else(|| spreads().find(|(at, own)| *at == column + 1 && is_unnamed(own)))?;
        let (units, mut heading) = (&self.request.layout.units, own.clone());
        heading.unit = units.get(spread).filter(|unit| units.len() > 2 && !unit.is_empty()).cloned().or(heading.unit);
        Some((spread, heading))
    }

    /// The column for a want, with its role and its unit.
    pub(super) fn locate(&self, want: &Want<'_>, warnings: &mut Vec<String>) -> Result<Option<Located>, InputError> {
        let Some(column) = self.choose(want, warnings)? else { return Ok(None) };
        let (mut heading, mut unit_from) = (self.headings[column].clone(), None);

        if let Some(unit) = self.users_unit(column, want).filter(|unit| Some(*unit) != heading.unit.as_deref()) {
            let option = self.request.options.units;
            if let Some(own) = heading.unit.replace(unit.into()).filter(|own| Unit::parse(own).is_ok()) {
                warnings.push(format!("column {} is in {own}, but is read in {unit} as {option} says", column + 1));
            }
            unit_from = Some(option.into());
        } else if let Some((unit, line)) = unit_above(self.section, column, want).filter(|_| heading.unit.is_none()) {
            (heading.unit, unit_from) = (Some(unit), Some(format!("line {line}")));
        }

        let by_unit = want.roles.iter().copied().find(|role| Some(role.dimension()) == heading.dimension());
        let by_name = suit(want, &heading, None).map(|(role, _)| role);
        let only = Some(want.roles[0]).filter(|_| want.roles.len() == 1);
        let role = if want.pick.is_some() { by_unit.or(by_name) } else { by_name };
        let Some(role) = role.filter(|role| *role != Role::Load).or(only) else {
            let problem = format!("column {} may be a pressure or a force", listed(&self.headings, [column]));
            return Err(self.error(problem, "add its unit, as in load [N], or pass --units"));
        };
        Ok(Some(Located { column, role, heading, unit_from, uncertainty: self.uncertainty_of(column, want) }))
    }
}
