{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
-- A `COMPLETE` pragma says which pattern synonyms cover a type.
module Complete where

pattern Zero :: Int
pattern Zero = 0

pattern Next :: Int -> Int
pattern Next n <- (\n -> if n > 0 then Just (n - 1) else Nothing -> Just n)
{-# COMPLETE Zero, Next #-}

pattern None = Nothing
{-# COMPLETE None, Just #-}

pattern Unlisted = 'a'

covered Zero = 'a'
covered (Next Zero) = 'b'
covered (Next (Next _)) = 'c'

mixed None = 0
mixed (Just n) = n

unknown Unlisted = ()

partial Zero = 'a'
partial (Next Zero) = 'b'
-- expect top partial reports T0601

lonely None = ()
-- expect top lonely reports T0601
