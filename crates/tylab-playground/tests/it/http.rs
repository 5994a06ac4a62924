//! HTTP/1.1 as a client meets it, on a server of the test's own whose worker echoes each question.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::Command;
use std::sync::LazyLock;

use tylab_playground::Server;

/// The port of the server, which runs until the tests end.
static PORT: LazyLock<u16> = LazyLock::new(|| {
    let server = Server::bind(0).unwrap();
    let port = server.url().trim_end_matches('/').rsplit(':').next().unwrap().parse().unwrap();
    std::thread::spawn(move || server.run(|| Command::new("cat")));
    port
});

const ASK: &str = "POST /api/ask HTTP/1.1\nHost: OURS\nContent-Type: application/json\n";

/// Sends `text` with CRLF for its line ends, and the server's address for `OURS` and `PORT`.
fn start(text: &str) -> TcpStream {
    let text = text.replace("OURS", "127.0.0.1:PORT").replace("PORT", &PORT.to_string());
    let mut stream = TcpStream::connect(("127.0.0.1", *PORT)).unwrap();
    stream.write_all(text.replace('\n', "\r\n").as_bytes()).unwrap();
    stream
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

fn finish(mut stream: TcpStream) -> Reply {
    let mut text = String::new();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.read_to_string(&mut text).unwrap();
    let (head, body) = text.split_once("\r\n\r\n").unwrap();
    Reply { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: body.to_owned() }
}

fn send(text: &str) -> Reply {
    finish(start(text))
}

#[track_caller]
fn check(cases: &[(&str, u16)]) {
    for &(request, status) in cases {
        assert_eq!(send(&request.replace("ASK\n", ASK)).status, status, "{request:.200}");
    }
}

#[test]
fn head_gets_the_fields_of_get_and_no_body() {
    for target in ["/", "/main.js", "/api/catalogue", "/nowhere"] {
        let [get, head] =
            ["GET", "HEAD"].map(|it| send(&format!("{it} {target} HTTP/1.1\nHost: OURS\n\n")));
        assert_eq!((head.status, head.body.as_str()), (get.status, ""));
        assert!(head.head.contains(&format!("\r\nContent-Length: {}\r\n", get.body.len())));
        assert!(head.head.contains("\r\nDate: ") && !get.body.is_empty());
    }
    let refused = send("HEAD / HTTP/1.1\nHost: OURS\nHost: OURS\n\n");
    assert_eq!((refused.status, refused.body.as_str()), (400, ""));
}

#[test]
fn a_client_that_expects_100_continue_gets_it_before_it_sends_the_body() {
    let mut stream = start(&format!("{ASK}Expect: 100-Continue\nContent-Length: 2\n\n"));
    let mut interim = [0; 25];
    stream.read_exact(&mut interim).unwrap();
    assert_eq!(&interim, b"HTTP/1.1 100 Continue\r\n\r\n");
    stream.write_all(b"{}").unwrap();
    assert_eq!(finish(stream).body, "{}");
}

#[test]
fn a_body_that_would_be_refused_is_not_asked_for() {
    check(&[
        ("ASK\nExpect: 100-continue\nContent-Length: 2000000\n\n", 413),
        ("ASK\nExpect: 100-continue\nOrigin: null\nContent-Length: 2\n\n", 403),
        ("ASK\nExpect: miracles\nContent-Length: 2\n\n{}", 417),
    ]);
    let old = ASK.replace("1.1\n", "1.0\n") + "Expect: 100-continue\nContent-Length: 2\n\n{}";
    assert_eq!(send(&old).status, 200);
}

#[test]
fn a_target_may_be_absolute_and_then_names_the_host() {
    check(&[
        ("GET http://OURS/style.css?v=1 HTTP/1.1\nHost: OURS\n\n", 200),
        ("GET HTTP://LocalHost:PORT HTTP/1.1\nHost: OURS\n\n", 200),
        ("GET http://OURS?query HTTP/1.1\nHost: elsewhere.example\n\n", 200),
        ("GET /%73tyle.css HTTP/1.1\nHost: OURS\n\n", 200),
        ("GET /api%2Fcatalogue HTTP/1.1\nHost: OURS\n\n", 404),
        ("GET http://elsewhere.example/ HTTP/1.1\nHost: OURS\n\n", 403),
        ("GET http://someone@OURS/ HTTP/1.1\nHost: OURS\n\n", 400),
        ("GET http:/// HTTP/1.1\nHost: OURS\n\n", 400),
        ("GET style.css HTTP/1.1\nHost: OURS\n\n", 400),
        ("GET * HTTP/1.1\nHost: OURS\n\n", 400),
    ]);
}

#[test]
fn there_is_one_host_in_any_letter_case() {
    check(&[
        ("GET / HTTP/1.1\nhOST: \t LOCALHOST:PORT \n\n", 200),
        ("GET / HTTP/1.1\nHost: localhost:PORT\nOrigin: HTTP://LOCALHOST:PORT\n\n", 200),
        ("\nGET / HTTP/1.0\nHost: OURS\n\n", 200),
        ("GET / HTTP/1.1\nHost: OURS\nHost: OURS\n\n", 400),
        ("GET / HTTP/1.1\nHost: OURS\nhost: elsewhere.example\n\n", 400),
        ("GET / HTTP/1.1\nHost: OURS, OURS\n\n", 400),
        ("GET / HTTP/1.1\nHost: localhost:+PORT\n\n", 400),
        ("GET / HTTP/1.1\nHost : OURS\n\n", 400),
        ("GET / HTTP/1.1\n\n", 400),
        ("GET / HTTP/1.0\n\n", 403),
        ("GET / HTTP/1.1\nHost: localhost\n\n", 403),
        ("GET / HTTP/1.1\nHost: OURS\nOrigin: http://localhost:PORT\n\n", 403),
        (
            "GET / HTTP/1.1\nHost: OURS\nOrigin: http://OURS\nOrigin: http://elsewhere.example\n\n",
            403,
        ),
    ]);
}

#[test]
fn a_body_has_one_length_or_comes_in_chunks() {
    let chunks = "Transfer-Encoding: Chunked\n\n1;note=x\n{\na\n\"key\": 123\n1\n}\n0\nSum: 1\n\n";
    assert_eq!(send(&format!("{ASK}{chunks}")).body, "{\"key\": 123}");
    check(&[
        ("ASK\nContent-Length: 2\nContent-Length: 2, 02\n\n{}", 200),
        ("ASK\nContent-Length: 2\nContent-Length: 3\n\n{} ", 400),
        ("ASK\nContent-Length: 2, 3\n\n{} ", 400),
        ("ASK\nContent-Length: +2\n\n{}", 400),
        ("ASK\nContent-Length:\n\n", 400),
        ("ASK\nContent-Length: 5\n\n{}", 400),
        ("ASK\nContent-Length: 99999999999999999999999\n\n", 413),
        ("GET / HTTP/1.1\nHost: OURS\nContent-Length: 0\nContent-Length: 1\n\n ", 400),
        ("ASK\nContent-Length: 2\nTransfer-Encoding: chunked\n\n2\n{}\n0\n\n", 400),
        ("ASK\nTransfer-Encoding: gzip, chunked\n\n0\n\n", 501),
        ("ASK\nTransfer-Encoding: chunked, gzip\n\n0\n\n", 400),
        ("ASK\nTransfer-Encoding: chunked\n\n1\n{}\n0\n\n", 400),
        ("ASK\nTransfer-Encoding: chunked\n\n\n\n", 400),
        ("ASK\nTransfer-Encoding: chunked\n\n2\n{}\n", 400),
        ("ASK\nTransfer-Encoding: chunked\n\n2\n{}\nfffff\n", 413),
        ("ASK\nContent-Encoding: gzip\nContent-Length: 2\n\n{}", 415),
    ]);
    for (written, status) in [("Application/JSON ; charset=UTF-8", 200), ("application/jsonl", 415)]
    {
        let request = ASK.replace("application/json", written) + "Content-Length: 2\n\n{}";
        assert_eq!(send(&request).status, status, "{written}");
    }
}

#[test]
fn other_methods_versions_and_sizes_get_their_own_refusals() {
    for (request, status, allowed) in [
        ("POST /", 405, "GET, HEAD, OPTIONS"),
        ("GET /api/ask", 405, "POST, OPTIONS"),
        ("OPTIONS /api/ask", 200, "POST, OPTIONS"),
        ("OPTIONS *", 200, "GET, HEAD, POST, OPTIONS"),
    ] {
        let reply = send(&format!("{request} HTTP/1.1\nHost: OURS\n\n"));
        assert_eq!(reply.status, status, "{request}");
        assert!(reply.head.contains(&format!("\r\nAllow: {allowed}\r\n")), "{}", reply.head);
    }
    check(&[
        ("BREW / HTTP/1.1\nHost: OURS\n\n", 501),
        ("get / HTTP/1.1\nHost: OURS\n\n", 501),
        ("GET / HTTP/2.0\nHost: OURS\n\n", 505),
        ("GET / HTTQ/1.1\nHost: OURS\n\n", 400),
        ("GET / HTTP/1.1\nHost: OURS\n", 400),
        (&format!("GET /{} HTTP/1.1\n\n", "x".repeat(20_000)), 414),
        (&format!("GET / HTTP/1.1\nHost: OURS\n{}\n", "A: b\n".repeat(200)), 431),
    ]);
}
