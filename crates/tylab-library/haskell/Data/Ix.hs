-- Types whose ranges can index an array.
module Data.Ix (Ix (..)) where

import Tylab.Base
import Tylab.WideIx ()
