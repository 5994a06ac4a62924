//! A module's top level: everything but the insides of its values.
//!
//! Names are declared first (`types`, `values`), which completes the scope. Types, classes and
//! instances are lowered in it at once, and give their methods to the list of values (`members`).

mod families;
mod finish;
mod members;
mod synonyms;
mod types;
mod values;

use std::ops::Range;
use std::sync::Arc;

use tylab_names::{ModuleId, Symbol};
use tylab_syntax::{Extension, Parse};

use crate::block::Block;
use crate::lower::Lowerer;
use crate::lower::written::WrittenValue;
use crate::names::{Entry, Import, read_exports};
use crate::report::{self, Report};
use crate::tree::{K, Syntax};
use crate::*;

/// A module whose scope and exports are known, and whose values are still to be lowered.
///
/// [`values`](Self::values) may be called from any number of threads.
pub struct Outline<'a> {
    parse: &'a Parse<'a>,
    scope: Scope,
    exports: Arc<Exports>,
    items: Items,
    values: Vec<WrittenValue<'a>>,
    report: Report,
    is_interface: bool,
    may_apply_types: bool,
}

/// A run of lowered values.
pub struct Lowered {
    start: usize,
    values: Vec<Value>,
    report: Report,
}

/// Enters a module's own names into its scope.
struct Declarer {
    scope: Scope,
    report: Report,
}

impl Declarer {
    /// Says whether the name was free.
    fn declare(&mut self, namespace: Namespace, entry: Entry) -> bool {
        let (name, span, is_guess) = (entry.name.ident(), entry.span, entry.is_guess());
        let Err(earlier) = self.scope.own_mut().insert(namespace, entry) else { return true };
        if !is_guess && !earlier.is_guess() {
            self.report.push(report::duplicate_definition(name, span, earlier.span));
        }
        false
    }
}

impl<'a> Outline<'a> {
    /// Reads the top level. The arguments are those of [`lower`].
    pub fn new(
        parse: &'a Parse<'a>,
        options: &Options,
        imports: &dyn Fn(Symbol) -> Option<Arc<Exports>>,
    ) -> Outline<'a> {
        Outline::within(None, parse, options, imports)
    }

    /// The same for a module that also sees `outer`. Its own names shadow all others.
    pub fn within(
        outer: Option<&Arc<Scope>>,
        parse: &'a Parse<'a>,
        options: &Options,
        imports: &dyn Fn(Symbol) -> Option<Arc<Exports>>,
    ) -> Outline<'a> {
        let root = parse.root();
        let mut report = Report::default();
        let mut scope = import_scope(parse, options, imports, &mut report);
        scope.outer = outer.cloned();
        let mut declarer = Declarer { scope, report };
        let block = Block::read(Some(root));
        block.unsupported.iter().for_each(|&node| declarer.report.unsupported(node));
        if options.incomplete || block.unsupported.iter().any(|it| it.kind() == K::Splice) {
            declarer.scope.admit_unknown_names();
        }
        let types = declarer.declare_types(parse);
        let variables = block.bindings.len().max(block.signatures.len());
        declarer.scope.own_mut().reserve(Namespace::Value, variables);
        let synonyms = declarer.declare_synonyms(parse);
        let mut values = declarer.declare_values(&block, options.interface);
        let pattern_synonyms = synonyms.iter().map(|it| it.add_values(&mut values)).collect();
        declarer.declare_fixities(&block, &types);

        let Declarer { scope, mut report } = declarer;
        let list = root
            .first_child()
            .filter(|it| it.kind() == K::Header)
            .and_then(|it| it.child(K::Exports));
        let exports = read_exports(&scope, list, &mut report);
        let mut lowerer = Lowerer::new(&scope);
        lowerer.reads_deriving = options.deriving;
        let mut items =
            members::lower_items(&mut lowerer, parse, &types, &mut values, options.interface);
        items.pattern_synonyms = pattern_synonyms;
        items.complete_sets = lowerer.complete_sets(parse);
        items.is_strict = scope.extensions.has(Extension::Strict);
        report.append(lowerer.report);
        Outline {
            parse,
            scope,
            exports,
            items,
            values,
            report,
            is_interface: options.interface,
            may_apply_types: has_type_argument(root.text()),
        }
    }

    /// How many values there are to lower.
    pub fn value_count(&self) -> usize {
        self.values.len()
    }

    /// Lowers the values with these indices.
    pub fn values(&self, range: Range<usize>) -> Lowered {
        let mut lowerer = Lowerer::new(&self.scope);
        lowerer.may_apply_types = self.may_apply_types;
        let start = range.start;
        let values = range
            .map(|index| lowerer.value(&self.values[index], index as u32, &self.items))
            .collect();
        Lowered { start, values, report: lowerer.report }
    }
}

fn import_scope(
    parse: &Parse<'_>,
    options: &Options,
    exports: &dyn Fn(Symbol) -> Option<Arc<Exports>>,
    report: &mut Report,
) -> Scope {
    let header = Header::read(parse);
    let mut imports = Vec::new();
    for node in parse.items_but_equations() {
        match node.kind() {
            K::Import if !options.module.is_bundled() && is_internal(node, exports) => {
                let message = "this module is internal to the library, and cannot be imported";
                report.error(codes::INTERNAL_MODULE, node.span(), message);
                imports.push(Import::broken())
            }
            K::Import => imports.push(Import::read(node, exports, report)),
            K::BrokenImport => imports.push(Import::broken()),
            _ => {}
        }
    }
    let prelude = header.implicit_import(options.prelude);
    imports.extend(prelude.map(|(prelude, _)| Import::whole(prelude, exports(prelude))));
    if options.module.is_bundled() && parse.extensions().has(Extension::MagicHash) {
        imports.push(Import::unlifted());
    }
    let mut scope = Scope::new(options.module, header.name, parse.extensions(), imports);
    scope.implied =
        header.implied.iter().filter_map(|&(it, _)| Some((it, exports(it.name())?))).collect();
    scope
}

/// The library's modules under `Tylab.` have primitives with which any type could be made any other.
fn is_internal(import: Syntax<'_>, exports: &dyn Fn(Symbol) -> Option<Arc<Exports>>) -> bool {
    let name = import.child(K::ModuleName).map_or("", Syntax::text);
    let is_bundled = |exports: Arc<Exports>| {
        exports.entries(Namespace::Value).any(|it| it.name.module() == ModuleId::bundled(name))
    };
    name.starts_with("Tylab.")
        && name != "Tylab.ClassFree"
        && exports(Symbol::new(name)).is_some_and(is_bundled)
}

/// The `@` of a type argument never touches a name before it, as that of an as-pattern does.
fn has_type_argument(text: &str) -> bool {
    text.match_indices('@')
        .any(|(at, _)| !text[..at].ends_with(|it: char| it.is_ascii_alphanumeric()))
}
