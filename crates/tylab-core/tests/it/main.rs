//! Tests of the core language, on small modules that have no Prelude.

mod coercible;
mod corruption;
mod elaboration;
mod equalities;
mod witnesses;

use tylab_core::{Program, check, elaborate, elaborate_instance};
use tylab_desugar::{Desugarer, Dialect};
use tylab_diagnostics::FileId;
use tylab_infer::{Infer, Language};
use tylab_kernel::Engine;
use tylab_types::{Env, known};

const HEADER: &str =
    "{-# LANGUAGE GADTs, RankNTypes, MultiParamTypeClasses, FlexibleInstances, TypeFamilies #-}
data Int
data Char
data Bool = False | True
";

/// The environment of a module, and all its core in one list of programs, not yet checked.
///
/// What Algorithm W cannot type is elaborated from its signatures alone.
fn elaborated(text: &str) -> (Env, Vec<Program>) {
    let text = format!("{HEADER}{text}");
    let parse = tylab_syntax::parse(FileId::new("Test.hs"), &text, tylab_syntax::Options::new());
    let options = tylab_hir::Options::new(known::PRIM).prelude(None);
    let module = tylab_hir::lower(&parse, &options, &|_| None);
    let checked = tylab_kinds::check(&module, []);
    let errors = module.diagnostics.iter().chain(&checked.diagnostics).filter(|it| it.is_error());
    assert_eq!(Vec::from_iter(errors.map(|error| &error.message)), [""; 0]);
    let (env, language, mut programs) = (checked.env, Language::default(), Vec::new());
    for group in &module.value_groups {
        let unit =
            Desugarer::new(&env, &checked.annotations, Dialect::Standard).group(&module, group);
        let mut cx = Infer::new(&env, &language).recording();
        tylab_hm::W.infer(&mut cx, &unit);
        let outcome = Some(cx.finish()).filter(|outcome| outcome.is_accepted());
        let (bindings, typing) = outcome.map(|it| (it.bindings, it.typing)).unwrap_or_default();
        programs.push(elaborate(&env, &language, &unit, typing.unwrap_or_default()).unwrap());
        bindings.into_iter().for_each(|it| env.publish(it.name, it.value));
    }
    let instances = env.own().instances().iter();
    programs.extend(instances.map(|instance| elaborate_instance(&env, instance, None).unwrap()));
    (env, programs)
}

/// Why the checker refuses a module, if it does.
fn verdict(text: &str) -> String {
    let (env, programs) = elaborated(text);
    let refusal = programs.iter().find_map(|program| check(&env, program).err());
    refusal.map_or("certified".to_owned(), |refusal| refusal.to_string())
}
