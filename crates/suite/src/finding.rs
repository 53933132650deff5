//! What the chapters tell the front page about each paper.

use axishell_report::content::{Block, Figure, Page};

/// A paper that has a section on the front page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    Chen,
    Uvakin,
    Han,
    LinXuXiong,
    Lin,
    /// The built-in formula files.
    Handbook,
    /// No paper, but the shell itself against real parts.
    Experiments,
}

impl Topic {
    pub(crate) const ALL: [Self; 7] =
        [Self::Chen, Self::Uvakin, Self::Han, Self::LinXuXiong, Self::Lin, Self::Handbook, Self::Experiments];

    /// The paper that a method comes from.
    pub(crate) fn of_method(id: &str) -> Option<Self> {
        [("chen", Self::Chen), ("uvakin", Self::Uvakin), ("han", Self::Han)]
            .into_iter()
            .find_map(|(own, topic)| (own == id).then_some(topic))
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Chen => "Chen: the corrugated plate",
            Self::Uvakin => "Uvakin and Olkova: superposition",
            Self::Han => "Han et al.: the bellows diaphragm",
            Self::LinXuXiong => "Lin, Xu and Xiong: stepped beams",
            Self::Handbook => "The formulas that designers use",
            Self::Experiments => "Validation: the shell against experiments",
            Self::Lin => "Lin Jianxing: the twisted strip",
        }
    }

    pub(crate) fn says(self, part: Part, text: impl Into<String>) -> Finding {
        Finding::Sentence(self, part, text.into())
    }

    /// A figure of a page, for this paper's section.
    pub(crate) fn shows(self, page: &Page, id: &str) -> Option<Finding> {
        page.blocks.iter().find_map(|block| match block {
            Block::Figure(figure) if figure.id == id => {
                Some(Finding::Figure(self, Box::new(Figure { id: format!("{}-{id}", page.name), ..figure.clone() })))
            }
            _ => None,
        })
    }
}

/// The paragraphs of a section, in order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Claim,
    Verdict,
    Range,
    /// What no evidence covers.
    Gap,
}

/// One contribution to a section.
#[derive(Debug, Clone)]
pub(crate) enum Finding {
    Sentence(Topic, Part, String),
    Figure(Topic, Box<Figure>),
}

impl Finding {
    pub(crate) fn topic(&self) -> Topic {
        let (Self::Sentence(topic, ..) | Self::Figure(topic, _)) = self;
        *topic
    }
}
