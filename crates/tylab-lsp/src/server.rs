//! The conversation with the client. Edits are applied as they come, and checked when none waits.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError, mpsc};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};
use tylab_diagnostics::Columns;
use tylab_driver::{Cancel, CheckedModule, Report, Settings};

use crate::diagnostics::Published;
use crate::settings;
use crate::workspace::Workspace;
use crate::{actions, definition, hints, hover};

/// What the reader of messages tells the server ahead of its queue.
#[derive(Default)]
struct Urgent {
    check: Cancel,
    withdrawn: Vec<RequestId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Life {
    Starting,
    Running,
    ShutDown,
}

struct Server<'c> {
    outgoing: &'c dyn Fn(Message) -> io::Result<()>,
    urgent: Arc<Mutex<Urgent>>,
    /// From the command line. The client's settings are laid over them.
    defaults: Settings,
    workspace: Workspace,
    published: Published,
    life: Life,
    owes_diagnostics: bool,
    refreshes_hints: bool,
    requests_sent: i32,
}

type Incoming = io::Result<Message>;

type Answer = fn(&mut Workspace, &Report, &CheckedModule, &Value) -> Option<Value>;

/// Serves until the client leaves, and says whether it shut the server down first.
pub(crate) fn run(
    incoming: impl Iterator<Item = Incoming> + Send + 'static,
    outgoing: &dyn Fn(Message) -> io::Result<()>,
    settings: Settings,
) -> io::Result<bool> {
    let (urgent, (queue, messages)) = (Arc::<Mutex<Urgent>>::default(), mpsc::channel());
    let mut server = Server {
        outgoing,
        urgent: urgent.clone(),
        workspace: Workspace::new(settings.clone()),
        defaults: settings,
        published: Published::default(),
        life: Life::Starting,
        owes_diagnostics: false,
        refreshes_hints: false,
        requests_sent: 0,
    };
    // It is never joined: a client that no longer reads may still hold our input open.
    std::thread::spawn(move || read_ahead(incoming, &urgent, queue));
    while let Some(message) = server.next(&messages)? {
        match message {
            Message::Request(request) => server.request(request)?,
            Message::Notification(it) if server.life == Life::Running => {
                server.notification(&it)?
            }
            _ => {}
        }
    }
    Ok(server.life == Life::ShutDown)
}

/// Passes messages on until `exit`, and stops the check that an edit makes stale.
fn read_ahead(
    incoming: impl Iterator<Item = Incoming>,
    urgent: &Mutex<Urgent>,
    queue: mpsc::Sender<Incoming>,
) {
    for message in incoming {
        if let Ok(Message::Notification(Notification { method, params })) = &message {
            let mut urgent = urgent.lock().unwrap_or_else(PoisonError::into_inner);
            match method.as_str() {
                "exit" => return urgent.check.cancel(),
                "textDocument/didChange" => urgent.check.cancel(),
                "$/cancelRequest" => urgent
                    .withdrawn
                    .extend(serde_json::from_value::<RequestId>(params["id"].clone())),
                _ => {}
            }
        }
        let is_broken = message.is_err();
        if queue.send(message).is_err() || is_broken {
            return;
        }
    }
}

