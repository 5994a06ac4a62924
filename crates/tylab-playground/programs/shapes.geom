{ No declarations: the types are read off the patterns. }

define perimeter([#disc, r]) = 6 * r
  | perimeter([#box, w, h]) = 2 * (w + h);

define leaves(#leaf(x)) = 1
  | leaves(#fork(l, r)) = leaves(l) + leaves(r);

define fence = perimeter([#box, 3, 4]);

define wrong = perimeter([#star, 5]);
