//! The conversation with the client. Edits are applied as they come, and checked when none waits.

mod notifications;

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use lsp_server::{ErrorCode, Message, RequestId, Response};
use lsp_types::notification::{self as notified, Notification};
use lsp_types::request::{self as asked, Request};
use lsp_types::{
    ApplyWorkspaceEditParams, ExecuteCommandParams, InitializeParams, InitializeResult, ServerInfo,
    Uri,
};
use serde_json::{Value, json};
use tylab_driver::{Cancel, Settings};

use crate::client::Client;
use crate::diagnostics::Published;
use crate::params::{self, Failure, Reply};
use crate::settings::Chosen;
use crate::stamps::Stamps;
use crate::workspace::Workspace;
use crate::{requests, uri};

/// An editor sends an edit and its request for completions together. A check that started between
/// the two would read all imports before it could be stopped, so it waits this long.
const GRACE: Duration = Duration::from_millis(1);

/// How often an idle server looks at the disk itself, if the client does not watch it.
const POLLING_INTERVAL: Duration = Duration::from_millis(500);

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
    life: Life,
    workspace: Workspace,
    /// From the command line. The client's settings are laid over them.
    defaults: Settings,
    chosen: Chosen,
    published: Published,
    owes_diagnostics: bool,
    /// The document that was edited last. Its diagnostics do not wait for those of the others.
    edited: Option<Uri>,
    /// The patterns that the client has been asked to watch.
    watched: Vec<String>,
    stamps: Stamps,
    requests_sent: i32,
    /// The latest request for the configuration, until it is answered.
    asking_configuration: Option<RequestId>,
}

type Incoming = io::Result<Message>;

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
        life: Life::Starting,
        workspace: Workspace::new(settings.clone()),
        defaults: settings,
        chosen: Chosen::default(),
        published: Published::default(),
        owes_diagnostics: false,
        edited: None,
        watched: Vec::new(),
        stamps: Stamps::default(),
        requests_sent: 0,
        asking_configuration: None,
    };
    // It is never joined: a client that no longer reads may still hold our input open.
    std::thread::spawn(move || read_ahead(incoming, &urgent, queue));
    while let Some(message) = server.next(&messages)? {
        match message {
            Message::Request(request) => server.request(request)?,
            _ if server.life != Life::Running => {}
            Message::Notification(notification) => server.notification(notification)?,
            Message::Response(response) => server.response(response)?,
        }
    }
    Ok(server.life == Life::ShutDown)
}

/// Passes messages on until `exit`. It stops a check that an edit makes stale, or that a completion
/// would have to wait for.
fn read_ahead(
    incoming: impl Iterator<Item = Incoming>,
    urgent: &Mutex<Urgent>,
    queue: mpsc::Sender<Incoming>,
) {
    for message in incoming {
        let (method, params) = match &message {
            Ok(Message::Notification(it)) => (it.method.as_str(), &it.params),
            Ok(Message::Request(it)) => (it.method.as_str(), &it.params),
            _ => ("", &Value::Null),
        };
        // It stays locked until the message is queued, so that no check starts in between.
        let mut urgent = urgent.lock().unwrap_or_else(PoisonError::into_inner);
        match method {
            notified::Exit::METHOD => return urgent.check.cancel(),
            notified::DidChangeTextDocument::METHOD | asked::Completion::METHOD => {
                urgent.check.cancel();
            }
            notified::Cancel::METHOD => urgent.withdrawn.extend(withdrawn_id(params)),
            _ => {}
        }
        let is_broken = message.is_err();
        if queue.send(message).is_err() || is_broken {
            return;
        }
    }
}

fn withdrawn_id(params: &Value) -> Option<RequestId> {
    serde_json::from_value(params.get("id")?.clone()).ok()
}

/// Sending.
impl Server<'_> {
    fn urgent(&self) -> MutexGuard<'_, Urgent> {
        self.urgent.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn notify<N: Notification>(&self, params: N::Params) -> io::Result<()> {
        (self.outgoing)(lsp_server::Notification::new(N::METHOD.to_owned(), params).into())
    }

    fn ask<R: Request>(&mut self, params: R::Params) -> io::Result<RequestId> {
        self.requests_sent += 1;
        let id = RequestId::from(self.requests_sent);
        (self.outgoing)(lsp_server::Request::new(id.clone(), R::METHOD.to_owned(), params).into())?;
        Ok(id)
    }
}

