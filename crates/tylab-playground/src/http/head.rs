//! The request line and the fields of a request (RFC 9112, sections 3 and 5).

use std::io::BufRead;

use percent_encoding::percent_decode_str;

use super::body::Framing;
use super::{Response, unreadable};

const LARGEST_HEAD: usize = 16 << 10;
const MOST_FIELDS: usize = 100;

/// A request without its body.
pub(crate) struct Head {
    pub(crate) method: String,
    /// Decoded, and without the query. It is `*` in a question about the whole server.
    pub(crate) path: String,
    /// Whom the request is for: the host of an absolute target, or else that of the field `Host`.
    pub(crate) authority: Option<Authority>,
    pub(super) framing: Framing,
    pub(super) expects_continue: bool,
    fields: Fields,
}

/// A host in lower case, and a port.
#[derive(PartialEq, Eq)]
pub(crate) struct Authority {
    pub(crate) host: String,
    pub(crate) port: u16,
}

/// Each name in lower case, with its value.
struct Fields(Vec<(String, String)>);

impl Fields {
    fn values(&self, name: &str) -> Vec<&str> {
        let named = self.0.iter().filter(|(other, _)| other == name);
        named.map(|(_, value)| value.as_str()).collect()
    }

    /// The members of a list, which may be spread over several fields of one name.
    fn members(&self, name: &str) -> Vec<&str> {
        let members = self.values(name).into_iter().flat_map(|value| value.split(','));
        members.map(str::trim_ascii).collect()
    }
}

impl Head {
    /// Reads up to the empty line and no further. `bytes` gets what was read.
    pub(super) fn read(input: &mut impl BufRead, bytes: &mut Vec<u8>) -> Result<Head, Response> {
        loop {
            let (arrived, earlier) = (input.fill_buf().map_err(unreadable)?, bytes.len());
            if arrived.is_empty() {
                return Err(Response::malformed("the request is cut short"));
            }
            bytes.extend(arrived.iter().take(LARGEST_HEAD - earlier));
            let mut fields = [httparse::EMPTY_HEADER; MOST_FIELDS];
            let mut parsed = httparse::Request::new(&mut fields);
            match parsed.parse(bytes) {
                Ok(httparse::Status::Complete(end)) => {
                    input.consume(end - earlier);
                    return Head::new(&parsed);
                }
                Ok(httparse::Status::Partial) if bytes.len() < LARGEST_HEAD => {
                    input.consume(bytes.len() - earlier);
                }
                Ok(httparse::Status::Partial) if parsed.path.is_none() => {
                    return Err(Response::refusal("414 URI Too Long", "the target is too long"));
                }
                Ok(httparse::Status::Partial) | Err(httparse::Error::TooManyHeaders) => {
                    let status = "431 Request Header Fields Too Large";
                    return Err(Response::refusal(status, "the head is too large"));
                }
                Err(httparse::Error::Version) if names_a_version(bytes) => {
                    let status = "505 HTTP Version Not Supported";
                    return Err(Response::refusal(status, "the versions are 1.0 and 1.1"));
                }
                Err(_) => return Err(Response::malformed("the request is malformed")),
            }
        }
    }

    fn new(parsed: &httparse::Request<'_, '_>) -> Result<Head, Response> {
        let field = |field: &httparse::Header<'_>| {
            let value = String::from_utf8_lossy(field.value.trim_ascii());
            (field.name.to_ascii_lowercase(), value.into_owned())
        };
        let fields = Fields(parsed.headers.iter().map(field).collect());
        let (method, is_1_0) = (parsed.method.unwrap_or_default(), parsed.version == Some(0));
        let host = match fields.values("host")[..] {
            [] if is_1_0 => None,
            [host] => {
                Some(Authority::parse(host).ok_or(Response::malformed("the host is malformed"))?)
            }
            _ => return Err(Response::malformed("a request names exactly one host")),
        };
        let (authority, path) = target(method, parsed.path.unwrap_or_default())?;

