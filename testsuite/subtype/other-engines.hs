{-# LANGUAGE Subtyping #-}
-- expect auto|subtype mixed :: Real
-- expect w|top|gadt|hml mixed unsupported
mixed = 1 + 0.5
