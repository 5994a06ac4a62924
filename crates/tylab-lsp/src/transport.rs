//! Messages as bytes. A message that cannot be read gets an error of its own, and the next one is
//! read as usual.

use std::io::{self, BufRead, Read, Write};
use std::sync::{Arc, Mutex, PoisonError};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// The stream to the client, which the reader and the server share.
#[derive(Clone)]
pub(crate) struct Output(pub(crate) Arc<Mutex<dyn Write + Send>>);

impl Output {
    pub(crate) fn send(&self, message: &Message) -> io::Result<()> {
        message.write(&mut &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// A [`Message`] cannot have the null id that the answer to an unreadable one has.
    fn refuse(&self, Refusal { id, code, reason }: Refusal) -> io::Result<()> {
        let error = json!({ "code": code as i32, "message": reason });
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        let mut output = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// Why some bytes are no message.
struct Refusal {
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// The messages on `input`, until it ends.
pub(crate) fn messages(
    mut input: impl BufRead,
    output: Output,
) -> impl Iterator<Item = io::Result<Message>> {
    let mut next = move || {
        while let Some(body) = read_body(&mut input)? {
            match decode(&body) {
                Ok(message) => return Ok(Some(message)),
                Err(refusal) => output.refuse(refusal)?,
            }
        }
        Ok(None)
    };
    std::iter::from_fn(move || next().transpose())
}

/// Skips all that comes before a `Content-Length`, even on its line. So the stream finds its way
/// again after a header that is broken or a length that is too short.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None::<u64>;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            return Ok((body.len() as u64 == length).then_some(body));
        }
    }
}

fn decode(body: &[u8]) -> Result<Message, Refusal> {
    let parsed = serde_json::from_slice(body).or_else(|_| serde_json::from_str(&repaired(body)));
    let value: Value = parsed.map_err(|error| Refusal {
        id: Value::Null,
        code: ErrorCode::ParseError,
        reason: format!("the message is not JSON: {error}"),
    })?;
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    let has_id = value.get("id").is_some_and(|id| !id.is_null());
    // An array would be read as the fields of a request, in their order.
    let message = value.is_object().then(|| serde_json::from_value(value).ok()).flatten();
    match message {
        Some(Message::Notification(_)) if has_id => None,
        message => message,
    }
    .ok_or_else(|| Refusal {
        id: id.unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        reason: "the message is no request, response or notification".to_owned(),
    })
}

/// `body` with a stand-in for each byte that is not UTF-8 and for each half of a surrogate pair.
///
/// An editor's buffer may hold those, and to drop its edit would put our copy out of step for good.
/// Each stand-in is as wide as what it replaces, so that the client's positions still hold.
fn repaired(body: &[u8]) -> String {
    let mut text = String::new();
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let is_low = |unit: u16| (0xdc00..0xe000).contains(&unit);
    let (mut result, mut rest) = (String::new(), text.as_str());
    while let Some(at) = rest.find('\\') {
        result.push_str(&rest[..at]);
        rest = &rest[at..];
        let length = match unit(rest) {
            Some(0xd800..0xdc00) if unit(&rest[6..]).is_some_and(is_low) => 12,
            Some(0xd800..0xe000) => {
                result.push(char::REPLACEMENT_CHARACTER);
                rest = &rest[6..];
                continue;
            }
            _ if rest.starts_with("\\\\") => 2,
            _ => 1,
        };
        result.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    result + rest
}
