{ What a name means. }

define n = 1;
define early() = n;
define n = n + 1;
{ expect w|m|structural shadowed = [1, 2] }
define shadowed = [early(), n];

{ expect w|m|structural builtIn = 2 }
define builtIn = length([1, 2]);
define length(s) = s ^ "!";
{ expect w|m|structural own = "a!" }
define own = length("a");

{ A name that is defined only later. }
{ expect w|m|structural isEven :: num -> bool }
define isEven(0) = true | isEven(n+1) = isOdd(n);
define isOdd(0) = false | isOdd(n+1) = isEven(n);
{ expect w|m|structural parity = [true, false] }
define parity = [isEven(10), isOdd(10)];
{ expect w|m|structural forward = [1, 1] }
define forward = [same(1), if same(true) then 1 else 0];
define same(x) = x;

{ expect w|m|structural lets = 12 }
define lets = let x = 3 in let x = x * 2 in let double(0) = 0 | double(k) = 2 + double(k - 1) in double(x);

{ `true` is a variable in a pattern. }
{ expect w|m|structural notATest :: 'a -> 'a }
define notATest(true) = true;

{ expect w|m|structural unknown reports N0201 }
define unknown = lenght("a");
{ expect w|m|structural usesUnknown accepted }
define usesUnknown = unknown + 1;
{ expect w|m|structural picture reports N0202 }
define picture = photo("me.jpg");
{ expect w|m|structural unbox reports S0106 }
define unbox(box(a)) = a;
{ expect w|m|structural bothWays reports S0106 }
define bothWays(left(a, b)) = a;
