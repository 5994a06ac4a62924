//! The wording of kind errors.

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Type, TypeId, index};
use tylab_types::{Kind, Name, Symbol};

use crate::checker::Fault;
use crate::codes;
use crate::quantify::Namer;
use crate::reader::Reader;
use crate::unifier::{Conflict, Freedom, KindId, Node};

/// How a message names a type: by its head, if that has a name.
pub(crate) struct Subject(pub(crate) Option<Symbol>);

impl std::fmt::Display for Subject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            Some(name) => write!(f, "`{name}`"),
            None => f.write_str("this type"),
        }
    }
}

pub(crate) fn count(arguments: usize) -> String {
    match arguments {
        0 => "no argument".to_owned(),
        1 => "one argument".to_owned(),
        _ => format!("{arguments} arguments"),
    }
}

impl Reader<'_> {
    pub(crate) fn describe(&self, id: TypeId) -> Subject {
        match self.body[id] {
            Type::Var(variable) => Subject(Some(self.body[variable].name)),
            Type::Con(name) => Subject(Some(name.ident())),
            Type::Apply { head, .. } => self.describe(head),
            _ => Subject(None),
        }
    }

    #[cold]
    pub(crate) fn mismatch(
        &mut self,
        id: TypeId,
        found: KindId,
        expected: KindId,
        why: Conflict,
    ) -> Fault {
        let (span, subject) = (self.body.span(id), self.describe(id));
        if why == Conflict::Infinite {
            let message = format!("the kind of {subject} would have to contain itself");
            return Fault::new(codes::INFINITE_KIND, span, message);
        }
        let (takes, yields) = self.kinds.parameters(found);
        let (should_take, should_yield) = self.kinds.parameters(expected);
        let [is, should_be] = [yields, should_yield].map(|it| self.kinds.node(it));
        let (star, constraint) = (Node::Ground(Kind::STAR), Node::Ground(Kind::CONSTRAINT));
        let (code, message) = match takes.len().checked_sub(should_take.len()) {
            _ if is == constraint && should_be == star => {
                (codes::KIND_MISMATCH, format!("{subject} is a class, but a type is expected here"))
            }
            _ if should_be == constraint && is == star => {
                (codes::NOT_A_CLASS, format!("{subject} is not a class, but stands in a context"))
            }
            Some(missing @ 1..) => {
                (codes::KIND_MISMATCH, format!("{subject} is missing {}", count(missing)))
            }
            _ => (codes::KIND_MISMATCH, format!("{subject} has the wrong kind here")),
        };
        let names = &mut Namer::default();
        let [shown, wanted] = [found, expected].map(|it| self.kinds.show(it, names));
        let label = format!("this has kind `{shown}`, and `{wanted}` is expected");
        let mut error =
            self.with_origin(Diagnostic::error(code, span, message).label(span, label), id);
        for kind in [found, expected] {
            if let Node::Variable(variable) = self.kinds.node(kind)
                && variable.freedom >= Freedom::Written
            {
                let name = self.kinds.show(kind, names);
                error = error
                    .note(format!("`{name}` stands for every kind, so it cannot be a certain one"));
                break;
            }
        }
        error.into()
    }

    /// Points to where the variable at the head of `id` got its kind.
    fn with_origin(&self, error: Diagnostic, id: TypeId) -> Diagnostic {
        let head = if let Type::Apply { head, .. } = self.body[id] { head } else { id };
        let Type::Var(variable) = self.body[head] else { return error };
        let name = self.body[variable].name;
        let (origin, label) =
            match (self.body[variable].kind, self.variables[index(variable)].first_use) {
                (Some(kind), _) => (kind, format!("the kind of `{name}` is given here")),
                (None, Some(first)) if first != head => {
                    (first, format!("`{name}` is first used here"))
                }
                _ => return error,
            };
        error.label(self.body.span(origin), label)
    }

    #[cold]
    pub(crate) fn too_many_arguments(
        &mut self,
        head: &Subject,
        kind: KindId,
        taken: usize,
        arguments: &[TypeId],
    ) -> Fault {
        let message = format!("{head} takes {}, but is given {}", count(taken), arguments.len());
        let span = self.body.span(arguments[taken]);
        let kind = self.kinds.show(kind, &mut Namer::default());
        Diagnostic::error(codes::KIND_MISMATCH, span, message)
            .label(span, "this argument is one too many")
            .note(format!("{head} has kind `{kind}`"))
            .into()
    }

    /// Adds the kind of `head`, if `fault` is that its `argument` does not fit.
    #[cold]
    pub(crate) fn in_argument(
        &mut self,
        fault: Fault,
        head: &Subject,
        kind: KindId,
        argument: TypeId,
    ) -> Fault {
        match fault.0 {
            Some(error)
                if error.code == codes::KIND_MISMATCH && error.span == self.body.span(argument) =>
            {
                let kind = self.kinds.show(kind, &mut Namer::default());
                error
                    .note(format!("it is an argument of {head}, which has kind `{kind}` here"))
                    .into()
            }
            other => Fault(other),
        }
    }

    pub(crate) fn used_too_early(&self, name: Name, role: &str, id: TypeId) -> Fault {
        let message = format!("`{name}` cannot be used as {role} here");
        let note = "it is declared in the same recursive group, so its own kind is not known yet";
        Diagnostic::error(codes::USED_TOO_EARLY, self.body.span(id), message).note(note).into()
    }

    pub(crate) fn unsupported(&self, id: TypeId, what: &str) -> Fault {
        Fault::new(codes::UNSUPPORTED, self.body.span(id), format!("tylab does not support {what}"))
    }
}
