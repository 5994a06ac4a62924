{ Pictures, colours, images and the turtle. }

{ expect w|m|structural shapes = [0.54545456, 1.0909091, 1.8333333, 0.5, 3, 1] }
define shapes = map(aspect, [man, man $ woman, rot(tree), T & U, stretch(3, bend), null & star $ null]);

{ expect structural twice :: (colour + image + picture) -> picture }
{ expect auto twice :: drawable -> picture }
{ expect w|m twice :: picture -> picture }
define twice(p) = p $ flip(p);

{ expect w|m|structural notAPicture rejected }
{ expect auto notAPicture rejected }
define notAPicture = twice("man");

{ A colour and an image are pictures too, but not the other way round. }
{ expect structural mixed = 3 }
{ expect w|m mixed rejected }
define mixed = aspect(red $ image(4, 2, function (_) blue));
{ expect w|m|structural noPixels rejected }
{ expect auto noPixels rejected }
define noPixels = width(null $ image(1, 1, function (_) blue));

{ expect w|m|structural colours = [rgb(1, 0, 0.5), rgb(0, 1, 0), rgb(1, 0.75, 0.5), rgb(0.5, 0, 0.5)] }
define colours = [rgb(2, -1, 0.5), hsv(1/3, 1, 1), hsv(1/12, 0.5, 1), hsv(-1/6, 1, 0.5)];

{ expect w|m|structural warmth :: colour -> num }
define warmth(rgb(1, 1, 1)) = 100 | warmth(rgb(x, x, x)) = 0 | warmth(rgb(r, _, b)) = r - b;
{ expect w|m|structural warmths = [100, 0, -1] }
define warmths = map(warmth, [white, black, blue]);

{ expect w|m|structural pixels = [rgb(1, 0, 0), rgb(0, 1, 0), rgb(1, 1, 1)] }
define pixels =
  let ramp = image(2, 2, function ([x, y]) rgb(x, y, 0)) in
  [pixel(ramp, [1, 0]), pixel(ramp, [0.4, 0.6]), pixel(ramp, [2, 0])];

{ expect w|m|structural mirrored = [right(90), ahead(2), left(45)] }
define mirrored = opposite([left(90), ahead(2), right(45)]);
{ expect w|m|structural trail = 2 }
define trail = aspect(turtle([ink(red), ahead(6), turn(90), pen(0), ahead(2)]));
{ expect w|m|structural sameCommands = [true, false, false] }
define sameCommands = [ink(red) = ink(red), left(5) = right(5), left(5) = left(6)];

{ Only unions tell one command from another. }
{ expect structural angle :: left('a) -> 'a }
{ expect w|m angle :: command -> num }
define angle(left(a)) = a;
{ expect structural noAngle rejected }
{ expect auto noAngle rejected }
define noAngle = angle(ahead(1));
{ expect structural ownLeft rejected }
{ expect auto ownLeft rejected }
{ expect w|m ownLeft unsupported }
define ownLeft = angle(#left(1));

{ expect w|m|structural zigzag accepted }
define zigzag :: num -> [command]*;
define zigzag(0) = [] | zigzag(n+1) = left(90) : right(90) : zigzag(n);
