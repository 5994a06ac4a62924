//! The derivation that an algorithm builds, kept only when an explanation is asked for.

use tylab_infer::trace::{Content, Figure, Node, Style};
use tylab_kernel::{Expr, ExprId};
use tylab_types::Ty;

use crate::typer::Typer;

/// The most judgements that are shown.
const LONGEST: usize = 2_000;

/// Judgements in preorder. One that is still open at the end lies on the way to the error.
pub(crate) struct Derivation {
    steps: Option<Vec<Step>>,
    depth: usize,
}

struct Step {
    depth: usize,
    expr: ExprId,
    ty: Option<Ty>,
}

impl Derivation {
    pub(crate) fn new(is_wanted: bool) -> Derivation {
        Derivation { steps: is_wanted.then(Vec::new), depth: 0 }
    }

    #[inline]
    pub(crate) fn begin(&mut self, expr: ExprId) -> usize {
        let Some(steps) = &mut self.steps else { return 0 };
        steps.push(Step { depth: self.depth, expr, ty: None });
        self.depth += 1;
        steps.len() - 1
    }
}

fn rule_name(expr: &Expr) -> &'static str {
    match expr {
        Expr::Var(_) | Expr::Global(_) => "Var",
        Expr::Con(_) => "Con",
        Expr::TypeApply(..) => "TyApp",
        Expr::Literal(_) => "Lit",
        Expr::Apply(..) => "App",
        Expr::Lambda(..) => "Abs",
        Expr::Let(..) => "Let",
        Expr::If(..) => "If",
        Expr::List(_) => "List",
        Expr::Match(_) => "Case",
        Expr::Annotated(..) => "Ann",
        _ => "Fail",
    }
}

impl<A> Typer<'_, '_, A> {
    /// Ends the judgement that `begin` numbered `step`.
    #[inline]
    pub(crate) fn conclude(&mut self, step: usize, id: ExprId, ty: Ty) {
        self.cx.record_type(self.unit.site(id).node, ty);
        if let Some(steps) = &mut self.derivation.steps {
            steps[step].ty = Some(ty);
            self.derivation.depth -= 1;
        }
    }

    pub(crate) fn explain(&mut self, algorithm: &str) {
        let (unit, Some(steps)) = (self.unit, self.derivation.steps.take()) else { return };
        self.cx.trace(|cx| {
            let mut printer = cx.printer();
            let failed = steps.iter().rposition(|step| step.ty.is_none());
            let judgement = |(at, step): (usize, &Step)| {
                let (rule, term) = (rule_name(&unit[step.expr]), unit.summary(step.expr, 48));
                let node = match step.ty.map(|ty| printer.ty(&cx.table, ty)) {
                    Some(ty) => Node::new(format!("[{rule}] {term} : {ty}"), Style::Plain),
                    None if Some(at) == failed => {
                        Node::new(format!("[{rule}] {term} fails"), Style::Blamed)
                    }
                    None => Node::new(format!("[{rule}] {term}"), Style::Marked),
                };
                (step.depth, node)
            };
            let tree = steps.iter().enumerate().take(LONGEST).map(judgement).collect();
            Figure::new(format!("The derivation by {algorithm}"), Content::Tree(tree))
        });
    }
}
