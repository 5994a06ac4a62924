{ The library: the stock pictures. }

define blank :: picture;
define blank = _blank(1);

define square :: picture;
define square = __tile(1, 1, 0, 0, [_close([0,0, 0,1, 1,1, 1,0])], []);

{ The outline of a round shape with n corners, whose distance from (x, y) depends on the corner }
define _ring :: (num, num, num, num -> num) -> [num, num]*;
define _ring(x, y, n, radius) =
  let across(k) = x + radius(k) * sin(360 * k / n) in
  let up(k) = y + radius(k) * cos(360 * k / n) in
  let from(k) = if k >= n then [] else across(k) : up(k) : from(k + 1) in
  from(0);

define _disc :: (num, num, num) -> [num, num]*;
define _disc(x, y, radius) = _ring(x, y, 16, function (_) radius);

{ Polygons that are filled and outlined, and further lines }
define _figure :: (num, num, [colour:[num, num]*]*, [[num, num]*]*) -> picture;
define _figure(w, h, polygons, lines) =
  let outlined = __tile(w, h, 0, 0, map(function (_:outline) _close(outline), polygons), []) in
  let filled = __tile(w, h, 0, 0, lines, polygons) in
  _combine(aspect(filled), filled, outlined);

{ Figures. None is symmetric but the star, so that one can see what `flip` and `rot` do. }

define _skin = rgb(0.98, 0.85, 0.7);

define man :: picture;
define man = _figure(12, 22,
  [_skin : _disc(5.9, 18.3, 2.3),
   [rgb(0.55, 0.75, 0.95), 4.2,16, 7.8,16, 9.2,16.6, 10,19.5, 11.2,19.2, 10.3,15.4, 8,14.2, 8,10,
    4,10, 4,13.6, 2.4,10.2, 1.3,10.7, 3.3,15.4],
   [rgb(0.35, 0.42, 0.62), 4,10, 8,10, 8.6,2, 10,1.6, 10,1, 6.9,1, 6,7.5, 5.1,1, 3.4,1]],
  [[5.5,19.1, 5.5,18.6], [7,19.1, 7,18.6], [5.2,17.5, 5.9,17, 6.6,17, 7.2,17.5]]);

define woman :: picture;
define woman = _figure(12, 22,
  [_skin : _disc(6, 18.3, 2.3),
   rgb(0.55, 0.32, 0.18) : _disc(8.75, 20.1, 1),
   [rgb(0.95, 0.5, 0.5), 4.4,16, 7.6,16, 8.4,15.5, 10.6,11.6, 9.6,11, 7.7,13.8, 7.4,12, 10,5.5,
    2,5.5, 4.6,12, 4.3,13.9, 2.6,12.6, 0.7,14.8, 1.5,15.5, 2.7,14.2],
   [_skin, 4.4,5.5, 5.5,5.5, 5.4,1, 3.4,1, 3.4,1.5, 4.5,1.9],
   [_skin, 6.5,5.5, 7.6,5.5, 7.7,1, 5.9,1, 5.9,1.5, 6.8,1.9]],
  [[4.9,19.1, 4.9,18.6], [6.4,19.1, 6.4,18.6], [4.7,17.5, 5.3,17, 6,17, 6.7,17.5]]);

define tree :: picture;
define tree = _figure(12, 22,
  [[rgb(0.4, 0.72, 0.45), 6.6,21, 8.6,16.6, 7.5,16.9, 9.8,12.4, 8.3,12.9, 10.6,8.6, 9,9, 11.3,4.4,
    6.9,5, 5.1,5, 0.7,4, 3.3,8.4, 1.6,7.9, 4.2,12.2, 2.9,11.8, 5.2,16.3, 4.1,16],
   [rgb(0.6, 0.42, 0.26), 5.1,5, 6.9,5, 7.2,1, 4.7,1]],
  []);

