//! Context reduction with class directives (section 11.2).
//!
//! Instances come first, and what they leave is held against `never` and `close`. Then the classes
//! of each variable are held against `disjoint`, and may improve it. Defaults come last.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Diagnostic;
use tylab_infer::{Annotation, ClassError, ClassFault, ClassRules, Infer, Ruling, Wanted};
use tylab_types::{Env, Instance, Name, Scheme, Symbol, Table, Ty, Type, Types};

use super::{ClassDirective, Classes, lineage};

/// An instance with a context improves no predicate of more nodes: that could go on for ever.
const LARGEST_IMPROVED: usize = 64;

pub(in crate::directives) struct Reduction {
    pub(in crate::directives) classes: Arc<Classes>,
    pub(in crate::directives) improves: bool,
}

/// The classes of one variable, superclasses included, each with the predicate that demands it.
type Memberships = Vec<(Name, Wanted)>;

impl ClassRules for Reduction {
    fn improve(&self, cx: &mut Infer<'_>, residue: &mut Vec<Wanted>) -> bool {
        // Under `FlexibleContexts` these could wait for an instance, but none may ever come.
        residue.retain(|&wanted| {
            let is_excluded = self.exclusion(cx, wanted.predicate).is_some();
            if is_excluded {
                cx.fail(wanted, ClassFault::NoInstance);
            }
            !is_excluded
        });
        let (mut improved, mut rejected) = (false, FxHashSet::default());
        for (variable, memberships) in self.by_variable(cx, residue) {
            match self.judge(cx, variable, &memberships) {
                Ok(unified) => improved |= unified,
                Err(error) => {
                    cx.report(*error);
                    rejected.insert(variable);
                }
            }
        }
        residue.retain(|it| on_variable(cx, it).is_none_or(|(_, it)| !rejected.contains(&it)));
        improved
    }

    fn default(&self, cx: &mut Infer<'_>, variable: Ty, predicates: &[Wanted]) -> Ruling {
        let simple: Vec<_> = predicates.iter().filter_map(|it| on_variable(cx, it)).collect();
        let mut picks = Vec::new();
        for (class, wanted) in memberships(cx, predicates) {
            let Some((directive, types)) = self.classes.defaults(class) else { continue };
            let pick = types.iter().find_map(|it| satisfying(cx, variable, it, predicates));
            // A superclass that is only implied has a say only if it has a type to offer.
            if pick.is_some() || simple.iter().any(|&(wanted, _)| wanted == class) {
                picks.push((directive, wanted, pick));
            }
        }
        let Some(&(directive, wanted, first)) = picks.first() else { return Ruling::NoOpinion };
        let agreed =
            |&ty: &Ty| picks.iter().all(|it| it.2.is_some_and(|it| cx.table.equal(it, ty)));
        let Some(ty) = first.filter(agreed) else {
            cx.fail(wanted, ClassFault::Ambiguous(variable));
            return Ruling::Reported;
        };
        if cx.error_count() == 0 {
            let warning = directive.defaulted(cx, &wanted, variable, ty);
            cx.report(warning);
        }
        Ruling::Default(ty)
    }

    fn reword(&self, cx: &mut Infer<'_>, error: &ClassError, standard: Diagnostic) -> Diagnostic {
        let wanted = &error.wanted;
        match error.fault {
            ClassFault::NoInstance | ClassFault::Inflexible => {
                let Some(directive) = self.exclusion(cx, wanted.predicate) else { return standard };
                self.classes.error(cx, directive, &[*wanted])
            }
            ClassFault::Ambiguous(_) => {
                let classes = memberships(cx, &[*wanted]);
                match classes.iter().any(|&(class, _)| self.classes.defaults(class).is_some()) {
                    true => {
                        standard.note("the `default` directives of its classes agree on no type")
                    }
                    false => standard,
                }
            }
            _ => standard,
        }
    }
}

impl Reduction {
    /// The directive by which there can never be an instance for `predicate`.
    fn exclusion(&self, cx: &mut Infer<'_>, predicate: Ty) -> Option<&ClassDirective> {
        let (class, arguments) = cx.table.as_named(predicate)?;
        let (&[argument], env) = (&arguments[..], cx.env()) else { return None };
        let Type::Con(head) = cx.table.head(argument) else { return None };
        matches!(env.reduce(&mut cx.table, predicate), tylab_types::Reduction::Irreducible)
            .then(|| self.classes.excluding(env, class, head).or(self.classes.closing(class)))?
    }

    /// The variables that belong to the scope that is ending. One from further out may yet turn
    /// out to be a skolem, and must not be judged before that is known.
    fn by_variable(&self, cx: &Infer<'_>, residue: &[Wanted]) -> Vec<(Ty, Memberships)> {
        let (level, mut positions) = (cx.table.level(), FxHashMap::default());
        let mut groups: Vec<(Ty, Vec<Wanted>)> = Vec::new();
        for wanted in residue {
            let Some((_, variable)) = on_variable(cx, wanted) else { continue };
            if level == 0 || cx.table.level_of(variable) > level {
                let at = *positions.entry(variable).or_insert(groups.len());
                if at == groups.len() {
                    groups.push((variable, Vec::new()));
                }
                groups[at].1.push(*wanted);
            }
        }
        groups.into_iter().map(|(variable, all)| (variable, memberships(cx, &all))).collect()
    }

