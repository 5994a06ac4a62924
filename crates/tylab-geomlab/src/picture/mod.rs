//! Pictures, after Peter Henderson's *Functional Geometry*.
//!
//! A picture has a shape, its *aspect* (width over height), but no size. It draws itself in the unit
//! square, with the origin at the bottom left, and whoever holds it says where that square goes.
//! Pictures share their parts, so building one is cheap; `paint.rs` unfolds it onto a canvas.

mod bitmap;
mod bush;
mod colour;
mod geometry;
mod paint;
mod png;
mod raster;
mod svg;
mod turtle;

use std::rc::Rc;

pub(crate) use self::bitmap::Bitmap;
pub(crate) use self::bush::{BushStyle, bush};
pub(crate) use self::colour::Colour;
pub(crate) use self::geometry::{Point, Transform};
pub(crate) use self::paint::{MOST_POINTS, Style, TooDetailed};
pub(crate) use self::raster::render;
pub(crate) use self::svg::svg;
pub(crate) use self::turtle::{Command, turtle};
use crate::memory;

/// A picture. Its clones are the same picture.
#[derive(Clone)]
pub(crate) struct Picture(Rc<Node>);

struct Node {
    aspect: f64,
    form: Form,
}

enum Form {
    Empty,
    Sketch(Sketch),
    Bitmap(Bitmap),
    /// Two pictures, each in its place. The second is drawn over the first.
    Pair(Box<[(Transform, Picture); 2]>),
    /// A picture in another place, with its numbered colours moved on by some steps.
    Moved(Box<Transform>, Picture, i64),
    /// A picture whose numbered colours are shown.
    Coloured(Picture),
}

/// Polygons and lines in the unit square.
#[derive(Default)]
pub(crate) struct Sketch {
    pub(crate) fills: Vec<(Paint, Vec<Point>)>,
    pub(crate) strokes: Vec<Stroke>,
}

/// What a polygon is filled with.
#[derive(Clone, Copy)]
pub(crate) enum Paint {
    Fixed(Colour),
    /// One of the palette's four colours. It shows only under `colour`.
    Numbered(i64),
}

/// A line through some points.
pub(crate) struct Stroke {
    pub(crate) colour: Colour,
    /// In pixels. A tile has none, and takes that of the [`Style`].
    pub(crate) width: Option<f64>,
    pub(crate) points: Vec<Point>,
}

impl Picture {
    fn new(aspect: f64, form: Form) -> Picture {
        memory::take(memory::CELL + form.own_bytes());
        Picture(Rc::new(Node { aspect, form }))
    }

    /// The picture of no width, which `$` and `&` ignore.
    pub(crate) fn null() -> Picture {
        Picture::new(0.0, Form::Empty)
    }

    /// GeomLab keeps the aspect of a tile in single precision, and programs can see that.
    pub(crate) fn sketch(aspect: f64, sketch: Sketch) -> Picture {
        Picture::new(f64::from(aspect as f32), Form::Sketch(sketch))
    }

    pub(crate) fn bitmap(bitmap: Bitmap) -> Picture {
        let aspect = bitmap.width() as f32 / bitmap.height() as f32;
        Picture::new(aspect.into(), Form::Bitmap(bitmap))
    }

    /// What a colour looks like where it is used as a picture: a disc.
    pub(crate) fn swatch(colour: Colour) -> Picture {
        let centre = Point::new(0.5, 0.5);
        let rim = (0..48).map(|step| centre.advanced(f64::from(step) * 7.5, 0.48));
        let fills = vec![(Paint::Fixed(colour), rim.collect())];
        Picture::sketch(1.0, Sketch { fills, strokes: Vec::new() })
    }

    /// Both get the same height, so each takes a share of the width in proportion to its aspect.
    pub(crate) fn beside(left: Picture, right: Picture) -> Picture {
        let aspect = left.aspect() + right.aspect();
        let share = left.aspect() / aspect;
        let on_the_left = Transform::onto(Point::ORIGIN, share, 1.0);
        let on_the_right = Transform::onto(Point::new(share, 0.0), 1.0 - share, 1.0);
        Picture::pair(aspect, [(on_the_left, left), (on_the_right, right)])
    }

