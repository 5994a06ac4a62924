//! The state of one unit of inference.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Env, Name, NodeId, Printer, Scheme, Symbol, Table, Ty, Value, known};

use crate::partial::Promise;
use crate::scope::Assumed;
use crate::trace::Recorder;
use crate::typing::Records;
use crate::unknown::Doubts;
use crate::{ClassError, ClassRules, Language, Wanted, codes};

/// A node of a term, and where it is written.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Site {
    /// The key of what is recorded about it.
    pub node: NodeId,
    /// The place that an error about it blames.
    pub span: Span,
}

impl Default for Site {
    fn default() -> Site {
        Site { node: NodeId::new(0, 0), span: Span::default() }
    }
}

/// An error has been reported, and the engine gives up on what it was typing.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Rejected;

#[derive(Clone)]
pub(crate) enum Problem {
    Described(Box<Diagnostic>),
    /// Put into words only at the end: engines try many things that fail.
    Class(ClassError),
}

#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) name: Name,
    pub(crate) ty: Option<Ty>,
    pub(crate) value: Option<Value>,
    pub(crate) printed: Option<String>,
}

/// One unit of inference: a top-level binding group, or several that share a monomorphic variable.
///
/// It reads only frozen schemes and [yields](Infer::finish) frozen schemes, so units may run on any
/// thread, and several engines may work on one, one after another.
#[derive(Clone)]
pub struct Infer<'e> {
    /// The unit's types.
    pub table: Table,
    pub(crate) env: &'e Env,
    pub(crate) language: &'e Language,
    pub(crate) source: &'e str,
    pub(crate) rules: Option<Arc<dyn ClassRules>>,
    pub(crate) rank_one: bool,
    pub(crate) printing_plain: bool,
    is_read_by_other_engines: bool,
    verdict_only: bool,
    pub(crate) owner: Option<(Symbol, Span)>,
    /// The number of the declaration that is being inferred, as its nodes have it.
    declaration: u32,
    pub(crate) wanted: Vec<Wanted>,
    pub(crate) givens: Vec<Assumed>,
    /// Givens have refined variables, which must be undone where their scopes end.
    pub(crate) has_given_equalities: bool,
    pub(crate) innermost_givens: Option<u32>,
    /// If the unit is a method of an instance, the variables of that.
    pub(crate) instance_variables: Vec<Ty>,
    pub(crate) type_variables: FxHashMap<NodeId, Ty>,
    /// The partial signatures that have been met, by their binders.
    pub(crate) promises: FxHashMap<NodeId, Promise>,
    /// The local binders that are not to be generalised.
    pub(crate) monomorphic: FxHashSet<NodeId>,
    pub(crate) definitions: Vec<Definition>,
    pub(crate) defined: FxHashMap<Name, usize>,
    /// The types that the rest of the module has decided, under the monomorphism restriction.
    pub(crate) decided_types: Vec<(Name, Scheme)>,
    pub(crate) problems: Vec<Problem>,
    pub(crate) records: Option<Box<Records>>,
    pub(crate) recorder: Option<Box<Recorder>>,
    pub(crate) counts: Vec<(&'static str, u64)>,
    pub(crate) doubts: Doubts<'e>,
}

