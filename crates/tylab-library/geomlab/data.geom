{ The library: lists, atoms, pairs, cells and tables.

  Unlike the prelude, the library is read only if a program asks for a name that nothing else
  defines. An annotation without a definition is a built-in. One with a definition is taken on
  trust by a check, and a test holds the definition to it. }

{ Lists }

define take(0, _)      = []
     | take(_, [])     = []
     | take(n+1, x:xs) = x : take(n, xs);

define drop(0, xs)     = xs
     | drop(_, [])     = []
     | drop(n+1, _:xs) = drop(n, xs);

{ No type says how long a list is, so a position past the end is a failure of value. }
define nth(_, [])   = _error("`nth` ran off the end of its list", [])
     | nth(n, x:xs) = if n = 0 then x else nth(n - 1, xs);

define index(wanted, list) =
  let from(_, [])      = -1
    | from(here, x:xs) = if x = wanted then here else from(here + 1, xs)
  in from(0, list);

define assoc(_, [])                     = []
     | assoc(wanted, [key, value]:rest) = if key = wanted then value else assoc(wanted, rest);

{ x, f(x), f(f(x)) and so on, up to n calls }
define repeat(n, f, x) = x : (if n = 0 then [] else repeat(n - 1, f, f(x)));

{ Rewrites each character of a string by a rule, n times over. }
define expand(_, text, 0)      = text
     | expand(rule, text, n+1) = expand(rule, implode(map(rule, explode(text))), n);

define _iter(_, [])   = []
     | _iter(f, x:xs) = f(x) >> _iter(f, xs);

define _cons(x, xs) = x : xs;

{ Chance and failure }

define random :: () -> num;

define _error :: (str, 'a) -> 'b;

define _expect(who, what) = _error("`" ^ who ^ "` expects " ^ what, []);

{ Atoms }

define name :: str -> atom;
define _spelling :: atom -> str;
define _isname :: 'a -> bool;

define _gensym :: () -> atom;
define _gensym =
  let count = _new(0) in
  let digits(n) = (if n < 10 then "" else digits(n div 10)) ^ chr(ord("0") + n mod 10) in
  function () name("$g" ^ digits(_set(count, _get(count) + 1)));

{ Pairs }

define _pair :: ('a, 'b) -> _pair('a, 'b);

define _fst(_pair(x, _)) = x;

define _snd(_pair(_, y)) = y;

define _assoc(_, [])                          = []
     | _assoc(wanted, _pair(key, value):rest) = if key = wanted then value else _assoc(wanted, rest);

{ Cells and hash tables. The second field of their types is the function that stores a value. }

define _new :: 'a -> cell('a);
define _get :: cell('a, 'b) -> 'a;
define _set :: (cell('a, 'b -> 'c), 'b) -> 'b;

define _hash :: () -> hash('a);
define _lookup_or :: (hash('a, 'b), 'key, 'a) -> 'a;
define _update :: (hash('a, 'b -> 'c), 'key, 'b) -> 'b;

define _lookup(table, key) = _lookup_or(table, key, []);

{ GeomLab's own programs say which plug-ins they need, and which definitions may be replaced. Here
  everything is built in, and anything may be shadowed. }

define _install(_ :: str) = [];

define _stage(_ :: num) = [];
