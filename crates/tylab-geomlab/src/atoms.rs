//! An atom is also the function that builds its terms, as in `map(#box, xs)`.
//!
//! The evaluator calls any atom. But to an engine that unifies, a value is an atom or a function and
//! never both. So an atom that is passed to a parameter that is only ever called becomes
//! `function (x) #box(x)`, which the program cannot tell from it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_kernel::{Construct, Expr, ExprId, Pattern, Unit, Variable, VariableId};
use tylab_names::Name;

use crate::bundled;
use crate::program::Program;

/// How many names a value is followed through. Past that, an atom stays as it is.
const LONGEST_TRAIL: usize = 64;

/// What is done with a variable at one place.
#[derive(Clone, Copy)]
enum Use {
    /// It is called with this many arguments.
    Called(usize),
    /// It is the argument at this position of a call of that function.
    Passed(ExprId, usize),
    /// Another variable is bound to it.
    Renamed(VariableId),
    Other,
}

/// The variables of one unit.
#[derive(Default)]
struct Variables {
    uses: FxHashMap<VariableId, Vec<Use>>,
    definitions: FxHashMap<VariableId, ExprId>,
}

/// An expression that stands for an atom, and is used as a function of this many arguments.
struct Change {
    at: ExprId,
    atom: Name,
    /// `None` if it is called on the spot.
    arity: Option<usize>,
}

impl Program {
    pub(crate) fn expand_atoms(&mut self) {
        let mut search = Search { program: self, variables: FxHashMap::default() };
        let changes: Vec<_> = self.groups.iter().map(|group| search.changes(&group.unit)).collect();
        for (group, changes) in self.groups.iter_mut().zip(changes) {
            for Change { at, atom, arity } in changes {
                let (span, unit) = (group.unit.origin(at).span, &mut group.unit);
                unit[at] = arity.map_or(Expr::Con(atom), |arity| builder(unit, at, atom, arity));
                let needs_unions = &mut self.statements[group.members[0]].needs_unions;
                needs_unions.get_or_insert((span, "an atom as a function"));
            }
        }
    }
}

/// `function (x, …) #atom(x, …)`, written where `at` is.
fn builder(unit: &mut Unit, at: ExprId, atom: Name, arity: usize) -> Expr {
    fn add<T: tylab_kernel::Node>(unit: &mut Unit, at: ExprId, node: T) -> la_arena::Idx<T> {
        let origin = unit.generated(unit.origin(at).span, Construct::Generated);
        unit.add(node, origin)
    }
    let parameters: Vec<_> = (0..arity).map(|_| add(unit, at, Variable::new("field"))).collect();
    let fields = parameters.iter().map(|&it| add(unit, at, Expr::Var(it))).collect();
    let constructor = add(unit, at, Expr::Con(atom));
    Expr::Lambda(parameters, add(unit, at, Expr::Apply(constructor, fields)))
}

struct Search<'p> {
    program: &'p Program,
    /// By the addresses of the units that have been looked into.
    variables: FxHashMap<*const Unit, Rc<Variables>>,
}

impl<'p> Search<'p> {
    fn changes(&mut self, unit: &'p Unit) -> Vec<Change> {
        let is_atom = |id: ExprId| matches!(unit[id], Expr::Con(_));
        let names_an_atom = unit.all::<Expr>().any(|(_, expr)| match expr {
            Expr::Let(groups, _) => {
                groups.iter().flat_map(|it| &it.bindings).any(|it| is_atom(it.body))
            }
            _ => false,
        });
        let mut changes = Vec::new();
        for (_, expr) in unit.all::<Expr>() {
            let Expr::Apply(function, arguments) = expr else { continue };
            if is_atom(*function) || arguments.is_empty() {
                continue;
            }
            if let Some(atom) = self.atom(unit, *function, names_an_atom) {
                changes.push(Change { at: *function, atom, arity: None });
            }
            for (position, &at) in arguments.iter().enumerate() {
                if let Some(atom) = self.atom(unit, at, names_an_atom)
                    && let Some(arity) = self.only_arity(unit, *function, position)
                {
                    changes.push(Change { at, atom, arity: Some(arity) });
                }
            }
        }
        changes
    }

