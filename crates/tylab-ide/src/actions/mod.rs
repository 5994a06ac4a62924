//! Rewritings that an editor offers at a place. Each is checked before it is offered.

mod fill;
mod split;

use tylab_check::CheckedModule;
use tylab_diagnostics::{Fix, Span};

pub use self::fill::fill_hole;
pub use self::split::split_case;
use crate::checker::{Checker, is_harmless};
use crate::signatures;

/// Each signature is tried before it is offered, so a long selection gets only its first few.
const MOST_SIGNATURES: usize = 4;

/// Adding a signature, for each top-level binding whose name lies within `lines`.
pub fn add_signatures(checker: &mut dyn Checker, module: &CheckedModule, lines: Span) -> Vec<Fix> {
    let unsigned = (module.bindings().iter())
        .filter(|it| lines.contains(it.span()) && !it.has_signature() && !it.is_member());
    let offer = |binding| {
        let edits = signatures::of_binding(module, binding)?;
        let signature = edits.last()?.replacement.lines().next()?;
        let title = match edits.len() {
            1 => format!("add the signature `{signature}`"),
            _ => format!("add the signature `{signature}`, and import its types"),
        };
        is_harmless(checker, module, &edits, |_| true).then(|| Fix::new(title, edits))
    };
    unsigned.take(MOST_SIGNATURES).filter_map(offer).collect()
}
