//! The globals of a program: loaded, specialised and optimised as they are reached.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tylab_names::{Name, limits::recurse};

use crate::input::Expr;
use crate::lower::lower;
use crate::optimise::{as_wrapper, called_parameters, evaluate_early, simplify, strict_parameters};
use crate::term::{Definition, GlobalId, Node, Term};

/// Supplies the definitions of globals.
pub trait Loader {
    /// The closed expression that `name` stands for, or why there is none.
    ///
    /// The optimiser looks a little ahead, so an error stops a program only if it does go on to
    /// evaluate `name`. No name is asked for twice.
    fn load(&mut self, name: Name) -> Result<Expr, String>;
}

/// How deeply dictionaries may nest in a specialisation. Polymorphic recursion has no bound.
const DICTIONARY_DEPTH: u32 = 12;

/// The size above which a definition is not even simplified to see whether it can be inlined.
const CANDIDATE_SIZE: usize = 160;

/// Through how many calls the strictness of a function is followed.
const STRICTNESS_DEPTH: u32 = 3;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    Named(Name),
    /// A global applied to constant dictionaries.
    Specialised(GlobalId, Vec<GlobalId>),
    /// A field of a constant dictionary.
    Method(GlobalId, u32),
}

#[derive(Default)]
enum Progress<T> {
    #[default]
    NotBegun,
    Begun,
    Done(T),
}

struct Global {
    origin: Origin,
    is_instance: bool,
    depth: u32,
    /// The definition before it is optimised, and its size.
    source: Option<Result<(Definition, usize), String>>,
    simplified: Progress<Rc<Simplified>>,
    strictness: Progress<Rc<[bool]>>,
}

struct Simplified {
    definition: Definition,
    unfolding: Option<Rc<Unfolding>>,
}

/// What a call of a global may be replaced by.
pub(crate) struct Unfolding {
    pub(crate) definition: Definition,
    pub(crate) size: usize,
    /// For each parameter, whether it is called.
    pub(crate) called: Vec<bool>,
    /// Whether it is the wrapper of a recursive function, which gains nothing by itself.
    pub(crate) is_wrapper: bool,
}

impl Unfolding {
    fn of(global: GlobalId, definition: &Definition) -> Option<Unfolding> {
        let size = Some(definition.term.size()).filter(|&size| size <= CANDIDATE_SIZE)?;
        let is_wrapper = definition.term.mentions(global);
        let definition =
            if is_wrapper { as_wrapper(global, definition)? } else { definition.clone() };
        let called = called_parameters(&definition.term);
        Some(Unfolding { definition, size, called, is_wrapper })
    }
}

/// Numbers the globals.
#[derive(Default)]
pub(crate) struct Globals {
    all: Vec<Global>,
    numbers: FxHashMap<Origin, GlobalId>,
}

impl Globals {
    fn intern(&mut self, origin: Origin) -> GlobalId {
        *self.numbers.entry(origin).or_insert_with_key(|origin| {
            self.all.push(Global {
                origin: origin.clone(),
                is_instance: false,
                depth: 0,
                source: None,
                simplified: Progress::NotBegun,
                strictness: Progress::NotBegun,
            });
            GlobalId(self.all.len() as u32 - 1)
        })
    }

    fn get(&mut self, global: GlobalId) -> &mut Global {
        &mut self.all[global.0 as usize]
    }

    pub(crate) fn named(&mut self, name: Name) -> GlobalId {
        self.intern(Origin::Named(name))
    }

    pub(crate) fn instance(&mut self, name: Name) -> GlobalId {
        let global = self.named(name);
        self.get(global).is_instance = true;
        global
    }

    pub(crate) fn is_instance(&self, global: GlobalId) -> bool {
        self.all[global.0 as usize].is_instance
    }

    /// The global that stands for `function` applied to `dictionaries`.
    pub(crate) fn specialise(
        &mut self,
        function: GlobalId,
        dictionaries: &[GlobalId],
    ) -> Option<GlobalId> {
        let Some(deepest) = dictionaries.iter().map(|&each| self.get(each).depth).max() else {
            return Some(function);
        };
        if deepest >= DICTIONARY_DEPTH {
            return None;
        }
        let origin = match &self.get(function).origin {
            Origin::Specialised(general, first) => {
                Origin::Specialised(*general, [first, dictionaries].concat())
            }
            _ => Origin::Specialised(function, dictionaries.to_vec()),
        };
        let (special, is_instance) = (self.intern(origin), self.is_instance(function));
        self.get(special).is_instance = is_instance;
        self.get(special).depth = deepest + 1;
        Some(special)
    }
}

