//! What the rules stand on: scopes, the case context, and what the language says of its values.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_infer::{Infer, LiteralKind, LiteralType};
use tylab_kernel::{ExprId, Literal, Unit, VariableId};
use tylab_names::{Name, known};

use crate::condition::Condition;
use crate::flag::{Cause, Point, Role, Site};
use crate::globals::{Globals, Lookup, NeedsFlow};
use crate::label::{Label, Test};
use crate::scheme::Scheme;
use crate::store::{Cells, Store, Ty};

pub(crate) enum Local {
    Monomorphic(Ty),
    Generic(Rc<Scheme>),
}

/// Something that needs another engine.
pub(crate) struct Unsupported {
    pub(crate) binding: u32,
    pub(crate) span: Span,
    pub(crate) what: String,
}

/// The state of inference for one top-level group.
pub(crate) struct Checker<'a, 'e> {
    pub(crate) cx: &'a Infer<'e>,
    pub(crate) globals: &'a mut Globals,
    pub(crate) has_cases: bool,
    pub(crate) store: Store,
    /// The types of the group's own bindings.
    pub(crate) group: FxHashMap<Name, Ty>,
    /// The binding at hand, and the unit that holds it.
    pub(crate) binding: u32,
    pub(crate) unit: &'a Unit,
    pub(crate) locals: FxHashMap<VariableId, Local>,
    /// The case context: a conjunction of what the enclosing arms have found.
    pub(crate) context: Condition,
    /// The patterns of the innermost clause that had to be chosen.
    pub(crate) arm: Option<Span>,
    /// Whether the body at hand has a guard that may fail.
    pub(crate) may_fall_through: bool,
    /// How many expressions have been typed. A clause is typed once for each way to it.
    pub(crate) visits: usize,
    pub(crate) unsupported: Option<Unsupported>,
    /// How far the globals that have been used are beyond these rules.
    pub(crate) needs_flow: NeedsFlow,
    /// For `tylab explain`: the name, the place and the words of each step.
    pub(crate) steps: Vec<(&'static str, Span, String)>,
}

impl Checker<'_, '_> {
    pub(crate) fn bind_fresh(&mut self, variables: impl Iterator<Item = VariableId>) -> Cells {
        let bind = |variable| {
            let ty = self.store.fresh();
            self.locals.insert(variable, Local::Monomorphic(ty));
            ty
        };
        variables.map(bind).collect()
    }

    /// Records a step, if an explanation was asked for.
    pub(crate) fn step(
        &mut self,
        name: &'static str,
        span: Span,
        describe: impl FnOnce() -> String,
    ) {
        if self.cx.is_tracing() {
            let arm = self
                .arm
                .and_then(|arm| self.cx.text(arm))
                .filter(|_| self.context != Condition::ALWAYS);
            let context = arm.map(|arm| format!(", when {arm} matches")).unwrap_or_default();
            self.steps.push((name, span, describe().replace('`', "") + &context));
        }
    }

    pub(crate) fn cause(&mut self, role: Role, span: Span) -> Cause {
        let here = Point { span, arm: self.arm };
        let site = Site { binding: self.binding, here, through: None, origin: here, role };
        Cause { when: self.context, site: self.store.site(site) }
    }

    /// Consumes any of some constructors, without telling them apart. Gives the last one's fields.
    fn consume_any(&mut self, ty: Ty, labels: [Label; 2], span: Span) -> Cells {
        let tests = labels.map(Test::Is);
        let (mut switch, cause) =
            (self.store.switch(ty, &tests), self.cause(Role::taking(&tests), span));
        self.store.close(&switch, cause);
        switch.arms.pop().map(|arm| arm.fields).unwrap_or_default()
    }

    pub(crate) fn global(&mut self, name: Name, span: Span) -> Ty {
        if let Some(&ty) = self.group.get(&name) {
            return ty;
        }
        self.step("Instantiate", span, || format!("the rows and flags of {name} are copied"));
        let (binding, here) = (self.binding, Point { span, arm: self.arm });
        match self.globals.lookup(self.cx, name) {
            Lookup::Typed(typed) => {
                self.needs_flow = self.needs_flow.max(typed.needs_flow);
                let relocate = |site: &Site| site.used_at(binding, here, name);
                self.store.instantiate(&typed.scheme, self.context, relocate)
            }
            Lookup::Rejected => self.store.fresh(),
            Lookup::Overloaded => {
                self.unsupported(span, format!("`{name}`, which needs type classes"))
            }
        }
    }

    pub(crate) fn unsupported(&mut self, span: Span, what: String) -> Ty {
        self.unsupported.get_or_insert(Unsupported { binding: self.binding, span, what });
        self.store.fresh()
    }

    /// The label of a constructor that is written with `written` fields. Where functions take all
    /// their arguments at once, that is its arity, and it needs no declaration.
    pub(crate) fn constructor(&self, name: Name, written: usize) -> Option<Label> {
        if self.is_truth_value(name) && self.cx.language().boolean != known::BOOL {
            return Some(Label::Base(self.cx.language().boolean));
        }
        let declared = || self.cx.env().constructor(name).map(|constructor| constructor.arity);
        let arity = if self.cx.language().uncurried { written } else { declared()? };
        Some(Label::of_constructor(name, arity))
    }

    pub(crate) fn is_truth_value(&self, name: Name) -> bool {
        let constructor = self.cx.env().constructor(name);
        constructor.is_some_and(|constructor| constructor.data == self.cx.language().boolean)
    }

    /// Haskell's `Bool` is two tags like any others. A language's own truth values are one type.
    pub(crate) fn condition(&mut self, condition: ExprId) {
        let (ty, span) = (self.infer(condition), self.unit.origin(condition).span);
        match self.cx.language().boolean {
            known::BOOL => {
                self.consume_any(ty, [known::FALSE, known::TRUE].map(|n| Label::Term(n, 0)), span)
            }
            boolean => self.consume(ty, Label::Base(boolean), span),
        };
    }

    /// The base type of a literal. A string has none where it is a list of characters.
    pub(crate) fn base_type(&mut self, kind: LiteralKind, span: Span) -> Option<Label> {
        match self.cx.language().literal(kind) {
            LiteralType::Fixed(scheme) => {
                let mut names = scheme.names();
                names.next().filter(|_| names.next().is_none()).map(Label::Base)
            }
            _ => {
                self.unsupported(span, "an overloaded literal".to_owned());
                None
            }
        }
    }

    pub(crate) fn literal(&mut self, literal: &Literal, span: Span) -> Ty {
        match (self.base_type(literal.kind(), span), literal) {
            (Some(base), _) => self.produce(base, &[], span),
            (None, Literal::String(text)) if text.is_empty() => self.produce(Label::Nil, &[], span),
            (None, Literal::String(_)) => {
                let character = self.produce(Label::Base(known::CHAR), &[], span);
                let rest = self.produce(Label::Nil, &[], span);
                let longer = self.produce(Label::Cons, &[character, rest], span);
                self.store.unify(rest, longer);
                self.produce(Label::Cons, &[character, rest], span)
            }
            (None, _) => self.store.fresh(),
        }
    }

    /// Like any literal pattern, a string claims its whole type.
    pub(crate) fn consume_characters(&mut self, ty: Ty, span: Span) {
        if let [character, rest] = self.consume_any(ty, [Label::Nil, Label::Cons], span)[..] {
            self.consume(character, Label::Base(known::CHAR), span);
            self.store.unify(ty, rest);
        }
    }
}
