-- Three engines, the same verdicts, and three opinions on what to blame.
-- Choose a column to see its errors, or a cell to see how it came about.

average :: [Double] -> Double
average marks = sum marks / fromIntegral (length marks)

greeting :: String -> String
greeting name = "Hello, " : name

loud :: [String] -> [String]
loud lines' = map lines' (++ "!")

twice f = f . f
