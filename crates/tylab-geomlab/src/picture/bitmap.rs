//! Images: rectangles of pixels.

use super::{Colour, Point};

/// It has at least one pixel.
pub(crate) struct Bitmap {
    width: usize,
    /// Row by row, from the top.
    pub(super) pixels: Vec<[u8; 3]>,
}

impl Bitmap {
    /// The most pixels along either side. GeomLab silently cuts an image down to this.
    pub(crate) const LONGEST_SIDE: usize = 1_000;

    pub(super) fn filled(width: usize, height: usize, colour: Colour) -> Bitmap {
        Bitmap { width, pixels: vec![colour.bytes(); width * height] }
    }

    /// An image that is one pixel high, unless there are no colours.
    pub(crate) fn row(colours: &[Colour]) -> Option<Bitmap> {
        let pixels = Vec::from_iter(colours.iter().take(Bitmap::LONGEST_SIDE).map(|it| it.bytes()));
        (!pixels.is_empty()).then_some(Bitmap { width: pixels.len(), pixels })
    }

    /// Images of one width, each on top of the one before.
    pub(crate) fn stacked(parts: &[&Bitmap]) -> Option<Bitmap> {
        let width = parts.first()?.width;
        let pixels = parts.iter().rev().flat_map(|part| &part.pixels).copied();
        let pixels = pixels.take(width * Bitmap::LONGEST_SIDE).collect();
        parts.iter().all(|part| part.width == width).then_some(Bitmap { width, pixels })
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// The nearest pixel, counted from the bottom left. All around the image is white.
    pub(crate) fn pixel(&self, at: Point) -> Colour {
        let index = |coordinate: f64, size: usize| {
            let nearest = (coordinate + 0.5).floor();
            (0.0..size as f64).contains(&nearest).then_some(nearest as usize)
        };
        match (index(at.x, self.width), index(at.y, self.height())) {
            (Some(x), Some(y)) => {
                Colour::from_bytes(self.pixels[(self.height() - 1 - y) * self.width + x])
            }
            _ => Colour::WHITE,
        }
    }

    /// The image at half the size. Each pixel is the mean of four.
    pub(super) fn halved(&self) -> Bitmap {
        let mut pixels = Vec::with_capacity(self.pixels.len() / 4);
        for rows in self.pixels.chunks_exact(2 * self.width) {
            for x in (0..self.width).step_by(2) {
                let four = [x, x + 1, self.width + x, self.width + x + 1].map(|at| rows[at]);
                let sum = |part: usize| four.iter().map(|it| u32::from(it[part])).sum::<u32>();
                pixels.push([0, 1, 2].map(|part| (sum(part) / 4) as u8));
            }
        }
        Bitmap { width: self.width / 2, pixels }
    }
}
