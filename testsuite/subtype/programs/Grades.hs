{-# LANGUAGE Subtyping #-}
-- A program in the thesis's Prelude, which an import of `Subtyping` asks for.
import Subtyping
import Data.List (sortOn)

entity Person = Student | Teacher

marks :: Table Student [Nat]
marks = table [(newStudent 1, [70, 81]), (newStudent 2, [90, 55, 62])]

name :: Injective Person Text
name = injective [(newStudent 1, "Ida"), (newStudent 2, "Jun"), (newTeacher 1, "Kay")]

average xs = sum xs / length xs

best = head (sortOn (negate . average . marks) (keys marks))

main :: IO ()
main = do
  mapM_ (\student -> putStrLn (name student & showNumber (average (marks student)))) (keys marks)
  print (fmap name best, fmap isTeacher (inverse name "Kay"))
