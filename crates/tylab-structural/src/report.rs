//! Puts a clash into words: what is made, where, where it is refused, and the patterns on the way.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;
use tylab_names::{Name, Symbol};

use crate::codes;
use crate::detect::Clash;
use crate::flag::{Role, Site};
use crate::globals::{Globals, Lookup};
use crate::label::Test;
use crate::store::{Limits, Store};

/// The most constructors that a message lists.
const LISTED: usize = 8;

/// Both ends of a clash.
pub(crate) struct Conflict<'s> {
    made: &'s Site,
    refused: &'s Site,
    /// The constructor, as a noun phrase.
    what: String,
    is_blurred: bool,
}

impl<'s> Conflict<'s> {
    pub(crate) fn new(store: &'s Store, clash: Clash) -> Conflict<'s> {
        let (made, refused) =
            (&store.sites[clash.made.0 as usize], &store.sites[clash.refused.0 as usize]);
        let what = clash.label.map_or_else(|| "an arbitrary value".to_owned(), |l| l.to_string());
        Conflict { made, refused, what, is_blurred: store.conditions.is_blurred() }
    }

    /// The error of a definition in itself.
    pub(crate) fn refusal(&self, cx: &Infer<'_>, globals: &mut Globals) -> Diagnostic {
        let message = format!("{} reaches a place that takes {}", self.what, self.accepted());
        self.explained(Diagnostic::error(codes::REFUSED, self.made.here.span, message), cx, globals)
    }

    /// The error of a definition against the annotation at `annotation`.
    pub(crate) fn breach(
        &self,
        name: Symbol,
        annotation: Span,
        cx: &Infer<'_>,
        globals: &mut Globals,
    ) -> Diagnostic {
        let (what, is_promised) = (&self.what, matches!(self.made.role, Role::Promises));
        let (span, message) = if self.refused.here.span == annotation {
            let message =
                format!("`{name}` can give {what} where its annotation has {}", self.accepted());
            (self.made.here.span, message)
        } else {
            let message = format!(
                "the annotation of `{name}` lets {what} reach a place that takes {}",
                self.accepted()
            );
            (if is_promised { self.refused.here.span } else { self.made.here.span }, message)
        };
        self.explained(Diagnostic::error(codes::BROKEN_ANNOTATION, span, message), cx, globals)
    }

    fn accepted(&self) -> String {
        only(self.refused.role.accepted())
    }

    fn explained(
        &self,
        mut error: Diagnostic,
        cx: &Infer<'_>,
        globals: &mut Globals,
    ) -> Diagnostic {
        let (what, accepted) = (&self.what, self.accepted());
        let made = match self.made.role {
            Role::Promises => format!("this allows {what}"),
            _ => format!("{what} is made here"),
        };
        let refused = format!("this takes {accepted}");
        let ends = [(self.made, made, "gives"), (self.refused, refused, "refuses")];
        let file = error.span.file();
        let mut labels = Vec::new();
        for (site, remark, verb) in ends {
            let is_near = site.origin.span.file() == file;
            labels.extend(
                site.through.map(|name| (site.here.span, format!("`{name}` {verb} {what}"))),
            );
            if is_near {
                labels.push((site.origin.span, remark));
            }
            let arms = [site.here.arm, site.origin.arm.filter(|_| is_near)].into_iter().flatten();
            labels.extend(arms.map(|arm| (arm, "reached when this matches".to_owned())));
        }
        for (span, remark) in labels {
            error = with_label(error, span, remark);
        }
        let mut names: Vec<Name> =
            self.refused.through.into_iter().chain(self.made.through).collect();
        names.dedup();
        for name in names {
            if let Lookup::Typed(typed) = globals.lookup(cx, name) {
                let ty = typed.picture(cx.language().uncurried);
                error = error.note(format!("`{name}` has the type `{ty}`"));
            }
        }
        if self.is_blurred {
            error = error
                .note("the cases here were too many to keep apart, so this may be a false alarm");
        }
        error
    }
}

/// What a place takes, as in "only `num` or `str`".
pub(crate) fn only(tests: &[Test]) -> String {
    let mut tests = tests.to_vec();
    tests.sort_unstable();
    let mut names: Vec<_> = tests.iter().take(LISTED).map(Test::to_string).collect();
    if tests.len() > LISTED {
        names.push(format!("{} more", tests.len() - LISTED));
    }
    match names.split_last() {
        None => "no such value".to_owned(),
        Some((only, [])) => format!("only {only}"),
        Some((last, others)) => format!("only {} or {last}", others.join(", ")),
    }
}

/// Adds a label, unless the error has that very one, or the place lies in another file.
pub(crate) fn with_label(error: Diagnostic, span: Span, remark: String) -> Diagnostic {
    let is_known = error.labels.iter().any(|label| label.span == span && label.message == remark);
    if is_known || span.file() != error.span.file() { error } else { error.label(span, remark) }
}

pub(crate) fn void_parameter(name: Symbol, span: Span, index: usize) -> Diagnostic {
    let message =
        format!("no value fits parameter {} of `{name}`, so it cannot be called", index + 1);
    Diagnostic::warning(codes::VOID_PARAMETER, span, message)
        .note("a parameter must suit every clause that the other parameters can select")
        .note("add the missing clauses, or use the parameter at one type")
}

/// The error for a store that is spent.
pub(crate) fn limit(store: &Store, span: Span) -> Diagnostic {
    let Limits { scheme, cells, steps, .. } = store.limits;
    if store.steps <= steps {
        let message = "the types here pass the limit on type size";
        return Diagnostic::error(tylab_infer::codes::TYPE_SIZE, span, message).note(format!(
            "in this binding group, one structural type may have {scheme} cells, and all {cells}"
        ));
    }
    let message = "typing this passes the limit on solver steps";
    Diagnostic::error(tylab_infer::codes::SOLVER_STEPS, span, message)
        .note(format!("the structural engine may take {steps} steps for this binding group"))
}
