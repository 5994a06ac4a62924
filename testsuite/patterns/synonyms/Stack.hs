{-# LANGUAGE PatternSynonyms #-}
module Stack (Stack (.., Empty, Push, top, rest), pattern Single) where

newtype Stack a = Stack [a] deriving Show

pattern Empty = Stack []
pattern Single x = Stack [x]

pattern Push :: a -> [a] -> Stack a
pattern Push {top, rest} = Stack (top : rest)

{-# COMPLETE Empty, Push #-}
