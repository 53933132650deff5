//! A scene as SVG.

use crate::document::printable;
use crate::plot::font::FONT_SIZE;
use crate::plot::scene::{Colour, Path, Primitive, Scene, Text, TextAnchor, Tooltip};
use maud::{Markup, html};

/// Writes a scene as an SVG document, which can also be embedded in HTML. A screen reader announces `title`.
pub(super) fn write_scene(scene: &Scene, title: &str) -> String {
    let printed_length = |length: f64| format!("{}pt", (100.0 * scene.zoom * length).round() / 100.0);
    let markup = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(printed_length(scene.width)) height=(printed_length(scene.height))
            viewBox={ "0 0 " (scene.width) " " (scene.height) }
            font-family="'DejaVu Sans', Verdana, sans-serif" font-size=(FONT_SIZE) stroke-linejoin="round" {
            title { (printable(title)) }
            rect width="100%" height="100%" fill="#fff" {}
            @for primitive in &scene.primitives {
                "\n"
                @match primitive {
                    Primitive::Path(path) => (path_element(path)),
                    Primitive::Text(text) => (text_element(text)),
                    Primitive::Tooltip(tooltip) => (tooltip_element(tooltip)),
                }
            }
        }
        "\n"
    };
    markup.into_string()
}

fn path_element(Path { points, pen, fill }: &Path) -> Markup {
    let coordinates: String = points.iter().map(|[x, y]| format!("{x:.2},{y:.2} ")).collect();
    let dash_array = pen
        .filter(|pen| !pen.dash.is_empty())
        .map(|pen| pen.dash.iter().map(f32::to_string).collect::<Vec<String>>().join(" "));
    html! {
        path d={ "M" (coordinates.trim_end()) @if fill.is_some() { "Z" } }
            fill=(fill.map_or("none".into(), hex_colour))
            stroke=[pen.map(|pen| hex_colour(pen.colour))]
            stroke-width=[pen.map(|pen| format!("{:.2}", pen.width))]
            stroke-dasharray=[dash_array] {}
    }
}

fn text_element(Text { position: [x, y], text, anchor, is_vertical }: &Text) -> Markup {
    let anchor = match anchor {
        TextAnchor::Start => "start",
        TextAnchor::Middle => "middle",
        TextAnchor::End => "end",
    };
    html! {
        text transform={ (format!("translate({x:.2} {y:.2})")) @if *is_vertical { " rotate(-90)" } }
            text-anchor=(anchor) { (text) }
    }
}

/// Returns an invisible rectangle, whose title a browser shows under the pointer.
fn tooltip_element(Tooltip { corners: [[left, top], [right, bottom]], text }: &Tooltip) -> Markup {
    let lines: Vec<String> = text.lines().map(printable).collect();
    html! {
        path d=(format!("M{left:.2},{top:.2}H{right:.2}V{bottom:.2}H{left:.2}Z")) fill="none" pointer-events="all" {
            title { (lines.join("\n")) }
        }
    }
}

fn hex_colour([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
