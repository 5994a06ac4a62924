//! Adding signatures.

use std::path::Path;
use std::process::Command;

use expect_test::expect;
use tylab_driver::Settings;

use crate::session;

/// The annotated text, and then what was left out.
fn annotate(name: &str, text: &str) -> String {
    let annotated = session(Settings::new(), &[(name, text)]).annotate(&[name]);
    let omitted = annotated.omitted().iter().map(|step| format!("-- {step}\n"));
    annotated.files()[0].source().text().to_owned() + &omitted.collect::<String>()
}

const LAYOUTS: &str = "\
module A where
import qualified Data.Map as M
import Data.Ratio ((%))
import Data.IORef (newIORef)

-- | Kept above the signature.
x <+> y = x ++ y   -- and this
(low, high) = (1 :: Int, 'z')
table = M.singleton 'a' True
half = 1 % (2 :: Int); unit = ()
cell = newIORef 'c'
known :: Int
known = helper 1 where helper n = n
";

#[test]
fn top_level_signatures_use_the_names_in_scope() {
    expect![[r#"
        module A where
        import qualified Data.Map as M
        import Data.Ratio ((%))
        import Data.IORef (newIORef)

        -- | Kept above the signature.
        (<+>) :: [a] -> [a] -> [a]
        x <+> y = x ++ y   -- and this
        low :: Int
        high :: Char
        (low, high) = (1 :: Int, 'z')
        table :: M.Map Char Bool
        table = M.singleton 'a' True
        half = 1 % (2 :: Int); unit :: ();
                               unit = ()
        cell = newIORef 'c'
        known :: Int
        known = helper 1 where helper n = n
        -- A.hs:10:1: `half` gets no signature: `Ratio` is not in scope
        -- A.hs:11:1: `cell` gets no signature: `IORef` is not in scope
    "#]]
    .assert_eq(&annotate("A.hs", LAYOUTS));
}

const LOCALS: &str = "\
{-# LANGUAGE GADTs #-}
module A where
data Z
data S n
data Vec n a where { Nil :: Vec Z a; Cons :: a -> Vec n a -> Vec (S n) a }

size v = let go Nil = 0 :: Int
             go (Cons _ r) = one + go r
             one = 1
         in go v

fill x v = go v where { go Nil = Nil; go (Cons _ r) = Cons x (go r) }

pad :: (Eq a) => a -> Vec n a -> Bool
pad x = go
  where
    go Nil = False
    go (Cons y r) = x == y || go r

tagged t = (tag 'a', tag True)
  where tag x = (t, x)
";

#[test]
fn local_signatures_are_added_where_ghc_needs_them() {
    expect![[r#"
        {-# LANGUAGE ScopedTypeVariables #-}
        {-# LANGUAGE GADTs #-}
        module A where
        data Z
        data S n
        data Vec n a where { Nil :: Vec Z a; Cons :: a -> Vec n a -> Vec (S n) a }

        size :: Vec a b -> Int
        size v = let go :: Vec c d -> Int
                     go Nil = 0 :: Int
                     go (Cons _ r) = one + go r
                     one :: Int
                     one = 1
                 in go v

        fill :: forall a b c. a -> Vec b c -> Vec b a
        fill x v = go v where { go :: Vec d e -> Vec d a;
                                go Nil = Nil; go (Cons _ r) = Cons x (go r) }

        pad :: forall a n. (Eq a) => a -> Vec n a -> Bool
        pad x = go
          where
            go :: Vec b a -> Bool
            go Nil = False
            go (Cons y r) = x == y || go r

        tagged :: forall a. a -> ((a, Char), (a, Bool))
        tagged t = (tag 'a', tag True)
          where tag :: b -> (a, b)
                tag x = (t, x)
    "#]]
    .assert_eq(&annotate("A.hs", LOCALS));
}

#[test]
fn what_rests_on_an_error_is_left_alone() {
    let text = "> good = 'a'\n> bad = not 'a'\n> user = bad\n";
    assert_eq!(annotate("A.lhs", text), format!("> good :: Char\n{text}"));
}

#[test]
fn a_second_run_adds_nothing() {
    let once = annotate("A.hs", LOCALS);
    assert_eq!(annotate("A.hs", &once), once);
}

#[test]
#[ignore = "needs GHC"]
fn ghc_accepts_what_has_been_annotated() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testsuite/gadt");
    let read = |name| std::fs::read_to_string(suite.join(name)).unwrap();
    let programs = ["vectors.hs", "interpreters.hs", "representations.hs"].map(read);
    let folder = tempfile::tempdir().unwrap();
    for text in programs.iter().map(String::as_str).chain([LAYOUTS, LOCALS]) {
        let path = folder.path().join("A.hs");
        std::fs::write(&path, annotate("A.hs", text)).unwrap();
        let ghc = Command::new("ghc").args(["-fno-code", "-w"]).arg(&path).output().unwrap();
        assert!(ghc.status.success(), "{}", String::from_utf8_lossy(&ghc.stderr));
    }
}

#[test]
fn a_comment_that_mentions_a_pragma_is_not_taken_for_one() {
    let text = "\
-- Needs {-# LANGUAGE GADTs #-}, of course.
{-# LANGUAGE GADTs #-}
data T a where { I :: Int -> T Int }
first :: b -> T a -> b
first b t = pick t where pick (I _) = b
";
    expect![[r#"
        -- Needs {-# LANGUAGE GADTs #-}, of course.
        {-# LANGUAGE ScopedTypeVariables #-}
        {-# LANGUAGE GADTs #-}
        data T a where { I :: Int -> T Int }
        first :: forall b a. b -> T a -> b
        first b t = pick t where pick :: T a -> b
                                 pick (I _) = b
    "#]]
    .assert_eq(&annotate("A.hs", text));
}
