//! Tests of the type arena through its public interface.

mod instances;
mod schemes;
mod unification;
