{ One program for each example of Ashok Menon, "Structural Type Inference in a Functional Programming
  Language", that the report gives a result for.

  A row gives our binding, what it shows, the engine that stands for the report's system at that
  point, and the report's result in the names of this file. }

{ row halve | a section | w | num -> num }
define halve = (/ 2);

{ row greeting | arithmetic on strings | w | rejected }
define greeting = "hello" * "world";

{ row short | too few arguments | w | rejected }
define short = let second(a, b) = b in second(true);

{ row answer | branches of two types | w | rejected }
define answer = if false then "none" else 42;

{ row after | composition | w | ('a -> 'b, 'c -> 'a) -> 'c -> 'b }
define after(outer, inner) = function (input) outer(inner(input));

{ row count | list patterns | w | ['a] -> num }
define count(_:rest) = count(rest) + 1 | count([]) = 0;

define couple(left, right) = function (take) take(left, right);

{ row viaParameter | a parameter at two types | w | rejected }
define viaParameter(keep) = couple(keep("a"), keep(2));

{ row viaLet | a local function at two types | w | ((str, num) -> 'a) -> 'a }
define viaLet = let keep(it) = it in couple(keep("a"), keep(2));

{ row swallow | an infinite type | w | rejected }
define swallow(_) = swallow;

{ row speed | a pair as a list | w | [num] -> num }
{ row speed | a pair as a list | structural | [num, num] -> num }
define speed([distance, time]) = distance / time;

{ row price | a union of a pair and a number | w | rejected }
{ row price | a union of a pair and a number | structural | ([num, num] + num) -> num }
define price([each, amount]) = each * amount | price(flat) = flat + 0;

{ row front | one pattern for lists and pairs | structural | ('a:'b) -> 'a }
define front(element:_) = element;

{ row frontOfNothing | that function on the empty list | structural | rejected }
define frontOfNothing = front([]);

define nameOf(1) = "one";

{ row nameOfTwo | a literal pattern claims its whole type | structural | accepted }
define nameOfTwo = nameOf(2);

{ row again | a function applied twice | structural | ('a -> 'a) -> 'a -> 'a }
define again(step) = function (start) step(step(start));

{ row passes | a field whose type depends on the length | structural | ([bool] + [num, num]) -> bool }
define passes([excused]) = excused or false | passes([score, mark]) = score >= mark;

{ row passesExcused | that function on one of its cases | structural | accepted }
define passesExcused = passes([false]);

{ row passesMixed | that function on a mixture of its cases | structural | rejected }
define passesMixed = passes([false, 50]);

{ row inStep | parameters that depend on each other | structural | accepted }
define inStep([]:left, []:right) = inStep(left, right) | inStep([], []) = true;

{ row inStepCalled | a call of that function | structural | rejected }
define inStepCalled = inStep([[]], [[]]);

define anyInStep([]:left, []:right) = anyInStep(left, right)
     | anyInStep([], []) = true
     | anyInStep(_, _) = false;

{ row anyInStepCalled | the same with a catch-all clause | structural | accepted }
define anyInStepCalled = anyInStep("text", 0);

{ row product | a recursive list type | structural | [num]* -> num }
define product(factor:rest) = factor * product(rest) | product([]) = 1;

{ row leaves | a recursive tree type | structural | ([] + ['0, 'a, '0])* -> num }
define leaves([left, _, right]) = leaves(left) + leaves(right) | leaves([]) = 1;

{ row fare | tagged variants | structural | ([#bus, num] + [#cab, num, num] + [#tram, num]) -> num }
define fare([#bus, stops]) = stops * 2 | fare([#cab, miles, tip]) = miles * 5 + tip | fare([#tram, zones]) = zones * 3;

define roadFare([#bus, stops]) = stops * 2 | roadFare([#cab, miles, tip]) = miles * 5 + tip;

{ row tramOnRoad | a tag that has no clause | structural | rejected }
define tramOnRoad = roadFare([#tram, 1]);

{ row cab | a function that builds a variant | structural | ('a, 'b) -> [#cab, 'a, 'b] }
define cab(miles, tip) = [#cab, miles, tip];
