{ Tokens: { nested } comments, numbers, strings, atoms and operators. }

{ expect w|m|structural numbers = [1500, 0.25, 0.015, 7] }
define numbers = [1.5E3, 0.25, 1.5E-2, 7E+0];

{ expect w|m|structural dots = [1, 2, 3] }
define dots = [1..3];

{ A string has no escapes, and a brace in it opens no comment. }
{ expect w|m|structural backslash = 3 }
define backslash = length(explode("\n{"));

{ expect w|m operatorAtoms :: [atom] }
{ expect structural operatorAtoms :: [#+, #<=, #_x1] }
{ expect w|structural operatorAtoms = [#+, #<=, #_x1] }
define operatorAtoms = [#+, #<=, #_x1];

{ expect w|structural größe = 3 }
define größe = length(explode("äöü"));

{ expect structural touching reports S0104 }
{ expect w|m touching reports S0104 }
define touching = 1+-2;
{ expect w|m|structural touchingAtom reports S0104 }
define touchingAtom(x) = x:#a;
{ expect w|m|structural curly reports S0103 }
define curly = “hello”;

{ The last semicolon may be left out. }
{ expect w|m|structural last = 1 }
define last = 1
