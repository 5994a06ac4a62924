//! The playground's server, by hand and under a browser.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command};

use serde_json::{Value, json};

use crate::{Sandbox, endless_programs};

struct Served {
    server: Child,
    host: String,
    _folder: Sandbox,
}

impl Served {
    fn new() -> Served {
        let folder = Sandbox::new(&[("Secret.hs", "module Secret where\nsecret = True\n")]);
        let mut server = folder.command(&["serve", "--port", "0"]).spawn().unwrap();
        let url = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let host = url.strip_prefix("http://").unwrap().trim_end_matches('/').to_owned();
        assert!(host.starts_with("127.0.0.1:"));
        Served { server, host, _folder: folder }
    }

    /// The status and the body.
    fn send(&self, request: &str) -> (u16, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.replace("HOST", &self.host).as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn post(&self, headers: &str, body: &str) -> (u16, String) {
        self.send(&format!(
            "POST /api/ask HTTP/1.1\r\n{headers}\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        ))
    }

    fn check(&self, source: &str) -> Value {
        self.ask(source, None)
    }

    fn ask(&self, source: &str, explain: Option<&str>) -> Value {
        let question = json!({ "language": "haskell", "source": source, "engines": ["w"], "explain": explain });
        let headers = "Host: HOST\r\nOrigin: http://HOST\r\nContent-Type: application/json";
        serde_json::from_str(&self.post(headers, &question.to_string()).1).unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).unwrap();
    }
}

#[test]
fn it_answers_its_own_page_and_reads_no_file() {
    let served = Served::new();
    assert!(served.send("GET / HTTP/1.1\r\nHost: HOST\r\n\r\n").1.contains("<title>tylab"));
    assert_eq!(served.check("same x = x")["rows"][0]["cells"][0]["text"], "a -> a");
    assert_eq!(served.check("import Secret")["diagnostics"][0][0]["code"], "N0100");
    for path in ["/Secret.hs", "/../Secret.hs"] {
        assert_eq!(served.send(&format!("GET {path} HTTP/1.1\r\nHost: HOST\r\n\r\n")).0, 404);
    }
}

#[test]
fn it_names_a_limit_and_explains_what_it_can() {
    let served = Served::new();
    for (text, code) in endless_programs() {
        assert_eq!(served.check(&text)["diagnostics"][0][0]["code"], code);
        assert!(served.ask(&text, Some("x"))["headline"].is_string(), "{code}");
    }
}

#[test]
fn it_refuses_other_senders_and_what_is_too_large() {
    let (served, json) = (Served::new(), "Content-Type: application/json");
    assert_eq!(served.send("GET / HTTP/1.1\r\nHost: elsewhere.example\r\n\r\n").0, 403);
    assert_eq!(served.send("GET / HTTP/1.0\r\n\r\n").0, 403);
    assert_eq!(
        served.post(&format!("Host: HOST\r\nOrigin: http://elsewhere.example\r\n{json}"), "{}").0,
        403
    );
    assert_eq!(served.post("Host: HOST\r\nContent-Type: text/plain", "{}").0, 415);
    assert_eq!(served.post(&format!("Host: HOST\r\n{json}"), &" ".repeat(2 << 20)).0, 413);
    assert_eq!(
        served.send(&format!("GET / HTTP/1.1\r\nHost: HOST\r\nLong: {}", "x".repeat(20_000))).0,
        431
    );
    assert_eq!(served.send("\0\r\n\r\n").0, 400);
    assert!(served.post(&format!("Host: HOST\r\n{json}"), "[").1.starts_with("{\"error\""));
}

#[test]
#[ignore = "needs Chromium, and `npm ci` in the playground's crate"]
fn a_person_can_use_it_in_chromium() {
    let served = Served::new();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../tylab-playground/browser/playground.js");
    let ran =
        Command::new("node").arg(script).arg(format!("http://{}/", served.host)).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
}
