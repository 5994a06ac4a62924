-- Two modules that are each consistent may contradict each other.
module Meeting where

import Disagreeing.Large
import Disagreeing.Small

-- expect auto * mentions disagree about `Size [a]`
