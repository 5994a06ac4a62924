-- `Data.List`, `Data.Char` and `Data.List.NonEmpty`, with their laziness. The values are those of GHC 9.0.2.
module Lists where

import Data.Char
import Data.List
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord

-- expect auto orders = (["abcd","bacd","cbad","bcad","cabd","acbd","dcba","cdba","cbda","dbca","bdca","bcda","dabc","adbc","abdc","dbac","bdac","badc","dacb","adcb","acdb","dcab","cdab","cadb"],["","a","b","ab","c","ac","bc","abc"])
orders = (permutations "abcd", subsequences "abc")

-- expect auto endless = ([[1,2,3],[2,1,3],[3,2,1]],[[],[1],[1,2]],["a","a"],[1,2,3,4])
endless = (map (take 3) (take 3 (permutations [1 ..])), take 3 (inits [1 ..]), take 2 (lines
  (cycle "a\n")), take 4 (nub (cycle [1 .. 4])))

-- expect auto partial = ([2],[1],[],"a")
partial = (take 1 (fst (span even (2 : undefined))), take 1 (intersperse 0 (1 : undefined)), zip
  [] undefined :: [(Int, Int)], take 1 (unwords ["a", undefined]))

-- expect auto stable = ([(0,'e'),(1,'b'),(1,'d'),(2,'a'),(2,'c')],[9,6,5,4,3,2,1,1])
stable = (sortOn fst (zip [2, 1, 2, 1, 0] "abcde"), sortBy (comparing Down) [3, 1, 4, 1, 5, 9, 2,
  6])

-- expect auto asSets = ([2,1],[1,1,2,3],[2,2,3],[1,3,5])
asSets = ([1, 2, 1, 3] \\ [1, 3], union [1, 1, 2] [3, 2, 3], intersect [1, 2, 2, 3] [2, 3],
  insert 3 [1, 5])

-- expect auto pieces = (["aa","b","ccc"],["ade","bf","c"],["a","b"],["a","","b"],"a b")
pieces = (group "aabccc", transpose ["abc", "d", "ef"], words " a  b\n", lines "a\n\nb",
  dropWhileEnd isSpace "a b  ")

-- expect auto searches = (True,False,False,[1,3,5],Just "b")
searches = (isSuffixOf "bc" "abc", isSuffixOf "abcd" "bcd", isInfixOf "bd" "abcd", elemIndices
  'a' "banana", stripPrefix "a" "ab")

-- expect auto accumulations = ((6,[0,1,3]),(6,[5,3,0]),[3,2,0],[4,1,1])
accumulations = (mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3], mapAccumR (\s x -> (s + x, s)) 0 [1,
  2, 3], scanr (+) 0 [1, 2], scanr1 (-) [5, 2, 1])

-- expect auto ties = ((1,'b'),(1,'a'))
ties = (maximumBy (comparing fst) [(1, 'a'), (1, 'b')], minimumBy (comparing fst) [(1, 'a'), (1,
  'b')])

-- expect auto characters = [117,56,59,7,190,30,25,65,133]
characters = [length (filter p ['\0' .. '\255']) | p <- [isAlpha, isUpper, isLower, isSpace,
  isPrint, isPunctuation, isSymbol, isControl, isAlphaNum]]

-- expect auto nonEmpty = (['a' :| "a",'b' :| ""],3 :| [2,1])
nonEmpty = (NonEmpty.group "aab", NonEmpty.reverse (1 NonEmpty.:| [2, 3]))
