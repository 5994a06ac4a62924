//! Messages about a function and its arguments.

use tylab_diagnostics::Diagnostic;
use tylab_hir::ExprId;
use tylab_infer::codes as shared;
use tylab_types::{Kind, Level, Table, Ty, Type, Types};

use super::Message;
use super::mismatch::Subject;
use super::types::number;
use crate::source::{Call, scheme_of};
use crate::words::{counted, ordinal};
use crate::{Reason, codes};

/// The constraint of an application, taken apart.
struct Use {
    call: Call,
    function: Ty,
    arguments: Types,
    result: Ty,
}

/// A variable so deep that any skolem may be put for it.
fn hole(table: &mut Table) -> Ty {
    table.fresh_at(Level::MAX, Kind::STAR)
}

impl Message<'_, '_> {
    fn blamed_use(&self) -> Option<Use> {
        let (item, (function, used_as)) = (self.error.item, self.error.sides?);
        let e = self.place.expr(item).filter(|_| item.reason == Some(Reason::Application))?;
        let call = self.place.call(e)?;
        let (arguments, result) = self.error.cx.table.parameters(used_as, call.arguments.len());
        Some(Use { call, function, arguments, result })
    }

    /// The application whose function the blamed constraint is about.
    pub(super) fn enclosing_call(&self) -> Option<Call> {
        let e = self.place.expr(self.error.item)?;
        let call = self.place.call(self.place.context(e)?)?;
        (self.place.body.without_parens(call.function) == e).then_some(call)
    }

    fn function_name(&self, function: ExprId) -> String {
        self.place.quote_or(function, "this function")
    }

    /// The type of a function: its scheme if it has one, since that is what the user knows it by.
    fn function_type(&mut self, function: ExprId, instance: Ty) -> String {
        let scheme = self.place.name(function).and_then(|it| scheme_of(self.error.cx.env(), it));
        scheme.map_or_else(|| self.types.qualified(self.error.cx, instance), |it| it.to_string())
    }

    fn label_function(
        &mut self,
        diagnostic: Diagnostic,
        function: ExprId,
        instance: Ty,
    ) -> Diagnostic {
        let (name, ty) =
            (self.place.quote_or(function, "this"), self.function_type(function, instance));
        diagnostic.label(self.place.focus_span(function), format!("{name} has type `{ty}`"))
    }

    pub(super) fn label_arguments(&mut self, diagnostic: &mut Diagnostic, call: &Call) {
        for &argument in call.arguments.iter().flatten().take(6) {
            let Some(ty) = self.place.ty(argument) else { continue };
            let is_unknown = matches!(self.error.cx.table.view(ty), Type::Var(_))
                && number(self.error.cx, ty).is_none();
            if !is_unknown {
                let has = self.types.has(self.error.cx, ty);
                *diagnostic = diagnostic
                    .clone()
                    .label(self.place.focus_span(argument), format!("this {has}"));
            }
        }
    }

    /// Adds the types of the blamed function and of its arguments to a heuristic's own message.
    pub(super) fn explain_use(&mut self, mut diagnostic: Diagnostic) -> Diagnostic {
        let Some((found, expected)) = self.error.sides else { return diagnostic };
        let (function, call) = match (self.blamed_use(), self.place.expr(self.error.item)) {
            (Some(it), _) => (it.call.function, Some(it.call)),
            (None, Some(e)) if self.error.item.reason == Some(Reason::Instance) => {
                (e, self.enclosing_call())
            }
            // The sides of a rule's statement are not about the place of the mistake.
            _ if matches!(self.error.item.reason, Some(Reason::Rule(_))) => return diagnostic,
            _ => {
                let has = self.types.has(self.error.cx, found);
                let wanted = self.types.noun(self.error.cx, expected);
                let span = diagnostic.span;
                return diagnostic.label(span, format!("this {has}, but {wanted} is expected"));
            }
        };
        diagnostic = self.label_function(diagnostic, function, found);
        if let Some(call) = call {
            self.label_arguments(&mut diagnostic, &call);
        }
        let used_as = self.types.qualified(self.error.cx, expected);
        // A repair that takes the whole application apart leaves nothing to say of the use.
        let is_known = !matches!(self.error.cx.table.view(expected), Type::Var(_));
        let name = self.function_name(function);
        if is_known {
            diagnostic.notes.push(format!("{name} is used here as `{used_as}`"));
        }
        diagnostic.notes.extend(self.error.unproved.take().map(|it| it.error.message));
        diagnostic
    }

