{ Case types: constraints hold only in the arms that they arise in. }

{ expect structural pick :: (#n + #s) -> num + str }
define pick(#n) = 1 | pick(#s) = "one";
{ expect structural picked :: num }
{ expect structural:cases=false picked rejected }
define picked = pick(#n) + ord(pick(#s));
{ expect structural pickedEither rejected }
{ expect structural:cases=false pickedEither rejected }
define pickedEither = pick(if true then #n else #s) + 1;

{ A let-bound function has facts of its own at each use. }
{ expect structural local = [2, 97] }
{ expect structural:cases=false local rejected }
define local = let f([#n, v]) = v + 1 | f([#s, v]) = ord(v) in [f([#n, 1]), f([#s, "a"])];

{ What it does to an outer variable cannot depend on them. }
{ expect structural outer :: num -> num }
define outer(y) = let f([]) = y + 1 | f(_) = 0 in f(1);

{ An error in an arm of a local function is an error, called or not. }
{ expect structural|structural:cases=false localArm rejected }
define localArm = let f([]) = 0 | f(_:_) = 1 + "a" in f([]);

{ An error that needs two constructors in one place waits for a use that has both. }
{ expect structural both accepted }
{ expect structural:cases=false both rejected }
define both([]) = [] | both(n) = n + 1 >> n;
{ expect structural bothOne = [[], 1] }
define bothOne = [both([]), both(1)];

{ Parameters are decorrelated. }
{ expect structural correlated reports T0503 }
{ expect structural:cases=false correlated reports T0503 }
define correlated(#n, v) = v + 1 | correlated(#s, v) = ord(v);
{ expect structural|structural:cases=false correlatedUsed rejected }
define correlatedUsed = correlated(#n, 1);

{ expect structural|structural:cases=false totalBy :: ('a -> num, ['a]*) -> num }
define totalBy(f, xs) = sum(map(f, xs));

{ A wildcard in one parameter does not confine another. }
define zip([], _) = [] | zip(_, []) = [] | zip(x:xs, y:ys) = [x, y] : zip(xs, ys);
{ expect structural zipped = [[1, "a"], [2, "b"]] }
{ expect structural:cases=false zipped rejected }
define zipped = zip([1, 2], ["a", "b", "c"]);
define paired(xs, ys) = zip(xs, ys);
{ expect structural pairedUsed = [[1, 2]] }
{ expect structural:cases=false pairedUsed rejected }
define pairedUsed = paired([1], [2]);
{ expect structural|structural:cases=false zipNumber rejected }
define zipNumber = zip(1, [1]);

{ The limits: tuples that meet in one type pool their fields, and a recursive result may be empty. }
define size([#square, s]) = s * s | size([#rect, w, h]) = w * h;
{ expect structural:cases=false size reports T0503 }
{ expect structural|structural:cases=false pooled rejected }
define pooled = map(size, [[#square, 1], [#rect, 2, 3]]);
define extent(#square(s)) = s * s | extent(#rect(w, h)) = w * h;
{ expect structural|structural:cases=false terms = [1, 6] }
define terms = map(extent, [#square(1), #rect(2, 3)]);
{ expect structural|structural:cases=false mayBeEmpty rejected }
define mayBeEmpty = head(map(abs, [1]));