    /// The atom that an expression is, or that it names.
    fn atom(&mut self, unit: &'p Unit, id: ExprId, may_be_local: bool) -> Option<Name> {
        let (unit, id) = match unit[id] {
            Expr::Var(_) if !may_be_local => return None,
            Expr::Global(name) if name.module() != self.program.module => return None,
            _ => self.definition(unit, id)?,
        };
        if let Expr::Con(atom) = unit[id] { Some(atom) } else { None }
    }

    /// Follows names to the expression that defines them.
    fn definition(&mut self, mut unit: &'p Unit, mut id: ExprId) -> Option<(&'p Unit, ExprId)> {
        for _ in 0..LONGEST_TRAIL {
            match unit[id] {
                Expr::Var(variable) => id = *self.variables(unit).definitions.get(&variable)?,
                Expr::Global(name) => {
                    let own = self.program.by_name.get(&name).map(|&it| (self.program, it));
                    let (program, statement) = own.or_else(|| bundled::find(name))?;
                    let (group, binding) = program.statements[statement].home?;
                    (unit, id) = (&program.groups[group].unit, binding.body);
                }
                _ => return Some((unit, id)),
            }
        }
        None
    }

    /// The number of arguments, if `function` does nothing with this parameter but call it with so many.
    fn only_arity(&mut self, unit: &'p Unit, function: ExprId, position: usize) -> Option<usize> {
        let mut pending = vec![(unit, Use::Passed(function, position))];
        let (mut seen, mut arity) = (FxHashSet::default(), None);
        while let Some((unit, found)) = pending.pop() {
            let (unit, variable) = match found {
                Use::Called(count) if count > 0 && arity.is_none_or(|known| known == count) => {
                    arity = Some(count);
                    continue;
                }
                Use::Called(_) | Use::Other => return None,
                Use::Renamed(variable) => (unit, variable),
                Use::Passed(function, position) => {
                    let (unit, id) = self.definition(unit, function)?;
                    let Expr::Lambda(parameters, _) = &unit[id] else { return None };
                    (unit, *parameters.get(position)?)
                }
            };
            if seen.len() > LONGEST_TRAIL {
                return None;
            }
            if seen.insert((std::ptr::from_ref(unit), variable)) {
                let variables = self.variables(unit);
                pending.extend(
                    variables.uses.get(&variable).into_iter().flatten().map(|&it| (unit, it)),
                );
            }
        }
        arity
    }

    fn variables(&mut self, unit: &Unit) -> Rc<Variables> {
        self.variables.entry(unit).or_insert_with(|| Rc::new(Variables::of(unit))).clone()
    }
}

impl Variables {
    fn of(unit: &Unit) -> Variables {
        let (mut variables, mut places) = (Variables::default(), FxHashMap::default());
        for (_, expr) in unit.all::<Expr>() {
            match expr {
                Expr::Apply(function, arguments) => {
                    places.insert(*function, vec![Use::Called(arguments.len())]);
                    for (position, &argument) in arguments.iter().enumerate() {
                        places.insert(argument, vec![Use::Passed(*function, position)]);
                    }
                }
                Expr::Let(groups, _) => {
                    for binding in groups.iter().flat_map(|group| &group.bindings) {
                        places.insert(binding.body, vec![Use::Renamed(binding.variable)]);
                        variables.definitions.insert(binding.variable, binding.body);
                    }
                }
                Expr::Match(choice) => {
                    for (position, &scrutinee) in choice.scrutinees.iter().enumerate() {
                        let uses = choice.clauses.iter().filter_map(|it| {
                            match unit[it.patterns[position]] {
                                Pattern::Wildcard => None,
                                Pattern::Var(variable) => Some(Use::Renamed(variable)),
                                _ => Some(Use::Other),
                            }
                        });
                        places.insert(scrutinee, uses.collect());
                    }
                }
                _ => {}
            }
        }
        for (id, expr) in unit.all::<Expr>() {
            if let Expr::Var(variable) = expr {
                let uses = places.remove(&id).unwrap_or_else(|| vec![Use::Other]);
                variables.uses.entry(*variable).or_default().extend(uses);
            }
        }
        variables
    }
}
