//! The language server behind `tylab lsp`. It speaks the protocol and keeps the open documents; what
//! a request finds out about a program is the work of `tylab-ide`.
//!
//! A message goes through `transport`, which reads it, to `server`, which knows the order of the
//! conversation, and from there to one of `requests`.

// The protocol keys maps by URI, whose parser keeps a cache that the hash ignores.
#![allow(clippy::mutable_key_type)]

mod client;
mod diagnostics;
mod document;
mod params;
mod places;
mod requests;
mod server;
mod settings;
mod stamps;
mod transport;
mod uri;
mod workspace;

use std::io::{self, BufRead, Write};
use std::sync::{Arc, Mutex};

use lsp_server::Connection;
use tylab_driver::Settings;

/// Serves one client over standard input and output, and says whether it shut the server down before
/// it left. The client's settings are laid over `settings`.
pub fn serve(settings: Settings) -> io::Result<bool> {
    serve_streams(io::BufReader::new(io::stdin()), io::stdout(), settings)
}

/// The same over any pair of streams.
#[doc(hidden)]
pub fn serve_streams(
    input: impl BufRead + Send + 'static,
    output: impl Write + Send + 'static,
    settings: Settings,
) -> io::Result<bool> {
    let output = transport::Output(Arc::new(Mutex::new(output)));
    let incoming = transport::messages(input, output.clone());
    server::run(incoming, &|message| output.send(&message), settings)
}

/// The same over any connection.
#[doc(hidden)]
pub fn serve_on(connection: Connection, settings: Settings) -> bool {
    let Connection { sender, receiver } = connection;
    let send = |message| sender.send(message).map_err(|_| io::ErrorKind::BrokenPipe.into());
    server::run(receiver.into_iter().map(Ok), &send, settings).unwrap_or(false)
}
