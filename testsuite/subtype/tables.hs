{-# LANGUAGE Subtyping #-}
-- Tables, their inverses, and the keys that they keep.

entity Book = Novel | Atlas

emma = newNovel 1
globe = newAtlas 1

pages :: Table Book Nat
pages = table [(emma, 400), (globe, 90), (newNovel 2, 400)]

author :: Injective Novel Text
author = injective [(emma, "Austen"), (newNovel 2, "Eliot")]

-- expect subtype|subtype:algorithm=naive printed = (table [(400,[Novel#1,Novel#2]),(90,[Atlas#1])],Just (table [(Novel#1,"Austen"),(Novel#2,"Eliot")]),toSet [1,2])
printed = (inverse pages, Just author, toSet [1, 2])

-- expect subtype backwards :: (Analogous f g, Eq a, Eq b) => f a b -> Table b (g a)
backwards t = inverse t

-- expect subtype lookBack :: (Analogous f g, Eq a, Eq b) => f a b -> b -> g a
lookBack t value = inverse t value

-- Only the list is looked at, so a table will do.
-- expect subtype count :: (Eq a, Eq b) => Table a b -> b -> Nat
count t value = length (inverse t value)

stated :: (Analogous f g, Eq a, Eq b) => f a b -> b -> (g a, [a], [a])
stated t value = (inverse t value, inverse t value, keys t)

-- expect subtype|subtype:algorithm=naive answers = (Just Novel#2,[],2,(Nothing,[],[Novel#1,Novel#2]))
answers = (backwards author "Eliot", lookBack pages 1, count pages 400, stated author "Hardy")

-- expect subtype halves :: (Table <= f, f <= (->)) => f a Real -> f a Real
halves t = (\n -> n / 2) . t

-- expect subtype|subtype:algorithm=naive composed = ([Atlas#1],1.5,0,table [(Novel#1,True),(Novel#2,False)])
composed = (inverse (halves pages) 45, halves (plus 1) 2, (length . inverse pages) 7, (== "Austen") . author)

-- Tables with one key stay tables, and others meet as functions.
-- expect subtype alike :: [Table Book Real]
alike = [pages, halves pages]

-- expect subtype unlike :: [Novel -> Nat]
unlike = [pages, (\_ -> 1) . author]

-- expect subtype|subtype:algorithm=naive applied = ([400,1],[400.0,200.0],400)
applied = (map (\f -> f emma) unlike, map ($ emma) alike, (\t -> t emma) pages)

-- expect subtype widerValues :: Table Book Real
widerValues = pages :: Table Book Real

-- expect subtype|subtype:algorithm=naive narrowerKeys mentions keys
narrowerKeys :: Table Novel Nat
narrowerKeys = pages

-- expect subtype|subtype:algorithm=naive widerKeys rejected
widerKeys :: Table Book Text
widerKeys = author

-- expect subtype|subtype:algorithm=naive hiddenNarrowing rejected
hiddenNarrowing :: [Novel]
hiddenNarrowing = (\t -> keys (id t)) pages

-- expect subtype|subtype:algorithm=naive notOneToOne rejected
notOneToOne :: Maybe Book
notOneToOne = lookBack pages 90

-- expect subtype|subtype:algorithm=naive noEquality rejected
noEquality = pages == pages
