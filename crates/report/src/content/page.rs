//! Pages.

use super::{Figure, Ledger, Table};
use axishell_model::Source;

/// One item of a page.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    /// The title of a section.
    Heading(String),
    /// A paragraph.
    Text(String),
    /// A verdict that must be seen first, and whether it is a good one.
    Banner(String, bool),
    /// A paragraph that opens with a label.
    Labelled(&'static str, Vec<String>),
    /// Links to other pages, by their names.
    Links(Vec<String>),
    /// Bullet points.
    List(Vec<String>),
    /// A displayed equation in LaTeX. It is a literal, or comes from `typeset`, so it never holds a user's text.
    Equation(String),
    /// A table.
    Table(Table),
    /// A long table in groups.
    Ledger(Ledger),
    /// A figure.
    Figure(Figure),
}

/// One page of a report.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Page {
    /// Its file name, without the extension.
    pub name: String,
    /// Its title.
    pub title: String,
    /// Its content.
    pub blocks: Vec<Block>,
    /// The files it was computed from.
    pub inputs: Vec<Source>,
}

impl Page {
    /// An empty page.
    pub fn new(name: &str, title: &str) -> Self {
        Self { name: name.into(), title: title.into(), ..Self::default() }
    }

    /// Starts a section.
    pub fn heading(&mut self, title: impl Into<String>) {
        self.blocks.push(Block::Heading(title.into()));
    }

    /// Adds a paragraph.
    pub fn text(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    /// Adds bullet points, if there are any.
    pub fn list(&mut self, items: impl IntoIterator<Item = String>) {
        let items: Vec<String> = items.into_iter().collect();
        self.blocks.extend((!items.is_empty()).then_some(Block::List(items)));
    }

    /// Adds displayed equations.
    pub fn equations(&mut self, equations: &[&'static str]) {
        self.blocks.extend(equations.iter().map(|latex| Block::Equation(latex.to_string())));
    }

    /// Adds the tables that have rows.
    pub fn tables(&mut self, tables: impl IntoIterator<Item = Table>) {
        self.blocks.extend(tables.into_iter().filter(|table| !table.rows.is_empty()).map(Block::Table));
    }

    /// Adds figures.
    pub fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        self.blocks.extend(figures.into_iter().map(Block::Figure));
    }
}
