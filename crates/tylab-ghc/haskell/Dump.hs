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

import Control.Monad (foldM_, forM, forM_, void)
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
import GHC.Unit.Module.ModIface (mi_deps, mi_exports)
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
      (_, done) <- liftIO (runTcInteractive session (dumpUnit unit (map (mkModule unit) modules)))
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
      equations = concatMap famInstEnvElts (mapMaybe (lookupModuleEnv (eps_mod_fam_inst_env loaded)) modules)
  foldM_ emitWithDeclarations Set.empty (exports ++ map instanceLine instances ++ map equationLine equations)
  emit (Text "End")
  where
    isOurs = (== unit) . moduleUnit . nameModule
    -- Following mentions finds what no module exports, and what is wired into GHC.
    emitWithDeclarations done line = emit line >> declareAll done (mentions line)
    declareAll done [] = pure done
    declareAll done (name : rest)
      | not (isOurs name) || Set.member name done = declareAll done rest
      | otherwise = do
          line <- tcLookupGlobal name >>= declarationLine
          further <- emitWithDeclarations (Set.insert name done) line
          declareAll further rest

moduleLine :: Module -> TcM Json
moduleLine home = do
  interface <- loadModuleInterface empty home
  groups <- mapM exportGroup (filter (isWritable . availName) (mi_exports interface))
  pure (Variant "Module" (List [moduleKey home, List (map moduleKey (dep_orphs (mi_deps interface))), List groups]))

-- | Tuples and sums have syntax of their own, and are huge. From 9.8 the small ones have names too.
isWritable :: Name -> Bool
isWritable name = case (getOccString name, wiredInNameTyThing_maybe name) of
  (first : _, _) | first `elem` "([" -> False
  (_, Just (ATyCon it)) | isJust (builtInSpelling it) -> it == listTyCon || isBoxedTupleTyCon it && tyConArity it <= 4
  (spelling, _) -> spelling `notElem` [":", "->"]

exportGroup :: AvailInfo -> TcM Json
exportGroup group = do
  parent <- tcLookupGlobal (availName group)
  things <- mapM tcLookupGlobal (filter isWritable (exportedNames group))
  exports <- forM things $ \thing -> do
    fixity <- lookupFixityRn (getName thing)
    pure (List [Mention (getName thing), Text (sortOf thing), fixityOf fixity])
  let constructors = nub (ownConstructors parent ++ [it | AConLike it <- things])
  pure (List [Mention (getName parent), List exports, List (map Mention (membersOf parent)), List (map shape constructors)])
  where
    shape it = List [Mention (getName it), labels (conLikeFieldLabels it), strictness it]
    ownConstructors (ATyCon it) | isNothing (builtInSpelling it) = map RealDataCon (tyConDataCons it)
    ownConstructors _ = []
    membersOf (ATyCon it) | Just cls <- tyConClass_maybe it = map getName (classMethods cls) ++ map getName (classATs cls)
    membersOf parent = nub (concat [getName it : map flSelector (conLikeFieldLabels it) | it <- ownConstructors parent])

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
  Variant "Instance" (List [nameOf (is_dfun_name it), closed (expandTypeSynonyms (idType (is_dfun it))), Text overlap, Boolean (isOrphan (is_orphan it))])
  where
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
    AConLike (RealDataCon it) -> pure (Variant "ConstructorOf" (Mention (getName (dataConTyCon it))))
    AConLike (PatSynCon it) -> pure (patternSynonym it)
    ATyCon it -> typeDeclaration it
    _ -> liftIO (die ("unexpected: " ++ getOccString thing))
  pure (Variant "Declaration" (List [nameOf (getName thing), body]))

typeDeclaration :: TyCon -> TcM Json
typeDeclaration it = do
  body <- definition
  pure (Variant "Type" (List [kindOf it, List parameters, List roles, body]))
  where
    isBuiltIn = isJust (builtInSpelling it)
    ownBinders = if isBuiltIn then [] else tyConBinders it
    scope = binderVars ownBinders
    parameters = [binder scope (binderVar b) (if isVisibleTyConBinder b then "Required" else "Inferred") | b <- ownBinders]
    visible values = [value | (value, b) <- zip values ownBinders, isVisibleTyConBinder b]
    roles = map (Text . roleName) (visible (tyConRoles it) ++ drop (length ownBinders) (tyConRoles it))
    definition
      | isBuiltIn = pure (Variant "Synonym" (closed (mkTyConTy it)))
      | Just cls <- tyConClass_maybe it = classDefinition (visible scope) cls
      | Just expansion <- synTyConRhs_maybe it = pure (Variant "Synonym" (typeOf scope expansion))
      | isFamilyTyCon it = pure (Variant "Family" (List [flavour, List (map Boolean injective), owner, fallback]))
      | otherwise = pure (Variant "Data" (List [Boolean (isNewTyCon it), List (map dataConstructor (tyConDataCons it)), family]))
    family = optional (\(parent, arguments) -> typeOf scope (mkTyConApp parent arguments)) (tyConFamInst_maybe it)
    owner = optional (Mention . getName) (tyConAssoc_maybe it)
    fallback = optional (equation it scope (mkTyVarTys scope) . fst) $ listToMaybe
      [ rhs | Just cls <- [tyConAssoc_maybe it >>= tyConClass_maybe], ATI other (Just rhs) <- classATItems cls, other == it ]
    injective = case tyConInjectivityInfo it of
      Injective flags -> visible flags
      NotInjective -> []
    flavour
      | isDataFamilyTyCon it = Text "Data"
      | isOpenTypeFamilyTyCon it = Text "Open"
      | otherwise = Variant "Closed" (List (maybe [] branches (isClosedSynFamilyTyConWithAxiom_maybe it)))
    branches axiom = [equation it (cab_tvs b) (cab_lhs b) (cab_rhs b) | b <- fromBranches (coAxiomBranches axiom)]

