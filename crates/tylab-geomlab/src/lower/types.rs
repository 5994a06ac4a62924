//! Annotations and aliases. An alias is expanded where it is used, into a graph if it is recursive.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_infer::{Shape, Summand, UnionId};
use tylab_names::limits::{self, recurse};
use tylab_names::{Symbol, known};
use tylab_syntax::geomlab::{Node, SyntaxKind as K};
use tylab_types::Scheme;

use super::{library_types, parts, plain};
use crate::codes;
use crate::language::KNOWN;
use crate::program::Alias;
use crate::scope::{Definers, suggesting};

/// The most unions in one expanded type. Each becomes several cells of a structural type.
const UNIONS: usize = limits::TYPE_SIZE / 5;
/// The most aliases of a file that types are printed with.
const PRINTED_ALIASES: usize = 64;
const BASE_TYPES: [&str; 5] = ["num", "str", "bool", "atom", "void"];

/// An annotation, as each sort of engine reads it.
pub(crate) struct Declared {
    pub(crate) shape: Arc<Shape>,
    pub(crate) plain: Option<Scheme>,
    pub(crate) span: Span,
}

/// The aliases of a file, by their position among its statements.
pub(crate) struct Aliases<'t> {
    statements: FxHashMap<usize, Node<'t>>,
    definers: Definers<'t>,
    broken: FxHashSet<usize>,
    reported: FxHashSet<Span>,
}

/// An error, or nothing if it is that of an alias and has been reported there.
type Expanded<T> = Result<T, Option<Box<Diagnostic>>>;

fn error<T>(code: Code, node: Node<'_>, message: String) -> Expanded<T> {
    Err(Some(Diagnostic::error(code, node.span(), message).into()))
}

/// The parameters of an alias: all its children but the name and the type.
fn parameters(alias: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    alias.children().skip(1).take(alias.children().count().saturating_sub(2))
}

