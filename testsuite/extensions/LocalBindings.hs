{-# LANGUAGE MonoLocalBinds #-}
-- What is accepted with local generalisation stays so, and so is what GHC accepts without it.
module LocalBindings where

-- Generalised, `parse` would leave its second use ambiguous.
oneType text = (parse () + length text, show (parse ()))
  where parse () = read text

twoTypes x = (pair 'c', pair True)
  where pair y = (x, y)

-- A closed binding is generalised in either case.
closed text = (same (parse ()) + length text, same (show (parse ())))
  where
    same y = y
    parse () = read text

neither text = (parse () + length text, not (parse ()), show (parse ()))
  where parse () = read text

-- expect top|w|m|gadt|hml oneType :: String -> (Int, String)
-- expect top|w|m|gadt|hml twoTypes :: a -> ((a, Char), (a, Bool))
-- expect top|w|m|gadt|hml closed :: String -> (Int, String)
-- expect top|w|m|gadt|hml neither rejected
