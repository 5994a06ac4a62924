//! Types and declarations from text.

use tylab_types::{Env, Instance, Kind, Scheme, Synonym, Table, known};

fn error(text: &str) -> String {
    Scheme::parse(text).unwrap_err().to_string()
}

#[test]
fn all_that_is_printed_is_read() {
    let texts = [
        "forall (a >= forall b. b -> b). [a]",
        "forall c (a >= forall b. b -> c) (d >= forall e. e -> a). [d]",
        "(Cat <= a, a <= Pet) => a -> a",
        "(a <= b) => a -> b",
        "(a ~ [b], Show b) => a -> b",
        "(forall a. Eq a => Eq (f a)) => f Int -> Bool",
        "c a => Dict c a",
        "(?depth :: Int, Show a) => a -> String",
        "Monad ((->) r) => T [] ((,) a) (:+:) ()",
        "(:+:) f g a -> a' :*: b",
        "Dict c -> (c => r) -> r",
        "HList '[Int, Bool] -> HList (a ': rest) -> Tagged '( 'True, 'Just 3) '[]",
        "Field \"na\\\"me\\n\" 'x' 42",
        "Int# -> (# State# s, (# a | b #) #) -> (##)",
        "Proxy f -> f a -> Proxy a",
        "Maybe a -> Prelude.Maybe a",
        "(forall a. forall b. a -> b) -> Int",
    ];
    for text in texts {
        assert_eq!(Scheme::parse(text).map(|it| it.to_string()).as_deref(), Ok(text));
    }
    assert_eq!(Scheme::parse("('a, ['a]) -> 'b"), Scheme::parse("(a, [a]) -> b"));
    assert!(Scheme::parse("(a <= b) => a").unwrap().names().any(|it| it == known::SUBTYPE));
}

#[test]
fn kinds_are_inferred() {
    let scheme = Scheme::parse("(Monad m, Trans t) => m a -> t m a").unwrap();
    let kinds: Vec<String> = scheme.binders().map(|(_, kind)| kind.to_string()).collect();
    assert_eq!(kinds, ["* -> *", "*", "(* -> *) -> * -> *"]);

    assert_eq!(error("f -> f a"), "`f` has kind `* -> *`, but `*` is expected");
    assert_eq!(error("Maybe -> Maybe a"), "`Maybe` has kind `* -> *`, but `*` is expected");
    assert_eq!(error("Int a"), "`Int` has too many arguments");
    assert_eq!(error("f f"), "`f` would have an infinite kind");
    assert_eq!(error("Int => a"), "`Int` has kind `*`, but `Constraint` is expected");
}

#[test]
fn no_text_makes_the_reader_panic() {
    let pieces = [
        "a", "T", "(", ")", "'", "[", "]", "#", ",", "->", "=>", "forall ", ".", ">=", "\"", "\\",
        "?", "é", " ", "0", "::", "()", "|",
    ];
    let mut accepted = 0;
    for seed in 0..6_000_usize {
        let digits = std::iter::successors(Some(seed * 48_271), |rest| Some(rest / pieces.len()));
        let text: String = digits.take(1 + seed % 6).map(|it| pieces[it % pieces.len()]).collect();
        if let Ok(scheme) = Scheme::parse(&text) {
            let printed = scheme.to_string();
            assert_eq!(Scheme::parse(&printed).map(|it| it.to_string()), Ok(printed), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn an_environment_knows_kinds_and_synonyms() {
    let mut env = Env::default();
    env.declare_data_type("Fix", [("In", "f (Fix f) -> Fix f")]).unwrap();
    assert_eq!(env.parse("Fix f").unwrap().binders().next().unwrap().1, Kind::of_arity(1));
    assert!(env.parse("Fix Int").is_err() && env.parse("Fix").is_err());

    env.add_synonym(Synonym::new(
        "Twice".into(),
        Kind::of_arity(1),
        Scheme::parse("(a, a)").unwrap(),
    ));
    let mut table = Table::new();
    let [short, long] = ["Twice Int", "(Int, Int)"].map(|it| table.import(&env.parse(it).unwrap()));
    assert!(table.equal(short, long));
}

#[test]
fn a_parsed_header_is_a_predicate() {
    let instance = Instance::new("sizeOfInt".into(), Scheme::parse("Size Int").unwrap()).unwrap();
    let mut table = Table::new();
    let header = table.import(&instance.header);
    assert_eq!(table.kind(header), Kind::CONSTRAINT);
}

#[test]
fn faulty_declarations_are_refused() {
    let mut env = Env::default();
    env.declare_class("Functor f", [("map", "(a -> b) -> f a -> f b")]).unwrap();
    env.declare_class("Functor f => Pointed f", [("pure", "a -> f a")]).unwrap();
    let mut refusal = |header| env.declare_instance(header).unwrap_err().to_string();
    assert_eq!(refusal("Pointed []"), "the instance `Pointed []` needs an instance `Functor []`");
    assert_eq!(refusal("Functor Int"), "`Int` has kind `*`, but `* -> *` is expected");
    assert_eq!(refusal("Functer []"), "there is no class `Functer`");

    let methods = env.declare_instance("Functor ((,) r)").unwrap();
    assert_eq!(methods[0].1.to_string(), "(a -> b) -> (r, a) -> (r, b)");
    assert!(env.declare_instance("Functor ((,) s)").is_err());
    assert!(env.declare_instance("Pointed ((,) Int)").is_ok());
    for header in
        ["Functor g", "Same a a", "Listed [a]", "Missing a => Child a", "Functor f => Other a", "a"]
    {
        assert!(env.declare_class(header, []).is_err(), "{header}");
    }
    assert!(env.declare_data_type("Box", [("Box", "a -> Bag a")]).is_err());
    assert!(env.declare_data_type("Two", [("One", "Two"), ("One", "Two")]).is_err());
    assert!(env.kind("Box".into()).is_none());
}
