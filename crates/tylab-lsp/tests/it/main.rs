//! The server at the level of the protocol.

mod actions;
mod basics;
mod client;
mod completion;
mod files;
mod names;
mod protocol;
mod structure;
