//! Tests of the machine on its own. Whole Haskell programs are in `testsuite/run`.

mod evaluation;
mod limits;
mod notation;
mod numbers;
mod random;
mod reference;

use tylab_eval::input::Expr;
use tylab_eval::{Handle, Head, Loader, Machine, Stop};
use tylab_names::Name;

use self::notation::{Scope, Tree, read};

const LIBRARY: &str = r#"
    (+ #integerAdd) (- #integerSub) (* #integerMul) (< #integerLt)
    (throw (fn (text) (#raise (box text))))
    (describeThrown (fn (thrown) (field 0 thrown)))
    (matchFailure throw)
    (divideByZero (throw "zero))
    (overflow (throw "overflow))
    (nonTermination (throw "loop))
    (upto (fn (a b) (case (< b a) (true nil) (false (cons a (upto (+ a 1) b))))))
    (map (fn (f xs) (case xs (nil nil) ((cons y ys) (cons (f y) (map f ys))))))
    (take (fn (n xs) (case (pair n xs) ((pair 0 _) nil) ((pair _ (cons y ys)) (cons y (take (- n 1) ys))))))
    (foldr (fn (f z xs) (case xs (nil z) ((cons y ys) (f y (foldr f z ys))))))
    (foldl (fn (f z xs) (case xs (nil z) ((cons y ys) (foldl f (f z y) ys)))))
"#;

/// Definitions, and the names that have been asked for.
struct Definitions(Vec<Tree>, Vec<&'static str>);

impl Definitions {
    fn new(text: &str) -> Definitions {
        Definitions(read(&format!("{text} {LIBRARY}")), Vec::new())
    }
}

impl Loader for Definitions {
    fn load(&mut self, name: Name) -> Result<Expr, String> {
        self.1.push(name.as_str());
        let definition = self.0.iter().find(|pair| pair.items()[0].word() == name.as_str());
        Ok(Scope::default().expr(&definition.ok_or(format!("no {name}"))?.items()[1]))
    }
}

fn expr(text: &str) -> Expr {
    Scope::default().expr(&read(text)[0])
}

/// Constructors are shown as their tag and fields.
fn show(machine: &mut Machine, value: Handle) -> Result<String, Stop> {
    Ok(match machine.force(value)? {
        Head::Integer(n) => n.to_string(),
        Head::Double(x) => format!("{x:?}"),
        Head::Constructor { tag, fields } => {
            let fields: Result<Vec<_>, _> =
                fields.into_iter().map(|it| show(machine, it)).collect();
            format!("#{tag}({})", fields?.join(" "))
        }
        _ => "function".to_owned(),
    })
}

fn try_with(definitions: &mut Definitions, expr: &Expr, fuel: u64) -> Result<String, Stop> {
    let mut output = Vec::new();
    let mut machine = Machine::new(definitions, &mut output);
    machine.set_fuel(fuel);
    let value = machine.suspend(expr)?;
    show(&mut machine, value)
}

/// The value of an expression among these definitions, or why it has none.
fn value_with(definitions: &str, text: &str) -> String {
    try_with(&mut Definitions::new(definitions), &expr(text), 10_000_000)
        .unwrap_or_else(|stop| format!("stop: {stop}"))
}

fn value(text: &str) -> String {
    value_with("", text)
}
