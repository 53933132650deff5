//! A scene as a vector PDF, with the glyphs it uses embedded and no date, so that runs are identical.

use super::font::{self, FACE, FONT_SIZE};
use super::scene::{Colour, Item, Scene};
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;

const FONT: Name<'_> = Name(b"AXISHL+DejaVuSans");
const IDENTITY: SystemInfo<'_> = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The glyphs in use: their new numbers, and the character behind each.
struct Glyphs(GlyphRemapper, BTreeMap<u16, char>);

impl Glyphs {
    fn encode(&mut self, text: &str) -> Vec<u8> {
        let code = |character: char| {
            let number = self.0.remap(font::glyph(character).0);
            self.1.insert(number, character);
            number.to_be_bytes()
        };
        text.chars().flat_map(code).collect()
    }

    fn embed(&self, pdf: &mut Pdf, [outer, inner, descriptor, unicode, program]: [Ref; 5]) {
        pdf.type0_font(outer)
            .base_font(FONT)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(inner)
            .to_unicode(unicode);
        let widths = self.0.remapped_gids().map(|glyph| (1e3 * font::advance(ttf_parser::GlyphId(glyph))) as f32);
        let mut cid = pdf.cid_font(inner);
        cid.subtype(CidFontType::Type2).base_font(FONT).system_info(IDENTITY).font_descriptor(descriptor);
        cid.cid_to_gid_map_predefined(Name(b"Identity")).widths().consecutive(0, widths);
        cid.finish();
        let (scale, bounds) =
            (|units: i16| 1e3 * f32::from(units) / f32::from(FACE.units_per_em()), FACE.global_bounding_box());
        pdf.font_descriptor(descriptor)
            .name(FONT)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(scale(bounds.x_min), scale(bounds.y_min), scale(bounds.x_max), scale(bounds.y_max)))
            .italic_angle(0.0)
            .ascent(scale(FACE.ascender()))
            .descent(scale(FACE.descender()))
            .cap_height(scale(FACE.ascender()))
            .stem_v(80.0)
            .font_file2(program);
        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.1.iter().for_each(|(&number, &character)| map.pair(number, character));
        pdf.cmap(unicode, &map.finish());
        pdf.stream(program, &subsetter::subset(font::data(), 0, &self.0).expect("the built-in font can be subset"));
    }
}

impl Scene {
    fn content(&self, glyphs: &mut Glyphs) -> Content {
        let (mut content, height) = (Content::new(), self.height);
        let place = |[x, y]: [f64; 2]| [x, height - y].map(|value| ((100.0 * value).round() / 100.0) as f32);
        let rgb = |colour: Colour| colour.map(|channel| f32::from(channel) / 255.0);
        content
            .transform([self.zoom as f32, 0.0, 0.0, self.zoom as f32, 0.0, 0.0])
            .set_line_join(LineJoinStyle::RoundJoin);
        for item in &self.items {
            match item {
                Item::Path { points, pen, fill } => {
                    if let Some(pen) = pen {
                        let [red, green, blue] = rgb(pen.colour);
                        content
                            .set_stroke_rgb(red, green, blue)
                            .set_line_width(pen.width as f32)
                            .set_dash_pattern(pen.dash.iter().copied(), 0.0);
                    }
                    if let Some([red, green, blue]) = fill.map(rgb) {
                        content.set_fill_rgb(red, green, blue);
                    }
                    for (index, [x, y]) in points.iter().copied().map(place).enumerate() {
                        if index == 0 {
                            content.move_to(x, y)
                        } else {
                            content.line_to(x, y)
                        };
                    }
                    match (pen, fill) {
                        (_, None) => content.stroke(),
                        (None, Some(_)) => content.fill_nonzero(),
                        (Some(_), Some(_)) => content.close_fill_nonzero_and_stroke(),
                    };
                }
                Item::Note { .. } => {}
                Item::Text { at, text, anchor, upright } => {
                    let ([x, y], back) = (place(*at), (anchor * font::width(text)) as f32);
                    let matrix =
                        if *upright { [0.0, 1.0, -1.0, 0.0, x, y - back] } else { [1.0, 0.0, 0.0, 1.0, x - back, y] };
                    content
                        .set_fill_gray(0.0)
                        .begin_text()
                        .set_font(Name(b"F"), FONT_SIZE as f32)
                        .set_text_matrix(matrix);
                    content.show(Str(&glyphs.encode(text))).end_text();
                }
            }
        }
        content
    }

    pub(crate) fn pdf(&self) -> Vec<u8> {
        let [catalog, tree, page, stream, font @ ..]: [Ref; 9] =
            std::array::from_fn(|index| Ref::new(index as i32 + 1));
        let (mut pdf, mut glyphs) = (Pdf::new(), Glyphs(GlyphRemapper::new(), BTreeMap::new()));
        // pdfTeX warns of any included file that is later than 1.5.
        pdf.set_version(1, 4);
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree).kids([page]).count(1);
        let size = Rect::new(0.0, 0.0, (self.zoom * self.width) as f32, (self.zoom * self.height) as f32);
        pdf.page(page).parent(tree).media_box(size).contents(stream).resources().fonts().pair(Name(b"F"), font[0]);
        pdf.stream(stream, &self.content(&mut glyphs).finish());
        glyphs.embed(&mut pdf, font);
        pdf.finish()
    }
}