impl Server<'_> {
    fn urgent(&self) -> std::sync::MutexGuard<'_, Urgent> {
        self.urgent.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn send(&self, message: impl Into<Message>) -> io::Result<()> {
        (self.outgoing)(message.into())
    }

    /// The next message. Until there is one, diagnostics are brought up to date.
    fn next(&mut self, messages: &mpsc::Receiver<Incoming>) -> io::Result<Option<Message>> {
        while self.owes_diagnostics && self.life == Life::Running {
            let cancel = Cancel::new();
            self.urgent().check = cancel.clone();
            match messages.try_recv() {
                Ok(message) => return message.map(Some),
                Err(mpsc::TryRecvError::Disconnected) => return Ok(None),
                Err(mpsc::TryRecvError::Empty) => {}
            }
            if let Some(report) = self.workspace.check(&cancel) {
                self.owes_diagnostics = false;
                for params in self.published.update(&self.workspace, &report) {
                    self.send(Notification::new(
                        "textDocument/publishDiagnostics".to_owned(),
                        params,
                    ))?;
                }
            }
        }
        messages.recv().ok().transpose()
    }

    fn notification(&mut self, Notification { method, params }: &Notification) -> io::Result<()> {
        let document = &params["textDocument"];
        match method.as_str() {
            "textDocument/didOpen" => drop(self.workspace.open(document)),
            "textDocument/didClose" => drop(self.workspace.close(document)),
            "textDocument/didChange" => {
                self.workspace.change(
                    document,
                    params["contentChanges"].as_array().map_or(&[], Vec::as_slice),
                );
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.workspace.invalidate()
            }
            "workspace/didChangeConfiguration" if params["settings"]["tylab"].is_object() => {
                self.configure(&params["settings"]["tylab"])?;
                if self.refreshes_hints {
                    self.requests_sent += 1;
                    self.send(Request::new(
                        self.requests_sent.into(),
                        "workspace/inlayHint/refresh".to_owned(),
                        (),
                    ))?;
                }
            }
            // Its request has been answered by now.
            "$/cancelRequest" => {
                self.urgent().withdrawn.retain(|id| json!(id) != params["id"]);
                return Ok(());
            }
            _ => return Ok(()),
        }
        self.owes_diagnostics = true;
        Ok(())
    }

    fn configure(&mut self, chosen: &Value) -> io::Result<()> {
        let (settings, faults) = settings::laid_over(self.defaults.clone(), chosen);
        for fault in faults {
            let params = json!({ "type": 1, "message": format!("tylab: {fault}") });
            self.send(Notification::new("window/showMessage".to_owned(), params))?;
        }
        self.workspace.set_settings(settings);
        Ok(())
    }

    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let is_withdrawn = self.urgent().withdrawn.contains(&id);
        let outcome = match (self.life, method.as_str()) {
            (Life::Starting, "initialize") => Ok(self.initialize(&params)?),
            (Life::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` comes first"))
            }
            (Life::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server has been shut down"))
            }
            (_, "shutdown") => {
                self.life = Life::ShutDown;
                Ok(Value::Null)
            }
            _ if is_withdrawn => Err((ErrorCode::RequestCanceled, "the request was cancelled")),
            (_, "textDocument/hover") => self.answer(hover::hover, &params),
            (_, "textDocument/definition") => self.answer(definition::definition, &params),
            (_, "textDocument/inlayHint") => self.answer(hints::hints, &params),
            (_, "textDocument/codeAction") => self.answer(actions::actions, &params),
            _ => Err((ErrorCode::MethodNotFound, "tylab does not know this request")),
        };
        self.send(match outcome {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message.to_owned()),
        })
    }

    fn answer(
        &mut self,
        answer: Answer,
        params: &Value,
    ) -> Result<Value, (ErrorCode, &'static str)> {
        let workspace = &mut self.workspace;
        let attempt = || {
            let report: Arc<Report> = workspace.check(&Cancel::new())?;
            let module = workspace.module(&report, params)?;
            answer(workspace, &report, &module, params)
        };
        let outcome = catch_unwind(AssertUnwindSafe(attempt));
        outcome
            .map(Option::unwrap_or_default)
            .map_err(|_| (ErrorCode::InternalError, "a fault of tylab's own"))
    }

    fn initialize(&mut self, params: &Value) -> io::Result<Value> {
        let client = &params["capabilities"];
        let known = |name: &Value| match name.as_str()? {
            "utf-8" => Some(("utf-8", Columns::Bytes)),
            "utf-16" => Some(("utf-16", Columns::Utf16)),
            "utf-32" => Some(("utf-32", Columns::Characters)),
            _ => None,
        };
        let offered =
            client["general"]["positionEncodings"].as_array().into_iter().flatten().find_map(known);
        let (encoding, columns) = offered.unwrap_or(("utf-16", Columns::Utf16));
        self.workspace.columns = columns;
        self.refreshes_hints = client["workspace"]["inlayHint"]["refreshSupport"] == true;
        self.life = Life::Running;
        self.configure(&params["initializationOptions"])?;
        Ok(json!({
            "serverInfo": { "name": "tylab", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": { "openClose": true, "change": 2, "save": true },
                "hoverProvider": true,
                "definitionProvider": true,
                "inlayHintProvider": true,
                "codeActionProvider": { "codeActionKinds": [actions::FIX, actions::REWRITE] },
            },
        }))
    }
}
