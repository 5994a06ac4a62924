//! Colours.

/// Red, green and blue, each from 0 to 1.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) struct Colour([f64; 3]);

impl Colour {
    pub(crate) const BLACK: Colour = Colour([0.0; 3]);
    pub(crate) const WHITE: Colour = Colour([1.0; 3]);

    /// A part that lies outside the range counts as its nearer end.
    pub(crate) fn rgb(parts: [f64; 3]) -> Colour {
        Colour(parts.map(|part| if part > 0.0 { part.min(1.0) } else { 0.0 }))
    }

    /// The hue goes once round the colour wheel from 0 to 1, starting at red.
    pub(crate) fn hsv(hue: f64, saturation: f64, value: f64) -> Colour {
        // A primary is at full strength within a sixth of a turn of its own hue, and fades over the
        // next sixth.
        let part = |own_hue: f64| {
            let distance = ((hue - own_hue + 0.5).rem_euclid(1.0) - 0.5).abs();
            value * (1.0 - saturation * (6.0 * distance - 1.0).clamp(0.0, 1.0))
        };
        // Rounding in the thirds must not show in `hsv(1/3, 1, 1)`.
        Colour::rgb([0.0, 1.0 / 3.0, 2.0 / 3.0].map(|hue| (part(hue) * 1e12).round() / 1e12))
    }

    pub(crate) fn parts(self) -> [f64; 3] {
        self.0
    }

    pub(super) fn from_bytes(bytes: [u8; 3]) -> Colour {
        Colour(bytes.map(|byte| f64::from(byte) / 255.0))
    }

    pub(super) fn bytes(self) -> [u8; 3] {
        self.0.map(|part| (part * 255.0).round() as u8)
    }
}
