//! Responses, and the fields that all of them carry.

use std::borrow::Cow;
use std::time::SystemTime;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; \
                      connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub(crate) struct Response {
    status: &'static str,
    content_type: &'static str,
    /// The methods that the target takes, if the response is about those.
    allowed: Option<&'static str>,
    body: Cow<'static, str>,
}

impl Response {
    pub(crate) fn ok(content_type: &'static str, body: impl Into<Cow<'static, str>>) -> Response {
        Response { status: "200 OK", content_type, allowed: None, body: body.into() }
    }

    pub(crate) fn refusal(status: &'static str, reason: impl Into<Cow<'static, str>>) -> Response {
        Response { status, ..Response::ok("text/plain", reason) }
    }

    pub(super) fn malformed(reason: &'static str) -> Response {
        Response::refusal("400 Bad Request", reason)
    }

    pub(crate) fn allowing(self, methods: &'static str) -> Response {
        Response { allowed: Some(methods), ..self }
    }

    /// The text to send. Without its body, it still says how long that is.
    pub(super) fn message(&self, has_body: bool) -> String {
        let Response { status, content_type, allowed, body } = self;
        let (date, length) = (httpdate::fmt_http_date(SystemTime::now()), body.len());
        let allow = allowed.map_or_else(String::new, |methods| format!("Allow: {methods}\r\n"));
        let body = if has_body { body } else { "" };
        format!(
            "HTTP/1.1 {status}\r\nDate: {date}\r\n{allow}\
             Content-Type: {content_type}; charset=utf-8\r\nContent-Length: {length}\r\n\
             Content-Security-Policy: {POLICY}\r\nX-Content-Type-Options: nosniff\r\n\
             Cache-Control: no-store\r\nConnection: close\r\n\r\n{body}"
        )
    }
}