    /// Both get the same width.
    pub(crate) fn above(top: Picture, bottom: Picture) -> Picture {
        let sum = top.aspect() + bottom.aspect();
        let (aspect, share) = (top.aspect() * bottom.aspect() / sum, top.aspect() / sum);
        let on_top = Transform::onto(Point::new(0.0, share), 1.0, 1.0 - share);
        let below = Transform::onto(Point::ORIGIN, 1.0, share);
        Picture::pair(aspect, [(on_top, top), (below, bottom)])
    }

    pub(crate) fn over(aspect: f64, back: Picture, front: Picture) -> Picture {
        Picture::pair(aspect, [(Transform::IDENTITY, back), (Transform::IDENTITY, front)])
    }

    fn pair(aspect: f64, parts: [(Transform, Picture); 2]) -> Picture {
        Picture::new(aspect, Form::Pair(Box::new(parts)))
    }

    pub(crate) fn moved(self, aspect: f64, place: Transform, colour_steps: i64) -> Picture {
        Picture::new(aspect, Form::Moved(Box::new(place), self, colour_steps))
    }

    pub(crate) fn coloured(self) -> Picture {
        Picture::new(self.aspect(), Form::Coloured(self))
    }

    pub(crate) fn aspect(&self) -> f64 {
        self.0.aspect
    }

    pub(crate) fn as_bitmap(&self) -> Option<&Bitmap> {
        match &self.0.form {
            Form::Bitmap(bitmap) => Some(bitmap),
            _ => None,
        }
    }

    /// Tells this picture from all others that exist.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Form {
    /// About how much memory it takes beyond what every picture does, without its parts.
    fn own_bytes(&self) -> usize {
        let of_line = |points: &Vec<Point>| memory::CELL + size_of_val(&points[..]);
        match self {
            Form::Sketch(Sketch { fills, strokes }) => {
                let lines = strokes.iter().map(|stroke| &stroke.points);
                fills.iter().map(|(_, outline)| outline).chain(lines).map(of_line).sum()
            }
            Form::Bitmap(bitmap) => 3 * bitmap.width() * bitmap.height(),
            Form::Pair(_) | Form::Moved(..) => 2 * memory::CELL,
            Form::Empty | Form::Coloured(_) => 0,
        }
    }
}

impl Node {
    fn give_up_parts(&mut self, parts: &mut Vec<Picture>) {
        memory::give_back(self.form.own_bytes());
        match std::mem::replace(&mut self.form, Form::Empty) {
            Form::Pair(pair) => parts.extend(pair.map(|(_, part)| part)),
            Form::Moved(_, part, _) | Form::Coloured(part) => parts.push(part),
            Form::Empty | Form::Sketch(_) | Form::Bitmap(_) => {}
        }
    }
}

/// A loop, since a picture may be millions of parts deep.
impl Drop for Node {
    fn drop(&mut self) {
        memory::give_back(memory::CELL);
        let mut parts = Vec::new();
        self.give_up_parts(&mut parts);
        while let Some(Picture(part)) = parts.pop() {
            if let Some(mut last_use) = Rc::into_inner(part) {
                last_use.give_up_parts(&mut parts);
            }
        }
    }
}

impl Sketch {
    /// Lines anywhere in the plane, as a picture that holds them and the origin with a margin of 1.
    fn fitted(mut strokes: Vec<Stroke>, visited: impl Iterator<Item = Point>) -> Picture {
        let (low, high) = geometry::bounds(visited.chain([Point::ORIGIN]));
        let (width, height) = (high.x - low.x + 2.0, high.y - low.y + 2.0);
        for point in strokes.iter_mut().flat_map(|stroke| &mut stroke.points) {
            *point = Point::new((point.x - low.x + 1.0) / width, (point.y - low.y + 1.0) / height);
        }
        Picture::sketch(width / height, Sketch { fills: Vec::new(), strokes })
    }
}

/// Adds a line from `from` to `to`. It continues the last stroke if that ends there in its colour.
fn extend(strokes: &mut Vec<Stroke>, from: Point, to: Point, colour: Colour, width: f64) {
    match strokes.last_mut() {
        Some(last) if last.colour == colour && last.points.last() == Some(&from) => {
            last.points.push(to);
        }
        _ => strokes.push(Stroke { colour, width: Some(width), points: vec![from, to] }),
    }
}
