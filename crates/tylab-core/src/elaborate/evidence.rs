//! Dictionaries. The walk logs what is given and wanted; the log is replayed when types are final.
//!
//! Instances are coherent, so final types decide all evidence, and no engine has to record any.

use tylab_infer::{Assumption, Cause, Infer};
use tylab_kernel::Literal;
use tylab_names::Name;
use tylab_names::limits::{INSTANCE_DEPTH, recurse};
use tylab_types::{Evidence, Printer, Reduction, Refinements, Ty, Type};

use super::Elaborator;
use crate::term::{Argument, Expr, ExprId, LocalId, PatId};

pub(super) enum Event {
    /// The definition of this top-level name starts.
    Definition(Name),
    Enter,
    /// What was given or assumed since the matching `Enter` holds no longer.
    Leave,
    Given(LocalId, Ty),
    Equal(Ty, Ty),
    Wanted(ExprId, Ty),
    /// A value that is used at a supertype of its own.
    Conversion {
        hole: ExprId,
        value: ExprId,
        from: Ty,
        to: Ty,
    },
    /// A literal, its type, and the predicate on that if it is overloaded.
    Literal(Hole, Box<Literal>, Ty, Option<Ty>),
}

#[derive(Clone, Copy)]
pub(super) enum Hole {
    Expr(ExprId),
    Pat(PatId),
}

impl Event {
    pub(super) fn wanted(&self) -> Option<Ty> {
        match *self {
            Event::Wanted(_, predicate) => Some(predicate),
            Event::Literal(.., predicate) => predicate,
            _ => None,
        }
    }
}

/// The dictionaries in scope, and their predicates.
#[derive(Clone, Default)]
pub(super) struct Givens {
    pub(super) dictionaries: Vec<LocalId>,
    pub(super) predicates: Vec<Ty>,
}

/// Logging.
impl Elaborator<'_> {
    pub(super) fn start_definition(&mut self, name: Name) {
        self.owner = name;
        self.events.push(Event::Definition(name));
    }

    /// Runs `inner`, and then forgets the dictionaries and equalities that it brought in.
    pub(super) fn scoped<R>(&mut self, inner: impl FnOnce(&mut Self) -> R) -> R {
        let refinements = self.table.refinements();
        self.events.push(Event::Enter);
        let result = inner(self);
        self.events.push(Event::Leave);
        self.table.forget_refinements(refinements);
        result
    }

    /// A new variable for the dictionary of `predicate`.
    pub(super) fn given(&mut self, predicate: Ty) -> LocalId {
        let dictionary = self.local("d", predicate);
        self.events.push(Event::Given(dictionary, predicate));
        dictionary
    }

    /// Says whether the types can be equal.
    pub(super) fn assume_equal(&mut self, left: Ty, right: Ty) -> bool {
        self.events.push(Event::Equal(left, right));
        self.table.assume_equal(left, right).is_ok()
    }

    /// A hole for the dictionary of `predicate`.
    pub(super) fn wanted(&mut self, predicate: Ty) -> ExprId {
        let hole = self.hole();
        self.events.push(Event::Wanted(hole, predicate));
        hole
    }
}

/// Replaying.
impl<'a> Elaborator<'a> {
    pub(super) fn fill_holes(&mut self) {
        let (mut givens, mut scopes) = (Givens::default(), Vec::<(usize, Refinements)>::new());
        for event in std::mem::take(&mut self.events) {
            match event {
                Event::Definition(name) => self.owner = name,
                Event::Enter => scopes.push((givens.predicates.len(), self.table.refinements())),
                Event::Leave => {
                    let Some((count, refinements)) = scopes.pop() else { continue };
                    givens.dictionaries.truncate(count);
                    givens.predicates.truncate(count);
                    self.table.forget_refinements(refinements);
                }
                Event::Given(dictionary, predicate) => {
                    givens.dictionaries.push(dictionary);
                    givens.predicates.push(predicate);
                }
                Event::Equal(left, right) => drop(self.table.assume_equal(left, right)),
                Event::Wanted(hole, predicate) => {
                    let dictionary = self.dictionary(&givens, predicate);
                    self.fill(hole, dictionary);
                }
                Event::Conversion { hole, value, from, to } => {
                    let converted = self.conversion(&givens, value, from, to);
                    self.fill(hole, converted);
                }
                Event::Literal(hole, literal, ty, predicate) => {
                    self.fill_literal(&givens, hole, &literal, ty, predicate.is_some());
                }
            }
        }
    }