/// Diagnostics.
impl Server<'_> {
    /// The next message. Until there is one, diagnostics are brought up to date.
    fn next(&mut self, messages: &mpsc::Receiver<Incoming>) -> io::Result<Option<Message>> {
        loop {
            while self.owes_diagnostics && self.life == Life::Running {
                let cancel = Cancel::new();
                self.urgent().check = cancel.clone();
                match messages.recv_timeout(GRACE) {
                    Ok(message) => return message.map(Some),
                    Err(RecvTimeoutError::Disconnected) => return Ok(None),
                    Err(RecvTimeoutError::Timeout) => self.publish(&cancel)?,
                }
            }
            if !self.watched.is_empty() {
                return messages.recv().ok().transpose();
            }
            match messages.recv_timeout(POLLING_INTERVAL) {
                Ok(message) => return message.map(Some),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) if self.stamps.have_changed() => {
                    self.check_again()?
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    /// Publishes for the edited document, or if that is done, for all.
    fn publish(&mut self, cancel: &Cancel) -> io::Result<()> {
        let workspace = &mut self.workspace;
        let edited = self
            .edited
            .as_ref()
            .and_then(|it| Some((it, workspace.documents().get(it)?.module()?)));
        if let Some((uri, path)) = edited.filter(|_| workspace.documents().len() > 1) {
            let Some(report) = workspace.check(vec![path], cancel) else { return Ok(()) };
            let params = self.published.update_one(workspace, &report, uri);
            self.edited = None;
            return params.map_or(Ok(()), |it| self.notify::<notified::PublishDiagnostics>(it));
        }
        let started = SystemTime::now();
        let Some(report) = workspace.check(workspace.roots(), cancel) else { return Ok(()) };
        (self.owes_diagnostics, self.edited) = (false, None);
        for params in self.published.update(&self.workspace, &report) {
            self.notify::<notified::PublishDiagnostics>(params)?;
        }
        if self.watched.is_empty() {
            self.stamps.follow(
                &report,
                started,
                &self.chosen.import_folders(&self.workspace.folders),
            );
        }
        Ok(())
    }

    /// After a change that the client's documents do not show, all that it has been told is stale.
    fn check_again(&mut self) -> io::Result<()> {
        self.workspace.invalidate();
        self.owes_diagnostics = true;
        if self.workspace.client.refreshes_hints {
            self.ask::<asked::InlayHintRefreshRequest>(())?;
        }
        if self.workspace.client.refreshes_tokens {
            self.ask::<asked::SemanticTokensRefresh>(())?;
        }
        Ok(())
    }
}

/// Requests.
impl Server<'_> {
    fn request(&mut self, request: lsp_server::Request) -> io::Result<()> {
        let lsp_server::Request { id, method, params } = request;
        let is_withdrawn = self.urgent().withdrawn.contains(&id);
        let refuse = |code, message: &str| Err(Failure::new(code, message));
        let reply: Reply<Value> = match (self.life, method.as_str()) {
            (Life::Starting, asked::Initialize::METHOD) => match params::read(&method, params) {
                Ok(params) => Ok(json!(self.initialize(params)?)),
                Err(failure) => Err(failure),
            },
            (Life::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Life::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            (_, asked::Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "the server is running")
            }
            (_, asked::Shutdown::METHOD) => {
                self.life = Life::ShutDown;
                Ok(Value::Null)
            }
            _ if is_withdrawn => refuse(ErrorCode::RequestCanceled, "the request was cancelled"),
            (_, asked::ExecuteCommand::METHOD) => {
                match params::read::<ExecuteCommandParams>(&method, params)
                    .and_then(requests::edit_of_command)
                {
                    Ok(edit) => {
                        let params = ApplyWorkspaceEditParams { label: None, edit };
                        self.ask::<asked::ApplyWorkspaceEdit>(params).map(|_| Ok(Value::Null))?
                    }
                    Err(failure) => Err(failure),
                }
            }
            _ => requests::answer(&mut self.workspace, &method, params),
        };
        (self.outgoing)(Message::Response(match reply {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Failure { code, message }) => Response::new_err(id, code as i32, message),
        }))
    }

    #[allow(deprecated, reason = "older clients name their one folder only as the root")]
    fn initialize(&mut self, params: InitializeParams) -> io::Result<InitializeResult> {
        let folders = params.workspace_folders.into_iter().flatten().map(|it| it.uri);
        let mut folders: Vec<_> = folders.filter_map(|it| uri::to_path(&it)).collect();
        if folders.is_empty() {
            let root = params.root_uri.and_then(|it| uri::to_path(&it));
            folders.extend(root.or(params.root_path.map(Into::into)));
        }
        self.workspace.folders = folders;
        self.workspace.client = Client::new(&params.capabilities);
        self.chosen.options = params.initialization_options.unwrap_or_default();
        self.life = Life::Running;
        self.apply_settings()?;
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        Ok(InitializeResult {
            capabilities: requests::capabilities(&self.workspace.client),
            server_info: Some(ServerInfo { name: "tylab".to_owned(), version }),
        })
    }
}
