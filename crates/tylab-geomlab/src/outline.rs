//! The first pass over a file: what it defines, under which names, and with which annotations.

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{ModuleId, Name, Symbol};
use tylab_syntax::geomlab::{Node, Parse, SyntaxKind as K};

use crate::bundled::{LIBRARY, PRELUDE};
use crate::cells::Restriction;
use crate::codes;
use crate::language::KNOWN;
use crate::lower::{Aliases, Declared};
use crate::program::Program;
use crate::scope::Definers;

/// A statement before it is lowered.
pub(crate) struct Entry<'t> {
    pub(crate) name: Name,
    pub(crate) defines: Option<&'t str>,
    pub(crate) span: Span,
    pub(crate) body: Body<'t>,
    pub(crate) annotation: Option<Declared>,
}

#[derive(Clone, Copy)]
pub(crate) enum Body<'t> {
    /// A `Value` or a `Function`.
    Definition(Node<'t>),
    Expression(Node<'t>),
    BuiltIn,
    Broken,
}

/// Whose code is being read. Each layer sees those before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layer {
    Prelude,
    Library,
    User,
}

pub(crate) struct Outline<'t> {
    pub(crate) entries: Vec<Entry<'t>>,
    pub(crate) aliases: Aliases<'t>,
    pub(crate) definers: Definers<'t>,
    pub(crate) layer: Layer,
    /// Is known only once the statements have been lowered for the first time.
    pub(crate) restriction: Restriction,
}

impl<'t> Outline<'t> {
    pub(crate) fn new(
        module: ModuleId,
        parses: &'t [Parse<'_>],
        layer: Layer,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Outline<'t> {
        let statements: Vec<_> = parses.iter().flat_map(|parse| parse.root().children()).collect();
        let aliases = Aliases::new(&statements, diagnostics);
        let (entries, definers, restriction) = Default::default();
        let mut outline = Outline { entries, aliases, definers, layer, restriction };
        let mut waiting: FxHashMap<&str, (Span, Option<Declared>)> = FxHashMap::default();
        for (position, &statement) in statements.iter().enumerate() {
            let name = statement.descendants().find(|node| node.kind() == K::Name);
            let body = match (statement.kind(), statement.first_child()) {
                (K::Define, Some(definition)) => Body::Definition(definition),
                (K::Evaluate, Some(expression)) => Body::Expression(expression),
                (K::Broken, _) => Body::Broken,
                (K::Annotation, Some(name)) => {
                    let declared = outline.aliases.annotation(statement, position, diagnostics);
                    if layer != Layer::User && !defines(statements.get(position + 1), name.text()) {
                        outline.add_built_in(name, declared);
                    } else if let Some((span, _)) =
                        waiting.insert(name.text(), (name.span(), declared))
                    {
                        diagnostics.push(lone_annotation(name.text(), span));
                    }
                    continue;
                }
                _ => continue,
            };
            let name = name.filter(|_| statement.kind() != K::Evaluate);
            let annotation = name.and_then(|name| waiting.remove(name.text())?.1);
            outline.add(name.map(Node::text), name.unwrap_or(statement).span(), body, annotation);
        }
        diagnostics
            .extend(waiting.into_iter().map(|(name, (span, _))| lone_annotation(name, span)));
        outline.name_entries(module);
        outline
    }

    fn add(
        &mut self,
        defines: Option<&'t str>,
        span: Span,
        body: Body<'t>,
        annotation: Option<Declared>,
    ) {
        if let Some(name) = defines {
            self.definers.add(name, self.entries.len());
        }
        // `name_entries` gives the real name, once it is known which definition is the last.
        self.entries.push(Entry { name: KNOWN.atom, defines, span, body, annotation });
    }

    /// A second annotation of a built-in is its type for the engines without unions.
    fn add_built_in(&mut self, name: Node<'t>, declared: Option<Declared>) {
        let first = self.entries.last_mut().filter(|entry| entry.defines == Some(name.text()));
        match first.and_then(|entry| entry.annotation.as_mut()) {
            Some(first) => first.plain = declared.and_then(|second| second.plain),
            None => self.add(Some(name.text()), name.span(), Body::BuiltIn, declared),
        }
    }

    /// The last definition of `f` is `f`, and those that it shadows are `f'1`, `f'2` and so on.
    fn name_entries(&mut self, module: ModuleId) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            let text = entry.defines.unwrap_or("it");
            let all = entry.defines.map_or(&[][..], |name| self.definers.all(name));
            entry.name = match all.binary_search(&index) {
                Ok(nth) if nth + 1 == all.len() => module.name(text),
                Ok(nth) => module.name(format!("{text}'{}", nth + 1).as_str()),
                Err(_) => module.name(format!("'{index}").as_str()),
            };
        }
    }

    /// What `name` means in `statement`: the statement itself, an earlier one, something of the
    /// prelude, a later one of its file, something of the library, or one of a later file.
    /// Outside any function a value cannot use itself, so there, as in
    /// `define n = n + 1`, what it shadows comes first.
    pub(crate) fn resolve(&self, name: &str, statement: usize, is_delayed: bool) -> Option<Name> {
        let entry = |index: usize| self.entries[index].name;
        let file = |index: usize| self.entries[index].span.file();
        let of = |program: &Program| Some(program.statements[program.find(name)?].name);
        let of_prelude = || if self.layer == Layer::Prelude { None } else { of(&PRELUDE) };
        let of_library = || if self.layer == Layer::User { of(&LIBRARY) } else { None };
        let earlier = self.definers.before(name, statement + usize::from(is_delayed));
        earlier.map(entry).or_else(of_prelude).or_else(|| match self.definers.first(name) {
            Some(later) if later != statement && file(later) == file(statement) => {
                Some(entry(later))
            }
            other => of_library().or(other.map(entry)),
        })
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'t str> {
        let bundled = [&PRELUDE, &LIBRARY].into_iter().filter(|_| self.layer == Layer::User);
        let bundled = bundled.flat_map(|program| &program.statements);
        self.definers.names().chain(bundled.map(|statement| statement.name.as_str() as &str))
    }
}

/// Whether `statement` is a definition of `name`.
fn defines(statement: Option<&Node<'_>>, name: &str) -> bool {
    let definition = statement.filter(|it| it.kind() == K::Define);
    let defined = definition.and_then(|it| it.descendants().find(|node| node.kind() == K::Name));
    defined.is_some_and(|defined| defined.text() == name)
}

fn lone_annotation(name: &str, span: Span) -> Diagnostic {
    let message = format!("no definition of `{name}` follows this annotation");
    Diagnostic::error(codes::LONE_ANNOTATION, span, message)
        .note("an annotation stands before its definition, and there is one for each")
        .owned_by(Symbol::new(name))
}
