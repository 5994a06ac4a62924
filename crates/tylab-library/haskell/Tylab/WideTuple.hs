{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}
-- Instances for tuples of 8 to 15 components. Each works through the next narrower tuple.
module Tylab.WideTuple () where

import Tylab.Base
import Tylab.Prim
import Tylab.Tuple (readNext)

showWider :: (Show a, Show b) => (a, b) -> ShowS
showWider (first, others) = \rest -> '(' : shows first (',' : drop 1 (shows others rest))

split8 :: (a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h))
split8 (a, b, c, d, e, f, g, h) = (a, (b, c, d, e, f, g, h))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  x == y = split8 x == split8 y

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h)
    => Ord (a, b, c, d, e, f, g, h)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h)
    => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ x = showWider (split8 x)

split9 :: (a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i))
split9 (a, b, c, d, e, f, g, h, i) = (a, (b, c, d, e, f, g, h, i))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i)
    => Eq (a, b, c, d, e, f, g, h, i) where
  x == y = split9 x == split9 y

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i)
    => Ord (a, b, c, d, e, f, g, h, i)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
    => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ x = showWider (split9 x)

split10 :: (a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j))
split10 (a, b, c, d, e, f, g, h, i, j) = (a, (b, c, d, e, f, g, h, i, j))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j)
    => Eq (a, b, c, d, e, f, g, h, i, j) where
  x == y = split10 x == split10 y

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j)
    => Ord (a, b, c, d, e, f, g, h, i, j)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
    => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ x = showWider (split10 x)

split11 :: (a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k))
split11 (a, b, c, d, e, f, g, h, i, j, k) = (a, (b, c, d, e, f, g, h, i, j, k))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k)
    => Eq (a, b, c, d, e, f, g, h, i, j, k) where
  x == y = split11 x == split11 y

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k)
    => Ord (a, b, c, d, e, f, g, h, i, j, k)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
    => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ x = showWider (split11 x)

split12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l))
split12 (a, b, c, d, e, f, g, h, i, j, k, l) = (a, (b, c, d, e, f, g, h, i, j, k, l))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  x == y = split12 x == split12 y

deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l) => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ x = showWider (split12 x)

split13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m))
split13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = (a, (b, c, d, e, f, g, h, i, j, k, l, m))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  x == y = split13 x == split13 y

deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l, Show m) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ x = showWider (split13 x)

split14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
    -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))
split14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  x == y = split14 x == split14 y

deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m,
    Ord n) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l, Show m, Show n) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ x = showWider (split14 x)

split15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))
split15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) =
    (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  x == y = split15 x == split15 y

deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m,
    Ord n, Ord o) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l, Show m, Show n, Show o) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ x = showWider (split15 x)

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h)
    => Bounded (a, b, c, d, e, f, g, h)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h)
    => Read (a, b, c, d, e, f, g, h) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i)
    => Bounded (a, b, c, d, e, f, g, h, i)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i)
    => Read (a, b, c, d, e, f, g, h, i) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext
    $ readField 0 (readPure (,,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i, Bounded j)
    => Bounded (a, b, c, d, e, f, g, h, i, j)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j)
    => Read (a, b, c, d, e, f, g, h, i, j) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i, Bounded j, Bounded k)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j,
    Read k)
    => Read (a, b, c, d, e, f, g, h, i, j, k) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i, Bounded j, Bounded k, Bounded l)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j,
    Read k, Read l)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext $ readNext $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j,
    Read k, Read l, Read m)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j,
    Read k, Read l, Read m, Read n)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,,,,,,,))

deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g,
    Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j,
    Read k, Read l, Read m, Read n, Read o)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readsPrec _ = readParen True
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext $ readNext
    $ readField 0 (readPure (,,,,,,,,,,,,,,))
