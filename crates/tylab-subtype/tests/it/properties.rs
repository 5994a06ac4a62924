//! The two algorithms against each other, and against Algorithm W, on random programs.

use tylab_diagnostics::Phase;
use tylab_driver::Report;

use crate::generate::{Generator, PLACES, Shape};
use crate::{IMPROVED, NAIVE, PRAGMA, check, session, type_of, value};

/// `TYLAB_SEEDS=500` makes the search longer.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("TYLAB_SEEDS").ok().and_then(|it| it.parse().ok()).unwrap_or(3)
}

/// A program in two layers, of which the second uses the well-typed bindings of the first.
fn program(seed: u64, has_subtypes: bool) -> (String, Vec<(String, Shape)>) {
    let mut generator = Generator::new(seed, has_subtypes);
    let mut text = match has_subtypes {
        true => format!("{PRAGMA}{PLACES}"),
        false => "{-# LANGUAGE NoMonomorphismRestriction #-}\n".to_owned(),
    };
    let mut bindings = Vec::new();
    for is_first in [true, false] {
        for (name, shape, definition) in [(); 15].map(|()| generator.binding()) {
            text += &definition;
            bindings.push((name, shape));
        }
        if is_first {
            let report = session(IMPROVED, false, &text).1;
            let accepted = bindings.iter().filter(|(name, _)| type_of(&report, name).is_some());
            accepted.for_each(|(name, shape)| generator.keep(name, shape));
        }
    }
    (text, bindings)
}

fn assert_no_fault(report: &Report, text: &str) {
    for error in report.diagnostics().filter(|it| it.is_error()) {
        assert!(matches!(error.code.phase(), Phase::Type | Phase::Class), "{error:?} in\n{text}");
    }
}

/// The algorithms put coercions in different places, and call each method at the same type.
#[test]
fn the_algorithms_accept_the_same_programs_with_equal_values() {
    let (mut accepted, mut rejected) = (0, 0);
    for (text, bindings) in seeds().map(|seed| program(seed, true)) {
        let both = [IMPROVED, NAIVE].map(|engine| session(engine, true, &text));
        both.iter().for_each(|(_, report)| assert_no_fault(report, &text));
        let mut all = "()".to_owned();
        for (name, shape) in &bindings {
            let [improved, naive] = both.each_ref().map(|(_, report)| type_of(report, name));
            assert_eq!(improved.is_some(), naive.is_some(), "{name} in\n{text}");
            *if improved.is_some() { &mut accepted } else { &mut rejected } += 1;
            if improved.is_some() && shape.is_printable() {
                all = format!("({name}, {all})");
            }
        }
        let [improved, naive] =
            both.each_ref().map(|(session, report)| value(session, report, &all));
        assert!(improved.is_ok() && improved == naive, "{improved:?}\n{naive:?} in\n{text}");
    }
    assert!(accepted > rejected && rejected > 0, "{accepted} accepted, {rejected} rejected");
}

/// Each algorithm's scheme, written as a signature, is an instance of the other's. So simplifying
/// loses no instance, and gains none.
#[test]
fn the_algorithms_give_equivalent_schemes() {
    for (text, bindings) in seeds().map(|seed| program(seed, true)) {
        let text = &text[PRAGMA.len()..];
        for (stating, checking) in [(IMPROVED, NAIVE), (NAIVE, IMPROVED), (IMPROVED, IMPROVED)] {
            let (report, mut extended) = (check(stating, text), text.to_owned());
            let typed =
                bindings.iter().filter_map(|(name, _)| Some((name, type_of(&report, name)?)));
            // A naive scheme may call a list constructor `f`, which as a key is then no list.
            let is_fair =
                |ty: &str| ty.len() < 2_000 && !(stating == NAIVE && ty.contains("Table"));
            let typed: Vec<_> = typed.filter(|(_, ty)| is_fair(ty)).collect();
            typed
                .iter()
                .for_each(|(name, ty)| extended += &format!("{name}' :: {ty}\n{name}' = {name}\n"));
            let report = session(checking, true, &format!("{PRAGMA}{extended}")).1;
            for (name, ty) in typed {
                let definition = text.lines().find(|it| it.starts_with(&format!("{name} ")));
                let (own, has) = (type_of(&report, name), type_of(&report, &format!("{name}'")));
                assert!(has.is_some(), "under {checking}, {definition:?}\n:: {own:?}\nis no {ty}");
            }
        }
    }
}

#[test]
fn without_the_pragma_the_types_are_those_of_w() {
    let mut accepted = 0;
    for (text, bindings) in seeds().map(|seed| program(seed, false)) {
        let [w, improved, naive] =
            ["w", IMPROVED, NAIVE].map(|engine| session(engine, true, &text).1);
        assert_no_fault(&improved, &text);
        for (name, _) in &bindings {
            assert_eq!(type_of(&improved, name), type_of(&w, name), "{name} in\n{text}");
            assert_eq!(type_of(&naive, name), type_of(&w, name), "{name} in\n{text}");
            accepted += usize::from(type_of(&w, name).is_some());
        }
    }
    assert!(accepted > 30, "{accepted}");
}
