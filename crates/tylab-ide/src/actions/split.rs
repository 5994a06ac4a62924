//! Splitting a case: a clause whose pattern has a variable becomes one clause for each constructor
//! that the variable may be.

use rustc_hash::FxHashSet;
use tylab_check::{CheckedModule, HaskellModule};
use tylab_diagnostics::{Edit, Fix, Span};
use tylab_hir::{Body, Expr, Namespace, Pat, PatId, ValueId, codes::HOLE};
use tylab_names::{Name, known};
use tylab_syntax::{SyntaxKind as K, SyntaxNode, SyntaxToken, ast};
use tylab_types::Constructor;

use crate::checker::{Checker, is_harmless};
use crate::edits::Editor;
use crate::text::{is_word_part, span_of};

/// More clauses than this would help nobody.
const MOST_CONSTRUCTORS: usize = 100;

/// Splits the variable or wildcard at `place`, if it is in the pattern of a clause or an alternative.
pub fn split_case(checker: &mut dyn Checker, checked: &CheckedModule, place: Span) -> Option<Fix> {
    let (module, place) = (checked.haskell()?, checked.input().in_text(place)?);
    let (value, pat) = module.hir.values.iter().find_map(|(id, value)| {
        let mut pats = value.body.all::<Pat>().iter();
        let (pat, _) = pats.find(|&(id, pat)| {
            matches!(pat, Pat::Var(_) | Pat::Wildcard) && value.body.span(id).contains(place)
        })?;
        Some((id, pat))
    })?;
    let body = &*module.hir.values[value].body;
    let (span, tree) = (body.span(pat), ast::Module::of(&checked.input().parse()));
    let token = tree.token_at(span.start())?;
    let clause = clause_of(&token)?;
    let whole = span_of(checked, clause.text_range());

    let (written, text) = (module.source.slice(span), module.source.slice(whole));
    let mut taken: FxHashSet<&str> = text.split(|c| !is_word_part(c)).collect();
    taken.extend(body.locals_around(span).into_iter().map(|it| body[it].name.as_str()));
    let is_used = matches!(body[pat], Pat::Var(it) if body.all::<Expr>().values().any(|expr| *expr == Expr::Local(it)));
    let needs_parentheses = is_used || token.parent()?.parent()?.kind() != K::Alternative;
    let mut clauses = Vec::new();
    for constructor in constructors(module, value, pat)? {
        let fields = field_names(written, constructor.arity, &taken);
        let (pattern, is_atom) = pattern(module, constructor.name, &fields)?;
        let pattern = if needs_parentheses && !is_atom { format!("({pattern})") } else { pattern };
        let pattern = if is_used { format!("{written}@{pattern}") } else { pattern };
        let (before, after) = (span.start() - whole.start(), span.end() - whole.start());
        let (before, after) = (&text[..before as usize], &text[after as usize..]);
        clauses.push(match opens_block_later(&token, &clause) {
            true => format!("{before}{}", aligned(&pattern, written, after)),
            false => format!("{before}{pattern}{after}"),
        });
    }
    let edit = Edit::new(whole, clauses.join(&Editor::new(checked).separator(whole.start())));
    let edits = checked.input().written_edits(&[edit]).filter(|_| !clauses.is_empty())?;
    let title = format!("split `{written}` into its constructors");
    // The errors of the clause are copied with it, and holes are meant to be.
    let has_errors = checked
        .diagnostics()
        .iter()
        .any(|it| it.is_error() && it.code != HOLE && edits[0].span.contains(it.span));
    (!has_errors && is_harmless(checker, checked, &edits, |it| it.code != HOLE))
        .then(|| Fix::new(title, edits))
}

/// The clause or alternative whose patterns hold `token`.
fn clause_of(token: &SyntaxToken) -> Option<SyntaxNode> {
    let mut around = token.parent_ancestors();
    let found = around.find(|it| {
        matches!(
            it.kind(),
            K::Equation | K::Alternative | K::CasesAlternative | K::Rhs | K::ViewPat
        )
    });
    found.filter(|it| !matches!(it.kind(), K::Rhs | K::ViewPat))
}

