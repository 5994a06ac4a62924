//! A file as kernel units, in the order of their uses.

use std::sync::Arc;

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, FileId, SourceFile, Span};
use tylab_kernel::{Binding, Unit};
use tylab_names::{ModuleId, Name, Symbol};
use tylab_syntax::geomlab::{Parse, parse};

use crate::cells::Restriction;
use crate::lower::{Lowered, library_aliases, lower};
use crate::outline::{Layer, Outline};

/// A GeomLab file, parsed and desugared.
pub struct Program {
    pub(crate) file: FileId,
    pub(crate) module: ModuleId,
    pub(crate) statements: Vec<Statement>,
    /// Each after those that it uses.
    pub(crate) groups: Vec<Group>,
    pub(crate) by_name: FxHashMap<Name, usize>,
    pub(crate) atoms: Vec<Name>,
    aliases: Vec<Alias>,
    /// What the aliases stand for.
    pub(crate) shapes: Arc<Vec<tylab_infer::Alias>>,
    diagnostics: Vec<Diagnostic>,
}

/// A definition or a top-level expression.
pub struct Statement {
    /// Unique in the program, even if the definition is shadowed.
    pub(crate) name: Name,
    pub(crate) defines: Option<Symbol>,
    pub(crate) span: Span,
    pub(crate) is_annotated: bool,
    pub(crate) uses: Vec<Name>,
    /// Something in it that an engine without unions cannot type.
    pub(crate) needs_unions: Option<(Span, &'static str)>,
    /// Its group and its binding there, unless it has an error of syntax or scope.
    pub(crate) home: Option<(usize, Binding)>,
}

impl Statement {
    /// The name that it defines, if it is a definition.
    pub fn defines(&self) -> Option<Symbol> {
        self.defines
    }

    /// The name that engines give its errors to.
    pub(crate) fn owner(&self) -> Symbol {
        self.defines.unwrap_or_else(|| Symbol::new("it"))
    }

    /// The name where it is defined, or else the expression.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Whether an annotation precedes it.
    pub fn is_annotated(&self) -> bool {
        self.is_annotated
    }
}

/// A `define type`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Alias {
    /// Its name.
    pub name: Symbol,
    /// Where that is defined.
    pub span: Span,
    /// Its number of parameters, unless it has an error.
    pub parameters: Option<usize>,
}

/// Statements that use each other.
pub(crate) struct Group {
    pub(crate) members: Vec<usize>,
    pub(crate) unit: Unit,
}

impl Program {
    /// Reads a file. Any text gives a program; what is wrong with it is in its diagnostics.
    pub fn new(file: FileId, text: &str) -> Program {
        Program::with_loaded(file, text, &[], None)
    }

    /// Reads a file with one more expression, from another source, as its last statement.
    pub fn with_expression(file: FileId, text: &str, source: FileId, expression: &str) -> Program {
        Program::with_loaded(file, text, &[], Some((source, expression)))
    }

    /// Reads a file after those that it loads, and then perhaps one more expression.
    #[doc(hidden)]
    pub fn with_loaded(
        file: FileId,
        text: &str,
        loaded: &[SourceFile],
        expression: Option<(FileId, &str)>,
    ) -> Program {
        let mut parses: Vec<Parse<'_>> = Vec::new();
        for (file, text) in loaded.iter().map(|it| (it.id(), it.text())).chain([(file, text)]) {
            parses.push(parses.last().map_or_else(|| parse(file, text), |it| it.then(file, text)));
        }
        if let Some((source, expression)) = expression {
            parses.push(parses[loaded.len()].expression(source, expression));
        }
        let mut program =
            Program::build(file, ModuleId::new("Main", file.path()), &parses, Layer::User);
        program.expand_atoms();
        program
    }

