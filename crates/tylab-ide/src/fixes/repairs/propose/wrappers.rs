//! A value that lacks a function around it, such as `return`, `Just` or `show`, or has one too many.

use tylab_diagnostics::Span;
use tylab_syntax::{Node, SyntaxKind as K};

use super::super::program::Program;
use super::super::repair::{Cost, Repair, Slip, Synonyms};
use super::super::sites::{Expression, Position, Role};
use super::{is_atom, is_open_ended, quoted, without_parentheses};

/// A function that people forget, because it only changes the type of a value.
struct Wrapper {
    name: &'static str,
    cost: Cost,
    synonyms: Option<Synonyms>,
    note: &'static str,
}

const fn container(name: &'static str, cost: Cost, note: &'static str) -> Wrapper {
    Wrapper { name, cost, synonyms: Some(Synonyms::Containers), note }
}

const fn conversion(name: &'static str, cost: Cost, note: &'static str) -> Wrapper {
    Wrapper { name, cost, synonyms: Some(Synonyms::Conversions), note }
}

const fn other(name: &'static str, cost: Cost, note: &'static str) -> Wrapper {
    Wrapper { name, cost, synonyms: None, note }
}

const ACTION: &str = "`return`, also called `pure`, makes an action of a plain value";
const NUMBERS: &str = "Haskell never converts one type of number to another by itself";
const ROUNDING: &str = "`round`, `floor`, `ceiling` and `truncate` each make a number whole";
const CODES: &str = "a value and its number, as a character and its code, have different types";
const TEXT: &str = "`pack` and `unpack` convert between `String` and other types of text";
const REFERENCES: &str = "a reference is not the value in it, which an action must read";
const LISTS: &str = "`fromList` and `toList` convert between lists and other containers";

/// In the order in which they are tried at one cost.
const WRAPPERS: &[Wrapper] = &[
    container("Just", 3.0, "a `Maybe` is `Nothing`, or a value inside `Just`"),
    container("Right", 3.0, "an `Either` is a value inside `Left` or `Right`"),
    container("Left", 3.0, "an `Either` is a value inside `Left` or `Right`"),
    container("return", 3.0, ACTION),
    container("pure", 3.0, ACTION),
    other("show", 3.5, "`show` turns a value into a `String`"),
    other("read", 4.0, "`read` turns a `String` into the value that it spells"),
    conversion("fromIntegral", 4.5, NUMBERS),
    conversion("fromInteger", 5.0, NUMBERS),
    conversion("toInteger", 5.2, NUMBERS),
    conversion("ord", 5.2, CODES),
    conversion("chr", 5.2, CODES),
    conversion("fromEnum", 6.5, CODES),
    conversion("toEnum", 6.5, CODES),
    conversion("realToFrac", 6.5, NUMBERS),
    other("round", 6.3, ROUNDING),
    other("floor", 6.4, ROUNDING),
    other("ceiling", 6.8, ROUNDING),
    other("truncate", 6.8, ROUNDING),
    other("digitToInt", 5.2, "`digitToInt` gives the number that a digit stands for"),
    other("intToDigit", 5.2, "`intToDigit` gives the digit for a number"),
    other("pack", 4.0, TEXT),
    other("unpack", 4.0, TEXT),
    other("fromList", 5.0, LISTS),
    other("toList", 5.5, LISTS),
    other(
        "fromJust",
        5.5,
        "`fromJust` fails on `Nothing`; a `case` or `fromMaybe` can handle that",
    ),
    other("concat", 7.0, "`concat` joins a list of lists into one"),
    other("readIORef", 5.5, REFERENCES),
    other("readSTRef", 5.5, REFERENCES),
    other("lift", 5.5, "`lift` runs an action of the inner monad in a transformer"),
    other("liftIO", 5.0, "`liftIO` runs an `IO` action in another monad"),
];

/// A function that the module has no other use for is less likely to be meant.
const UNFAMILIAR: Cost = 0.8;
/// At the end of a `do` block, `return` is meant rather than the constructor that it stands for.
const IN_LAST_STATEMENT: Cost = -1.5;
/// Before the end, `return` does nothing.
const IN_EARLIER_STATEMENT: Cost = 3.0;
/// A wrapper is overlooked more easily before a name or a call than around operators.
const AROUND_OPERATORS: Cost = 0.7;
/// A constant that is sound in itself is likelier to lack a wrapper where it is used.
const IN_CONSTANT: Cost = 1.2;
const MISSING_BRACKETS: Cost = 2.9;
const MISSING_RECURSION: Cost = 5.0;
const SURPLUS_BRACKETS: Cost = 1.5;
const SURPLUS_WRAPPER: Cost = 5.5;
const TUPLE_FOR_LIST: Cost = 5.0;
/// It is rarer to leave one out of a chain of `.` than before a value.
const IN_COMPOSITION: Cost = 1.5;

