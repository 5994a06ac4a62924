//! The playground behind `tylab serve`: a page with an editor, and the server that answers it.
//!
//! The server listens on loopback, and takes requests only from its own page. Each question is
//! answered by a process of its own, which reads no file, runs no program and is stopped if it takes
//! too long.

mod answer;
mod catalogue;
mod drawing;
mod http;
mod server;
mod worker;

pub use answer::answer;
pub use server::Server;
