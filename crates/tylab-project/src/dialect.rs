//! The three readings of Haskell: which Prelude, and what literals mean.

use tylab_names::Symbol;
use tylab_syntax::{Extension, Extensions, SyntaxKind, tokens};

/// Types that Haskell's Prelude has, and Dekker's thesis does not.
const HASKELL_TYPES: [&str; 4] = ["String", "Integer", "Double", "Float"];

/// A reading of Haskell.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Dialect {
    /// Today's Prelude.
    Standard,
    /// Under `overloading=false`: no classes.
    ClassFree,
    /// Under the pragma `Subtyping`.
    Subtyping,
}

impl Dialect {
    pub(crate) fn choose(extensions: Extensions, is_class_free: bool) -> Dialect {
        if extensions.has(Extension::Subtyping) {
            Dialect::Subtyping
        } else if is_class_free {
            Dialect::ClassFree
        } else {
            Dialect::Standard
        }
    }

    /// The module that is imported unless the source imports it.
    pub fn prelude(self) -> Option<Symbol> {
        Some(Symbol::new(if self == Dialect::Subtyping { "Subtyping" } else { "Prelude" }))
    }

    /// The same for the module with this text. Under the pragma `Subtyping`, one that reads as ordinary
    /// Haskell gets `Prelude`, whose `head` and `take` are Haskell's and not the thesis's.
    #[doc(hidden)]
    pub fn prelude_for(self, text: &str) -> Option<Symbol> {
        let is_ordinary = self == Dialect::Subtyping && reads_as_ordinary_haskell(text);
        if is_ordinary { Dialect::Standard.prelude() } else { self.prelude() }
    }

    /// The bundled module that `import name` means here.
    pub fn bundled(self, name: Symbol) -> Option<&'static str> {
        let name = match (self, name.as_str()) {
            (Dialect::ClassFree, "Prelude") => tylab_library::CLASS_FREE_PRELUDE,
            (Dialect::Subtyping, "Prelude") => "Subtyping.Prelude",
            (_, name) => name,
        };
        tylab_library::source(name).map(|_| name)
    }
}

/// Whether a module has a `main` or names one of Haskell's own types, and imports neither Prelude.
fn reads_as_ordinary_haskell(text: &str) -> bool {
    use SyntaxKind::*;
    let (mut named, mut declared) = (Vec::new(), Vec::new());
    // The token before this one, and the last keyword that began a declaration of a type.
    let (mut previous, mut keyword) = (Whitespace, Whitespace);
    for token in tokens(text) {
        let (kind, word) = (token.kind(), &text[token.range()]);
        match (kind, word) {
            (Whitespace | Comment | Pragma | Prose, _) | (VarId, "qualified") => continue,
            (DataKeyword | NewtypeKeyword | TypeKeyword, _) => keyword = kind,
            (ConId, "Subtyping" | "Prelude") if previous == ImportKeyword => return false,
            (VarId, "main") => named.push(word),
            (ConId, _) if HASKELL_TYPES.contains(&word) => {
                let is_own = matches!(previous, DataKeyword | NewtypeKeyword | TypeKeyword | Bar)
                    || previous == Equals && keyword != TypeKeyword;
                if is_own { declared.push(word) } else { named.push(word) }
            }
            _ => {}
        }
        previous = kind;
    }
    named.iter().any(|word| !declared.contains(word))
}
