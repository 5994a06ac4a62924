//! Reading Haskell's types and kinds, with flexible bounds and subtype orderings.

use std::collections::HashMap;

use super::Term;
use super::tokens::{Tokens, is_word_part};

/// Synonyms that go deeper than this are taken to be cyclic.
const MOST_EXPANSIONS: usize = 100;

pub(super) fn parse(text: &str, synonyms: &Synonyms) -> Option<Term> {
    let term = synonyms.expand(&whole(text)?, MOST_EXPANSIONS)?;
    let term = name_apart(&term, &mut 0);
    let Some((binders, body)) = as_forall(&term) else { return Some(term) };
    let bounded: Vec<Term> =
        binders.iter().filter(|b| matches!(b, Term::Node(..))).cloned().collect();
    Some(if bounded.is_empty() { body.clone() } else { forall(bounded, body.clone()) })
}

fn whole(text: &str) -> Option<Term> {
    let mut tokens = Tokens::new(text, ".");
    quantified(&mut tokens).filter(|_| tokens.peek().is_none())
}

fn quantified(tokens: &mut Tokens<'_>) -> Option<Term> {
    if tokens.eat("forall") {
        return Some(forall(tokens.until(".", binder)?, quantified(tokens)?));
    }
    let mut left = atom(tokens)?;
    while tokens
        .peek()
        .is_some_and(|next| next.starts_with(|c| is_word_part(c) || "([".contains(c)))
    {
        left = apply(left, [atom(tokens)?]);
    }
    if let None | Some(")" | "]" | ",") = tokens.peek() {
        return Some(left);
    }
    let operator = tokens.take()?;
    let right = quantified(tokens)?;
    Some(match (operator, spine(&right)) {
        // A single ordering needs no parentheses before `=>`.
        ("<=", (Term::Node(head, parts), _)) if head == "=>" => {
            let [Term::Set(upper), body] = parts.as_slice() else { return None };
            let ordering = apply(Term::node("<=", []), [left, upper.first()?.clone()]);
            Term::node("=>", [Term::Set(vec![ordering]), body.clone()])
        }
        ("=>", _) => Term::node("=>", [Term::Set(constraints(&left)), right]),
        _ => apply(Term::node(operator, []), [left, right]),
    })
}

fn constraints(context: &Term) -> Vec<Term> {
    match spine(context) {
        (Term::Node(head, _), parts) if head.starts_with('(') => {
            parts.into_iter().cloned().collect()
        }
        _ => vec![context.clone()],
    }
}

fn binder(tokens: &mut Tokens<'_>) -> Option<Term> {
    let opening = tokens.take()?;
    if !["(", "{"].contains(&opening) {
        return Some(Term::Variable(opening.to_owned()));
    }
    let variable = Term::Variable(tokens.take()?.to_owned());
    if tokens.eat("}") {
        return Some(variable);
    }
    let (relation, bound) = (tokens.take()?, quantified(tokens)?);
    let binder = if relation == "::" { variable } else { Term::node(relation, [variable, bound]) };
    tokens.eat(")").then_some(binder)
}

fn atom(tokens: &mut Tokens<'_>) -> Option<Term> {
    let tuple = |arity: usize| Term::node(&format!("({arity})"), []);
    Some(match tokens.take()? {
        "[" => apply(Term::node("[]", []), tokens.until("]", quantified)?),
        "(" if tokens.peek() == Some(",") => tuple(tokens.until(")", |_| Some(()))?.len() + 1),
        "(" => match tokens.until(")", quantified)? {
            mut parts if parts.len() == 1 => parts.remove(0),
            parts => apply(tuple(parts.len()), parts),
        },
        "Type" => Term::node("*", []),
        word if word.starts_with(|c: char| c.is_lowercase() || c == '_') => {
            Term::Variable(word.into())
        }
        word => Term::node(word, []),
    })
}

fn apply(head: Term, arguments: impl IntoIterator<Item = Term>) -> Term {
    arguments.into_iter().fold(head, |function, argument| Term::node("@", [function, argument]))
}

fn spine(term: &Term) -> (&Term, Vec<&Term>) {
    match term {
        Term::Node(head, parts) if head == "@" => {
            let (head, mut arguments) = spine(&parts[0]);
            arguments.push(&parts[1]);
            (head, arguments)
        }
        _ => (term, Vec::new()),
    }
}

/// Quantifiers that stand side by side become one.
fn forall(mut binders: Vec<Term>, body: Term) -> Term {
    let (inner, body) = as_forall(&body).unwrap_or((&[], &body));
    binders.extend_from_slice(inner);
    Term::node("forall", [Term::Set(binders), body.clone()])
}

