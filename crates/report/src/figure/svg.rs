//! A scene as SVG.

use super::font::FONT_SIZE;
use super::scene::{Colour, Item, Scene};
use maud::html;

fn hex([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

impl Scene {
    pub(crate) fn svg(&self, title: &str) -> String {
        let on_page = |length: f64| format!("{}pt", (100.0 * self.zoom * length).round() / 100.0);
        let markup = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(on_page(self.width)) height=(on_page(self.height))
                viewBox={ "0 0 " (self.width) " " (self.height) }
                font-family="'DejaVu Sans', Verdana, sans-serif" font-size=(FONT_SIZE) stroke-linejoin="round" {
                title { (crate::printable(title)) }
                rect width="100%" height="100%" fill="#fff" {}
                @for item in &self.items {
                    "\n"
                    @match item {
                        Item::Path { points, pen, fill } => {
                            @let outline: String = points.iter().map(|[x, y]| format!("{x:.2},{y:.2} ")).collect();
                            @let dash = pen.filter(|pen| !pen.dash.is_empty()).map(|pen| pen.dash.iter().map(f32::to_string).collect::<Vec<String>>().join(" "));
                            path d={ "M" (outline.trim_end()) @if fill.is_some() { "Z" } } fill=(fill.map_or("none".into(), hex))
                                stroke=[pen.map(|pen| hex(pen.colour))] stroke-width=[pen.map(|pen| format!("{:.2}", pen.width))]
                                stroke-dasharray=[dash] {}
                        }
                        Item::Note { corners: [[left, top], [right, bottom]], text } => {
                            path d=(format!("M{left:.2},{top:.2}H{right:.2}V{bottom:.2}H{left:.2}Z")) fill="none" pointer-events="all" {
                                title { (text.lines().map(crate::printable).collect::<Vec<String>>().join("\n")) }
                            }
                        }
                        Item::Text { at: [x, y], text, anchor, upright } => {
                            text transform={ (format!("translate({x:.2} {y:.2})")) @if *upright { " rotate(-90)" } }
                                text-anchor=(["start", "middle", "end"][(2.0 * anchor) as usize]) { (text) }
                        }
                    }
                }
            }
            "\n"
        };
        markup.into_string()
    }
}