    pub(crate) fn build(
        file: FileId,
        module: ModuleId,
        parses: &[Parse<'_>],
        layer: Layer,
    ) -> Program {
        let mut diagnostics: Vec<_> =
            parses.iter().flat_map(|p| p.diagnostics()).cloned().collect();
        let mut outline = Outline::new(module, parses, layer, &mut diagnostics);
        let (mut statements, mut units, mut atoms) = (Vec::new(), Vec::new(), FxHashSet::default());
        for (index, entry) in outline.entries.iter().enumerate() {
            let mut unit = Unit::resolved();
            let Lowered { binding, uses, needs_unions, atoms: written } =
                lower(&outline, index, &mut unit, &mut diagnostics);
            atoms.extend(written);
            units.push(binding.map(|binding| (unit, binding)));
            let (name, defines, span) = (entry.name, entry.defines.map(Symbol::new), entry.span);
            let is_annotated = entry.annotation.is_some();
            statements.push(Statement {
                name,
                defines,
                span,
                is_annotated,
                uses,
                needs_unions,
                home: None,
            });
        }
        let by_name = statements.iter().enumerate().map(|(index, it)| (it.name, index)).collect();
        let mut atoms = Vec::from_iter(atoms);
        atoms.sort_unstable();
        let (groups, aliases) = (Vec::new(), outline.aliases.declared());
        let shapes = Arc::new(library_aliases().chain(outline.aliases.shapes()).collect());
        let mut program = Program {
            file,
            module,
            statements,
            groups,
            by_name,
            atoms,
            aliases,
            shapes,
            diagnostics,
        };
        let is_read = |index: usize| units[index].is_some();
        if layer == Layer::User {
            outline.restriction = Restriction::new(&program, &outline.entries, is_read);
        }
        for members in program.components(is_read, &outline.restriction) {
            let (unit, bindings) = match members[..] {
                [only] if !outline.restriction.statements.contains(&only) => {
                    units[only].take().map(|(unit, it)| (unit, vec![it])).unwrap_or_default()
                }
                _ => lower_together(&outline, &members),
            };
            program.add_group(members, unit, bindings);
        }
        if layer == Layer::Library {
            program.pass_on_need_for_unions();
        }
        program
    }

    /// The strongly connected components of the statements that could be read.
    fn components(
        &self,
        is_read: impl Fn(usize) -> bool,
        restriction: &Restriction,
    ) -> Vec<Vec<usize>> {
        let mut graph = DiGraph::<(), ()>::new();
        self.statements.iter().for_each(|_| _ = graph.add_node(()));
        for (index, statement) in self.statements.iter().enumerate().filter(|it| is_read(it.0)) {
            let used = statement.uses.iter().filter_map(|name| self.by_name.get(name));
            for &used in used.chain(restriction.ties.get(&index).into_iter().flatten()) {
                graph.add_edge(NodeIndex::new(index), NodeIndex::new(used), ());
            }
        }
        let members = |component: Vec<NodeIndex>| {
            let mut members: Vec<_> = component.into_iter().map(NodeIndex::index).collect();
            members.sort_unstable();
            is_read(members[0]).then_some(members)
        };
        petgraph::algo::kosaraju_scc(&graph).into_iter().filter_map(members).collect()
    }

    /// An inferred type needs unions if one that it rests on does.
    fn pass_on_need_for_unions(&mut self) {
        for &member in self.groups.iter().flat_map(|group| &group.members) {
            let statement = &self.statements[member];
            let mut used = statement.uses.iter().filter_map(|name| self.by_name.get(name));
            if !statement.is_annotated
                && let Some(need) = used.find_map(|&it| self.statements[it].needs_unions)
            {
                self.statements[member].needs_unions = Some(need);
            }
        }
    }

    /// In the kernel, an annotated binding is a group of its own.
    fn add_group(&mut self, members: Vec<usize>, mut unit: Unit, bindings: Vec<Binding>) {
        for (&member, &binding) in members.iter().zip(&bindings) {
            self.statements[member].home = Some((self.groups.len(), binding));
        }
        let first = &self.statements[members[0]];
        let is_recursive = members.len() > 1 || first.uses.contains(&first.name);
        let (annotated, plain): (Vec<_>, Vec<_>) =
            bindings.into_iter().partition(|binding| unit[binding.variable].annotation.is_some());
        if !plain.is_empty() {
            unit.add_group(tylab_kernel::Group::new(plain, is_recursive));
        }
        annotated
            .into_iter()
            .for_each(|it| unit.add_group(tylab_kernel::Group::new(vec![it], false)));
        self.groups.push(Group { members, unit });
    }

    /// The definitions and expressions, in source order.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// The type aliases, in source order.
    pub fn aliases(&self) -> &[Alias] {
        &self.aliases
    }

    /// The file that was read. Statements and aliases with a span in another were loaded from there.
    pub fn file(&self) -> FileId {
        self.file
    }

    /// The errors of syntax and scope.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The position of the last definition of `name`.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.by_name.get(&self.module.name(name)).copied()
    }

    /// The kernel unit that holds a statement, unless it has an error of syntax or scope.
    pub fn unit(&self, statement: usize) -> Option<&Unit> {
        Some(&self.groups[self.statements.get(statement)?.home?.0].unit)
    }

    /// All kernel units, each after those that it uses.
    pub fn units(&self) -> impl Iterator<Item = &Unit> {
        self.groups.iter().map(|group| &group.unit)
    }

    /// The statements of each of those units.
    pub fn groups(&self) -> impl Iterator<Item = &[usize]> {
        self.groups.iter().map(|group| &group.members[..])
    }

    /// Some statements and all that they use, directly or not, in source order.
    pub fn needed_by(&self, statements: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let (mut pending, mut seen) = (Vec::from_iter(statements), FxHashSet::default());
        while let Some(index) = pending.pop() {
            if let Some(statement) = self.statements.get(index).filter(|_| seen.insert(index)) {
                pending.extend(statement.uses.iter().filter_map(|name| self.by_name.get(name)));
            }
        }
        let mut needed = Vec::from_iter(seen);
        needed.sort_unstable();
        needed
    }
}

/// What a statement uses is known only once it is lowered, so the members of a cycle are lowered
/// a second time, into one unit. So is a statement that turns out to make cells.
fn lower_together(outline: &Outline<'_>, members: &[usize]) -> (Unit, Vec<Binding>) {
    let mut unit = Unit::resolved();
    let binding = |&member: &usize| lower(outline, member, &mut unit, &mut Vec::new()).binding;
    let bindings = members.iter().filter_map(binding).collect();
    (unit, bindings)
}
