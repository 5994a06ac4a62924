//! What the kinds of every language have in common.

/// Declares `SyntaxKind`, and `$language` as the rowan language that has those kinds.
macro_rules! kinds {
    ($language:ident; $($kind:ident $doc:literal)*) => {
        /// What a token or a node is. A node's entry lists its child nodes, in order.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        #[repr(u16)]
        #[non_exhaustive]
        pub enum SyntaxKind {
            $(#[doc = $doc] $kind,)*
        }

        #[doc = concat!(stringify!($language), ", as a language of rowan trees.")]
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        pub enum $language {}

        impl rowan::Language for $language {
            type Kind = SyntaxKind;

            fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
                const KINDS: &[SyntaxKind] = &[$(SyntaxKind::$kind),*];
                KINDS.get(usize::from(raw.0)).copied().unwrap_or(SyntaxKind::Unknown)
            }

            fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
                rowan::SyntaxKind(kind as u16)
            }
        }
    };
}

pub(crate) use kinds;
