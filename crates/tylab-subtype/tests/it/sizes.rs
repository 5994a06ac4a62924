//! The sizes of orderings, how the work grows, and the limits.

use tylab_driver::Report;

use crate::{IMPROVED, NAIVE, check, count, type_of};

fn peaks(engine: &str, text: &str) -> (u64, u64) {
    let report = check(engine, text);
    assert!(!report.has_errors(), "{text}");
    (
        count(&report, "peak ordering before simplifying"),
        count(&report, "peak ordering after simplifying"),
    )
}

/// The manual's table is what these programs give.
#[test]
fn the_sizes_in_the_manual_are_ours() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let manual = std::fs::read_to_string(root.join("docs/subtype.md")).unwrap();
    let mut missing = Vec::new();
    for name in ["factorial", "from", "foldr", "iterate", "append", "select", "sort", "exponential"]
    {
        let text = std::fs::read_to_string(root.join(format!("testsuite/subtype/sizes/{name}.hs")))
            .unwrap();
        let ((before, after), naive) = (peaks(IMPROVED, &text), peaks(NAIVE, &text).0);
        let (start, end) = (format!("| `{name}` |"), format!("| {before} ({after}) | {naive} |"));
        if !manual.lines().any(|line| line.starts_with(&start) && line.ends_with(&end)) {
            missing.push(format!("{start} … {end}"));
        }
    }
    assert!(missing.is_empty(), "{missing:#?}");
}

fn joined(count: usize, separator: &str, each: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(each)).join(separator)
}

#[test]
fn the_work_on_one_definition_grows_linearly() {
    let programs: [fn(usize) -> String; 7] = [
        |n| format!("f x = {}", joined(n, " + ", |i| format!("x * {i}"))),
        |n| {
            format!(
                "f {} = {}",
                joined(n, " ", |i| format!("x{i}")),
                joined(n, " + ", |i| format!("x{i}"))
            )
        },
        |n| format!("f x = [{}]", joined(n, ", ", |i| format!("(x, Just {i})"))),
        |n| {
            format!(
                "f x0 = x{n} where {{ {} }}",
                joined(n, "; ", |i| format!("x{} = x{i} + x{}", i + 1, i / 2))
            )
        },
        |n| format!("f g x = {}", joined(n, " ++ ", |_| "map g x".into())),
        |n| format!("f g = {}", joined(n, " . ", |_| "g".into())),
        |n| format!("f x = do {{ {}; x }}", joined(n, "; ", |i| format!("y{i} <- x"))),
    ];
    for program in programs {
        let [small, large] = [100, 1_000].map(|size| check(IMPROVED, &program(size)));
        assert!(!large.has_errors(), "{}", program(2));
        let (small, large) = (count(&small, "steps"), count(&large, "steps"));
        assert!(large <= 12 * small, "{small} and {large} steps for {}", program(2));
    }
}

fn codes(report: &Report) -> Vec<&str> {
    report.diagnostics().map(|it| it.code.as_str()).collect()
}

#[test]
fn naive_schemes_double_until_their_budget_ends() {
    let text =
        format!("f0 x = x + 1\n{}", joined(11, "", |i| format!("f{} x = f{i} (f{i} x)\n", i + 1)));
    assert_eq!(type_of(&check(IMPROVED, &text), "f11").unwrap(), "(Nat <= a, a <= Real) => a -> a");
    assert_eq!(codes(&check(NAIVE, &text)), ["L0140"]);
}

#[test]
fn a_type_that_squares_meets_a_limit() {
    let text = format!(
        "f = f5 where\n f0 x = (x, x)\n{}",
        joined(5, "", |i| format!(" f{} x = f{i} (f{i} x)\n", i + 1))
    );
    assert_eq!(codes(&check(IMPROVED, &text)), ["L0002"]);
}
