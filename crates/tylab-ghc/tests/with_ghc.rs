//! Tests that need GHC. They share the user's cache, but for those that damage one.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tylab_ghc::{Cache, Installation, Interface, Options, Progress};
use tylab_hir::Namespace;
use tylab_names::known;
use tylab_types::Installed;

fn installation() -> Arc<Installation> {
    Installation::find(&Options::default(), None).unwrap()
}

fn import(installation: &Installation, module: &str) -> &'static Interface {
    installation.module(module, None).unwrap().unwrap()
}

fn type_of(module: &Interface, ident: &str) -> String {
    let name = module.exports.lookup(Namespace::Value, ident.into()).unwrap();
    module.reach.value(name).unwrap().scheme.to_string()
}

#[test]
#[ignore = "needs GHC"]
fn types_are_those_of_ghc_under_our_names() {
    let installation = installation();
    let prelude = import(&installation, "Prelude");
    assert_eq!(prelude.exports.lookup(Namespace::Type, "Monad".into()), Some(known::MONAD));
    assert_eq!(prelude.exports.lookup(Namespace::Value, "/=".into()), Some(known::BASE.name("/=")));
    assert_eq!(
        type_of(prelude, "mapM"),
        "(Traversable t, Monad m) => (a -> m b) -> t a -> m (t b)"
    );
    assert_eq!(type_of(prelude, "head"), "[a] -> a");
    assert_eq!(
        type_of(import(&installation, "Data.Map"), "lookup"),
        "Ord k => k -> Map k a -> Maybe a"
    );
    assert_eq!(prelude.reach.instances_for(known::EQ, Some(known::LIST)).len(), 1);
    assert_eq!(prelude.reach.instances_for(known::MONAD, Some(known::ARROW)).len(), 1);
}

#[test]
#[ignore = "needs GHC"]
fn an_orphan_instance_is_seen_only_through_its_module() {
    let installation = installation();
    let shows_functions = |module| {
        import(&installation, module).reach.instances_for(known::SHOW, Some(known::ARROW)).len()
    };
    assert_eq!((shows_functions("Prelude"), shows_functions("Text.Show.Functions")), (0, 1));
}

#[test]
#[ignore = "needs GHC"]
fn every_module_of_every_package_loads() {
    let installation = installation();
    let mut inexpressible = Vec::new();
    for package in installation.packages() {
        let load = |module| installation.module(module, Some(&[package])).unwrap().unwrap();
        let interfaces: Vec<_> = installation.modules(package).into_iter().map(load).collect();
        inexpressible.extend(interfaces.iter().take(1).flat_map(|it| it.reach.inexpressible()));
        assert!(interfaces.iter().all(|it| it.reach.fault().is_none()), "{package}");
    }
    println!("{inexpressible:#?}");
    // Fields of existential type, and a few names that only kinds tell apart.
    assert!(inexpressible.len() < 200, "{}", inexpressible.len());
}

#[test]
#[ignore = "needs GHC"]
fn the_cache_spares_ghc_and_survives_damage() {
    let folder = tempfile::tempdir().unwrap();
    // A process opens a package once for each cache, so each run spells the folder anew.
    let mut spelling = folder.path().to_owned();
    fs::create_dir(spelling.join("x")).unwrap();
    let mut run = || {
        spelling.push("x/..");
        let dumps = Arc::new(AtomicUsize::new(0));
        let (mut options, counter) = (Options::default(), dumps.clone());
        options.cache = Some(Cache::at(&spelling));
        options.observer = Some(Arc::new(move |progress| {
            if progress == (Progress::Reading { package: "array" }) {
                counter.fetch_add(1, Ordering::Relaxed);
            }
        }));
        let module = import(&Installation::find(&options, None).unwrap(), "Data.Array.ST");
        assert_eq!(type_of(module, "runSTArray"), "(forall s. ST s (STArray s i e)) -> Array i e");
        dumps.load(Ordering::Relaxed)
    };
    assert_eq!((run(), run()), (1, 0));

    let entries =
        fs::read_dir(folder.path().join(format!("installed-v{}", tylab_ghc::FORMAT_VERSION)));
    let mut paths = entries.unwrap().map(|it| it.unwrap().path());
    let is_array = |it: &str| it.starts_with("array-") && it.ends_with(".package");
    let entry = paths.find(|it| is_array(&it.file_name().unwrap().to_string_lossy())).unwrap();
    let whole = fs::read(&entry).unwrap();
    // The header, the index and the words stay whole, so this damage shows only on use.
    let (mut altered, records) = (whole.clone(), whole.len() / 20..whole.len() * 9 / 10);
    altered[records].fill(0);
    for damaged in [&altered, &whole[..whole.len() / 2], &[]] {
        fs::write(&entry, damaged).unwrap();
        assert_eq!((run(), run()), (1, 0));
    }
}
