//! The links from a caption to the files of its table or figure.

use maud::{Markup, html};

/// A file format that a table or a figure is also written in.
pub(super) struct Format {
    link_text: &'static str,
    extension: &'static str,
}

pub(super) const TABLE_FORMATS: &[Format] =
    &[Format { link_text: "LaTeX", extension: "tex" }, Format { link_text: "CSV", extension: "csv" }];

pub(super) const FIGURE_FORMATS: &[Format] = &[
    Format { link_text: "SVG", extension: "svg" },
    #[cfg(feature = "pdf")]
    Format { link_text: "PDF", extension: "pdf" },
    Format { link_text: "CSV", extension: "csv" },
];

/// Returns a link to the file of each format. `stem` is the files' path without an extension.
pub(super) fn download_links(stem: &str, formats: &[Format]) -> Markup {
    html! {
        span.downloads {
            @for format in formats { " " a href={ (stem) "." (format.extension) } { (format.link_text) } }
        }
    }
}
