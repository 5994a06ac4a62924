//! The GeomLab code that comes with tylab.

use std::sync::LazyLock;

use tylab_diagnostics::FileId;
use tylab_names::Name;
use tylab_syntax::geomlab::parse;

use crate::language::KNOWN;
use crate::outline::Layer;
use crate::program::Program;

/// The language of Menon's report: arithmetic, strings and lists.
pub(crate) static PRELUDE: LazyLock<Program> =
    LazyLock::new(|| read(&[("prelude.geom", tylab_library::geomlab_prelude())], Layer::Prelude));

/// The rest of GeomLab. It is read only once a program uses a name that nothing else defines.
pub(crate) static LIBRARY: LazyLock<Program> =
    LazyLock::new(|| read(tylab_library::geomlab_library(), Layer::Library));

fn read(files: &[(&str, &str)], layer: Layer) -> Program {
    let id = |name: &str| FileId::new(&format!("<library>/{name}"));
    let parses: Vec<_> = files.iter().map(|&(name, text)| parse(id(name), text)).collect();
    Program::build(id(files[0].0), KNOWN.module, &parses, layer)
}

/// The bundled program that defines `name`, and the position of that statement.
pub(crate) fn find(name: Name) -> Option<(&'static Program, usize)> {
    if name.module() != KNOWN.module {
        return None;
    }
    let within = |program: &'static Program| Some((program, *program.by_name.get(&name)?));
    within(&PRELUDE).or_else(|| within(&LIBRARY))
}