impl<'t> Aliases<'t> {
    pub(crate) fn new(statements: &[Node<'t>], diagnostics: &mut Vec<Diagnostic>) -> Aliases<'t> {
        let is_alias =
            |(_, node): &(usize, Node<'_>)| matches!(node.kind(), K::Alias | K::BrokenAlias);
        let found: Vec<_> = statements.iter().copied().enumerate().filter(is_alias).collect();
        let (definers, broken, reported) = Default::default();
        let mut aliases =
            Aliases { statements: found.iter().copied().collect(), definers, broken, reported };
        found.iter().for_each(|&(at, alias)| aliases.definers.add(parts::<1>(alias)[0].text(), at));
        let mut sound = FxHashSet::default();
        for (position, alias) in found {
            let mut expansion = Expansion { skipped: Some(&sound), ..Expansion::new(&aliases) };
            let arguments = parameters(alias).map(|_| expansion.variable()).collect();
            let result = expansion.alias(position, arguments, alias);
            let Expansion { instances, expanding, .. } = expansion;
            match result {
                Ok(_) => sound.extend(instances.into_keys().map(|(position, _)| position)),
                Err(problem) => {
                    aliases.broken.extend(expanding.into_iter().chain([position]));
                    aliases.report(problem, alias, diagnostics);
                }
            }
        }
        aliases
    }

    fn report(
        &mut self,
        problem: Option<Box<Diagnostic>>,
        statement: Node<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let owner = Symbol::new(parts::<1>(statement)[0].text());
        diagnostics.extend(
            problem.filter(|it| self.reported.insert(it.span)).map(|it| it.owned_by(owner)),
        );
    }

    pub(crate) fn annotation(
        &mut self,
        statement: Node<'t>,
        position: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Declared> {
        let ([_, ty], mut expansion) = (parts(statement), Expansion::new(self));
        let mut scope = Scope { position, is_open: true, ..Scope::default() };
        match expansion.union(ty, &mut scope).and_then(|root| expansion.finish(root, ty)) {
            Ok(shape) => Some(Declared {
                plain: plain::scheme(&shape),
                shape: shape.into(),
                span: ty.span(),
            }),
            Err(problem) => {
                self.report(problem, statement, diagnostics);
                None
            }
        }
    }

    /// What the first of the sound aliases stand for, to print types with.
    pub(crate) fn shapes(&self) -> Vec<tylab_infer::Alias> {
        let mut positions: Vec<_> = self.statements.keys().copied().collect();
        positions.sort_unstable();
        let shape = |position: usize| {
            let (alias, mut expansion) = (self.statements[&position], Expansion::new(self));
            let arguments: Vec<_> = parameters(alias).map(|_| expansion.variable()).collect();
            let parameters = arguments.iter().map(|&union| union as u32).collect();
            let root = expansion.alias(position, arguments, alias).ok()?;
            let (name, shape) =
                (Symbol::new(parts::<1>(alias)[0].text()), expansion.finish(root, alias).ok()?);
            Some(tylab_infer::Alias { name, parameters, shape: shape.into() })
        };
        positions.retain(|position| !self.broken.contains(position));
        positions.into_iter().take(PRINTED_ALIASES).map_while(shape).collect()
    }

    pub(crate) fn declared(&self) -> Vec<Alias> {
        let alias = |(position, &alias): (&usize, &Node<'_>)| {
            let ([name], is_sound) = (parts(alias), !self.broken.contains(position));
            let parameters = is_sound.then(|| parameters(alias).count());
            Alias { name: Symbol::new(name.text()), span: name.span(), parameters }
        };
        let mut aliases: Vec<_> = self.statements.iter().map(alias).collect();
        aliases.sort_by_key(|alias| alias.span);
        aliases
    }
}

/// What the variables of a written type mean.
#[derive(Default)]
struct Scope<'t> {
    position: usize,
    variables: FxHashMap<&'t str, UnionId>,
    /// Whether an unknown variable is a new one, as in an annotation.
    is_open: bool,
    /// The enclosing `(…)*`, the nearest last.
    recursive: Vec<UnionId>,
}

/// A union, whose parts may not be finished when it is.
#[derive(Default)]
struct Draft {
    summands: Vec<Summand>,
    includes: Vec<UnionId>,
}

struct Expansion<'a, 't> {
    aliases: &'a Aliases<'t>,
    /// The first is left for the root.
    drafts: Vec<Draft>,
    instances: FxHashMap<(usize, Vec<UnionId>), UnionId>,
    expanding: FxHashSet<usize>,
    /// While aliases are only being checked, those that have been.
    skipped: Option<&'a FxHashSet<usize>>,
}

impl<'a, 't> Expansion<'a, 't> {
    fn new(aliases: &'a Aliases<'t>) -> Expansion<'a, 't> {
        let (instances, expanding) = Default::default();
        Expansion { aliases, drafts: vec![Draft::default()], instances, expanding, skipped: None }
    }

    fn add(&mut self, summands: impl IntoIterator<Item = Summand>) -> UnionId {
        self.drafts.push(Draft { summands: Vec::from_iter(summands), includes: Vec::new() });
        self.drafts.len() - 1
    }

    fn variable(&mut self) -> UnionId {
        self.add([Summand::Variable(self.drafts.len() as u32)])
    }

    fn unions(
        &mut self,
        nodes: impl Iterator<Item = Node<'t>>,
        scope: &mut Scope<'t>,
    ) -> Expanded<Vec<UnionId>> {
        nodes.map(|node| recurse(|| self.union(node, scope))).collect()
    }

    fn union(&mut self, node: Node<'t>, scope: &mut Scope<'t>) -> Expanded<UnionId> {
        if self.drafts.len() > UNIONS {
            return too_large(node);
        }
        let ([first, second], all) = (parts(node), node.children());
        Ok(match node.kind() {
            K::TypeVariable => self.named_variable(node, scope)?,
            K::BackReference => {
                let index = node.text()[1..].parse().unwrap_or(usize::MAX);
                let Some(&union) = scope.recursive.iter().rev().nth(index) else {
                    return error(
                        codes::UNKNOWN_TYPE,
                        node,
                        format!("`{}` has no `(…)*` to refer to", node.text()),
                    );
                };
                union
            }
            K::TypeName => self.named(node, scope)?,
            K::Term => {
                let fields = self.unions(all.skip(1), scope)?;
                self.add([Summand::Constructor(KNOWN.module.name(first.text()), fields)])
            }
            K::Cons => {
                let fields = self.unions(all, scope)?;
                self.add([Summand::Constructor(known::CONS, fields)])
            }
            K::List => {
                let end = self.add([nil()]);
                self.chain(node, end, scope)?
            }
            K::Recursive => self.recursive(first, scope)?,
            K::Arrow => {
                let mut parts = match first.kind() {
                    K::Paren => self.unions(first.children().chain([second]), scope)?,
                    _ => self.unions(all, scope)?,
                };
                let result = parts.pop().unwrap_or_default();
                self.add([Summand::Function(parts, result)])
            }
            K::Paren if all.clone().count() != 1 => {
                let message =
                    "parameters in parentheses cannot be part of a union or a cons".to_owned();
                return error(codes::UNKNOWN_TYPE, node, message);
            }
            K::Paren => self.unions(all, scope)?[0],
            _ => {
                let (includes, union) = (self.unions(all, scope)?, self.add([]));
                self.drafts[union].includes = includes;
                union
            }
        })
    }

    /// The elements of `list` in front of `end`.
    fn chain(&mut self, list: Node<'t>, end: UnionId, scope: &mut Scope<'t>) -> Expanded<UnionId> {
        let elements = self.unions(list.children(), scope)?;
        let cons = |tail, head| self.add([Summand::Constructor(known::CONS, vec![head, tail])]);
        Ok(elements.into_iter().rev().fold(end, cons))
    }

    /// `(t)*`, or `[a, b]*`, which is `([] + a:b:'0)*`.
    fn recursive(&mut self, inner: Node<'t>, scope: &mut Scope<'t>) -> Expanded<UnionId> {
        let is_list = inner.kind() == K::List;
        let union = self.add(is_list.then(nil));
        scope.recursive.push(union);
        let body =
            if is_list { self.chain(inner, union, scope)? } else { self.union(inner, scope)? };
        scope.recursive.pop();
        self.drafts[union].includes.push(body);
        Ok(union)
    }

    fn named_variable(&mut self, node: Node<'t>, scope: &mut Scope<'t>) -> Expanded<UnionId> {
        match scope.variables.get(node.text()) {
            Some(&union) => Ok(union),
            None if scope.is_open => {
                Ok(*scope.variables.entry(node.text()).or_insert(self.variable()))
            }
            None => error(
                codes::UNKNOWN_TYPE,
                node,
                format!("`{}` is no parameter of this alias", node.text()),
            ),
        }
    }

    fn named(&mut self, node: Node<'t>, scope: &mut Scope<'t>) -> Expanded<UnionId> {
        let ([name], definers) = (parts(node), &self.aliases.definers);
        let (text, arguments) = (name.text(), self.unions(node.children().skip(1), scope)?);
        let is_base = BASE_TYPES.contains(&text);
        let later = || definers.first(text).filter(|_| !is_base);
        match (definers.before(text, scope.position + 1).or_else(later), text) {
            (Some(position), _) => self.alias(position, arguments, node),
            _ if let Some(wanted) = library_types::arity(text) => {
                let found = arguments.len();
                match library_types::summands(text, arguments, |summand| self.add([summand])) {
                    Some(summands) => Ok(self.add(summands)),
                    None => {
                        let message =
                            format!("the number of arguments of `{text}` is {wanted}, not {found}");
                        error(codes::BAD_ALIAS, node, message)
                    }
                }
            }
            _ if !is_base => {
                let error = Diagnostic::error(
                    codes::UNKNOWN_TYPE,
                    name.span(),
                    format!("there is no type `{text}`"),
                );
                let error = error.note(
                    "the base types are `num`, `str`, `bool` and `atom`; a type variable is `'a`",
                );
                Err(Some(
                    suggesting(
                        error,
                        text,
                        definers.names().take(1000).chain(BASE_TYPES).chain(library_types::NAMES),
                    )
                    .into(),
                ))
            }
            _ if !arguments.is_empty() => {
                error(codes::BAD_ALIAS, node, format!("`{text}` takes no arguments"))
            }
            (_, "void") => Ok(self.add([])),
            (_, "atom") => Ok(self.add([Summand::Atom])),
            _ => Ok(self.add([Summand::Base(KNOWN.module.name(text))])),
        }
    }

    fn alias(
        &mut self,
        position: usize,
        arguments: Vec<UnionId>,
        used: Node<'t>,
    ) -> Expanded<UnionId> {
        let alias = self.aliases.statements[&position];
        let (name, wanted) = (parts::<1>(alias)[0].text(), parameters(alias).count());
        let key = (position, arguments);
        if alias.kind() == K::BrokenAlias || self.aliases.broken.contains(&position) {
            return Err(None);
        } else if key.1.len() != wanted {
            let message =
                format!("the number of arguments of `{name}` is {wanted}, not {}", key.1.len());
            return error(codes::BAD_ALIAS, used, message);
        } else if let Some(&union) = self.instances.get(&key) {
            return Ok(union);
        } else if self.skipped.is_some_and(|skipped| skipped.contains(&position)) {
            return Ok(self.add([]));
        } else if !self.expanding.insert(position) {
            return error(
                codes::BAD_ALIAS,
                used,
                format!("inside its own definition, `{name}` must repeat its parameters"),
            );
        }
        let variables = parameters(alias).map(Node::text).zip(key.1.iter().copied()).collect();
        let (mut scope, union) = (Scope { position, variables, ..Scope::default() }, self.add([]));
        self.instances.insert(key, union);
        self.drafts[union].includes =
            self.unions(alias.children().last().into_iter(), &mut scope)?;
        self.expanding.remove(&position);
        Ok(union)
    }

    /// Gives each union the summands of all that it includes.
    fn finish(mut self, root: UnionId, written: Node<'_>) -> Expanded<Shape> {
        self.drafts[Shape::ROOT].includes.push(root);
        let (mut shape, mut steps) = (Shape::new(), 0);
        for union in 0..self.drafts.len() {
            let (mut pending, mut seen, mut summands) =
                (vec![union], FxHashSet::default(), Vec::new());
            while let Some(part) = pending.pop() {
                if seen.insert(part) {
                    summands.extend_from_slice(&self.drafts[part].summands);
                    pending.extend(self.drafts[part].includes.iter().rev());
                }
                steps += 1;
            }
            if steps > 10 * limits::TYPE_SIZE {
                return too_large(written);
            } else if union == Shape::ROOT {
                shape.extend(union, summands);
            } else {
                shape.union(summands);
            }
        }
        Ok(shape)
    }
}

fn nil() -> Summand {
    Summand::Constructor(known::LIST, Vec::new())
}

fn too_large<T>(node: Node<'_>) -> Expanded<T> {
    let message = format!(
        "with its aliases expanded, this type passes the limit on type size ({UNIONS} unions)"
    );
    error(tylab_infer::codes::TYPE_SIZE, node, message)
}
