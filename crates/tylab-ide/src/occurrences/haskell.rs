//! The names of a Haskell module. Most have a node that says what they mean. The others, as in
//! signatures, import lists and pragmas, are looked up by where they stand in the tree.

use rowan::TextRange;
use rustc_hash::FxHashMap;
use tylab_check::HaskellModule;
use tylab_diagnostics::Span;
use tylab_hir::Namespace;
use tylab_names::Symbol;
use tylab_syntax::ast::{self, AstNode, NameToken};
use tylab_syntax::{SyntaxKind as K, SyntaxNode, SyntaxToken};

use super::resolved::Resolved;
use super::{Occurrence, Role, Target};
use crate::sort::is_capitalised;
use crate::text::is_name;

/// These are lexed as names, and are syntax where the parser has made no name of them.
const SPECIAL: [&str; 27] = [
    "as",
    "qualified",
    "hiding",
    "safe",
    "unsafe",
    "interruptible",
    "export",
    "forall",
    "family",
    "pattern",
    "role",
    "stock",
    "anyclass",
    "via",
    "cases",
    "entity",
    "ccall",
    "capi",
    "prim",
    "nominal",
    "representational",
    "phantom",
    ".",
    "!",
    "-",
    "*",
    "<=",
];

/// The pragmas that name what the module defines. GHC rejects one whose name is not defined.
const NAMING_PRAGMAS: [&str; 13] = [
    "INLINE",
    "NOINLINE",
    "INLINABLE",
    "INLINEABLE",
    "OPAQUE",
    "SPECIALISE",
    "SPECIALIZE",
    "RULES",
    "MINIMAL",
    "DEPRECATED",
    "WARNING",
    "ANN",
    "COMPLETE",
];

pub(super) fn all(module: &HaskellModule, tree: &ast::Module) -> Vec<Occurrence> {
    let resolved = Resolved::of(&module.hir, &module.source);
    let in_block = |&(span, ident, target): &(Span, Symbol, Target)| {
        Some(((block_of(&tree.token_at(span.start())?)?, ident), target))
    };
    let defined = resolved.defined.iter().filter_map(in_block).collect();
    let mut reader = Reader { module, resolved, defined, found: Vec::new() };
    for token in tree.tokens() {
        match NameToken::cast(token.clone()) {
            Some(name) => reader.name(&name),
            None if token.kind() == K::Pragma => reader.pragma(&token),
            None => {}
        }
    }
    reader.found
}

/// The `where`, `let` or module whose declarations hold `token`.
fn block_of(token: &SyntaxToken) -> Option<TextRange> {
    let is_block = |node: &SyntaxNode| matches!(node.kind(), K::Where | K::Decls | K::Module);
    token.parent_ancestors().find(is_block).map(|it| it.text_range())
}

struct Reader<'a> {
    module: &'a HaskellModule,
    resolved: Resolved,
    /// What the bindings of each block define.
    defined: FxHashMap<(TextRange, Symbol), Target>,
    found: Vec<Occurrence>,
}

