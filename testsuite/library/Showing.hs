-- `show`, `read` and the formats of `Numeric` and `Text.Printf`. The values are those of GHC 9.0.2.
module Showing where

import Numeric
import Text.Printf
import Text.Read

-- expect auto doubles = [0.1,5.0e-2,1234567.0,1.2345678e7,1.0e-2,100.0,-0.0,Infinity,5.0e-324]
doubles = [0.1, 0.05, 1234567.0, 12345678.0, 1.0e-2, 100, -0.0, 1 / 0, 5.0e-324 :: Double]

-- expect auto nested = (Just (-3),[Left 1.5,Right (Just ())],'x','\'',Just (Just (-0.5)))
nested = (Just (-3), [Left 1.5, Right (Just ())], 'x', '\'', Just (Just (-0.5)))

-- expect auto escapes = "a\"b\\\n\1234\&5\SO\&H\DEL\NUL"
escapes = "a\"b\\\n\1234\&5\SO\&H\DEL\0"

-- expect auto readValues = (1,[Just (-2),Nothing],"a\tb\SOH",'c')
readValues = (read " ( 1 , [Just (-2), Nothing], \"a\\tb\\SOH\", 'c' ) " :: (Int, [Maybe
  Integer], String, Char))

-- expect auto readDoubles = [3.0,-250.0,1.0e-3,16.0,NaN]
readDoubles = map read ["3", "-2.5e2", "1e-3", "0x10", "NaN"] :: [Double]

-- expect auto refusals = [Nothing,Nothing,Nothing,Just 7,Just (-3),Nothing]
refusals = map readMaybe ["", "1.5", "1 2", "((7))", "- 3", "x"] :: [Maybe Int]

-- expect auto lexemes = [("foo'"," bar"),("<="," 3"),("1.5e3","x"),("\"a b\""," c"),("1",".x"),("","")]
lexemes = concatMap lex [" foo' bar", "<= 3", "1.5e3x", "\"a b\" c", "1.x", ""]

-- expect auto bases = ("ff","100",[(255,"g")],([1,1],-1))
bases = (showHex 255 "", showOct 64 "", readHex "fFg" :: [(Int, String)], floatToDigits 2 0.375)

-- expect auto fixed = ["0.0","0.005","0.125","2.5","99.999","1000000000000000000000.0","0","0","0","2","100","1000000000000000000000","0.00","0.00","0.12","2.50","100.00","1000000000000000000000.00"]
fixed = [showFFloat places x "" | places <- [Nothing, Just 0, Just 2], x <- [0, 0.005, 0.125,
  2.5, 99.999, 1.0e21 :: Double]]

-- expect auto scientific = ["0.0e0","1.5e-2","9.999e2","0e0","2e-2","1e3","0.00e0","1.50e-2","1.00e3"]
scientific = [showEFloat places x "" | places <- [Nothing, Just 0, Just 2], x <- [0, 0.015, 999.9
  :: Double]]

-- expect auto general = ["0.0","5.0e-2","12.3","1.0e8"]
general = [showGFloat (Just 1) x "" | x <- [0, 0.05, 12.34, 1.0e8 :: Double]]

-- expect auto printed = "    1|2    |-0003|+4|0xff|z|ab|   3.14|1.2345e3|%"
printed = printf "%5d|%-5d|%05d|%+d|%#x|%c|%.2s|%7.2f|%e|%%" (1 :: Int) (2 :: Int) (-3 :: Int) (4
  :: Integer) (255 :: Int) 'z' "abc" (pi :: Double) (1234.5 :: Double) :: String

-- expect auto printedGeneral = ["0.0|0.00","5.0e-2|5.00e-2","12.5|12.50","1.0e8|1.00e8"]
printedGeneral = [printf "%g|%.2g" x x | x <- [0, 0.05, 12.5, 1.0e8 :: Double]] :: [String]
