//! Types whole programs of a language of your own, with any engine of tylab.
//!
//! Declare your primitives, data types and classes in an [`Env`], lower your definitions to one
//! [`Unit`] in any order, and give both to a [`Checker`]. The engine comes from a crate of its own:
//! `tylab-hm`, `tylab-solver`, `tylab-gadt`, `tylab-hml`, `tylab-subtype` or `tylab-structural`.
//!
//! ```
//! use tylab_embed::{Checker, Env, Unit};
//!
//! let mut env = Env::default();
//! env.declare_class("Size a", [("size", "a -> Int")])?;
//! env.declare_instance("Size a => Size [a]")?;
//!
//! // oops = measure True
//! // measure x = size [x]
//! let mut unit = Unit::new();
//! let call = unit.apply("measure", [true]);
//! unit.define("oops", call);
//! let x = unit.variable("x");
//! let list = unit.list([x]);
//! let body = unit.apply("size", [list]);
//! let measure = unit.node(tylab_embed::Expr::Lambda(vec![x], body));
//! unit.define("measure", measure);
//!
//! let checked = Checker::new(&tylab_hm::W).check(&env, &unit);
//! assert_eq!(checked.definition("measure").unwrap().type_text(), Some("Size a => a -> Int"));
//! assert_eq!(checked.type_of(list).unwrap().to_string(), "[a]");
//! assert_eq!(checked.errors()[0].predicate().unwrap().to_string(), "Size Bool");
//! # Ok::<(), tylab_embed::ParseError>(())
//! ```
//!
//! `examples/mini` is a small language with its own parser, classes, a GADT and a rank-2 function.

mod checked;
mod checker;

pub use checked::{Checked, Definition};
pub use checker::Checker;
#[doc(no_inline)]
pub use {
    tylab_diagnostics::{
        Code, Diagnostic, Edit, FileId, Fix, Phase, Renderer, SourceFile, Sources, Span,
    },
    tylab_infer::{Annotation, Infer, Language, LiteralType, codes},
    tylab_kernel::{
        AnyNode, Binding, Clause, Engine, Exhausted, Expr, ExprId, Group, Literal, Match, Pattern,
        PatternId, TypeError, Unit, VariableId,
    },
    tylab_types::{Env, Name, ParseError, Scheme, known},
};