pub(super) fn propose(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let node = site.node;
    let has_branches = is_open_ended(node) && node.kind() != K::Typed;
    if site.position != Position::Function && !has_branches {
        missing(program, site, repairs);
        repairs.extend(missing_recursion(site));
        // A list of one character is written as a string.
        if node.kind() != K::Char {
            brackets(program, site, repairs);
        }
    }
    if let (K::App, Some(function), 2) = (node.kind(), node.first_child(), node.children().count())
    {
        surplus(function, node.children().last().map(Node::span), repairs);
    }
    if node.kind() == K::Infix {
        in_chain(program, site, repairs);
    }
}

/// Each wrapper that is in scope at `site`, with its spelling and its cost there.
fn in_scope(program: &Program<'_>, site: &Expression<'_>) -> Vec<(&'static Wrapper, String, Cost)> {
    let mut found = Vec::new();
    for wrapper in WRAPPERS.iter().filter(|it| !site.locals.contains(&it.name)) {
        let is_familiar =
            matches!(wrapper.name, "show" | "fromIntegral") || program.habit(wrapper.name).uses > 0;
        let cost = match wrapper.name {
            "return" | "pure" => {
                let is_second = program.habit("pure").uses > program.habit("return").uses;
                let order = if is_second == (wrapper.name == "pure") { 0.1 } else { 0.2 };
                let place = match site.role {
                    Role::LastStatement => IN_LAST_STATEMENT,
                    Role::EarlierStatement => IN_EARLIER_STATEMENT,
                    _ => 0.0,
                };
                wrapper.cost + order + place
            }
            _ if is_familiar || wrapper.synonyms == Some(Synonyms::Containers) => wrapper.cost,
            _ => wrapper.cost + UNFAMILIAR,
        };
        if program.lookup(None, wrapper.name).is_some() {
            found.push((wrapper, wrapper.name.to_owned(), cost));
        } else if wrapper.note == TEXT || wrapper.note == LISTS {
            let qualifiers = program.haskell.hir.scope.qualifiers().map(|it| it.as_str());
            let homes = qualifiers.filter(|&it| program.lookup(Some(it), wrapper.name).is_some());
            found.extend(homes.map(|home| (wrapper, format!("{home}.{}", wrapper.name), cost)));
        }
    }
    found
}

fn surcharge(site: &Expression<'_>) -> Cost {
    let in_constant = if site.role == Role::Constant { IN_CONSTANT } else { 0.0 };
    in_constant + if site.node.kind() == K::Infix { AROUND_OPERATORS } else { 0.0 }
}

fn lacks(wrapper: &Wrapper, spelling: &str, cost: Cost, blamed: Span, subject: &str) -> Repair {
    let message = format!("`{spelling}` is missing before {subject}");
    let repair = Repair::new(Slip::MissingWrapper, cost, blamed, message);
    Repair { synonyms: wrapper.synonyms, ..repair }
        .titled(format!("add {spelling}"))
        .noting(wrapper.note)
}

fn missing(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let (node, span) = (site.node, site.node.span());
    let is_literal =
        matches!(node.kind(), K::Integer | K::Float | K::String) || node.text() == "[]";
    let is_enclosed = site.outer != span;
    for (wrapper, name, cost) in in_scope(program, site) {
        // A literal would have been written in the other type.
        if is_literal && wrapper.synonyms != Some(Synonyms::Containers) && wrapper.note != TEXT {
            continue;
        }
        let repair = lacks(wrapper, &name, cost + surcharge(site), span, &quoted(node, "this"));
        let habit = program.habit(wrapper.name);
        let likes_dollar = habit.before_dollar > habit.before_parentheses;
        repairs.push(match site.position {
            Position::Argument if !is_enclosed => repair.enclose(span, format!("({name} "), ")"),
            _ if is_atom(node) => repair.before(span, format!("{name} ")),
            Position::Free | Position::Operand if is_enclosed => {
                repair.before(site.outer, format!("{name} "))
            }
            Position::Free if likes_dollar && node.kind() != K::Typed => {
                repair.before(span, format!("{name} $ "))
            }
            _ => repair.enclose(span, format!("{name} ("), ")"),
        });
    }
}