/// The globals, and where their definitions come from.
pub(crate) struct Program<'a> {
    pub(crate) globals: Globals,
    loader: &'a mut dyn Loader,
    strictness_depth: u32,
}

impl<'a> Program<'a> {
    pub(crate) fn new(loader: &'a mut dyn Loader) -> Program<'a> {
        Program { globals: Globals::default(), loader, strictness_depth: 0 }
    }

    /// The term to compile for a global.
    pub(crate) fn optimised(&mut self, global: GlobalId) -> Result<Term, String> {
        let source = self.source(global)?.0;
        let definition = self.simplified(global).map_or(source, |done| done.definition.clone());
        self.strictness(global);
        Ok(evaluate_early(&definition.term, self))
    }

    /// The term to compile for an expression that has no name.
    pub(crate) fn optimised_expr(&mut self, expr: &Expr) -> Result<Term, String> {
        let source = lower(expr, &mut self.globals)?;
        Ok(evaluate_early(&simplify(&source, self).term, self))
    }

    fn source(&mut self, global: GlobalId) -> Result<(Definition, usize), String> {
        if let Some(source) = &self.globals.get(global).source {
            return source.clone();
        }
        let source = match self.globals.get(global).origin.clone() {
            Origin::Named(name) => (self.loader.load(name))
                .and_then(|expr| lower(&expr, &mut self.globals))
                .map(with_size),
            Origin::Specialised(general, dictionaries) => {
                self.source(general).map(|(Definition { term, variables }, size)| {
                    let term = term.apply(dictionaries.into_iter().map(Term::from).collect());
                    (Definition { term, variables }, size)
                })
            }
            Origin::Method(..) => unreachable!("a method gets its source with its number"),
        };
        self.globals.get(global).source.insert(source).clone()
    }

    /// Nothing, if the global cannot be loaded or is being simplified just now.
    fn simplified(&mut self, global: GlobalId) -> Option<Rc<Simplified>> {
        match &self.globals.get(global).simplified {
            Progress::Done(done) => return Some(done.clone()),
            Progress::Begun => return None,
            Progress::NotBegun => {}
        }
        let (source, _) = self.source(global).ok()?;
        self.globals.get(global).simplified = Progress::Begun;
        let definition = recurse(|| simplify(&source, self));
        let unfolding = Unfolding::of(global, &definition).map(Rc::new);
        let done = Rc::new(Simplified { definition, unfolding });
        self.globals.get(global).simplified = Progress::Done(done.clone());
        Some(done)
    }

    /// The definition of a global that may be small enough to inline.
    pub(crate) fn unfolding(&mut self, global: GlobalId) -> Option<Rc<Unfolding>> {
        let is_candidate = self.source(global).ok()?.1 <= CANDIDATE_SIZE;
        is_candidate.then(|| self.simplified(global))??.unfolding.clone()
    }

    /// The global that stands for a field of a constant dictionary.
    pub(crate) fn method(&mut self, dictionary: GlobalId, index: u32) -> Option<GlobalId> {
        let record = self.simplified(dictionary)?;
        let Node::Construct(_, fields) = record.definition.term.node() else { return None };
        let term = fields.get(index as usize)?.clone();
        if let Node::Global(method) = term.node() {
            return Some(*method);
        }
        let method = self.globals.intern(Origin::Method(dictionary, index));
        let definition = Definition { term, variables: record.definition.variables };
        self.globals.get(method).source.get_or_insert_with(|| Ok(with_size(definition)));
        Some(method)
    }

    /// For each parameter of a global function, whether a call is sure to evaluate it.
    pub(crate) fn strictness(&mut self, global: GlobalId) -> Option<Rc<[bool]>> {
        match &self.globals.get(global).strictness {
            Progress::Done(strict) => return Some(strict.clone()),
            Progress::NotBegun if self.strictness_depth < STRICTNESS_DEPTH => {}
            _ => return None,
        }
        let simplified = self.simplified(global)?;
        self.globals.get(global).strictness = Progress::Begun;
        self.strictness_depth += 1;
        let strict = strict_parameters(global, &simplified.definition.term, self);
        self.strictness_depth -= 1;
        self.globals.get(global).strictness = Progress::Done(strict.clone());
        Some(strict)
    }
}

fn with_size(definition: Definition) -> (Definition, usize) {
    let size = definition.term.size();
    (definition, size)
}