        let mut codings = fields.members("transfer-encoding");
        let has_codings = !codings.is_empty();
        codings.retain(|coding| !coding.is_empty());
        if has_codings && (is_1_0 || codings.is_empty()) {
            return Err(Response::malformed("the coding of the body is malformed"));
        }
        let framing = Framing::new(&codings, &fields.members("content-length"))?;

        let mut expectations = fields.members("expect");
        expectations.retain(|expectation| !expectation.is_empty() && !is_1_0);
        if !expectations.iter().all(|expectation| expectation.eq_ignore_ascii_case("100-continue"))
        {
            return Err(Response::refusal("417 Expectation Failed", "expect only `100-continue`"));
        }
        let (expects_continue, authority) = (!expectations.is_empty(), authority.or(host));
        Ok(Head { method: method.to_owned(), path, authority, framing, expects_continue, fields })
    }

    /// The values of the fields called `name`, which is in lower case.
    pub(crate) fn values(&self, name: &str) -> Vec<&str> {
        self.fields.values(name)
    }

    /// Whether the body is of this media type, and not compressed.
    pub(crate) fn has_type(&self, media_type: &str) -> bool {
        let [written] = self.values("content-type")[..] else { return false };
        let (written, _parameters) = written.split_once(';').unwrap_or((written, ""));
        let is_plain = |coding: &&str| coding.is_empty() || coding.eq_ignore_ascii_case("identity");
        written.trim_ascii().eq_ignore_ascii_case(media_type)
            && self.fields.members("content-encoding").iter().all(is_plain)
    }
}

/// Whether the request line ends in `HTTP/` and two digits with a dot between them.
fn names_a_version(head: &[u8]) -> bool {
    let line = head.trim_ascii_start().split(|&byte| byte == b'\n').next().unwrap_or_default();
    let version = line.trim_ascii_end().splitn(3, |&byte| byte == b' ').nth(2);
    matches!(
        version.and_then(|it| it.strip_prefix(b"HTTP/")),
        Some([b'0'..=b'9', b'.', b'0'..=b'9'])
    )
}

/// The authority of a target, if it has one, and its path.
fn target(method: &str, target: &str) -> Result<(Option<Authority>, String), Response> {
    let malformed = || Response::malformed("the target is malformed");
    let (authority, rest) = match target {
        "*" if method == "OPTIONS" => (None, target),
        _ if method == "CONNECT" => (Some(Authority::parse(target).ok_or_else(malformed)?), ""),
        _ if target.starts_with('/') => (None, target),
        _ => match Authority::of_url(target) {
            Some((authority, rest)) => (Some(authority), rest),
            None => return Err(malformed()),
        },
    };
    let path = match rest.split_once('?').map_or(rest, |(path, _query)| path) {
        "" => "/".to_owned(),
        // An encoded slash is a part of a name, and separates nothing.
        path if path.to_ascii_lowercase().contains("%2f") => path.to_owned(),
        path => percent_decode_str(path).decode_utf8_lossy().into_owned(),
    };
    Ok((authority, path))
}

impl Authority {
    /// Reads `host` or `host:port`. A user's name before the host is refused.
    fn parse(text: &str) -> Option<Authority> {
        let (host, port) = match text.rsplit_once(':') {
            Some((host, port)) if !text.ends_with(']') => (host, port),
            _ => (text, ""),
        };
        let is_of = |text: &str, symbols: &str| {
            text.chars().all(|it| it.is_ascii_alphanumeric() || symbols.contains(it))
        };
        let is_host = match host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(address) => is_of(address, ":."),
            None => is_of(host, "-._~%!$&'()*+,;="),
        };
        let port = match port {
            "" => 80,
            _ if port.bytes().all(|byte| byte.is_ascii_digit()) => port.parse().ok()?,
            _ => return None,
        };
        is_host.then(|| Authority { host: host.to_ascii_lowercase(), port })
    }

    /// The authority of an `http` URL, and what follows it.
    pub(crate) fn of_url(url: &str) -> Option<(Authority, &str)> {
        let (_, rest) = url.split_once("://").filter(|(it, _)| it.eq_ignore_ascii_case("http"))?;
        let (authority, rest) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
        Some((Authority::parse(authority).filter(|it| !it.host.is_empty())?, rest))
    }
}
