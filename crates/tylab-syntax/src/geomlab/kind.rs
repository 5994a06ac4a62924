//! The kinds of GeomLab's tokens and nodes.

use crate::kinds::kinds;

kinds! {
    GeomLab;

    Whitespace "Spaces, line ends and a byte-order mark."
    Comment "`{ … }`, or a `#!` line."
    Unknown "Characters that make no token."
    OpenComment "A comment that does not end."
    OpenString "A string that does not end on its line."
    Identifier "`x`, `div`"
    Operator "`+`, `::`, `=`"
    NumberToken "`2.5E3`"
    StringToken "`\"text\"`"
    AtomToken "`#leaf`, `#+`"
    QuotedToken "`'a` or `'0`, in a type."
    LeftParen "`(`"
    RightParen "`)`"
    LeftBracket "`[`"
    RightBracket "`]`"
    Comma "`,`"
    Semicolon "`;`"
    Bar "`|`"
    Underscore "`_`"
    DotDot "`..`"
    LeftArrow "`<-`"
    AndThen "`>>`"
    DefineKeyword "`define`"
    ElseKeyword "`else`"
    FunctionKeyword "`function`"
    IfKeyword "`if`"
    InKeyword "`in`"
    LetKeyword "`let`"
    ThenKeyword "`then`"
    WhenKeyword "`when`"
    End "The end of the input, which the parser sees and no tree holds."

    File "`(Define | Annotation | Alias | Fixity | Load | Evaluate | Broken)*`"
    Define "`Value | Function`"
    Annotation "`Name type`"
    Alias "`Name TypeVariable* type`"
    Fixity "`_infixl(#op, 5)`, a leaf. The parser has already obeyed it."
    Evaluate "`expression`"
    Broken "`Name?`: a statement with a syntax error, and the value that it defines."
    BrokenAlias "`Name`: an alias with a syntax error."
    Value "`Name expression`"
    Function "`Clause+`, all with one name and one number of parameters."
    Clause "`Name Parameters expression expression?`; the last is the guard."
    Parameters "`pattern*`"

    Name "An identifier or an operator."
    Number "A number."
    String "A string."
    Atom "An atom, as an expression or a pattern."
    Term "`Atom x*`, where `x` is an expression, a pattern or a type."
    List "`x*`, likewise."
    Paren "`x`, an expression or a pattern; in a type `x*`, which may be parameters."
    Call "`Name x*`, where `x` is an expression or a pattern."
    Binary "`expression Name expression`"
    Prefix "`Name expression`"
    LeftSection "`expression Name`"
    RightSection "`Name expression`"
    Range "`expression expression`"
    Comprehension "`expression Generator (Generator | Filter)*`"
    Generator "`pattern expression`"
    Filter "`expression`"
    If "`expression expression expression`"
    Let "`(Value | Function) expression`"
    Lambda "`Parameters expression`"
    Sequence "`expression expression`"

    Wildcard "`_`"
    Negative "`Number`"
    Cons "`x x`, patterns or types."
    Plus "`pattern Number`"
    Ascription "`(Name | Wildcard) Name`; the last is `num`, `str`, `bool` or `atom`."

    TypeName "`Name type*`"
    TypeVariable "`'a`"
    BackReference "`'0`"
    Recursive "`Paren | List`, followed by `*`."
    Union "`type type+`"
    Arrow "`type type`; a `Paren` on the left lists the parameters."

    Load "`_load(\"file.geom\")`, a statement and a leaf."
}

impl SyntaxKind {
    /// Whether the grammar passes over tokens of this kind.
    pub fn is_trivia(self) -> bool {
        self <= SyntaxKind::Comment
    }
}
