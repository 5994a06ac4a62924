//! The bundled library, whole and as an interface.

use tylab_hir::{Header, Namespace, Outline};

use crate::*;

type Known = HashMap<Symbol, Arc<Exports>>;

fn load(name: Symbol, known: &mut Known) {
    if known.contains_key(&name) {
        return;
    }
    let text = tylab_library::source(name.as_str()).unwrap_or_else(|| panic!("no module {name}"));
    let read = |interface| {
        parse(FileId::new(name.as_str()), text, tylab_syntax::Options::new().interface(interface))
    };
    let (whole, outer) = (read(false), read(true));
    for (import, _) in Header::read(&whole).dependencies(Some(Symbol::new("Prelude"))) {
        load(import, known);
    }
    let options = Options::new(ModuleId::bundled(name.as_str()));
    let imports = |name| known.get(&name).cloned();
    let module = lower(&whole, &options, &imports);
    let interface = lower(&outer, &options.interface(true), &imports);
    assert_eq!(
        describe_errors(&module, text) + &describe_errors(&interface, text),
        "",
        "in {name}"
    );
    for namespace in [Namespace::Value, Namespace::Type] {
        let seen = |it: &Module| -> Vec<_> {
            let exported = |name: tylab_names::Name| it.exports.lookup(namespace, name.ident());
            let names = it.scope.names(namespace, None).into_iter();
            names.map(|name| (name, exported(name), it.scope.fixity(name))).collect()
        };
        assert!(seen(&module) == seen(&interface), "in {name}");
    }
    let instances = |it: &Module| it.instances.values().map(|it| it.name).collect::<Vec<_>>();
    assert_eq!(instances(&module), instances(&interface));

    let outline = Outline::new(&whole, &options, &imports);
    let runs =
        (0..outline.value_count()).rev().map(|index| outline.values(index..index + 1)).collect();
    assert!(
        outline.finish(runs).items == module.items,
        "{name} differs when it is lowered in pieces"
    );
    known.insert(name, interface.exports);
}

#[test]
fn every_module_resolves_alike_whole_in_pieces_and_as_an_interface() {
    let mut known = Known::new();
    tylab_library::modules().for_each(|name| load(Symbol::new(name), &mut known));
    let plus = known[&Symbol::new("Prelude")].lookup(Namespace::Value, Symbol::new("+"));
    assert_eq!(plus, Some(tylab_names::known::BASE.name("+")));
}
