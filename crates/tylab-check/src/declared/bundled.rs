//! The bundled library. A module is declared when it is first imported, once in a process.

use std::sync::{Arc, LazyLock, OnceLock};

use tylab_diagnostics::Span;
use tylab_engines::Spec;
use tylab_names::Symbol;
use tylab_project::Source;
use tylab_threads::Threads;

use super::front::{self, Depth};
use super::{Declared, Imported, installed};
use crate::context::{Cancel, Context};
use crate::statistics::Statistics;

#[derive(Default)]
struct Slot {
    interface: OnceLock<Arc<Declared>>,
    whole: OnceLock<Arc<Declared>>,
}

/// In the order of the modules' names.
static SLOTS: LazyLock<Vec<Slot>> =
    LazyLock::new(|| tylab_library::modules().map(|_| Slot::default()).collect());

/// Uses no threads: one that waited here for its own pool could be handed the same module again.
pub(super) fn declare(source: &Source, depth: Depth) -> Declared {
    let (engine, cancel) = (&Spec::default(), &Cancel::new());
    let context = Context { engine, certify: false, threads: Threads::ONE, cancel };
    let imports = imports_of(source, &[]);
    front::read(source, imports, depth, context, &mut Statistics::default()).0
}

/// A module's declarations and signatures, which are all that a check needs.
pub fn interface(name: &str) -> Option<Arc<Declared>> {
    let (position, source) = tylab_project::bundled::module(name)?;
    Some(
        SLOTS[position]
            .interface
            .get_or_init(|| {
                prepared(source).unwrap_or_else(|| declare(source, Depth::Interface)).into()
            })
            .clone(),
    )
}

/// The interface that was prepared at build time. It is an empty module that has the exports and
/// the environment of the real one.
fn prepared(source: &Source) -> Option<Declared> {
    let (exports, env) = tylab_interfaces::interface(source.id.as_str())?;
    let mut empty = Source::of_text(source.text().path(), "", source.dialect)?;
    empty.id = source.id;
    let mut declared = declare(&empty, Depth::Interface);
    (declared.source, declared.hir.exports, declared.env) = (source.text().clone(), exports, env);
    Some(declared)
}

/// A module with its bodies, none of which is inferred.
pub fn whole(name: &str) -> Option<Arc<Declared>> {
    let (position, source) = tylab_project::bundled::module(name)?;
    Some(SLOTS[position].whole.get_or_init(|| declare(source, Depth::Whole).into()).clone())
}

/// The imports of `source`, from among the user's modules in `known` and the libraries.
pub fn imports_of(source: &Source, known: &[Imported]) -> Vec<Imported> {
    let import = |&(name, _): &(Symbol, Span)| {
        if let Some(basis) = source.installed {
            let of_base = || {
                Some(Imported { name, module: installed::declared(basis.beside(name.as_str())?)? })
            };
            return known.iter().find(|it| it.name == name).cloned().or_else(of_base);
        }
        let users = known.iter().find(|it| it.name == name && !it.module.hir.id.is_bundled());
        let bundled = || Some(Imported { name, module: interface(source.dialect.bundled(name)?)? });
        users.cloned().or_else(bundled)
    };
    source.wants.iter().filter_map(import).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prepared_interface_is_what_its_source_declares() {
        let mut compared = 0;
        for name in tylab_library::modules() {
            let source = tylab_project::bundled::module(name).unwrap().1;
            let Some(prepared) = prepared(source) else { continue };
            let read = declare(source, Depth::Interface);
            assert!(prepared.hir.exports == read.hir.exports, "{name}");
            assert!(prepared.env.own().same_types(read.env.own()), "{name}");
            let modules =
                |it: &Declared| Vec::from_iter(it.env.imports().iter().map(|it| it.module()));
            assert_eq!(modules(&prepared), modules(&read), "{name}");
            for definition in read.hir.values.values().flat_map(|it| &it.definitions) {
                let scheme =
                    |it: &Declared| it.env.value(definition.name).map(|it| it.scheme.clone());
                assert_eq!(scheme(&prepared), scheme(&read), "{name}");
                compared += 1;
            }
        }
        assert!(compared > 2_000, "{compared}");
    }
}
