//! The text of a deck, and the cards that more than one kind of deck has.

use axishell_model::Case;

/// Returns the cards that close a static step. They print some results of the set START, and store the displacements
/// and some fields of the elements.
pub(crate) fn step_end(printed: &str, fields: &str) -> String {
    format!(
        "*NODE PRINT, NSET=START, FREQUENCY=1000\n{printed}\n*NODE FILE, FREQUENCY=1000\nU\n\
         *EL FILE, FREQUENCY=1000\n{fields}\n*END STEP"
    )
}

/// The text of a deck, kept in one buffer because it may have millions of lines.
#[derive(Debug, Default)]
pub(crate) struct DeckText(String);

impl DeckText {
    /// Starts a deck with its opening comment.
    pub(crate) fn with_heading(case: &Case) -> Self {
        // The title becomes one line of printable ASCII, so that it cannot start a keyword.
        let printable = |character: char| if character.is_ascii_graphic() { character } else { ' ' };
        let title: String = case.title.chars().map(printable).take(100).collect();

        let mut text = Self::default();
        text.push(format!("** {title}"));
        text.push("** Written by axishell. Units: mm, N, MPa. x is the radius and y the axis.");
        text.push("** The deflection is the second displacement printed for the set START.");
        text
    }

    /// Appends one or more lines, and ends the last.
    pub(crate) fn push(&mut self, lines: impl AsRef<str>) {
        self.0.push_str(lines.as_ref());
        self.0.push('\n');
    }

    /// Appends a twenty-node brick, over two lines because a line may have only sixteen entries.
    pub(crate) fn push_brick(&mut self, element: usize, nodes: &[usize]) {
        let (first_half, second_half) = nodes.split_at(10);
        self.push(format!("{element}, {},\n{}", format_nodes(first_half), format_nodes(second_half)));
    }

    /// Defines the element sets RIGHT and LEFT on the two faces of the wall, and the node set START.
    /// The elements must be numbered through the wall first, in `row_count` rows.
    pub(crate) fn push_standard_sets(&mut self, element_count: usize, row_count: usize, start_node: usize) {
        self.push(format!("*ELSET, ELSET=RIGHT, GENERATE\n1, {}, {row_count}", element_count + 1 - row_count));
        self.push(format!("*ELSET, ELSET=LEFT, GENERATE\n{row_count}, {element_count}, {row_count}"));
        self.push(format!("*NSET, NSET=START\n{start_node}"));
    }

    pub(crate) fn into_string(self) -> String {
        self.0
    }
}

/// Formats a real number within the 20 characters that CalculiX reads of it.
pub(crate) fn format_real(number: f64) -> String {
    format!("{number:.11e}")
}

/// Formats node numbers as a list with commas.
pub(crate) fn format_nodes(nodes: &[usize]) -> String {
    nodes.iter().map(usize::to_string).collect::<Vec<String>>().join(", ")
}
