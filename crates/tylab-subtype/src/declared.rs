//! The hierarchy of a Haskell module: its edges are the instances of `<=` that it can see.

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Declarations, Env, Instance, Name, Scheme, Symbol, Table, Value, known};

use crate::hierarchy::{Flaw, Hierarchy, HierarchyBuilder, constructors};
use crate::{Algorithm, Library, Ordering, Reason, codes};

/// What only the front end knows of a module.
#[doc(hidden)]
pub trait Origins {
    /// Whether the module's imports leave this type out of scope.
    fn hides(&self, name: Name) -> bool;
    /// Whether it has `Prelude` among its imports, written or not.
    fn has_haskell_prelude(&self) -> bool;
    /// The environments of the modules that it imports.
    fn imports(&self) -> Vec<&Env>;
    /// Where one of its instances is written, or else its start, and the declaration there.
    fn place(&self, instance: Option<&Instance>) -> (Span, Option<Symbol>);
    /// Its top-level variables, without the methods.
    fn variables(&self) -> Vec<Name>;
}

/// Checks and installs the hierarchy of a module, and standardises its signatures: their users
/// supply the evidence for all that a context implies.
#[doc(hidden)]
pub fn prepare(env: &mut Env, origins: &dyn Origins) -> Vec<Diagnostic> {
    let (builder, mut diagnostics) = gather(env, origins);
    let (hierarchy, mut flaws) = builder.build_anyway(env);
    flaws.extend(Library::default().flaws(&hierarchy, env));
    diagnostics.extend(flaws.iter().filter_map(|flaw| refusal(flaw, env, origins)));
    let standardised =
        |name| Some((name, standardised(env, &hierarchy, &env.value(name)?.scheme)?));
    let schemes: Vec<_> = origins.variables().into_iter().filter_map(standardised).collect();
    for (name, scheme) in schemes {
        env.declare(name, Value::from(scheme));
    }
    hierarchy.install(env);
    diagnostics
}

fn gather(env: &Env, origins: &dyn Origins) -> (HierarchyBuilder, Vec<Diagnostic>) {
    let (library, mut diagnostics) = (Library::default(), Vec::new());
    let is_bundled = env.own().module().is_bundled();
    let mut builder = library.conventions(is_bundled, origins.has_haskell_prelude());
    let atom = library.name("Atom");
    let hides =
        |env: &&Env| env.attachment().is_some_and(|it: &Hierarchy| it.conventions.hidden.is_some());
    let hidden = (origins.hides(atom) || origins.imports().iter().any(hides)).then_some(atom);
    builder.conventions.hidden = hidden;
    for instance in env.instances(known::SUBTYPE) {
        match constructors(instance) {
            Some(edge) if hidden.is_some_and(|it| edge.contains(&it)) => {}
            Some(edge) => builder.edges.push(edge),
            None if instance.name.module() != env.own().module() => {}
            None => {
                let message = "an edge joins two bare type constructors, and has no context";
                let error = at(origins.place(Some(instance)), codes::BAD_EDGE, message.to_owned());
                diagnostics.push(error.note("write `Maybe <= []`, not `Maybe a <= [a]`"));
            }
        }
    }
    let modules = env.imports().into_iter().chain([env.own()]);
    let mut seen = FxHashSet::default();
    for class in modules.filter(|it| !it.module().is_bundled()).flat_map(|it| classes(it)) {
        let has_one_parameter = env.kind(class).is_some_and(|it| it.arguments().count() == 1);
        if !class.module().is_bundled() && has_one_parameter && seen.insert(class) {
            builder.conventions.implied.push(class);
        }
    }
    (builder, diagnostics)
}

fn classes(module: &Declarations) -> impl Iterator<Item = Name> {
    module.instances().iter().map(|instance| instance.class)
}

/// A signature with a fault stays as it is. The engine reports that with the binding.
fn standardised(env: &Env, hierarchy: &Hierarchy, scheme: &Scheme) -> Option<Scheme> {
    if !scheme.is_overloaded() {
        return None;
    }
    let (mut table, mut ordering) =
        (Table::new(), Ordering::new(env, hierarchy, Algorithm::Improved));
    let written = table.import(scheme);
    let whole = ordering.standardise_signature(&mut table, written, Reason::new(0)).ok()?;
    Some(table.freeze(whole))
}

fn at(
    (span, owner): (Span, Option<Symbol>),
    code: tylab_diagnostics::Code,
    text: String,
) -> Diagnostic {
    let mut error = Diagnostic::error(code, span, text);
    error.owner = owner;
    error
}

/// Blames the module's last instance among those that have to do with the flaw. A flaw of the
/// imports alone has been reported there, unless it took two of them to make it.
fn refusal(flaw: &Flaw, env: &Env, origins: &dyn Origins) -> Option<Diagnostic> {
    let types = flaw.types();
    let involvement = |instance: &Instance| match (flaw, constructors(instance)) {
        (Flaw::Cycle(pair) | Flaw::Ranks(pair, _), edge) => usize::from(edge == Some(*pair)),
        (_, Some(edge)) => edge.iter().filter(|it| types.contains(it)).count(),
        (Flaw::Colour([has, _], class), None) => usize::from(
            instance.class == *class && instance.head == Some(*has) && !instance.is_derived,
        ),
        _ => 0,
    };
    let own = env.own().instances().iter().map(|it| &**it);
    let blamed = own.clone().filter(|it| involvement(it) > 0).max_by_key(|it| involvement(it));
    let blamed = blamed.or_else(|| own.into_iter().rfind(|it| it.class == known::SUBTYPE));
    let is_users = |env: &&&Env| !env.own().module().is_bundled();
    if blamed.is_none() && origins.imports().iter().filter(is_users).count() == 1 {
        return None;
    }
    let (code, note) = match flaw {
        Flaw::Cycle(_) => {
            (codes::CYCLE, "keep one direction as an edge, and make the other a function")
        }
        Flaw::Ranks(..) => {
            (codes::BAD_EDGE, "a rank says how a constructor varies with each argument")
        }
        Flaw::NoNearestBound(..) => (
            codes::NO_SEMILATTICE,
            "a new type between them would give each expression a least type",
        ),
        Flaw::NoSemilattice(..) => {
            (codes::NO_SEMILATTICE, "related types need one type above them all, or one below")
        }
        Flaw::Colour(..) => (
            codes::UNEVEN_COLOUR,
            "a value may be coerced before a method is called, so the upper type needs the class too",
        ),
        Flaw::InBetween(..) => (
            codes::IN_BETWEEN,
            "the library's functions on that range would not know what to do with it",
        ),
        Flaw::TooLarge(_) => (codes::ORDERING_SIZE, "the later edges are left out"),
    };
    let message = flaw.to_string().replace("`Double`", "`Real`");
    let error = at(origins.place(blamed), code, message).note(note);
    Some(match types.contains(&Library::default().name("Atom")) {
        true => error.note("`import Subtyping hiding (Atom)` leaves out the edges to `Atom`"),
        false => error,
    })
}