/// `size left + right` for `size left + size right`.
fn missing_recursion(site: &Expression<'_>) -> Option<Repair> {
    let (span, part) = (site.node.span(), site.node.text());
    // A call on the parameter itself would never end.
    let (function, _) = site.function.filter(|&(name, parameter)| {
        name != part && parameter != part && site.locals.contains(&part)
    })?;
    let message = format!("the recursive call of `{function}` is missing before `{part}`");
    let repair = Repair::new(Slip::MissingWrapper, MISSING_RECURSION, span, message);
    let repair = repair.titled(format!("add {function}"));
    Some(match site.position == Position::Argument && site.outer == span {
        true => repair.enclose(span, format!("({function} "), ")"),
        false => repair.before(span, format!("{function} ")),
    })
}

/// `f $ g $ x` for `f $ show $ g $ x`, and `f . g` for `f . show . g`.
fn in_chain(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let parts: Vec<Node<'_>> = site.node.children().collect();
    if let [function, dollar, rest @ ..] = &parts[..]
        && dollar.text() == "$"
    {
        surplus(*function, rest.iter().map(|it| it.span()).reduce(Span::to), repairs);
    }
    for (at, pair) in parts.windows(2).enumerate() {
        let (operator, operand, is_last) = (pair[0].text(), pair[1], at + 2 == parts.len());
        let (blamed, extra) = match operator {
            "$" if !is_last => (operand.span().to(site.node.span()), 0.0),
            "." => (operand.span(), IN_COMPOSITION),
            _ => continue,
        };
        let blamed = Span::new(blamed.file(), operand.span().start(), blamed.end());
        let subject = super::quote_or(program.text(blamed), "this");
        for (wrapper, name, cost) in in_scope(program, site) {
            let repair = lacks(wrapper, &name, cost + extra, blamed, &subject);
            repairs.push(repair.before(blamed, format!("{name} {operator} ")));
        }
    }
}

fn surplus(function: Node<'_>, argument: Option<Span>, repairs: &mut Vec<Repair>) {
    let name = function.text();
    if let Some(argument) = argument.filter(|_| WRAPPERS.iter().any(|it| it.name == name)) {
        let (span, message) = (function.span(), format!("`{name}` is not needed here"));
        let repair = Repair::new(Slip::SurplusWrapper, SURPLUS_WRAPPER, span, message);
        let removed = Span::new(span.file(), span.start(), argument.start());
        repairs.push(repair.titled(format!("remove {name}")).replace(removed, ""));
    }
}

fn brackets(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let (node, span) = (site.node, site.node.span());
    let message = format!("{} is one element, but a list is expected", quoted(node, "this"));
    let repair = Repair::new(Slip::Brackets, MISSING_BRACKETS + surcharge(site), span, message);
    let repair = repair.titled("put it in a list").among(Synonyms::Containers);
    repairs.push(match site.outer == span {
        true => repair.enclose(span, "[", "]"),
        false => with_ends(repair, site.outer, "[", "]"),
    });
    match (node.kind(), node.first_child(), node.children().count()) {
        (K::List, Some(element), 1) => {
            let message =
                format!("{} fits here without the brackets around it", quoted(element, "this"));
            let blamed = without_parentheses(element).span();
            let repair = Repair::new(Slip::Brackets, SURPLUS_BRACKETS, blamed, message);
            let repair = repair.titled("remove the brackets");
            let is_loose = match site.position {
                _ if site.outer != span || is_atom(element) => false,
                Position::Operand => element.kind() != K::App,
                position => position != Position::Free,
            };
            let touches = |at: u32| {
                let next = program.haskell.source.text().as_bytes().get(at as usize);
                if next.is_some_and(u8::is_ascii_alphanumeric) { " " } else { "" }
            };
            repairs.push(match is_loose {
                true => with_ends(repair, span, "(", ")"),
                false => with_ends(repair, span, touches(span.start() - 1), touches(span.end())),
            });
        }
        (K::Tuple, Some(_), _) => {
            let message = "this is a tuple, but a list is expected";
            let repair = Repair::new(Slip::Brackets, TUPLE_FOR_LIST, span, message);
            repairs.push(with_ends(repair.titled("make it a list"), span, "[", "]"));
        }
        _ => {}
    }
}

/// Replaces the brackets at the two ends of `span`.
pub(super) fn with_ends(repair: Repair, span: Span, open: &str, close: &str) -> Repair {
    let byte = |at| Span::new(span.file(), at, at + 1);
    repair.replace(byte(span.start()), open).replace(byte(span.end() - 1), close)
}