    pub(super) fn fill(&mut self, hole: ExprId, with: ExprId) {
        self.program.exprs[hole] = self.program[with].clone();
    }

    /// Variables that no engine saw may be ambiguous, like the other half of a pattern binding.
    pub(super) fn default_leftovers(&mut self) {
        let is_open = |&predicate: &Ty| !self.table.open_variables(&[predicate]).is_empty();
        let open: Vec<Ty> = self.events.iter().filter_map(Event::wanted).filter(is_open).collect();
        if !open.is_empty() {
            let cx = self.solver(&[], &open).recording();
            self.table = cx.finish().typing.unwrap_or_default().table;
        }
    }

    /// Lends the table to the solver that the engines use.
    fn solver(&mut self, givens: &[Ty], wanted: &[Ty]) -> Infer<'a> {
        let mut cx = Infer::new(self.env, self.language);
        cx.table = std::mem::take(&mut self.table);
        let scope = cx.enter();
        cx.assume(givens, Assumption::Signature(Default::default()));
        wanted.iter().for_each(|&predicate| cx.want(Default::default(), predicate, Cause::Literal));
        cx.simplify(scope);
        cx
    }

    pub(super) fn dictionary(&mut self, givens: &Givens, predicate: Ty) -> ExprId {
        match self.has_subtypes() {
            true => self.subtyped_dictionary(givens, predicate),
            false => self.plain_dictionary(givens, predicate),
        }
    }

    pub(super) fn plain_dictionary(&mut self, givens: &Givens, predicate: Ty) -> ExprId {
        match self.entail(&givens.predicates, predicate, 0) {
            Some(evidence) => self.built_from(givens, &evidence),
            None => {
                let predicate = Printer::new().shortened_to(400).ty(&self.table, predicate);
                self.refuse(format!("there is no dictionary for `{predicate}`"))
            }
        }
    }

    /// An instance's context may have variables that only functional dependencies decide.
    fn entail(&mut self, givens: &[Ty], predicate: Ty, depth: usize) -> Option<Evidence> {
        let evidence = self.env.entail(&mut self.table, givens, predicate);
        if evidence.is_some() || depth > INSTANCE_DEPTH {
            return evidence;
        }
        let Reduction::Instance(instance, opened) = self.env.reduce(&mut self.table, predicate)
        else {
            return None;
        };
        self.table = self.solver(givens, &opened.context).table;
        let context =
            opened.context.iter().map(|&it| recurse(|| self.entail(givens, it, depth + 1)));
        let context = context.collect::<Option<_>>()?;
        Some(Evidence::Instance(instance.clone(), opened.arguments, context))
    }

    pub(super) fn built_from(&mut self, givens: &Givens, evidence: &Evidence) -> ExprId {
        let mut part = |evidence| recurse(|| self.built_from(givens, evidence));
        let expr = match evidence {
            Evidence::Given(position) => Expr::Local(givens.dictionaries[*position]),
            Evidence::Superclass(subclass, _, position) => {
                Expr::Superclass(part(subclass), *position as u32)
            }
            Evidence::Instance(instance, types, context) => {
                let context: Vec<_> = context.iter().map(part).map(Argument::Dictionary).collect();
                let arguments = [self.type_arguments(types), context].concat();
                let instance = self.add(Expr::Instance(instance.clone()));
                return self.apply(instance, arguments);
            }
            Evidence::Typeable(_, parts) if parts.len() == 2 => {
                Expr::TypeableApplication(part(&parts[0]), part(&parts[1]))
            }
            &Evidence::Typeable(ty, _) if let Type::Con(name) = self.table.view(ty) => {
                Expr::TypeableConstructor(name, self.annotate(ty))
            }
            other => return self.refuse(format!("the core has no form for {other:?}")),
        };
        self.add(expr)
    }
}