fn as_forall(term: &Term) -> Option<(&[Term], &Term)> {
    let Term::Node(head, parts) = term else { return None };
    let [Term::Set(binders), body] = parts.as_slice() else { return None };
    (head == "forall").then_some((binders, body))
}

fn map_parts(term: &Term, change: impl FnMut(&Term) -> Term) -> Term {
    match term {
        Term::Variable(_) => term.clone(),
        Term::Node(head, parts) => Term::Node(head.clone(), parts.iter().map(change).collect()),
        Term::Set(parts) => Term::Set(parts.iter().map(change).collect()),
    }
}

fn substitute(term: &Term, values: &HashMap<&str, Term>) -> Term {
    match term {
        Term::Variable(name) => values.get(name.as_str()).unwrap_or(term).clone(),
        _ => map_parts(term, |part| substitute(part, values)),
    }
}

/// Gives the variables of each quantifier names that nothing else has.
fn name_apart(term: &Term, count: &mut usize) -> Term {
    let term = map_parts(term, |part| name_apart(part, count));
    let Some((binders, body)) = as_forall(&term) else { return term };
    let mut fresh = HashMap::new();
    for binder in binders {
        let variable = if let Term::Node(_, parts) = binder { &parts[0] } else { binder };
        if let Term::Variable(name) = variable {
            *count += 1;
            fresh.insert(name.as_str(), Term::Variable(format!("%{count}")));
        }
    }
    forall(
        binders.iter().map(|binder| substitute(binder, &fresh)).collect(),
        substitute(body, &fresh),
    )
}

/// The parameters and the body of each type synonym.
pub(crate) struct Synonyms(HashMap<String, (Vec<String>, Term)>);

impl Synonyms {
    pub(super) fn standard() -> Synonyms {
        let mut synonyms = Synonyms(HashMap::new());
        synonyms.read(concat!(
            "type String = [Char]\n",
            "type FilePath = [Char]\n",
            "type ShowS = [Char] -> [Char]\n",
            "type ReadS a = [Char] -> [(a, [Char])]\n",
            "type Rational = Ratio Integer\n",
            "type IOError = IOException\n",
            "type State s = StateT s Identity\n",
            "type Reader r = ReaderT r Identity\n",
            "type Writer w = WriterT w Identity\n",
        ));
        synonyms
    }

    /// Takes in a module's synonyms, and forgets those that its data types hide.
    pub(super) fn read(&mut self, module: &str) {
        for declaration in declarations(module) {
            let (head, body) = declaration.split_once('=').unwrap_or((&declaration, ""));
            match head.split_whitespace().collect::<Vec<_>>().as_slice() {
                ["data" | "newtype", name, ..] => drop(self.0.remove(*name)),
                ["type", name, parameters @ ..] => {
                    let parameters = parameters.iter().map(|&p| p.to_owned()).collect();
                    self.0.extend(whole(body).map(|body| ((*name).to_owned(), (parameters, body))));
                }
                _ => {}
            }
        }
    }

    fn expand(&self, term: &Term, fuel: usize) -> Option<Term> {
        if let (Term::Node(name, _), arguments) = spine(term)
            && let Some((parameters, body)) = self.0.get(name)
            && arguments.len() >= parameters.len()
        {
            let mut arguments = arguments.into_iter().cloned();
            let values = parameters.iter().map(String::as_str).zip(&mut arguments).collect();
            return self.expand(&apply(substitute(body, &values), arguments), fuel.checked_sub(1)?);
        }
        let mut cyclic = false;
        let expanded = map_parts(term, |part| {
            let expanded = if cyclic { None } else { self.expand(part, fuel) };
            cyclic = expanded.is_none();
            expanded.unwrap_or(Term::Set(Vec::new()))
        });
        (!cyclic).then_some(expanded)
    }
}

/// A module's declarations, each on one line and without comments, as far as indentation tells.
fn declarations(module: &str) -> Vec<String> {
    let uncommented: String = module
        .split("{-")
        .enumerate()
        .map(
            |(index, part)| {
                if index == 0 { part } else { part.split_once("-}").map_or("", |p| p.1) }
            },
        )
        .collect();
    let mut declarations: Vec<(usize, String)> = Vec::new();
    for line in uncommented.lines() {
        let line = line.strip_prefix('>').unwrap_or(line);
        let line = line.split_once("--").map_or(line, |(code, _)| code);
        let indent = line.len() - line.trim_start().len();
        let starts = ["type ", "data ", "newtype "].iter().any(|k| line[indent..].starts_with(k));
        match declarations.last_mut() {
            _ if line.trim().is_empty() => {}
            Some((first, text)) if indent > *first && !starts => *text += line,
            _ => declarations.push((indent, line.to_owned())),
        }
    }
    declarations.into_iter().map(|(_, text)| text).collect()
}
