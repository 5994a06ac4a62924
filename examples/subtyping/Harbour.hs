{-# LANGUAGE Subtyping #-}
-- The register of a small harbour: vessels, berths, people and calls, with queries, rules that
-- must always hold, and transactions that keep them. Try:
--
--     tylab run examples/subtyping/Harbour.hs --eval 'quayside monday'
--     tylab run examples/subtyping/Harbour.hs --eval 'bill monday "Petrel"'
--     tylab run examples/subtyping/Harbour.hs --eval 'diary'
--     tylab run examples/subtyping/Harbour.hs --eval 'outcome (arrive (at 2 9 0) "Amber" "F1" "" monday)'
--     tylab run examples/subtyping/Harbour.hs --eval 'seats petrel'        (a type error)
--     tylab check --types examples/subtyping/Harbour.hs
--
-- No function here converts a number to text, a ferry to a vessel, or a `Maybe` to a list. Inference
-- puts those coercions in, and `tylab dump --stage core` shows where.
module Harbour where

-- `Text` takes the place of `Atom` above the numbers.
import Subtyping hiding (Atom)

-- Values. All of them lie below `Text`, so they can stand in any message.

data Metres = Metres Real deriving Eq
data Feet = Feet Nat deriving Eq
data Price = Pence Int deriving Eq
data Moment = Moment Nat deriving Eq
data Verdict = Fine | Breach Text deriving Eq

instance Real <= Text where coerce = showNumber
instance Feet <= Metres where coerce (Feet n) = Metres (round (n * 3.048) / 10)
instance Metres <= Text where coerce (Metres x) = x & "m"
instance Price <= Text where coerce (Pence p) = "GBP" & div p 100 <> "." <> twoDigits (mod p 100)
instance Bool <= Verdict where coerce holds = if holds then Fine else Breach "a rule is broken"

instance Moment <= Text where
  coerce (Moment n) = "day" & div n 1440 <> "," & twoDigits (div (mod n 1440) 60) <> ":" <> twoDigits (mod n 60)

instance Verdict <= Text where
  coerce Fine = "fine"
  coerce (Breach why) = why

twoDigits :: Int -> Text
twoDigits n = if n < 10 then "0" <> n else n

at :: Nat -> Nat -> Nat -> Moment
at day hour minute = Moment (1440 * day + 60 * hour + minute)

earlier (Moment m) (Moment n) = m < n

-- A part of a day counts as a whole one.
daysFrom (Moment start) (Moment end) = div (end - start) 1440 + 1

metres (Metres x) = x
pence (Pence p) = p

-- An answer, or the reason that there is none. A `Maybe` will do for one, and gives no reason.

data Answer a = Yes a | No Text deriving Eq

instance Maybe <= Answer where coerce = maybe (No "not found") Yes

infixl 2 `orElse`
orElse :: Answer a -> Text -> Answer a
orElse (No _) why = No why
orElse answer _ = answer

infixl 1 `into`
into :: Answer a -> (a -> Answer b) -> Answer b
into (Yes x) rest = rest x
into (No why) _ = No why

infix 1 `otherwiseSay`
otherwiseSay holds why = if holds then Fine else Breach why

-- Lists

-- Its type is `(Nat <= a, a <= Real) => [a] -> a`.
total [] = 0
total (x : xs) = x + total xs

none xs = length xs == 0

sortBy before [] = []
sortBy before (x : xs) = insert (sortBy before xs)
  where insert [] = [x]
        insert (y : ys) = if before y x then y : insert ys else x : y : ys

-- Entities. A ferry carries both passengers and cargo, and a pilot is a mariner and an official.

entity Vessel = PassengerShip | CargoShip | Yacht
entity PassengerShip = Cruiser | Ferry
entity CargoShip = Ferry | Tanker | Coaster

entity Berth = Quay | Pontoon
entity Quay = OpenQuay | FuelJetty

entity Person = Mariner | Official
entity Mariner = Skipper | Pilot
entity Official = Pilot | Clerk

entity Call = Expected | Visit
entity Visit = Moored | Departed

instance Vessel <= Text where coerce = vesselName
instance Berth <= Text where coerce = berthCode
instance Person <= Text where coerce = personName

-- What never changes. An attribute is a table on the most general entity that has it.

aurora = newCruiser 1
islander = newFerry 1
amber = newTanker 1
petrel = newCoaster 1
dunlin = newCoaster 2
whim = newYacht 1

vesselName :: Injective Vessel Text
vesselName = injective
  [(aurora, "Aurora"), (islander, "Islander"), (amber, "Amber"), (petrel, "Petrel"), (dunlin, "Dunlin"), (whim, "Whim")]

-- The yacht's length is in feet, and is coerced.
vesselLength :: Table Vessel Metres
vesselLength = table
  [(aurora, Metres 180), (islander, Metres 74.5), (amber, Metres 110), (petrel, Metres 62), (dunlin, Metres 58), (whim, Feet 36)]

flag :: Table Vessel Text
flag = table [(aurora, "Malta"), (islander, "UK"), (amber, "Norway"), (petrel, "UK"), (dunlin, "Ireland"), (whim, "UK")]

seats :: Table PassengerShip Nat
seats = table [(aurora, 900), (islander, 240)]

tonnage :: Table CargoShip Nat
tonnage = table [(islander, 400), (amber, 7500), (petrel, 1200), (dunlin, 950)]

northQuay = newOpenQuay 1
southQuay = newOpenQuay 2
fishQuay = newOpenQuay 3
jetty = newFuelJetty 1
marina = newPontoon 1

berthCode :: Injective Berth Text
berthCode = injective [(northQuay, "Q1"), (southQuay, "Q2"), (fishQuay, "Q3"), (jetty, "F1"), (marina, "P1")]

berthLength :: Table Berth Metres
berthLength = table [(northQuay, Metres 200), (southQuay, Metres 90), (fishQuay, Metres 65), (jetty, Metres 120), (marina, Feet 50)]

cranes :: Table Quay Nat
cranes = table [(northQuay, 0), (southQuay, 2), (fishQuay, 1), (jetty, 0)]

moira = newPilot 1
tam = newPilot 2
edith = newClerk 1
olav = newSkipper 1
nuala = newSkipper 2
rhys = newSkipper 3

personName :: Injective Person Text
personName = injective [(moira, "Moira"), (tam, "Tam"), (edith, "Edith"), (olav, "Olav"), (nuala, "Nuala"), (rhys, "Rhys")]

-- The longest vessel that a mariner may handle.
licence :: Table Mariner Metres
licence = table [(moira, Metres 250), (tam, Metres 100), (olav, Metres 150), (nuala, Metres 80), (rhys, Metres 200)]

extension :: Injective Official Nat
extension = injective [(moira, 21), (tam, 22), (edith, 10)]

master :: Table Vessel Mariner
master = table [(aurora, rhys), (islander, nuala), (amber, olav), (petrel, nuala), (dunlin, olav), (whim, tam)]

-- What changes.

data Register = Register
  { serial :: Nat
  , caller :: Table Call Vessel
  , due :: Table Expected Moment
  , arrival :: Table Visit Moment
  , pilot :: Table Visit (Maybe Pilot)
  , berth :: Injective Moored Berth
  , departure :: Table Departed Moment
  , paid :: Table Departed Price
  }

monday = Register
  { serial = 6
  , caller = table
      [(newDeparted 1, petrel), (newMoored 2, islander), (newMoored 3, petrel), (newMoored 4, whim), (newExpected 5, amber)]
  , due = table [(newExpected 5, at 2 9 0)]
  , arrival = table [(newDeparted 1, at 0 6 15), (newMoored 2, at 1 7 30), (newMoored 3, at 1 5 45), (newMoored 4, at 0 18 5)]
  , pilot = table [(newDeparted 1, Nothing), (newMoored 2, Just tam), (newMoored 3, Nothing), (newMoored 4, Nothing)]
  , berth = injective [(newMoored 2, southQuay), (newMoored 3, fishQuay), (newMoored 4, marina)]
  , departure = table [(newDeparted 1, at 0 20 0)]
  , paid = table [(newDeparted 1, Pence 12200)]
  }

-- Queries. The inverse of an injective table answers with a `Maybe`, and that of any other with a list.

findVessel name = inverse vesselName name `orElse` "no vessel is called" & name
findBerth code = inverse berthCode code `orElse` "there is no berth" & code

findPilot "" = Yes Nothing
findPilot name = (inverse personName name `orElse` "nobody is called" & name) `into` \person ->
  (forcePilot person `orElse` name & "is no pilot") `into` \found -> Yes (Just found)

fleetOf country = inverse flag country

-- Composing with a table gives a table, which has an inverse too.
commandedBy name = inverse (personName . master) name

-- It takes only what has both attributes, which is a `Ferry`.
capacity ship = seats ship & "seats and" & tonnage ship & "tonnes"

-- And this only a `Pilot`.
contact person = person & "(up to" & licence person <> ") is on extension" & extension person

callsOf register vessel = inverse (caller register) vessel

stayOf register vessel = head [stay | Moored stay <- callsOf register vessel]

occupant register place = [caller register stay | stay <- inverse (berth register) place]

freeBerths register = [place | place <- keys berthCode, none (occupant register place)]

fits vessel place = metres (vesselLength vessel) <= metres (berthLength place)

suits vessel place = case vessel of
  Tanker _ -> isFuelJetty place
  Yacht _ -> isPontoon place
  CargoShip _ -> total [cranes quay | quay <- forceQuay place] > 0
  PassengerShip _ -> isOpenQuay place

berthsFor register vessel = [berthCode place | place <- freeBerths register, fits vessel place, suits vessel place]

quayside register = map line (sortBy arrivedFirst (keys (berth register)))
  where
    arrivedFirst a b = earlier (arrival register a) (arrival register b)
    line stay =
      berth register stay <> ":" & caller register stay <> "," & vesselLength (caller register stay)
        <> ", since" & arrival register stay

history register name = findVessel name `into` \vessel -> Yes (map entry (callsOf register vessel))
  where
    entry (Expected call) = "due on" & due register call
    entry (Moored stay) = "at" & berth register stay & "since" & arrival register stay
    entry (Departed visit) = "left on" & departure register visit <> ", and paid" & paid register visit

-- A ferry pays for its seats and for its tonnes.
dailyDues vessel = Pence (round (100 * metres (vesselLength vessel))
  + total [10 * seats ship | ship <- forcePassengerShip vessel]
  + total [5 * tonnage ship | ship <- forceCargoShip vessel])

owed register now stay = Pence (daysFrom (arrival register stay) now * pence (dailyDues (caller register stay)))

bill register name = findVessel name `into` \vessel ->
  (stayOf register vessel `orElse` name & "is not in port") `into` \stay ->
  Yes (name & "owes" & owed register (at 2 12 0) stay & "by noon on day 2")

takings register = Pence (total [pence price | (_, price) <- rows (paid register)])

-- Rules. A `Bool` will do as a verdict.

rules register =
  [rule register stay | stay <- keys (berth register), rule <- [longEnough, rightKind]]
    ++ [guided register visit | visit <- keys (arrival register)]
    ++ [inOnePlace register vessel | vessel <- keys vesselName]
    ++ [earlier (arrival register visit) (departure register visit) | visit <- keys (departure register)]

longEnough register stay = fits vessel (berth register stay) `otherwiseSay` vessel & "is too long for" & berth register stay
  where vessel = caller register stay

rightKind register stay = suits vessel (berth register stay) `otherwiseSay` berth register stay & "cannot serve" & vessel
  where vessel = caller register stay

guided register visit = case pilot register visit of
    Nothing -> size < 70 `otherwiseSay` caller register visit & "needs a pilot"
    Just guide -> size <= metres (licence guide) `otherwiseSay` guide & "is not licensed for" & caller register visit
  where size = metres (vesselLength (caller register visit))

inOnePlace register vessel =
  length (filter isMoored (callsOf register vessel)) <= 1 `otherwiseSay` vessel & "is in port already"

breaches register = filter (/= Fine) (rules register)

-- Transactions. Each gives a new register and a message, or else leaves the old one and says why.

dropping key attribute = [row | row <- rows attribute, fst row /= key]
setting key value attribute = dropping key attribute ++ [(key, value)]
moving old new attribute = dropping old attribute ++ [(new, attribute old)]

commit :: Text -> Register -> Answer (Register, Text)
commit message register = case breaches register of
  [] -> Yes (register, message)
  breach : _ -> No breach

vacant register place = case occupant register place of
  [] -> Yes place
  vessel : _ -> No (place & "is taken by" & vessel)

-- Adds an object.
announce when name register = findVessel name `into` \vessel ->
  let call = newExpected (serial register)
  in commit (name & "is due on" & when) register
       { serial = serial register + 1
       , caller = table (setting call vessel (caller register))
       , due = table (setting call when (due register))
       }

-- Deletes one.
forget :: Expected -> Register -> Register
forget call register =
  register { caller = table (dropping call (caller register)), due = table (dropping call (due register)) }

arrive now name code guide register =
  findVessel name `into` \vessel ->
  findBerth code `into` vacant register `into` \place ->
  findPilot guide `into` \aboard ->
  let stay = newMoored (serial register)
      before = lchoose register (\call _ -> forget call register) [call | Expected call <- callsOf register vessel]
  in commit (name & "is moored at" & place) before
       { serial = serial before + 1
       , caller = table (setting stay vessel (caller before))
       , arrival = table (setting stay now (arrival before))
       , pilot = table (setting stay aboard (pilot before))
       , berth = injective (setting stay place (berth before))
       }

-- Changes an attribute.
shift name code register =
  findVessel name `into` \vessel ->
  (stayOf register vessel `orElse` name & "is not in port") `into` \stay ->
  findBerth code `into` vacant register `into` \place ->
  commit (name & "has moved to" & place) register { berth = injective (setting stay place (berth register)) }

-- Reclassifies an object, which keeps the attributes of a `Visit`.
depart now name register =
  findVessel name `into` \vessel ->
  (stayOf register vessel `orElse` name & "is not in port") `into` \stay ->
  let visit = newDeparted (serial register)
      price = owed register now stay
  in commit (name & "has left, and paid" & price) register
       { serial = serial register + 1
       , caller = table (moving stay visit (caller register))
       , arrival = table (moving stay visit (arrival register))
       , pilot = table (moving stay visit (pilot register))
       , berth = injective (dropping stay (berth register))
       , departure = table (setting visit now (departure register))
       , paid = table (setting visit price (paid register))
       }

outcome answer = answer `into` \done -> Yes (snd done)

-- Runs transactions in turn. One that is refused changes nothing.
session :: Register -> [Register -> Answer (Register, Text)] -> [Text]
session register [] = ["takings:" & takings register]
session register (next : rest) = case next register of
  Yes (changed, message) -> message : session changed rest
  No why -> ("refused:" & why) : session register rest

diary = session monday
  [ arrive (at 2 9 10) "Amber" "F1" "Tam"
  , arrive (at 2 9 10) "Amber" "F1" "Moira"
  , announce (at 3 6 0) "Dunlin"
  , arrive (at 3 6 20) "Dunlin" "Q3" ""
  , depart (at 3 6 30) "Petrel"
  , arrive (at 3 6 40) "Dunlin" "Q3" ""
  , shift "Whim" "Q1"
  , depart (at 3 18 0) "Amber"
  ]
