//! The trail of a turtle that obeys a list of commands.

use super::{Colour, Picture, Point, Sketch, Stroke, extend};

/// The radius of the arcs of `left` and `right`.
const RADIUS: f64 = 0.5;
const LINE_WIDTH: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) enum Command {
    Ahead(f64),
    /// Follows a circle on the left through this many degrees.
    Left(f64),
    Right(f64),
    /// Turns anticlockwise on the spot.
    Turn(f64),
    /// Whether to draw.
    Pen(bool),
    Ink(Colour),
}

struct Turtle {
    place: Point,
    direction: f64,
    is_drawing: bool,
    ink: Colour,
    /// An arc is drawn as straight pieces of at most this many degrees.
    arc_step: f64,
    strokes: Vec<Stroke>,
}

/// The turtle starts at the origin, facing right.
pub(crate) fn turtle(commands: &[Command]) -> Picture {
    let mut turtle = Turtle {
        place: Point::ORIGIN,
        direction: 0.0,
        is_drawing: true,
        ink: Colour::BLACK,
        // The arcs of a long trail come out small.
        arc_step: if commands.len() < 500 { 5.0 } else { 22.5 },
        strokes: Vec::new(),
    };
    let obey = |&command: &Command| {
        turtle.obey(command);
        turtle.place
    };
    let stops: Vec<Point> = commands.iter().map(obey).collect();
    Sketch::fitted(turtle.strokes, stops.into_iter())
}

impl Turtle {
    fn obey(&mut self, command: Command) {
        match command {
            Command::Ahead(distance) => self.go_to(self.place.advanced(self.direction, distance)),
            Command::Left(angle) => self.arc(90.0, angle),
            Command::Right(angle) => self.arc(-90.0, -angle),
            Command::Turn(angle) => self.direction += angle,
            Command::Pen(is_down) => self.is_drawing = is_down,
            Command::Ink(colour) => self.ink = colour,
        }
    }

    /// Goes `angle` degrees anticlockwise round a centre that lies `side` degrees off its course.
    fn arc(&mut self, side: f64, angle: f64) {
        let centre = self.place.advanced(self.direction + side, RADIUS);
        // Going round more than once draws nothing new.
        let sweep =
            if angle.abs() > 360.0 { angle % 360.0 + 360_f64.copysign(angle) } else { angle };
        let pieces = (sweep.abs() / self.arc_step).ceil() as u32;
        for piece in 1..=pieces {
            let turned = sweep * f64::from(piece) / f64::from(pieces);
            self.go_to(centre.advanced(self.direction - side + turned, RADIUS));
        }
        self.direction += sweep;
    }

    fn go_to(&mut self, place: Point) {
        if self.is_drawing {
            extend(&mut self.strokes, self.place, place, self.ink, LINE_WIDTH);
        }
        self.place = place;
    }
}
