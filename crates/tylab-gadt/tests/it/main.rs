//! Tests that need no front end. Those on Haskell programs are in `testsuite/gadt` and the driver.

mod algorithm_p;
mod pointwise;
