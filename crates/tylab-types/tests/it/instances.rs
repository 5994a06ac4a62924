//! Finding the instance that applies, among many.

use tylab_types::{Env, Instance, Reduction, Scheme, Table};

/// `Convert a T0`, `Convert a T1` and so on, which the first argument does not tell apart.
fn conversions(count: usize) -> Env {
    let mut env = Env::default();
    (0..count).for_each(|at| add(&mut env, &format!("Convert a T{at}")));
    env
}

fn add(env: &mut Env, header: &str) {
    env.add_instance(Instance::new(header.into(), Scheme::parse(header).unwrap()).unwrap());
}

/// What the instances say about `predicate`, and the steps that it took to find out.
fn reduced(env: &Env, predicate: &str) -> (String, u64) {
    let mut table = Table::new();
    let predicate = table.instantiate_scheme(&Scheme::parse(predicate).unwrap()).body;
    let answer = match env.reduce(&mut table, predicate) {
        Reduction::Instance(instance, _) => instance.name.to_string(),
        Reduction::Overlap(..) => "overlap".to_owned(),
        Reduction::Undecided => "undecided".to_owned(),
        _ => "none".to_owned(),
    };
    (answer, table.steps())
}

#[test]
fn a_later_argument_finds_its_instance_without_trying_the_others() {
    let (some, many) = (conversions(20), conversions(1_000));
    for predicate in ["Convert Int T7", "Convert b T7"] {
        assert_eq!(reduced(&many, predicate).0, "Convert a T7");
        assert_eq!(reduced(&many, predicate).1, reduced(&some, predicate).1);
    }
    assert_eq!(reduced(&many, "Convert Int Char").0, "none");
    assert_eq!(reduced(&many, "Convert Int b").0, "undecided");
}

#[test]
fn an_instance_with_a_variable_in_that_argument_still_counts() {
    let mut env = conversions(20);
    assert_eq!(reduced(&env, "Convert Bool T7").0, "Convert a T7");
    add(&mut env, "Convert Bool b");
    assert_eq!(reduced(&env, "Convert Bool T7").0, "overlap");
    assert_eq!(reduced(&env, "Convert Bool Char").0, "Convert Bool b");
    assert_eq!(reduced(&env, "Convert b T7").0, "undecided");
}
