-- Writing to standard error from pure code.
module Debug.Trace where

import System.IO.Unsafe
import Tylab.File

traceIO :: String -> IO ()
traceIO message = length message `seq` writeText 2 (message ++ "\n")

trace :: String -> a -> a
trace message x = unsafePerformIO (traceIO message >> return x)

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow x = trace (show x)

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM x = traceM (show x)

putTraceMsg :: String -> IO ()
putTraceMsg = traceIO

-- There is no profiler's stack to add, and no event log to write to.
traceStack :: String -> a -> a
traceStack = trace

traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
