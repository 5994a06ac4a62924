-- The functions on lists of `GHC.Exts`.
module Exts where

import GHC.Exts

-- expect auto built = ("ab","ayz")
built = (build (\cons nil -> cons 'a' (cons 'b' nil)), augment (\cons -> cons 'a') "yz")

-- expect auto grouped = ([[2,4],[1,3]],[3,2,1],'x')
grouped = (groupWith odd [1 .. 4 :: Int], sortWith Down [2, 3, 1 :: Int], the "xx")
