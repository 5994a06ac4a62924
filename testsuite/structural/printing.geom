{ How types print. }

define any(a, b) = if true then a else b;

{ expect structural order :: [] + [num] + num + bool + str + #a + #a(num) + #b + (() -> num) + ('a -> 'a) }
define order = any(any(any(#b, function (x) x), any("s", #a(1))), any(any(any(true, [1]), #a), any(any([], 1), function () 1)));

{ expect structural pairOfPair :: (num:num):num:num }
define pairOfPair = (1:2):3:4;
{ expect structural functionField :: ('a -> 'a):num }
define functionField = (function (x) x):1;

{ A tail that is only an output prints nothing, and data with such a field cannot exist. }
{ expect structural never :: () -> void }
define never() = never();
{ expect structural neverInside :: () -> num }
define neverInside() = any(1, [never()]);
{ expect structural noElements :: [] }
define noElements = map(abs, []);

{ expect structural open :: ([] + 'a) -> bool }
define open([]) = true | open(_) = false;
{ expect structural atoms :: (#a + atom) -> num }
define atoms(#a) = 1 | atoms(_ :: atom) = 2;
{ expect structural sameAtom :: atom -> atom }
define sameAtom(x :: atom) = x;

{ expect structural nonEmpty :: ('a:['a]*) -> 'a }
define nonEmpty([x]) = x | nonEmpty(_:xs) = nonEmpty(xs);
{ expect structural matrix :: [[num]*]* -> num }
define matrix(rows) = sum(map(sum, rows));
{ expect structural rose :: (#node(num, ['1]*))* -> num }
define rose(#node(n, children)) = n + sum(map(rose, children));
{ expect structural hungry :: ('a -> '0)* }
define hungry(_) = hungry;

{ Equivalent nodes are merged. }
{ expect structural twoSteps :: ['a]* -> num }
define twoSteps([]) = 0 | twoSteps([x]) = any(x, x) >> 1 | twoSteps(x:y:rest) = any(x, y) >> twoSteps(rest);

{ A tuple splits where a field depends on another, the leftmost deciding field first. }
{ expect structural lastDecides :: ([num, #n] + [str, #s]) -> num }
define lastDecides([v, #n]) = v + 0 | lastDecides([v, #s]) = ord(v);
{ expect structural twoDecide :: ([#a, #x, num] + [#a, #y, str] + [#b, #x, bool]) -> num }
define twoDecide([#a, #x, v]) = v + 0 | twoDecide([#a, #y, v]) = ord(v) | twoDecide([#b, #x, v]) = not v >> 0;
{ expect structural inner :: ([[#n, num], num] + [[#s, str], num]) -> num }
define inner([[#n, v], k]) = v + k | inner([[#s, v], k]) = ord(v) + k;
{ expect structural inTerm :: (#t(#n, num) + #t(#s, str)) -> num }
define inTerm(#t(#n, v)) = v + 0 | inTerm(#t(#s, v)) = ord(v);

{ Any other dependence prints as the union over its cases. }
{ expect structural curried :: (#n + #s) -> (num + str) -> num }
define curried(#n) = function (v) v + 0 | curried(#s) = function (v) ord(v);