    /// An application about which nothing more is known.
    pub(super) fn application(&mut self) -> Diagnostic {
        let Some(it) = self.blamed_use() else { return self.class_error() };
        let name = self.function_name(it.call.function);
        let span = self.place.focus_span(if self.error.is_judged {
            it.call.function
        } else {
            it.call.whole
        });
        let cx = &mut *self.error.cx;
        let (parameters, result) = cx.table.parameters(it.function, usize::MAX);
        let is_final =
            !matches!(cx.table.head(result), Type::Var(_)) || number(cx, result).is_some();
        let (takes, given) = (parameters.len(), it.arguments.len());
        if is_final && takes < given {
            let (code, message) = if takes == 0 {
                let name = self.place.quote_or(it.call.function, "this");
                let (given, has) = (counted(given, "argument"), self.types.has(cx, it.function));
                (
                    codes::NOT_A_FUNCTION,
                    format!("{name} is given {given}, but it is not a function: it {has}"),
                )
            } else {
                (
                    codes::SURPLUS_ARGUMENT,
                    format!("{name} takes {}, but is given {given}", counted(takes, "argument")),
                )
            };
            return self.explain_use(Diagnostic::error(code, span, message));
        }
        let used_as = cx.table.funs(&it.arguments, it.result);
        let (has, wanted) =
            (self.types.qualified(cx, it.function), self.types.qualified(cx, used_as));
        let message = match self.clashes_only_later(it.function, used_as) {
            true => format!("what {name} gives here does not fit the way in which it is used"),
            false => format!("{name} has type `{has}`, but is used as `{wanted}`"),
        };
        let mut diagnostic = Diagnostic::error(shared::MISMATCH, span, message);
        diagnostic = diagnostic
            .label(self.place.focus_span(it.call.function), format!("this has type `{has}`"));
        self.label_arguments(&mut diagnostic, &it.call);
        self.explain(diagnostic, it.function, used_as)
    }

    /// The function and the other arguments say what this one should be.
    pub(super) fn bad_argument(&mut self, position: usize, also: Option<usize>) -> Diagnostic {
        let Some(mut it) = self.blamed_use() else { return self.class_error() };
        let Some(argument) = it.call.arguments[position] else { return self.application() };
        let table = &mut self.error.cx.table;
        let expected = hole(table);
        let other = also.map(|at| (at, std::mem::replace(&mut it.arguments[at], hole(table))));
        let found = std::mem::replace(&mut it.arguments[position], expected);
        let relaxed = table.funs(&it.arguments, it.result);
        if table.unify(it.function, relaxed).is_err() {
            return self.application();
        }
        let which = match (it.call.is_prefix, it.arguments.len(), position) {
            (true, 1, _) => "argument".to_owned(),
            (true, ..) => format!("{} argument", ordinal(position)),
            (false, _, 0) => "left operand".to_owned(),
            (false, ..) => "right operand".to_owned(),
        };
        let words = format!("the {which} of {}", self.function_name(it.call.function));
        let subject = Subject { span: self.place.focus_span(argument), words };
        let mut diagnostic = self.mismatch(&subject, found, expected);
        if let Some((at, found)) = other
            && let Some(argument) = it.call.arguments[at]
        {
            let has = self.types.has(self.error.cx, found);
            let wanted = self.types.noun(self.error.cx, it.arguments[at]);
            diagnostic = diagnostic.label(
                self.place.focus_span(argument),
                format!("and this {has}, but {wanted} is expected"),
            );
        }
        let function = self.place.focus_span(it.call.function);
        diagnostic.labels.retain(|label| label.span != function);
        self.label_function(diagnostic, it.call.function, it.function)
    }

    pub(super) fn missing_arguments(&mut self, position: usize, count: usize) -> Diagnostic {
        let (Some((instance, expected)), Some(e)) =
            (self.error.sides, self.place.expr(self.error.item))
        else {
            return self.class_error();
        };
        let (function, mut arguments, result) = match self.blamed_use() {
            Some(it) => (it.call.function, it.arguments, it.result),
            None => (e, Types::new(), expected),
        };
        let table = &mut self.error.cx.table;
        let holes: Types = (0..count).map(|_| hole(table)).collect();
        arguments.insert_from_slice(position, &holes);
        let completed = table.funs(&arguments, result);
        let is_typed = table.unify(instance, completed).is_ok();
        let ordinals: Vec<String> = (position..position + count).map(ordinal).collect();
        let which = match ordinals.split_last() {
            _ if arguments.len() == 1 => "argument".to_owned(),
            Some((last, before @ [_, ..])) => format!("{} and {last} arguments", before.join(", ")),
            _ => format!("{} argument", ordinals.concat()),
        };
        let message = format!("{} is missing its {which}", self.function_name(function));
        let diagnostic =
            Diagnostic::error(codes::MISSING_ARGUMENT, self.place.focus_span(function), message);
        let mut diagnostic = self.label_function(diagnostic, function, instance);
        for (nth, &hole) in ordinals.iter().zip(&holes).filter(|_| is_typed) {
            let has = self.types.has(self.error.cx, hole);
            diagnostic.notes.push(format!("the {nth} argument {has}"));
        }
        diagnostic.notes.extend(self.error.unproved.take().map(|it| it.error.message));
        diagnostic
    }
}
