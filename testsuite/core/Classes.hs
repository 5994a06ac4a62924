{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}
{-# LANGUAGE UndecidableInstances, InstanceSigs, OverloadedStrings, DatatypeContexts #-}
-- Dictionaries: superclasses, defaults, missing methods, and methods with contexts of their own.
-- expect w|m|top * accepted
module Classes where

import Control.Exception
import Data.String

class Eq a => Container f a where
  empty :: f a
  insert :: a -> f a -> f a
  render :: Show b => b -> f a -> String
  render title _ = show title
  single :: a -> f a
  single x = if x == x then insert x empty else empty

instance Ord a => Container [] a where
  empty = []
  insert :: b -> [b] -> [b]
  insert = (:)

instance Container Maybe Int where
  render title content = show (title, content)

class Element c e | c -> e where
  element :: c -> e

instance Element [a] a where
  element = head

class Describe a where
  describe :: a -> String

newtype Box c = Box c

-- Only the dependency says at which type the context holds.
instance (Element c e, Show e) => Describe (Box c) where
  describe (Box c) = show (element c)

described = describe (Box [True])

shown c = show (element c)
shownList = shown [()]

-- expect w|m|top throughSuperclasses :: RealFloat a => a -> Bool
throughSuperclasses x = isNaN x || x + 1 == fromIntegral (truncate x)

data Ord a => Sorted a = Sorted {smallest :: a, others :: [a]}

smallestOf (Sorted x _) = smallest (Sorted x [])

newtype Name = Name String deriving Eq

instance IsString Name where
  fromString = Name

isRoot :: Name -> Bool
isRoot "root" = True
isRoot name = name == "admin"

matching action = do
  Just x <- action
  return x

data Oops = Oops deriving Show

instance Exception Oops

caught = throwIO Oops `catch` \Oops -> return ()
