//! The worked examples of Heeren's thesis, and properties of the solvers.

mod graphs;
mod language;
mod orders;
mod properties;
mod solvers;
