{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}
-- Instances for tuples of 2 to 7 components.
module Tylab.Tuple (readNext) where

import Tylab.Base
import Tylab.Prim

readNext :: Read b => ReadS (b -> a) -> ReadS a
readNext reader = readField 0 (readWord "," reader)

instance (Eq a, Eq b) => Eq (a, b) where
  (a, b) == (a', b') = a == a' && b == b'

deriving instance (Ord a, Ord b) => Ord (a, b)

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showParen True (shows a . showNext b)

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readParen True (readNext $ readField 0 (readPure (,)))

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (a', b')) = [(i, j) | i <- range (a, a'), j <- range (b, b')]
  index ((a, b), (a', b')) (i, j) = index (a, a') i * rangeSize (b, b') + index (b, b') j
  inRange ((a, b), (a', b')) (i, j) = inRange (a, a') i && inRange (b, b') j
  rangeSize ((a, b), (a', b')) = rangeSize (a, a') * rangeSize (b, b')

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a, b, c) == (a', b', c') = a == a' && b == b' && c == c'

deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showParen True (shows a . showNext b . showNext c)

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readParen True (readNext $ readNext $ readField 0 (readPure (,,)))

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (a', b', c')) = [(i, j, k) | (i, (j, k)) <- range ((a, (b, c)), (a', (b', c')))]
  index ((a, b, c), (a', b', c')) (i, j, k) = index ((a, (b, c)), (a', (b', c'))) (i, (j, k))
  inRange ((a, b, c), (a', b', c')) (i, j, k) = inRange ((a, (b, c)), (a', (b', c'))) (i, (j, k))

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  (a, b, c, d) == (a', b', c', d') = a == a' && b == b' && c == c' && d == d'

deriving instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d)

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showParen True (shows a . showNext b . showNext c . showNext d)

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = (minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readParen True (readNext $ readNext $ readNext $ readField 0 (readPure (,,,)))

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range ((a, b, c, d), (a', b', c', d')) =
    [(i, j, k, l) | (i, (j, k, l)) <- range ((a, (b, c, d)), (a', (b', c', d')))]
  index ((a, b, c, d), (a', b', c', d')) (i, j, k, l) =
    index ((a, (b, c, d)), (a', (b', c', d'))) (i, (j, k, l))
  inRange ((a, b, c, d), (a', b', c', d')) (i, j, k, l) =
    inRange ((a, (b, c, d)), (a', (b', c', d'))) (i, (j, k, l))

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  (a, b, c, d, e) == (a', b', c', d', e') = a == a' && b == b' && c == c' && d == d' && e == e'

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e)

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) =
    showParen True (shows a . showNext b . showNext c . showNext d . showNext e)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e) where
  minBound = (minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ =
    readParen True (readNext $ readNext $ readNext $ readNext $ readField 0 (readPure (,,,,)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range ((a, b, c, d, e), (a', b', c', d', e')) =
    [(i, j, k, l, m) | (i, (j, k, l, m)) <- range ((a, (b, c, d, e)), (a', (b', c', d', e')))]
  index ((a, b, c, d, e), (a', b', c', d', e')) (i, j, k, l, m) =
    index ((a, (b, c, d, e)), (a', (b', c', d', e'))) (i, (j, k, l, m))
  inRange ((a, b, c, d, e), (a', b', c', d', e')) (i, j, k, l, m) =
    inRange ((a, (b, c, d, e)), (a', (b', c', d', e'))) (i, (j, k, l, m))

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) =>
    Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  (a, b, c, d, e, f) == (a', b', c', d', e', f') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f'

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f)

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) =
    showParen True (shows a . showNext b . showNext c . showNext d . showNext e . showNext f)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) =>
    Bounded (a, b, c, d, e, f) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ = readParen True (readNext $ readNext $ readNext $ readNext $ readNext
      $ readField 0 (readPure (,,,,,)))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  (a, b, c, d, e, f, g) == (a', b', c', d', e', f', g') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g'

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) =>
    Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) =
    showParen True (shows a . showNext b . showNext c . showNext d . showNext e
      . showNext f . showNext g)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) =>
    Bounded (a, b, c, d, e, f, g) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) =>
    Read (a, b, c, d, e, f, g) where
  readsPrec _ = readParen True (readNext $ readNext $ readNext $ readNext $ readNext $ readNext
      $ readField 0 (readPure (,,,,,,)))
