//! Functions, pattern bindings, and the blocks of `let` and `where`.

use std::ops::Range;

use tylab_diagnostics::Diagnostic;
use tylab_syntax::Extension;

use super::{Buffer, Lowerer, OpenBlock};
use crate::block::{Block, Function, Written};
use crate::fixity::Operator;
use crate::groups::in_dependency_order;
use crate::report::{self, count};
use crate::tree::{K, Required, Syntax, first, ident, pair};
use crate::*;

/// The left of a binding, which is lowered before any right-hand side of its block.
#[derive(Clone, Copy)]
enum Head<'w, 'a> {
    Function(&'w Function<'a>, LocalId),
    Pattern(Syntax<'a>, PatId, List<LocalId>),
}

impl Lowerer<'_> {
    /// The block's variables stay in scope.
    pub(super) fn local_block(&mut self, node: Syntax<'_>) -> List<Group> {
        if self.has(Extension::ImplicitParams) && node.child(K::ImplicitBinding).is_some() {
            return self.implicit_block(node);
        }
        let block = Block::read(Some(node));
        block.unsupported.iter().for_each(|&node| self.report.unsupported(node));
        let depth = self.blocks.len() as u32;
        self.begin_binders(true);
        self.blocks.push(OpenBlock::default());
        let mut heads = Buffer::new();
        for (place, written) in (0..).zip(&block.bindings) {
            self.blocks[depth as usize].current = place;
            let from = self.locals.len();
            heads.push(self.head(written));
            self.locals[from..].iter_mut().for_each(|local| local.site = Some((depth, place)));
        }
        let binders = self.binders.from..self.locals.len();
        self.annotate_block(&block, &binders);

        // The views in the patterns were read before the signatures.
        let is_signed =
            |head| matches!(head, Head::Function(_, it) if self.body[it].signature.is_some());
        self.blocks[depth as usize].edges.retain(|edge| !is_signed(heads[edge.1 as usize]));
        let mut bindings = Buffer::new();
        for (place, head) in (0..).zip(heads) {
            self.blocks[depth as usize].current = place;
            bindings.push(match head {
                Head::Function(function, binder) => {
                    self.function(function, binder, self.local_fixity(binder))
                }
                Head::Pattern(node, pat, binders) => self.pattern_binding(node, pat, binders),
            });
        }
        self.locals[binders].iter_mut().for_each(|local| local.site = None);
        let edges = self.blocks.pop().unwrap_or_default().edges;

        let mut groups = Buffer::new();
        in_dependency_order(bindings.len(), &edges, |members, recursive| {
            let bindings = self.each(members, |_, &member| bindings[member as usize]);
            groups.push(Group { bindings, recursive });
        });
        self.body.list(&groups)
    }

    fn head<'w, 'a>(&mut self, written: &'w Written<'a>) -> Head<'w, 'a> {
        match written {
            Written::Function(function) => {
                Head::Function(function, self.bind(function.name, function.name_span))
            }
            Written::Pattern(node) | Written::Foreign(node) => {
                let (pat, binders) = self.binding_pat(*node);
                Head::Pattern(*node, pat, binders)
            }
        }
    }

    /// The left of a pattern binding, and its variables.
    pub(super) fn binding_pat(&mut self, binding: Syntax<'_>) -> (PatId, List<LocalId>) {
        let pat = self.pat(first(binding));
        let mut binders = self.body.binders(pat);
        binders.sort_unstable();
        (pat, self.body.list(&binders))
    }

