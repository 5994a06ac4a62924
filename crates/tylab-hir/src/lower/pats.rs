//! Patterns.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::limits::recurse;
use tylab_names::{known, unboxed};

use super::Lowerer;
use crate::names::{Entry, Sort};
use crate::report::count;
use crate::tree::{Children, K, Required, Syntax, first, ident, pair};
use crate::*;

impl Lowerer<'_> {
    /// Patterns that bind their variables together.
    pub(super) fn params<'a>(
        &mut self,
        nodes: impl IntoIterator<Item = Syntax<'a>>,
    ) -> List<PatId> {
        self.begin_binders(false);
        self.each(nodes, Self::pat)
    }

    /// The pattern's variables stay in scope.
    pub(super) fn pat(&mut self, node: Syntax<'_>) -> PatId {
        let pat = match node.kind() {
            K::Var => Pat::Var(self.bind(ident(node), node.name_span())),
            K::Wildcard => Pat::Wildcard,
            _ if self.changes_meanings
                && let Some(changed) = recurse(|| self.changed_pat(node)) =>
            {
                changed
            }
            K::Integer | K::Float | K::Char | K::String => {
                Pat::Literal { literal: self.literal(node), negated: false }
            }
            K::ConPat if node.children().any(|it| it.kind() == K::TypeArgument) => {
                return recurse(|| self.pat_with_types(node));
            }
            K::InfixPat => return recurse(|| self.pat_chain(node).0),
            _ => recurse(|| self.compound_pat(node)),
        };
        self.body.add(pat, node.span())
    }

    #[inline(never)]
    fn compound_pat(&mut self, node: Syntax<'_>) -> Pat {
        let mut children = node.children();
        let nullary = |constructor| Pat::Con {
            constructor,
            span: node.span(),
            arguments: List::EMPTY,
            infix: false,
        };
        match node.kind() {
            K::NegativePat if first(node).kind() == K::UnboxedLiteral => {
                self.unboxed_literal_pat(first(node), true)
            }
            K::NegativePat => Pat::Literal { literal: self.literal(first(node)), negated: true },
            K::Con | K::TupleCon => self.prefix_pat(node, children, node.span()),
            K::ConPat => self.prefix_pat(children.required(), children, node.span()),
            K::ParenPat => Pat::Paren(self.pat(first(node))),
            K::TuplePat if children.is_empty() => nullary(known::UNIT),
            K::TuplePat => Pat::Tuple(self.each(children, Self::pat)),
            K::ListPat if children.is_empty() => nullary(known::LIST),
            K::ListPat => Pat::List(self.each(children, Self::pat)),
            K::AsPat => {
                let (name, pat) = pair(node);
                Pat::As { binder: self.bind(ident(name), name.name_span()), pat: self.pat(pat) }
            }
            K::LazyPat => {
                self.refuse_lazy_unboxed(first(node), node.span());
                Pat::Lazy(self.pat(first(node)))
            }
            K::BangPat => Pat::Bang(self.pat(first(node))),
            K::TypedPat => self.annotated_pat(node),
            K::ViewPat => self.view(node),
            K::RecordPat => self.record_pat(node),
            _ => self.extended_pat(node).unwrap_or_else(|| self.unsupported_pat(node)),
        }
    }

    /// The patterns inside still bind their variables.
    #[cold]
    fn unsupported_pat(&mut self, node: Syntax<'_>) -> Pat {
        self.report.unsupported(node);
        let inside = node.children().filter(|it| it.kind() != K::Missing);
        Pat::Error(self.each(inside, Self::pat))
    }

    /// The function sees the variables of the patterns to its left.
    fn view(&mut self, node: Syntax<'_>) -> Pat {
        let ((function, pat), binders) = (pair(node), self.binders);
        let function = self.expr(function);
        self.binders = binders;
        Pat::View { function, pat: self.pat(pat) }
    }

    /// `C @s @t p`
    #[cold]
    fn pat_with_types(&mut self, node: Syntax<'_>) -> PatId {
        let mut children = node.children();
        let head = children.required();
        let arguments =
            self.pattern_arguments(std::iter::from_fn(|| children.next_if(K::TypeArgument)));
        let whole = self.prefix_pat(head, children, node.span());
        let id = self.body.add(whole, node.span());
        let pat = if let Pat::Synonym { matched, .. } = whole { matched } else { id };
        self.body.list(&[PatternArguments { pat, arguments }]);
        id
    }

    fn annotated_pat(&mut self, node: Syntax<'_>) -> Pat {
        let (pat, ty) = pair(node);
        let signature = self.open_signature(ty);
        self.bind_in_pattern(signature);
        Pat::Annotated { pat: self.pat(pat), signature }
    }

    /// Brings the variables that a type in a pattern binds into scope.
    pub(super) fn bind_in_pattern(&mut self, signature: SignatureId) {
        let bound = self.body[signature].implicit;
        let is_named = |it: &&TypeVarId| self.body[**it].name.as_str() != "_";
        if self.binders.in_block
            && let Some(&variable) = self.body[bound].iter().find(is_named)
        {
            let name = self.body[variable].name;
            let message = format!(
                "the signature in a pattern binding cannot bind the type variable `{name}`"
            );
            self.report.error(
                codes::PATTERN_BINDS_TYPE_VARIABLE,
                self.body.span(variable),
                message,
            );
        }
        self.enter_type_variables(bound);
    }

    fn prefix_pat(&mut self, head: Syntax<'_>, arguments: Children<'_>, whole: Span) -> Pat {
        let arguments = self.each(arguments, Self::pat);
        if matches!(head.kind(), K::TupleCon | K::UnboxedTupleCon) {
            let tuple = if head.kind() == K::TupleCon { known::tuple } else { unboxed::tuple };
            let sort = Sort::Constructor { index: 0, arity: head.arity() as u32 };
            let entry = Entry::new(tuple(head.arity()), head.span(), sort, None);
            return self.constructor_pat(Some(&entry), head.span(), arguments, false, whole);
        }
        let entry = self.global(Namespace::Value, head);
        self.constructor_pat(entry, head.name_span(), arguments, false, whole)
    }

    /// Checks the number of arguments. `span` is that of the constructor's name.
    pub(super) fn constructor_pat(
        &mut self,
        entry: Option<&Entry>,
        span: Span,
        arguments: List<PatId>,
        infix: bool,
        whole: Span,
    ) -> Pat {
        let Some(entry) = entry else { return Pat::Error(arguments) };
        let arity = match entry.sort {
            Sort::Constructor { arity, .. } | Sort::PatternSynonym { arity } => arity as usize,
            _ => 1,
        };
        if arity == arguments.len() {
            let pat = Pat::Con { constructor: entry.name, span, arguments, infix };
            return match entry.sort {
                Sort::PatternSynonym { .. } => self.synonym_pat((entry.name, span), pat, whole),
                _ => pat,
            };
        }
        let message = format!(
            "the constructor `{}` has {}, but this pattern gives it {}",
            entry.name,
            count(arity, "field"),
            count(arguments.len(), "argument")
        );
        let error = Diagnostic::error(codes::PATTERN_ARITY, whole, message);
        self.report.push(if arguments.is_empty() {
            let example = entry.name.ident().prefix_form() + &" _".repeat(arity.min(10));
            error.note(format!(
                "a constructor and its arguments go in parentheses, as in `({example})`"
            ))
        } else {
            error
        });
        Pat::Error(arguments)
    }
}
