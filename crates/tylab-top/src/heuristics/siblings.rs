//! Functions that are often taken for each other (section 9.2.3).

use tylab_hir::{ExprId, Namespace};
use tylab_types::{Name, Symbol, known};

use super::{Authored, Finding, Opinion, Suspect};
use crate::repair::{Rewrite, Term};
use crate::{Inquiry, Reason, codes};

const SIBLINGS: &[&[&str]] = &[
    &[":", "++"],
    &["fst", "snd"],
    &["curry", "uncurry"],
    &["max", "maximum"],
    &["min", "minimum"],
    &["sum", "+"],
    &["product", "*"],
    &["+", "++"],
    &["Just", "Nothing"],
    &["Left", "Right"],
    &["words", "unwords"],
    &["lines", "unlines"],
    &["map", "concatMap"],
    &["foldl", "foldl1", "scanl", "scanl1"],
    &["foldr", "foldr1", "scanr", "scanr1"],
    &["zip", "zip3", "unzip", "unzip3"],
    &["ord", "chr"],
    &["/", "div"],
    &["^", "**"],
    &["putStrLn", "print"],
    // The last are those of the Prelude without classes.
    &["==", "==.", "eqChar", "eqBool", "eqString"],
];

/// The library's siblings of `name` that are in scope. A dotted twin counts as one.
fn built_in(suspect: Suspect<'_>, name: Name) -> Vec<Name> {
    let (ident, scope) = (name.as_str(), &suspect.place.source.program.module.scope);
    let families = SIBLINGS.iter().filter(|family| family.contains(&ident));
    let mut idents: Vec<String> = families.flat_map(|it| *it).map(|&it| it.to_owned()).collect();
    if !ident.starts_with(char::is_alphabetic) {
        idents.push(ident.strip_suffix('.').map_or_else(|| format!("{ident}."), str::to_owned));
    }
    let resolve = |ident: String| match ident.as_str() {
        ":" => Some(known::CONS),
        ident => scope.lookup(Namespace::Value, None, Symbol::new(ident)),
    };
    let is_sibling =
        |it: &Name| *it != name && it.module().is_bundled() && name.module().is_bundled();
    idents.into_iter().filter_map(resolve).filter(is_sibling).collect()
}

/// Tries each sibling in the place of a variable or a constructor.
pub(super) fn sibling(
    authored: &dyn Authored,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
) -> Option<Opinion> {
    let place = suspect.place;
    let root =
        place.expr(suspect.item).filter(|_| suspect.item.reason == Some(Reason::Instance))?;
    let name = place.name(root)?;
    let declared = authored.siblings(name);
    declared.into_iter().chain(built_in(suspect, name)).find_map(|sibling| {
        let rewrite = Rewrite { place, root, term: Term::Name(sibling) };
        suspect.mended_by_sibling(inquiry, &rewrite, root, [name, sibling])
    })
}

impl Suspect<'_> {
    /// Blames it, if `rewrite` removes the error by putting `sibling` for `name` at `e`.
    pub(crate) fn mended_by_sibling(
        self,
        inquiry: &mut Inquiry<'_, '_>,
        rewrite: &Rewrite<'_>,
        e: ExprId,
        [name, sibling]: [Name; 2],
    ) -> Option<Opinion> {
        self.mended_by(inquiry, rewrite, &format!("use {sibling}"), || Finding::Mistake {
            code: codes::SIBLING,
            span: self.place.body.span(e),
            message: format!("`{name}` does not fit here, but `{sibling}` does"),
        })
    }
}
