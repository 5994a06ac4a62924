//! Reading a directive file in the scope of its module.

use std::sync::Arc;

use tylab_diagnostics::{Code, Diagnostic, Phase, SourceFile, Span};
use tylab_hir::{Expr, ExprId, Fragment, Metas, Module};
use tylab_infer::Language;
use tylab_kinds::Written;
use tylab_syntax::Node;
use tylab_syntax::directive::{self, Directive};
use tylab_types::{Env, Name, Scheme};

use super::classes::Classes;
use super::pattern::{LARGEST_PATTERN, Pattern};
use super::{File, codes};

/// No value has this number, so a directive's nodes are never taken for the program's.
const OWNER: u32 = u32::MAX;

/// Why a directive is dropped. There are no words if it only suffers from an error in the module.
pub(super) struct Fault(Option<Box<Diagnostic>>);

pub(super) type Checks<T> = Result<T, Fault>;

impl Fault {
    pub(super) fn new(code: Code, span: Span, message: impl Into<String>) -> Fault {
        Diagnostic::error(code, span, message).into()
    }

    pub(super) fn ill_formed(span: Span, message: impl Into<String>) -> Fault {
        Fault::new(codes::ILL_FORMED, span, message)
    }

    /// The first of an earlier stage's errors, as one of the directive.
    pub(super) fn first_of(diagnostics: impl IntoIterator<Item = Diagnostic>) -> Fault {
        Fault(diagnostics.into_iter().find(Diagnostic::is_error).map(|mut error| {
            let is_scope = error.code.phase() == Phase::Scope;
            error.code = if is_scope { codes::UNKNOWN_NAME } else { codes::ILL_FORMED };
            error.fixes.clear();
            Box::new(error)
        }))
    }
}

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Fault {
        Fault(Some(Box::new(diagnostic)))
    }
}

/// A directive file, and the module that it stands beside.
pub(super) struct Reader<'a> {
    pub(super) module: &'a Module,
    pub(super) env: &'a Env,
    pub(super) language: &'a Language,
    pub(super) source: &'a SourceFile,
}

impl Reader<'_> {
    /// The faultless directives. Those about classes are added to `classes` too.
    pub(super) fn file(&self, classes: &mut Classes, diagnostics: &mut Vec<Diagnostic>) -> File {
        let parse = directive::parse(self.source.id(), self.source.text(), self.module.extensions);
        diagnostics.extend_from_slice(parse.diagnostics());
        let mut file = File::default();
        for (span, directive) in directive::directives(&parse) {
            let outcome = match directive {
                Directive::Siblings { names } => {
                    self.siblings(span, &names).map(|family| file.siblings.push(family))
                }
                Directive::Rule { premises, conclusion, statements } => self
                    .rule(span, &premises, conclusion, &statements)
                    .map(|rule| file.rules.push(Arc::new(rule))),
                Directive::Repair { from, to, message } => {
                    self.repair(from, to, message).map(|repair| file.repairs.push(repair))
                }
                other => self
                    .class_directive(span, other)
                    .and_then(|directive| classes.admit(directive, self.module, self.env))
                    .map(|directive| file.classes.push(directive)),
            };
            diagnostics.extend(outcome.err().and_then(|fault| fault.0).map(|error| *error));
        }
        file
    }

    fn siblings(&self, span: Span, names: &[Node<'_>]) -> Checks<Vec<Name>> {
        if names.len() < 2 {
            return Err(Fault::ill_formed(span, "`siblings` needs at least two names"));
        }
        let name = |&node: &Node<'_>| {
            let (_, pattern) = self.pattern(node, Metas::NONE)?;
            pattern.head().ok_or_else(|| Fault::ill_formed(node.span(), "this is not a name"))
        };
        names.iter().map(name).collect()
    }

    /// An expression that binds nothing, and whose names all have a known type.
    pub(super) fn pattern(
        &self,
        node: Node<'_>,
        metas: Metas<'_>,
    ) -> Checks<(Fragment<ExprId>, Pattern)> {
        if node.size() > LARGEST_PATTERN {
            let message = format!("an expression in a directive may have {LARGEST_PATTERN} parts");
            return Err(Fault::ill_formed(node.span(), message));
        }
        let fragment = self.module.scope.lower_node(node, metas, OWNER);
        if fragment.broken {
            return Err(Fault::first_of(fragment.diagnostics));
        }
        let body = &fragment.body;
        let pattern = Pattern::new(&fragment, fragment.root).map_err(|part| {
            let message = "a directive cannot match or build this form of expression";
            Diagnostic::error(codes::ILL_FORMED, body.span(part), message)
                .note("it must bind no variable, and be neither a record nor an annotation")
        })?;
        for (e, &expr) in body.all::<Expr>().iter() {
            if let Expr::Global(name) = expr
                && self.env.value(name).is_none()
            {
                let message = format!("`{name}` needs a signature to be used in a directive");
                let error = Diagnostic::error(codes::UNKNOWN_NAME, body.span(e), message);
                return Err(error.note("directives are read before types are inferred").into());
            }
        }
        Ok((fragment, pattern))
    }

    /// Checks that `pattern` uses each meta-variable exactly once.
    pub(super) fn check_linear(fragment: &Fragment<ExprId>, pattern: &Pattern) -> Checks<()> {
        fragment.metas.iter().enumerate().try_for_each(|(number, &meta)| {
            let how_often = match pattern.uses_of(number) {
                1 => return Ok(()),
                0 => "does not occur".to_owned(),
                count => format!("occurs {count} times"),
            };
            let name = fragment.body[meta].name;
            let message =
                format!("the meta-variable `{name}` {how_often} here, but must occur once");
            Err(Fault::ill_formed(fragment.body.span(fragment.root), message))
        })
    }

    /// Types that share their variables, each a head with any arguments. Every scheme that comes
    /// back has all those variables as its binders.
    pub(super) fn types(&self, types: &[(Written, Vec<Node<'_>>)]) -> Checks<Vec<Scheme>> {
        let nodes = types.iter().map(|(_, nodes)| nodes.as_slice());
        let fragment = self.module.scope.lower_types(nodes, OWNER);
        if fragment.broken {
            return Err(Fault::first_of(fragment.diagnostics));
        }
        let (body, (variables, roots)) = (&fragment.body, &fragment.root);
        let written: Vec<_> = types.iter().map(|it| it.0).zip(roots.iter().copied()).collect();
        let schemes =
            tylab_kinds::types(self.env, body, self.module.extensions, *variables, &written)
                .map_err(Fault::first_of)?;
        match schemes.iter().zip(roots).find(|(scheme, _)| scheme.is_higher_rank()) {
            Some((_, &root)) => {
                Err(Fault::ill_formed(body.span(root), "a directive cannot have a quantified type"))
            }
            None => Ok(schemes),
        }
    }
}
