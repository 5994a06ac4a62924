-- The instances of tuples. The values are those of GHC 9.0.2.
module Tuples where

import Data.Ix

-- expect auto wide = ((1,2,3,4,5,6,7,8,9,10,11,12,13,'x',-1),True,LT)
wide = let { t = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 'x', -1) } in (t, t == t, compare
  (1, 1, 1, 1, 1, 1, 1, 2) (1, 1, 1, 1, 1, 1, 1, 3))

-- expect auto ranges = ([(0,'a',False),(0,'a',True),(1,'a',False),(1,'a',True)],33,(True,GT,()))
ranges = (range ((0, 'a', False), (1, 'a', True)), index ((0, 0, 0), (2, 3, 4)) (1, 2, 3),
  maxBound :: (Bool, Ordering, ()))
