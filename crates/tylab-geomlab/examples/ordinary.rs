//! Prints a file of 4,000 ordinary definitions, which `docs/structural.md` times the engine on.

/// Eight definitions. `_N` stands for the number of their block, and `_P` for the one before.
const BLOCK: &str = "\
define len_N([]) = 0 | len_N(_:xs) = 1 + len_N(xs);
define map_N(f, []) = [] | map_N(f, x:xs) = f(x) : map_N(f, xs);
define area_N([#rect, w, h]) = w * h | area_N([#square, s]) = s * s | area_N([#disc, r]) = 3 * r * r;
define put_N(x, []) = [x] | put_N(x, y:ys) = x:y:ys when x <= y | put_N(x, y:ys) = y : put_N(x, ys);
define size_N(#leaf) = 0 | size_N(#node(l, _, r)) = size_N(l) + 1 + size_N(r);
define squares_N(n) = [x * x | x <- [1..n] when x mod 2 = 0];
define use_N(xs) = let g(x) = x + len_P(xs) in foldr(put_N, [], map_P(g, xs));
define value_N = area_N([#rect, 2, len_N(use_N(squares_P(9)))]) + size_N(#node(#leaf, 1, #leaf));
";

fn main() {
    for block in 0..500_u32 {
        let numbered = BLOCK.replace("_N", &block.to_string());
        print!("{}", numbered.replace("_P", &block.saturating_sub(1).to_string()));
    }
}
