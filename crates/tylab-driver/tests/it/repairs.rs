//! Under `auto`, an error names the slip, and its fixes are ranked.

use tylab_diagnostics::Diagnostic;
use tylab_driver::Settings;

use crate::{check, session};

fn errors(program: &str) -> Vec<Diagnostic> {
    check(&[("A.hs", program)]).diagnostics().filter(|it| it.is_error()).cloned().collect()
}

/// The text that the first error points at.
fn blamed(program: &str) -> &str {
    &program[errors(program)[0].span.range()]
}

fn mended(program: &str) -> String {
    let mending = session(Settings::new(), &[("A.hs", program)]).mend(&["A.hs"]);
    mending.after().modules()[0].source().text().to_owned()
}

/// The program before and after its slip, which is written `«wrong|meant»`.
fn versions(marked: &str) -> [String; 2] {
    let (before, rest) = marked.split_once('«').unwrap();
    let (slip, after) = rest.split_once('»').unwrap();
    let (wrong, meant) = slip.split_once('|').unwrap();
    [wrong, meant].map(|it| format!("{before}{it}{after}"))
}

#[test]
fn common_slips_are_mended() {
    for marked in [
        "f :: IO Int\nf = do\n  line <- getLine\n  «length line|return (length line)»\n",
        "f :: [a] -> Maybe a\nf [] = Nothing\nf (x : _) = «x|Just x»\n",
        "f :: Int -> String\nf n = \"No. \" ++ «n|show n»\n",
        "f :: Int -> Double -> Double\nf n x = x / «n|fromIntegral n»\n",
        "main = do\n  «let s =|s <-» getLine\n  putStrLn s\n",
        "main = do\n  s <- getLine\n  «n <-|let n =» length s\n  print n\n",
        "f :: String -> Int\nf = length «$|.» words\n",
        "f :: [Int] -> [Int]\nf xs = «takeWhile|take» 2 xs\n",
        "f :: Char -> Int -> String\nf c n = replicate «c|n» c\n",
        "f :: Int -> [a] -> [a]\nf n xs = reverse («take n|take n xs»)\n",
        "f :: Maybe a -> [a]\nf Nothing = []\nf «Just x|(Just x)» = [x]\n",
        "f :: Int -> [a] -> [a]\n«f 0|f 0 _» = []\nf _ [] = []\nf n (x : xs) = x : f (n - 1) xs\n",
        "f :: «|Ord a => »a -> a -> Bool\nf x y = x < y\n",
        "data T = L | N T T\nf :: T -> Int\nf L = 1\nf (N a b) = f a + «b|f b»\n",
        "data T = T Int\ninstance Show T where\n  show (T n) = «n|show n»\n",
    ] {
        let [wrong, meant] = versions(marked);
        assert_eq!(mended(&wrong), meant);
    }
}

#[test]
fn a_slip_is_mended_whichever_engine_rejects_it() {
    let gadt = "{-# LANGUAGE GADTs #-}\ndata W a where { W :: W Int }\n\
                f :: W a -> a -> [Int] -> [Int]\nf W n xs = ";
    let rank_two = "import Control.Monad.ST\nf :: Int -> [Int] -> [Int]\nf n xs = runST $ pure $ ";
    for start in [gadt, rank_two] {
        for slip in [
            "take «xs n|n xs»",
            "«takeWhile|take» n xs",
            "map «negate . abs|(negate . abs)» (n : xs)",
        ] {
            let [wrong, meant] = versions(&format!("{start}{slip}\n"));
            assert_eq!(mended(&wrong), meant);
        }
    }
}

#[test]
fn every_engine_speaks_of_statements_and_sections() {
    let statement =
        "import Control.Monad.ST\nf :: Int -> Int\nf n = runST $ do\n  pure ()\n  not True\n";
    assert!(
        errors(statement)[0]
            .message
            .starts_with("this statement of the `do` block has type `Bool`")
    );
    let section = "{-# LANGUAGE GADTs #-}\ndata W a where { W :: W Int }\nf :: W a -> Bool\nf W = until (++ \"a\") id \"\" == \"\"\n";
    assert_eq!(
        errors(section)[0].message,
        "the first argument of `until` has type `[Char] -> [Char]`, but `String -> Bool` is expected"
    );
}

