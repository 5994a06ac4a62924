{ Levels, sections and declared operators. }

{ expect w|m|structural levels = [14, 2, 2, -4, 2] }
define levels = [2 + 3 * 4, 7 - 3 - 2, 16 / 4 / 2, -7 div 2, ~7 mod 3];
{ expect w|m|structural logic = [true, true, false] }
define logic = [true or false and false, not false and 1 < 2, not true = true];
{ expect w|m|structural lazy = [false, true] }
define lazy = [false and 1 div 0 = 0, true or 1 div 0 = 0];

{ expect w|m|structural sections = [3, -3, 3, -5, 2] }
define sections = let a = (5 -) in let b = (-) in let c = (div 2) in [a(2), b(2, 5), c(7), (- 5), foldr(+, 0, [1, 1])];
{ expect w|m|structural composed = 7 }
define composed = let f = (+ 1) . (* 2) in f(3);

_infixl(#@, 6);
_infixr(#-->, 1);
_infixl(#max, 4);
{ expect w|m|structural (@) :: (num, num) -> num }
define @ (a, b) = 10 * a + b;
define op --> (false_, b) = not false_ or b;
define op max (a, b) = if a < b then b else a;
{ expect w|m|structural declared = [124, 3] }
define declared = [1 @ 2 @ 3 + 1, 1 max 1 + 2];
{ expect w|m|structural implication = true }
define implication = false --> true --> false;

{ `op` and `type` are ordinary names elsewhere. }
{ expect w|m|structural type = 3 }
define op(x) = x + 1;
define type = op(2);

{ Sugar means the prelude's functions, whatever has shadowed them. }
define _range(a, b) = "shadowed";
{ expect w|m|structural hygienic = [1, 2] }
define hygienic = [1..2];
