//! The constructors of the library. Unlike a program's own, their names have no `#`.

use std::sync::LazyLock;

use tylab_names::{ModuleId, Name};

/// The commands of the turtle, each with the type of its one field.
pub(crate) const COMMANDS: [(&str, &str); 6] = [
    ("ahead", "num"),
    ("left", "num"),
    ("right", "num"),
    ("turn", "num"),
    ("pen", "num"),
    ("ink", "colour"),
];

/// The constructor that patterns and types call `name`. The function that builds it has the same
/// spelling, so the constructors have a module to themselves.
pub(crate) fn named(name: &str) -> Name {
    static MODULE: LazyLock<ModuleId> = LazyLock::new(|| ModuleId::bundled("GeomLab.Constructors"));
    MODULE.name(name)
}

pub(crate) fn is_command(name: &str) -> bool {
    COMMANDS.iter().any(|&(command, _)| command == name)
}
