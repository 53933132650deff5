//! Bad input, told so that the user can mend it.

use std::fmt;

/// Something wrong with one key, before it is traced to a line.
#[derive(Debug, Clone, PartialEq)]
pub struct Fault {
    /// The key's path, such as `shell.segment[0].to`.
    pub key: String,
    /// What is wrong.
    pub problem: String,
    /// What to do about it.
    pub remedy: String,
}

impl Fault {
    /// A fault of the value at `key`.
    pub fn new(key: impl Into<String>, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { key: key.into(), problem: problem.into(), remedy: remedy.into() }
    }
}

/// An input that cannot be used. It displays the file, the line, the problem and the remedy.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub struct InputError {
    file: String,
    line: Option<(usize, String)>,
    problem: String,
    remedy: String,
}

impl InputError {
    /// A fault of a file as a whole.
    #[doc(hidden)]
    pub fn new(file: impl fmt::Display, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { file: file.to_string(), line: None, problem: problem.into(), remedy: remedy.into() }
    }

    /// The same fault, pinned to a line counted from 1.
    pub(crate) fn on_line(self, number: usize, text: &str) -> Self {
        let shown = text.trim_end().chars().map(|c| if c.is_control() { ' ' } else { c }).take(160).collect();
        Self { line: Some((number, shown)), ..self }
    }

    /// The same fault, on a sheet if the file is a workbook.
    pub(crate) fn on_sheet(self, sheet: Option<&str>) -> Self {
        let Some(sheet) = sheet else { return self };
        Self { file: format!("{}, sheet `{sheet}`", self.file), ..self }
    }

    /// The same fault, pinned to the line of `text` that holds a byte offset.
    pub(crate) fn at_offset(self, text: &str, offset: usize) -> Self {
        let index = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        self.on_line(index + 1, text.lines().nth(index).unwrap_or_default())
    }

    /// What is wrong, without the place or the remedy.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line.as_ref().map(|(number, _)| *number)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.line {
            Some((number, text)) => write!(f, "{}, line {number}: {}\n {number:>4} | {text}", self.file, self.problem)?,
            None => write!(f, "{}: {}", self.file, self.problem)?,
        }
        write!(f, "\n help: {}", self.remedy)
    }
}
