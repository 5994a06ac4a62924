//! Unfolds a picture onto a canvas: first all its fills, and then all its lines on top of them.

use super::geometry::UNIT_SQUARE;
use super::{Bitmap, BushStyle, Colour, Form, Paint, Picture, Point, Sketch, Transform};

/// The most points in one drawing. Each part of the picture and each pixel of an image counts too.
pub(crate) const MOST_POINTS: usize = 10_000_000;

/// A compound part that is no wider than this many pixels is drawn as a blot, however much it holds.
const TINY: f64 = 1.0;

/// The settings that a program or its user can change.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// The position of the slider, from 0 to 1.
    pub(crate) slider: f64,
    /// The width of the lines of tiles, in pixels.
    pub(crate) line_width: f64,
    /// The first hue of the numbered colours, the step between hues, their saturation and value.
    pub(crate) palette: [f64; 4],
    pub(crate) bush: BushStyle,
}

impl Default for Style {
    fn default() -> Style {
        let (palette, bush) = ([0.3, 0.1, 0.5, 1.0], BushStyle::default());
        Style { slider: 0.5, line_width: 1.0, palette, bush }
    }
}

impl Style {
    fn numbered_colour(&self, number: i64) -> Colour {
        let [first_hue, step, saturation, value] = self.palette;
        let hue = first_hue + 2.0 * self.slider - 1.0 + step * number.rem_euclid(4) as f64;
        Colour::hsv(hue, saturation, value)
    }
}

/// A drawing has passed [`MOST_POINTS`].
pub(crate) struct TooDetailed;

/// The points that a drawing has used.
#[derive(Default)]
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn spend(&mut self, points: usize) -> Result<(), TooDetailed> {
        self.0 = self.0.saturating_add(points);
        if self.0 > MOST_POINTS { Err(TooDetailed) } else { Ok(()) }
    }
}

/// Something to draw on. Its coordinates are pixels, from the top left.
pub(super) trait Canvas {
    fn budget(&mut self) -> &mut Budget;
    fn fill(&mut self, outline: &[Point], colour: Colour) -> Result<(), TooDetailed>;
    fn stroke(&mut self, line: &[Point], colour: Colour, width: f64) -> Result<(), TooDetailed>;
    fn bitmap(&mut self, bitmap: &Bitmap, place: &Transform) -> Result<(), TooDetailed>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layer {
    Fills,
    Lines,
}

/// A part of the picture that is still to be drawn.
struct Part<'p> {
    picture: &'p Picture,
    place: Transform,
    /// How far its numbered colours are moved on, if they are shown.
    colour_steps: Option<i64>,
}

/// Draws `picture` over the whole of a canvas of this size.
pub(super) fn paint(
    picture: &Picture,
    (width, height): (f64, f64),
    style: &Style,
    canvas: &mut impl Canvas,
) -> Result<(), TooDetailed> {
    let place = Transform::onto(Point::new(0.0, height), width, -height);
    for layer in [Layer::Fills, Layer::Lines] {
        let mut pending = vec![Part { picture, place, colour_steps: None }];
        while let Some(part) = pending.pop() {
            canvas.budget().spend(1)?;
            let Part { picture, place, colour_steps } = part;
            match &picture.0.form {
                Form::Sketch(sketch) => part.draw(sketch, layer, style, canvas)?,
                Form::Bitmap(bitmap) if layer == Layer::Fills => canvas.bitmap(bitmap, &place)?,
                Form::Empty | Form::Bitmap(_) => {}
                Form::Pair(_) if place.across.length().min(place.up.length()) <= TINY => {
                    if layer == Layer::Lines {
                        canvas.fill(&part.placed(&UNIT_SQUARE), Colour::BLACK)?;
                    }
                }
                Form::Pair(both) => pending.extend(both.iter().rev().map(|(inner, picture)| {
                    Part { picture, place: place.after(inner), colour_steps }
                })),
                Form::Moved(inner, picture, steps) => {
                    let colour_steps = colour_steps.map(|so_far| so_far.wrapping_add(*steps));
                    pending.push(Part { picture, place: place.after(inner), colour_steps });
                }
                Form::Coloured(picture) => {
                    pending.push(Part { picture, place, colour_steps: Some(0) });
                }
            }
        }
    }
    Ok(())
}

impl Part<'_> {
    /// A point that lies absurdly far off the canvas, or nowhere, is left out.
    fn placed(&self, points: &[Point]) -> Vec<Point> {
        let is_near = |point: &Point| point.x.abs() < 1e9 && point.y.abs() < 1e9;
        points.iter().map(|&point| self.place.of(point)).filter(is_near).collect()
    }

    fn draw(
        &self,
        sketch: &Sketch,
        layer: Layer,
        style: &Style,
        canvas: &mut impl Canvas,
    ) -> Result<(), TooDetailed> {
        if layer == Layer::Lines {
            for stroke in &sketch.strokes {
                canvas.budget().spend(1 + stroke.points.len())?;
                let width = stroke.width.unwrap_or(style.line_width).clamp(0.0, 100.0);
                canvas.stroke(&self.placed(&stroke.points), stroke.colour, width)?;
            }
            return Ok(());
        }
        for (paint, outline) in &sketch.fills {
            canvas.budget().spend(1 + outline.len())?;
            let colour = match (*paint, self.colour_steps) {
                (Paint::Fixed(colour), _) => colour,
                (Paint::Numbered(own), Some(steps)) => {
                    style.numbered_colour(own.wrapping_add(steps))
                }
                (Paint::Numbered(_), None) => continue,
            };
            canvas.fill(&self.placed(outline), colour)?;
        }
        Ok(())
    }
}

/// The whole numbers of pixels that give this aspect and about the area of a square of `side`.
pub(super) fn size_for(aspect: f64, side: f64, longest: f64) -> (f64, f64) {
    let root = aspect.sqrt();
    let scale = side.min(longest / root.max(1.0 / root));
    // `max` also turns the 0/0 of the null picture into 1.
    ((scale * root).round().max(1.0), (scale / root).round().max(1.0))
}
