//! A picture as an SVG document.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::paint::{Budget, Canvas, paint, size_for};
use super::{Bitmap, Colour, Picture, Point, Style, TooDetailed, Transform, png};

/// A drawing has about the area of a square with this many pixels to a side.
const SIDE: f64 = 600.0;
const LONGEST_SIDE: f64 = 4_000.0;
/// Some readers refuse very long attributes, so a path is ended after this many bytes.
const LONGEST_PATH: usize = 100_000;

#[derive(Default)]
struct Document {
    text: String,
    budget: Budget,
    /// The colour and width of the path that is open, and where it starts in the text.
    open_path: Option<(Colour, f64, usize)>,
    /// The images that have been written, numbered, by their addresses.
    bitmaps: FxHashMap<*const Bitmap, usize>,
}

/// An image alone keeps its own size.
pub(crate) fn svg(picture: &Picture, style: &Style) -> Result<String, TooDetailed> {
    let (width, height) = match picture.as_bitmap() {
        Some(bitmap) => (bitmap.width() as f64, bitmap.height() as f64),
        None => size_for(picture.aspect(), SIDE, LONGEST_SIDE),
    };
    let text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" fill-rule=\"evenodd\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n"
    );
    let mut document = Document { text, ..Document::default() };
    paint(picture, (width, height), style, &mut document)?;
    document.close_path();
    Ok(document.text + "</svg>\n")
}

fn hex(colour: Colour) -> String {
    let [red, green, blue] = colour.bytes();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

impl Document {
    fn close_path(&mut self) {
        if self.open_path.take().is_some() {
            self.text.push_str("\"/>\n");
        }
    }

    /// A move and then lines, to a hundredth of a pixel.
    fn points(&mut self, points: &[Point]) {
        // Adding zero turns -0 into 0.
        let rounded = |coordinate: f64| (coordinate * 100.0).round() / 100.0 + 0.0;
        for (index, point) in points.iter().enumerate() {
            let before = if index == 0 { 'M' } else { ' ' };
            let _ = write!(self.text, "{before}{},{}", rounded(point.x), rounded(point.y));
        }
    }
}

impl Canvas for Document {
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }

    fn fill(&mut self, outline: &[Point], colour: Colour) -> Result<(), TooDetailed> {
        if outline.len() >= 3 {
            self.close_path();
            let _ = write!(self.text, "<path fill=\"{}\" d=\"", hex(colour));
            self.points(outline);
            self.text.push_str("Z\"/>\n");
        }
        Ok(())
    }

    /// Lines that look alike share one path. A long line is cut into pieces that meet.
    fn stroke(&mut self, line: &[Point], colour: Colour, width: f64) -> Result<(), TooDetailed> {
        const PIECE: usize = 1_000;
        for first in (0..line.len().saturating_sub(1)).step_by(PIECE) {
            let goes_on = self.open_path.is_some_and(|(open_colour, open_width, start)| {
                (open_colour, open_width) == (colour, width)
                    && self.text.len() - start < LONGEST_PATH
            });
            if !goes_on {
                self.close_path();
                self.open_path = Some((colour, width, self.text.len()));
                let _ = write!(
                    self.text,
                    "<path fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\" d=\"",
                    hex(colour)
                );
            }
            self.points(&line[first..line.len().min(first + PIECE + 1)]);
        }
        Ok(())
    }

    /// An image is written once, however often it is shown.
    fn bitmap(&mut self, bitmap: &Bitmap, place: &Transform) -> Result<(), TooDetailed> {
        self.close_path();
        let (width, height, next) = (bitmap.width(), bitmap.height(), self.bitmaps.len());
        let number = *self.bitmaps.entry(bitmap).or_insert(next);
        if number == next {
            self.budget.spend(width * height)?;
            let _ = writeln!(
                self.text,
                "<defs><image id=\"image{number}\" width=\"{width}\" height=\"{height}\" \
                 href=\"data:image/png;base64,{}\"/></defs>",
                png::base64(&png::encode(bitmap))
            );
        }
        self.budget.spend(8)?;
        let from_pixels =
            Transform::onto(Point::new(0.0, 1.0), 1.0 / width as f64, -1.0 / height as f64);
        let Transform { across, up, corner } = place.after(&from_pixels);
        let matrix = [across.x, across.y, up.x, up.y, corner.x, corner.y].map(|it| it as f32 + 0.0);
        if matrix.iter().all(|entry| entry.is_finite()) {
            let matrix = matrix.map(|entry| entry.to_string()).join(" ");
            let _ = writeln!(
                self.text,
                "<use href=\"#image{number}\" transform=\"matrix({matrix})\"/>"
            );
        }
        Ok(())
    }
}
