//! Types the handlers of a tiny command language, whose replies depend on the command.
//!
//! The language has its own terms and its own errors. Run it with `cargo run --example commands`.

use tylab_gadt::{Gadt, codes};
use tylab_kernel::{Engine, ExprId, Unit};
use tylab_types::{Env, ParseError, Scheme};

/// What a handler replies with.
#[derive(Clone, Copy)]
enum Reply {
    Number(i64),
    Truth(bool),
}

/// A reply for each command that is handled.
type Handler<'a> = &'a [(&'a str, Reply)];

#[derive(Debug)]
enum Fault {
    /// The replies follow neither each other nor what the commands promise.
    WrongReply,
    Other,
}

fn commands() -> Result<Env, ParseError> {
    let mut env = Env::default();
    let (count, ping) = (Scheme::parse("Command Int")?, Scheme::parse("Command Bool")?);
    env.declare_data("Command", [("Count", count), ("Ping", ping)]);
    Ok(env)
}

fn lower(unit: &mut Unit, handler: Handler<'_>) -> ExprId {
    unit.lambda(["command"], |unit, [command]| {
        let arm = |&(name, reply): &(&str, Reply)| {
            unit.arm(name, [], |unit, []| match reply {
                Reply::Number(number) => unit.term(number),
                Reply::Truth(truth) => unit.term(truth),
            })
        };
        let arms: Vec<_> = handler.iter().map(arm).collect();
        unit.case(command, arms)
    })
}

fn type_of(env: &Env, handler: Handler<'_>) -> Result<String, Fault> {
    let mut unit = Unit::new();
    let body = lower(&mut unit, handler);
    unit.define("handler", body);
    let outcome = Gadt::new().check(env, &unit);
    match outcome.diagnostics.first() {
        None => Ok(outcome.bindings[0].printed()),
        Some(error) if error.code == codes::IRRECONCILABLE => Err(Fault::WrongReply),
        Some(_) => Err(Fault::Other),
    }
}

fn main() -> Result<(), ParseError> {
    let (env, number, truth) = (commands()?, Reply::Number(3), Reply::Truth(true));
    println!("{:?}", type_of(&env, &[("Count", number), ("Ping", truth)]));
    println!("{:?}", type_of(&env, &[("Ping", truth)]));
    println!("{:?}", type_of(&env, &[("Count", truth), ("Ping", number)]));
    Ok(())
}
