//! Plants, drawn from the strings that an L-system makes.

use super::{Colour, Picture, Point, Sketch, extend};

/// What `_bushparams` sets.
#[derive(Clone, Copy)]
pub(crate) struct BushStyle {
    pub(crate) line_width: f64,
    /// How far `+` and `-` turn, in degrees.
    pub(crate) angle: f64,
    /// How far the slider, at either end, bends each turn to one side.
    pub(crate) sway: f64,
    /// `C` goes round the colour wheel in this many steps.
    pub(crate) colours: f64,
    /// The hue, saturation and value of the first colour.
    pub(crate) first_colour: [f64; 3],
}

impl Default for BushStyle {
    fn default() -> BushStyle {
        let first_colour = [0.3, 0.5, 0.7];
        BushStyle { line_width: 2.0, angle: 10.0, sway: 20.0, colours: 20.0, first_colour }
    }
}

/// The growing tip, which `[` saves and `]` restores.
#[derive(Clone, Copy)]
struct Tip {
    place: Point,
    direction: f64,
    step: f64,
    colour: f64,
}

/// The frame has room for every position of the slider, so that it stays still as the plant sways.
pub(crate) fn bush(commands: &str, style: BushStyle, slider: f64) -> Picture {
    let mut extremes = (Point::ORIGIN, Point::ORIGIN);
    for position in 0..=10 {
        grow(commands, style, f64::from(position) / 10.0, |_, tip, _| {
            extremes = super::geometry::bounds([extremes.0, extremes.1, tip.place].into_iter());
        });
    }
    let (mut strokes, [hue, saturation, value]) = (Vec::new(), style.first_colour);
    grow(commands, style, slider, |from, tip, is_drawn| {
        if is_drawn {
            let colour = Colour::hsv(hue + tip.colour / style.colours.max(1.0), saturation, value);
            extend(&mut strokes, from, tip.place, colour, style.line_width);
        }
    });
    Sketch::fitted(strokes, [extremes.0, extremes.1].into_iter())
}

/// Tells `on_step` of each step: where it starts, the tip after it, and whether it leaves a line.
fn grow(commands: &str, style: BushStyle, slider: f64, mut on_step: impl FnMut(Point, Tip, bool)) {
    let lean = (1.0 - 2.0 * slider) * style.sway;
    let mut tip = Tip { place: Point::ORIGIN, direction: 90.0, step: 1.0, colour: 0.0 };
    let mut forks = Vec::new();
    for command in commands.chars() {
        match command {
            'F' | 'f' => {
                let from = tip.place;
                tip.place = from.advanced(tip.direction, tip.step);
                on_step(from, tip, command == 'F');
            }
            '+' => tip.direction += lean + style.angle,
            '-' => tip.direction += lean - style.angle,
            'C' => tip.colour += 1.0,
            'c' => tip.colour -= 1.0,
            '<' => tip.step *= 0.9,
            '>' => tip.step /= 0.9,
            '[' => forks.push(tip),
            ']' => tip = forks.pop().unwrap_or(tip),
            _ => {}
        }
    }
}
