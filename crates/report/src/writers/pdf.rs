//! A scene as a vector PDF of one page. It embeds the glyphs that it uses, and has no date, so that runs are identical.

use crate::plot::font::{self, FACE, FONT_SIZE};
use crate::plot::scene::{Colour, Path, Position, Primitive, Scene, Text};
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;

/// The font's name. PDF marks a subset by a prefix of six capitals.
const FONT_NAME: Name<'_> = Name(b"AXISHL+DejaVuSans");
/// The name by which the page's content refers to the font.
const FONT_RESOURCE: Name<'_> = Name(b"F");
const IDENTITY: SystemInfo<'_> = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

// Every file has the same objects, under these numbers.
const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const PAGE: Ref = Ref::new(3);
const PAGE_CONTENT: Ref = Ref::new(4);
const TYPE0_FONT: Ref = Ref::new(5);
const CID_FONT: Ref = Ref::new(6);
const FONT_DESCRIPTOR: Ref = Ref::new(7);
const UNICODE_MAP: Ref = Ref::new(8);
const FONT_FILE: Ref = Ref::new(9);

/// Writes a scene as a PDF file.
pub(super) fn write_scene(scene: &Scene) -> Vec<u8> {
    let mut pdf = Pdf::new();
    // pdfTeX warns of any included file that is later than 1.5.
    pdf.set_version(1, 4);
    pdf.catalog(CATALOG).pages(PAGE_TREE);
    pdf.pages(PAGE_TREE).kids([PAGE]).count(1);

    let media_box = Rect::new(0.0, 0.0, (scene.zoom * scene.width) as f32, (scene.zoom * scene.height) as f32);
    pdf.page(PAGE)
        .parent(PAGE_TREE)
        .media_box(media_box)
        .contents(PAGE_CONTENT)
        .resources()
        .fonts()
        .pair(FONT_RESOURCE, TYPE0_FONT);

    let mut page = PageWriter::new(scene);
    for primitive in &scene.primitives {
        match primitive {
            Primitive::Path(path) => page.draw_path(path),
            Primitive::Text(text) => page.draw_text(text),
            Primitive::Tooltip(_) => {}
        }
    }
    pdf.stream(PAGE_CONTENT, &page.content.finish());
    page.font.embed(&mut pdf);
    pdf.finish()
}

/// Writes the drawing operators of the page, and records which glyphs they use.
struct PageWriter {
    content: Content,
    font: FontSubset,
    /// The scene's height in points. A scene measures y downwards from the top, and PDF upwards from the bottom.
    height: f64,
}

impl PageWriter {
    fn new(scene: &Scene) -> Self {
        let zoom = scene.zoom as f32;
        let mut content = Content::new();
        content.transform([zoom, 0.0, 0.0, zoom, 0.0, 0.0]).set_line_join(LineJoinStyle::RoundJoin);

        let font = FontSubset { glyphs: GlyphRemapper::new(), characters: BTreeMap::new() };
        Self { content, font, height: scene.height }
    }

    /// Converts a position in the scene to PDF's coordinates, to a hundredth of a point.
    fn to_page(&self, [x, y]: Position) -> [f32; 2] {
        [x, self.height - y].map(|coordinate| ((100.0 * coordinate).round() / 100.0) as f32)
    }

    fn draw_path(&mut self, Path { points, pen, fill }: &Path) {
        if let Some(pen) = pen {
            let [red, green, blue] = channel_fractions(pen.colour);
            self.content
                .set_stroke_rgb(red, green, blue)
                .set_line_width(pen.width as f32)
                .set_dash_pattern(pen.dash.iter().copied(), 0.0);
        }
        if let Some([red, green, blue]) = fill.map(channel_fractions) {
            self.content.set_fill_rgb(red, green, blue);
        }

        for (index, &point) in points.iter().enumerate() {
            let [x, y] = self.to_page(point);
            if index == 0 {
                self.content.move_to(x, y);
            } else {
                self.content.line_to(x, y);
            }
        }

        match (pen, fill) {
            (_, None) => self.content.stroke(),
            (None, Some(_)) => self.content.fill_nonzero(),
            (Some(_), Some(_)) => self.content.close_fill_nonzero_and_stroke(),
        };
    }

    fn draw_text(&mut self, Text { position, text, anchor, is_vertical }: &Text) {
        // PDF always sets text from its start.
        let [x, y] = self.to_page(*position);
        let lead = (anchor.fraction_before() * font::text_width(text)) as f32;
        let matrix = if *is_vertical { [0.0, 1.0, -1.0, 0.0, x, y - lead] } else { [1.0, 0.0, 0.0, 1.0, x - lead, y] };

        self.content.set_fill_gray(0.0).begin_text().set_font(FONT_RESOURCE, FONT_SIZE as f32).set_text_matrix(matrix);
        self.content.show(Str(&self.font.encode(text))).end_text();
    }
}

fn channel_fractions(colour: Colour) -> [f32; 3] {
    colour.map(|channel| f32::from(channel) / 255.0)
}

/// The part of the built-in font that one figure uses.
struct FontSubset {
    /// The glyphs in use, renumbered consecutively.
    glyphs: GlyphRemapper,
    /// The character behind each new glyph number, so that the text can be searched and copied.
    characters: BTreeMap<u16, char>,
}

impl FontSubset {
    /// Encodes text as two-byte glyph numbers, and adds its glyphs to the subset.
    fn encode(&mut self, text: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        for character in text.chars() {
            let number = self.glyphs.remap(font::glyph_of(character).0);
            self.characters.insert(number, character);
            bytes.extend(number.to_be_bytes());
        }
        bytes
    }

    /// Writes the five objects that make up an embedded font.
    fn embed(&self, pdf: &mut Pdf) {
        pdf.type0_font(TYPE0_FONT)
            .base_font(FONT_NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(CID_FONT)
            .to_unicode(UNICODE_MAP);

        // PDF measures glyphs in thousandths of an em.
        let widths =
            self.glyphs.remapped_gids().map(|glyph| (1e3 * font::glyph_advance(ttf_parser::GlyphId(glyph))) as f32);
        pdf.cid_font(CID_FONT)
            .subtype(CidFontType::Type2)
            .base_font(FONT_NAME)
            .system_info(IDENTITY)
            .font_descriptor(FONT_DESCRIPTOR)
            .cid_to_gid_map_predefined(Name(b"Identity"))
            .widths()
            .consecutive(0, widths);

        write_font_descriptor(pdf);

        let mut unicode_map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&number, &character) in &self.characters {
            unicode_map.pair(number, character);
        }
        pdf.cmap(UNICODE_MAP, &unicode_map.finish());

        let font_file = subsetter::subset(font::font_file(), 0, &self.glyphs).expect("the built-in font can be subset");
        pdf.stream(FONT_FILE, &font_file);
    }
}

fn write_font_descriptor(pdf: &mut Pdf) {
    let per_mille = |font_units: i16| 1e3 * f32::from(font_units) / f32::from(FACE.units_per_em());
    let bounds = FACE.global_bounding_box();
    let [left, bottom, right, top] = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(per_mille);

    pdf.font_descriptor(FONT_DESCRIPTOR)
        .name(FONT_NAME)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(per_mille(FACE.ascender()))
        .descent(per_mille(FACE.descender()))
        .cap_height(per_mille(FACE.ascender()))
        .stem_v(80.0)
        .font_file2(FONT_FILE);
}
