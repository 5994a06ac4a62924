{-# LANGUAGE CPP #-}
{-# LANGUAGE LambdaCase #-}

-- | Prints the interfaces of one installed package, as one JSON value on each line.
--
-- > Dump LIBDIR [GHC FLAG]... < the package's own modules, an exposed one first
--
-- The values are the @Line@s of @src/format.rs@, which says what each part means. This is the only
-- part of tylab that knows the versions of GHC. It asks for little of their API, so that few of
-- their changes reach it.
module Main (main) where

import Control.Monad (foldM, foldM_, forM, void)
import Data.Bifunctor (first)
import qualified Data.ByteString.Builder as Builder
import Data.Char (ord)
import Data.List (elemIndex, intersperse, isPrefixOf, nub, stripPrefix)
import Data.Maybe (isJust, isNothing, listToMaybe, mapMaybe)
import qualified Data.Set as Set
import qualified GHC
import GHC.Core.Class
import GHC.Core.Coercion.Axiom (CoAxBranch (..), coAxiomBranches, fromBranches)
import GHC.Core.ConLike
import GHC.Core.FamInstEnv (FamInst (..), famInstEnvElts, famInstTyCon)
import GHC.Core.InstEnv (ClsInst (..), instEnvElts)
import GHC.Core.PatSyn
import GHC.Core.TyCo.Rep (TyLit (..), Type (..), scaledThing)
import GHC.Iface.Load (loadModuleInterface)
import GHC.Plugins hiding ((<>))
import GHC.Rename.Fixity (lookupFixityRn)
import GHC.Tc.Module (runTcInteractive)
import GHC.Tc.Utils.Env (tcLookupGlobal)
import GHC.Tc.Utils.Monad (TcM, getEps)
import GHC.Types.Avail
import System.Environment (getArgs)
import System.Exit (die)
import System.IO (hSetBinaryMode, hSetEncoding, stdin, stdout, utf8)
#if __GLASGOW_HASKELL__ >= 902
import GHC.Types.TyThing (TyThing (..))
import GHC.Unit.External (ExternalPackageState (..))
import GHC.Unit.Module.Deps (dep_orphs)
#endif

main :: IO ()
main = do
  hSetBinaryMode stdout True
  hSetEncoding stdin utf8
  arguments <- getArgs
  modules <- map mkModuleName . lines <$> getContents
  case (arguments, modules) of
    (libdir : flags, exposed : _) -> GHC.runGhc (Just libdir) $ do
      setFlags flags
      -- GHC's own packages go by other names here than in their databases.
      unit <- moduleUnit <$> GHC.findModule exposed Nothing
      session <- GHC.getSession
      (_, done) <- liftIO . runTcInteractive session $ dumpUnit unit (map (mkModule unit) modules)
      liftIO (maybe (die "GHC could not read the package's interface files") pure done)
    _ -> die "usage: Dump LIBDIR [FLAG]... < MODULES"

-- What differs between versions ------------------------------------------------------------------

setFlags :: [String] -> GHC.Ghc ()
setFlags flags = do
  before <- GHC.getSessionDynFlags
#if __GLASGOW_HASKELL__ >= 902
  logger <- GHC.getLogger
  (after, _, _) <- GHC.parseDynamicFlags logger before (map noLoc flags)
#else
  (after, _, _) <- GHC.parseDynamicFlags before (map noLoc flags)
#endif
  void (GHC.setSessionDynFlags after)

#if __GLASGOW_HASKELL__ >= 906
type Visibility = ForAllTyFlag
#else
type Visibility = ArgFlag
#endif

exportedNames :: AvailInfo -> [Name]
#if __GLASGOW_HASKELL__ >= 908
exportedNames = availNames
#else
exportedNames = availNamesWithSelectors
#endif

literal :: TyLit -> Json
literal (NumTyLit n) = Variant "Number" (Text (show n))
literal (StrTyLit s) = Variant "Text" (Text (unpackFS s))
#if __GLASGOW_HASKELL__ >= 902
literal (CharTyLit c) = Variant "Character" (Text [c])
#endif

-- Packages and modules ---------------------------------------------------------------------------

dumpUnit :: Unit -> [Module] -> TcM ()
dumpUnit unit modules = do
  exports <- mapM moduleLine modules
  loaded <- getEps
  let instances = filter (isOurs . is_dfun_name) (instEnvElts (eps_inst_env loaded))
      families = mapMaybe (lookupModuleEnv (eps_mod_fam_inst_env loaded)) modules
      equations = concatMap famInstEnvElts families
  foldM_ emitWithDeclarations Set.empty $
    exports ++ map instanceLine instances ++ map equationLine equations
  emit (Text "End")
  where
    isOurs = (== unit) . moduleUnit . nameModule
    -- Following mentions finds what no module exports, and what is wired into GHC.
    emitWithDeclarations done json = emit json >> foldM declare done (mentions json)
    declare done name
      | not (isOurs name) || Set.member name done = pure done
      | otherwise =
          tcLookupGlobal name >>= declarationLine >>= emitWithDeclarations (Set.insert name done)

moduleLine :: Module -> TcM Json
moduleLine home = do
  interface <- loadModuleInterface empty home
  groups <- mapM exportGroup (filter (isWritable . availName) (GHC.mi_exports interface))
  let orphans = dep_orphs (GHC.mi_deps interface)
  pure (record "Module" [moduleKey home, each moduleKey orphans, List groups])

-- | Tuples and sums have syntax of their own, and are huge. Later versions also give them names,
-- of which those of the small tuples are kept.
isWritable :: Name -> Bool
isWritable name = case (getOccString name, wiredInNameTyThing_maybe name) of
  (start : _, _) | start `elem` "([" -> False
  (_, Just (ATyCon it))
    | isJust (builtInSpelling it) -> it == listTyCon || isBoxedTupleTyCon it && tyConArity it <= 4
  (spelling, _) -> spelling `notElem` [":", "->"]

exportGroup :: AvailInfo -> TcM Json
exportGroup group = do
  parent <- tcLookupGlobal (availName group)
  things <- mapM tcLookupGlobal (filter isWritable (exportedNames group))
  exports <- forM things $ \thing -> do
    fixity <- lookupFixityRn (getName thing)
    pure (List [mention thing, Text (sortOf thing), fixityOf fixity])
  let constructors = nub (constructorsOf parent ++ [it | AConLike it <- things])
      members = each Mention (membersOf parent)
  pure (List [mention parent, List exports, members, each shape constructors])
  where
    shape it = List [mention it, labels it, strictness it]

constructorsOf :: TyThing -> [ConLike]
constructorsOf (ATyCon it) | isNothing (builtInSpelling it) = map RealDataCon (tyConDataCons it)
constructorsOf _ = []

membersOf :: TyThing -> [Name]
membersOf (ATyCon it)
  | Just cls <- tyConClass_maybe it = map getName (classMethods cls) ++ map getName (classATs cls)
membersOf parent =
  nub (concat [getName it : map flSelector (conLikeFieldLabels it) | it <- constructorsOf parent])

sortOf :: TyThing -> String
sortOf = \case
  AnId it
    | isRecordSelector it -> "Field"
    | isJust (isClassOpId_maybe it) -> "Method"
  AConLike (RealDataCon _) -> "Constructor"
  AConLike (PatSynCon it) -> if isJust (patSynBuilder it) then "Pattern" else "OneWayPattern"
  ATyCon it
    | isClassTyCon it -> "Class"
    | isFamilyTyCon it -> "Family"
    | otherwise -> "Type"
  _ -> "Variable"

-- | Read from its printed form, which is the same in all versions.
fixityOf :: Outputable fixity => fixity -> Json
fixityOf fixity = case words (showSDocUnsafe (ppr fixity)) of
  ["infixr", level] -> List [Text "Right", Number (read level)]
  ["infix", level] -> List [Text "None", Number (read level)]
  ["infixl", level] -> List [Text "Left", Number (read level)]
  _ -> List [Text "Left", Number 9]

instanceLine :: ClsInst -> Json
instanceLine it =
  record "Instance" [nameOf (is_dfun_name it), ty, Text overlap, Boolean (isOrphan (is_orphan it))]
  where
    ty = closed (expandTypeSynonyms (idType (is_dfun it)))
    overlap = case overlapMode (is_flag it) of
      NoOverlap _ -> "None"
      Overlappable _ -> "Overlappable"
      Overlapping _ -> "Overlapping"
      Overlaps _ -> "Overlaps"
      _ -> "Incoherent"

equationLine :: FamInst -> Json
equationLine it =
  Variant "Equation" (equation (famInstTyCon it) (fi_tvs it) (fi_tys it) (fi_rhs it))

-- Declarations -----------------------------------------------------------------------------------

declarationLine :: TyThing -> TcM Json
declarationLine thing = do
  body <- case thing of
    AnId it
      | isNaughtyRecordSelector it -> pure (Text "EscapingSelector")
      | isJust (isClassOpId_maybe it) -> pure (Variant "Method" (closed (idType it)))
      | otherwise -> pure (Variant "Value" (closed (idType it)))
    AConLike (RealDataCon it) -> pure (Variant "ConstructorOf" (mention (dataConTyCon it)))
    AConLike (PatSynCon it) -> pure (patternSynonym it)
    ATyCon it -> typeDeclaration it
    _ -> liftIO (die ("unexpected: " ++ getOccString thing))
  pure (record "Declaration" [nameOf (getName thing), body])

typeDeclaration :: TyCon -> TcM Json
typeDeclaration it
  | isJust (builtInSpelling it) = pure (declared [] (Variant "Synonym" (closed (mkTyConTy it))))
  | otherwise = declared (tyConBinders it) <$> definition
  where
    declared binders body = record "Type" [kindOf it, each parameter binders, each role roles, body]
    scope = parametersOf it
    parameter b = binder scope (binderVar b) (if isVisibleTyConBinder b then Required else Inferred)
    roles = visibleOf it (tyConRoles it) ++ drop (length scope) (tyConRoles it)
    role Nominal = Text "Nominal"
    role Representational = Text "Representational"
    role Phantom = Text "Phantom"
    definition
      | Just cls <- tyConClass_maybe it = classDefinition cls
      | Just expansion <- synTyConRhs_maybe it = pure (Variant "Synonym" (typeOf scope expansion))
      | isFamilyTyCon it = pure (familyDefinition it)
      | otherwise = pure (dataDefinition it)

parametersOf :: TyCon -> [TyVar]
parametersOf = binderVars . tyConBinders

-- | Of one value for each parameter, those for the visible ones.
visibleOf :: TyCon -> [a] -> [a]
visibleOf it values = [value | (value, b) <- zip values (tyConBinders it), isVisibleTyConBinder b]

visibleParameters :: TyCon -> [TyVar]
visibleParameters it = visibleOf it (parametersOf it)

dataDefinition :: TyCon -> Json
dataDefinition it =
  record "Data" [Boolean (isNewTyCon it), each constructor (tyConDataCons it), instanceHead]
  where
    instanceHead = optional (typeOf (parametersOf it) . uncurry mkTyConApp) (tyConFamInst_maybe it)
    constructor c =
      List
        [ mention c, closed (dataConWrapperType c), labels (RealDataCon c)
        , strictness (RealDataCon c), Boolean (dataConIsInfix c) ]

familyDefinition :: TyCon -> Json
familyDefinition it =
  record "Family" [flavour, each Boolean injective, optional mention owner, optional own fallback]
  where
    flavour
      | isDataFamilyTyCon it = Text "Data"
      | isOpenTypeFamilyTyCon it = Text "Open"
      | otherwise = Variant "Closed" (each branch branches)
    branches = maybe [] (fromBranches . coAxiomBranches) (isClosedSynFamilyTyConWithAxiom_maybe it)
    branch b = equation it (cab_tvs b) (cab_lhs b) (cab_rhs b)
    injective = case tyConInjectivityInfo it of
      Injective flags -> visibleOf it flags
      NotInjective -> []
    owner = tyConAssoc_maybe it
    siblings = maybe [] classATItems (owner >>= tyConClass_maybe)
    fallback = listToMaybe [result | ATI family (Just (result, _)) <- siblings, family == it]
    own = equation it (parametersOf it) (mkTyVarTys (parametersOf it))

classDefinition :: Class -> TcM Json
classDefinition cls = do
  methods <- forM (classOpItems cls) $ \(method, fallback) -> do
    body <- mapM (tcLookupGlobal . fst) fallback
    let ty = listToMaybe [idType it | Just (AnId it) <- [body]]
    pure (List [mention method, optional closed ty, Boolean (any (hasSignature . snd) fallback)])
  pure (record "Class" [superclasses, dependencies, List methods, each associated (classATs cls)])
  where
    superclasses = each (typeOf (classTyVars cls)) (classSCTheta cls)
    dependencies = List [each positions [from, to] | (from, to) <- snd (classTvsFds cls)]
    position = (`elemIndex` visibleParameters (classTyCon cls))
    positions = each Number . mapMaybe position
    hasSignature VanillaDM = False
    hasSignature (GenericDM _) = True
    associated it = List [mention it, each (optional Number . position) (visibleParameters it)]

patternSynonym :: PatSyn -> Json
patternSynonym it =
  record "Pattern"
    [ each quantified universals, types required, each quantified existentials, types provided
    , types (map scaledThing fields), typeOf scope result, labels (PatSynCon it)
    , Boolean (isJust (patSynBuilder it)) ]
  where
    (universals, required, existentials, provided, fields, result) = patSynSigBndr it
    scope = binderVars (universals ++ existentials)
    types = each (typeOf scope)
    quantified (Bndr variable specificity) = binder scope variable (Invisible specificity)

labels :: ConLike -> Json
labels = each (Mention . flSelector) . conLikeFieldLabels

strictness :: ConLike -> Json
strictness (RealDataCon it) = each (Boolean . isBanged) (dataConImplBangs it)
strictness (PatSynCon it) = List (replicate (patSynArity it) (Boolean False))

equation :: TyCon -> [TyVar] -> [Type] -> Type -> Json
equation family variables arguments result =
  List [each quantified variables, side (mkTyConApp family arguments), side result]
  where
    quantified it = binder variables it Specified
    side = typeOf variables . expandTypeSynonyms

-- Types ------------------------------------------------------------------------------------------

-- | The variables that are bound, outermost first. A variable is printed as its position here.
type Scope = [TyVar]

closed :: Type -> Json
closed = typeOf []

kindOf :: TyCon -> Json
kindOf = typeWithin mostSynonyms [] . tyConKind

binder :: Scope -> TyVar -> Visibility -> Json
binder scope variable visibility =
  List [Text (getOccString variable), typeOf scope (varType variable), Text spelling]
  where
    spelling
      | visibility == Required = "Required"
      | visibility == Inferred = "Inferred"
      | otherwise = "Specified"

typeOf :: Scope -> Type -> Json
typeOf = typeWithin 0

-- | A synonym is printed with its expansion, which repeats its arguments. So within this many
-- synonyms there are only expansions.
mostSynonyms :: Int
mostSynonyms = 2

typeWithin :: Int -> Scope -> Type -> Json
typeWithin synonyms scope = \case
  TyVarTy variable -> maybe (Text "Inexpressible") (Variant "Variable" . Number) (position variable)
  AppTy function argument -> applied (part function) [part argument]
  LitTy value -> literal value
  CastTy inner _ -> part inner
  CoercionTy _ -> Text "Inexpressible"
  TyConApp it arguments
    | isWiredAs ["Type", "TYPE"] it, isSaturated -> Text "Star"
    | isWiredAs ["Constraint", "CONSTRAINT"] it, isSaturated -> Text "Constraint"
    | isTypeSynonymTyCon it -> synonym synonyms scope it arguments
    | otherwise -> application synonyms scope it arguments
    where
      isSaturated = length arguments == tyConArity it
  whole
    | (parameters@(_ : _), result) <- splitArrows (not . isPredTy) whole ->
        record "Function" [each part parameters, part result]
    | otherwise -> forallType synonyms scope whole
  where
    part = typeWithin synonyms scope
    -- The innermost binder of a variable counts.
    position variable = (length scope - 1 -) <$> elemIndex variable (reverse scope)

synonym :: Int -> Scope -> TyCon -> [Type] -> Json
synonym synonyms scope it arguments = case coreView (TyConApp it arguments) of
  Nothing -> application synonyms scope it arguments
  Just expansion
    | synonyms >= mostSynonyms || isWiredAs ["->"] it -> part expansion
    | null further -> record "Alias" [written, typeWithin (synonyms + 1) scope expansion]
    | isFunTy (typeKind (TyConApp it own)) -> applied (part (TyConApp it own)) (map part further)
    | otherwise -> part expansion
  where
    part = typeWithin synonyms scope
    (own, further) = splitAt (tyConArity it) arguments
    written = application (synonyms + 1) scope it own

forallType :: Int -> Scope -> Type -> Json
forallType synonyms outer whole =
  record "Forall" [each (uncurry (binder scope)) binders, each part context, part body]
  where
    (binders, qualified) = splitBinders whole
    (context, body) = splitArrows isPredTy qualified
    scope = outer ++ map fst binders
    part = typeWithin synonyms scope
    splitBinders (ForAllTy (Bndr it flag) inner) = first ((it, flag) :) (splitBinders inner)
    splitBinders inner = ([], inner)

-- | GHC has both @a -> b@ and @C => b@ as arrows.
splitArrows :: (Type -> Bool) -> Type -> ([Type], Type)
splitArrows isWanted FunTy {ft_arg = argument, ft_res = rest}
  | isWanted argument = first (argument :) (splitArrows isWanted rest)
splitArrows _ whole = ([], whole)

-- | A constructor comes with its kind, and without its invisible arguments.
application :: Int -> Scope -> TyCon -> [Type] -> Json
application synonyms scope it arguments
  | isWiredAs ["FUN"] it, _multiplicity : rest <- visible = applied (Text "Arrow") rest
  | Just c <- isPromotedDataCon_maybe it = applied (Variant "Promoted" (promoted c)) visible
  | isTypeFamilyTyCon it = applied (record "Family" [name, kindOf it, Number arity]) visible
  | otherwise = applied (record "Constructor" [name, kindOf it]) visible
  where
    visible = map (typeWithin synonyms scope) (filterOutInvisibleTypes it arguments)
    name = maybe (mention it) builtIn (builtInSpelling it)
    arity = length (visibleParameters it)
    promoted c
      | c == consDataCon = builtIn ":"
      | otherwise = maybe (mention c) builtIn (builtInSpelling (dataConTyCon c))
    builtIn spelling = List [Text "", Text spelling]

applied :: Json -> [Json] -> Json
applied function [] = function
applied function arguments = record "Apply" [function, List arguments]

isWiredAs :: [String] -> TyCon -> Bool
isWiredAs spellings it = isWiredInName (getName it) && getOccString it `elem` spellings

-- | GHC's names for lists and tuples change from version to version, and these do not.
builtInSpelling :: TyCon -> Maybe String
builtInSpelling it
  | it == listTyCon = Just "[]"
  | isUnboxedSumTyCon it = Just ("(#" ++ separators '|' ++ "#)")
  | isUnboxedTupleTyCon it = Just (if width == 1 then "(#_#)" else "(#" ++ separators ',' ++ "#)")
  | width /= 1 && (isBoxedTupleTyCon it || isConstraintTuple) = Just ("(" ++ separators ',' ++ ")")
  | otherwise = Nothing
  where
    width = length (visibleParameters it)
    separators = replicate (width - 1)
    isConstraintTuple =
      isClassTyCon it
        && any (`isPrefixOf` getOccString it) ["(%", "CTuple", "CUnit"]
        && moduleNameString (moduleName (nameModule (getName it))) == "GHC.Classes"

-- JSON -------------------------------------------------------------------------------------------

data Json
  = Null
  | Boolean Bool
  | Number Int
  | Text String
  | List [Json]
  | Variant String Json
  | -- | A name that needs a declaration.
    Mention Name

record :: String -> [Json] -> Json
record tag = Variant tag . List

each :: (a -> Json) -> [a] -> Json
each convert = List . map convert

mention :: NamedThing a => a -> Json
mention = Mention . getName

optional :: (a -> Json) -> Maybe a -> Json
optional = maybe Null

moduleKey :: Module -> Json
moduleKey = Text . spellModule

spellModule :: Module -> String
spellModule it = moduleNameString (moduleName it) ++ " " ++ unitString (moduleUnit it)

-- | Up to 9.6, a field @x@ that may have namesakes is called @$sel:x:Constructor@. The constructor
-- moves to its home.
nameOf :: Name -> Json
nameOf name = case break (== ':') <$> stripPrefix "$sel:" (getOccString name) of
  Just (label, _ : constructor) -> List [Text (home ++ "\0" ++ constructor), Text label]
  _ -> List [Text home, Text (getOccString name)]
  where
    home = spellModule (nameModule name)

mentions :: Json -> [Name]
mentions whole = go whole []
  where
    go (Mention name) rest = name : rest
    go (List parts) rest = foldr go rest parts
    go (Variant _ inner) rest = go inner rest
    go _ rest = rest

emit :: Json -> TcM ()
emit json = liftIO (Builder.hPutBuilder stdout (encode json <> Builder.char7 '\n'))

encode :: Json -> Builder.Builder
encode = \case
  Null -> Builder.string7 "null"
  Boolean truth -> Builder.string7 (if truth then "true" else "false")
  Number n -> Builder.intDec n
  Text s -> between '"' '"' (if all isPlain s then Builder.stringUtf8 s else foldMap escape s)
  List parts -> between '[' ']' (mconcat (intersperse (Builder.char7 ',') (map encode parts)))
  Variant tag inner -> between '{' '}' (encode (Text tag) <> Builder.char7 ':' <> encode inner)
  Mention name -> encode (nameOf name)
  where
    between open close inner = Builder.char7 open <> inner <> Builder.char7 close
    isPlain c = c >= ' ' && c /= '"' && c /= '\\' && not (isSurrogate c)
    isSurrogate c = c >= '\xD800' && c <= '\xDFFF'
    escape c
      | isPlain c = Builder.charUtf8 c
      | isSurrogate c = Builder.charUtf8 '\xFFFD'
      | otherwise = Builder.string7 "\\u" <> Builder.word16HexFixed (fromIntegral (ord c))
