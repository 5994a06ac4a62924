{ Ascription patterns test a constructor at run time. }

{ expect structural|structural:cases=false describe :: (num + bool + str + atom) -> str }
define describe(_ :: num) = "number" | describe(s :: str) = s ^ "" | describe(_ :: bool) = "truth" | describe(_ :: atom) = "atom";
{ expect structural|structural:cases=false described = ["number", "s", "truth", "atom"] }
define described = map(describe, [1, "s", true, #t]);
{ expect structural|structural:cases=false termIsNoAtom rejected }
define termIsNoAtom = describe(#t(1));
{ expect structural|structural:cases=false nilIsNoAtom rejected }
define nilIsNoAtom = describe([]);

{ expect structural|structural:cases=false numbers = 4 }
define numbers = sum([n | n :: num <- [1, "two", 3, [4]]]);

{ A tag that an earlier clause takes does not reach the variable; one that it may not take does. }
define onlyB(#b) = 2;
{ expect structural|structural:cases=false afterTag = [1, 2] }
define afterTag = let f(#a) = 1 | f(x :: atom) = onlyB(x) in [f(#a), f(#b)];
{ expect structural|structural:cases=false afterGuard rejected }
define afterGuard = let f(#a) = 1 when false | f(x :: atom) = onlyB(x) in f(#a);
{ expect structural|structural:cases=false beforeTag rejected }
define beforeTag = let f(x :: atom) = onlyB(x) | f(#a) = 1 in f(#a);
