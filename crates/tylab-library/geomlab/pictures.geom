{ The library: colours, pictures, the turtle and images. A `drawable` is a `picture`, a `colour` or
  an `image`. }

{ Colours }

define rgb :: (num, num, num) -> colour;
define hsv :: (num, num, num) -> colour;
define rpart :: colour -> num;
define gpart :: colour -> num;
define bpart :: colour -> num;

define black = rgb(0, 0, 0);
define white = rgb(1, 1, 1);
define red   = rgb(1, 0, 0);
define green = rgb(0, 1, 0);
define blue  = rgb(0, 0, 1);

{ Points and affine maps. _transform(a, b, c, d, x, y) takes the unit square to the parallelogram
  with a corner at (x, y) and the sides (a, b) and (c, d). }

define type point = _vector(num, num);
define type transform = _transform(num, num, num, num, num, num);

define _vector :: (num, num) -> point;
define _transform :: (num, num, num, num, num, num) -> transform;

define _trvec :: (transform, point) -> point;
define _trvec(_transform(a, b, c, d, x, y), _vector(u, v)) =
  _vector(x + a * u + c * v, y + b * u + d * v);

define _compose :: (transform, transform) -> transform;
define _compose(outer, _transform(a, b, c, d, x, y)) =
  let from(_vector(x0, y0), _vector(x1, y1), _vector(x2, y2)) =
    _transform(x1 - x0, y1 - y0, x2 - x0, y2 - y0, x0, y0) in
  let at(u, v) = _trvec(outer, _vector(u, v)) in
  from(at(x, y), at(x + a, y + b), at(x + c, y + d));

define _identity = _transform(1, 0, 0, 1, 0, 0);
define _rot90    = _transform(0, 1, -1, 0, 1, 0);
define _rot180   = _transform(-1, 0, 0, -1, 1, 1);
define _flip     = _transform(-1, 0, 0, 1, 1, 0);

{ Putting pictures together }

define _null :: () -> picture;
define aspect :: drawable -> num;
define $ :: (drawable, drawable) -> picture;
define & :: (drawable, drawable) -> picture;
define colour :: drawable -> picture;

{ The first argument is the aspect of the result. The last of _transpic moves the numbered colours on. }
define _combine :: (num, drawable, drawable) -> picture;
define _transpic :: (num, drawable, transform, num) -> picture;

define null = _null();

define _beside = ($);
define _above  = (&);

define beside :: [drawable]* -> picture;
define beside(pictures) = foldl(function (row, p) row $ p, null, pictures);

define above :: [drawable]* -> picture;
define above(pictures) = foldl(function (column, p) column & p, null, pictures);

define rot :: drawable -> picture;
define rot(p) = if aspect(p) = 0 then null else _transpic(1 / aspect(p), p, _rot90, 1);

define rot2 :: drawable -> picture;
define rot2(p) = _transpic(aspect(p), p, _rot180, 2);

define _rot2 = rot2;

define rot3 :: drawable -> picture;
define rot3(p) = rot(rot2(p));

define flip :: drawable -> picture;
define flip(p) = _transpic(aspect(p), p, _flip, 0);

define stretch :: (num, drawable) -> picture;
define stretch(factor, p) = _transpic(factor * aspect(p), p, _identity, 0);

{ The front picture, as large as fits, in the middle of the back one }
define _super :: (drawable, drawable) -> picture;
define _super(back, front) =
  let ratio = aspect(front) / aspect(back) in
  let w = if ratio < 1 then ratio else 1 in
  let h = if ratio < 1 then 1 else 1 / ratio in
  let centred = _transform(w, 0, 0, h, (1 - w) / 2, (1 - h) / 2) in
  _combine(aspect(back), back, _transpic(aspect(back), front, centred, 0));

define border :: drawable -> picture;
define border(p) = _super(p, stretch(aspect(p), square));

define background :: (drawable, colour) -> picture;
define background(p, c) = _super(solid(aspect(p), c), p);

define cycle :: drawable -> picture;
define cycle(p) = (p $ rot3(p)) & (rot(p) $ rot2(p));

define frame :: (drawable, drawable, drawable) -> picture;
define frame(corner, side, middle) =
  let top = corner $ rot3(side) $ rot3(corner) in
  top & (side $ middle $ rot2(side)) & rot2(top);

{ Tiles are lines and filled polygons. A polygon starts with its colour, or with the number of one. }

define _tile :: (num, [[point]*]*, [(num + colour):[point]*]*) -> picture;
define _stroke :: num -> [];
define _palette :: (num, num, num, num) -> [];

{ A tile on a grid of w by h, whose origin is (x0, y0) from the corner. Points are written x, y, x, y. }
define __tile :: (num, num, num, num, [[num, num]*]*, [(num + colour):[num, num]*]*) -> picture;
define __tile(w, h, x0, y0, lines, polygons) =
  let points([])       = []
    | points(x:y:rest) = _vector((x0 + x) / w, (y0 + y) / h) : points(rest) in
  _tile(w / h, map(points, lines), map(function (paint:outline) paint : points(outline), polygons));

define _close :: [num, num]* -> [num, num]*;
define _close([])       = []
     | _close(x:y:rest) =
  let on([])       = [x, y]
    | on(u:v:more) = u : v : on(more) in
  x : y : on(rest);

define _blank :: num -> picture;
define _blank(ratio) = _tile(ratio, [], []);

define solid :: (num, colour) -> picture;
define solid(ratio, c) =
  _tile(ratio, [], [[c, _vector(0, 0), _vector(0, 1), _vector(1, 1), _vector(1, 0)]]);

{ The turtle, and plants }

define ahead :: num -> ahead(num);
define left :: num -> left(num);
define right :: num -> right(num);
define turn :: num -> turn(num);
define pen :: num -> pen(num);
define ink :: colour -> ink(colour);
define turtle :: [command]* -> picture;

define opp(ahead(distance)) = ahead(distance)
     | opp(left(angle))     = right(angle)
     | opp(right(angle))    = left(angle);

define opposite(commands) = map(opp, commands);

define bush :: str -> picture;
define _bushparams :: (num, num, num, num, num, num, num) -> [];

{ Images }

define width :: image -> num;
define height :: image -> num;
define _pixel :: (image, num, num) -> colour;
define _row :: [colour]* -> image;
define _stack :: [image]* -> image;

{ A picture, the square root of the number of pixels, the slider, and the grey of the background }
define _render :: (drawable, num, num, num) -> image;

define _image :: (num, num, (num, num) -> colour) -> image;
define _image(w, h, colour_at) =
  let along(size) = [0 .. (if size > 1000 then 1000 else size) - 1] in
  let columns = along(w) in
  _stack([_row([colour_at(x, y) | x <- columns]) | y <- along(h)]);

define image(w, h, colour_at) = _image(w, h, function (x, y) colour_at([x, y]));

define pixel(source, [x, y]) = _pixel(source, x, y);

define _pixelfun(source) = function (place) pixel(source, place);

{ The slider }

define _slider :: () -> num;

define slide(picture_at) = let p = picture_at(_slider()) in aspect(p) >> p;
