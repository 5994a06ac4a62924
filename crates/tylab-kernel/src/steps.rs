//! Records the rules that an engine applies to kernel terms, under the names of the user's syntax.

use tylab_infer::Infer;
use tylab_infer::trace::Judgement;
use tylab_types::Ty;

use crate::{Construct, Expr, ExprId, Origin, Unit, VariableId};

impl Unit {
    /// Records that the rule for `id` [begins](Infer::begin), perhaps with an `expected` type. End
    /// with [`Infer::conclude`].
    ///
    /// What desugaring has added, such as the `>>=` of a `do` block, gets no rule of its own: its
    /// steps count as those of the syntax around it.
    #[inline]
    pub fn begin(&self, cx: &mut Infer<'_>, id: ExprId, expected: Option<Ty>) -> Judgement {
        if cx.is_tracing() { self.begin_rule(cx, id, expected) } else { Judgement::default() }
    }

    /// Records that Γ now gives `variable` the type `ty`, if the user wrote that variable.
    #[doc(hidden)]
    #[inline]
    pub fn step_assume(&self, cx: &mut Infer<'_>, variable: VariableId, ty: Ty) {
        if cx.is_tracing() && is_written(self.origin(variable)) {
            let (name, span) = (self[variable].name, self.origin(variable).span);
            cx.step("Assume", span, |words| format!("{} : {}", name.prefix_form(), words.ty(ty)));
        }
    }

    #[cold]
    fn begin_rule(&self, cx: &mut Infer<'_>, id: ExprId, expected: Option<Ty>) -> Judgement {
        let Some(rule) = self.rule_name(id) else { return Judgement::default() };
        let judgement = cx.begin(rule, self.origin(id).span, expected);
        cx.name_subject(judgement, || self.summary(id, 48));
        judgement
    }

    fn rule_name(&self, id: ExprId) -> Option<&'static str> {
        let origin = self.origin(id);
        Some(match (origin.construct, &self[id]) {
            (Construct::Clauses, Expr::Lambda(..)) => "Abs",
            _ if !is_written(origin) => return None,
            (Construct::Section, _) => "Section",
            (Construct::Negation, _) => "Neg",
            (Construct::Tuple, _) => "Tuple",
            (Construct::Enumeration, _) => "Enum",
            (Construct::Comprehension, _) => "Compr",
            (Construct::Do, _) => "Do",
            (Construct::Guard, _) => "If",
            (Construct::Record, _) => "Record",
            (_, Expr::Var(_) | Expr::Global(_)) => "Var",
            (_, Expr::Con(_)) => "Con",
            (_, Expr::TypeApply(..)) => "TyApp",
            (_, Expr::Literal(_)) => "Lit",
            (_, Expr::Apply(..)) => "App",
            (_, Expr::Lambda(..)) => "Abs",
            (_, Expr::Let(..)) => "Let",
            (_, Expr::If(..)) => "If",
            (_, Expr::List(_)) => "List",
            (_, Expr::Match(_)) => "Case",
            (_, Expr::Annotated(..)) => "Ann",
            (_, Expr::Bottom(_)) => "Fail",
        })
    }
}

/// Whether a node stands for one of the source, and is not just a part of its desugaring.
fn is_written(origin: Origin) -> bool {
    matches!(origin.construct, Construct::Written | Construct::Operator)
        || origin.node.owner() != u32::MAX
}
