module Again (Stack (..)) where

import Stack
