//! The static argument transformation. A recursive function that passes a function on unchanged
//! becomes a wrapper around a local loop. Inlining the wrapper specialises the loop to that function.
//!
//! ```text
//! map f xs = … map f ys …     becomes     map f xs = let loop xs = … loop ys … in loop xs
//! ```

use crate::term::{Definition, GlobalId, Node, Term, Var};

/// The wrapper for the recursive global with this definition, if it has such a parameter.
pub(crate) fn as_wrapper(global: GlobalId, definition: &Definition) -> Option<Definition> {
    let Node::Lambda(parameters, body) = definition.term.node() else { return None };
    let mut is_static = called_parameters(&definition.term);
    keep_unchanged(body, global, parameters, &mut is_static);
    if !is_static.contains(&true) || !is_static.contains(&false) {
        return None;
    }
    let mut supply = definition.supply();
    let local = Loop { global, var: supply.fresh(), is_static };
    let outer: Vec<Var> = (parameters.iter().zip(&local.is_static))
        .map(|(&parameter, &is_static)| if is_static { parameter } else { supply.fresh() })
        .collect();
    let function = Term::lambda(local.changing(parameters), local.redirect(body));
    let start = Term::from(local.var).apply(Term::variables(&local.changing(&outer)));
    let body = Node::LetRec(vec![(local.var, function)], start).into();
    Some(supply.define(Term::lambda(outer, body)))
}

/// For each parameter of a function, whether its body calls it.
pub(crate) fn called_parameters(function: &Term) -> Vec<bool> {
    let Node::Lambda(parameters, body) = function.node() else { return Vec::new() };
    parameters.iter().map(|&parameter| calls(body, parameter)).collect()
}

fn calls(term: &Term, var: Var) -> bool {
    let mut found = matches!(term.node(), Node::Apply(function, _) if function.is_var(var));
    term.for_each_child(|child, _| found = found || calls(child, var));
    found
}

fn recursive_call(term: &Term, global: GlobalId) -> Option<&[Term]> {
    let Node::Apply(function, arguments) = term.node() else { return None };
    matches!(function.node(), Node::Global(callee) if *callee == global).then_some(arguments)
}

/// Strikes out each parameter that some recursive call does not pass on as it is.
fn keep_unchanged(term: &Term, global: GlobalId, parameters: &[Var], is_static: &mut [bool]) {
    if let Some(arguments) = recursive_call(term, global) {
        for (position, &parameter) in parameters.iter().enumerate() {
            is_static[position] &= arguments.get(position).is_some_and(|it| it.is_var(parameter));
        }
    }
    term.for_each_child(|child, _| keep_unchanged(child, global, parameters, is_static));
}

struct Loop {
    global: GlobalId,
    var: Var,
    is_static: Vec<bool>,
}

impl Loop {
    fn changing<T: Clone>(&self, items: &[T]) -> Vec<T> {
        let changes = |(position, _): &(usize, &T)| self.is_static.get(*position) != Some(&true);
        items.iter().enumerate().filter(changes).map(|(_, item)| item.clone()).collect()
    }

    fn redirect(&self, term: &Term) -> Term {
        let term = term.map_children(|child| self.redirect(child));
        match recursive_call(&term, self.global) {
            Some(arguments) => Term::from(self.var).apply(self.changing(arguments)),
            None => term,
        }
    }
}
