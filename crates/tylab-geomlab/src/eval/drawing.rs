//! The built-in functions on colours, pictures and images.

use super::fuel::Fuel;
use super::primitives::{Primitive, refused};
use super::value::{Datum, Kind};
use super::{FailureKind, Fault, check_room};
use crate::picture::{
    self, Bitmap, BushStyle, Colour, Command, MOST_POINTS, Paint, Picture, Point, Sketch, Stroke,
    Style, TooDetailed, Transform,
};

/// About the most memory that one command of a turtle or a bush adds to its picture.
const BYTES_OF_A_COMMAND: usize = 600;

impl Primitive {
    pub(super) fn draw(
        self,
        arguments: &[Datum],
        fuel: &mut Fuel<'_>,
        style: &mut Style,
    ) -> Result<Datum, Fault> {
        use Datum::Number;
        use Primitive::*;
        let wrong = || self.misapplied(arguments);
        let picture = |datum: &Datum| datum.as_picture().ok_or_else(wrong);
        let colour = |datum: &Datum| datum.as_colour().ok_or_else(wrong);
        Ok(match (self, arguments) {
            (Rgb, _) => Datum::colour(Colour::rgb(numbers(arguments).ok_or_else(wrong)?)),
            (Hsv, &[Number(hue), Number(saturation), Number(value)]) => {
                Datum::colour(Colour::hsv(hue, saturation, value))
            }
            (RedPart, [of]) => Number(colour(of)?.parts()[0]),
            (GreenPart, [of]) => Number(colour(of)?.parts()[1]),
            (BluePart, [of]) => Number(colour(of)?.parts()[2]),

            (Ahead | Left | Right | Turn | Pen, [Number(_)]) => self.term(arguments),
            (Ink, [ink]) if ink.as_colour().is_some() => self.term(arguments),
            (Vector, _) if numbers::<2>(arguments).is_some() => self.term(arguments),
            (Matrix, _) if numbers::<6>(arguments).is_some() => self.term(arguments),

            (Null, []) => Datum::Picture(Picture::null()),
            (Aspect, [of]) => Number(picture(of)?.aspect()),
            (Beside | Above, [first, second]) => {
                let (first, second) = (picture(first)?, picture(second)?);
                finished(match self {
                    _ if first.aspect() == 0.0 => as_plain(second),
                    _ if second.aspect() == 0.0 => as_plain(first),
                    Beside => Picture::beside(first, second),
                    _ => Picture::above(first, second),
                })?
            }
            (Combine, [Number(aspect), back, front]) => {
                finished(Picture::over(*aspect, picture(back)?, picture(front)?))?
            }
            (Move, [Number(aspect), moved, place, Number(steps)]) => {
                let place = as_transform(place).ok_or_else(wrong)?;
                finished(picture(moved)?.moved(*aspect, place, *steps as i64))?
            }
            (Coloured, [plain]) => Datum::Picture(picture(plain)?.coloured()),
            (Tile, [Number(aspect), lines, fills]) => {
                finished(Picture::sketch(*aspect, tile(lines, fills, fuel)?.ok_or_else(wrong)?))?
            }
            (Turtle, [commands]) => {
                let commands = commands.elements(as_command).ok_or_else(wrong)?;
                make_room_for(commands.len(), fuel)?;
                finished(picture::turtle(&commands))?
            }
            (Bush, [Datum::Text(commands)]) => {
                make_room_for(commands.len(), fuel)?;
                finished(picture::bush(commands, style.bush, style.slider))?
            }

            (Width, [image]) => Number(as_bitmap(image).ok_or_else(wrong)?.width() as f64),
            (Height, [image]) => Number(as_bitmap(image).ok_or_else(wrong)?.height() as f64),
            (Pixel, [image, Number(x), Number(y)]) => {
                Datum::colour(as_bitmap(image).ok_or_else(wrong)?.pixel(Point::new(*x, *y)))
            }
            (Row, [colours]) => {
                image(Bitmap::row(&colours.elements(Datum::as_colour).ok_or_else(wrong)?), fuel)?
            }
            (Stack, [rows]) => {
                image(Bitmap::stacked(&rows.elements(as_bitmap).ok_or_else(wrong)?), fuel)?
            }
            (Render, [drawn, Number(side), Number(slider), Number(grey)]) => {
                let (style, background) =
                    (Style { slider: *slider, ..*style }, Colour::rgb([*grey; 3]));
                image(Some(picture::render(&picture(drawn)?, *side, background, &style)?), fuel)?
            }

            (Slider, []) => Number(style.slider),
            _ => {
                self.restyle(arguments, style).ok_or_else(wrong)?;
                Datum::Nil
            }
        })
    }

    fn restyle(self, arguments: &[Datum], style: &mut Style) -> Option<()> {
        match self {
            Primitive::SetStroke => [style.line_width] = numbers(arguments)?,
            Primitive::SetPalette => style.palette = numbers(arguments)?,
            Primitive::SetBush => {
                let [line_width, angle, sway, colours, first_colour @ ..] =
                    numbers::<7>(arguments)?;
                style.bush = BushStyle { line_width, angle, sway, colours, first_colour };
            }
            _ => return None,
        }
        Some(())
    }
}

