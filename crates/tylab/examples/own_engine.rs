//! The `tylab` command with one more engine, `mono-let`, which does not generalise a simple `let`.
//!
//! ```sh
//! cargo run --example own_engine -- hunt --accepts w --rejects mono-let
//! ```

use std::process::ExitCode;

use tylab::embed::{Engine, Expr, Infer, Unit};
use tylab::{EngineInfo, RegistryError};

/// Types `let x = d in e` as `(\x -> e) d`, and leaves all else to Algorithm W.
struct MonoLet;

impl Engine for MonoLet {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = unit.admit(cx) else { return };
        let mut rewritten = Unit::clone(&unit);
        for (id, expr) in unit.all::<Expr>() {
            if let Expr::Let(groups, body) = expr
                && let [group] = &groups[..]
                && let [binding] = group.bindings[..]
                && !group.recursive
                && unit[binding.variable].annotation.is_none()
            {
                let lambda = Expr::Lambda(vec![binding.variable], *body);
                let function = rewritten.at(unit.origin(id).span).node(lambda);
                rewritten[id] = Expr::Apply(function, vec![binding.body]);
            }
        }
        tylab_hm::W.infer(cx, &rewritten);
    }
}

fn main() -> Result<ExitCode, RegistryError> {
    EngineInfo::new("mono-let", "Algorithm W without a polymorphic let", |_| MonoLet).register()?;
    Ok(tylab::run_command(std::env::args_os()))
}
