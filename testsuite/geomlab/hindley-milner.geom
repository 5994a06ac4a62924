{ What `w` and `m` make of GeomLab. }

{ expect w|m flip :: (('a, 'b) -> 'c) -> ('b, 'a) -> 'c }
define flip(f) = function (x, y) f(y, x);
{ expect w|m thunk :: 'a -> () -> 'a }
define thunk(x) = function () x;

{ Functions are uncurried. }
{ expect w|m tooFew rejected }
define tooFew = map(abs);
{ expect w|m mixed rejected }
define mixed = [1, "one"];
{ expect w|m improper rejected }
define improper = 1:2;

{ The occurs check covers types that the result does not mention. }
{ expect w|m hidden rejected }
define hidden = let f = function (x) x(x) in 1;

{ expect w wrongOperand blames 1 + #a }
{ expect m wrongOperand blames #a }
define wrongOperand = [0, 1 + #a];

{ An annotation without unions means what it would in ML. }
{ expect w|m first :: [num] -> num }
define first :: [num] -> num;
define first(x:_) = x;
{ expect w|m count :: ['a] -> num }
define count :: ['a]* -> num;
define count([]) = 0 | count(_:xs) = 1 + count(xs);
{ expect w|m notGeneral rejected }
define notGeneral :: 'a -> 'a;
define notGeneral(x) = x + 1;
{ expect w|m either unsupported }
define either :: num + str -> num;
define either(_) = 0;

{ expect w|m ascribed :: (num, atom) -> num }
define ascribed(n :: num, _ :: atom) = n;