    /// Says whether the classes of `variable` have decided it, unless no type can be in them all.
    fn judge(
        &self,
        cx: &mut Infer<'_>,
        variable: Ty,
        memberships: &Memberships,
    ) -> Result<bool, Box<Diagnostic>> {
        let (env, classes) = (cx.env(), &self.classes);
        let names: Vec<Name> = memberships.iter().map(|it| it.0).collect();
        if let Some((directive, pair)) = self.clash(&names) {
            return Err(classes.error(cx, directive, &pair.map(|at| memberships[at].1)).into());
        }
        let closed = |&(class, wanted): &(Name, Wanted)| {
            let is_finite = env.instances_for(class, None).is_empty();
            Some((classes.closing(class).filter(|_| is_finite)?, wanted))
        };
        let Some((directive, wanted)) = memberships.iter().find_map(closed) else {
            return Ok(false);
        };
        let is_possible = |instance: &&Arc<Instance>| {
            let is_excluded =
                |head| names.iter().any(|&it| classes.excluding(env, it, head).is_some());
            !instance.head.is_some_and(is_excluded)
        };
        let mut candidates = env.instances(directive.class).iter().filter(is_possible);
        match (candidates.next(), candidates.next()) {
            (None, _) => {
                let others = memberships.iter().map(|it| it.1);
                let all: Vec<Wanted> = std::iter::once(wanted).chain(others).collect();
                Err(classes.error(cx, directive, &all).into())
            }
            (Some(only), None) if self.improves => {
                Ok(improve(&mut cx.table, variable, only, wanted))
            }
            _ => Ok(false),
        }
    }

    /// A `disjoint` directive, and the positions of its two classes among `names`.
    fn clash(&self, names: &[Name]) -> Option<(&ClassDirective, [usize; 2])> {
        names.iter().enumerate().find_map(|(first, &class)| {
            self.classes.rivals(class).find_map(|(rival, directive)| {
                Some((directive, [first, names.iter().position(|&it| it == rival)?]))
            })
        })
    }

    /// Rejects a signature that puts a variable into two disjoint classes. What the definition
    /// wants of that variable is given, so reduction would never see it.
    pub(in crate::directives) fn check_signature(
        &self,
        cx: &mut Infer<'_>,
        signature: &Annotation,
        owner: Symbol,
    ) {
        let Some(scheme) = signature.closed().filter(|it| it.is_overloaded()) else { return };
        let mut table = Table::new();
        let opened = table.skolemise_scheme(scheme);
        for &variable in &opened.arguments {
            let given = given_classes(cx.env(), &table, &opened.context, variable);
            let names: Vec<Name> = given.iter().map(|it| it.0).collect();
            if let Some((directive, pair)) = self.clash(&names) {
                let predicates = cx.printer().context(&table, &pair.map(|at| given[at].1));
                let error = directive.in_signature(cx, signature.span(), scheme, &predicates);
                cx.report(error.owned_by(owner));
                return;
            }
        }
    }
}

fn given_classes(env: &Env, table: &Table, context: &[Ty], variable: Ty) -> Vec<(Name, Ty)> {
    let classes = |&predicate: &Ty| match table.as_named(predicate) {
        Some((class, it)) if it.len() == 1 && table.equal(it[0], variable) => {
            lineage(env, class).into_iter().map(|class| (class, predicate)).collect()
        }
        _ => Vec::new(),
    };
    context.iter().flat_map(classes).collect()
}

/// The class and the variable of a predicate `C a`.
fn on_variable(cx: &Infer<'_>, wanted: &Wanted) -> Option<(Name, Ty)> {
    let (class, arguments) = cx.table.as_named(wanted.predicate)?;
    match arguments.iter().map(|&it| cx.table.view(it)).collect::<Vec<_>>()[..] {
        [Type::Var(variable)] => Some((class, variable)),
        _ => None,
    }
}

/// The classes that are wanted go before those that they imply.
fn memberships(cx: &Infer<'_>, predicates: &[Wanted]) -> Memberships {
    let own = || predicates.iter().filter_map(|&it| Some((on_variable(cx, &it)?.0, it)));
    let implied = own().flat_map(|(class, wanted)| {
        lineage(cx.env(), class).into_iter().map(move |class| (class, wanted))
    });
    let mut seen = FxHashSet::default();
    own().chain(implied).filter(|&(class, _)| seen.insert(class)).collect()
}

/// Makes `variable` the type of `instance`, and says whether it did.
fn improve(table: &mut Table, variable: Ty, instance: &Instance, wanted: Wanted) -> bool {
    if instance.header.is_overloaded() && table.freeze(wanted.original).size() > LARGEST_IMPROVED {
        return false;
    }
    let level = table.level_of(variable);
    let fresh: Types = instance.header.binders().map(|it| table.fresh_at(level, it.1)).collect();
    let predicate = table.apply_scheme(&instance.header, &fresh).body;
    table.spine(predicate).1.first().is_some_and(|&ty| table.unify(variable, ty).is_ok())
}

/// The type `candidate`, if all `predicates` hold with it in the place of `variable`.
fn satisfying(
    cx: &mut Infer<'_>,
    variable: Ty,
    candidate: &Scheme,
    predicates: &[Wanted],
) -> Option<Ty> {
    let (ty, env) = (cx.table.import(candidate), cx.env());
    let holds = cx.table.probe(|table| {
        table.unify(variable, ty).is_ok()
            && predicates.iter().all(|it| env.entail(table, &[], it.predicate).is_some())
    });
    holds.then_some(ty)
}
