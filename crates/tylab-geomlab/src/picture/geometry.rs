//! Points, and affine maps of the plane.

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const ORIGIN: Point = Point::new(0.0, 0.0);

    pub(crate) const fn new(x: f64, y: f64) -> Point {
        Point { x, y }
    }

    /// The point at this distance, in a direction that is in degrees anticlockwise from the right.
    pub(super) fn advanced(self, direction: f64, distance: f64) -> Point {
        let (sine, cosine) = direction.to_radians().sin_cos();
        Point::new(self.x + distance * cosine, self.y + distance * sine)
    }

    pub(super) fn length(self) -> f64 {
        self.x.hypot(self.y)
    }
}

/// The lowest and the highest coordinates of some points.
pub(super) fn bounds(points: impl Iterator<Item = Point>) -> (Point, Point) {
    let none = (Point::new(f64::MAX, f64::MAX), Point::new(f64::MIN, f64::MIN));
    points.fold(none, |(low, high), Point { x, y }| {
        (Point::new(low.x.min(x), low.y.min(y)), Point::new(high.x.max(x), high.y.max(y)))
    })
}

/// An affine map, given by what it makes of the unit square: its bottom edge, its left edge, and
/// the corner where they meet.
#[derive(Clone, Copy)]
pub(crate) struct Transform {
    pub(crate) across: Point,
    pub(crate) up: Point,
    pub(crate) corner: Point,
}

pub(super) const UNIT_SQUARE: [Point; 4] =
    [Point::ORIGIN, Point::new(1.0, 0.0), Point::new(1.0, 1.0), Point::new(0.0, 1.0)];

impl Transform {
    pub(super) const IDENTITY: Transform = Transform::onto(Point::ORIGIN, 1.0, 1.0);

    /// Takes the unit square to an upright rectangle.
    pub(super) const fn onto(corner: Point, width: f64, height: f64) -> Transform {
        Transform { across: Point::new(width, 0.0), up: Point::new(0.0, height), corner }
    }

    fn of_direction(&self, Point { x, y }: Point) -> Point {
        Point::new(self.across.x * x + self.up.x * y, self.across.y * x + self.up.y * y)
    }

    pub(super) fn of(&self, point: Point) -> Point {
        let offset = self.of_direction(point);
        Point::new(self.corner.x + offset.x, self.corner.y + offset.y)
    }

    /// The point that is taken to `image`.
    pub(super) fn source_of(&self, image: Point) -> Point {
        let Transform { across, up, corner } = self;
        let (x, y) = (image.x - corner.x, image.y - corner.y);
        let area = across.x * up.y - across.y * up.x;
        Point::new((x * up.y - y * up.x) / area, (y * across.x - x * across.y) / area)
    }

    /// First `inner`, then this.
    pub(super) fn after(&self, inner: &Transform) -> Transform {
        Transform {
            across: self.of_direction(inner.across),
            up: self.of_direction(inner.up),
            corner: self.of(inner.corner),
        }
    }
}
