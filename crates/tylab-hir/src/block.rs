//! Sorts a block of declarations into bindings, signatures and fixities.
//!
//! The top level, a `let`, a `where`, a class and an instance are all such blocks.

use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_names::Symbol;

use crate::Fixity;
use crate::tree::{Children, K, Syntax, first, ident, pair};
use crate::unsupported::is_unsupported;

/// A binding that is not lowered yet.
#[derive(Clone)]
pub(crate) enum Written<'a> {
    Function(Function<'a>),
    Pattern(Syntax<'a>),
    Foreign(Syntax<'a>),
}

/// Neighbouring clauses of one name.
#[derive(Clone)]
pub(crate) struct Function<'a> {
    pub(crate) name: Symbol,
    pub(crate) name_span: Span,
    pub(crate) span: Span,
    /// Whether a clause has a syntax error.
    pub(crate) broken: bool,
    /// The block from the first clause on.
    from: Children<'a>,
    count: u32,
}

impl<'a> Function<'a> {
    fn new(name: Syntax<'a>, clause: Syntax<'a>, from: Children<'a>) -> Function<'a> {
        let broken = clause.kind() != K::Equation;
        let (name_span, span) = (name.name_span(), clause.span());
        Function { name: ident(name), name_span, span, broken, from, count: 1 }
    }

    /// Stands in for the binding that a signature lacks.
    pub(crate) fn missing(name: Syntax<'a>) -> Function<'a> {
        Function { count: 0, ..Function::new(name, name, name.children()) }
    }

    /// The clauses that could be parsed.
    pub(crate) fn clauses(&self) -> impl Iterator<Item = Syntax<'a>> + use<'a> {
        self.from.clone().take(self.count as usize).filter(|clause| clause.kind() == K::Equation)
    }
}

impl Written<'_> {
    pub(crate) fn span(&self) -> Span {
        match self {
            Written::Function(function) => function.span,
            Written::Pattern(node) | Written::Foreign(node) => node.span(),
        }
    }
}

/// The signature of one name.
#[derive(Clone, Copy)]
pub(crate) struct WrittenSignature<'a> {
    pub(crate) name: Syntax<'a>,
    /// `None` after a syntax error.
    pub(crate) ty: Option<Syntax<'a>>,
}

#[derive(Default)]
pub(crate) struct Block<'a> {
    pub(crate) bindings: SmallVec<[Written<'a>; 3]>,
    pub(crate) signatures: Vec<WrittenSignature<'a>>,
    pub(crate) fixities: Vec<(Syntax<'a>, Fixity)>,
    /// Whether a syntax error hides a declaration altogether.
    pub(crate) incomplete: bool,
    /// The declarations that tylab lacks.
    pub(crate) unsupported: Vec<Syntax<'a>>,
}

impl<'a> Block<'a> {
    /// Reads the children of `block`, passing over declarations of types, classes and instances.
    pub(crate) fn read(block: Option<Syntax<'a>>) -> Block<'a> {
        let mut read = Block::default();
        let Some(mut rest) = block.map(Syntax::children) else { return read };
        let mut takes_clauses = false;
        while let (from, Some(node)) = (rest.clone(), rest.next()) {
            let follows_clause = std::mem::take(&mut takes_clauses);
            match node.kind() {
                K::Equation => {
                    let lhs = first(node);
                    let continued = read.clause(defined_name(lhs), node, from, follows_clause);
                    // A second `x = …` defines `x` again, and is no further clause.
                    takes_clauses = continued || lhs.kind() != K::Var;
                }
                K::BrokenBinding => {
                    for name in node.children() {
                        read.clause(name, node, from.clone(), follows_clause);
                    }
                    takes_clauses = !node.children().is_empty();
                }
                K::PatternBinding => read.bindings.push(Written::Pattern(node)),
                K::ForeignImport => read.bindings.push(Written::Foreign(node)),
                K::Signature => {
                    let (names, ty) = pair(node);
                    read.add_signatures(names, Some(ty));
                }
                K::BrokenSignature => read.add_signatures(node, None),
                K::Fixity => {
                    let (fixity, operators) = Fixity::read(node);
                    read.fixities.extend(operators.map(|operator| (operator, fixity)));
                }
                K::Broken => read.incomplete = true,
                _ if is_unsupported(node) => {
                    read.unsupported.push(node);
                    read.incomplete = true;
                }
                _ => {}
            }
        }
        read
    }

    fn add_signatures(&mut self, names: Syntax<'a>, ty: Option<Syntax<'a>>) {
        self.signatures.extend(names.children().map(|name| WrittenSignature { name, ty }));
    }

    /// Adds a clause, and says whether it continues the function before it.
    fn clause(
        &mut self,
        name: Syntax<'a>,
        clause: Syntax<'a>,
        from: Children<'a>,
        follows: bool,
    ) -> bool {
        let function = Function::new(name, clause, from);
        match self.bindings.last_mut() {
            Some(Written::Function(last)) if follows && last.name == function.name => {
                last.count += 1;
                last.span = last.span.to(function.span);
                last.broken |= function.broken;
                true
            }
            _ => {
                self.bindings.push(Written::Function(function));
                false
            }
        }
    }
}

/// The name that a clause with this left-hand side defines.
fn defined_name(mut lhs: Syntax<'_>) -> Syntax<'_> {
    loop {
        match lhs.kind() {
            K::NestedLhs | K::PrefixLhs => lhs = first(lhs),
            K::InfixLhs => return pair(lhs).1,
            _ => return lhs,
        }
    }
}
