//! Elaboration: from a kernel unit and what an engine recorded about it, to a core program.
//!
//! One walk pushes each expected type into its term. The [`Typing`] says what cannot be found
//! locally: what each binding is generalised over, and the instance at which each name is used.
//! Unification in the unit's table fills in the rest, such as the types of generated nodes.
//! Dictionaries and literals depend on final types, so the walk leaves holes for [`evidence`].
//!
//! Nothing here needs to be trusted, and so a unification that fails is not reported: the checker
//! will refuse the result, and can say more exactly why.

mod bindings;
mod bridges;
mod coerce;
mod coercible;
mod conversion;
mod dictionaries;
mod eta;
mod evidence;
mod exprs;
mod implicit;
mod instance;
mod literals;
mod maps;
mod patterns;
mod subtyping;
mod type_arguments;
mod uncurried;
mod witnesses;

use std::borrow::Cow;
use std::sync::Arc;

use la_arena::Arena;
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_infer::{Language, Typing};
use tylab_kernel::{Surroundings, Unit, Variable};
use tylab_names::{Name, Symbol};
use tylab_types::{Env, Instance, Kind, Refinements, Table, Ty};

use crate::Refusal;
use crate::term::{
    Annotation, Argument, Definition, Expr, ExprId, Local, LocalId, Match, Otherwise, Parameter,
    Program,
};
use crate::translate::Translator;
use evidence::Event;

/// The core of a unit that an engine has accepted and recorded `typing` for.
pub fn elaborate(
    env: &Env,
    language: &Language,
    unit: &Unit,
    typing: Typing,
) -> Result<Program, Refusal> {
    let unit = well_formed(env, unit)?;
    let mut elaborator = Elaborator::new(env, language, &unit, typing);
    elaborator.top_level();
    elaborator.finish()
}

/// The unit as its engine saw it. The checker would take an undeclared name for a rejected binding.
fn well_formed<'u>(env: &Env, unit: &'u Unit) -> Result<Cow<'u, Unit>, Refusal> {
    if unit.is_resolved() {
        return Ok(Cow::Borrowed(unit));
    }
    let survey = unit.survey(Surroundings::of(env));
    match survey.errors.into_iter().next() {
        Some((_, error)) => {
            let owner = error.owner.map_or("", Symbol::as_str);
            Err(Refusal::new(owner.into(), error.message))
        }
        None => Ok(survey.unit),
    }
}

/// The core of a unit that needs no engine, such as a field selector: its bindings have
/// signatures, it has no polymorphic `let`, and its literals are not overloaded.
pub fn elaborate_signed(env: &Env, unit: &Unit) -> Result<Program, Refusal> {
    elaborate(env, &Language::default(), unit, Typing::default())
}

/// The dictionary of an instance, under the instance's name. For a derived instance, `derived`
/// holds [signed](elaborate_signed) definitions whose variables are named after their methods.
pub fn elaborate_instance(
    env: &Env,
    instance: &Arc<Instance>,
    derived: Option<&Unit>,
) -> Result<Program, Refusal> {
    let (language, nothing) = (Language::default(), Unit::new());
    let mut elaborator =
        Elaborator::new(env, &language, derived.unwrap_or(&nothing), Typing::default());
    elaborator.top_level();
    elaborator.instance(instance);
    elaborator.finish()
}

struct Elaborator<'a> {
    env: &'a Env,
    language: &'a Language,
    unit: &'a Unit,
    typing: Typing,
    /// The typing's table.
    table: Table,
    /// Its annotations are not there yet: they are `annotations`, translated at the end.
    program: Program,
    annotations: Vec<Ty>,
    /// The top-level bindings, with their types and definitions.
    definitions: Vec<(Name, Ty, ExprId)>,
    globals: FxHashMap<Name, Ty>,
    /// The core variable and the type of each kernel variable.
    variables: Vec<Option<(LocalId, Ty)>>,
    /// The rigid variables that have been given a binder.
    bound: FxHashSet<Ty>,
    /// The witness and the bound of each bounded variable that has been given a binder.
    witnesses: FxHashMap<Ty, (LocalId, Ty)>,
    events: Vec<Event>,
    maps: maps::Maps,
    /// The variable of each dictionary that refers to itself, by its predicate.
    recursive_dictionaries: FxHashMap<Ty, LocalId>,
    /// The givens in scope with a part that starts with a variable or a family.
    opaque_givens: Vec<Ty>,
    /// The state of the table outside all given equalities.
    unrefined: Refinements,
    /// The top-level binding that is being elaborated.
    owner: Name,
    /// The function whose clauses are being elaborated, for the message if none matches.
    function: Option<Symbol>,
    refusal: Option<Refusal>,
}

