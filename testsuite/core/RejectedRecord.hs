-- The users of a rejected record are still checked, and certified.
module RejectedRecord where

-- expect top|w Parcel reports N0003
data Parcel a = Parcel { sender :: Nobody, contents :: a }

-- expect top|w packed accepted
packed = Parcel { sender = "Ann", contents = 'c' }

-- expect top|w repacked accepted
repacked = (Parcel { contents = True }) { contents = 'c' }

-- expect top|w unpacked accepted
unpacked Parcel { contents = inside } = inside
