//! The language that is optimised and compiled: flat patterns, and explicit evaluation.

use std::mem;
use std::rc::Rc;

use num_bigint::BigInt;
use tylab_names::limits::recurse;

pub(crate) use crate::input::Var;
use crate::primitives::Primitive;

/// A top-level definition, perhaps specialised to some dictionaries.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct GlobalId(pub(crate) u32);

/// A shared term. All binders of a definition, labels included, are distinct.
#[derive(Clone, Debug)]
pub(crate) struct Term(Rc<Node>);

#[derive(Debug)]
pub(crate) enum Node {
    Var(Var),
    Global(GlobalId),
    Constant(Constant),
    /// A constructor's tag and all of its fields.
    Construct(u32, Vec<Term>),
    /// A primitive and all of its arguments.
    Primitive(Primitive, Vec<Term>),
    Lambda(Vec<Var>, Term),
    Apply(Term, Vec<Term>),
    Field(Term, u32),
    Let(Var, Term, Term),
    LetRec(Vec<(Var, Term)>, Term),
    /// A strict `Let`.
    Force(Var, Term, Term),
    /// The default is absent when the arms cover every constructor.
    Switch(Term, Vec<Arm>, Option<Term>),
    /// The first term, unless that ends in an `Exit` to this label: then the second.
    Try(Var, Term, Term),
    Exit(Var),
}

#[derive(Debug)]
pub(crate) struct Arm {
    pub(crate) tag: u32,
    pub(crate) fields: Vec<Var>,
    pub(crate) body: Term,
}

/// Characters and all integers that fit 64 bits have one representation.
#[derive(Clone, Debug)]
pub(crate) enum Constant {
    Int(i64),
    Big(BigInt),
    Double(f64),
    String(Rc<[u32]>),
}

/// A closed term, whose variables are numbered from zero.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) term: Term,
    pub(crate) variables: u32,
}

/// A source of distinct variables.
#[derive(Default)]
pub(crate) struct Supply(u32);

impl Supply {
    pub(crate) fn fresh(&mut self) -> Var {
        self.0 += 1;
        Var(self.0 - 1)
    }

    pub(crate) fn several(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub(crate) fn define(self, term: Term) -> Definition {
        Definition { term, variables: self.0 }
    }
}

impl Definition {
    /// A source of variables that this definition does not have.
    pub(crate) fn supply(&self) -> Supply {
        Supply(self.variables)
    }
}

impl From<Node> for Term {
    fn from(node: Node) -> Term {
        Term(Rc::new(node))
    }
}

impl From<Var> for Term {
    fn from(var: Var) -> Term {
        Node::Var(var).into()
    }
}

impl From<GlobalId> for Term {
    fn from(global: GlobalId) -> Term {
        Node::Global(global).into()
    }
}

impl From<Constant> for Term {
    fn from(constant: Constant) -> Term {
        Node::Constant(constant).into()
    }
}

impl Term {
    pub(crate) fn node(&self) -> &Node {
        &self.0
    }

    /// Tells this term from every other that is alive.
    pub(crate) fn identity(&self) -> *const Node {
        Rc::as_ptr(&self.0)
    }

    pub(crate) fn unit() -> Term {
        Node::Construct(0, Vec::new()).into()
    }

    pub(crate) fn variables(vars: &[Var]) -> Vec<Term> {
        vars.iter().map(|&var| var.into()).collect()
    }

    /// A function. One that only returns another takes the parameters of both.
    pub(crate) fn lambda(mut parameters: Vec<Var>, body: Term) -> Term {
        match body.node() {
            _ if parameters.is_empty() => body,
            Node::Lambda(more, inner) => {
                parameters.extend(more);
                Node::Lambda(parameters, inner.clone()).into()
            }
            _ => Node::Lambda(parameters, body).into(),
        }
    }

    pub(crate) fn apply(self, arguments: Vec<Term>) -> Term {
        match self.node() {
            _ if arguments.is_empty() => self,
            Node::Apply(function, first) => {
                Node::Apply(function.clone(), [first.as_slice(), &arguments].concat()).into()
            }
            _ => Node::Apply(self, arguments).into(),
        }
    }

    /// Whether copying this term copies neither work nor allocation.
    pub(crate) fn is_atom(&self) -> bool {
        match self.node() {
            Node::Var(_) | Node::Global(_) | Node::Constant(_) => true,
            Node::Construct(_, fields) => fields.is_empty(),
            _ => false,
        }
    }

    /// Whether this is in weak head normal form.
    pub(crate) fn is_value(&self) -> bool {
        matches!(self.node(), Node::Constant(_) | Node::Construct(..) | Node::Lambda(..))
    }

    pub(crate) fn is_var(&self, var: Var) -> bool {
        matches!(self.node(), Node::Var(other) if *other == var)
    }

    /// Whether this selects a field of an atom. The collector can evaluate such a thunk.
    pub(crate) fn is_selector(&self) -> bool {
        matches!(self.node(), Node::Field(record, _) if record.is_atom())
    }