    /// Attaches signatures and fixities to the block's `binders`.
    fn annotate_block(&mut self, block: &Block<'_>, binders: &Range<usize>) {
        let binder = |this: &mut Self, what, name| {
            let local = this.variables.get(ident(name)).filter(|&it| binders.contains(&index(it)));
            if local.is_none() {
                this.report.push(report::lone_annotation(what, name));
            }
            local
        };
        for signature in &block.signatures {
            let name = signature.name;
            let Some((local, ty)) = binder(self, "signature", name).zip(signature.ty) else {
                continue;
            };
            match self.locals[index(local)].signed_at.replace(name.name_span()) {
                Some(earlier) => {
                    self.report.push(report::duplicate_annotation("signature", name, earlier))
                }
                None => self.sign(local, ty),
            }
        }
        for &(name, fixity) in &block.fixities {
            let what = "fixity declaration";
            if let Some(local) = binder(self, what, name)
                && let Some((_, earlier)) =
                    self.locals[index(local)].fixity.replace((fixity, name.name_span()))
            {
                self.report.push(report::duplicate_annotation(what, name, earlier));
            }
        }
    }

    /// Gives `local` a signature, after which its uses are no dependencies.
    pub(super) fn sign(&mut self, local: LocalId, ty: Syntax<'_>) {
        if self.is_partial(ty) {
            return self.sign_partially(local, ty);
        }
        let signature = self.signature(ty);
        self.body.get_mut(local).signature = Some(signature);
        self.locals[index(local)].scoped = Some(self.scoped_variables(ty, signature));
        self.locals[index(local)].site = None;
    }

    pub(super) fn pattern_binding(
        &mut self,
        node: Syntax<'_>,
        pat: PatId,
        binders: List<LocalId>,
    ) -> BindingId {
        let rhs = self.scoped(|this| this.rhs(pair(node).1));
        self.body.add(Binding::Pattern { pat, binders, rhs }, node.span())
    }

    pub(super) fn function(
        &mut self,
        function: &Function<'_>,
        binder: LocalId,
        fixity: Fixity,
    ) -> BindingId {
        let mut clauses: Buffer<Clause> = Buffer::new();
        self.scoped(|this| {
            this.enter_type_variables(this.locals[index(binder)].scoped.unwrap_or(List::EMPTY));
            clauses.extend(function.clauses().map(|clause| this.clause(clause, fixity)));
        });
        let Some(&first) = clauses.first() else {
            let rhs = self.missing_rhs(function.span);
            let clauses =
                self.body.list(&[Clause { params: List::EMPTY, rhs, span: function.span }]);
            return self.body.add(Binding::Function { binder, clauses }, function.span);
        };
        if let Some(odd) = clauses.iter().find(|it| it.params.len() != first.params.len()) {
            let message =
                format!("the clauses of `{}` have different numbers of parameters", function.name);
            let has = |clause: &Clause| {
                format!("this one has {}", count(clause.params.len(), "parameter"))
            };
            let error = Diagnostic::error(codes::CLAUSE_ARITY, odd.span, message);
            self.report.push(error.label(odd.span, has(odd)).label(first.span, has(&first)));
            clauses.retain(|it| it.params.len() == first.params.len());
        }
        let clauses = self.body.list(&clauses);
        self.body.add(Binding::Function { binder, clauses }, function.span)
    }

    fn clause(&mut self, node: Syntax<'_>, fixity: Fixity) -> Clause {
        let (lhs, rhs) = pair(node);
        self.scoped(|this| {
            this.begin_binders(false);
            let mut params = Buffer::new();
            this.lhs_params(lhs, fixity, &mut params);
            Clause { params: this.body.list(&params), rhs: this.rhs(rhs), span: node.span() }
        })
    }

    fn lhs_params(&mut self, lhs: Syntax<'_>, fixity: Fixity, params: &mut Buffer<PatId>) {
        let mut children = lhs.children();
        match lhs.kind() {
            K::InfixLhs => {
                let [left, operator, right] = [(); 3].map(|()| children.required());
                let outer = Operator { node: operator, fixity: Some(fixity) };
                for (operand, side) in [(left, Associativity::Left), (right, Associativity::Right)]
                {
                    let (pat, inner) = self.pat_chain(operand);
                    self.check_operand(outer, inner, operand, side);
                    params.push(pat);
                }
            }
            K::NestedLhs => {
                let inner = children.required();
                tylab_names::limits::recurse(|| self.lhs_params(inner, fixity, params));
            }
            _ => _ = children.next(),
        }
        params.extend(children.map(|param| self.pat(param)));
    }
}
