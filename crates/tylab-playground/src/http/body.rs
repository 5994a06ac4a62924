//! The body of a request: of a given length, or in chunks (RFC 9112, sections 6 and 7).

use std::io::{BufRead, Read};

use super::{Response, unreadable};

pub(super) const LARGEST_BODY: usize = 1 << 20;

/// Of the line that starts a chunk, and of all trailing fields together.
const LONGEST_LINE: usize = 4 << 10;

/// How the end of a body is found.
#[derive(Clone, Copy)]
pub(super) enum Framing {
    Length(u64),
    Chunked,
}

impl Framing {
    /// From the members of the fields `Transfer-Encoding` and `Content-Length`. Whatever could be
    /// read in two ways is refused.
    pub(super) fn new(codings: &[&str], lengths: &[&str]) -> Result<Framing, Response> {
        let is_chunked = |coding: &&str| coding.eq_ignore_ascii_case("chunked");
        match (codings, lengths) {
            ([], []) => Ok(Framing::Length(0)),
            ([], [first, others @ ..]) => {
                let first = length(first)?;
                for other in others {
                    if length(other)? != first {
                        return Err(Response::malformed("the body has two different lengths"));
                    }
                }
                Ok(Framing::Length(first))
            }
            (_, [_, ..]) => Err(Response::malformed("the body has both a length and a coding")),
            ([only], []) if is_chunked(only) => Ok(Framing::Chunked),
            ([others @ .., last], []) if is_chunked(last) && !others.iter().any(is_chunked) => {
                Err(Response::refusal("501 Not Implemented", "the only coding is `chunked`"))
            }
            _ => Err(Response::malformed("the body must be chunked once, and last")),
        }
    }

    pub(super) fn check_size(self) -> Result<(), Response> {
        match self {
            Framing::Length(length) => check_size(length),
            Framing::Chunked => Ok(()),
        }
    }

    pub(super) fn read(self, input: &mut impl BufRead) -> Result<Vec<u8>, Response> {
        let mut body = Vec::new();
        match self {
            Framing::Length(length) => append(input, length, &mut body)?,
            Framing::Chunked => {
                while let size @ 1.. = chunk_size(input)? {
                    append(input, size, &mut body)?;
                    if line(input)? != b"\r\n" {
                        return Err(Response::malformed("a chunk is longer than it says"));
                    }
                }
                skip_trailers(input)?;
            }
        }
        Ok(body)
    }
}

/// A length is digits alone. One that passes `u64` is too large as well.
fn length(text: &str) -> Result<u64, Response> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Response::malformed("the length of the body is no number"));
    }
    Ok(text.parse().unwrap_or(u64::MAX))
}

fn check_size(size: u64) -> Result<(), Response> {
    match size <= LARGEST_BODY as u64 {
        true => Ok(()),
        false => {
            Err(Response::refusal("413 Content Too Large", "the program passes the limit of 1 MiB"))
        }
    }
}

fn append(input: &mut impl Read, count: u64, body: &mut Vec<u8>) -> Result<(), Response> {
    let start = body.len();
    check_size(count.saturating_add(start as u64))?;
    body.resize(start + count as usize, 0);
    input.read_exact(&mut body[start..]).map_err(unreadable)
}

/// A line with its CRLF.
fn line(input: &mut impl BufRead) -> Result<Vec<u8>, Response> {
    let mut line = Vec::new();
    input.take(LONGEST_LINE as u64).read_until(b'\n', &mut line).map_err(unreadable)?;
    match line.ends_with(b"\r\n") {
        true => Ok(line),
        false => Err(Response::malformed("a line between the chunks does not end")),
    }
}

fn chunk_size(input: &mut impl BufRead) -> Result<u64, Response> {
    let line = line(input)?;
    match httparse::parse_chunk_size(&line) {
        Ok(httparse::Status::Complete((_, size))) if line[0].is_ascii_hexdigit() => Ok(size),
        _ => Err(Response::malformed("the size of a chunk is no number")),
    }
}

fn skip_trailers(input: &mut impl BufRead) -> Result<(), Response> {
    let mut trailers = input.take(LONGEST_LINE as u64);
    while line(&mut trailers)? != b"\r\n" {}
    Ok(())
}
