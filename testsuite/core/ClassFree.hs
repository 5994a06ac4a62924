-- Without classes, sugar stands for the functions of the class-free Prelude.
-- expect w:overloading=false|m:overloading=false|top:overloading=false * accepted
module ClassFree where

-- expect w:overloading=false|top:overloading=false squares :: Int -> [Int]
squares n = [x * x | x <- [-n .. n], x /= 0]

half 0 = 0.0
half (-1) = 0.5

greet = do
  'y' : _ <- getLine
  putStrLn "yes"
