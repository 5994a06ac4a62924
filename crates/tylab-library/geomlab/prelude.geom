{ What every GeomLab program sees. Each engine infers the types of the definitions for itself. }

{ Built-ins have an annotation and no definition. Where there are two annotations, the second is
  for the engines without unions. }

define + :: (num, num) -> num;
define - :: (num, num) -> num;
define * :: (num, num) -> num;
define / :: (num, num) -> num;
define div :: (num, num) -> num;
define mod :: (num, num) -> num;
define atan2 :: (num, num) -> num;

define ~ :: num -> num;
define int :: num -> num;
define abs :: num -> num;
define sqrt :: num -> num;
define exp :: num -> num;
define sin :: num -> num;
define cos :: num -> num;
define tan :: num -> num;

define < :: (num, num) -> bool;
define <= :: (num, num) -> bool;
define > :: (num, num) -> bool;
define >= :: (num, num) -> bool;
define = :: ('a, 'b) -> bool;
define = :: ('a, 'a) -> bool;
define <> :: ('a, 'b) -> bool;
define <> :: ('a, 'a) -> bool;

define true :: bool;
define false :: bool;
define not :: bool -> bool;
define and :: (bool, bool) -> bool;
define or :: (bool, bool) -> bool;
define numeric :: 'a -> bool;

define ^ :: (str, str) -> str;
define chr :: num -> str;
define ord :: str -> num;
define explode :: str -> [str]*;
define implode :: [str]* -> str;

define : :: ('a, 'b) -> 'a:'b;
define : :: ('a, ['a]*) -> ['a]*;

{ Lists }

define head(x:_) = x;

define tail(_:xs) = xs;

define length([])   = 0
     | length(_:xs) = 1 + length(xs);

define ++ ([], ys)   = ys
     | ++ (x:xs, ys) = x : (xs ++ ys);

define concat([])     = []
     | concat(xs:xss) = xs ++ concat(xss);

define reverse(list) =
  let onto([], done)   = done
    | onto(x:xs, done) = onto(xs, x:done)
  in onto(list, []);

define map(_, [])   = []
     | map(f, x:xs) = f(x) : map(f, xs);

define filter(_, [])      = []
     | filter(keep, x:xs) = if keep(x) then x : filter(keep, xs) else filter(keep, xs);

define foldr(_, end, [])   = end
     | foldr(f, end, x:xs) = f(x, foldr(f, end, xs));

define foldl(_, total, [])   = total
     | foldl(f, total, x:xs) = foldl(f, f(total, x), xs);

define sum(xs) = foldl((+), 0, xs);

define member(_, [])   = false
     | member(x, y:ys) = x = y or member(x, ys);

{ Functions }

define . (f, g) = function (x) f(g(x));

{ What sections, ranges, comprehensions and n+k patterns stand for }

define _lsect(f, x) = function (y) f(x, y);

define _rsect(f, y) = function (x) f(x, y);

define _range(from, to) = if from > to then [] else from : _range(from + 1, to);

define _mapa(_, [], rest)   = rest
     | _mapa(f, x:xs, rest) = f(x, _mapa(f, xs, rest));

define _natural(n) = n >= 0 and n = int(n);
