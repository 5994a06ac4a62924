//! Values, the heap that holds them, and its collector.

mod collect;
mod heap;
mod value;

pub(crate) use collect::Collector;
pub(crate) use heap::Heap;
pub(crate) use value::{Shape, Value};
