//! Finds out which messages an actor handles, in a tiny language that declares no types.

use tylab_diagnostics::{FileId, Span};
use tylab_kernel::{Engine, ExprId, Unit};
use tylab_structural::Structural;
use tylab_types::{Env, ParseError, Scheme};

/// One line of a script.
enum Line {
    /// An actor, and the message that it answers each request with.
    Actor(&'static str, &'static [(&'static str, &'static str)]),
    /// Sends a message through some actors in turn.
    Send(&'static str, &'static [&'static str]),
}

const SCRIPT: &[Line] = &[
    Line::Actor("door", &[("Knock", "WhoIsThere"), ("Push", "Locked")]),
    Line::Actor("guest", &[("WhoIsThere", "Friend")]),
    Line::Send("Knock", &["door", "guest"]),
    Line::Send("Push", &["door", "guest"]),
];

/// An actor is a function that matches on its message, and sending is application.
fn lower(unit: &mut Unit, line: &Line) -> (String, ExprId) {
    match *line {
        Line::Actor(name, answers) => {
            let actor = unit.lambda(["message"], |unit, [message]| {
                let arm = |&(request, answer): &(&str, &str)| {
                    unit.arm(request, [], |unit, []| unit.constructor(answer))
                };
                let arms: Vec<_> = answers.iter().map(arm).collect();
                unit.case(message, arms)
            });
            (name.to_owned(), actor)
        }
        Line::Send(message, actors) => {
            let first = unit.constructor(message);
            let last = actors.iter().fold(first, |message, &actor| unit.apply(actor, [message]));
            (format!("after{message}"), last)
        }
    }
}

fn main() -> Result<(), ParseError> {
    let (mut env, message) = (Env::default(), Scheme::parse("Message")?);
    let messages = ["Knock", "Push", "WhoIsThere", "Locked", "Friend"];
    env.declare_data("Message", messages.map(|name| (name, message.clone())));

    for (number, line) in (1..).zip(SCRIPT) {
        // A span means whatever we like. Here it is the number of a line.
        let mut unit = Unit::new();
        let (name, body) = lower(unit.at(Span::new(FileId::new("script"), number, number)), line);
        unit.define(&name, body);

        let outcome = Structural::new().check(&env, &unit);
        match outcome.diagnostics.first() {
            Some(error) => println!("line {}: {}", error.span.start(), error.message),
            None => println!("{name} :: {}", outcome.bindings[0].printed()),
        }
        outcome.bindings.into_iter().for_each(|it| env.declare(it.name, it.value));
    }
    Ok(())
}
