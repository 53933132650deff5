//! A page: a title and a sequence of blocks.

use super::{Figure, GroupedTable, Table};
use axishell_model::Source;

/// One item of a page.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    /// The title of a section.
    Heading(String),
    /// A paragraph.
    Text(String),
    /// A highlighted verdict, and whether it is a good one.
    Banner(String, bool),
    /// A bold label, followed by one paragraph or by several bullet points.
    Labelled(&'static str, Vec<String>),
    /// Links to other pages, by their names.
    Links(Vec<String>),
    /// Bullet points.
    List(Vec<String>),
    /// A displayed equation in LaTeX. It is not escaped, so it must be a literal or a typeset formula, and never a
    /// user's own text.
    Equation(String),
    /// A table.
    Table(Table),
    /// A long table in collapsible groups.
    GroupedTable(GroupedTable),
    /// A figure.
    Figure(Figure),
}

/// One page of a report.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Page {
    /// The name of the HTML file without its extension, and of the folder for the page's other files.
    pub name: String,
    /// The title at the top of the page.
    pub title: String,
    /// The content, from top to bottom.
    pub blocks: Vec<Block>,
    /// The files that the page was computed from. The report holds a copy of each.
    pub inputs: Vec<Source>,
}

impl Page {
    /// Creates an empty page.
    pub fn new(name: &str, title: &str) -> Self {
        Self { name: name.into(), title: title.into(), ..Self::default() }
    }

    /// Starts a section.
    pub fn add_heading(&mut self, title: impl Into<String>) {
        self.blocks.push(Block::Heading(title.into()));
    }

    /// Adds a paragraph.
    pub fn add_paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    /// Adds a list of bullet points, unless it is empty.
    pub fn add_list(&mut self, bullet_points: impl IntoIterator<Item = String>) {
        let bullet_points: Vec<String> = bullet_points.into_iter().collect();
        if !bullet_points.is_empty() {
            self.blocks.push(Block::List(bullet_points));
        }
    }

    /// Adds displayed equations in LaTeX. They must be literals, so that no user's text is read as LaTeX.
    pub fn add_equations(&mut self, equations: &[&'static str]) {
        self.blocks.extend(equations.iter().map(|latex| Block::Equation(latex.to_string())));
    }

    /// Adds tables, leaving out any that has no rows.
    pub fn add_tables(&mut self, tables: impl IntoIterator<Item = Table>) {
        self.blocks.extend(tables.into_iter().filter(|table| !table.rows.is_empty()).map(Block::Table));
    }

    /// Adds figures.
    pub fn add_figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        self.blocks.extend(figures.into_iter().map(Block::Figure));
    }
}
