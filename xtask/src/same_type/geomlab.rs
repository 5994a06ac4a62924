//! Reading GeomLab's types: `([num, num] + num) -> num`, `['a]* -> num`.

use super::Term;
use super::tokens::Tokens;

pub(super) fn parse(text: &str) -> Option<Term> {
    let mut tokens = Tokens::new(text, "*+:");
    function(&mut tokens).filter(|_| tokens.peek().is_none())
}

fn function(tokens: &mut Tokens<'_>) -> Option<Term> {
    let mut summands = vec![cons(tokens)?];
    while tokens.eat("+") {
        summands.push(cons(tokens)?);
    }
    let left = if summands.len() == 1 { summands.remove(0) } else { Term::Set(summands) };
    Some(if tokens.eat("->") { Term::node("->", [left, function(tokens)?]) } else { left })
}

fn cons(tokens: &mut Tokens<'_>) -> Option<Term> {
    let head = atom(tokens)?;
    Some(if tokens.eat(":") { Term::node(":", [head, cons(tokens)?]) } else { head })
}

fn atom(tokens: &mut Tokens<'_>) -> Option<Term> {
    let term = match tokens.take()? {
        "[" => Term::node("[", tokens.until("]", function)?),
        "(" => match tokens.until(")", function)? {
            mut parts if parts.len() == 1 => parts.remove(0),
            parts => Term::node("(", parts),
        },
        word if word
            .strip_prefix('\'')
            .is_some_and(|name| name.starts_with(char::is_lowercase)) =>
        {
            Term::Variable(word.to_owned())
        }
        word => Term::node(word, []),
    };
    Some(if tokens.eat("*") { Term::node("*", [term]) } else { term })
}
