//! The findings of all chapters, gathered by topic.

use crate::framework::chapter::ChapterOutput;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use axishell_report::document::Figure;

/// The sentences of a section under one label, such as "Verdict".
#[derive(Debug, Clone)]
pub(super) struct Paragraph {
    pub(super) label: &'static str,
    pub(super) sentences: Vec<String>,
}

/// What the chapters found on one topic.
#[derive(Debug, Clone)]
pub(super) struct Section {
    pub(super) title: &'static str,
    /// The paragraphs that have any sentence.
    pub(super) paragraphs: Vec<Paragraph>,
    pub(super) figure: Option<Figure>,
    /// The names of the pages that contribute to the section.
    pub(super) page_names: Vec<String>,
}

impl Section {
    /// Makes a section for each topic on which anything was found.
    pub(super) fn collect(chapters: &[ChapterOutput]) -> Vec<Self> {
        let sections = Topic::ALL.into_iter().map(|topic| Self::on_topic(topic, chapters));
        sections.filter(|section| !section.page_names.is_empty()).collect()
    }

    fn on_topic(topic: Topic, chapters: &[ChapterOutput]) -> Self {
        let is_on_topic = |finding: &&Finding| finding.topic() == topic;
        let findings = || chapters.iter().flat_map(|chapter| &chapter.findings).filter(is_on_topic);

        let paragraph = |kind: ParagraphKind| {
            let sentences = findings().filter_map(|finding| match finding {
                Finding::Sentence { paragraph, text, .. } if *paragraph == kind => Some(text.clone()),
                _ => None,
            });
            Paragraph { label: kind.label(), sentences: sentences.collect() }
        };
        let paragraphs = ParagraphKind::ALL.into_iter().map(paragraph);

        let figure = findings().find_map(|finding| match finding {
            Finding::Figure { figure, .. } => Some(figure.as_ref().clone()),
            Finding::Sentence { .. } => None,
        });
        let contributors =
            chapters.iter().filter(|chapter| chapter.findings.iter().any(|finding| is_on_topic(&finding)));

        Self {
            title: topic.title(),
            paragraphs: paragraphs.filter(|paragraph| !paragraph.sentences.is_empty()).collect(),
            figure,
            page_names: contributors.map(|chapter| chapter.page.name.clone()).collect(),
        }
    }

    /// Formats each paragraph as a line that stands alone, opening with the section's title and its own label.
    pub(super) fn as_lines(&self) -> impl Iterator<Item = String> + '_ {
        let line =
            |paragraph: &Paragraph| format!("{}. {}. {}", self.title, paragraph.label, paragraph.sentences.join(" "));
        self.paragraphs.iter().map(line)
    }
}