/// Setting up.
impl<'e> Infer<'e> {
    /// A unit that has inferred nothing yet.
    pub fn new(env: &'e Env, language: &'e Language) -> Infer<'e> {
        Infer {
            table: Table::new(),
            env,
            language,
            source: "",
            rules: None,
            rank_one: false,
            printing_plain: false,
            is_read_by_other_engines: false,
            verdict_only: false,
            owner: None,
            declaration: 0,
            wanted: Vec::new(),
            givens: Vec::new(),
            has_given_equalities: false,
            innermost_givens: None,
            instance_variables: Vec::new(),
            type_variables: FxHashMap::default(),
            promises: FxHashMap::default(),
            monomorphic: FxHashSet::default(),
            definitions: Vec::new(),
            defined: FxHashMap::default(),
            decided_types: Vec::new(),
            problems: Vec::new(),
            records: None,
            recorder: None,
            counts: Vec::new(),
            doubts: Doubts::default(),
        }
    }

    /// Lets messages quote `source`, the text that spans point into.
    #[must_use]
    pub fn with_source(mut self, source: &'e str) -> Infer<'e> {
        self.source = source;
        self
    }

    /// Asks for a [`Typing`](crate::Typing) in the outcome.
    #[must_use]
    pub fn recording(mut self) -> Infer<'e> {
        self.records = Some(Box::default());
        self
    }

    /// Asks for the [steps and figures](crate::trace) that explain the inference.
    #[must_use]
    pub fn tracing(mut self) -> Infer<'e> {
        self.recorder = Some(Box::default());
        self
    }

    /// Adds to what the instances say about classes.
    pub fn set_class_rules(&mut self, rules: Option<Arc<dyn ClassRules>>) {
        self.rules = rules;
    }

    /// Says whether the engine now at work knows only rank-1 types. If so, any use of a name or an
    /// annotation of higher rank is reported as unsupported.
    pub fn set_rank_one(&mut self, rank_one: bool) {
        self.rank_one = rank_one;
    }

    /// Says whether the outcome's types are printed without their flexible bounds.
    pub fn set_printing_plain(&mut self, plain: bool) {
        self.printing_plain = plain;
    }

    /// Says whether other engines will read the types of this unit's top-level bindings.
    pub fn set_taking_turns(&mut self, is_read: bool) {
        self.is_read_by_other_engines = is_read;
    }

    /// Whether they will. Those types must then be plain System F types.
    pub fn is_taking_turns(&self) -> bool {
        self.is_read_by_other_engines
    }

    /// Says that nobody will read the errors, so an engine need not look for the best ones.
    #[doc(hidden)]
    pub fn ask_for_verdict_only(&mut self) {
        self.verdict_only = true;
    }

    /// Whether it matters only if there is an error, and not which.
    #[doc(hidden)]
    pub fn wants_verdict_only(&self) -> bool {
        self.verdict_only
    }

    /// Names the top-level binding that errors belong to from now on, and where its name stands.
    pub fn set_owner(&mut self, owner: Symbol, span: Span) {
        self.owner = Some((owner, span));
    }

    /// Says which declaration is being inferred, for an engine that finds that by a site's node.
    #[doc(hidden)]
    pub fn set_declaration(&mut self, declaration: u32) {
        self.declaration = declaration;
    }

    /// The site of something in that declaration that is no node, such as a signature.
    #[doc(hidden)]
    pub fn site_at(&self, span: Span) -> Site {
        Site { node: NodeId::new(self.declaration, 0), span }
    }

    /// The declarations in scope.
    pub fn env(&self) -> &'e Env {
        self.env
    }

    /// The language.
    pub fn language(&self) -> &'e Language {
        self.language
    }

    /// The text that spans point into, which is empty if none was given.
    pub fn source(&self) -> &'e str {
        self.source
    }

    /// The source text at `span`, if there is one.
    pub fn text(&self, span: Span) -> Option<&'e str> {
        self.source.get(span.range()).filter(|text| !text.is_empty())
    }

    /// The source text at `span` in backquotes, if it is short enough for a sentence.
    pub fn quote(&self, span: Span) -> Option<String> {
        let text = self.text(span)?.trim_matches('`');
        (text.len() <= 30 && !text.contains('\n')).then(|| format!("`{text}`"))
    }

    /// A printer for the types of one message.
    pub fn printer(&self) -> Printer {
        Printer::with_notation(self.language.notation).shortened_to(400)
    }

    /// The type of a condition.
    pub fn boolean(&mut self) -> Ty {
        self.table.named(self.language.boolean, &[])
    }

    /// The type of a function with these parameters, curried or not as the language has it.
    pub fn function(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        if !self.language.uncurried {
            return self.table.funs(parameters, result);
        }
        let parameters = self.table.named(known::tuple(parameters.len()), parameters);
        self.table.fun(parameters, result)
    }
}

