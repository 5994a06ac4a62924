{ Ordinary programs. }

define insert(x, []) = [x] | insert(x, y:ys) = x:y:ys when x <= y | insert(x, y:ys) = y : insert(x, ys);
{ expect structural|structural:cases=false sorted = [1, 2, 3] }
define sorted = foldr(insert, [], [3, 1, 2]);

{ expect structural|structural:cases=false quick :: [num]* -> [num]* }
define quick([]) = [] | quick(p:xs) = quick([x | x <- xs when x < p]) ++ [p] ++ quick([x | x <- xs when x >= p]);

{ expect structural|structural:cases=false take :: (num, ['a]*) -> ['a]* }
define take(0, _) = [] | take(n, x:xs) = x : take(n - 1, xs) | take(_, []) = [];

{ expect structural|structural:cases=false eval :: (#add('0, '0) + #lit(num) + #neg('0))* -> num }
define eval(#lit(n)) = n + 0 | eval(#add(a, b)) = eval(a) + eval(b) | eval(#neg(a)) = - eval(a);
{ expect structural|structural:cases=false evaluated = -1 }
define evaluated = eval(#add(#lit(1), #neg(#lit(2))));
{ expect structural|structural:cases=false unknownNode mentions #mul }
{ expect structural unknownNode blames #mul(#lit(1), #lit(2)) }
define unknownNode = eval(#neg(#mul(#lit(1), #lit(2))));

define add(x, []) = [[], x, []]
     | add(x, [l, y, r]) = if x < y then [add(x, l), y, r] else [l, y, add(x, r)];
define flatten([]) = [] | flatten([l, x, r]) = flatten(l) ++ x : flatten(r);
{ expect structural|structural:cases=false treeSorted = [1, 2, 3] }
define treeSorted = flatten(foldr(add, [], [2, 3, 1]));

define lookup(_, []) = #none | lookup(k, [k, v]:_) = #some(v) | lookup(k, _:rest) = lookup(k, rest);
define orElse(#none, d) = d | orElse(#some(v), _) = v;
{ expect structural|structural:cases=false found = 3 }
define found = orElse(lookup("b", [["a", 1], ["b", 2]]), 0) + 1;
{ expect structural|structural:cases=false unchecked mentions #none }
define unchecked = let get(#some(v)) = v in get(lookup("a", [["a", 1]]));

{ expect structural|structural:cases=false leaves = 6 }
define leaves = let total([]) = 0 | total(x:xs) = total(x) + total(xs) | total(n) = n + 0 in total([1, [2, [3]], []]);

{ Self-application has a recursive type. }
define fix(f) = let g(x) = f(function (v) let h = x(x) in h(v)) in g(g);
{ expect structural|structural:cases=false factorial = 120 }
define factorial = let f = fix(function (self) function (n) if n = 0 then 1 else n * self(n - 1)) in f(5);

{ Each partner in a recursion has its own verdict. }
{ expect structural|structural:cases=false ping rejected }
define ping(0) = 1 + "a" | ping(n) = pong(n - 1);
{ expect structural|structural:cases=false pong :: num -> num }
define pong(n) = ping(n - 1);
