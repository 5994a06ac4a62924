{ A Square Limit. `$` puts pictures side by side, and `&` one above the other. }

define side(0)   = blank
     | side(n+1) = (side(n) $ T) & (side(n) $ rot(T));

define corner(0)   = blank
     | corner(n+1) = (corner(n) $ rot3(side(n))) & (side(n) $ U);

define limit(n) = frame(corner(n), side(n), U);

colour(limit(2));
