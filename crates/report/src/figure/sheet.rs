//! The drawing back end of plotters: it records a scene, from which the vector PDF and the SVG are written.

use super::font::{self, FONT_SIZE};
use super::scene::{Colour, Dash, Item, Pen, Scene, Xy};
use plotters::coord::Shift;
use plotters::drawing::{DrawingArea, DrawingAreaErrorKind, IntoDrawingArea};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontTransform,
};
use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::rc::Rc;

/// plotters counts in whole pixels, so a pixel is made a hundredth of a point.
const DOTS_PER_POINT: f64 = 100.0;

/// A part of a sheet.
pub(super) type Area = DrawingArea<Sheet, Shift>;
/// The outcome of drawing on a sheet, which has no way to fail.
pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<Infallible>>;
type Recorded<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

/// A length in points, in plotters' pixels.
pub(super) const fn dots(points: f64) -> i32 {
    (points * DOTS_PER_POINT + 0.5_f64.copysign(points)) as i32
}

/// A position in points, in plotters' pixels.
pub(super) fn to_dots([x, y]: Xy) -> BackendCoord {
    (dots(x), dots(y))
}

/// A position in plotters' pixels, in points.
pub(super) fn to_points((x, y): BackendCoord) -> Xy {
    [f64::from(x) / DOTS_PER_POINT, f64::from(y) / DOTS_PER_POINT]
}

fn colour(BackendColor { rgb: (red, green, blue), .. }: BackendColor) -> Colour {
    [red, green, blue]
}

/// A handle on one figure. Its clones draw on the same scene.
#[derive(Debug, Clone)]
pub(super) struct Sheet {
    scene: Rc<RefCell<Scene>>,
    /// A style of plotters has no dash pattern, so that is state of the sheet, as it is in PDF.
    dash: Rc<Cell<Dash>>,
}

impl Sheet {
    pub(super) fn new(width: f64, height: f64) -> Self {
        let scene = Scene { width, height: height.ceil(), items: Vec::new(), zoom: 1.0 };
        Self { scene: Rc::new(RefCell::new(scene)), dash: Rc::default() }
    }

    pub(super) fn area(&self) -> Area {
        self.clone().into_drawing_area()
    }

    /// Draws with every line dashed.
    pub(super) fn dashed<T>(&self, dash: Dash, draw: impl FnOnce() -> T) -> T {
        self.dash.set(dash);
        let drawn = draw();
        self.dash.set(&[]);
        drawn
    }

    /// Attaches a note to a rectangle.
    pub(super) fn annotate(&self, corners: [Xy; 2], text: &str) {
        self.scene.borrow_mut().items.push(Item::Note { corners, text: text.into() });
    }

    pub(super) fn finish(self) -> Scene {
        self.scene.take()
    }
}

impl DrawingBackend for Sheet {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        let scene = self.scene.borrow();
        (dots(scene.width) as u32, dots(scene.height) as u32)
    }

    fn ensure_prepared(&mut self) -> Recorded {
        Ok(())
    }

    fn present(&mut self) -> Recorded {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, color: BackendColor) -> Recorded {
        self.draw_rect((x, y), (x + 1, y + 1), &color, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Recorded {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Recorded {
        let corners = [from, (to.0, from.1), to, (from.0, to.1)];
        if fill { self.fill_polygon(corners, style) } else { self.draw_path(corners.into_iter().chain([from]), style) }
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Recorded {
        let outline: Vec<Xy> = path.into_iter().map(to_points).collect();
        let width = f64::from(style.stroke_width()) / DOTS_PER_POINT;
        let stroke = Some(Pen { colour: colour(style.color()), width, dash: self.dash.get() });

        let items = &mut self.scene.borrow_mut().items;
        match (items.last_mut(), outline.split_last()) {
            // The rim of the shape just filled joins it, which makes one object for an editor.
            (Some(Item::Path { points, pen: pen @ None, .. }), Some((_, rim))) if points == rim => *pen = stroke,
            _ => items.push(Item::Path { points: outline, pen: stroke, fill: None }),
        }
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Recorded {
        let points = corners.into_iter().map(to_points).collect();
        self.scene.borrow_mut().items.push(Item::Path { points, pen: None, fill: Some(colour(style.color())) });
        Ok(())
    }

    /// Text that plotters turns either way reads upwards, as journals set it.
    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Recorded {
        let anchor = match style.anchor().h_pos {
            HPos::Left => 0.0,
            HPos::Center => 0.5,
            HPos::Right => 1.0,
        };
        let to_baseline = match (style.anchor().v_pos, style.transform()) {
            (VPos::Center, _) => 0.35,
            (VPos::Bottom, _) | (VPos::Top, FontTransform::Rotate90) => -0.25,
            (VPos::Top, _) => 0.85,
        } * FONT_SIZE;

        let (scene, [x, y]) = (&mut *self.scene.borrow_mut(), to_points(at));
        let upright = !matches!(style.transform(), FontTransform::None);
        let rightmost = scene.width - (1.0 - anchor) * font::width(text);
        let at = if upright { [x + to_baseline, y] } else { [x.min(rightmost), y + to_baseline] };
        scene.items.push(Item::Text { at, text: text.into(), anchor, upright });
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, _: &S) -> Recorded<(u32, u32)> {
        Ok((dots(font::width(text)) as u32, dots(FONT_SIZE) as u32))
    }
}
