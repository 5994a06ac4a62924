//! The library: its types, its cells and its pictures.

use expect_test::expect;
use tylab_geomlab::{Evaluator, Failure, FailureKind, Types};
use tylab_structural::Structural;

use crate::program;

fn last(text: &str) -> Result<String, Failure> {
    let program = program(text);
    Ok(Evaluator::new(&program).evaluate(program.statements().len() - 1)?.to_string())
}

fn svg(text: &str) -> Result<String, Failure> {
    let program = program(text);
    let (mut evaluator, last) = (Evaluator::new(&program), program.statements().len() - 1);
    let value = evaluator.evaluate(last)?;
    Ok(evaluator.draw(last, &value)?.unwrap())
}

/// A check takes the library's annotations on trust, so here it is checked as a program is.
#[test]
fn the_library_has_the_types_that_it_declares() {
    let text: String = tylab_library::geomlab_library().iter().map(|&(_, text)| text).collect();
    let checked = program(&text).check(&Structural::new(), Types::Structural, &text);
    let is_of_a_built_in = |code: &str| code == "N0203";
    let errors = checked.diagnostics().iter().filter(|it| !is_of_a_built_in(it.code.as_str()));
    let errors: Vec<_> = errors.map(|it| format!("{:?}: {}", it.owner, it.message)).collect();
    assert_eq!(errors, [""; 0]);
}

#[test]
fn a_cell_at_the_top_level_has_one_type_for_all_its_users() {
    for text in [
        "define c = _new(1); _set(c, \"s\"); _get(c) + 1;",
        "define c = _new(1); define put(x) = _set(c, x); define spoil() = put(\"s\"); spoil(); -_get(c);",
        "define c = _new(1); define put :: 'a -> 'a; define put(x) = _set(c, x); put(\"s\"); -_get(c);",
        "define c = _new(1); define put :: (num + str) -> []; define put(x) = _set(c, x) >> []; put(\"s\"); -_get(c);",
        "define c :: cell(num + 'a); define c = _new(1); _set(c, \"s\"); -_get(c);",
        "define c :: cell(num); define c = _new(1); _set(c, \"s\"); -_get(c);",
        "define c = _new(1); define d :: cell(num + str); define d = c; _set(d, \"s\"); -_get(c);",
        "define a = _new(1); define b = _new(2); define move() = _set(b, _get(a)); _set(a, \"s\"); move(); -_get(b);",
        "define make = _new; define c = make(1); _set(c, \"s\"); -_get(c);",
        "define swap = let c = _new(1) in function (x) let old = _get(c) in _set(c, x) >> old; swap(\"s\"); -swap(1);",
        "define t = _hash(); _update(t, 1, \"s\"); length(_lookup(t, 1));",
    ] {
        let program = program(text);
        let mut evaluator = Evaluator::new(&program);
        let failure = (0..program.statements().len()).find_map(|it| evaluator.evaluate(it).err());
        assert_eq!(failure.map(|it| it.kind), Some(FailureKind::Shape), "{text}");
        let checked = program.check(&Structural::new(), Types::Structural, text);
        assert!(checked.diagnostics().iter().any(|it| it.code.as_str().starts_with('T')), "{text}");
    }
}

#[test]
fn cells_print_even_if_they_hold_themselves() {
    let text =
        "let c = _new(1) in let loop = _new(0) in _set(loop, [loop]) >> [c, c, loop, _hash()]";
    assert_eq!(last(text).unwrap(), "[ref 1, ref 1, ref [ref …], <hash>]");
}

#[test]
fn the_evaluator_calls_any_atom() {
    assert_eq!(last("[f(1, 2) | f <- [#a, #b]]").unwrap(), "[#a(1, 2), #b(1, 2)]");
    assert_eq!(last("let both(f) = [f, f(1)] in both(#a)").unwrap(), "[#a, #a(1)]");
}

#[test]
fn each_part_of_a_picture_gets_its_share_and_lines_lie_over_fills() {
    let text = "let corner = __tile(1, 1, 0, 0, [[0,0, 1,0]], [[1, 0,0, 1,0, 0,1]]) in
                colour(rot(corner)) $ solid(3, red)";
    expect![[r##"
        <svg xmlns="http://www.w3.org/2000/svg" width="1200" height="300" viewBox="0 0 1200 300" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round">
        <rect width="1200" height="300" fill="#ffffff"/>
        <path fill="#80ffff" d="M300,300 300,0 0,300Z"/>
        <path fill="#ff0000" d="M300,300 300,0 1200,0 1200,300Z"/>
        <path fill="none" stroke="#000000" stroke-width="1" d="M300,300 300,0"/>
        </svg>
    "##]].assert_eq(&svg(text).unwrap());
}

#[test]
fn a_rendered_picture_has_its_parts_in_their_places() {
    let text = "let flag = _render(rot(solid(1, red) $ image(1, 2, function ([_, y]) rgb(0, y, 1))), 10, 0, 1) in
                [width(flag), height(flag), pixel(flag, [4, 1]), pixel(flag, [1, 10]), pixel(flag, [6, 10])]";
    assert_eq!(last(text).unwrap(), "[8, 12, rgb(1, 0, 0), rgb(0, 1, 1), rgb(0, 0, 1)]");
}

#[test]
fn an_image_is_written_once_however_often_it_is_shown() {
    let drawn = svg("cycle(image(2, 2, function (_) red))").unwrap();
    assert_eq!((drawn.matches("<image").count(), drawn.matches("<use").count()), (1, 4));
}

#[test]
fn a_turtle_that_goes_round_and_round_draws_a_circle() {
    let drawn = svg("turtle([left(360E12)])").unwrap();
    assert!(drawn.contains("M300,300 313.07,299.43 ") && drawn.len() < 3_000, "{drawn}");
}

#[test]
fn huge_pictures_are_blots_or_pass_a_limit() {
    let grown = |step: &str, times: u32| {
        svg(&format!(
            "define grow(0, p) = p | grow(n+1, p) = grow(n, {step}); grow({times}, blank)"
        ))
    };
    assert_eq!(grown("p $ p", 500).unwrap().matches("<path").count(), 1);
    assert_eq!(grown("flip(p)", 50_000).unwrap().matches("<path").count(), 0);
    let too_wide = grown("p $ p", 2_000).unwrap_err();
    assert_eq!(too_wide.message, "a picture cannot be Infinity times as wide as it is high");
    let dots =
        "__tile(1, 1, 0, 0, [], [1 : foldr(function (x, more) x : x : more, [], [1..2000])])";
    let too_detailed = grown(&format!("if n = 99 then {dots} else _super(p, p)"), 100).unwrap_err();
    assert_eq!(too_detailed.message, "the picture passes the limit on detail (10000000 points)");
}

#[test]
fn long_chains_of_cells_and_tables_need_no_native_stack() {
    let text = "define chain(0, end) = end
                     | chain(n+1, end) = let t = _hash() in _update(t, 0, _new(_new(end))) >> chain(n, t);
                chain(30000, 0) >> 1";
    assert_eq!(last(text).unwrap(), "1");
}