define star :: picture;
define star =
  let radius(k) = if k mod 2 = 0 then 4.7 else 2.1 in
  _figure(10, 10, [rgb(1, 0.85, 0.3) : _ring(5, 4.6, 10, radius)], []);

{ Pieces of curves. Each meets the edge of its square in the middle of a side. }

{ A thick black line on a grid of 4 by 4, with round corners }
define _ribbon :: (num, num:num:[num, num]*) -> picture;
define _ribbon(r, x:y:[])        = blank
     | _ribbon(r, x:y:u:v:rest) =
  let course = atan2(v - y, u - x) in
  let dx = r * sin(course) in
  let dy = r * cos(course) in
  let piece = [black, x + dx, y - dy, u + dx, v - dy, u - dx, v + dy, x - dx, y + dy] in
  let joint = if rest = [] then blank else _figure(4, 4, [black : _disc(u, v, r)], []) in
  _super(_super(_figure(4, 4, [piece], []), joint), _ribbon(r, u : v : rest));

define straight :: picture;
define straight = _ribbon(0.35, [0,2, 4,2]);

define bend :: picture;
define bend = _ribbon(0.35, [2,0, 2,2, 4,2]);

define nub :: picture;
define nub = _ribbon(0.18, [2,0, 2,1, 1,2, 2,3, 3,2, 4,2]);

define link :: picture;
define link =
  let half = _ribbon(0.18, [2,0, 2,1, 1,2, 0,2]) in
  _super(half, rot2(half));

{ Tiles for a Square Limit.

  One fish swims in the triangle (-1, 0), (1, 0), (0, 1). The square T holds a large one in its lower
  right half, and two small ones along its top and its left side. A, B, C and D are its quarters. E
  and F are the top quarters of a square that holds two large fish. }

define type shape = [point]*;

{ The part of a polygon where `depth` is not negative, by the method of Sutherland and Hodgman }
define _clipped :: (point -> num, shape) -> shape;
define _clipped(_, [])           = []
     | _clipped(depth, first:others) =
  let between(t, _vector(x, y), _vector(u, v)) = _vector(x + t * (u - x), y + t * (v - y)) in
  let edge(p, q, later) =
    let crossing =
      if depth(p) * depth(q) < 0 then between(depth(p) / (depth(p) - depth(q)), p, q) : later else later in
    if depth(p) < 0 then crossing else p : crossing in
  let from(p, [])     = edge(p, first, [])
    | from(p, q:rest) = edge(p, q, from(q, rest)) in
  from(first, others);

{ What the unit square shows of a fish in some place. Its water has the colour `number`. }
define _fish :: (transform, num) -> picture;
define _fish(place, number) =
  let points([])       = []
    | points(x:y:rest) = _trvec(place, _vector(x, y)) : points(rest) in
  let shown(outline) =
    _clipped(function (_vector(x, _)) x, _clipped(function (_vector(x, _)) 1 - x,
    _clipped(function (_vector(_, y)) y, _clipped(function (_vector(_, y)) 1 - y, outline)))) in
  let pieces(p:q:rest) = shown([p, q]) : pieces(q : rest)
    | pieces(_)        = [] in
  let line(outline) = _tile(1, pieces(points(outline)), []) in
  let filled(paint, outline) = _tile(1, [], [paint : shown(points(outline))]) in
  let part(paint, outline) = _super(filled(paint, outline), line(_close(outline))) in
  let water = part(number, [-1,0, 1,0, 0,1]) in
  let body = part(number + 2,
    [0.84,0.1, 0.62,0.3, 0.3,0.43, 0,0.44, -0.28,0.34, -0.5,0.2, -0.67,0.29, -0.68,0.15, -0.87,0.04,
     -0.5,0.11, -0.25,0.05, 0.2,0.03, 0.6,0.04]) in
  let fin = part(number + 2, [0.3,0.43, 0.15,0.69, -0.05,0.88, -0.11,0.6, -0.28,0.34, 0,0.44]) in
  let eye = part(white, [0.6,0.23, 0.65,0.18, 0.6,0.13, 0.55,0.18]) in
  let gill = line([0.45,0.32, 0.39,0.2, 0.45,0.08]) in
  let flipper = line([0.25,0.24, -0.05,0.3, 0.02,0.14, 0.25,0.19]) in
  _super(_super(_super(water, body), _super(fin, eye)), _super(gill, flipper));

