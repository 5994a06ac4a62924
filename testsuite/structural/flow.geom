{ One-way flow, which `auto` uses: what the report's rules reject although it is safe. }

{ A branch's result does not leak into a parameter. }
{ expect structural clamp rejected }
{ expect auto clamp :: num -> num + #over }
define clamp(n) = if n > 9 then #over else n;
{ expect auto clamped = [3, #over] }
define clamped = map(clamp, [3, 12]);
{ expect auto clampedTwice mentions #over }
define clampedTwice = clamp(clamp(12));

{ Only the first cell of the list has to be a cons. }
{ expect auto closed :: ('a:['a]*) -> ['a]* }
define closed(path) = head(path) : path ++ [];
{ expect structural triangle rejected }
{ expect auto triangle = [1, 1, 2] }
define triangle = closed([1, 2]);
{ expect auto open rejected }
{ expect structural open rejected }
define open = closed([]);

{ The first round of a recursion is kept apart. }
{ expect auto firstDouble = 2 }
{ expect structural firstDouble rejected }
define firstDouble = head(map((* 2), [1, 2]));

{ Lists with different tags keep their own fields. }
define value([#lit, n]) = n + 0 | value([#neg, e]) = 0 - value(e) | value([#add, a, b]) = value(a) + value(b);
{ expect structural four rejected }
{ expect auto four = 4 }
define four = value([#add, [#lit, 5], [#neg, [#lit, 1]]]);
{ expect auto short rejected }
{ expect structural short rejected }
define short = value([#add, [#lit, 5], [#add, [#lit, 1]]]);

{ Tests refine, in conditionals, after `and`, in later clauses, and through a predicate. }
{ expect auto orZero :: (num + #none) -> num }
define orZero(x) = if x = #none then 0 else x * 1;
{ expect auto isBig :: 'a -> bool }
define isBig(x) = numeric(x) and x > 9;
{ expect structural deep rejected }
define deep(x) = x when numeric(x) | deep(xs) = sum(map(deep, xs));
define isEmpty(xs) = xs = [];
define count(xs) = if isEmpty(xs) then 0 else 1 + count(tail(xs));
{ expect auto refined = [0, false, 6, 2] }
{ expect structural refined rejected }
define refined = [orZero(#none), isBig("a"), deep([1, [2, 3]]), count([1, 2])];
{ expect auto wrongBranch rejected }
{ expect structural wrongBranch rejected }
define wrongBranch = let f(x) = if numeric(x) then length(x) else 0 in f(1);
{ expect auto eitherWay rejected }
{ expect structural eitherWay rejected }
define eitherWay = let f(x) = if numeric(x) or true then x + 1 else 0 in f("a");

{ An annotation is checked by the same flow. }
{ expect auto half :: num -> num + #odd }
define half :: num -> num + #odd;
define half(n) = if n mod 2 = 0 then n / 2 else #odd;
{ expect auto tooNarrow rejected }
define tooNarrow :: num -> num;
define tooNarrow(n) = clamp(n);
{ expect auto notAnything rejected }
define notAnything :: 'a -> 'a;
{ expect structural notAnything rejected }
define notAnything(x) = if x = [] then 1 else x;

{ A knot's first value is never read, unless something runs before it is tied. }
{ expect auto parity = true }
{ expect structural parity rejected }
define parity =
  let knot = _new(0) in
  let odd(0) = false | odd(n+1) = let even = _get(knot) in even(n) in
  let even(0) = true | even(n+1) = odd(n) in
  _set(knot, even) >> odd(3);
{ expect auto untied rejected }
{ expect structural untied rejected }
define untied =
  let knot = _new(0) in
  let call() = let f = _get(knot) in f() in
  call() >> _set(knot, function () 1);

{ Large types are printed with the aliases. }
define type tree('a) = [] + [tree('a), 'a, tree('a)];
{ expect auto both :: (tree(num), tree(num)) -> num }
define weight([]) = 0 | weight([l, n, r]) = weight(l) + n + weight(r);
define both(a, b) = weight(a) + weight(b);
