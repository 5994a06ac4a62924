//! One word for another: a similar function, another variable, a literal of another type.

use tylab_diagnostics::Span;
use tylab_syntax::{Node, SyntaxKind as K};

use super::super::program::Program;
use super::super::repair::{Cost, Repair, Slip};
use super::super::sites::{Expression, Position};
use super::{is_operator, prefix_form};

/// The operators that are confused most often.
const TWINS: &[&str] = &[": ++", ". $", "/ div"];

/// Functions that are taken for each other: they do the same for other types, or the opposite, or
/// have nearly the same name.
#[rustfmt::skip]
const SIBLINGS: &[&str] = &[
    "+ ++", "^ **", ">>= >>", "<$> <*>", "<$> $", "<$> =<<", "&& ==", "!! elem", "fst snd",
    "head tail", "last init", "curry uncurry", "max maximum", "min minimum", "and all", "or any",
    "elem any", "null length", "words unwords", "lines unlines", "map concatMap",
    "concat concatMap", "map filter", "map mapM mapM_", "forM forM_", "sequence sequence_",
    "foldl foldr", "foldl foldl1", "foldr foldr1", "zip zipWith", "take takeWhile",
    "drop dropWhile", "splitAt span", "repeat replicate", "show read", "print putStrLn",
    "putChar putStr", "toEnum fromEnum", "ord chr", "fromInteger fromIntegral",
    "digitToInt intToDigit", "pack unpack", "toList fromList", "Left Right", "sort sortBy",
    "sortBy sortOn", "group groupBy", "maximum maximumBy", "minimum minimumBy", "maybe fromMaybe",
    "replicateM replicateM_", "writeIORef modifyIORef", "writeSTRef modifySTRef", "put modify",
    "get gets",
];

/// The same for those that are confused less often.
#[rustfmt::skip]
const COUSINS: &[&str] = &[
    ">>= =<<", ">>= <$>", ">>= >=>", ". <$>", "<*> <*", "<*> *>", "^ ^^", "! !!", "sum +",
    "product *", "and &&", "or ||", "concat ++", "Just Nothing", "map fmap", "map mapMaybe",
    "foldl scanl", "foldl1 scanl1", "foldr scanr", "foldr1 scanr1", "foldl' foldr", "foldl foldM",
    "zip zip3 unzip unzip3", "zipWith zipWith3", "mapM forM", "mapM_ forM_", "filter filterM",
    "replicate replicateM", "repeat cycle", "splitAt break", "print putStr", "show print",
    "getLine getChar", "getLine readLn", "head take", "tail drop", "lookup find", "div divMod",
    "mod divMod", "intersperse intercalate", "isPrefixOf elem", "show shows", "read reads",
];

const TWIN: Cost = 1.8;
const SIBLING: Cost = 2.8;
const COUSIN: Cost = 5.0;
/// That some other variable is meant. Each of those in scope has a share of this.
const OTHER_VARIABLE: Cost = 4.0;
/// That one is meant which differs only in its last character, as `x` from `xs` and `x'`.
const NEAR_NAME: Cost = 5.5;

/// So many of the local variables are tried, the innermost first.
const MOST_LOCALS: usize = 16;

pub(super) fn propose(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let node = site.node;
    let operators: Vec<Node<'_>> = match node.kind() {
        K::Infix => node.children().filter(|it| it.kind() != K::Minus).skip(1).step_by(2).collect(),
        K::LeftSection => node.children().skip(1).collect(),
        K::RightSection => node.children().take(1).collect(),
        _ => Vec::new(),
    };
    for operator in operators {
        siblings(program, site, operator, true, repairs);
    }
    if matches!(node.kind(), K::Var | K::Con) {
        siblings(program, site, node, false, repairs);
        variables(program, site, repairs);
    }
    if site.position != Position::Function {
        literals(program, node, repairs);
    }
}

fn siblings(
    program: &Program<'_>,
    site: &Expression<'_>,
    node: Node<'_>,
    is_infix: bool,
    repairs: &mut Vec<Repair>,
) {
    let name = node.name();
    if site.locals.contains(&name.ident) {
        return;
    }
    let close = TWINS.iter().map(|family| (family, TWIN));
    let close = close.chain(SIBLINGS.iter().map(|family| (family, SIBLING)));
    for (family, cost) in close.chain(COUSINS.iter().map(|family| (family, COUSIN))) {
        if !family.contains(name.ident) || !family.split(' ').any(|it| it == name.ident) {
            continue;
        }
        let is_there =
            |it: &&str| *it != name.ident && program.lookup(name.qualifier, it).is_some();
        for sibling in family.split(' ').filter(is_there) {
            let meant = name.qualifier.map_or(sibling.to_owned(), |it| format!("{it}.{sibling}"));
            let written = match (is_infix, is_operator(sibling)) {
                (true, true) => spaced(program, node.span(), &meant),
                (true, false) => format!("`{meant}`"),
                (false, _) => prefix_form(&meant),
            };
            let blamed = if is_infix { node.name_span() } else { node.span() };
            let message = format!("`{}` does not fit here, but `{sibling}` does", name.ident);
            let repair = Repair::new(Slip::Sibling, cost, blamed, message);
            repairs.push(repair.titled(format!("use {meant}")).replace(node.span(), written));
        }
    }
}

