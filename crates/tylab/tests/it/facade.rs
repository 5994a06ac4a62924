//! The crate as a library: types at places, and an engine from outside in the laboratory.

use tylab::embed::{Engine, Infer, Unit};
use tylab::{EngineInfo, Memory, Session, Setting, Settings, Span, Spec, Status};
use tylab_lab::{Comparison, Hunt};

#[test]
fn a_place_has_the_type_of_what_stands_there() {
    let text = "swap (x, y) = (y, x)\nn = length (map not [])\n";
    let report = tylab::check(text);
    let module = &report.modules()[0];
    let at = |piece: &str| {
        let start = text.rfind(piece).unwrap() as u32;
        let found = tylab::type_at(module, Span::new(module.source().id(), start, start + 1))?;
        Some(format!("{} :: {}", module.source().slice(found.span()), found.scheme()))
    };
    assert_eq!(at("y, x").unwrap(), "y :: b");
    assert_eq!(at("(x, y)").unwrap(), "(x, y) :: (a, b)");
    assert_eq!(at("map").unwrap(), "map :: (Bool -> Bool) -> [Bool] -> [Bool]");
    assert_eq!(at("\n"), None);
}

/// Algorithm W, but it may be told to refuse everything.
struct Moody(bool);

impl Engine for Moody {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        match unit.bindings().next().filter(|_| self.0) {
            Some(first) => {
                unit.enter_binding(cx, first);
                cx.unsupported(unit.origin(first.variable).span, "anything", "w");
            }
            None => tylab_hm::W.infer(cx, unit),
        }
    }
}

#[test]
fn a_registered_engine_is_checked_compared_and_hunted() {
    const OPTIONS: &[Setting] = &[Setting::new("refuse", &["false", "true"], "type nothing")];
    let entry = |name| EngineInfo::new(name, "for a test", |it| Moody(it.is("refuse", "true")));
    entry("moody").with_options(OPTIONS).register().unwrap();
    for name in ["moody", "w", "ghc", "a:b", ""] {
        assert!(entry(name).register().is_err(), "{name}");
    }
    let [willing, refusing]: [Spec; 2] =
        ["moody", "moody:refuse=true"].map(|it| it.parse().unwrap());

    let source = "twice f = f . f";
    let report =
        tylab::check_with(Settings::new().engine(willing.clone()).certify(true), "Main.hs", source);
    let twice = report.binding("twice").unwrap();
    assert_eq!((twice.engine(), twice.certified()), ("moody", Some(true)));

    let mut session = Session::with_files(Settings::new(), Memory::new().with("Main.hs", source));
    let comparison =
        Comparison::run(&mut session, &[willing.clone(), refusing.clone()], &["Main.hs"]);
    let accepted: Vec<_> =
        comparison.totals().iter().map(|it| it.count(Status::Accepted)).collect();
    assert_eq!(accepted, [1, 0]);

    assert!(Hunt::new(willing, refusing).seed(1).tries(10).run(|_| {}).found.is_some());
}
