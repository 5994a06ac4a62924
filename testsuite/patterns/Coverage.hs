-- Missing and redundant patterns. A binding without an expectation must get no warning.
module Coverage where

data Light = Red | Amber | Green

-- expect top next reports T0601
next Red = Green
next Green = Amber

-- expect top nested reports T0601
nested (Just (_, True)) = 1
nested Nothing = 0

-- expect top sign reports T0601
sign n | n > 0 = 1
       | n < 0 = -1

-- expect top digit reports T0601
digit c = case c of { '0' -> 0; '1' -> 1 }

-- expect top shadowed reports T0602
shadowed [] _ = 0
shadowed _ [] = 1
shadowed [] [] = 2
shadowed _ _ = 3

-- expect top repeated reports T0602
repeated "a" = 1
repeated ['a'] = 2
repeated _ = 3

complete "" _ = 0
complete (_ : _) n | n > 0 = 1
complete _ ~n | (a, _) <- (n, n), otherwise = a
