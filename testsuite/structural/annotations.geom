{ Annotations and aliases. }

define type list('a) = [] + 'a:list('a);
define type option('a) = #none + #some('a);
define type shape = [#square, num] + [#rect, num, num];

{ Users see the declared type only, with aliases expanded. }
{ expect structural wide :: num -> num + str }
define wide :: num -> num + str;
define wide(n) = n;
{ expect structural wideUsed rejected }
define wideUsed = wide(1) + 1;
{ expect structural first :: ['a]* -> #none + #some('a) }
define first :: list('a) -> option('a);
define first([]) = #none | first(x:_) = #some(x);
{ expect structural firstUsed :: #none + #some(str) }
define firstUsed = first(["a"]);
{ expect structural apply :: ('a -> 'b, 'a) -> 'b }
define apply :: ('a -> 'b, 'a) -> 'b;
define apply(f, x) = f(x);
{ expect structural mapped :: ('a -> 'b, ['a]*) -> ['b]* }
define mapped :: ('a -> 'b, ['a]*) -> ['b]*;
define mapped(f, xs) = map(f, xs);
{ expect structural depth :: ([] + ['0, '0])* -> num }
define depth :: ([] + ['0, '0])* -> num;
define depth([]) = 0 | depth([l, r]) = 1 + depth(l) + depth(r);
{ expect structural constant :: [num]* }
define constant :: [num]*;
define constant = [1, 2];
{ expect structural orZero :: ([] + 'a) -> num + 'a }
define orZero :: [] + 'a -> num + 'a;
define orZero([]) = 0 | orZero(x) = x;
{ expect structural orZeroUsed :: num }
define orZeroUsed = orZero([]);

{ Type variables are private, and may be anything that a pattern tests for. }
{ expect structural swapped reports T0502 }
define swapped :: ('a, 'b) -> 'a;
define swapped(x, y) = y;
{ expect structural invented reports T0502 }
define invented :: 'a -> 'a;
define invented(_) = 1;
{ expect structural peeks reports T0502 }
define peeks :: 'a -> 'a;
define peeks([]) = 1 | peeks(x) = x;
{ expect structural leaks reports T0502 }
define leaks :: 'a -> num;
define leaks(s :: str) = s | leaks(_) = 0;
{ expect structural tests :: 'a -> bool }
define tests :: 'a -> bool;
define tests(_ :: num) = true | tests(_) = false;
{ expect structural wrongCallback reports T0502 }
define wrongCallback :: (num -> num) -> num;
define wrongCallback(f) = f("a");
{ expect structural wrongArity reports T0502 }
define wrongArity :: num -> num;
define wrongArity(a, b) = a;

{ `atom` is every tag. }
{ expect structural anyTag reports T0502 }
define anyTag :: atom -> num;
define anyTag(#a) = 1;
{ expect structural someTag :: num -> atom }
define someTag :: num -> atom;
define someTag(_) = #a;
{ expect structural someTagUsed rejected }
define someTagUsed = let f(#a) = 1 in f(someTag(0));

{ Correlated summands, as inputs and as outputs. }
{ expect structural size :: ([#rect, num, num] + [#square, num]) -> num }
define size :: shape -> num;
define size([#square, s]) = s * s | size([#rect, w, h]) = w * h | size([#circle, r]) = r;
{ expect structural sizes = [4, 6] }
define sizes = [size([#square, 2]), size([#rect, 2, 3])];
{ expect structural undeclared mentions #circle }
define undeclared = size([#circle, 1]);
{ expect structural crossed reports T0502 }
define crossed :: [#n, num] + [#s, str] -> num;
define crossed([#n, v]) = ord(v) | crossed([#s, v]) = v + 1;
{ expect structural lengths :: ([bool] + [num, num] + [str, str, str]) -> num + bool + str }
define lengths :: [bool] + [num, num] + [str, str, str] -> num + bool + str;
define lengths([a]) = not a | lengths([a, b]) = a + b | lengths([a, b, c]) = a ^ b ^ c;
{ expect structural lengthsUsed = [3, "abc"] }
define lengthsUsed = [lengths([1, 2]), lengths(["a", "b", "c"])];
{ expect structural wrongLength reports T0502 }
define wrongLength :: [num, num] + [str, str, str] -> num;
define wrongLength([a, b]) = a + b | wrongLength([_, b, _]) = b + 1;
{ expect structural square accepted }
define square :: num -> shape;
define square(s) = [#square, s];
{ expect structural longSquare reports T0502 }
define longSquare :: num -> shape;
define longSquare(s) = [#square, s, s];
{ expect structural eitherShape accepted }
define eitherShape :: bool -> shape;
define eitherShape(b) = if b then [#square, 1] else [#rect, 1, 2];

{ A rejected definition keeps its annotation. }
{ expect structural broken reports T0501 }
define broken :: num -> num;
define broken(n) = n + "1";
{ expect structural usesBroken :: num }
define usesBroken = broken(1);

{ expect structural nested reports N0205 }
define type nested('a) = [] + ['a, nested(['a])];
{ expect structural loose reports N0204 }
define type loose = ['a];
{ expect structural bare reports N0205 }
define bare :: list -> num;
define bare(_) = 0;
{ expect structural misspelt reports N0204 }
define misspelt :: nmu;
define misspelt = 0;
{ expect structural lone reports N0203 }
define lone :: num;
