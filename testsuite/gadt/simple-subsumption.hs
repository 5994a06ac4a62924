{-# LANGUAGE GHC2021 #-}
-- GHC2021 subsumes simply, so a function has to be η-expanded by hand.
module SimpleSubsumption where

late :: Int -> forall a. a -> a
late _ x = x

-- expect gadt|outsidein|auto early rejected
early :: Int -> a -> a
early = late

-- expect gadt|outsidein|auto expanded accepted
expanded :: Int -> a -> a
expanded n = late n