/// Results and errors.
impl Infer<'_> {
    /// Gives a top-level binding its type, for the rest of the unit and for the outcome. A member
    /// of a recursive group is defined twice: before its group is inferred, and after.
    pub fn define(&mut self, name: Name, ty: Ty) {
        self.insert(Definition { name, ty: Some(ty), value: None, printed: None });
    }

    /// Defines a binding whose engine has types of its own, which `value` holds and `printed` shows.
    pub fn define_value(&mut self, name: Name, value: Value, printed: Option<String>) {
        self.insert(Definition { name, ty: None, value: Some(value), printed });
    }

    fn insert(&mut self, definition: Definition) {
        let at = *self.defined.entry(definition.name).or_insert(self.definitions.len());
        match self.definitions.get_mut(at) {
            Some(earlier) => *earlier = definition,
            None => self.definitions.push(definition),
        }
    }

    /// The type that [`define`](Self::define) gave a binding of this unit.
    pub fn definition(&self, name: Name) -> Option<Ty> {
        self.definitions[*self.defined.get(&name)?].ty
    }

    /// The frozen type of a global: from [`define_value`](Self::define_value), or the environment's.
    pub fn value(&self, name: Name) -> Option<&Value> {
        match self.defined.get(&name) {
            Some(&at) => self.definitions[at].value.as_ref(),
            None => self.env.value(name),
        }
    }

    /// Reports an error or a warning, of the current owner unless it has one.
    pub fn report(&mut self, mut diagnostic: Diagnostic) -> Rejected {
        diagnostic.owner = diagnostic.owner.or(self.owner.map(|(owner, _)| owner));
        self.step_failure(&diagnostic);
        self.problems.push(Problem::Described(Box::new(diagnostic)));
        Rejected
    }

    /// Reports that the engine cannot type `what`, and names one that can.
    pub fn unsupported(&mut self, span: Span, what: &str, able: &str) -> Rejected {
        let message = format!("this engine cannot type {what}");
        let advice = format!("the engine `{able}` can: try `--engine {able}`");
        self.report(Diagnostic::error(codes::UNSUPPORTED, span, message).note(advice))
    }

    /// The number of errors so far, warnings aside.
    pub fn error_count(&self) -> usize {
        let is_error = |problem: &&Problem| match problem {
            Problem::Described(diagnostic) => diagnostic.is_error(),
            Problem::Class(_) => true,
        };
        self.problems.iter().filter(is_error).count()
    }

    /// The diagnostics that have been reported in words so far.
    pub fn reported(&self) -> impl Iterator<Item = &Diagnostic> {
        self.problems.iter().filter_map(|problem| match problem {
            Problem::Described(diagnostic) => Some(&**diagnostic),
            Problem::Class(_) => None,
        })
    }

    /// Takes back the diagnostics in words that `keep` refuses. No checkpoint may lie after them.
    pub fn retain_reported(&mut self, mut keep: impl FnMut(&Diagnostic) -> bool) {
        self.problems.retain(|problem| !matches!(problem, Problem::Described(it) if !keep(it)));
    }

    /// Takes away the class errors so far, for an engine that words them itself.
    pub fn take_class_errors(&mut self) -> Vec<ClassError> {
        let class_errors = self.problems.extract_if(.., |it| matches!(it, Problem::Class(_)));
        let unwrap = |problem| if let Problem::Class(error) = problem { Some(error) } else { None };
        class_errors.filter_map(unwrap).collect()
    }

    /// Adds to a count of the work done, such as rounds or graph edges.
    pub fn count(&mut self, what: &'static str, amount: u64) {
        *self.counter(what) += amount;
    }

    /// Keeps the highest of some size.
    pub fn peak(&mut self, what: &'static str, size: u64) {
        let peak = self.counter(what);
        *peak = size.max(*peak);
    }

    fn counter(&mut self, what: &'static str) -> &mut u64 {
        let at = self.counts.iter().position(|&(name, _)| name == what).unwrap_or_else(|| {
            self.counts.push((what, 0));
            self.counts.len() - 1
        });
        &mut self.counts[at].1
    }
}
