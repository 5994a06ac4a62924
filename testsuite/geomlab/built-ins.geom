{ The built-ins and the prelude. }

{ expect w|m|structural rounding = [-3, 2, -4, 1, 1.5, 3] }
define rounding = [int(-2.5), int(2.9), -7 div 2, -7 mod 2, 7.5 mod 2, abs(-3)];
{ expect w|m|structural degrees = [0.5, 0.5, 1.0, 45, 1.4142136, 2.7182818] }
define degrees = [sin(30), cos(60), tan(45), atan2(1, 1), sqrt(2), exp(1)];
{ expect w|m|structural text = ["cba", "B", "ab"] }
define text = [implode(reverse(explode("abc"))), chr(ord("A") + 1), "a" ^ "b"];
{ expect w|m|structural tests = [true, false, true, true, false] }
define tests = [numeric(1), numeric("1"), [1] <> [2], member(2, [1, 2]), member(3, [])];
{ expect w|m|structural folds = [2, -6, 6, 2, 1] }
define folds = [foldr((-), 0, [1, 2, 3]), foldl((-), 0, [1, 2, 3]), sum([1..3]), length([7, 7]), head([1])];
{ expect w|m|structural lists = [[1, 2, 3], [2], [3, 4], [2]] }
define lists = [concat([[1], [], [2, 3]]), tail([1, 2]), map((+ 2), [1, 2]), filter((> 1), [1, 2])];

{ expect w|m equal :: ('a, 'a) -> bool }
{ expect structural equal :: ('a, 'b) -> bool }
define equal = (=);
{ expect w|m cons :: ('a, ['a]) -> ['a] }
{ expect structural cons :: ('a, 'b) -> 'a:'b }
define cons = (:);
{ expect w|m letters :: str -> [str] }
{ expect structural letters :: str -> [str]* }
define letters = explode;
{ expect w|m mapping :: ('a -> 'b, ['a]) -> ['b] }
{ expect structural mapping :: ('a -> 'b, ['a]*) -> ['b]* }
define mapping = map;
{ expect w|m|structural function2 = <function(2)> }
define function2 = foldr >> _lsect;

{ `numeric` refines nothing. }
{ expect structural unrefined :: num -> num }
define unrefined(x) = if numeric(x) then x + 1 else 0;
