define scale#(k, []) = [] | scale#(k, x:xs) = (k * x):scale#(k, xs);
define total#([]) = 0 | total#(x:xs) = x + total#(xs);
define extent#([w, h]) = w * h | extent#([r]) = 3 * r * r;
define score#(xs) = let half(n) = n / 2 in half(total#(scale#(2, xs))) + extent#([1, 2]);
