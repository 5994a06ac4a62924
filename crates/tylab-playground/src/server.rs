//! Who may ask, and what is served.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::http::{Request, Response};
use crate::{catalogue, worker};

const MOST_CONNECTIONS: usize = 64;
const MOST_WORKERS: usize = 4;

const FILES: [(&str, &str, &str); 7] = [
    ("/", "text/html", include_str!("../web/index.html")),
    ("/style.css", "text/css", include_str!("../web/style.css")),
    ("/main.js", "text/javascript", include_str!("../web/main.js")),
    ("/editor.js", "text/javascript", include_str!("../web/editor.js")),
    ("/drawing.js", "text/javascript", include_str!("../web/drawing.js")),
    ("/results.js", "text/javascript", include_str!("../web/results.js")),
    ("/dom.js", "text/javascript", include_str!("../web/dom.js")),
];

/// The playground's server.
#[derive(Debug)]
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
}

/// One of a limited number of places, given back when dropped.
struct Place<'c>(&'c AtomicUsize);

impl Place<'_> {
    fn take(count: &AtomicUsize, most: usize) -> Option<Place<'_>> {
        let place = Place(count);
        (count.fetch_add(1, Ordering::Relaxed) < most).then_some(place)
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Server {
    /// Listens on this port of the loopback address, or on any free one for 0.
    pub fn bind(port: u16) -> io::Result<Server> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        Ok(Server { address: listener.local_addr()?, listener })
    }

    /// The address of the page.
    pub fn url(&self) -> String {
        format!("http://{}/", self.address)
    }

    /// Serves until the process ends. `worker` makes a command that writes the [`answer`](crate::answer)
    /// to its standard input.
    pub fn run(&self, worker: impl Fn() -> Command + Sync) {
        let (connections, workers) = (AtomicUsize::new(0), AtomicUsize::new(0));
        std::thread::scope(|scope| {
            for stream in self.listener.incoming().flatten() {
                let Some(place) = Place::take(&connections, MOST_CONNECTIONS) else { continue };
                let (workers, worker) = (&workers, &worker);
                scope.spawn(move || {
                    let response =
                        Request::read(&stream).and_then(|it| self.respond(&it, workers, worker));
                    response.unwrap_or_else(|refusal| refusal).send(&stream).ok();
                    drop(place);
                });
            }
        });
    }

    fn respond(
        &self,
        request: &Request,
        workers: &AtomicUsize,
        worker: &impl Fn() -> Command,
    ) -> Result<Response, Response> {
        self.check_sender(request)?;
        match (request.method.as_str(), request.path.as_str()) {
            ("GET", "/api/catalogue") => {
                Ok(Response::ok("application/json", catalogue::json().to_string()))
            }
            ("GET", path)
                if let Some(&(_, kind, text)) = FILES.iter().find(|(it, ..)| *it == path) =>
            {
                Ok(Response::ok(kind, text))
            }
            ("POST", "/api/ask") => {
                // A form on another page can send no JSON without the browser asking us first.
                if !request
                    .header("content-type")
                    .is_some_and(|it| it.starts_with("application/json"))
                {
                    return Err(Response::refusal(
                        "415 Unsupported Media Type",
                        "a question is JSON",
                    ));
                }
                let busy = || {
                    Response::refusal(
                        "503 Service Unavailable",
                        "earlier questions are still being answered",
                    )
                };
                let _place = Place::take(workers, MOST_WORKERS).ok_or_else(busy)?;
                worker::ask(worker(), &request.body)
            }
            _ => Err(Response::refusal("404 Not Found", "there is no such page")),
        }
    }

    /// Another site can make a browser call this port, even under a name of its own.
    fn check_sender(&self, request: &Request) -> Result<(), Response> {
        let is_ours = |host: &&str| {
            let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
            matches!(name, "127.0.0.1" | "localhost") && port.parse() == Ok(self.address.port())
        };
        match (request.header("host").filter(is_ours), request.header("origin")) {
            (Some(_), None) => Ok(()),
            (Some(host), Some(origin)) if origin.strip_prefix("http://") == Some(host) => Ok(()),
            _ => Err(Response::refusal("403 Forbidden", "only the playground's own page may ask")),
        }
    }
}
