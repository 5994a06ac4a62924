//! Who may ask, and what is served.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::http::{Authority, Connection, Head, Response};
use crate::{catalogue, worker};

const MOST_CONNECTIONS: usize = 64;
const MOST_WORKERS: usize = 4;

const FILES: [(&str, &str, &str); 8] = [
    ("/", "text/html", include_str!("../web/index.html")),
    ("/style.css", "text/css", include_str!("../web/style.css")),
    ("/main.js", "text/javascript", include_str!("../web/main.js")),
    ("/editor.js", "text/javascript", include_str!("../web/editor.js")),
    ("/drawing.js", "text/javascript", include_str!("../web/drawing.js")),
    ("/results.js", "text/javascript", include_str!("../web/results.js")),
    ("/stepper.js", "text/javascript", include_str!("../web/stepper.js")),
    ("/dom.js", "text/javascript", include_str!("../web/dom.js")),
];

/// The methods that HTTP defines. Any other is unknown, and not just unfit for its target.
const METHODS: [&str; 9] =
    ["GET", "HEAD", "POST", "PUT", "DELETE", "CONNECT", "OPTIONS", "TRACE", "PATCH"];

/// What a path leads to.
#[derive(Clone, Copy)]
enum Resource {
    /// A media type, and a text.
    File(&'static str, &'static str),
    Catalogue,
    Question,
    WholeServer,
}

impl Resource {
    fn at(path: &str) -> Option<Resource> {
        Some(match path {
            "*" => Resource::WholeServer,
            "/api/catalogue" => Resource::Catalogue,
            "/api/ask" => Resource::Question,
            _ => {
                let &(_, media_type, text) = FILES.iter().find(|(known, ..)| *known == path)?;
                Resource::File(media_type, text)
            }
        })
    }

    fn methods(self) -> &'static str {
        match self {
            Resource::File(..) | Resource::Catalogue => "GET, HEAD, OPTIONS",
            Resource::Question => "POST, OPTIONS",
            Resource::WholeServer => "GET, HEAD, POST, OPTIONS",
        }
    }
}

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
                    let mut connection = Connection::new(&stream);
                    let (Ok(response) | Err(response)) =
                        self.respond(&mut connection, workers, worker);
                    connection.finish(&response).ok();
                    drop(place);
                });
            }
        });
    }

    fn respond(
        &self,
        connection: &mut Connection<'_>,
        workers: &AtomicUsize,
        worker: &impl Fn() -> Command,
    ) -> Result<Response, Response> {
        let head = connection.read_head()?;
        self.check_sender(&head)?;
        if !METHODS.contains(&head.method.as_str()) {
            return Err(Response::refusal("501 Not Implemented", "there is no such method"));
        }
        let missing = || Response::refusal("404 Not Found", "there is no such page");
        let resource = Resource::at(&head.path).ok_or_else(missing)?;
        match (head.method.as_str(), resource) {
            ("GET" | "HEAD", Resource::File(media_type, text)) => {
                Ok(Response::ok(media_type, text))
            }
            ("GET" | "HEAD", Resource::Catalogue) => {
                Ok(Response::ok("application/json", catalogue::json().to_string()))
            }
            // A form on another page can send no JSON without the browser asking us first.
            ("POST", Resource::Question) if !head.has_type("application/json") => {
                Err(Response::refusal("415 Unsupported Media Type", "a question is JSON"))
            }
            ("POST", Resource::Question) => {
                let question = connection.read_body(&head)?;
                let busy = || {
                    let reason = "earlier questions are still being answered";
                    Response::refusal("503 Service Unavailable", reason)
                };
                let _place = Place::take(workers, MOST_WORKERS).ok_or_else(busy)?;
                worker::ask(worker(), &question)
            }
            ("OPTIONS", _) => Ok(Response::ok("text/plain", "").allowing(resource.methods())),
            _ => {
                let refusal =
                    Response::refusal("405 Method Not Allowed", "the page takes another method");
                Err(refusal.allowing(resource.methods()))
            }
        }
    }

    /// Another site can make a browser call this port, even under a name of its own.
    fn check_sender(&self, head: &Head) -> Result<(), Response> {
        let is_ours = |Authority { host, port }: &&Authority| {
            matches!(host.as_str(), "127.0.0.1" | "localhost") && *port == self.address.port()
        };
        let is_welcome = head.authority.as_ref().filter(is_ours).is_some_and(|ours| {
            let is_own_page = |origin: &&str| {
                Authority::of_url(origin)
                    .is_some_and(|(from, rest)| from == *ours && rest.is_empty())
            };
            head.values("origin").iter().all(is_own_page)
        });
        match is_welcome {
            true => Ok(()),
            false => {
                Err(Response::refusal("403 Forbidden", "only the playground's own page may ask"))
            }
        }
    }
}
