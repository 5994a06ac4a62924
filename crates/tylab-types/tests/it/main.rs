//! Tests of the type arena through its public interface.

mod schemes;
mod unification;