roleName :: Role -> String
roleName Nominal = "Nominal"
roleName Representational = "Representational"
roleName Phantom = "Phantom"

classDefinition :: [TyVar] -> Class -> TcM Json
classDefinition parameters cls = do
  methods <- forM (classOpItems cls) $ \(method, fallback) -> do
    defaultType <- mapM (fmap (\case AnId it -> closed (idType it); _ -> Null) . tcLookupGlobal . fst) fallback
    pure (List [Mention (getName method), optional id defaultType, Boolean (any (hasSignature . snd) fallback)])
  pure (Variant "Class" (List [List superclasses, List dependencies, List methods, List (map associated (classATs cls))]))
  where
    superclasses = map (typeOf (classTyVars cls)) (classSCTheta cls)
    dependencies = [List [positions from, positions to] | (from, to) <- snd (classTvsFds cls)]
    positions = List . map Number . mapMaybe (`elemIndex` parameters)
    hasSignature VanillaDM = False
    hasSignature (GenericDM _) = True
    associated family = List [Mention (getName family), List (map shared (filter isVisibleTyConBinder (tyConBinders family)))]
    shared b = optional Number (elemIndex (binderVar b) parameters)

dataConstructor :: DataCon -> Json
dataConstructor it =
  List [Mention (getName it), closed (dataConWrapperType it), labels (dataConFieldLabels it), strictness (RealDataCon it), Boolean (dataConIsInfix it)]

patternSynonym :: PatSyn -> Json
patternSynonym it =
  Variant "Pattern" . List $
    [ List (map quantified universals), types required, List (map quantified existentials), types provided
    , types (map scaledThing fields), typeOf scope result, labels (patSynFieldLabels it), Boolean (isJust (patSynBuilder it)) ]
  where
    (universals, required, existentials, provided, fields, result) = patSynSigBndr it
    scope = binderVars (universals ++ existentials)
    types = List . map (typeOf scope)
    quantified (Bndr variable specificity) = binder scope variable (visibility (Invisible specificity))
    visibility flag = if flag == Inferred then "Inferred" else "Specified"

labels :: [FieldLabel] -> Json
labels = List . map (Mention . flSelector)

strictness :: ConLike -> Json
strictness (RealDataCon it) = List (map (Boolean . isBanged) (dataConImplBangs it))
strictness (PatSynCon it) = List (replicate (patSynArity it) (Boolean False))

equation :: TyCon -> [TyVar] -> [Type] -> Type -> Json
equation family variables arguments result =
  List [List [binder variables it "Specified" | it <- variables], side (mkTyConApp family arguments), side result]
  where
    side = typeOf variables . expandTypeSynonyms

-- Types ------------------------------------------------------------------------------------------

-- | The variables that are bound, outermost first. A variable is printed as its position here.
type Scope = [TyVar]

closed :: Type -> Json
closed = typeOf []

kindOf :: TyCon -> Json
kindOf = typeWithin 2 [] . tyConKind

binder :: Scope -> TyVar -> String -> Json
binder scope variable visibility = List [Text (getOccString variable), typeOf scope (varType variable), Text visibility]

typeOf :: Scope -> Type -> Json
typeOf = typeWithin 0

