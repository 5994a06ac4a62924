//! Certificates.

use tylab_driver::{Binding, Report, Settings};
use tylab_infer::equivalent;

use crate::{messages, session};

const ENGINES: [&str; 3] = ["w", "m", "top"];

fn certifying(engine: &str) -> Settings {
    Settings::new().engine(engine.parse().unwrap()).certify(true)
}

fn bindings(report: &Report) -> impl Iterator<Item = &Binding> {
    report.modules().iter().flat_map(|module| module.bindings())
}

#[test]
fn three_engines_certify_the_bundled_library_with_the_same_types() {
    let reports = ENGINES.map(|engine| session(certifying(engine), &[]).check_library());
    for report in &reports {
        let faults = report.diagnostics().filter(|it| it.code.as_str() != "U0001");
        assert_eq!(Vec::from_iter(faults.map(|it| &it.message)), [""; 0]);
        assert!(bindings(report).filter(|it| it.certified() == Some(true)).count() > 1000);
        for (module, first) in report.modules().iter().zip(reports[0].modules()) {
            let env = &module.haskell().unwrap().env;
            for (ours, theirs) in module.bindings().iter().zip(first.bindings()) {
                let agree = match (ours.scheme(), theirs.scheme()) {
                    (Some(ours), Some(theirs)) => equivalent(env, ours, theirs),
                    _ => ours.status() == theirs.status(),
                };
                assert!(agree, "{}", ours.name());
                assert_eq!(ours.certified(), Some(ours.scheme().is_some()), "{}", ours.name());
            }
        }
    }
}

#[test]
fn the_users_of_rejected_declarations_are_certified() {
    let text = "
data Broken = Broken Maybe
class Odd a where { odd' :: a -> Maybe }
data Fine = Fine { field :: Int }
wrong = not 'x'
user (Broken x) = (wrong x, odd' x, Broken ())
";
    for engine in ENGINES {
        let report = session(certifying(engine), &[("A.hs", text)]).check(&["A.hs"]);
        assert_eq!(report.exit_status(), 1);
        assert_eq!(report.binding("wrong").unwrap().certified(), Some(false));
        assert_eq!(report.binding("user").unwrap().certified(), Some(true));
        assert_eq!(report.binding("field").unwrap().certified(), Some(true));
    }
}

/// Each of these has thousands of parts, and would not end if it were quadratic in them.
#[test]
fn long_flat_definitions_are_certified() {
    let repeated = |count, part: &dyn Fn(usize) -> String| (0..count).map(part).collect::<String>();
    let text = [
        repeated(1500, &|n| format!("f{n} x y = x == 0 || f{} (x - 1) []\n", (n + 1) % 1500)),
        format!("[first{}] = \"text\"\n", repeated(300, &|n| format!(", v{n}"))),
        format!("main = do\n{}", repeated(3000, &|n| format!("  print {n}\n"))),
    ];
    let report = session(certifying("w"), &[("A.hs", &text.concat())]).check(&["A.hs"]);
    assert!(!report.has_errors(), "{:?}", messages(&report));
    assert!(bindings(&report).all(|binding| binding.certified() == Some(true)));
}

#[test]
fn an_instance_for_a_rejected_type_is_no_fault_of_ours() {
    let broken = "module Stack where\ndata Stack a = Bottom | On a unknown\n";
    let instance = "class C f where empty :: f a\ninstance C Stack where empty = Bottom\n";
    let (together, apart) = (format!("{broken}{instance}"), format!("import Stack\n{instance}"));
    let files = [("A.hs", &together[..]), ("B.hs", &apart), ("Stack.hs", broken)];
    for path in ["A.hs", "B.hs"] {
        let report = session(certifying("top"), &files).check(&[path]);
        assert_eq!(report.diagnostics().count(), 1, "{:?}", messages(&report));
        assert_eq!(report.exit_status(), 1);
    }
}

#[test]
fn a_selector_is_certified_only_by_the_checker() {
    let certified = |text: &str| {
        let report = session(certifying("auto"), &[("M.hs", text)]).check(&["M.hs"]);
        assert!(report.has_errors());
        report.binding("field").unwrap().certified()
    };
    assert_eq!(certified("module M (nope, field) where\ndata R = R { field :: Int }"), Some(true));
    let fields = (0..tylab_names::limits::CERTIFIED_FIELDS).map(|n| format!(", f{n} :: Int"));
    let too_wide = format!("data R = R {{ field :: Int{} }}", fields.collect::<String>());
    assert_eq!(certified(&format!("module M (nope, field) where\n{too_wide}")), Some(false));
}
