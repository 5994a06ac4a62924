//! Expressions with meta-variables, and matching them against the program (section 9.3.1).

use tylab_hir::{Body, Expr, ExprId, Fragment, Literal, Stmt};
use tylab_infer::LiteralKind;
use tylab_types::Name;

use crate::rules::literal_kind;

/// An expression of a directive has at most so many nodes, which bounds the recursion here.
pub(super) const LARGEST_PATTERN: usize = 200;

/// An expression that binds nothing, without its children.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) enum Form {
    Name(Name),
    /// With its text as a program would have it.
    Literal(LiteralKind, String),
    /// The function is the first child, wherever it is written.
    Call {
        is_infix: bool,
    },
    /// The operator is the first child.
    Section {
        is_left: bool,
    },
    Negate,
    Tuple,
    TupleSection(Vec<bool>),
    List,
    Enumeration {
        has_step: bool,
        has_end: bool,
    },
    If,
    Do,
}

/// The form and the children of `e`, unless it is a local variable or may bind one.
pub(super) fn split(body: &Body, e: ExprId) -> Option<(Form, Vec<ExprId>)> {
    Some(match body[body.without_parens(e)] {
        Expr::Global(name) | Expr::Con(name) => (Form::Name(name), Vec::new()),
        Expr::Literal(literal) => {
            (Form::Literal(literal_kind(literal), written(body, literal)), Vec::new())
        }
        Expr::Apply { function, arguments } => {
            (Form::Call { is_infix: false }, [&[function], &body[arguments]].concat())
        }
        Expr::Infix { left, operator, right } => {
            (Form::Call { is_infix: true }, vec![operator, left, right])
        }
        Expr::LeftSection { operand, operator } => {
            (Form::Section { is_left: true }, vec![operator, operand])
        }
        Expr::RightSection { operator, operand } => {
            (Form::Section { is_left: false }, vec![operator, operand])
        }
        Expr::Negate(operand) => (Form::Negate, vec![operand]),
        Expr::Tuple(components) => (Form::Tuple, body[components].to_vec()),
        Expr::TupleSection(slots) => {
            let present = body[slots].iter().map(Option::is_some).collect();
            (Form::TupleSection(present), body[slots].iter().flatten().copied().collect())
        }
        Expr::List(elements) => (Form::List, body[elements].to_vec()),
        Expr::Enumeration { from, then, to } => {
            let form = Form::Enumeration { has_step: then.is_some(), has_end: to.is_some() };
            (form, [Some(from), then, to].into_iter().flatten().collect())
        }
        Expr::If { condition, then, otherwise } => (Form::If, vec![condition, then, otherwise]),
        Expr::Do { stmts, last } => {
            let action = |stmt: &Stmt| if let Stmt::Expr(it) = *stmt { Some(it) } else { None };
            (Form::Do, body[stmts].iter().map(action).chain([Some(last)]).collect::<Option<_>>()?)
        }
        _ => return None,
    })
}

fn written(body: &Body, literal: Literal) -> String {
    let escaped = |character: char| match character {
        '"' | '\'' | '\\' | '\n' | '\t' => character.escape_default().to_string(),
        _ if character.is_control() => format!("\\{}", u32::from(character)),
        _ => character.to_string(),
    };
    match literal {
        Literal::Integer(digits) | Literal::Float(digits) => body[digits].to_owned(),
        Literal::Char(character) => format!("'{}'", escaped(character)),
        Literal::String(text) => {
            format!("\"{}\"", body[text].chars().map(escaped).collect::<String>())
        }
    }
}

/// The name that `e` is, or that it applies.
pub(super) fn head(body: &Body, mut e: ExprId) -> Option<Name> {
    for _ in 0..LARGEST_PATTERN {
        e = match body[body.without_parens(e)] {
            Expr::Global(name) | Expr::Con(name) => return Some(name),
            Expr::Apply { function, .. } => function,
            Expr::Infix { operator, .. }
            | Expr::LeftSection { operator, .. }
            | Expr::RightSection { operator, .. } => operator,
            _ => return None,
        };
    }
    None
}

