//! A typed view of the lossless tree of a Haskell module, for tools that look up or edit source.
//!
//! Each type wraps a [rowan] node or token of some kinds. All that is written is there, comments and
//! code with syntax errors too, so an accessor gives an `Option` where the text may lack a part.
//!
//! ```
//! use tylab_diagnostics::FileId;
//! use tylab_syntax::{Options, ast, parse};
//!
//! let text = "import qualified Data.Map as M -- maps\nsize :: M.Map k v -> Int\nsize = M.size\n";
//! let module = ast::Module::of(&parse(FileId::new("Demo.hs"), text, Options::new()));
//!
//! let import = module.imports().next().unwrap();
//! assert_eq!(import.alias().unwrap().text(), "M");
//!
//! let name = module.name_at(text.len() as u32 - 2).unwrap();
//! assert_eq!((name.qualifier(), name.ident()), (Some("M"), "size"));
//! ```

mod tokens;

pub use rowan::ast::AstNode;
use rowan::ast::support::{child, children};
use rowan::{TextRange, TextSize};

pub use self::tokens::{NameToken, Pragma};
use crate::{Haskell, Parse, SyntaxKind, SyntaxNode, SyntaxToken};

macro_rules! nodes {
    ($($(#[$doc:meta])* $name:ident = $kinds:pat,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq, Hash, Debug)]
        pub struct $name(SyntaxNode);

        impl AstNode for $name {
            type Language = Haskell;

            fn can_cast(kind: SyntaxKind) -> bool {
                matches!(kind, $kinds)
            }

            fn cast(node: SyntaxNode) -> Option<$name> {
                $name::can_cast(node.kind()).then_some($name(node))
            }

            fn syntax(&self) -> &SyntaxNode {
                &self.0
            }
        }
    )*};
}

nodes! {
    /// A whole file, or a lone expression.
    Module = SyntaxKind::Module | SyntaxKind::Fragment,
    /// `module M (exports) where`
    Header = SyntaxKind::Header,
    /// `import qualified M as N (names)`, perhaps with a syntax error.
    Import = SyntaxKind::Import | SyntaxKind::BrokenImport,
    /// `Data.List`
    ModuleName = SyntaxKind::ModuleName,
    /// `f, g :: type`
    Signature = SyntaxKind::Signature,
    /// One clause of a function, or a pattern binding.
    Binding = SyntaxKind::Equation | SyntaxKind::PatternBinding,
    /// A variable, constructor or operator, with its parentheses or backticks.
    Name = SyntaxKind::Var | SyntaxKind::Con,
}

impl Module {
    /// Builds the tree of a parsed module.
    pub fn of(parse: &Parse<'_>) -> Module {
        Module(parse.syntax())
    }

    /// The pragmas before the first token, which choose the extensions.
    pub fn pragmas(&self) -> impl Iterator<Item = Pragma> {
        self.tokens().take_while(|token| token.kind().is_trivia()).filter_map(Pragma::cast)
    }

    /// The header, unless it is left out.
    pub fn header(&self) -> Option<Header> {
        child(&self.0)
    }

    /// The imports, in order.
    pub fn imports(&self) -> impl Iterator<Item = Import> {
        children(&self.0)
    }

    /// The top-level declarations of all sorts, in order.
    pub fn declarations(&self) -> impl Iterator<Item = SyntaxNode> {
        self.0.children().filter(|it| !Header::can_cast(it.kind()) && !Import::can_cast(it.kind()))
    }

    /// Every token, in order.
    pub fn tokens(&self) -> impl Iterator<Item = SyntaxToken> {
        self.0.descendants_with_tokens().filter_map(|element| element.into_token())
    }

    /// The token that holds the byte at `offset`.
    pub fn token_at(&self, offset: u32) -> Option<SyntaxToken> {
        let byte = TextRange::at(offset.into(), TextSize::new(1));
        self.0
            .text_range()
            .contains_range(byte)
            .then(|| self.0.covering_element(byte))?
            .into_token()
    }

    /// The name under a cursor: the one that holds `offset`, or else the one that ends there.
    pub fn name_at(&self, offset: u32) -> Option<NameToken> {
        let touching = [Some(offset), offset.checked_sub(1)].into_iter().flatten();
        touching.filter_map(|at| self.token_at(at)).find_map(NameToken::cast)
    }

    /// The innermost `N` that holds the byte at `offset`.
    pub fn node_at<N: AstNode<Language = Haskell>>(&self, offset: u32) -> Option<N> {
        self.token_at(offset)?.parent_ancestors().find_map(N::cast)
    }
}

impl Header {
    /// The module's name.
    pub fn name(&self) -> Option<ModuleName> {
        child(&self.0)
    }
}

impl Import {
    /// The module that is imported.
    pub fn module(&self) -> Option<ModuleName> {
        child(&self.0)
    }

    /// What follows `as`.
    pub fn alias(&self) -> Option<ModuleName> {
        child(&self.0.children().find(|it| it.kind() == SyntaxKind::Alias)?)
    }

    /// Whether its names must be written with a qualifier.
    pub fn is_qualified(&self) -> bool {
        self.0.children().any(|it| it.kind() == SyntaxKind::Qualified)
    }
}

impl ModuleName {
    /// The name, with its dots.
    pub fn text(&self) -> String {
        self.0.to_string()
    }
}

impl Signature {
    /// The variables that it gives a type.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.0.first_child().into_iter().flat_map(|names| children(&names))
    }

    /// The `::`.
    pub fn colons(&self) -> Option<SyntaxToken> {
        let mut tokens = self.0.children_with_tokens().filter_map(|it| it.into_token());
        tokens.find(|token| token.kind() == SyntaxKind::DoubleColon)
    }

    /// The type.
    pub fn ty(&self) -> Option<SyntaxNode> {
        self.0.last_child()
    }
}

impl Binding {
    /// The function that a clause belongs to. A pattern binding has none.
    pub fn function(&self) -> Option<Name> {
        let mut left = self.0.first_child().filter(|_| self.0.kind() == SyntaxKind::Equation)?;
        while left.kind() == SyntaxKind::NestedLhs {
            left = left.first_child()?;
        }
        match left.kind() {
            SyntaxKind::PrefixLhs => Name::cast(left.first_child()?),
            SyntaxKind::InfixLhs => Name::cast(left.children().nth(1)?),
            _ => Name::cast(left),
        }
    }
}

impl Name {
    /// The name itself, inside any parentheses or backticks.
    pub fn token(&self) -> Option<NameToken> {
        self.0.children_with_tokens().filter_map(|it| it.into_token()).find_map(NameToken::cast)
    }
}
