//! The sections of the methods page.

use super::glossary::TERMS;
use super::run::RunDescription;
use super::theory::add_equations;
use crate::document::{Block, Page, Text};
use crate::writers::{BIBLIOGRAPHY_FILE, METHODS_LATEX_FILE, METHODS_TEXT_FILE};

/// The name of the methods page.
pub const METHODS_PAGE: &str = "methods";

/// The heading of the section that defines each kind of error.
pub const ERRORS_HEADING: &str = "What an error means";

/// The heading of the section that says how far the finite elements describe a part.
pub const MODEL_LIMIT_HEADING: &str = "Where the model ends";

/// The heading of the glossary.
pub const GLOSSARY_HEADING: &str = "Glossary";

/// Builds the methods page of a run.
pub fn methods_page(run: &RunDescription) -> Page {
    let mut page = Page { menu_label: Some("Methods and glossary"), ..Page::new(METHODS_PAGE, "Methods and glossary") };
    let has_shells = !run.theories.is_empty();
    if has_shells {
        add_errors(&mut page);
        add_model_limit(&mut page);
    }

    page.add_heading("For a publication");
    page.add_paragraph("This paragraph describes the run that made this report.");
    page.blocks.push(Block::MethodsParagraph(run.sentences.join(" ")));
    page.add_paragraph(
        Text::from("It is also in ")
            .file_link(METHODS_TEXT_FILE)
            .then(" and ")
            .file_link(METHODS_LATEX_FILE)
            .then(", and the sources below are in ")
            .file_link(BIBLIOGRAPHY_FILE)
            .then(". Each caption links to its figure as SVG, PDF and CSV, or to its table as LaTeX and CSV."),
    );

    if has_shells {
        page.add_heading("The shell's equations");
        add_equations(&mut page, run.theories.iter().copied());
        page.add_heading(GLOSSARY_HEADING);
        page.add_definitions(TERMS.iter().copied());
    }

    page.add_heading("Sources");
    page.blocks.push(Block::Bibliography(run.sources.clone()));
    page
}

fn add_errors(page: &mut Page) {
    page.add_heading(ERRORS_HEADING);
    page.add_definitions([
        (
            "error",
            "A formula's value over the finite-element value, minus 1. Loads are compared at the same deflection, so a \
             positive error means that the formula is too stiff, and a negative one that it is too soft.",
        ),
        (
            "truncation error",
            "The part of the error that comes from solving the formula's own equations only approximately, such as by \
             stopping an iteration after two steps. It is the formula over the converged solution of those equations, \
             minus 1. For the formulas that add bending to stretching, it is the error of that superposition.",
        ),
        (
            "model error",
            "The part of the error that comes from the equations themselves, such as from taking the shell as shallow \
             or smearing its waves. It is their converged solution over the finite-element solution, minus 1. More \
             terms or steps cannot cure it.",
        ),
        (
            "deviation of a test",
            "A measured value over the computed one, minus 1. A positive deviation means that the real part is stiffer \
             or stronger than computed. The bias is the mean deviation, and the scatter is their standard deviation.",
        ),
        (
            "estimated error",
            "The discretisation error of the finite elements: the relative change of a result when the mesh is refined.",
        ),
    ]);
    page.add_paragraph("The two parts make up the whole: 1 + error = (1 + truncation error) × (1 + model error).");
}

fn add_model_limit(page: &mut Page) {
    page.add_heading(MODEL_LIMIT_HEADING);
    page.add_paragraph(
        "The model is a thin shell without imperfections. No formula is said to hold beyond the first of these \
         events, and figures shade or hatch what lies beyond it:",
    );
    page.add_list([
        "The part yields. This is looked for only if the case gives a yield strength. It does not end the model of an \
         elastic–plastic wall, whose buckling into waves round the axis is not sought beyond first yield.",
        "The part snaps or buckles.",
        "The strain reaches 2%. An elastic–plastic wall may reach 10% in bending.",
        "Two faces of the wall touch.",
        "The wall is thicker than a fifth of its radius of curvature. The model then ends before any load.",
    ]);
}
