//! GHC's names for what the checker knows by the constants of [`known`].
//!
//! Where GHC defines a name changes from version to version, but the public module that exports it
//! does not. So each known name is looked for among the exports of `base`, by its identifier.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::{ModuleId, Name, Symbol, known};

use crate::cache::Key;
use crate::store::Archive;
use crate::store::format::{GhcName, Group, Line, Sort, Word};

/// Where a known name is looked for, in this order, if `base` has no module like its own.
const PUBLIC_MODULES: [&str; 14] = [
    "Prelude",
    "Data.Ratio",
    "Data.String",
    "Data.Ix",
    "Data.Typeable",
    "Data.Coerce",
    "Control.Monad",
    "Control.Monad.Fix",
    "Control.Monad.Zip",
    "GHC.Stack",
    "GHC.Records",
    "GHC.OverloadedLabels",
    "Data.Data",
    "GHC.Exts",
];

/// The checker may mention anything that these export.
const WHOLE_MODULES: [&str; 2] = ["GHC.TypeLits", "GHC.Generics"];

/// The one known class outside `base`, with its methods.
const LIFT: (&str, [&str; 3]) = ("Language.Haskell.TH.Syntax", ["Lift", "lift", "liftTyped"]);

/// Names that the checker mentions without a constant.
fn unlisted() -> [Name; 2] {
    [known::PRIM.name("Ordering"), known::BASE.name("^^")]
}

/// A one-to-one map between some of GHC's names and ours. It changes only their modules.
#[derive(Default)]
pub(crate) struct Renaming {
    ours: FxHashMap<Name, Name>,
    ghcs: FxHashMap<Name, Name>,
    /// The modules of our names.
    homes: FxHashSet<ModuleId>,
}

impl Renaming {
    /// Working it out reads large modules, so it is kept in the cache.
    pub(crate) fn of(base: &Archive) -> Renaming {
        let wanted: Vec<Name> =
            known::ALL.iter().copied().chain(unlisted()).filter(|&it| !is_syntax(it)).collect();
        let texts = wanted.iter().flat_map(|it| [it.module().as_str(), it.as_str()]);
        let base_key = base.job.key.to_string();
        let key =
            Key::of(texts.chain(PUBLIC_MODULES).chain(WHOLE_MODULES).chain([base_key.as_str()]));
        let (cache, file) = (base.job.dumper.cache.as_ref(), format!("known-{key}.names"));
        let pairs = cache.and_then(|cache| cache.recall(&file)).unwrap_or_else(|| {
            let pairs = search(base, &wanted);
            if let Some(cache) = cache.filter(|_| base.fault().is_none()) {
                cache.remember(&file, &pairs);
            }
            pairs
        });
        let mut renaming = Renaming::default();
        for (Word(module), names) in pairs {
            let module = ModuleId::installed(module);
            names
                .into_iter()
                .for_each(|it: GhcName| renaming.add(it.name(), module.name(it.ident())));
        }
        let (module, idents) = LIFT;
        let ghcs = ModuleId::installed(Symbol::new(&format!("{module} template-haskell")));
        idents
            .into_iter()
            .for_each(|it| renaming.add(ghcs.name(it), ModuleId::bundled(module).name(it)));
        renaming
    }

    /// The first pair with either name counts.
    fn add(&mut self, ghcs: Name, ours: Name) {
        if !self.ours.contains_key(&ghcs) && !self.ghcs.contains_key(&ours) {
            self.ours.insert(ghcs, ours);
            self.ghcs.insert(ours, ghcs);
            self.homes.insert(ours.module());
        }
    }

    pub(crate) fn ours(&self, name: GhcName) -> Name {
        let name = name.name();
        self.ours.get(&name).copied().unwrap_or(name)
    }

    /// A name that we generate, such as `default show`, moves with the one that it ends in.
    #[inline]
    pub(crate) fn ghcs(&self, name: Name) -> Name {
        if !self.homes.contains(&name.module()) {
            return name;
        }
        let generated = || {
            let owner = name.module().name(name.as_str().split_once(' ')?.1);
            Some(self.ghcs.get(&owner)?.module().name(name.ident()))
        };
        self.ghcs.get(&name).copied().or_else(generated).unwrap_or(name)
    }
}

/// Lists, tuples and their like have no declaration to be found.
fn is_syntax(name: Name) -> bool {
    name.module() == known::BUILTIN && !name.as_str().starts_with(char::is_uppercase)
}

/// Each of our modules with names that move there, the weightier first. The members of a type or
/// class move with it, since export lists expect them in one module.
fn search(base: &Archive, wanted: &[Name]) -> Vec<(Word, Vec<GhcName>)> {
    let mut read = FxHashMap::<&str, Vec<Group>>::default();
    let homes = wanted.iter().map(|it| it.module().as_str());
    for module in homes.chain(PUBLIC_MODULES).chain(WHOLE_MODULES) {
        read.entry(module).or_insert_with(|| exports_of(base, module));
    }
    let (mut exact, mut members) = (Vec::new(), Vec::new());
    let word = |module: &str| Word(Symbol::new(module));
    let whole = |group: &Group| [&[group.parent][..], &group.members].concat();
    for name in wanted {
        let home = name.module().as_str();
        let mut modules = [home].into_iter().chain(PUBLIC_MODULES);
        if let Some((group, found)) = modules.find_map(|it| exported(&read[it], name.ident())) {
            exact.push((word(home), vec![found]));
            members.push((word(home), whole(group)));
        }
    }
    let rest = WHOLE_MODULES.map(|it| (word(it), read[it].iter().flat_map(whole).collect()));
    exact.into_iter().chain(members).chain(rest).collect()
}

fn exports_of(base: &Archive, module: &str) -> Vec<Group> {
    let found =
        base.index.modules.iter().find(|it| it.0.id().as_str() == module && it.1.line.is_some());
    match found.and_then(|it| base.record(it.1.line?)) {
        Some(Line::Module(module)) => module.exports,
        _ => Vec::new(),
    }
}

/// A type is preferred to a constructor of the same name.
fn exported(groups: &[Group], ident: Symbol) -> Option<(&Group, GhcName)> {
    let all = groups.iter().flat_map(|group| group.exported.iter().map(move |it| (group, it)));
    let named = all.filter(|(_, it)| it.name.ident() == ident);
    named.min_by_key(|(_, it)| it.sort == Sort::Constructor).map(|(group, it)| (group, it.name))
}
