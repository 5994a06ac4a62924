//! Which published package holds a module, as far as names tell.

/// Packages with their modules. A name that ends in `*` stands for that module and all under it.
/// For the packages that are partly bundled the lists are whole, so that a misspelt import of one of
/// their modules stays the user's error.
const MODULES: [(&str, &str); 44] = [
    (
        "base",
        "Prelude Numeric Numeric.Natural Foreign* GHC* Type.Reflection* Unsafe.Coerce Debug.Trace \
         Control.Applicative Control.Arrow Control.Category Control.Concurrent \
         Control.Concurrent.Chan Control.Concurrent.MVar Control.Concurrent.QSem \
         Control.Concurrent.QSemN Control.Exception Control.Exception.Base Control.Monad \
         Control.Monad.Fail Control.Monad.Fix Control.Monad.IO.Class Control.Monad.Instances \
         Control.Monad.ST* Control.Monad.Zip Data.Array.Byte Data.Bifoldable Data.Bifoldable1 \
         Data.Bifunctor Data.Bitraversable Data.Bits Data.Bool Data.Char Data.Coerce Data.Complex \
         Data.Data Data.Dynamic Data.Either Data.Eq Data.Fixed Data.Foldable Data.Foldable1 \
         Data.Function Data.Functor Data.Functor.Classes Data.Functor.Compose Data.Functor.Const \
         Data.Functor.Contravariant Data.Functor.Identity Data.Functor.Product Data.Functor.Sum \
         Data.IORef Data.Int Data.Ix Data.Kind Data.List Data.List.NonEmpty Data.Maybe Data.Monoid \
         Data.Ord Data.Proxy Data.Ratio Data.STRef* Data.Semigroup Data.String Data.Traversable \
         Data.Tuple Data.Type.Bool Data.Type.Coercion Data.Type.Equality Data.Type.Ord \
         Data.Typeable Data.Unique Data.Version Data.Void Data.Word System.CPUTime \
         System.Console.GetOpt System.Environment System.Environment.Blank System.Exit System.IO \
         System.IO.Error System.IO.Unsafe System.Info System.Mem* System.Posix.Internals \
         System.Posix.Types System.Timeout Text.ParserCombinators.ReadP \
         Text.ParserCombinators.ReadPrec Text.Printf Text.Read Text.Read.Lex Text.Show \
         Text.Show.Functions",
    ),
    (
        "array",
        "Data.Array Data.Array.Base Data.Array.IArray Data.Array.IO* Data.Array.MArray* \
         Data.Array.ST* Data.Array.Storable* Data.Array.Unboxed Data.Array.Unsafe",
    ),
    (
        "containers",
        "Data.Containers.ListUtils Data.Graph Data.IntMap* Data.IntSet* Data.Map Data.Map.Internal* \
         Data.Map.Lazy Data.Map.Merge* Data.Map.Strict* Data.Sequence* Data.Set Data.Set.Internal \
         Data.Tree Utils.Containers*",
    ),
    ("deepseq", "Control.DeepSeq"),
    ("mtl", MONAD_CLASSES),
    (
        "text",
        "Data.Text Data.Text.Array Data.Text.Encoding* Data.Text.Foreign Data.Text.IO* \
         Data.Text.Internal* Data.Text.Lazy* Data.Text.Read Data.Text.Unsafe",
    ),
    (
        "transformers",
        "Control.Applicative.Backwards Control.Applicative.Lift Control.Monad.Signatures \
         Control.Monad.Trans.Accum Control.Monad.Trans.Class Control.Monad.Trans.Cont \
         Control.Monad.Trans.Error Control.Monad.Trans.Except Control.Monad.Trans.Identity \
         Control.Monad.Trans.List Control.Monad.Trans.Maybe Control.Monad.Trans.RWS* \
         Control.Monad.Trans.Reader Control.Monad.Trans.Select Control.Monad.Trans.State* \
         Control.Monad.Trans.Writer* Data.Functor.Constant Data.Functor.Reverse",
    ),
    ("monads-tf", MONAD_CLASSES),
    ("aeson", "Data.Aeson*"),
    ("ansi-terminal", "System.Console.ANSI*"),
    ("ansi-wl-pprint", "Text.PrettyPrint.ANSI*"),
    ("async", "Control.Concurrent.Async*"),
    ("attoparsec", "Data.Attoparsec*"),
    ("binary", "Data.Binary*"),
    ("bytestring", "Data.ByteString*"),
    ("cereal", "Data.Serialize*"),
    ("criterion", "Criterion*"),
    ("directory", "System.Directory*"),
    ("exceptions", "Control.Monad.Catch*"),
    ("filepath", "System.FilePath*"),
    ("ghc-prim", "GHC.Prim* GHC.Types GHC.Classes GHC.CString GHC.Magic GHC.Tuple"),
    ("hashable", "Data.Hashable*"),
    ("haskeline", "System.Console.Haskeline*"),
    ("hspec", "Test.Hspec*"),
    ("HUnit", "Test.HUnit*"),
    ("lens", "Control.Lens*"),
    ("megaparsec", "Text.Megaparsec*"),
    ("microlens", "Lens.Micro*"),
    ("optparse-applicative", "Options.Applicative*"),
    ("parallel", "Control.Parallel* Control.Seq"),
    ("parsec", "Text.Parsec* Text.ParserCombinators.Parsec*"),
    ("parser-combinators", "Control.Monad.Combinators* Control.Applicative.Combinators*"),
    ("pretty", "Text.PrettyPrint Text.PrettyPrint.Annotated* Text.PrettyPrint.HughesPJ*"),
    ("process", "System.Process* System.Cmd"),
    ("QuickCheck", "Test.QuickCheck*"),
    ("random", "System.Random*"),
    ("split", "Data.List.Split*"),
    ("stm", "Control.Concurrent.STM* Control.Monad.STM"),
    ("syb", "Data.Generics*"),
    ("template-haskell", "Language.Haskell.TH*"),
    ("time", "Data.Time*"),
    ("unix", "System.Posix*"),
    ("unordered-containers", "Data.HashMap* Data.HashSet*"),
    ("vector", "Data.Vector*"),
];

