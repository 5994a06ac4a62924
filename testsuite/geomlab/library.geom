{ The library's lists, atoms and pairs, and atoms as functions. }

{ expect w|m|structural parts = [[1, 2], [3], [1, 2, 3], []] }
define parts = [take(2, [1, 2, 3]), drop(2, [1, 2, 3]), take(9, [1, 2, 3]), drop(9, [1, 2, 3])];
{ expect w|m|structural places = [30, 2, -1] }
define places = [nth(2, [10, 20, 30]), index(30, [10, 20, 30]), index(5, [10])];
{ expect w|m|structural powers = [1, 3, 9] }
define powers = repeat(2, (3 *), 1);
{ expect w|m|structural algae = "abaab" }
define algae = expand(function (c) if c = "a" then "ab" else "a", "a", 3);
{ expect structural found = ["two", []] }
{ expect w|m found rejected }
define found = let table = [[1, "one"], [2, "two"]] in [assoc(2, table), assoc(3, table)];
{ expect structural atoms = [true, "leaf", false, false] }
{ expect w|m atoms rejected }
define atoms = [name("leaf") = #leaf, _spelling(#leaf), _isname(3), _gensym() = _gensym()];

{ expect structural swapped = _pair("b", 1) }
{ expect w|m swapped unsupported }
define swapped = let swap(_pair(x, y)) = _pair(y, x) in swap(_pair(1, "b"));

{ A program's own definition comes before the library's, even a later one. }
{ expect w|m|structural forward = 4 }
define forward = star + 1;
define star = 3;
{ expect w|m|structural man accepted }
define man = flip(man);

define twice(f, x) = f(f(x));
define wrap = #wrap;
{ expect structural built = [[#box(1)], #link(1, #end), #s(#s(#z)), #wrap(2), #a(#b(3)), #c(4)] }
{ expect w|m built unsupported }
define built =
  let both = #a . #b in let tag = #c in
  [map(#box, [1]), foldr(#link, #end, [1]), twice(#s, #z), wrap(2), both(3), tag(4)];
{ expect structural wrongArity rejected }
{ expect w|m wrongArity unsupported }
define wrongArity = let size(#box(_, _)) = 2 in map(size, map(#box, [1]));

{ The compiler's table of operators is the way to a prefix operator. }
_update(_syntax, #!, _pair(#monop, _pair(0, 0)));
_update(_syntax, #**, _pair(#binop, _pair(7, 7)));
define ! = length;
define ** (_, 0) = 1 | ** (x, n+1) = x * x ** n;
{ expect w|m|structural operators = 513 }
define operators = ![0] + 2 ** 3 ** 2;
