{-# LANGUAGE Subtyping, TypeApplications, TypeFamilies, FunctionalDependencies, PolyKinds #-}
-- Type applications, families and functional dependencies beside subtypes.

-- expect subtype|subtype:algorithm=naive applied = (1.0,"2.0",[3.5])
applied = (id @Real 1, show @Real 2, map (read @Real) ["3.5"])

-- expect subtype|subtype:algorithm=naive tooLow reports T0401
tooLow = id @Nat 0.5

type family Wide a where
  Wide Nat = Int
  Wide Char = Text

class Widen a where widen :: a -> Wide a

instance Widen Nat where widen n = negate n
instance Widen Char where widen c = [c, c]

again :: Widen a => a -> (Wide a, Wide a)
again x = (widen x, widen x)

-- expect subtype|subtype:algorithm=naive widened = (-1.5,"aa",(-2,-2))
widened = (widen 3 / 2, widen 'a', again 2)

-- expect subtype|subtype:algorithm=naive wrongResult unsupported
wrongResult = not (widen 3)

-- A family need not keep the order of types, so its argument is invariant.
data Held a = Held (Wide a)

-- expect subtype|subtype:algorithm=naive invariant rejected
invariant :: Held Nat -> Held Int
invariant held = held

class Store s e | s -> e where fetch :: s -> e

data Counter = Counter

instance Store Counter Int where fetch _ = -3

-- expect subtype fetched :: Real
-- expect subtype|subtype:algorithm=naive fetched = -1.5
fetched = fetch Counter / 2

-- `f` has the kind `k -> *` until it meets a list.
newtype Flipped f a = Flipped (f a)

-- expect subtype|subtype:algorithm=naive flipped = [1,2]
flipped = case Flipped [1, 2] of Flipped xs -> xs
