-- Three engines, the same verdicts, and three opinions on what to blame.
-- Choose an engine in the table to see its errors and step through its run.

average :: [Double] -> Double
average marks = sum marks / fromIntegral (length marks)

greeting :: String -> String
greeting name = "Hello, " : name

loud :: [String] -> [String]
loud lines' = map lines' (++ "!")

twice f = f . f
