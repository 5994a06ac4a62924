//! Takes the declarations of the bundled modules through the front end, and packs what comes out.
//!
//! `library.packed` has a record for each module: the positions of all that it reaches, its exports,
//! and its declarations. `modules.rs` lists their names in order, and where their records are.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;
use std::{env, fs, io};

use tylab_diagnostics::FileId;
use tylab_hir::{Exports, Header, Outline};
use tylab_names::packed::Packer;
use tylab_names::{ModuleId, Symbol};
use tylab_syntax::Extension;
use tylab_types::Declarations;

struct Module {
    exports: Arc<Exports>,
    declarations: Arc<Declarations>,
    /// All that it imports, directly or not.
    reached: BTreeSet<&'static str>,
}

/// A module that is left out has `None`.
#[derive(Default)]
struct Library(BTreeMap<&'static str, Option<Module>>);

impl Library {
    fn module(&self, name: &str) -> Option<&Module> {
        self.0.get(name)?.as_ref()
    }

    fn add(&mut self, name: &'static str) {
        if !self.0.contains_key(name) {
            let module = self.declare(name);
            self.0.insert(name, module);
        }
    }

    /// The other dialects of Haskell are declared when they are used, since their engines take part.
    fn declare(&mut self, name: &'static str) -> Option<Module> {
        let (path, text) = (tylab_library::path(name), tylab_library::source(name)?);
        let options = tylab_syntax::Options::new().interface(true);
        let parse = tylab_syntax::parse(FileId::new(&path), text, options);
        if parse.extensions().has(Extension::Subtyping) || name == tylab_library::CLASS_FREE_PRELUDE
        {
            return None;
        }
        let prelude = Some(Symbol::new("Prelude"));
        let mut reached = BTreeSet::<&str>::new();
        for (import, _) in Header::read(&parse).dependencies(prelude) {
            self.add(import.as_str());
            reached.extend(self.module(import.as_str())?.reached.iter().chain([&import.as_str()]));
        }
        let options =
            tylab_hir::Options::new(ModuleId::bundled(name)).prelude(prelude).interface(true);
        let exports_of = |import: Symbol| Some(self.module(import.as_str())?.exports.clone());
        let outline = Outline::new(&parse, &options, &exports_of);
        let values = outline.values(0..outline.value_count());
        let hir = outline.finish(vec![values]);
        let imports = reached.iter().filter_map(|it| Some(self.module(it)?.declarations.clone()));
        let declarations = tylab_kinds::check(&hir, imports).env.own().clone();
        Some(Module { exports: hir.exports, declarations, reached })
    }

    fn write(&self, folder: &Path) -> io::Result<()> {
        let modules: Vec<_> =
            self.0.iter().filter_map(|(name, it)| Some((*name, it.as_ref()?))).collect();
        let position = |name: &&str| modules.iter().position(|it| it.0 == *name);
        let (mut packer, mut records, mut rows) = (Packer::default(), Vec::new(), BTreeMap::new());
        // What every check reads comes first, and so lies on few pages of memory.
        let mut in_order = modules.clone();
        let prelude = self.module("Prelude").ok_or(io::ErrorKind::NotFound)?;
        in_order.sort_by_key(|&(name, _)| name != "Prelude" && !prelude.reached.contains(name));
        for (name, module) in in_order {
            rows.insert(name, format!("({name:?}, {}),\n", records.len()));
            records.extend(packer.record(|to| {
                to.put(&module.reached.iter().filter_map(position).collect::<Vec<_>>());
                to.apart(|to| to.put(&module.exports));
                module.declarations.pack(to);
            }));
        }
        fs::write(
            folder.join("modules.rs"),
            format!("&[\n{}]", String::from_iter(rows.into_values())),
        )?;
        fs::write(folder.join("library.packed"), records)?;
        fs::write(folder.join("library.words"), packer.words())
    }
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut library = Library::default();
    for name in tylab_library::modules() {
        library.add(name);
    }
    library.write(Path::new(&env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?))
}
