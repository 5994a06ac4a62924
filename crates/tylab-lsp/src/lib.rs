//! The language server behind `tylab lsp`: diagnostics as you type, types on hover and inlaid, go to
//! definition, and checked fixes.

mod actions;
mod definition;
mod diagnostics;
mod hints;
mod hover;
mod locate;
mod server;
mod uri;
mod workspace;

use std::io;

use lsp_server::Connection;
use tylab_driver::Settings;

/// Serves one client over standard input and output, and says whether it shut the server down before
/// it left. The client's settings may change the engine.
pub fn serve(settings: Settings) -> io::Result<bool> {
    let (connection, threads) = Connection::stdio();
    let was_shut_down = serve_on(connection, settings);
    threads.join().map(|()| was_shut_down)
}

/// The same over any connection.
#[doc(hidden)]
pub fn serve_on(connection: Connection, settings: Settings) -> bool {
    server::run(connection, settings)
}
