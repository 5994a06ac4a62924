//! Runs an engine over a program, one group at a time.

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_infer::{Infer, Inferred, Outcome};
use tylab_kernel::{Binding, Construct, Engine, Expr, Unit};
use tylab_names::Name;
use tylab_types::{Env, Scheme, Table};

use crate::bundled::{self, LIBRARY, PRELUDE};
use crate::constructors::{self, COMMANDS};
use crate::language::{KNOWN, language};
use crate::program::{Group, Program};

/// The sort of types that an engine has.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Types {
    /// Hindley-Milner's: lists are homogeneous, all atoms have one type, and terms have none.
    Plain,
    /// Unions of constructors.
    Structural,
}

/// What an engine made of one statement.
#[derive(Clone)]
#[non_exhaustive]
pub enum Verdict {
    /// It has this type.
    Accepted(Inferred),
    /// It has an error.
    Rejected,
    /// It needs an engine with unions.
    Unsupported,
}

/// The verdicts on a program.
pub struct Checked {
    env: Env,
    verdicts: Vec<Verdict>,
    diagnostics: Vec<Diagnostic>,
    counts: Vec<(&'static str, u64)>,
}

impl Program {
    /// Types each statement, and as much of the prelude and the library as they use. `source` is the file's text,
    /// for messages to quote.
    pub fn check(&self, engine: &dyn Engine, types: Types, source: &str) -> Checked {
        let mut checked = Checked {
            env: self.base_types(types),
            verdicts: vec![Verdict::Rejected; self.statements.len()],
            diagnostics: self.diagnostics().to_vec(),
            counts: Vec::new(),
        };
        for (program, group) in self.bundled_groups() {
            let stub = without_body(program, group);
            let outcome = checked.infer(
                program,
                stub.as_ref().unwrap_or(group),
                engine,
                Types::Structural,
                "",
            );
            for inferred in outcome.bindings {
                checked.env.declare(inferred.name, inferred.value);
            }
        }
        for group in &self.groups {
            let is_own = |&member: &usize| self.statements[member].span.file() == self.file;
            let source = if group.members.iter().all(is_own) { source } else { "" };
            let outcome = checked.infer(self, group, engine, types, source);
            checked.record(self, group, outcome, types);
        }
        checked.diagnostics.sort_by_key(|it| (it.span.file() != self.file, it.span.start()));
        checked
    }

    fn base_types(&self, types: Types) -> Env {
        let mut env = Env::new(self.module, []);
        let data = [
            (KNOWN.number, &[][..]),
            (KNOWN.string, &[]),
            (KNOWN.boolean, &[KNOWN.no, KNOWN.yes]),
            (KNOWN.atom, &self.atoms),
        ];
        for (name, constructors) in data {
            let ty = Scheme::constant(name);
            env.declare_data(
                name,
                constructors.iter().map(|&constructor| (constructor, ty.clone())),
            );
        }
        if types == Types::Plain {
            declare_library_types(&mut env);
        }
        env.attach(self.shapes.clone());
        env
    }

