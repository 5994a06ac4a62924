//! Specialized type rules: their static checks, and the check that they are sound (section 9.3.2).

use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{ExprId, Fragment, Metas};
use tylab_infer::{Annotations, Cause, Infer, Member, Site};
use tylab_kinds::Written;
use tylab_syntax::directive::{self as syntax, Judgement};
use tylab_syntax::{Node, SyntaxKind};
use tylab_types::{Scheme, Symbol, Table, Ty, Types};

use super::codes;
use super::pattern::Pattern;
use super::read::{Checks, Fault, Reader};
use super::template::{Field, Template, on_one_line};
use crate::rules::{Program, Rules};

/// A rule has at most so many premises and statements together.
const LONGEST_RULE: usize = 200;

/// A checked rule. Its schemes all have the same binders, the rule's type variables.
pub(super) struct Rule {
    pub(super) span: Span,
    pub(super) conclusion: Pattern,
    /// The type of each meta-variable, and last that of the conclusion.
    pub(super) judgements: Vec<Scheme>,
    /// The class assertions that are folded into those types.
    pub(super) context: Vec<Scheme>,
    pub(super) statements: Vec<Statement>,
}

pub(super) enum Statement {
    Equality(Scheme, Scheme, Template<Attribute>),
    Assertion(Scheme, Template<Attribute>),
    Phase(u32),
    /// The place of the constraints of the operand with this number.
    Operand(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Attribute {
    /// A type variable, by its position among the binders.
    Variable(usize),
    /// About the expression of the judgement with this number.
    Expression(usize, Field),
}

impl Rule {
    /// New variables for one use of the rule.
    pub(super) fn variables(&self, table: &mut Table) -> Types {
        table.instantiate_scheme(&self.judgements[0]).arguments
    }

    /// Types the conclusion by this rule alone, and gives the type of each judgement.
    fn solve(&self, cx: &mut Infer<'_>) -> Option<Types> {
        let variables = self.variables(&mut cx.table);
        let ty = |cx: &mut Infer<'_>, scheme| cx.table.apply_scheme(scheme, &variables).body;
        let mut predicates: Vec<&Scheme> = self.context.iter().collect();
        for statement in &self.statements {
            match statement {
                Statement::Equality(left, right, _) => {
                    let (left, right) = (ty(cx, left), ty(cx, right));
                    cx.table.unify(left, right).ok()?;
                }
                Statement::Assertion(predicate, _) => predicates.push(predicate),
                Statement::Phase(_) | Statement::Operand(_) => {}
            }
        }
        for predicate in predicates {
            let predicate = ty(cx, predicate);
            cx.want(Site::default(), predicate, Cause::Construct("this rule"));
        }
        Some(self.judgements.iter().map(|judgement| ty(cx, judgement)).collect())
    }
}

/// A judgement's type, and the predicates of a context before it.
fn without_context(ty: Node<'_>) -> (Node<'_>, Vec<Node<'_>>) {
    let mut parts = ty.children();
    match (ty.kind(), parts.next(), parts.next()) {
        (SyntaxKind::QualifiedType, Some(context), Some(inner)) => {
            (inner, context.children().collect())
        }
        _ => (ty, Vec::new()),
    }
}

fn meta_variables(premises: &[Judgement<'_>]) -> Checks<Vec<Symbol>> {
    let mut metas = Vec::new();
    for subject in premises.iter().map(|premise| premise.subject) {
        let name = Symbol::new(subject.name().ident);
        if metas.contains(&name) {
            let message = format!("the meta-variable `{name}` has a second premise");
            return Err(Fault::ill_formed(subject.span(), message));
        }
        metas.push(name);
    }
    Ok(metas)
}

fn attributes(metas: &[Symbol], scheme: &Scheme) -> Vec<(String, Attribute)> {
    let variables = scheme.binders().enumerate();
    let variables =
        variables.filter_map(|(at, it)| Some((it.0?.to_string(), Attribute::Variable(at))));
    let subjects = metas.iter().map(|meta| meta.as_str()).chain(["expr"]).enumerate();
    let fields = subjects.flat_map(|(at, subject)| {
        Field::all(subject, "type").map(|(name, field)| (name, Attribute::Expression(at, field)))
    });
    variables.chain(fields).collect()
}

impl Reader<'_> {
    pub(super) fn rule(
        &self,
        span: Span,
        premises: &[Judgement<'_>],
        conclusion: Judgement<'_>,
        statements: &[(Span, syntax::Statement<'_>)],
    ) -> Checks<Rule> {
        let subject = conclusion.subject;
        if premises.len() + statements.len() > LONGEST_RULE {
            let message = format!("a rule may have {LONGEST_RULE} premises and statements");
            return Err(Fault::ill_formed(subject.span(), message));
        }
        let metas = meta_variables(premises)?;
        let (fragment, pattern) = self.pattern(subject, Metas::Named(&metas))?;
        Reader::check_linear(&fragment, &pattern)?;
        if let Pattern::Meta(_) = pattern {
            let message = "a conclusion must be more than a meta-variable";
            return Err(Fault::ill_formed(subject.span(), message));
        }
        let (types, contexts): (Vec<_>, Vec<_>) =
            premises.iter().chain([&conclusion]).map(|it| without_context(it.ty)).unzip();
        let context = contexts.concat();
        let written = types.iter().map(|&ty| (Written::Value, vec![ty]));
        let written = written.chain(context.iter().map(|&it| (Written::Predicate, vec![it])));
        let written = written.chain(statements.iter().flat_map(|it| types_of(it.1)));
        let mut schemes = self.types(&written.collect::<Vec<_>>())?.into_iter();
        let judgements: Vec<Scheme> = schemes.by_ref().take(types.len()).collect();
        let context = schemes.by_ref().take(context.len()).collect();
        let statements = check_statements(statements, &metas, &judgements[0], schemes)?;
        let rule = Rule { span, conclusion: pattern, judgements, context, statements };
        self.check_soundness(&rule, &fragment, subject)?;
        Ok(rule)
    }

    /// The standard rules and `rule` must give the operands and the whole the same types.
    fn check_soundness(
        &self,
        rule: &Rule,
        fragment: &Fragment<ExprId>,
        subject: Node<'_>,
    ) -> Checks<()> {
        let annotations = Annotations::default();
        let program = Program { module: self.module, annotations: &annotations };
        let standard = self.tuple_of(|cx| Rules::fragment(cx, program, fragment));
        let specialized = self.tuple_of(|cx| rule.solve(cx));
        if let (Some(standard), Some(specialized)) = (&standard, &specialized)
            && tylab_infer::equivalent(self.env, standard, specialized)
        {
            return Ok(());
        }
        let conclusion = on_one_line(subject.text());
        let gives = |scheme: Option<Scheme>| match scheme {
            Some(scheme) => format!("`{}`", scheme.print(self.language.notation)),
            None => "no type at all".to_owned(),
        };
        let names = fragment.metas.iter().map(|&it| format!("`{}`, ", fragment.body[it].name));
        let message = format!("the rule for `{conclusion}` disagrees with the standard type rules");
        let label = format!("the types of {}`{conclusion}` differ", names.collect::<String>());
        Err(Diagnostic::error(codes::UNSOUND_RULE, subject.span(), message)
            .label(subject.span(), label)
            .note(format!("this rule gives {}", gives(specialized)))
            .note(format!("the standard rules give {}", gives(standard)))
            .into())
    }

    /// The generalised tuple of the types that `infer` finds, unless there is an error.
    fn tuple_of(&self, infer: impl FnOnce(&mut Infer<'_>) -> Option<Types>) -> Option<Scheme> {
        let mut cx = Infer::new(self.env, self.language);
        cx.set_rank_one(true);
        let scope = cx.enter();
        let tuple: Ty = match infer(&mut cx)?.as_slice() {
            &[only] => only,
            types => cx.table.tuple(types),
        };
        let general = cx.generalise(scope, &[Member::new(Site::default(), tuple)], false)[0];
        let scheme = cx.table.freeze(general);
        cx.finish().is_accepted().then_some(scheme)
    }
}

fn types_of(statement: syntax::Statement<'_>) -> Vec<(Written, Vec<Node<'_>>)> {
    match statement {
        syntax::Statement::Equality(left, right, _) => {
            vec![(Written::AnyKind, vec![left]), (Written::SameKind, vec![right])]
        }
        syntax::Statement::Predicate(class, ty, _) => vec![(Written::Predicate, vec![class, ty])],
        _ => Vec::new(),
    }
}

/// `schemes` are what [`types_of`] asked for, and `any` is one of the rule's.
fn check_statements(
    written: &[(Span, syntax::Statement<'_>)],
    metas: &[Symbol],
    any: &Scheme,
    mut schemes: impl Iterator<Item = Scheme>,
) -> Checks<Vec<Statement>> {
    let (offered, mut statements) = (attributes(metas, any), Vec::new());
    let mut next = || schemes.next().expect("each type of a statement has been read");
    for &(span, statement) in written {
        let statement = match statement {
            syntax::Statement::Equality(.., message) => {
                if statements.iter().any(|it| matches!(it, Statement::Assertion(..))) {
                    let message = "an equality must come before the class assertions of its rule";
                    return Err(Fault::ill_formed(span, message));
                }
                Statement::Equality(next(), next(), Template::new(message, &offered)?)
            }
            syntax::Statement::Predicate(.., message) => {
                Statement::Assertion(next(), Template::new(message, &offered)?)
            }
            syntax::Statement::Phase(phase) => Statement::Phase(phase),
            syntax::Statement::Constraints(meta) => placement(meta, metas, &statements)?,
            _ => return Err(Fault::ill_formed(span, "this statement is not supported")),
        };
        statements.push(statement);
    }
    Ok(statements)
}

/// `constraints x`
fn placement(meta: Node<'_>, metas: &[Symbol], earlier: &[Statement]) -> Checks<Statement> {
    let name = meta.text();
    let message = match metas.iter().position(|it| it.as_str() == name) {
        Some(number) if !places(earlier, number) => return Ok(Statement::Operand(number)),
        Some(_) => format!("the constraints of `{name}` are placed twice"),
        None => format!("`{name}` is not a meta-variable of this rule"),
    };
    Err(Fault::ill_formed(meta.span(), message))
}

/// Whether one of `statements` says where the constraints of this operand go.
pub(super) fn places(statements: &[Statement], operand: usize) -> bool {
    statements.iter().any(|it| matches!(*it, Statement::Operand(placed) if placed == operand))
}
