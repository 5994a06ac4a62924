//! An instance that is another type's: that of a newtype's field, or of the type after `via`.

use tylab_types::{Class, Equation, Table, Ty, Types, known};

use super::Request;
use crate::checker::{Checker, Checks, Fault};
use crate::obligation::{Obligation, method_at};
use crate::validity::show;

impl Checker<'_> {
    /// The other type must have the instance, and each of its methods the representation of ours.
    /// Gives the equations that the associated types get.
    pub(super) fn derive_via(
        &self,
        table: &mut Table,
        request: &mut Request,
        via: Ty,
    ) -> Checks<Vec<Equation>> {
        let class = self.env.class(request.class).ok_or(Fault::REPORTED)?;
        let (has, needs) = (table.kind(via), table.kind(request.subject));
        if !has.agrees(needs) {
            let via = show(table, via);
            let reason = format!("`{via}` has kind `{has}`, and `{needs}` is expected");
            return Err(request.refusal(table, &reason).into());
        }
        let ours = table.spine(request.head).1;
        let mut theirs = ours.clone();
        if let Some(last) = theirs.last_mut() {
            *last = via;
        }
        for method in &class.methods {
            let scheme = &self.env.value(method.name).ok_or(Fault::REPORTED)?.scheme;
            let ours = method_at(table, scheme, &ours);
            let arguments = [&theirs[..], &ours.arguments[theirs.len()..]].concat();
            let theirs = table.apply_scheme(scheme, &arguments);
            let mut obligation = Obligation::new(theirs.context);
            obligation.wanted.push(table.predicate(known::COERCIBLE, &[theirs.body, ours.body]));
            obligation.givens = ours.context.into_iter().skip(1).collect();
            obligation.method = Some(method.name);
            request.obligations.push(obligation);
        }
        self.borrowed_equations(table, request, class, [&ours, &theirs])
    }

    /// `type F New = F Old`, for each associated type.
    fn borrowed_equations(
        &self,
        table: &mut Table,
        request: &Request,
        class: &Class,
        arguments: [&Types; 2],
    ) -> Checks<Vec<Equation>> {
        let equation = |(&name, shared): (_, &Vec<Option<usize>>)| {
            let last = Some(arguments[0].len() - 1);
            let Some(family) = self.env.family(name) else {
                let reason = format!("the class has an associated data type, `{name}`");
                return Err(Fault::from(request.refusal(table, &reason)));
            };
            if !shared.contains(&last) {
                let reason = format!("its associated type `{name}` lacks the last parameter");
                return Err(request.refusal(table, &reason).into());
            }
            let kinds = family.kind.arguments().take(family.arity);
            let own: Types = kinds.map(|kind| table.rigid(None, kind.erased(), 0)).collect();
            let [left, right] = arguments.map(|arguments| {
                let chosen = |(&own, at): (_, &Option<usize>)| at.map_or(own, |at| arguments[at]);
                let chosen: Types = own.iter().zip(shared).map(chosen).collect();
                let head = table.family(name, family.kind, family.arity);
                table.apps(head, &chosen)
            });
            let bound = table.free_variables(&[left]);
            if table.free_variables(&[right]).iter().any(|it| !bound.contains(it)) {
                let reason = format!("its associated type `{name}` would have a free variable");
                return Err(request.refusal(table, &reason).into());
            }
            Equation::new(table, left, right).ok_or(Fault::REPORTED)
        };
        class.associated.iter().zip(&class.shared_parameters).map(equation).collect()
    }
}