#[derive(Clone, Debug)]
pub(super) enum Pattern {
    /// The meta-variable with this number, which matches any expression.
    Meta(usize),
    Node(Form, Vec<Pattern>),
}

/// What a pattern has matched.
#[derive(Default)]
pub(super) struct Match {
    /// Each meta-variable's expression, by its number.
    pub(super) operands: Vec<ExprId>,
    /// The nodes that the pattern spells out, from the root down.
    pub(super) nodes: Vec<ExprId>,
}

impl Pattern {
    /// The pattern that `e` is, or the part of it that cannot stand in one.
    pub(super) fn new(fragment: &Fragment<ExprId>, e: ExprId) -> Result<Pattern, ExprId> {
        let body = &fragment.body;
        if let Expr::Local(local) = body[body.without_parens(e)] {
            return fragment.metas.iter().position(|&it| it == local).map(Pattern::Meta).ok_or(e);
        }
        let (form, children) = split(body, e).ok_or(e)?;
        let children = children.into_iter().map(|child| Pattern::new(fragment, child));
        let mut children = children.collect::<Result<Vec<_>, _>>()?;
        // `(f a) b` is `f a b`.
        if let (Form::Call { is_infix: false }, Some(Pattern::Node(inner, call))) =
            (&form, children.first())
            && *inner == form
        {
            children = [call, &children[1..]].concat();
        }
        Ok(Pattern::Node(form, children))
    }

    /// This pattern and all within it, from the root down.
    pub(super) fn parts(&self) -> Vec<&Pattern> {
        let mut parts = vec![self];
        if let Pattern::Node(_, children) = self {
            parts.extend(children.iter().flat_map(Pattern::parts));
        }
        parts
    }

    pub(super) fn uses_of(&self, meta: usize) -> usize {
        self.parts().into_iter().filter(|it| matches!(it, Pattern::Meta(n) if *n == meta)).count()
    }

    /// The [`head`] of all that it matches, if that is one name.
    pub(super) fn head(&self) -> Option<Name> {
        match self {
            Pattern::Node(Form::Name(name), _) => Some(*name),
            Pattern::Node(Form::Call { .. } | Form::Section { .. }, children) => children[0].head(),
            _ => None,
        }
    }

    /// Matches `e`, through parentheses. Each meta-variable must occur once.
    pub(super) fn matches(&self, body: &Body, e: ExprId) -> Option<Match> {
        let mut found = Match::default();
        self.match_into(body, e, &mut found)?;
        Some(found)
    }

    fn match_into(&self, body: &Body, e: ExprId, found: &mut Match) -> Option<()> {
        let (form, patterns) = match self {
            &Pattern::Meta(number) => {
                found.operands.resize(found.operands.len().max(number + 1), e);
                found.operands[number] = e;
                return Some(());
            }
            Pattern::Node(form, patterns) => (form, patterns),
        };
        let (theirs, mut children) = split(body, e)?;
        found.nodes.push(body.without_parens(e));
        // A named function is the same before its arguments and between them.
        let is_named_call = matches!(
            (form, &theirs, patterns.first()),
            (Form::Call { .. }, Form::Call { .. }, Some(Pattern::Node(Form::Name(_), _)))
        );
        if *form != theirs && !is_named_call {
            return None;
        }
        while matches!(form, Form::Call { .. }) && children.len() < patterns.len() {
            let (inner, call) = split(body, children[0])?;
            (inner == Form::Call { is_infix: false }).then_some(())?;
            found.nodes.push(body.without_parens(children[0]));
            children.splice(..1, call);
        }
        (children.len() == patterns.len()).then_some(())?;
        patterns.iter().zip(children).try_for_each(|(it, child)| it.match_into(body, child, found))
    }
}
