{ Cells and hash tables. Whatever is stored anywhere can be read anywhere. }

{ expect structural summed = 6 }
{ expect w|m summed unsupported }
define summed = let total = _new(0) in _iter(function (n) _set(total, _get(total) + n), [1, 2, 3]) >> _get(total);
{ expect structural mixedUp rejected }
{ expect w|m mixedUp unsupported }
define mixedUp = let c = _new(0) in _set(c, []) >> -_get(c);
{ expect structural throughAlias rejected }
{ expect w|m throughAlias unsupported }
define throughAlias = let c = _new(0) in let d = c in let put(x) = _set(d, x) in put("s") >> -_get(c);
{ expect structural throughList rejected }
{ expect w|m throughList unsupported }
define throughList = let cs = [_new(0)] in _set(head(cs), "s") >> -_get(head(cs));
{ expect structural throughCases rejected }
{ expect w|m throughCases unsupported }
define throughCases =
  let c = _new(0) in let act(#write) = _set(c, "s") | act(#read) = -_get(c) in act(#write) >> act(#read);

{ Each call of a function makes a cell of its own type. }
{ expect w|m memory unsupported }
define memory(first) = let c = _new(first) in function (x) let old = _get(c) in _set(c, x) >> old;
{ expect structural apart = [2, "ab"] }
{ expect w|m apart rejected }
define apart = let m = memory(1) in let n = memory("a") in [m(5) + 1, n("c") ^ "b"];
{ expect structural hidden rejected }
{ expect w|m hidden rejected }
define hidden = let m = memory(1) in m("s") >> m(2) + 1;

{ A `let` that calls nothing is still generalised. }
{ expect structural general = [2, "ab"] }
{ expect w|m general unsupported }
define general = let same = function (x) x in [_get(_new(same(1))) + 1, same("a") ^ "b"];

{ expect structural looked = [3, [], "pair"] }
{ expect w|m looked unsupported }
define looked =
  let table = _hash() in
  _update(table, "a", 1) >> _update(table, "a", 3) >> _update(table, [1, #x], "pair") >>
  [_lookup(table, "a"), _lookup(table, "b"), _lookup(table, [1, #x])];
{ expect structural mayBeAbsent rejected }
{ expect w|m mayBeAbsent unsupported }
define mayBeAbsent = let table = _hash() in _update(table, 1, 1) >> _lookup(table, 2) + 1;

{ expect w|m counter unsupported }
define counter = _new(0);
{ expect w|m next unsupported }
define next() = _set(counter, _get(counter) + 1);
{ expect structural tickets = [1, 2] }
define tickets = [next(), next()];

{ An annotation fixes what a cell may hold. }
define stack :: cell([num]*);
{ expect w|m stack unsupported }
define stack = _new([]);
{ expect structural pushed = 7 }
{ expect w|m pushed unsupported }
define pushed = _set(stack, 7 : _get(stack)) >> sum(_get(stack));
{ expect structural pushedWord rejected }
{ expect w|m pushedWord unsupported }
define pushedWord = _set(stack, ["seven"]);
