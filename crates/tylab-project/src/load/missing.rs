//! The error for an import that leads to no module.

use std::path::Path;

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_names::Symbol;

use super::hackage;
use super::home::Home;
use super::locate::{GENERATORS, SearchPath};
use crate::codes;

pub(super) fn not_found(
    name: Symbol,
    span: Span,
    search: SearchPath<'_>,
    home: &Home,
) -> Diagnostic {
    let libraries = match home.component {
        _ if home.toolchain.is_bundled() => "the bundled library",
        Some(_) => "a package of `build-depends`",
        None => "an installed package",
    };
    let error =
        Diagnostic::error(codes::MISSING_MODULE, span, format!("there is no module `{name}`"))
            .label(span, "imported here")
            .note(format!("it is not at {}, nor in {libraries}", search.tried(name.as_str())));
    if let Some(package) = hackage::holder(name.as_str()) {
        return error.note(match home.component {
            Some(_) => {
                format!("the package {package} has it, and must be among the `build-depends`")
            }
            None => {
                format!("the package {package} has it, and can be read where GHC has it installed")
            }
        });
    }
    match search.nearest(name.as_str()) {
        Some(near) => error.fix(Fix::replace(format!("import `{near}`"), span, near)),
        None => error.note("`-i DIR` adds a folder to look in"),
    }
}

pub(super) fn in_absent_package(
    name: Symbol,
    span: Span,
    package: Symbol,
    is_likely: bool,
    home: &Home,
) -> Diagnostic {
    let (state, cure) = match home.toolchain.is_bundled() {
        true => (
            "bundled",
            "tylab reads the packages that GHC has installed, under `--libraries installed`",
        ),
        false => {
            ("installed", "build the dependencies first, as with `cabal build --only-dependencies`")
        }
    };
    let message = match is_likely {
        true => format!("the module `{name}` of the package {package} is not {state}"),
        false => format!(
            "the module `{name}` may be in a package that is not {state}, such as {package}"
        ),
    };
    Diagnostic::error(codes::MODULE_OF_ABSENT_PACKAGE, span, message)
        .label(span, "imported here")
        .note(cure)
}

pub(super) fn generated(name: Symbol, span: Span, from: &Path) -> Diagnostic {
    let tool =
        GENERATORS.iter().find(|(suffix, _)| from.extension().is_some_and(|it| it == *suffix));
    let message = match tool {
        Some((_, tool)) => format!("the module `{name}` is made from {} by {tool}", from.display()),
        None => format!("the module `{name}` is made when the package is built"),
    };
    Diagnostic::error(codes::GENERATED_MODULE, span, message).label(span, "imported here").note(
        "tylab runs no tool of a project; `-i DIR` finds the `.hs` file that a build has made",
    )
}

pub(super) fn misnamed(name: Symbol, span: Span, path: &Path, actual: &str) -> Diagnostic {
    let message = format!("{} holds the module `{actual}`, not `{name}`", path.display());
    Diagnostic::error(codes::MISNAMED_MODULE, span, message)
        .note(format!("to be imported, it must start with `module {name} where`"))
}