const MONAD_CLASSES: &str = "\
    Control.Monad.Cont* Control.Monad.Error* Control.Monad.Except Control.Monad.Identity \
    Control.Monad.List Control.Monad.RWS* Control.Monad.Reader* Control.Monad.State* \
    Control.Monad.Trans Control.Monad.Writer*";

fn lists(modules: &str, module: &str) -> bool {
    modules.split(' ').any(|entry| match entry.strip_suffix('*') {
        Some(top) => {
            module.strip_prefix(top).is_some_and(|it| it.is_empty() || it.starts_with('.'))
        }
        None => entry == module,
    })
}

pub(super) fn is_known_to_hold(package: &str, module: &str) -> bool {
    MODULES.iter().any(|&(name, modules)| name == package && lists(modules, module))
}

/// The well-known package that has `module`.
pub(super) fn holder(module: &str) -> Option<&'static str> {
    MODULES.iter().find(|(_, modules)| lists(modules, module)).map(|(name, _)| *name)
}

/// The one of `packages` that is likeliest to hold `module`, and whether anything speaks for it.
pub(super) fn likeliest<'a>(packages: &[&'a str], module: &str) -> Option<(&'a str, bool)> {
    let letters = module.to_lowercase().replace('.', "");
    // A package is mostly named for its modules, as `tasty-hunit` is for `Test.Tasty.HUnit`.
    let evidence = |package: &str| {
        let lower = package.to_lowercase();
        let words = || lower.split('-').filter(|word| word.len() > 1);
        let is_found = |word: &&str| letters.contains(word.trim_end_matches('s'));
        let found: usize = words().filter(is_found).map(str::len).sum();
        let is_whole = found > 0 && words().all(|word| is_found(&word));
        let is_known = is_known_to_hold(package, module);
        (is_whole || is_known, found, is_known, !MODULES.iter().any(|(name, _)| *name == package))
    };
    let best = packages.iter().rev().max_by_key(|package| evidence(package))?;
    let (fits, found, ..) = evidence(best);
    Some((best, fits || found > 0))
}