define A :: picture;
define A = _super(_fish(_transform(1, 0, 0, -1, 1, 1), 0), _fish(_transform(0, 1, 1, 0, 0, 0), 1));

define B :: picture;
define B = _super(_fish(_transform(1, 0, 0, -1, 0, 1), 0), _fish(_transform(-1, -1, 1, -1, 0, 0), 3));

define C :: picture;
define C = _super(_fish(_transform(0, 1, 1, 0, 0, 1), 1), _fish(_transform(-1, -1, 1, -1, 1, 1), 3));

define D :: picture;
define D = _fish(_transform(-1, -1, 1, -1, 0, 1), 3);

define E :: picture;
define E = _super(_fish(_transform(-1, 1, -1, -1, 1, 0), 2), _fish(_transform(1, -1, 1, 1, 1, 0), 0));

define F :: picture;
define F = _fish(_transform(1, -1, 1, 1, 0, 0), 0);

define T :: picture;
define T = (A $ B) & (C $ D);

define U :: picture;
define U = cycle(A);

{ Two images of 300 by 400 pixels. In GeomLab they are photographs; these are drawn. }

define _painting :: [colour:[num, num]*]* -> image;
define _painting(polygons) = _render(__tile(30, 40, 0, 0, [], polygons), sqrt(300 * 400), 0.5, 1);

define mike :: image;
define mike =
  let hair = rgb(0.4, 0.3, 0.22) in
  let round(x, y, radius) = _ring(x, y, 48, function (_) radius) in
  _painting(
    [[rgb(0.35, 0.55, 0.7), 0,0, 30,0, 30,40, 0,40],
     rgb(0.7, 0.2, 0.2) : round(15, -2, 14),
     hair : round(15, 25.5, 10),
     _skin : round(15, 21, 9.5),
     [hair, 6,26, 10,32, 21,32, 24,26, 17,28.5],
     white : round(11.3, 23, 2), white : round(18.7, 23, 2),
     rgb(0.1, 0.3, 0.2) : round(11.9, 23, 1), rgb(0.1, 0.3, 0.2) : round(19.3, 23, 1),
     [rgb(0.88, 0.68, 0.55), 15,22, 16.6,18.5, 14,18.5],
     [rgb(0.6, 0.2, 0.2), 11,16.6, 15,15.8, 19,16.6, 17,14.2, 13,14.2]]);

define flowers :: image;
define flowers =
  let stalk(x, y) = [rgb(0.25, 0.5, 0.2), 14.5,12, 15.5,12, x + 0.4,y, x - 0.4,y] in
  let petals(x, y) = rgb(1, 0.75, 0.1) : _ring(x, y, 32, function (k) 5.8 - 2.4 * (k mod 2)) in
  let seeds(x, y) = rgb(0.42, 0.25, 0.1) : _disc(x, y, 2.5) in
  _painting(
    [[rgb(0.55, 0.8, 0.8), 0,0, 30,0, 30,40, 0,40],
     [rgb(0.7, 0.5, 0.3), 0,0, 30,0, 30,6, 0,6],
     stalk(7, 25), stalk(15, 33), stalk(23, 23),
     [rgb(0.2, 0.35, 0.65), 12,2, 18,2, 20.5,8, 17.5,13, 18.5,15, 11.5,15, 12.5,13, 9.5,8],
     petals(7, 25), seeds(7, 25), petals(15, 33), seeds(15, 33), petals(23, 23), seeds(23, 23)]);