-- | A synonym is printed with its expansion. That repeats its arguments, so within two synonyms
-- there are only expansions.
typeWithin :: Int -> Scope -> Type -> Json
typeWithin synonyms scope = \case
  TyVarTy variable -> maybe (Text "Inexpressible") (Variant "Variable" . Number) (position variable)
  AppTy function argument -> applied (part function) [part argument]
  LitTy value -> literal value
  CastTy inner _ -> part inner
  CoercionTy _ -> Text "Inexpressible"
  whole | (parameters@(_ : _), result) <- splitArrows (not . isPredTy) whole ->
    Variant "Function" (List [List (map part parameters), part result])
  whole@(TyConApp constructor arguments)
    | isWiredAs ["Type", "TYPE"] constructor, length arguments == tyConArity constructor -> Text "Star"
    | isWiredAs ["Constraint", "CONSTRAINT"] constructor, length arguments == tyConArity constructor -> Text "Constraint"
    | isTypeSynonymTyCon constructor, (own, further@(_ : _)) <- splitAt (tyConArity constructor) arguments
    , not (isWiredAs ["->"] constructor), isFunTy (typeKind (TyConApp constructor own)) ->
        applied (part (TyConApp constructor own)) (map part further)
    | isTypeSynonymTyCon constructor, Just expansion <- coreView whole ->
        if synonyms >= 2 || isWiredAs ["->"] constructor || length arguments > tyConArity constructor
          then part expansion
          else Variant "Alias" (List [application (synonyms + 1) scope constructor arguments, typeWithin (synonyms + 1) scope expansion])
    | otherwise -> application synonyms scope constructor arguments
  whole ->
    let (binders, context, body) = splitQuantifier whole
        inner = scope ++ map fst binders
     in Variant "Forall" (List [List (map (uncurry (binder inner)) binders), List (map (typeWithin synonyms inner) context), typeWithin synonyms inner body])
  where
    part = typeWithin synonyms scope
    -- The innermost binder of a variable counts.
    position variable = (length scope - 1 -) <$> elemIndex variable (reverse scope)

splitQuantifier :: Type -> ([(TyVar, String)], [Type], Type)
splitQuantifier (ForAllTy (Bndr variable flag) inner) =
  let (binders, context, body) = splitQuantifier inner in ((variable, visibility) : binders, context, body)
  where
    visibility
      | flag == Required = "Required"
      | flag == Inferred = "Inferred"
      | otherwise = "Specified"
splitQuantifier whole = let (context, body) = splitArrows isPredTy whole in ([], context, body)

-- | GHC has both @a -> b@ and @C => b@ as arrows.
splitArrows :: (Type -> Bool) -> Type -> ([Type], Type)
splitArrows isWanted FunTy {ft_arg = argument, ft_res = rest}
  | isWanted argument = let (arguments, result) = splitArrows isWanted rest in (argument : arguments, result)
splitArrows _ whole = ([], whole)

-- | A constructor comes with its kind, and without its invisible arguments.
application :: Int -> Scope -> TyCon -> [Type] -> Json
application synonyms scope constructor arguments
  | isWiredAs ["FUN"] constructor, _multiplicity : rest <- visible = applied (Text "Arrow") rest
  | Just it <- isPromotedDataCon_maybe constructor = applied (Variant "Promoted" (promoted it)) visible
  | isTypeFamilyTyCon constructor = applied (Variant "Family" (List [named constructor, kind, Number (visibleArity constructor)])) visible
  | otherwise = applied (Variant "Constructor" (List [named constructor, kind])) visible
  where
    visible = map (typeWithin synonyms scope) (filterOutInvisibleTypes constructor arguments)
    kind = kindOf constructor
    named it = maybe (Mention (getName it)) builtIn (builtInSpelling it)
    promoted it
      | it == consDataCon = builtIn ":"
      | it == nilDataCon = builtIn "[]"
      | otherwise = maybe (Mention (getName it)) builtIn (builtInSpelling (dataConTyCon it))
    builtIn spelling = List [Text "", Text spelling]

visibleArity :: TyCon -> Int
visibleArity = length . filter isVisibleTyConBinder . tyConBinders

applied :: Json -> [Json] -> Json
applied function [] = function
applied function arguments = Variant "Apply" (List [function, List arguments])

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
    width = visibleArity it
    separators = replicate (width - 1)
    isConstraintTuple = isClassTyCon it && any (`isPrefixOf` getOccString it) ["(%", "CTuple", "CUnit"]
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

optional :: (a -> Json) -> Maybe a -> Json
optional = maybe Null

moduleKey :: Module -> Json
moduleKey it = Text (moduleNameString (moduleName it) ++ " " ++ unitString (moduleUnit it))

-- | Up to 9.6, a field @x@ that may have namesakes is called @$sel:x:Constructor@.
nameOf :: Name -> Json
nameOf name = List [moduleKey (nameModule name), Text (maybe spelling label (stripPrefix "$sel:" spelling))]
  where
    spelling = getOccString name
    label = takeWhile (/= ':')

mentions :: Json -> [Name]
mentions whole = go whole []
  where
    go (Mention name) rest = name : rest
    go (List parts) rest = foldr go rest parts
    go (Variant _ inner) rest = go inner rest
    go _ rest = rest

emit :: Json -> TcM ()
emit line = liftIO (forM_ [encode line, Builder.char7 '\n'] (Builder.hPutBuilder stdout))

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
