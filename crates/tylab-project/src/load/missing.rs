//! The error for an import that leads to no module.

use std::path::Path;

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_ghc::Problem;
use tylab_names::Symbol;

use super::home::Home;
use super::locate::{GENERATORS, SearchPath};
use crate::codes;
use crate::options::{Libraries, Options};
use crate::package::Dependency;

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
    if let Some(package) = home.toolchain.holder(name.as_str()) {
        let cure = match (home.component, home.toolchain.version(&Dependency::on(package))) {
            (Some(_), _) => "it must be among the `build-depends`".to_owned(),
            (None, _) if home.toolchain.is_bundled() => home.toolchain.cure_for_absence(),
            (None, Some(_)) => "GHC hides that package".to_owned(),
            (None, None) => format!("`cabal install --lib {package}` installs it"),
        };
        return error.note(format!("the package {package} has it; {cure}"));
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
    let state = if home.toolchain.is_bundled() { "bundled" } else { "installed" };
    let message = match is_likely {
        true => format!("the module `{name}` of the package {package} is not {state}"),
        false => format!(
            "the module `{name}` may be in a package that is not {state}, such as {package}"
        ),
    };
    Diagnostic::error(codes::MODULE_OF_ABSENT_PACKAGE, span, message)
        .label(span, "imported here")
        .note(home.toolchain.cure_for_absence())
}

/// The error for installed packages that are there, but cannot be read.
pub fn unreadable_packages(problem: &Problem, span: Span) -> Diagnostic {
    explained(Diagnostic::error(codes::UNREADABLE_PACKAGES, span, problem.cause.clone()), problem)
}

/// Why the bundled library stands in for the installed ones. That is an error only if the user
/// asked for them, and not worth a word on a machine without GHC.
pub(super) fn fallback(problem: &Problem, span: Span, options: &Options) -> Option<Diagnostic> {
    let is_asked = options.libraries == Libraries::Installed
        || options.installed.ghc.is_some()
        || !options.installed.databases.is_empty();
    let message = format!("{}, so the bundled library is used", problem.cause);
    let remark = match (is_asked, problem.is_absence) {
        (true, _) => Diagnostic::error(codes::UNREADABLE_PACKAGES, span, message),
        (false, false) => Diagnostic::warning(codes::UNREADABLE_PACKAGES, span, message),
        (false, true) => return None,
    };
    Some(explained(remark, problem))
}

fn explained(diagnostic: Diagnostic, problem: &Problem) -> Diagnostic {
    let output = problem.output.iter().map(|it| format!("it said: {it}"));
    output.chain([problem.cure.clone()]).fold(diagnostic, Diagnostic::note)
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

pub(super) fn no_boot_file(name: Symbol, span: Span, module: &Path) -> Diagnostic {
    Diagnostic::error(codes::MISSING_MODULE, span, format!("the module `{name}` has no boot file"))
        .label(span, "imported here with `{-# SOURCE #-}`")
        .note(format!("it would be {}", module.with_extension("hs-boot").display()))
}

pub(super) fn misnamed(name: Symbol, span: Span, path: &Path, actual: &str) -> Diagnostic {
    let message = format!("{} holds the module `{actual}`, not `{name}`", path.display());
    Diagnostic::error(codes::MISNAMED_MODULE, span, message)
        .note(format!("to be imported, it must start with `module {name} where`"))
}
