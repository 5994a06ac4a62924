//! HTTP/1.1 (RFC 9110 and 9112) for the playground: one request a connection, bounded in size and
//! time. `httparse` splits the head; what its fields mean is decided here.

mod body;
mod head;
mod response;

use std::io::{self, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use self::body::LARGEST_BODY;
pub(crate) use self::head::{Authority, Head};
pub(crate) use self::response::Response;

/// For the whole request to arrive, however slowly it trickles, and for a response to be taken.
const PATIENCE: Duration = Duration::from_secs(5);

/// How long the rest of a refused request is read, and how much of it.
const LINGERING: Duration = Duration::from_secs(1);
const MOST_DISCARDED: u64 = 8 * LARGEST_BODY as u64;

/// A connection on which one request is read and answered.
pub(crate) struct Connection<'s> {
    stream: &'s TcpStream,
    input: BufReader<Timed<'s>>,
    /// The bytes of the head, as far as it has arrived.
    head: Vec<u8>,
}

impl<'s> Connection<'s> {
    pub(crate) fn new(stream: &'s TcpStream) -> Connection<'s> {
        let input = BufReader::new(Timed { stream, deadline: Instant::now() + PATIENCE });
        Connection { stream, input, head: Vec::new() }
    }

    pub(crate) fn read_head(&mut self) -> Result<Head, Response> {
        Head::read(&mut self.input, &mut self.head)
    }

    /// Call this only once the request is known to be welcome: a client that waits for
    /// `100 Continue` then need not send a body that would be refused.
    pub(crate) fn read_body(&mut self, head: &Head) -> Result<Vec<u8>, Response> {
        head.framing.check_size()?;
        if head.expects_continue {
            self.write(b"HTTP/1.1 100 Continue\r\n\r\n").map_err(unreadable)?;
        }
        head.framing.read(&mut self.input)
    }

    /// Sends `response`, without its body if the request was `HEAD`, and ends the connection.
    pub(crate) fn finish(self, response: &Response) -> io::Result<()> {
        let has_body = !self.head.trim_ascii_start().starts_with(b"HEAD ");
        self.write(response.message(has_body).as_bytes())?;
        self.stream.shutdown(Shutdown::Write)?;
        // Closing on unread input would reset the connection before a refusal is read.
        let rest = Timed { stream: self.stream, deadline: Instant::now() + LINGERING };
        io::copy(&mut rest.take(MOST_DISCARDED), &mut io::sink()).map(drop)
    }

    fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut stream = self.stream;
        stream.set_write_timeout(Some(PATIENCE))?;
        stream.write_all(bytes)
    }
}

/// The refusal of a request that could not be read to its end.
fn unreadable(error: io::Error) -> Response {
    match error.kind() {
        io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => {
            Response::refusal("408 Request Timeout", "the request did not arrive in time")
        }
        _ => Response::malformed("the request is cut short"),
    }
}

/// A stream that cannot be read past a deadline.
struct Timed<'s> {
    stream: &'s TcpStream,
    deadline: Instant,
}

impl Read for Timed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.deadline.saturating_duration_since(Instant::now());
        if left.is_zero() {
            return Err(io::ErrorKind::TimedOut.into());
        }
        self.stream.set_read_timeout(Some(left))?;
        self.stream.read(buffer)
    }
}
