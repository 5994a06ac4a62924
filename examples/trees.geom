{ Trees without a declaration. Try `tylab explain examples/trees.geom size`. }

define size(#leaf) = 0
  | size(#node(left, value, right)) = size(left) + 1 + size(right);

{ A list of a number and a string, which Hindley-Milner refuses. }
define mixed = [1, "two"];

define twice(f, x) = f(f(x));
