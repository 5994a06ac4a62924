//! The choice between the thesis's two algorithms.

/// One of the thesis's two algorithms.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum Algorithm {
    /// TYPE2, which standardises and simplifies after each application.
    #[default]
    Improved,
    /// TYPE, whose schemes keep every variable that is linked to the type.
    Naive,
}