#[test]
fn without_a_signature_the_odd_clause_on_a_gadt_is_blamed() {
    let program = "{-# LANGUAGE GADTs #-}\n\
        data E a where { I :: Int -> E Int; B :: Bool -> E Bool; Z :: E Int -> E Bool }\n\
        run (I n) = n\nrun (B b) = b\nrun (Z e) = \"zero\"\n";
    let error = &errors(program)[0];
    assert_eq!(blamed(program), "\"zero\"");
    assert_eq!(error.notes, ["the other clauses agree on `run :: E a -> a`"]);
}

#[test]
fn a_signature_is_blamed_when_the_body_and_the_callers_agree_against_it() {
    let [wrong, meant] = versions(
        "rule :: Int -> «Char|String»\nrule n = replicate n '-'\n\
         a = putStrLn (rule 3)\nb = lines (rule 4)\n",
    );
    assert_eq!((blamed(&wrong), mended(&wrong)), ("Char", meant));
    let errors = errors(&wrong);
    assert!(errors[1..].iter().all(|echo| echo.fixes.is_empty()));
    assert!(errors[1..].iter().all(|echo| echo.labels.iter().any(|it| it.span == errors[0].span)));
}

#[test]
fn a_use_is_blamed_before_a_sound_definition() {
    assert_eq!(
        blamed("f :: [a] -> Maybe Int\nf xs = half where half = length xs `div` 2\n"),
        "half"
    );
    assert_eq!(blamed("ns = [1, 2]\nmain = putStrLn (\"All: \" ++ ns)\n"), "ns");
}

#[test]
fn a_fix_that_would_do_harm_is_not_offered() {
    for (program, harmful) in [
        // A function as a functor, a pair as a container, and a number of no type.
        ("f :: String -> Int\nf s = length <$> words s\n", "("),
        ("f xs n = replicate (n - length xs n) 'x' ++ xs\n", ","),
        ("f :: Integral a => a -> a\nf n = n / 2\n", "Fractional"),
        // `f x = x` would leave the last clause dead.
        ("f :: [a] -> [a]\nf [] = []\nf [x] = x\nf (x : y : r) = y : x : f r\n", "x"),
        // `twice (a b)` would check, but `use` would not.
        ("twice n = n + n\nf a b = b + twice a b\nuse = f 1 2 :: Int\n", "("),
    ] {
        for engine in ["auto", "top"] {
            let settings = Settings::new().engine(engine.parse().unwrap());
            let report = session(settings, &[("A.hs", program)]).check(&["A.hs"]);
            assert!(report.has_errors());
            let edits = report.diagnostics().flat_map(|it| &it.fixes).flat_map(|it| &it.edits);
            let written: String = edits.map(|it| it.replacement.as_str()).collect();
            assert!(!written.contains(harmful), "{engine} writes {written} in {program}");
        }
    }
}

#[test]
fn of_two_equally_likely_repairs_neither_is_applied() {
    let program = "f :: Int -> Int -> Char -> String\nf a b c = replicate c c ++ show (a, b)\n";
    assert_eq!(mended(program), program);
    let hints = errors(program).remove(0).notes;
    assert_eq!(hints.iter().filter(|it| it.starts_with("it would check as")).count(), 2);
}

#[test]
fn a_fix_moves_the_block_that_starts_after_it() {
    let wrong = "f :: Int -> IO ()\nf n = putStrLn n >> do print 'a'\n                       print 'b' >> putStrLn \"\"\n";
    let meant = "f :: Int -> IO ()\nf n = print n >> do print 'a'\n                    print 'b' >> putStrLn \"\"\n";
    assert_eq!(mended(wrong), meant);
}

#[test]
fn a_named_engine_keeps_its_own_error() {
    let program = "main = do\n  let s = getLine\n  putStrLn s\n";
    let settings = Settings::new().engine("w".parse().unwrap());
    let report = session(settings, &[("A.hs", program)]).check(&["A.hs"]);
    assert_eq!(report.diagnostics().next().unwrap().code.as_str(), "T0001");
    assert_eq!(errors(program)[0].code.as_str(), "T0111");
}

#[test]
fn no_message_contradicts_itself() {
    let program =
        "f :: [Bool] -> Maybe Int\nf bs = if bs !! m then m else Nothing where m = length bs\n";
    let settings = Settings::new().engine("top".parse().unwrap());
    let report = session(settings, &[("A.hs", program)]).check(&["A.hs"]);
    let message = &report.diagnostics().next().unwrap().message;
    assert!(!message.contains("`Int`, but `Int`"), "{message}");
}
