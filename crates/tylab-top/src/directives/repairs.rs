//! `repair` directives, which rewrite an expression if that removes an error (section 9.2.5).

use tylab_diagnostics::SourceFile;
use tylab_hir::{ExprId, Metas};
use tylab_syntax::Node;
use tylab_syntax::directive::Message;
use tylab_types::Symbol;

use super::pattern::{Form, Match, Pattern, split};
use super::read::{Checks, Fault, Reader};
use super::template::{Field, Template};
use super::{InForce, codes};
use crate::Inquiry;
use crate::heuristics::{Authored, Finding, Opinion, Suspect};
use crate::repair::{Rewrite, Term};
use crate::source::Place;

/// So many expressions around a suspect are tried as the root of a repair.
const MOST_ROOTS: usize = 8;

pub(super) struct RepairRule {
    from: Pattern,
    to: Pattern,
    /// An attribute is about an operand, or after the last of those the whole match.
    message: Template<(usize, Field)>,
}

impl Reader<'_> {
    pub(super) fn repair(
        &self,
        from: Node<'_>,
        to: Node<'_>,
        message: Message<'_>,
    ) -> Checks<RepairRule> {
        let (fragment, mistaken) = self.pattern(from, Metas::Unknown)?;
        Reader::check_linear(&fragment, &mistaken)?;
        let metas: Vec<Symbol> = fragment.metas.iter().map(|&it| fragment.body[it].name).collect();
        let (_, meant) = self.pattern(to, Metas::Named(&metas))?;
        for (pattern, node) in [(&mistaken, from), (&meant, to)] {
            if instantiate(pattern, &|_| Some(Term::Hole)).is_none() {
                let message = "a repair is made of names, literals, applications, tuples and lists";
                return Err(Fault::ill_formed(node.span(), message));
            }
        }
        let subjects = metas.iter().map(|meta| meta.as_str()).chain(["expr"]).enumerate();
        let offered = subjects
            .flat_map(|(at, it)| Field::all(it, "type").map(|(name, field)| (name, (at, field))));
        let offered: Vec<_> = offered.filter(|(_, (_, field))| *field != Field::Type).collect();
        Ok(RepairRule { from: mistaken, to: meant, message: Template::new(message, &offered)? })
    }
}

/// The term of this form, if repairs have one.
fn build(form: &Form, mut parts: Vec<Term>) -> Option<Term> {
    Some(match form {
        &Form::Name(name) => Term::Name(name),
        Form::Literal(kind, text) => Term::Literal(*kind, text.clone()),
        Form::Call { is_infix: false } => Term::apply(parts.remove(0), parts),
        Form::Call { is_infix: true } => {
            let [operator, left, right] = parts.try_into().ok()?;
            Term::infix(left, operator, right)
        }
        Form::Negate => Term::Negate(Box::new(parts.pop()?)),
        Form::Tuple => Term::Tuple(parts),
        Form::List => Term::List(parts),
        _ => return None,
    })
}

fn instantiate(pattern: &Pattern, operand: &impl Fn(usize) -> Option<Term>) -> Option<Term> {
    match pattern {
        &Pattern::Meta(number) => operand(number),
        Pattern::Node(form, parts) => {
            build(form, parts.iter().map(|it| instantiate(it, operand)).collect::<Option<_>>()?)
        }
    }
}

/// `e` as a term. What a specialized rule spells out has no type, and is put together anew, with
/// the `change` if there is one.
fn piece(place: Place<'_>, e: ExprId, change: Option<(ExprId, &Term)>) -> Option<Term> {
    let e = place.body.without_parens(e);
    match change {
        Some((old, new)) if old == e => Some(new.clone()),
        _ if place.ty(e).is_some() => Some(Term::Piece(e)),
        _ => rebuilt(place, e, change),
    }
}

fn rebuilt(place: Place<'_>, e: ExprId, change: Option<(ExprId, &Term)>) -> Option<Term> {
    let (form, children) = split(place.body, e)?;
    build(&form, children.into_iter().map(|it| piece(place, it, change)).collect::<Option<_>>()?)
}

/// The rewrite that puts `new` in the place of `old`, which is `root` or lies just within it.
fn rewrite<'a>(place: Place<'a>, root: ExprId, old: ExprId, new: Term) -> Option<Rewrite<'a>> {
    let term = if root == old { new } else { rebuilt(place, root, Some((old, &new)))? };
    Some(Rewrite { place, root, term })
}

/// The heuristic `repair`: the first directive that matches at the suspect and removes the error.
pub(super) fn repair(
    in_force: &InForce<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
) -> Option<Opinion> {
    let (place, e) = (suspect.place, suspect.place.expr(suspect.item)?);
    let body = place.body;
    if !suspect.item.reason?.is_own() {
        return None;
    }
    let mut repairs = in_force.directives.files.iter().flat_map(|file| &file.repairs);
    repairs.find_map(|repair| {
        // Each place to match at, with the root of the rewrite.
        let sites: Vec<(ExprId, ExprId)> = match (&repair.from, in_force.step(suspect.item)) {
            (Pattern::Meta(_), _) => {
                split(body, e)?.1.into_iter().map(|it| (body.without_parens(it), e)).collect()
            }
            (_, Some(step)) => step.application.nodes.iter().map(|&node| (node, e)).collect(),
            (_, None) => {
                let around = std::iter::successors(Some(e), |&inner| place.context(inner));
                around.take(MOST_ROOTS).map(|root| (root, root)).collect()
            }
        };
        sites.into_iter().find_map(|(old, root)| {
            let found = repair.from.matches(body, old)?;
            (root == e || found.nodes.contains(&e)).then_some(())?;
            let new = instantiate(&repair.to, &|it| piece(place, found.operands[it], None))?;
            let rewrite = rewrite(place, root, old, new)?;
            let text = inquiry.cx().source();
            suspect.mended_by(inquiry, &rewrite, "apply the library's repair", || {
                repair.finding(place, text, old, &found)
            })
        })
    })
}

impl RepairRule {
    fn finding(&self, place: Place<'_>, text: &str, whole: ExprId, found: &Match) -> Finding {
        let source = SourceFile::new(place.bare_span(whole).file(), text);
        let message = self.message.fill(|(number, field)| {
            let subject = found.operands.get(number).copied().unwrap_or(whole);
            field.of(&source, place.bare_span(subject)).unwrap_or_default()
        });
        let blamed = place.call(whole).map_or(whole, |call| call.function);
        Finding::Mistake { code: codes::REPAIR, span: place.bare_span(blamed), message }
    }
}

/// Tries the declared siblings of the names that the suspect's rule spells out. Those names have no
/// constraint of their own, so the heuristic `siblings` does not see them.
pub(super) fn sibling_in_match(
    in_force: &InForce<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
) -> Option<Opinion> {
    let place = suspect.place;
    let (step, root) = (in_force.step(suspect.item)?, place.expr(suspect.item)?);
    let mut names = step.application.nodes.iter().filter_map(|&it| Some((it, place.name(it)?)));
    names.find_map(|(old, name)| {
        in_force.siblings(name).into_iter().find_map(|sibling| {
            let rewrite = rewrite(place, root, old, Term::Name(sibling))?;
            suspect.mended_by_sibling(inquiry, &rewrite, old, [name, sibling])
        })
    })
}
