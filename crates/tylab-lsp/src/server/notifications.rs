//! What the client tells the server: its documents, its folders and its configuration.

use std::io;

use lsp_server::Response;
use lsp_types::notification::{self as notified, Notification};
use lsp_types::request as asked;
use lsp_types::{
    ConfigurationItem, ConfigurationParams, DidChangeWatchedFilesRegistrationOptions,
    FileSystemWatcher, GlobPattern, LogMessageParams, MessageType, Registration,
    RegistrationParams, ShowMessageParams, Unregistration, UnregistrationParams,
};
use serde_json::{Value, json};

use super::{Server, withdrawn_id};
use crate::params::{self, Failure};
use crate::uri;

/// The files that may bear on a check.
const WATCHED: [&str; 2] = [
    "**/*.{hs,lhs,hs-boot,lhs-boot,geom,type,h,hsc,chs,x,y,ly,cabal}",
    "**/{package.yaml,cabal.project,stack.yaml}",
];

impl Server<'_> {
    pub(super) fn notification(
        &mut self,
        notification: lsp_server::Notification,
    ) -> io::Result<()> {
        let params = notification.params;
        match notification.method.as_str() {
            notified::Initialized::METHOD => {
                self.watch_files()?;
                self.ask_for_configuration()
            }
            notified::DidOpenTextDocument::METHOD => {
                self.on::<notified::DidOpenTextDocument>(params, |server, params| {
                    server.workspace.open(&params.text_document);
                    (server.owes_diagnostics, server.edited) =
                        (true, Some(params.text_document.uri));
                    Ok(())
                })
            }
            notified::DidChangeTextDocument::METHOD => {
                self.on::<notified::DidChangeTextDocument>(params, |server, params| {
                    server.workspace.change(&params);
                    (server.owes_diagnostics, server.edited) =
                        (true, Some(params.text_document.uri));
                    Ok(())
                })
            }
            notified::DidCloseTextDocument::METHOD => {
                self.on::<notified::DidCloseTextDocument>(params, |server, params| {
                    server.workspace.close(&params.text_document.uri);
                    server.owes_diagnostics = true;
                    Ok(())
                })
            }
            notified::DidSaveTextDocument::METHOD | notified::DidChangeWatchedFiles::METHOD => {
                self.check_again()
            }
            notified::DidChangeConfiguration::METHOD => self
                .on::<notified::DidChangeConfiguration>(params, |server, params| {
                    match params.settings.get("tylab").filter(|it| it.is_object()) {
                        Some(configuration) => server.set_configuration(configuration),
                        None => server.ask_for_configuration(),
                    }
                }),
            notified::DidChangeWorkspaceFolders::METHOD => self
                .on::<notified::DidChangeWorkspaceFolders>(params, |server, params| {
                    let (folders, event) = (&mut server.workspace.folders, params.event);
                    let removed: Vec<_> =
                        event.removed.iter().filter_map(|it| uri::to_path(&it.uri)).collect();
                    folders.retain(|it| !removed.contains(it));
                    folders.extend(event.added.iter().filter_map(|it| uri::to_path(&it.uri)));
                    server.reconfigure()
                }),
            // Its request has been answered by now.
            notified::Cancel::METHOD => {
                self.urgent().withdrawn.retain(|id| Some(id) != withdrawn_id(&params).as_ref());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// A notification has no answer, so what is wrong with it goes to the client's log.
    fn on<N: Notification>(
        &mut self,
        params: Value,
        handle: impl FnOnce(&mut Self, N::Params) -> io::Result<()>,
    ) -> io::Result<()> {
        match params::read(N::METHOD, params) {
            Ok(params) => handle(self, params),
            Err(Failure { message, .. }) => self.notify::<notified::LogMessage>(LogMessageParams {
                typ: MessageType::ERROR,
                message,
            }),
        }
    }

    fn ask_for_configuration(&mut self) -> io::Result<()> {
        if self.workspace.client.gives_configuration {
            let items =
                vec![ConfigurationItem { scope_uri: None, section: Some("tylab".to_owned()) }];
            let id = self.ask::<asked::WorkspaceConfiguration>(ConfigurationParams { items })?;
            self.asking_configuration = Some(id);
        }
        Ok(())
    }

    pub(super) fn response(
        &mut self,
        Response { id, response_result }: Response,
    ) -> io::Result<()> {
        match (self.asking_configuration.take_if(|it| *it == id), response_result) {
            (Some(_), Ok(sections)) => self.set_configuration(&sections[0]),
            _ => Ok(()),
        }
    }

    fn set_configuration(&mut self, configuration: &Value) -> io::Result<()> {
        let has_keys = configuration.as_object().is_some_and(|it| !it.is_empty());
        let configuration = if has_keys { configuration } else { &Value::Null };
        // New settings make the session forget all that it has checked.
        if self.chosen.configuration == *configuration {
            return Ok(());
        }
        self.chosen.configuration = configuration.clone();
        self.reconfigure()
    }

    fn reconfigure(&mut self) -> io::Result<()> {
        self.apply_settings()?;
        self.watch_files()?;
        self.check_again()
    }

    pub(super) fn apply_settings(&mut self) -> io::Result<()> {
        let (settings, faults) =
            self.chosen.laid_over(self.defaults.clone(), &self.workspace.folders);
        for fault in faults {
            let params =
                ShowMessageParams { typ: MessageType::ERROR, message: format!("tylab: {fault}") };
            self.notify::<notified::ShowMessage>(params)?;
        }
        self.workspace.set_settings(settings);
        Ok(())
    }

    /// Has the client watch its folders, and the import folders that lie outside them.
    fn watch_files(&mut self) -> io::Result<()> {
        let folders = &self.workspace.folders;
        let mut outside = self.chosen.import_folders(folders);
        outside.retain(|it| {
            it.iter().any(|part| part == "..")
                || !folders.iter().any(|folder| it.starts_with(folder))
        });
        let outside = outside.iter().filter_map(|it| it.canonicalize().ok());
        let patterns = outside.map(|it| format!("{}/{}", it.display(), WATCHED[0]));
        let patterns: Vec<String> =
            WATCHED.map(str::to_owned).into_iter().chain(patterns).collect();
        if !self.workspace.client.watches_files || patterns == self.watched {
            return Ok(());
        }
        let (id, method) = ("files".to_owned(), notified::DidChangeWatchedFiles::METHOD.to_owned());
        if !self.watched.is_empty() {
            let unregisterations = vec![Unregistration { id: id.clone(), method: method.clone() }];
            self.ask::<asked::UnregisterCapability>(UnregistrationParams { unregisterations })?;
        }
        let watcher = |it: &String| FileSystemWatcher {
            glob_pattern: GlobPattern::String(it.clone()),
            kind: None,
        };
        let options = DidChangeWatchedFilesRegistrationOptions {
            watchers: patterns.iter().map(watcher).collect(),
        };
        let registrations =
            vec![Registration { id, method, register_options: Some(json!(options)) }];
        self.watched = patterns;
        self.ask::<asked::RegisterCapability>(RegistrationParams { registrations }).map(drop)
    }
}