impl<'a> Elaborator<'a> {
    fn new(env: &'a Env, language: &'a Language, unit: &'a Unit, mut typing: Typing) -> Self {
        let mut table = std::mem::take(&mut typing.table);
        table.set_impredicative(true);
        table.enter_innermost();
        table.overlook_families();
        Elaborator {
            env,
            language,
            unit,
            typing,
            unrefined: table.refinements(),
            table,
            program: Program::default(),
            annotations: Vec::new(),
            definitions: Vec::new(),
            globals: FxHashMap::default(),
            variables: vec![None; unit.all::<Variable>().len()],
            bound: FxHashSet::default(),
            witnesses: FxHashMap::default(),
            events: Vec::new(),
            maps: Default::default(),
            opaque_givens: Vec::new(),
            recursive_dictionaries: FxHashMap::default(),
            owner: Name::from(""),
            function: None,
            refusal: None,
        }
    }

    fn finish(mut self) -> Result<Program, Refusal> {
        self.table.forget_refinements(self.unrefined);
        self.opaque_givens.clear();
        self.default_leftovers();
        self.fill_holes();
        self.table.forget_refinements(self.unrefined);
        self.table.unflatten();
        self.bind_maps();
        if let Some(limit) = self.table.exceeded() {
            return Err(Refusal::past(self.owner, limit));
        }
        if let Some(refusal) = self.refusal {
            return Err(refusal);
        }
        let mut program = self.program;
        let mut translator = Translator::new(&self.table, &mut program.types);
        program.annotations =
            self.annotations.iter().map(|&ty| translator.translate(ty)).collect::<Arena<_>>();
        if program.types.is_spent() {
            return Err(Refusal::past(self.owner, tylab_types::Limit::Steps));
        }
        let definition =
            |(name, ty, body)| Definition { name, scheme: self.table.freeze(ty), body };
        program.definitions = self.definitions.into_iter().map(definition).collect();
        Ok(program)
    }

    /// Notes the first thing that has no elaboration, and gives a term to go on with.
    fn refuse(&mut self, reason: String) -> ExprId {
        self.refusal.get_or_insert(Refusal::new(self.owner, reason));
        self.hole()
    }

    fn add(&mut self, expr: Expr) -> ExprId {
        self.program.exprs.alloc(expr)
    }

    /// A term to be replaced.
    fn hole(&mut self) -> ExprId {
        self.add(Expr::Constructor(tylab_names::known::UNIT))
    }

    fn failure(&mut self, message: Arc<str>, span: Option<Span>, ty: Ty) -> ExprId {
        self.no_clauses(Otherwise::Fail(message, span), ty)
    }

    fn no_clauses(&mut self, otherwise: Otherwise, ty: Ty) -> ExprId {
        let result = self.annotate(ty);
        self.add(Expr::Match(Match {
            scrutinees: Vec::new(),
            clauses: Vec::new(),
            result,
            otherwise,
        }))
    }

    fn annotate(&mut self, ty: Ty) -> Annotation {
        self.annotations.push(ty);
        Annotation::from_raw((self.annotations.len() as u32 - 1).into())
    }

    fn type_arguments(&mut self, types: &[Ty]) -> Vec<Argument> {
        types.iter().map(|&it| Argument::Type(self.annotate(it))).collect()
    }

    fn type_parameters(&mut self, variables: &[Ty]) -> Vec<Parameter> {
        variables.iter().map(|&it| Parameter::Type(self.annotate(it))).collect()
    }

    fn local(&mut self, name: impl Into<Symbol>, ty: Ty) -> LocalId {
        let ty = self.annotate(ty);
        self.program.locals.alloc(Local { name: name.into(), ty })
    }

    /// The core variable for a kernel variable, which has this type from now on.
    fn declare(&mut self, variable: tylab_kernel::VariableId, ty: Ty) -> LocalId {
        let local = self.local(self.unit[variable].name, ty);
        self.variables[Unit::position(variable)] = Some((local, ty));
        local
    }

    fn fresh_of(&mut self, kind: Kind) -> Ty {
        self.table.fresh_at(self.table.level(), kind)
    }

    fn unify(&mut self, left: Ty, right: Ty) {
        let (left, right) = (self.flat(left), self.flat(right));
        self.table.unify(left, right).ok();
    }

    /// `ty` with its families reduced, so that its form shows.
    fn flat(&mut self, ty: Ty) -> Ty {
        self.env.flatten_known(&mut self.table, ty)
    }
}

/// Where the user wrote something, if anyone did.
fn written(span: Span) -> Option<Span> {
    (span != Span::default()).then_some(span)
}
