//! Tests of source files, decoding and rendering.

#[cfg(feature = "render")]
mod render;
#[cfg(feature = "decode")]
mod saved;
mod source;
