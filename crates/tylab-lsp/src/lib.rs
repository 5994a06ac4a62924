//! The language server behind `tylab lsp`: diagnostics as you type, types on hover and inlaid, go to
//! definition, and checked fixes.

mod actions;
mod definition;
mod diagnostics;
mod hints;
mod hover;
mod server;
mod settings;
mod uri;
mod workspace;

use std::{io, iter};

use lsp_server::{Connection, Message};
use tylab_driver::Settings;

/// Serves one client over standard input and output, and says whether it shut the server down before
/// it left. The client's settings are laid over `settings`.
pub fn serve(settings: Settings) -> io::Result<bool> {
    let incoming = iter::from_fn(|| Message::read(&mut io::stdin().lock()).transpose());
    server::run(incoming, &|message| message.write(&mut io::stdout().lock()), settings)
}

/// The same over any connection.
#[doc(hidden)]
pub fn serve_on(connection: Connection, settings: Settings) -> bool {
    let Connection { sender, receiver } = connection;
    let send = |message| sender.send(message).map_err(|_| io::ErrorKind::BrokenPipe.into());
    server::run(receiver.into_iter().map(Ok), &send, settings).unwrap_or(false)
}