    /// The bundled groups whose types are needed, each after those that it uses.
    fn bundled_groups(&self) -> Vec<(&'static Program, &'static Group)> {
        let mut pending: Vec<Name> =
            self.statements.iter().flat_map(|it| &it.uses).copied().collect();
        let (mut needed, mut needs_library) = (FxHashSet::default(), false);
        while let Some(name) = pending.pop() {
            if needed.insert(name)
                && let Some((program, position)) = bundled::find(name)
            {
                needs_library |= program.file != PRELUDE.file;
                let statement = &program.statements[position];
                if !statement.is_annotated {
                    pending.extend(&statement.uses);
                }
            }
        }
        let programs = [Some(&*PRELUDE), needs_library.then(|| &*LIBRARY)].into_iter().flatten();
        let groups = programs.flat_map(|it| it.groups.iter().map(move |group| (it, group)));
        let is_needed = |(program, group): &(&Program, &Group)| {
            group.members.iter().any(|&member| needed.contains(&program.statements[member].name))
        };
        groups.filter(is_needed).collect()
    }
}

/// To the engines without unions, the turtle's commands are the constructors of one type.
fn declare_library_types(env: &mut Env) {
    for opaque in ["picture", "colour", "image"] {
        env.declare_data(KNOWN.module.name(opaque), Vec::<(Name, Scheme)>::new());
    }
    let command = KNOWN.module.name("command");
    let constructor = |(name, field): (&str, &str)| {
        let mut table = Table::new();
        let [field, result] = [KNOWN.module.name(field), command].map(|it| table.named(it, &[]));
        let signature = table.fun(field, result);
        (constructors::named(name), table.freeze(signature))
    };
    env.declare_data(command, COMMANDS.map(constructor));
}

/// An annotated definition of the library as a built-in, so that no check pays for its body.
fn without_body(program: &Program, group: &Group) -> Option<Group> {
    let statement = &program.statements[group.members[0]];
    let (_, binding) =
        statement.home.filter(|_| statement.is_annotated && !statement.uses.is_empty())?;
    let mut unit = Unit::resolved();
    let origins = [(); 2].map(|()| unit.generated(statement.span, Construct::Written));
    let variable = unit.add(group.unit[binding.variable].clone(), origins[0]);
    let body = unit.add(Expr::Bottom("a built-in".into()), origins[1]);
    unit.add_group(tylab_kernel::Group::new(vec![Binding::new(variable, body)], false));
    Some(Group { members: group.members.clone(), unit })
}

impl Checked {
    fn infer(
        &mut self,
        program: &Program,
        group: &Group,
        engine: &dyn Engine,
        types: Types,
        source: &str,
    ) -> Outcome {
        let members = group.members.iter().map(|&member| &program.statements[member]);
        for statement in members.clone() {
            let variable = statement.home.map(|(home, it)| &program.groups[home].unit[it.variable]);
            let annotation = variable.and_then(|variable| variable.annotation.as_ref());
            if let Some(scheme) = annotation.and_then(|annotation| annotation.closed()) {
                self.env.declare(statement.name, scheme.clone());
            }
        }
        let (mut cx, first) =
            (self.new_unit().with_source(source), &program.statements[group.members[0]]);
        cx.set_owner(first.owner(), first.span);
        for statement in members.filter(|_| types == Types::Plain) {
            if let Some((span, what)) = statement.needs_unions {
                cx.set_owner(statement.owner(), statement.span);
                cx.unsupported(span, what, "structural");
            }
        }
        if cx.error_count() == 0 {
            engine.infer(&mut cx, &group.unit);
        }
        cx.finish()
    }

    fn record(&mut self, program: &Program, group: &Group, outcome: Outcome, types: Types) {
        if outcome.diagnostics.iter().any(|it| it.code.phase() == Phase::Unsupported) {
            group.members.iter().for_each(|&member| self.verdicts[member] = Verdict::Unsupported);
        }
        // The structural engine gives each member a verdict of its own.
        let errors = outcome.diagnostics.iter().filter(|it| it.is_error());
        let blamed: FxHashSet<_> = errors.map(|error| error.owner).collect();
        let is_typed = blamed.is_empty() || types == Types::Structural;
        for inferred in outcome.bindings.into_iter().filter(|_| is_typed) {
            self.env.declare(inferred.name, inferred.value.clone());
            let Some(&member) = program.by_name.get(&inferred.name) else { continue };
            if !blamed.contains(&Some(program.statements[member].owner())) {
                self.verdicts[member] = Verdict::Accepted(inferred);
            }
        }
        let expression =
            group.members.iter().map(|&it| &program.statements[it]).find(|it| it.defines.is_none());
        self.diagnostics.extend(outcome.diagnostics.into_iter().map(|mut diagnostic| {
            diagnostic.owner.take_if(|owner| expression.is_some_and(|it| it.owner() == *owner));
            diagnostic
        }));
        for (what, count) in outcome.counts {
            match self.counts.iter_mut().find(|(known, _)| *known == what) {
                Some((_, total)) => *total += count,
                None => self.counts.push((what, count)),
            }
        }
    }

    /// The verdict on each statement, in source order.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// Whether a statement is accepted.
    pub fn is_accepted(&self, statement: usize) -> bool {
        matches!(self.verdicts.get(statement), Some(Verdict::Accepted(_)))
    }

    /// All errors and warnings, those of syntax and scope too, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Counts of the engine's work.
    pub fn counts(&self) -> &[(&'static str, u64)] {
        &self.counts
    }

    /// The types of the definitions, and of what they use of the prelude.
    pub fn env(&self) -> &Env {
        &self.env
    }

    /// An empty unit of inference, in which one of the program's [units](Program::unit) can be
    /// typed again, to record or trace it.
    pub fn new_unit(&self) -> Infer<'_> {
        Infer::new(&self.env, language())
    }
}
