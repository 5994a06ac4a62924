//! Tests of the type arena through its public interface.

mod instances;
mod notation;
mod schemes;
mod unification;