/// The constructors of the pattern's type, without those of a GADT that cannot have that type.
fn constructors(module: &HaskellModule, value: ValueId, pat: PatId) -> Option<Vec<&Constructor>> {
    let body: &Body = &module.hir.values[value].body;
    let mut typing = module.typing_of(value)?;
    let binder = if let Pat::Var(it) = body[pat] { typing.type_of(body.id(it)) } else { None };
    let ty = binder.or(typing.type_of(body.id(pat)))?;
    let data = module.env.data_type(typing.table.as_named(ty)?.0)?;
    let table = &mut typing.table;
    table.enter_innermost();
    let mut possible = Vec::new();
    for &name in data.constructors.iter().filter(|_| data.constructors.len() <= MOST_CONSTRUCTORS) {
        let constructor = module.env.constructor(name)?;
        let outside = table.refinements();
        let may_match = table.probe(|table| {
            let signature = table.instantiate_scheme(&constructor.scheme).body;
            table.assume_equal(table.parameters(signature, constructor.arity).1, ty).is_ok()
        });
        table.forget_refinements(outside);
        if may_match {
            possible.push(constructor);
        }
    }
    Some(possible)
}

/// The constructor with its fields, and whether that can stand as an argument as it is. `None` if
/// the constructor is not in scope.
fn pattern(module: &HaskellModule, name: Name, fields: &[String]) -> Option<(String, bool)> {
    if known::tuple_arity(name).is_some() {
        return Some((format!("({})", fields.join(", ")), true));
    }
    let spelling = match name {
        known::LIST | known::UNIT => name.to_string(),
        _ => module.hir.scope.spelling(Namespace::Value, name)?,
    };
    Some(match fields {
        [left, right] if name.ident().is_operator() => {
            (format!("{left} {spelling} {right}"), false)
        }
        _ if name.ident().is_operator() => (format!("({spelling}) {}", fields.join(" ")), false),
        [] => (spelling, true),
        _ => (format!("{spelling} {}", fields.join(" ")), false),
    })
}

/// `t1`, `t2` and so on for the fields of `t`, and wildcards for those of a wildcard.
fn field_names(variable: &str, count: usize, taken: &FxHashSet<&str>) -> Vec<String> {
    if variable == "_" {
        return vec!["_".to_owned(); count];
    }
    let stem = variable.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
    let numbered = (1..).map(|number| format!("{stem}{number}"));
    numbered.filter(|it| !taken.contains(it.as_str())).take(count).collect()
}

/// Whether the first item of a layout block stands later on the line of `token`.
fn opens_block_later(token: &SyntaxToken, clause: &SyntaxNode) -> bool {
    let later = std::iter::successors(token.next_token(), SyntaxToken::next_token);
    let on_line = later.take_while(|it| {
        !it.text().contains('\n') && it.text_range().end() <= clause.text_range().end()
    });
    let opens = |kind| {
        matches!(
            kind,
            K::DoKeyword | K::OfKeyword | K::LetKeyword | K::WhereKeyword | K::CaseKeyword
        )
    };
    let code: Vec<K> = on_line.map(|it| it.kind()).filter(|it| !it.is_trivia()).collect();
    code.split_last().is_some_and(|(_, earlier)| earlier.iter().any(|&it| opens(it)))
}

/// `pattern` in the place of `old` and then `rest`, whose lines all move right by the same amount.
fn aligned(pattern: &str, old: &str, rest: &str) -> String {
    let width = old.chars().count();
    let shift = " ".repeat(pattern.chars().count().saturating_sub(width));
    let moved = |line: &str| match line.strip_prefix('>') {
        Some(code) => format!("\n>{shift}{code}"),
        None => format!("\n{shift}{line}"),
    };
    let mut lines = rest.split('\n');
    let first = lines.next().unwrap_or_default();
    format!("{pattern:width$}{first}{}", lines.map(moved).collect::<String>())
}