/// `.` and `$` mean something else when they touch a name, so they get spaces where they have none.
fn spaced(program: &Program<'_>, span: Span, operator: &str) -> String {
    let before = program.text(Span::new(span.file(), span.start() - 1, span.start()));
    match matches!(operator, "." | "$") && !matches!(before, " " | "(") {
        true => format!(" {operator} "),
        false => operator.to_owned(),
    }
}

/// The local variables that a repair may put at `site`, each once.
pub(super) fn locals<'a>(site: &Expression<'a>) -> Vec<&'a str> {
    let mut names: Vec<&str> = Vec::new();
    for &name in site.locals.iter().rev().filter(|name| !name.starts_with('_')) {
        if names.len() < MOST_LOCALS && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn variables(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let (span, written) = (site.node.span(), site.node.name().ident);
    let mut add = |meant: &str, cost| {
        let message = format!("`{written}` does not fit here, but `{meant}` does");
        let repair = Repair::new(Slip::Name, cost, span, message).titled(format!("use {meant}"));
        repairs.push(repair.replace(span, prefix_form(meant)));
    };
    let others: Vec<&str> = locals(site).into_iter().filter(|&it| it != written).collect();
    let is_local = site.locals.contains(&written);
    for &other in &others {
        if is_local {
            add(other, OTHER_VARIABLE + (others.len() as Cost).ln());
        } else if is_near(written, other) {
            add(other, NEAR_NAME);
        }
    }
    let hir = &program.haskell.hir;
    let own = hir.values.values().filter(|it| it.kind == tylab_hir::ValueKind::Binding);
    let near = own.map(|it| it.owner.as_str()).filter(|it| is_near(written, it));
    for other in near.filter(|it| !site.locals.contains(it)).take(MOST_LOCALS) {
        add(other, NEAR_NAME + 1.0);
    }
}

fn is_near(one: &str, other: &str) -> bool {
    let extends = |long: &str, short| long.strip_prefix(short).is_some_and(|it| it.len() == 1);
    !is_operator(one) && (extends(one, other) || extends(other, one))
}

pub(super) fn literals(program: &Program<'_>, node: Node<'_>, repairs: &mut Vec<Repair>) {
    let text = node.text();
    let inside = text.get(1..text.len().saturating_sub(1)).unwrap_or_default();
    let is_number = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_digit());
    let mut others: Vec<(String, Cost)> = Vec::new();
    let mut add = |meant: &str, cost| others.push((meant.to_owned(), cost));
    match (node.kind(), text) {
        (K::Integer, _) => {
            add(&format!("\"{text}\""), 6.0);
            match text {
                "0" => [("[]", 3.0), ("False", 3.0), ("Nothing", 3.5), ("'0'", 6.0)]
                    .into_iter()
                    .for_each(|(meant, cost)| add(meant, cost)),
                "1" => add("True", 3.0),
                _ if text.len() == 1 => add(&format!("'{text}'"), 6.0),
                _ => {}
            }
        }
        (K::Float, _) if let Some(whole) = text.trim_end_matches('0').strip_suffix('.') => {
            add(whole, 1.5);
        }
        (K::Char, "'\"'") => add(r#""\"""#, 2.0),
        (K::Char, _) => {
            add(&format!("\"{inside}\""), 2.5);
            if is_number(inside) {
                add(inside, 7.0);
            }
        }
        (K::String, "\"'\"") => add(r"'\''", 2.0),
        (K::String, _) => {
            if inside.chars().count() == 1 || inside.len() == 2 && inside.starts_with('\\') {
                add(&format!("'{inside}'"), 2.0);
            }
            if inside.splitn(2, '.').all(is_number) {
                add(inside, 2.0);
            }
        }
        (K::List, "[]") => {
            [("Nothing", 2.0), ("0", 3.0)].into_iter().for_each(|it| add(it.0, it.1))
        }
        (K::Con, "Nothing") => add("[]", 4.5),
        _ => {}
    }
    for (meant, cost) in others {
        if !meant.starts_with(char::is_uppercase) || program.lookup(None, &meant).is_some() {
            let message = format!("`{text}` does not fit here, but `{meant}` does");
            let repair = Repair::new(Slip::Literal, cost, node.span(), message);
            repairs.push(repair.titled(format!("write {meant}")).replace(node.span(), meant));
        }
    }
}
