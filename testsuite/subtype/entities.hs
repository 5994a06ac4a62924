{-# LANGUAGE Subtyping #-}
-- Entities with several parents, and edges of the program's own.
import Subtyping hiding (Atom)

entity Instrument = Strung | Keyed | Drum
entity Strung = Violin | Piano
entity Keyed = Piano | Organ
entity Stage

data Seconds = Seconds Nat deriving Eq
data Minutes = Minutes Nat deriving Eq
data Hours = Hours Nat deriving Eq

instance Hours <= Minutes where coerce (Hours n) = Minutes (60 * n)
instance Minutes <= Seconds where coerce (Minutes n) = Seconds (60 * n)

-- These paths disagree on purpose: the shortest is taken, and of two such the first.
data Start = Start
data Long = Long Text
data Near = Near Text
data Other = Other Text
data End = End Text

instance Start <= Long where coerce _ = Long "long"
instance Long <= Near where coerce (Long t) = Near t
instance Start <= Near where coerce _ = Near "near"
instance Start <= Other where coerce _ = Other "other"
instance Other <= End where coerce (Other t) = End t
instance Near <= End where coerce (Near t) = End t

-- expect subtype|subtype:algorithm=naive route = End "near"
route :: End
route = Start

-- expect subtype durations :: [Seconds]
-- expect subtype|subtype:algorithm=naive durations = [Seconds 3600,Seconds 120,Seconds 5]
durations = [Hours 1, Minutes 2, Seconds 5]

strings :: Strung -> Nat
strings x = if isPiano x then 230 else 4

keyCount :: Keyed -> Nat
keyCount x = if isPiano x then 88 else 61

-- expect subtype both :: Piano -> Nat
both x = strings x + keyCount x

-- expect subtype kept :: (a <= Strung) => a -> (a, Nat)
kept x = (x, strings x)

-- expect subtype mixed :: [Instrument]
mixed = [newViolin 1, newOrgan 1, newPiano 2, newDrum 3]

-- expect subtype size :: Instrument -> Nat
size (Piano p) = both p
size (Strung s) = strings s
size (Keyed k) = keyCount k
size _ = 0

-- expect subtype|subtype:algorithm=naive sizes = ([4,61,318,0],[Violin#1,Piano#2],[Just Piano#2],Stage#7)
sizes = (map size mixed, [s | Strung s <- mixed], filter (/= Nothing) (map forcePiano mixed), newStage 7)

-- expect subtype|subtype:algorithm=naive identities = (True,False,False,True)
identities = (newPiano 1 == (newPiano 1 :: Keyed), newPiano 1 == newPiano 2, newPiano 1 == newOrgan 1, isStage (newStage 1))

-- expect subtype|subtype:algorithm=naive noStrings rejected
noStrings = map strings mixed

-- expect subtype|subtype:algorithm=naive otherHierarchy rejected
otherHierarchy = isPiano (newStage 1)

-- expect subtype|subtype:algorithm=naive withoutAtom rejected
withoutAtom = 1 == True

-- expect subtype|subtype:algorithm=naive neither reports T0402
neither x = (strings x, x :: Organ)
