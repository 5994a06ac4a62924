{ Patterns, guards and comprehensions. }

{ expect w|m same :: ('a, 'a, 'a) -> bool }
{ expect structural same :: ('a, 'b, 'c) -> bool }
define same(x, x, x) = true | same(_, _, _) = false;
{ expect w|m|structural sameUsed = [true, false] }
define sameUsed = [same([1], [1], [1]), same(1, 1, 2)];

{ expect w|m|structural half :: num -> num }
define half(n+2) = 1 + half(n) | half(_ :: num) = 0;
{ expect w|m|structural halves = [3, 0, 0, 0] }
define halves = [half(7), half(1), half(4.5), half(-4)];
{ expect w|m|structural nested = [1, 9] }
define nested = let f(n+1+2, n) = n | f(_, _) = 9 in [f(4, 1), f(4, 2)];

{ expect w|m|structural sign = ["-", "0", "+"] }
define sign = let s(0) = "0" | s(n) = "-" when n < 0 | s(_) = "+" in map(s, [-2, 0, 2]);
{ expect w|m|structural strings = [1, 2] }
define strings = let f("a") = 1 | f(_) = 2 in [f("a"), f("b")];
{ expect w|m|structural lambda = 3 }
define lambda = let f = function ([a, b]) a + b in f([1, 2]);

{ expect w|m|structural triples = [[3, 4, 5]] }
define triples = [[a, b, c] | a <- [1..5], b <- [a..5] when a < b, c <- [b..5] when a * a + b * b = c * c];
{ expect w|m|structural diagonal = [1, 3] }
define diagonal = [x | [x, x] <- [[1, 1], [1, 2], [3, 3]]];
{ expect w|m|structural empty = [] }
define empty = [3..2];

{ expect w|m|structural sequence :: str }
define sequence = 1 >> #a >> "last";

{ expect w|m term unsupported }
{ expect structural term = #pair(1, #none) }
define term = #pair(1, #none);
