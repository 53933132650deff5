//! What the chapters contribute to the front page.

use axishell_report::document::{Block, Figure, Page};

/// The subject of a section of the front page, which is usually a paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    Chen,
    Uvakin,
    Han,
    LinXuXiong,
    Lin,
    /// The built-in formula files.
    Handbook,
    /// The claims of a user's suite.
    Claims,
    /// The maps of a user's suite.
    Maps,
    /// The shell itself against real parts.
    Experiments,
}

impl Topic {
    /// Every topic, in the order of the front page.
    pub(crate) const ALL: [Self; 9] = [
        Self::Chen,
        Self::Uvakin,
        Self::Han,
        Self::LinXuXiong,
        Self::Lin,
        Self::Handbook,
        Self::Claims,
        Self::Maps,
        Self::Experiments,
    ];

    /// The paper that a method comes from, if that paper has a section.
    pub(crate) fn of_method(method_id: &str) -> Option<Self> {
        match method_id {
            "chen" => Some(Self::Chen),
            "uvakin" => Some(Self::Uvakin),
            "han" => Some(Self::Han),
            _ => None,
        }
    }

    /// The heading of the topic's section.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Chen => "Chen: the corrugated plate",
            Self::Uvakin => "Uvakin and Olkova: superposition",
            Self::Han => "Han et al.: the bellows diaphragm",
            Self::LinXuXiong => "Lin, Xu and Xiong: stepped beams",
            Self::Handbook => "The formulas that designers use",
            Self::Claims => "Claims",
            Self::Maps => "Validity maps",
            Self::Experiments => "Validation: the shell against experiments",
            Self::Lin => "Lin Jianxing: the twisted strip",
        }
    }

    /// Makes a finding that adds `text` to one paragraph of the topic's section.
    pub(crate) fn sentence(self, paragraph: ParagraphKind, text: impl Into<String>) -> Finding {
        Finding::Sentence { topic: self, paragraph, text: text.into() }
    }

    /// Makes a finding that repeats a figure of `page` in the topic's section. `None` if the page has no such figure.
    pub(crate) fn figure_from(self, page: &Page, figure_id: &str) -> Option<Finding> {
        let figure = page.blocks.iter().find_map(|block| match block {
            Block::Figure(figure) if figure.id == figure_id => Some(figure),
            _ => None,
        })?;
        let copy = Figure { id: format!("{}-{figure_id}", page.name), ..figure.clone() };
        Some(Finding::Figure { topic: self, figure: Box::new(copy) })
    }
}

/// One of the labelled paragraphs of a section of the front page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParagraphKind {
    /// What the paper says.
    Claim,
    /// What the suite finds.
    Verdict,
    /// Where the paper's method may be used.
    SafeRange,
    /// What no evidence covers.
    NotValidated,
}

impl ParagraphKind {
    /// Every kind, in the order of a section.
    pub(crate) const ALL: [Self; 4] = [Self::Claim, Self::Verdict, Self::SafeRange, Self::NotValidated];

    /// The words that open the paragraph.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Claim => "Claim",
            Self::Verdict => "Verdict",
            Self::SafeRange => "Safe range",
            Self::NotValidated => "Not validated",
        }
    }
}

/// One contribution of a chapter to a section of the front page.
#[derive(Debug, Clone)]
pub(crate) enum Finding {
    Sentence {
        topic: Topic,
        paragraph: ParagraphKind,
        text: String,
    },
    /// A section shows only the first figure that it is given.
    Figure {
        topic: Topic,
        figure: Box<Figure>,
    },
}

impl Finding {
    pub(crate) fn topic(&self) -> Topic {
        let (Self::Sentence { topic, .. } | Self::Figure { topic, .. }) = self;
        *topic
    }
}