    /// A match on a type with one constructor.
    pub(crate) fn unpack(record: Term, arm: Arm) -> Term {
        match arm.fields.iter().position(|&field| arm.body.is_var(field)) {
            Some(index) => Node::Field(record, index as u32).into(),
            None => Node::Switch(record, vec![arm], None).into(),
        }
    }

    pub(crate) fn is_lambda(&self) -> bool {
        matches!(self.node(), Node::Lambda(..))
    }

    /// Whether this needs a thunk when it stands where it may not be evaluated.
    pub(crate) fn needs_thunk(&self) -> bool {
        !self.is_atom() && !self.is_value()
    }

    pub(crate) fn for_each_binder(&self, mut visit: impl FnMut(Var)) {
        match self.node() {
            Node::Lambda(parameters, _) => parameters.iter().copied().for_each(visit),
            Node::Let(var, ..) | Node::Force(var, ..) | Node::Try(var, ..) => visit(*var),
            Node::LetRec(bindings, _) => bindings.iter().for_each(|(var, _)| visit(*var)),
            Node::Switch(_, arms, _) => {
                arms.iter().flat_map(|arm| &arm.fields).copied().for_each(visit);
            }
            _ => {}
        }
    }

    /// Visits the immediate subterms, saying of each whether its evaluation is put off.
    pub(crate) fn for_each_child(&self, mut visit: impl FnMut(&Term, bool)) {
        recurse(|| match self.node() {
            Node::Var(_) | Node::Global(_) | Node::Constant(_) | Node::Exit(_) => {}
            Node::Construct(_, fields) => fields.iter().for_each(|field| visit(field, true)),
            Node::Primitive(primitive, arguments) => {
                for (position, argument) in arguments.iter().enumerate() {
                    visit(argument, !primitive.is_strict_in(position));
                }
            }
            Node::Lambda(_, inner) | Node::Field(inner, _) => visit(inner, false),
            Node::Apply(function, arguments) => {
                visit(function, false);
                arguments.iter().for_each(|argument| visit(argument, true));
            }
            Node::Let(_, bound, body) => {
                visit(bound, true);
                visit(body, false);
            }
            Node::LetRec(bindings, body) => {
                bindings.iter().for_each(|(_, bound)| visit(bound, true));
                visit(body, false);
            }
            Node::Force(_, first, second) | Node::Try(_, first, second) => {
                visit(first, false);
                visit(second, false);
            }
            Node::Switch(scrutinee, arms, default) => {
                visit(scrutinee, false);
                arms.iter().map(|arm| &arm.body).chain(default).for_each(|body| visit(body, false));
            }
        });
    }

    /// This term with its immediate subterms changed.
    pub(crate) fn map_children(&self, change: impl Fn(&Term) -> Term) -> Term {
        let all = |terms: &[Term]| terms.iter().map(&change).collect();
        let arm =
            |arm: &Arm| Arm { tag: arm.tag, fields: arm.fields.clone(), body: change(&arm.body) };
        recurse(|| {
            Term::from(match self.node() {
                Node::Var(_) | Node::Global(_) | Node::Constant(_) | Node::Exit(_) => {
                    return self.clone();
                }
                Node::Construct(tag, fields) => Node::Construct(*tag, all(fields)),
                Node::Primitive(primitive, arguments) => {
                    Node::Primitive(*primitive, all(arguments))
                }
                Node::Lambda(parameters, body) => Node::Lambda(parameters.clone(), change(body)),
                Node::Apply(function, arguments) => Node::Apply(change(function), all(arguments)),
                Node::Field(record, index) => Node::Field(change(record), *index),
                Node::Let(var, bound, body) => Node::Let(*var, change(bound), change(body)),
                Node::LetRec(bindings, body) => {
                    let bindings = bindings.iter().map(|(var, bound)| (*var, change(bound)));
                    Node::LetRec(bindings.collect(), change(body))
                }
                Node::Force(var, bound, body) => Node::Force(*var, change(bound), change(body)),
                Node::Switch(scrutinee, arms, default) => Node::Switch(
                    change(scrutinee),
                    arms.iter().map(arm).collect(),
                    default.as_ref().map(&change),
                ),
                Node::Try(label, first, second) => Node::Try(*label, change(first), change(second)),
            })
        })
    }

    /// The number of nodes.
    pub(crate) fn size(&self) -> usize {
        let mut size = 1;
        self.for_each_child(|child, _| size += child.size());
        size
    }

    pub(crate) fn mentions(&self, global: GlobalId) -> bool {
        let mut found = matches!(self.node(), Node::Global(other) if *other == global);
        self.for_each_child(|child, _| found = found || child.mentions(global));
        found
    }
}

impl Drop for Term {
    fn drop(&mut self) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            let node = mem::replace(node, Node::Exit(Var(0)));
            recurse(|| drop(node));
        }
    }
}
