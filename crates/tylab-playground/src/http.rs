//! As much of HTTP/1.1 as the page needs: one request a connection, bounded in size and time.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

const LARGEST_HEAD: usize = 16 << 10;
const LARGEST_BODY: usize = 1 << 20;
/// For the whole request to arrive, however slowly it trickles.
const PATIENCE: Duration = Duration::from_secs(5);

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; \
                      connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub(crate) struct Request {
    pub(crate) method: String,
    pub(crate) path: String,
    headers: Vec<(String, String)>,
    pub(crate) body: Vec<u8>,
}

pub(crate) struct Response {
    status: &'static str,
    content_type: &'static str,
    body: Cow<'static, str>,
}

impl Response {
    pub(crate) fn ok(content_type: &'static str, body: impl Into<Cow<'static, str>>) -> Response {
        Response { status: "200 OK", content_type, body: body.into() }
    }

    pub(crate) fn refusal(status: &'static str, reason: impl Into<Cow<'static, str>>) -> Response {
        Response { status, content_type: "text/plain", body: reason.into() }
    }

    pub(crate) fn send(&self, mut stream: &TcpStream) -> io::Result<()> {
        let Response { status, content_type, body } = self;
        stream.set_write_timeout(Some(PATIENCE))?;
        let message = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {content_type}; charset=utf-8\r\nContent-Length: {}\r\n\
             Content-Security-Policy: {POLICY}\r\nX-Content-Type-Options: nosniff\r\n\
             Cache-Control: no-store\r\nConnection: close\r\n\r\n{body}",
            body.len()
        );
        stream.write_all(message.as_bytes())?;
        stream.shutdown(Shutdown::Write)?;
        // Closing on unread input would reset the connection before a refusal is read.
        let rest = Timed { stream, deadline: Instant::now() + Duration::from_secs(1) };
        io::copy(&mut rest.take(8 * LARGEST_BODY as u64), &mut io::sink()).map(drop)
    }
}

struct Timed<'s> {
    stream: &'s TcpStream,
    deadline: Instant,
}

impl Read for Timed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left =
            self.deadline.checked_duration_since(Instant::now()).ok_or(io::ErrorKind::TimedOut)?;
        self.stream.set_read_timeout(Some(left))?;
        self.stream.read(buffer)
    }
}

impl Request {
    pub(crate) fn read(stream: &TcpStream) -> Result<Request, Response> {
        let mut input = Timed { stream, deadline: Instant::now() + PATIENCE };
        let malformed = || Response::refusal("400 Bad Request", "the request is malformed");
        let late =
            |_| Response::refusal("408 Request Timeout", "the request did not arrive in time");
        let (mut head, mut filled) = (vec![0; LARGEST_HEAD], 0);
        let mut request = loop {
            match input.read(&mut head[filled..]).map_err(late)? {
                0 => return Err(malformed()),
                more => filled += more,
            }
            if let Some(request) = Request::parse(&head[..filled]).map_err(|_| malformed())? {
                break request;
            }
            if filled == LARGEST_HEAD {
                return Err(Response::refusal(
                    "431 Request Header Fields Too Large",
                    "the head is too large",
                ));
            }
        };
        if request.header("transfer-encoding").is_some() {
            return Err(Response::refusal("411 Length Required", "the body needs a length"));
        }
        let length: usize =
            request.header("content-length").unwrap_or("0").parse().map_err(|_| malformed())?;
        if length > LARGEST_BODY {
            return Err(Response::refusal(
                "413 Content Too Large",
                "the program passes the limit of 1 MiB",
            ));
        }
        let arrived = request.body.len().min(length);
        request.body.resize(length, 0);
        input.read_exact(&mut request.body[arrived..]).map_err(late)?;
        Ok(request)
    }

    /// The request with what has come of its body, once its head is whole.
    fn parse(bytes: &[u8]) -> Result<Option<Request>, httparse::Error> {
        let mut headers = [httparse::EMPTY_HEADER; 64];
        let mut parsed = httparse::Request::new(&mut headers);
        let httparse::Status::Complete(end) = parsed.parse(bytes)? else { return Ok(None) };
        let header = |it: &httparse::Header| {
            (it.name.to_ascii_lowercase(), String::from_utf8_lossy(it.value).into_owned())
        };
        Ok(Some(Request {
            method: parsed.method.unwrap_or_default().to_owned(),
            path: parsed.path.unwrap_or_default().split('?').next().unwrap_or_default().to_owned(),
            headers: parsed.headers.iter().map(header).collect(),
            body: bytes[end..].to_vec(),
        }))
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(it, _)| it == name).map(|(_, value)| value.as_str())
    }
}