impl From<TooDetailed> for Fault {
    fn from(_: TooDetailed) -> Fault {
        let message = format!("the picture passes the limit on detail ({MOST_POINTS} points)");
        Fault::new(FailureKind::Exhausted, message)
    }
}

fn finished(picture: Picture) -> Result<Datum, Fault> {
    match picture.aspect() {
        0.0..f64::INFINITY => Ok(Datum::Picture(picture)),
        aspect => {
            let aspect = Datum::Number(aspect);
            Err(refused(&format!("a picture cannot be {aspect} times as wide as it is high")))
        }
    }
}

/// The same drawing, which is no image even if this is one: `$` and `&` give a `picture`.
fn as_plain(picture: Picture) -> Picture {
    match picture.as_bitmap() {
        Some(_) => Picture::over(picture.aspect(), Picture::null(), picture),
        None => picture,
    }
}

fn image(bitmap: Option<Bitmap>, fuel: &mut Fuel<'_>) -> Result<Datum, Fault> {
    let bitmap = bitmap.ok_or_else(|| refused("an image needs a pixel, and rows of one length"))?;
    fuel.burn((bitmap.width() * bitmap.height()) as u64)?;
    Ok(Datum::Picture(Picture::bitmap(bitmap)))
}

fn make_room_for(commands: usize, fuel: &mut Fuel<'_>) -> Result<(), Fault> {
    fuel.burn(commands as u64)?;
    check_room(commands.saturating_mul(BYTES_OF_A_COMMAND))
}

/// `None` if the lists have the wrong shape.
fn tile(lines: &Datum, fills: &Datum, fuel: &mut Fuel<'_>) -> Result<Option<Sketch>, Fault> {
    let (Some(lines), Some(fills)) = (lines.elements(Some), fills.elements(Datum::as_cons)) else {
        return Ok(None);
    };
    // One long list may stand here many times, so the points are counted before they are copied.
    let mut count = 0;
    for points in lines.iter().copied().chain(fills.iter().map(|&(_, outline)| outline)) {
        count += points.chain().0.len();
        if count > MOST_POINTS {
            return Err(TooDetailed.into());
        }
    }
    fuel.burn(count as u64)?;
    let stroke = |line: &&Datum| {
        Some(Stroke { colour: Colour::BLACK, width: None, points: line.elements(as_point)? })
    };
    let fill = |&(paint, outline): &(&Datum, &Datum)| {
        let paint = match paint {
            Datum::Number(number) => Paint::Numbered(*number as i64),
            _ => Paint::Fixed(paint.as_colour()?),
        };
        Some((paint, outline.elements(as_point)?))
    };
    let strokes: Option<Vec<_>> = lines.iter().map(stroke).collect();
    let fills: Option<Vec<_>> = fills.iter().map(fill).collect();
    Ok(strokes.zip(fills).map(|(strokes, fills)| Sketch { fills, strokes }))
}

fn numbers<const N: usize>(data: &[Datum]) -> Option<[f64; N]> {
    let mut numbers = [0.0; N];
    for (number, datum) in numbers.iter_mut().zip(<&[Datum; N]>::try_from(data).ok()?) {
        let Datum::Number(found) = datum else { return None };
        *number = *found;
    }
    Some(numbers)
}

fn as_point(datum: &Datum) -> Option<Point> {
    numbers(datum.fields_of(Primitive::Vector)?).map(|[x, y]| Point::new(x, y))
}

fn as_transform(datum: &Datum) -> Option<Transform> {
    let [a, b, c, d, x, y] = numbers(datum.fields_of(Primitive::Matrix)?)?;
    Some(Transform { across: Point::new(a, b), up: Point::new(c, d), corner: Point::new(x, y) })
}

fn as_bitmap(datum: &Datum) -> Option<&Bitmap> {
    match datum {
        Datum::Picture(picture) => picture.as_bitmap(),
        _ => None,
    }
}

fn as_command(datum: &Datum) -> Option<Command> {
    let Datum::Object(term) = datum else { return None };
    let Kind::BuiltIn(constructor) = term.kind else { return None };
    Some(match (constructor, &term.fields[..]) {
        (Primitive::Ahead, &[Datum::Number(distance)]) => Command::Ahead(distance),
        (Primitive::Left, &[Datum::Number(angle)]) => Command::Left(angle),
        (Primitive::Right, &[Datum::Number(angle)]) => Command::Right(angle),
        (Primitive::Turn, &[Datum::Number(angle)]) => Command::Turn(angle),
        (Primitive::Pen, &[Datum::Number(is_down)]) => Command::Pen(is_down != 0.0),
        (Primitive::Ink, [colour]) => Command::Ink(colour.as_colour()?),
        _ => return None,
    })
}

impl Datum {
    fn colour(colour: Colour) -> Datum {
        Primitive::Rgb.term(&colour.parts().map(Datum::Number))
    }

    fn as_colour(&self) -> Option<Colour> {
        numbers(self.fields_of(Primitive::Rgb)?).map(Colour::rgb)
    }

    /// A colour is a picture too.
    fn as_picture(&self) -> Option<Picture> {
        match self {
            Datum::Picture(picture) => Some(picture.clone()),
            _ => self.as_colour().map(Picture::swatch),
        }
    }
}