impl Reader<'_> {
    fn add(&mut self, end: u32, ident: Symbol, target: Option<Target>, role: Role) {
        let span = Span::new(self.module.source.id(), end - ident.as_str().len() as u32, end);
        self.found.push(Occurrence { span, ident, target, role });
    }

    fn name(&mut self, name: &NameToken) {
        let (token, ident) = (name.syntax(), Symbol::new(name.ident()));
        let end = u32::from(token.text_range().end());
        let Some(parent) = token.parent().filter(|it| it.kind() != K::ModuleName) else { return };
        let node = ast::Name::cast(parent).map(|it| it.syntax().clone());
        if node.is_none() && SPECIAL.contains(&token.text()) {
            return;
        }
        // A node's span may or may not take in the parentheses, backticks or tick of a name.
        let owner = node.as_ref().and_then(SyntaxNode::parent);
        let outer = node.iter().chain(owner.iter().filter(|it| it.kind() == K::Promoted));
        let ranges = [token.text_range()].into_iter().chain(outer.map(SyntaxNode::text_range));
        let keys: Vec<_> = ranges.map(|range| (u32::from(range.start()), ident)).collect();
        let known = keys.iter().find_map(|key| self.resolved.names.get(key).copied());
        if let Some(field) = keys.iter().find_map(|key| self.resolved.labels.get(key).copied()) {
            if owner.is_some_and(|it| it.children().count() == 1) {
                self.add(end, ident, Some(field), Role::PunnedField);
                return self.add(end, ident, known.map(|it| it.0), Role::PunnedVariable);
            }
            return self.add(end, ident, Some(field), Role::Use);
        }
        match known.or_else(|| self.by_position(name, &owner?)) {
            Some((target, role)) => self.add(end, ident, Some(target), role),
            None => self.add(end, ident, None, Role::Use),
        }
    }

    /// What a name without a node of its own means, as a child of `owner`.
    fn by_position(&self, name: &NameToken, owner: &SyntaxNode) -> Option<(Target, Role)> {
        let (token, ident) = (name.syntax(), Symbol::new(name.ident()));
        let qualifier = name.qualifier().map(Symbol::new);
        let is_constructor = is_capitalised(name.ident());
        let above = owner.parent().map(|it| it.kind());
        let (value, ty) = (Namespace::Value, Namespace::Type);
        let namespaces: &[Namespace] = match owner.kind() {
            K::TypeItem | K::Head | K::InfixHead => &[ty, value],
            K::Constructor | K::InfixConstructor | K::RecordConstructor | K::Names => &[value],
            K::Members | K::PatternItem | K::Fixity | K::Complete | K::Promoted => &[value, ty],
            K::PrefixSynonym | K::InfixSynonym | K::RecordSynonym => &[value],
            K::Equation | K::PrefixLhs | K::InfixLhs | K::ConPat | K::InfixPat => &[value],
            K::RecordPat | K::Record | K::App | K::Infix | K::Rhs => &[value],
            _ if is_constructor => &[ty, value],
            _ => &[value],
        };
        if let Some(import) = owner.ancestors().take(4).find_map(ast::Import::cast) {
            return Some((self.exported_by(&import, namespaces, ident)?, Role::Use));
        }
        let own = || self.own(namespaces, ident);
        let in_scope = || self.in_scope(namespaces, qualifier, ident);
        let in_block = || self.defined.get(&(block_of(token)?, ident)).copied();
        let is_local = || owner.ancestors().any(|it| matches!(it.kind(), K::Rhs));
        let defined = || in_block().or_else(|| own().filter(|_| !is_local()));
        match owner.kind() {
            K::Names if above == Some(K::Dependency) => self.parameter(owner, ident),
            K::Names | K::Equation | K::PrefixLhs | K::InfixLhs => {
                Some((defined()?, Role::Definition))
            }
            K::BrokenBinding | K::BrokenSignature | K::BrokenType => {
                Some((defined()?, Role::Definition))
            }
            K::Fixity => Some((defined()?, Role::Use)),
            K::Head | K::InfixHead | K::Entity | K::StandaloneKind | K::RecordSynonym => {
                Some((own()?, Role::Definition))
            }
            K::Constructor | K::InfixConstructor | K::RecordConstructor => {
                Some((own()?, Role::Definition))
            }
            K::PrefixSynonym | K::InfixSynonym if is_constructor => {
                Some((own()?, Role::Definition))
            }
            K::Members => Some((in_scope().or_else(|| self.member(ident))?, Role::Use)),
            K::Exports | K::ForeignExport | K::TypeItem => Some((in_scope()?, Role::Use)),
            // A variable that has no node may be a local one.
            _ if is_constructor || qualifier.is_some() => Some((in_scope()?, Role::Use)),
            _ => None,
        }
    }

    fn in_scope(
        &self,
        namespaces: &[Namespace],
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> Option<Target> {
        let scope = &self.module.hir.scope;
        let find = |&it: &Namespace| Some(Target::Global(it, scope.lookup(it, qualifier, ident)?));
        namespaces.iter().find_map(find)
    }

    /// What this module defines as `ident`, even if an import makes that ambiguous.
    fn own(&self, namespaces: &[Namespace], ident: Symbol) -> Option<Target> {
        let (scope, name) = (&self.module.hir.scope, self.module.hir.id.name(ident));
        let is_defined = |namespace: &&Namespace| match namespace {
            Namespace::Value => scope.value_span(name).is_some(),
            Namespace::Type => scope.type_span(name).is_some(),
        };
        namespaces.iter().find(is_defined).map(|&namespace| Target::Global(namespace, name))
    }

    /// A member in an export list needs no qualifier, however it is in scope.
    fn member(&self, ident: Symbol) -> Option<Target> {
        let name = self.module.hir.exports.lookup(Namespace::Value, ident)?;
        Some(Target::Global(Namespace::Value, name))
    }

    fn exported_by(
        &self,
        import: &ast::Import,
        namespaces: &[Namespace],
        ident: Symbol,
    ) -> Option<Target> {
        let written = import.module()?.text();
        let imported = self.module.imports.iter().find(|it| it.name.as_str() == written)?;
        let exports = &imported.module.hir.exports;
        namespaces.iter().find_map(|&it| Some(Target::Global(it, exports.lookup(it, ident)?)))
    }

    /// The parameter of the class or family that a functional dependency names.
    fn parameter(&self, names: &SyntaxNode, ident: Symbol) -> Option<(Target, Role)> {
        let declaration = names.parent()?.parent()?.text_range();
        let is_meant = |&&(span, name): &&(Span, Symbol)| {
            name == ident && declaration.contains(span.start().into())
        };
        let (span, _) = self.resolved.parameters.iter().find(is_meant)?;
        Some((Target::TypeVariable(*span), Role::Use))
    }

    /// A pragma is one token. A name in it means what the nearest block defines, or else a global.
    fn pragma(&mut self, token: &SyntaxToken) {
        let Some(pragma) = ast::Pragma::cast(token.clone()) else { return };
        if !NAMING_PRAGMAS.iter().any(|keyword| pragma.is(keyword)) {
            return;
        }
        let Some(inside) = token.text().strip_prefix("{-#") else { return };
        let start = u32::from(token.text_range().start()) + 3;
        // Trivia lie outside the nodes that they begin or end, so a neighbour's block may be meant.
        let is_code = |it: &SyntaxToken| !it.kind().is_trivia();
        let mut before = std::iter::successors(token.prev_token(), SyntaxToken::prev_token);
        let mut after = std::iter::successors(token.next_token(), SyntaxToken::next_token);
        let is_indented = token.prev_token().is_some_and(|it| !it.text().ends_with('\n'));
        let neighbours = [before.find(is_code), after.find(is_code)];
        let blocks: Vec<TextRange> =
            neighbours.iter().flatten().filter(|_| is_indented).filter_map(block_of).collect();
        let (mut bound, mut is_binding, mut is_in_type) = (Vec::new(), false, false);
        for word in tylab_syntax::tokens(inside).filter(|it| !it.kind().is_trivia()).skip(1) {
            let text = &inside[word.range()];
            // A rule binds its own variables, from `forall` to the dot.
            match text {
                "forall" => is_binding = true,
                "." if is_binding => (is_binding, is_in_type) = (false, false),
                "::" => is_in_type = true,
                _ if !is_name(word.kind()) || bound.contains(&text) => {}
                _ if is_binding && !is_capitalised(text) => bound.push(text),
                _ => {
                    let qualified = text.rsplit_once('.').filter(|(qualifier, ident)| {
                        qualifier.starts_with(char::is_uppercase) && !ident.is_empty()
                    });
                    let qualifier = qualified.map(|it| Symbol::new(it.0));
                    let ident = Symbol::new(qualified.map_or(text, |it| it.1));
                    let namespaces: &[Namespace] = match is_in_type {
                        true => &[Namespace::Type],
                        false => &[Namespace::Value, Namespace::Type],
                    };
                    let near = blocks.iter().filter(|_| qualifier.is_none() && !is_in_type);
                    let target = (near.filter_map(|&it| self.defined.get(&(it, ident))).next())
                        .copied()
                        .or_else(|| self.own(namespaces, ident).filter(|_| qualifier.is_none()))
                        .or_else(|| self.in_scope(namespaces, qualifier, ident));
                    if target.is_some() {
                        self.add(start + word.range().end as u32, ident, target, Role::Use);
                    }
                }
            }
        }
    }
}
