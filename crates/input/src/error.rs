//! Errors in the input. Each says what is wrong, where, and what to do about it.

use std::fmt;

/// The number of characters of a line that an error message quotes.
const MAX_QUOTED_CHARACTERS: usize = 160;

/// An error in the value of one key, before it is known where in the file that key is.
///
/// Validation code returns these. [`Document::locate`](crate::Document::locate) turns one into an [`InputError`].
#[derive(Debug, Clone, PartialEq)]
pub struct KeyError {
    /// The path of the key, such as `shell.segment[0].to`. It is empty for an error in the file as a whole.
    pub key: String,
    /// What is wrong with the value.
    pub problem: String,
    /// What the user should do about it.
    pub remedy: String,
}

impl KeyError {
    /// Creates an error in the value at `key`.
    pub fn new(key: impl Into<String>, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { key: key.into(), problem: problem.into(), remedy: remedy.into() }
    }
}

/// An input that cannot be used. Displaying it shows the file, the line, the problem and a remedy.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub struct InputError {
    file: String,
    line: Option<QuotedLine>,
    problem: String,
    remedy: String,
}

/// A line of the input, as an error message quotes it.
#[derive(Debug, Clone, PartialEq)]
struct QuotedLine {
    /// The line number, counted from 1.
    number: usize,
    text: String,
}

impl InputError {
    /// Creates an error in a file as a whole, with no line.
    #[doc(hidden)]
    pub fn new(file: impl fmt::Display, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { file: file.to_string(), line: None, problem: problem.into(), remedy: remedy.into() }
    }

    /// Attaches a line to the error, given its number counted from 1 and its text.
    pub(crate) fn on_line(self, number: usize, text: &str) -> Self {
        let printable = text.trim_end().chars().map(|c| if c.is_control() { ' ' } else { c });
        let text = printable.take(MAX_QUOTED_CHARACTERS).collect();
        Self { line: Some(QuotedLine { number, text }), ..self }
    }

    /// Adds the name of a workbook's sheet to the error's location. With `None` the error is unchanged.
    pub(crate) fn on_sheet(self, sheet: Option<&str>) -> Self {
        let Some(sheet) = sheet else { return self };
        Self { file: format!("{}, sheet `{sheet}`", self.file), ..self }
    }

    /// Attaches to the error the line of `text` that contains the byte at `offset`.
    pub(crate) fn at_offset(self, text: &str, offset: usize) -> Self {
        let lines_before = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        self.on_line(lines_before + 1, text.lines().nth(lines_before).unwrap_or_default())
    }

    /// Returns what is wrong, without the location or the remedy.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// Returns the number of the offending line, counted from 1, or `None` if the error belongs to no single line.
    pub fn line(&self) -> Option<usize> {
        self.line.as_ref().map(|line| line.number)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.line {
            Some(QuotedLine { number, text }) => {
                write!(f, "{}, line {number}: {}\n {number:>4} | {text}", self.file, self.problem)?
            }
            None => write!(f, "{}: {}", self.file, self.problem)?,
        }
        write!(f, "\n help: {}", self.remedy)
    }
}
