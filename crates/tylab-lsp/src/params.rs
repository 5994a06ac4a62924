//! Reading the parameters of a message, with patience for what real clients get wrong.

use lsp_server::ErrorCode;
use lsp_types::ClientCapabilities;
use lsp_types::notification::{DidChangeConfiguration, DidOpenTextDocument, Notification};
use lsp_types::request::{CodeActionRequest, Initialize, References, Request};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::uri;

/// Why a request has no answer.
pub(crate) struct Failure {
    pub(crate) code: ErrorCode,
    pub(crate) message: String,
}

impl Failure {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Failure {
        Failure { code, message: message.into() }
    }
}

pub(crate) type Reply<T> = Result<T, Failure>;

/// The parameters of `method`, or `InvalidParams`.
pub(crate) fn read<P: DeserializeOwned>(method: &str, mut params: Value) -> Reply<P> {
    let invalid = |reason: String| {
        Failure::new(ErrorCode::InvalidParams, format!("the parameters of `{method}`: {reason}"))
    };
    if !params.is_object() {
        return Err(invalid("they must be an object".to_owned()));
    }
    escape_uris(&mut params);
    // The protocol requires these members, but the server can do without them.
    match method {
        Initialize::METHOD => {
            params["capabilities"] = readable_capabilities(params["capabilities"].take());
            supply(&mut params, "trace", json!("off"));
        }
        DidOpenTextDocument::METHOD => {
            supply(&mut params["textDocument"], "languageId", json!(""));
            supply(&mut params["textDocument"], "version", json!(0));
        }
        DidChangeConfiguration::METHOD => supply(&mut params, "settings", Value::Null),
        CodeActionRequest::METHOD => {
            supply(&mut params, "context", json!({}));
            // They are the server's own, and it does not need them back.
            if let Some(context) = params["context"].as_object_mut() {
                context.insert("diagnostics".to_owned(), json!([]));
            }
        }
        References::METHOD => supply(&mut params, "context", json!({ "includeDeclaration": true })),
        _ => {}
    }
    serde_json::from_value(params).map_err(|error| invalid(error.to_string()))
}

fn supply(object: &mut Value, key: &str, default: Value) {
    if let Some(value) = object.as_object_mut().map(|it| it.entry(key).or_insert(Value::Null))
        && value.is_null()
    {
        *value = default;
    }
}

/// JSON is nested at most 128 deep, or it would not have been read.
fn escape_uris(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(escape_uris),
        Value::Object(members) => {
            for (key, member) in members {
                match member {
                    Value::String(text) if key == "uri" || key == "rootUri" => {
                        *text = uri::escaped(text);
                    }
                    _ => escape_uris(member),
                }
            }
        }
        _ => {}
    }
}

/// `capabilities` without those that cannot be read. One such must not keep an editor from starting.
fn readable_capabilities(mut capabilities: Value) -> Value {
    let Some(groups) = capabilities.as_object_mut() else { return json!({}) };
    groups.retain(|group, members| {
        let Some(members) = members.as_object_mut() else { return false };
        members.retain(|key, value| {
            serde_json::from_value::<ClientCapabilities>(json!({ group: { key: value } })).is_ok()
        });
        true
    });
    capabilities
}
