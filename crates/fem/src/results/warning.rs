//! Reasons to doubt a result.

use schemars::JsonSchema;
use serde::Serialize;

/// What a warning is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningKind {
    /// Something in the input is incremental but probably not meant.
    Input,
    /// A requested state lies beyond a limit point.
    Snap,
    /// Another axisymmetric path branches off.
    Bifurcation,
    /// A critical load, a stress or a frequency could not be brought to the tolerance.
    Accuracy,
    /// The stress exceeds the yield strength.
    Yield,
    /// The strain is too large for a linear elastic law.
    LargeStrain,
    /// The wall is too thick for its curvature.
    ThickWall,
    /// Two faces touch, or the profile passes through itself.
    SelfIntersection,
    /// The hoop force is compressive, and buckling out of axisymmetry was not sought.
    HoopCompression,
    /// A force at a point makes the stress there infinite.
    PointForce,
    /// The part buckles out of axisymmetry before the last state.
    Buckling,
    /// A formula that is compared with the solution looks as if it were written for other signs.
    Formula,
    /// A search along the path failed, so the part may buckle or leave the model's range unnoticed.
    Undetermined,
}

/// What a quantity in a warning measures, and so which unit it takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WarningQuantityKind {
    /// A coordinate on the part, in mm.
    Position,
    /// A deflection, in mm.
    Deflection,
    /// A pressure, in MPa.
    Pressure,
    /// A stress, in MPa.
    Stress,
    /// A force, in N.
    Force,
    /// A force per length, in N/mm.
    LineForce,
}

/// A number in a warning that a report may show in other units.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WarningQuantity {
    /// What the number measures.
    pub kind: WarningQuantityKind,
    /// The number, in the unit of its kind.
    pub value: f64,
    /// How many significant digits to show.
    pub digits: usize,
}

impl WarningQuantity {
    fn in_base_units(self) -> String {
        let unit = match self.kind {
            WarningQuantityKind::Position | WarningQuantityKind::Deflection => "mm",
            WarningQuantityKind::Pressure | WarningQuantityKind::Stress => "MPa",
            WarningQuantityKind::Force => "N",
            WarningQuantityKind::LineForce => "N/mm",
        };
        format!("{} {unit}", axishell_model::significant(self.value, self.digits))
    }
}

#[derive(Debug, Clone, PartialEq)]
enum Fragment {
    Text(String),
    Quantity(WarningQuantity),
}

/// A sentence whose quantities are kept as numbers, so that it can be written in any units.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Message(Vec<Fragment>);

impl Message {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self(vec![Fragment::Text(text.into())])
    }

    /// Appends words.
    pub(crate) fn text(self, text: impl Into<String>) -> Self {
        self.then(Self::new(text))
    }

    /// Appends a number with its unit.
    pub(crate) fn quantity(mut self, kind: WarningQuantityKind, value: f64, digits: usize) -> Self {
        self.0.push(Fragment::Quantity(WarningQuantity { kind, value, digits }));
        self
    }

    /// Appends another message.
    pub(crate) fn then(mut self, rest: Self) -> Self {
        self.0.extend(rest.0);
        self
    }

    fn write(&self, format_quantity: impl Fn(WarningQuantity) -> String) -> String {
        let written = self.0.iter().map(|fragment| match fragment {
            Fragment::Text(text) => text.clone(),
            Fragment::Quantity(quantity) => format_quantity(*quantity),
        });
        written.collect()
    }
}

/// A reason to doubt a result.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Warning {
    /// What the warning is about.
    pub kind: WarningKind,
    /// One sentence for the user, in mm, N and MPa.
    pub message: String,
    #[serde(skip)]
    with_numbers: Message,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, message: Message) -> Self {
        Self { kind, message: message.write(WarningQuantity::in_base_units), with_numbers: message }
    }

    /// Returns a warning about a formula that is compared with the solution.
    #[doc(hidden)]
    pub fn of_formula(message: String) -> Self {
        Self::new(WarningKind::Formula, Message::new(message))
    }

    /// Returns the message with each quantity written by `format_quantity`, as for other units.
    #[doc(hidden)]
    pub fn message_with(&self, format_quantity: impl Fn(WarningQuantity) -> String) -> String {
        self.with_numbers.write(format_quantity)
    }
}
