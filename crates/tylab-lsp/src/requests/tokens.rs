//! Semantic tokens.

use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier as Modifier, SemanticTokenType as Kind,
    SemanticTokens, SemanticTokensLegend, SemanticTokensParams, SemanticTokensRangeParams,
    SemanticTokensRangeResult, SemanticTokensResult, Uri,
};
use tylab_diagnostics::Span;
use tylab_ide::Sort;

use crate::workspace::Workspace;

/// A token's type is its position here.
const KINDS: [(Sort, Kind); 15] = [
    (Sort::Module, Kind::NAMESPACE),
    (Sort::Type, Kind::TYPE),
    (Sort::Class, Kind::INTERFACE),
    (Sort::TypeVariable, Kind::TYPE_PARAMETER),
    (Sort::Constructor, Kind::ENUM_MEMBER),
    (Sort::Field, Kind::PROPERTY),
    (Sort::Method, Kind::METHOD),
    (Sort::Function, Kind::FUNCTION),
    (Sort::Variable, Kind::VARIABLE),
    (Sort::Keyword, Kind::KEYWORD),
    (Sort::Operator, Kind::OPERATOR),
    (Sort::Number, Kind::NUMBER),
    (Sort::String, Kind::STRING),
    (Sort::Comment, Kind::COMMENT),
    (Sort::Pragma, Kind::MACRO),
];

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: KINDS.map(|(_, kind)| kind).into(),
        token_modifiers: vec![Modifier::DEFINITION, Modifier::DEFAULT_LIBRARY],
    }
}

pub(super) fn all(
    workspace: &mut Workspace,
    params: SemanticTokensParams,
) -> Option<SemanticTokensResult> {
    Some(encoded(workspace, &params.text_document.uri, None)?.into())
}

pub(super) fn within(
    workspace: &mut Workspace,
    params: SemanticTokensRangeParams,
) -> Option<SemanticTokensRangeResult> {
    Some(encoded(workspace, &params.text_document.uri, Some(params.range))?.into())
}

/// Each token is placed relative to the one before. One that takes several lines is cut into those.
fn encoded(workspace: &mut Workspace, uri: &Uri, visible: Option<Range>) -> Option<SemanticTokens> {
    let checked = workspace.checked(uri)?;
    let (positions, file) = (checked.positions(workspace), checked.module.source());
    let is_visible = |it: Range| visible.is_none_or(|all| all.start < it.end && it.start < all.end);
    let (mut data, mut last) = (Vec::new(), Position::default());
    for token in tylab_ide::tokens::all(&checked.module) {
        let Some(kind) = KINDS.iter().position(|(sort, _)| *sort == token.sort) else { continue };
        for line in file.line_of(token.span.start())..=file.line_of(token.span.end()) {
            let line = file.line_span(line);
            let (start, end) =
                (line.start().max(token.span.start()), line.end().min(token.span.end()));
            let range @ Range { start, end } = positions.range(Span::new(file.id(), start, end));
            if start < end && start >= last && is_visible(range) {
                let from = if start.line == last.line { last.character } else { 0 };
                data.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - from,
                    length: end.character - start.character,
                    token_type: kind as u32,
                    token_modifiers_bitset: u32::from(token.is_definition)
                        | u32::from(token.is_from_library) << 1,
                });
                last = start;
            }
        }
    }
    Some(SemanticTokens { result_id: None, data })
}
