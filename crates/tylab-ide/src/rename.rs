//! Renaming. The edits are offered only if, after them, no module has a new error or warning and
//! every name stands for what it stood for before.

use std::path::Path;

use rustc_hash::FxHashMap;
use tylab_check::{CheckedModule, Report};
use tylab_diagnostics::{Diagnostic, Edit, SourceFile, Span};
use tylab_names::Symbol;
use tylab_syntax::{SyntaxKind, geomlab};

use crate::checker::Checker;
use crate::occurrences::{self, Occurrence, Role, Target};
use crate::references::{self, Search, modules_of};
use crate::sort::is_capitalised;
use crate::text::{Tree, copied_from, is_name, is_word_part};

/// The edits of a renaming.
pub struct Renaming {
    /// The check that holds their files, unless all are in the module of the request.
    pub report: Option<Report>,
    pub edits: Vec<Edit>,
}

/// The name at `place`, or why there is none that could be renamed.
pub fn prepare(module: &CheckedModule, place: Span) -> Result<Span, String> {
    let all = occurrences::all(module, &Tree::of(module));
    let found = references::at(module, &all, place).ok_or("there is no name here")?;
    match found.target {
        None => Err(format!("`{}` is not defined in this project", found.ident)),
        Some(Target::Global(_, name)) if name.module().is_bundled() => {
            Err(format!("`{name}` is defined in a library"))
        }
        Some(_) => Ok(module.input().written(found.span)),
    }
}

/// Gives what stands at `place` the name `new` everywhere, or says why that cannot be done.
pub fn rename(
    checker: &mut dyn Checker,
    module: &CheckedModule,
    place: Span,
    new: &str,
) -> Result<Renaming, String> {
    prepare(module, place)?;
    let search = Search::new(checker, module, place).ok_or("there is no name here")?;
    let new = new.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(new);
    check_spelling(module, search.ident, new)?;
    if let Target::Statement(..) = search.targets[0] {
        refuse_loaders(&checker.check_project(module.path()), module, search.ident)?;
    }
    let modules: Vec<&CheckedModule> = match &search.report {
        Some(report) => modules_of(report).collect(),
        None => vec![module],
    };
    // Only a module that writes one of the two names can change its meaning.
    let is_affected = |it: &&&CheckedModule| {
        [search.ident, new].iter().any(|name| it.input().text().text().contains(name))
    };
    let (mut edits, mut texts, mut before) = (Vec::new(), Vec::new(), Vec::new());
    for &module in modules.iter().filter(is_affected) {
        let tree = Tree::of(module);
        let all = occurrences::all(module, &tree);
        let own = edits_in(module, &all, &search, new)?;
        refuse_unread_mentions(module, &tree, &all, &search, !own.is_empty())?;
        texts.push(module.source().edited(&own).ok_or("the edits overlap")?);
        edits.extend(own);
        before.push((module, all));
    }
    let roots: Vec<&Path> =
        modules.iter().filter(|it| !it.input().is_boot).map(|it| it.path()).collect();
    let changed: Vec<(&Path, &str)> =
        before.iter().zip(&texts).map(|((module, _), text)| (module.path(), text.text())).collect();
    let after = checker.check_with(&roots, &changed);
    let counterpart = |old: &CheckedModule| {
        let found = modules_of(&after).find(|it| it.path() == old.path());
        found.ok_or_else(|| format!("{} could not be checked again", old.path().display()))
    };
    for old in modules.iter() {
        refuse_new_diagnostics(old, counterpart(old)?)?;
    }
    let mut meanings = Meanings::default();
    for (old, all) in &before {
        meanings.compare(old, all, counterpart(old)?)?;
    }
    Ok(Renaming { report: search.report.clone(), edits })
}

/// `new` must be one name, of the same lexical class as `old`.
fn check_spelling(module: &CheckedModule, old: &str, new: &str) -> Result<(), String> {
    let is_one_name = if module.haskell().is_some() {
        let mut tokens = tylab_syntax::tokens(new);
        let is_qualified = new.starts_with(char::is_uppercase) && new.contains('.');
        tokens.next().is_some_and(|it| is_name(it.kind()) && it.range().len() == new.len())
            && !is_qualified
    } else {
        let file = geomlab::parse(module.source().id(), new).syntax();
        file.first_token().is_some_and(|it| {
            use geomlab::SyntaxKind::{Identifier, Operator};
            matches!(it.kind(), Identifier | Operator) && it.text() == new
        })
    };
    let class = |name: &str| match Symbol::new(name).is_operator() {
        true if module.haskell().is_some() && is_capitalised(name) => {
            "an operator with a colon first"
        }
        true => "an operator without a colon first",
        false if module.haskell().is_none() => "an identifier",
        false if is_capitalised(name) => "an identifier with a capital letter first",
        false => "an identifier with a small letter first",
    };
    if !is_one_name {
        Err(format!("`{new}` is not a name"))
    } else if class(old) != class(new) {
        Err(format!("like `{old}`, the new name must be {}", class(old)))
    } else {
        Ok(())
    }
}

