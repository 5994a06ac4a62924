//! A picture as an image, for programs that go on to compute with its pixels.

use std::ops::Range;

use super::geometry::{UNIT_SQUARE, bounds};
use super::paint::{Budget, Canvas, paint, size_for};
use super::{Bitmap, Colour, Picture, Point, Style, TooDetailed, Transform};

/// Setting this many pixels counts as one point of the drawing.
const PIXELS_TO_A_POINT: usize = 64;

/// Is twice as wide and high as the image, whose edges come out smooth when it is halved.
struct Raster {
    bitmap: Bitmap,
    budget: Budget,
}

/// The image has about the area of a square with `side` pixels to a side.
pub(crate) fn render(
    picture: &Picture,
    side: f64,
    background: Colour,
    style: &Style,
) -> Result<Bitmap, TooDetailed> {
    let (width, height) = size_for(picture.aspect(), side, Bitmap::LONGEST_SIDE as f64);
    let bitmap = Bitmap::filled(2 * width as usize, 2 * height as usize, background);
    let mut raster = Raster { bitmap, budget: Budget::default() };
    paint(picture, (2.0 * width, 2.0 * height), style, &mut raster)?;
    Ok(raster.bitmap.halved())
}

/// Of `count` pixels in a line, those whose centres lie between two coordinates.
fn between(low: f64, high: f64, count: usize) -> Range<usize> {
    let first_after = |coordinate: f64| ((coordinate - 0.5).ceil() as usize).min(count);
    first_after(low)..first_after(high).max(first_after(low))
}

impl Raster {
    /// The columns and the rows that a polygon may touch.
    fn extent(&self, outline: &[Point]) -> (Range<usize>, Range<usize>) {
        let (low, high) = bounds(outline.iter().copied());
        (between(low.x, high.x, self.bitmap.width()), between(low.y, high.y, self.bitmap.height()))
    }
}

impl Canvas for Raster {
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }

    /// Along each row, the inside lies between the first and second edge that cross it, the third
    /// and fourth, and so on.
    fn fill(&mut self, outline: &[Point], colour: Colour) -> Result<(), TooDetailed> {
        let ((columns, rows), width) = (self.extent(outline), self.bitmap.width());
        self.budget.spend(rows.len() * (columns.len() + 8 * outline.len()) / PIXELS_TO_A_POINT)?;
        let (mut crossings, bytes) = (Vec::new(), colour.bytes());
        for row in rows {
            let y = row as f64 + 0.5;
            crossings.clear();
            for (from, to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
                if (from.y <= y) != (to.y <= y) {
                    crossings.push(from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y));
                }
            }
            crossings.sort_by(f64::total_cmp);
            for pair in crossings.chunks_exact(2) {
                self.bitmap.pixels[row * width..][between(pair[0], pair[1], width)].fill(bytes);
            }
        }
        Ok(())
    }

    /// Each piece of the line is a thin rectangle.
    fn stroke(&mut self, line: &[Point], colour: Colour, width: f64) -> Result<(), TooDetailed> {
        for (from, to) in line.iter().zip(line.iter().skip(1)) {
            let direction = (to.y - from.y).atan2(to.x - from.x).to_degrees();
            let corners = [(from, 135.0), (from, -135.0), (to, -45.0), (to, 45.0)]
                .map(|(end, turn)| end.advanced(direction + turn, width * 2_f64.sqrt()));
            self.fill(&corners, colour)?;
        }
        Ok(())
    }

    fn bitmap(&mut self, source: &Bitmap, place: &Transform) -> Result<(), TooDetailed> {
        let (columns, rows) = self.extent(&UNIT_SQUARE.map(|corner| place.of(corner)));
        self.budget.spend(8 * rows.len() * columns.len() / PIXELS_TO_A_POINT)?;
        let width = self.bitmap.width();
        for row in rows {
            for column in columns.clone() {
                let Point { x, y } =
                    place.source_of(Point::new(column as f64 + 0.5, row as f64 + 0.5));
                if (0.0..1.0).contains(&x) && (0.0..1.0).contains(&y) {
                    let at = Point::new(
                        x * source.width() as f64 - 0.5,
                        y * source.height() as f64 - 0.5,
                    );
                    self.bitmap.pixels[row * width + column] = source.pixel(at).bytes();
                }
            }
        }
        Ok(())
    }
}
