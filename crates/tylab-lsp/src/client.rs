//! What the client has said that it can do. The server sends nothing that it has not asked for.

use lsp_types::{ClientCapabilities, MarkupKind, PositionEncodingKind};
use tylab_diagnostics::Columns;

#[derive(Clone)]
pub(crate) struct Client {
    /// What its columns count.
    pub(crate) columns: Columns,
    pub(crate) shows_markdown: bool,
    pub(crate) shows_related_information: bool,
    /// If not, a code action is a command, which asks the server to send the edit.
    pub(crate) takes_action_literals: bool,
    pub(crate) marks_preferred_actions: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) prepares_renaming: bool,
    pub(crate) folds_lines_only: bool,
    pub(crate) most_folds: usize,
    pub(crate) gives_configuration: bool,
    pub(crate) watches_files: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_tokens: bool,
}

/// Whether the member at the end of a chain of optional ones is true.
macro_rules! has {
    ($capabilities:ident $(. $member:ident)+) => {
        Some($capabilities)$(.and_then(|it| it.$member.as_ref()))+.is_some_and(|it| *it)
    };
}

impl Client {
    pub(crate) fn new(can: &ClientCapabilities) -> Client {
        let documents = can.text_document.as_ref();
        let encodings = can.general.iter().flat_map(|it| it.position_encodings.iter().flatten());
        let columns = |encoding: &PositionEncodingKind| {
            ENCODINGS.into_iter().find(|it| it.0 == *encoding).map(|it| it.1)
        };
        // The client lists the formats that it likes best first.
        let formats = documents.and_then(|it| it.hover.as_ref()?.content_format.as_ref());
        let actions = documents.and_then(|it| it.code_action.as_ref());
        let most_folds = documents.and_then(|it| it.folding_range.as_ref()?.range_limit);
        Client {
            columns: encodings.filter_map(columns).next().unwrap_or(Columns::Utf16),
            shows_markdown: formats.and_then(|it| it.first()) == Some(&MarkupKind::Markdown),
            shows_related_information: has!(
                can.text_document.publish_diagnostics.related_information
            ),
            takes_action_literals: actions
                .is_some_and(|it| it.code_action_literal_support.is_some()),
            marks_preferred_actions: has!(can.text_document.code_action.is_preferred_support),
            nests_symbols: has!(
                can.text_document.document_symbol.hierarchical_document_symbol_support
            ),
            prepares_renaming: has!(can.text_document.rename.prepare_support),
            folds_lines_only: has!(can.text_document.folding_range.line_folding_only),
            most_folds: most_folds.map_or(usize::MAX, |it| it as usize),
            gives_configuration: has!(can.workspace.configuration),
            watches_files: has!(can.workspace.did_change_watched_files.dynamic_registration),
            refreshes_hints: has!(can.workspace.inlay_hint.refresh_support),
            refreshes_tokens: has!(can.workspace.semantic_tokens.refresh_support),
        }
    }

    pub(crate) fn encoding(&self) -> Option<PositionEncodingKind> {
        ENCODINGS.into_iter().find(|it| it.1 == self.columns).map(|it| it.0)
    }
}

const ENCODINGS: [(PositionEncodingKind, Columns); 3] = [
    (PositionEncodingKind::UTF8, Columns::Bytes),
    (PositionEncodingKind::UTF16, Columns::Utf16),
    (PositionEncodingKind::UTF32, Columns::Characters),
];