fn edits_in(
    module: &CheckedModule,
    all: &[Occurrence],
    search: &Search,
    new: &str,
) -> Result<Vec<Edit>, String> {
    let (mut edits, old) = (Vec::<Edit>::new(), search.ident);
    for found in all.iter().filter(|it| it.target.is_some_and(|it| search.targets.contains(&it))) {
        let place = || place_of(module.source(), module.input().written(found.span));
        let span = copied_from(module, found.span)
            .ok_or_else(|| format!("at {}, `{old}` comes from a macro or a header", place()))?;
        // A pun is written out, unless both its field and its variable are renamed.
        let text = match found.role {
            Role::PunnedVariable if edits.pop_if(|it| it.span == span).is_some() => new.to_owned(),
            Role::PunnedVariable => format!("{old} = {new}"),
            Role::PunnedField => format!("{new} = {old}"),
            Role::Definition | Role::Use => new.to_owned(),
        };
        edits.push(Edit::new(span, text));
    }
    Ok(edits)
}

/// A mention that tylab has not read may be a use, which would be left behind.
fn refuse_unread_mentions(
    module: &CheckedModule,
    tree: &Tree,
    all: &[Occurrence],
    search: &Search,
    has_uses: bool,
) -> Result<(), String> {
    let (source, ident) = (module.source(), search.ident);
    let is_in_reach = |span: Span| match search.targets[0] {
        Target::Global(namespace, name) => module
            .haskell()
            .is_some_and(|it| has_uses || it.hir.scope.spelling(namespace, name).is_some()),
        Target::Local(binder, _) => module.haskell().is_some_and(|haskell| {
            let mut values = haskell.hir.values.values().map(|it| module.input().written(it.span));
            values.any(|it| it.contains(span) && it.contains(module.input().written(binder)))
        }),
        Target::TypeVariable(_) | Target::Statement(..) => false,
    };
    let unresolved = all.iter().filter(|it| it.target.is_none() && it.ident.as_str() == ident);
    let mut unread: Vec<Span> = unresolved.map(|it| module.input().written(it.span)).collect();
    if let Tree::Haskell(tree) = tree {
        let mentions = |text: &str| text.split(|c| !is_word_part(c)).any(|word| word == ident);
        let quotations = tree.tokens().filter(|it| it.kind() == SyntaxKind::QuoteToken);
        let quotations = quotations.filter(|it| mentions(it.text()));
        let span = |it: tylab_syntax::SyntaxToken| crate::text::span_of(module, it.text_range());
        unread.extend(quotations.map(|it| module.input().written(span(it))));
    }
    if module.input().preprocessed.is_some() {
        for token in tylab_syntax::tokens(source.text()).filter(|it| is_name(it.kind())) {
            let span = Span::new(source.id(), token.range().start as u32, token.range().end as u32);
            let is_mention = source.slice(span).rsplit('.').next() == Some(ident);
            if is_mention && module.input().in_text(span).is_none() {
                unread.push(span);
            }
        }
    }
    match unread.into_iter().find(|&it| is_in_reach(it)) {
        Some(span) => Err(format!(
            "`{ident}` also stands at {}, in code that is skipped or cannot be read",
            place_of(source, span)
        )),
        None => Ok(()),
    }
}

/// GeomLab is renamed within one file, which would break a file that loads it and uses the name.
fn refuse_loaders(project: &Report, module: &CheckedModule, ident: &str) -> Result<(), String> {
    let file = module.path().file_name().unwrap_or_default().to_string_lossy();
    for other in modules_of(project).filter(|it| it.path() != module.path()) {
        let Some(Tree::GeomLab(tree)) = other.geomlab().map(|_| Tree::of(other)) else { continue };
        let mut loads = tree.children().filter(|it| it.kind() == geomlab::SyntaxKind::Load);
        let mut names = tree.descendants().filter(|it| it.kind() == geomlab::SyntaxKind::Name);
        if loads.any(|it| it.to_string().contains(&*file)) && names.any(|it| it.text() == ident) {
            return Err(format!("{} loads this file and uses `{ident}`", other.path().display()));
        }
    }
    Ok(())
}

fn refuse_new_diagnostics(old: &CheckedModule, new: &CheckedModule) -> Result<(), String> {
    let count = |module: &CheckedModule, like: &Diagnostic| {
        module.diagnostics().iter().filter(|it| it.code == like.code).count()
    };
    match new.diagnostics().iter().find(|it| count(new, it) > count(old, it)) {
        Some(fault) if fault.span.file() == new.source().id() => {
            Err(format!("then at {}, {}", place_of(new.source(), fault.span), fault.message))
        }
        Some(fault) => Err(format!("then in {}, {}", fault.span.file().path(), fault.message)),
        None => Ok(()),
    }
}

/// Pairs what names stood for with what they stand for after the edits. If no name has been
/// captured, that is one to one.
#[derive(Default)]
struct Meanings {
    forwards: FxHashMap<Option<Target>, Option<Target>>,
    backwards: FxHashMap<Option<Target>, Option<Target>>,
}

impl Meanings {
    fn compare(
        &mut self,
        old: &CheckedModule,
        before: &[Occurrence],
        new: &CheckedModule,
    ) -> Result<(), String> {
        let after = occurrences::all(new, &Tree::of(new));
        for (was, is) in before.iter().zip(&after) {
            let forwards = *self.forwards.entry(was.target).or_insert(is.target);
            let backwards = *self.backwards.entry(is.target).or_insert(was.target);
            if (backwards, forwards) != (was.target, is.target) {
                let place = place_of(old.source(), old.input().written(was.span));
                return Err(format!("then `{}` at {place} would mean something else", is.ident));
            }
        }
        if before.len() != after.len() {
            return Err(format!("then {} would read differently", old.path().display()));
        }
        Ok(())
    }
}

fn place_of(source: &SourceFile, span: Span) -> String {
    let file = Path::new(source.path()).file_name().unwrap_or_default().to_string_lossy();
    format!("{file}:{}", source.line_of(span.start()))
}
