//! Narrowing a mistake down to the places where it can be.
//!
//! If some edit inside an expression mends the program, then so does a hole in the place of the
//! whole expression. So the walk goes down only into expressions for which a hole helps, as in
//! Lerner, Flower, Grossman and Chambers, *Searching for Type-Error Messages*.

use tylab_diagnostics::Span;
use tylab_names::limits::recurse;
use tylab_syntax::{Node, SyntaxKind as K};

/// A place at which repairs are worth trying.
pub(super) enum Site<'a> {
    Expression(Expression<'a>),
    /// A `let` or a `<-` of a `do` block.
    Statement(Node<'a>),
    /// The left-hand sides of the clauses of one function.
    Clauses(Vec<Node<'a>>),
    Pattern(Node<'a>),
    /// A signature of local names.
    Signature(Node<'a>),
}

pub(super) struct Expression<'a> {
    /// It is never a pair of parentheses.
    pub(super) node: Node<'a>,
    /// With any parentheses around it.
    pub(super) outer: Span,
    pub(super) position: Position,
    pub(super) role: Role,
    /// The function of one parameter whose clause it is in, and that parameter.
    pub(super) function: Option<(&'a str, &'a str)>,
    /// The local variables that it could use, the innermost last.
    pub(super) locals: Vec<&'a str>,
}

/// What an expression gives its value to, through any branches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The last statement of a `do` block.
    LastStatement,
    EarlierStatement,
    /// A name without parameters or a signature.
    Constant,
    Other,
}

/// Where an expression stands, which decides what needs parentheses there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// Between brackets or keywords, where anything may stand.
    Free,
    Operand,
    /// Before its arguments.
    Function,
    Argument,
}

/// The sites in the clauses of one value. `may_hold` says whether a hole for an expression helps.
pub(super) fn find<'a>(
    clauses: &[Node<'a>],
    signatures: &[Node<'a>],
    may_hold: &mut dyn FnMut(Span) -> bool,
) -> Vec<Site<'a>> {
    let mut walk = Walk {
        may_hold,
        locals: Vec::new(),
        sites: Vec::new(),
        signed: signed(signatures),
        function: None,
    };
    walk.declarations(clauses);
    walk.sites
}

struct Walk<'a, 'o> {
    may_hold: &'o mut dyn FnMut(Span) -> bool,
    locals: Vec<&'a str>,
    sites: Vec<Site<'a>>,
    /// The names that have signatures.
    signed: Vec<&'a str>,
    function: Option<(&'a str, &'a str)>,
}

impl<'a> Walk<'a, '_> {
    fn scoped<R>(&mut self, walk: impl FnOnce(&mut Self) -> R) -> R {
        let depth = self.locals.len();
        let result = recurse(|| walk(self));
        self.locals.truncate(depth);
        result
    }

    fn pattern(&mut self, pattern: Node<'a>) {
        self.sites.push(Site::Pattern(pattern));
        self.locals.extend(variables(pattern));
    }

    /// Brings the variables of a `let` or a `where` into scope, and says whether it has a site.
    fn block(&mut self, block: Node<'a>) -> bool {
        let declarations: Vec<Node<'a>> = block.children().collect();
        self.locals.extend(declarations.iter().flat_map(|&it| defined(it)));
        let signatures = declarations.iter().filter(|it| it.kind() == K::Signature);
        self.sites.extend(signatures.map(|&it| Site::Signature(it)));
        self.signed.extend(signed(&declarations));
        self.declarations(&declarations)
    }

    fn declarations(&mut self, declarations: &[Node<'a>]) -> bool {
        let mut has_site = false;
        for clauses in
            declarations.chunk_by(|&a, &b| a.kind() == b.kind() && defined(a) == defined(b))
        {
            if clauses[0].kind() == K::Equation {
                let sides = clauses.iter().filter_map(|it| it.first_child());
                self.sites.push(Site::Clauses(sides.collect()));
            }
            for &clause in clauses {
                has_site |= self.declaration(clause);
            }
        }
        has_site
    }

    fn declaration(&mut self, declaration: Node<'a>) -> bool {
        let (Some(left), Some(right)) = (declaration.first_child(), declaration.child(K::Rhs))
        else {
            return false;
        };
        let parameters = parameters(left).filter(|_| declaration.kind() == K::Equation);
        if declaration.kind() == K::PatternBinding {
            self.sites.push(Site::Pattern(left));
        }
        let (outer, mut role) = ((self.locals.clone(), self.function), Role::Other);
        if let Some(parameters) = parameters.as_ref().filter(|it| !it.is_empty()) {
            self.function = function(left)
                .filter(|_| parameters.len() == 1)
                .map(|it| (it.text(), parameters[0].text()));
        }
        match parameters.filter(|it| !it.is_empty()) {
            Some(parameters) => parameters.into_iter().for_each(|it| self.pattern(it)),
            // Nobody means to define a constant by itself.
            None => {
                let own = defined(declaration);
                self.locals.retain(|name| !own.contains(name));
                if !own.iter().any(|name| self.signed.contains(name)) {
                    role = Role::Constant;
                }
            }
        }
        let has_site = self.right_side(right, role);
        (self.locals, self.function) = outer;
        has_site
    }

    fn right_side(&mut self, side: Node<'a>, role: Role) -> bool {
        self.scoped(|walk| {
            let mut has_site = side.child(K::Where).is_some_and(|block| walk.block(block));
            for part in side.children().filter(|it| it.kind() != K::Where) {
                has_site |= walk.scoped(|walk| walk.branch(part, role));
            }
            has_site
        })
    }

    fn branch(&mut self, branch: Node<'a>, role: Role) -> bool {
        if branch.kind() != K::Guarded {
            return self.expression(branch, Position::Free, role);
        }
        let parts: Vec<Node<'a>> = branch.children().collect();
        let Some((&result, guards)) = parts.split_last() else { return false };
        let in_guards = self.statements(guards, false);
        self.expression(result, Position::Free, role) | in_guards
    }

    fn statements(&mut self, statements: &[Node<'a>], is_do: bool) -> bool {
        let mut has_site = false;
        for (at, &statement) in statements.iter().enumerate() {
            let role = match is_do {
                true if at + 1 == statements.len() => Role::LastStatement,
                true => Role::EarlierStatement,
                false => Role::Other,
            };
            let (Some(first), Some(last)) = (statement.first_child(), statement.children().last())
            else {
                continue;
            };
            let is_site = match statement.kind() {
                K::LetStatement => self.block(first),
                K::BindStatement | K::ExprStatement => self.expression(last, Position::Free, role),
                _ => false,
            };
            if statement.kind() == K::BindStatement {
                self.pattern(first);
            }
            if is_do && is_site && statement.kind() != K::ExprStatement {
                self.sites.push(Site::Statement(statement));
            }
            has_site |= is_site;
        }
        has_site
    }

    fn expression(&mut self, written: Node<'a>, position: Position, role: Role) -> bool {
        let (mut node, outer) = (written, written.span());
        while let (K::Paren, Some(inner)) = (node.kind(), node.first_child()) {
            node = inner;
        }
        if !(self.may_hold)(node.span()) {
            return false;
        }
        let (locals, function) = (self.locals.clone(), self.function);
        self.sites.push(Site::Expression(Expression {
            node,
            outer,
            position,
            role,
            function,
            locals,
        }));
        self.scoped(|walk| walk.inside(node, role));
        true
    }

    fn inside(&mut self, node: Node<'a>, role: Role) {
        let parts: Vec<Node<'a>> = node.children().collect();
        let mut visit = |part, position| _ = self.expression(part, position, Role::Other);
        match (node.kind(), &parts[..]) {
            (K::App, [function, arguments @ ..]) => {
                visit(*function, Position::Function);
                for &argument in arguments.iter().filter(|it| it.kind() != K::TypeArgument) {
                    visit(argument, Position::Argument);
                }
            }
            (K::Infix, &[first, operator, result]) if operator.text() == "`seq`" => {
                visit(first, Position::Operand);
                self.expression(result, Position::Operand, role);
            }
            (K::Infix, _) => {
                for &operand in parts.iter().filter(|it| it.kind() != K::Minus).step_by(2) {
                    visit(operand, Position::Operand);
                }
            }
            (K::LeftSection | K::Typed, &[operand, _]) | (K::RightSection, &[_, operand]) => {
                visit(operand, Position::Operand);
            }
            (K::Record | K::RecordUpdate, [record, fields @ ..]) => {
                if node.kind() == K::RecordUpdate {
                    visit(*record, Position::Argument);
                }
                for value in fields.iter().filter_map(|field| field.children().nth(1)) {
                    visit(value, Position::Free);
                }
            }
            (kind, _) if is_sequence(kind) => {
                for &part in parts.iter().filter(|it| it.kind() != K::Missing) {
                    visit(part, Position::Free);
                }
            }
            (K::If, &[condition, then, otherwise]) => {
                visit(condition, Position::Free);
                self.expression(then, Position::Free, role);
                self.expression(otherwise, Position::Free, role);
            }
            _ => self.inside_binders(node, &parts, role),
        }
    }

    fn inside_binders(&mut self, node: Node<'a>, parts: &[Node<'a>], role: Role) {
        match (node.kind(), parts) {
            (K::Lambda, [parameters @ .., body]) => {
                parameters.iter().for_each(|&it| self.pattern(it));
                self.expression(*body, Position::Free, Role::Other);
            }
            (K::Let, &[block, body]) => {
                self.block(block);
                self.expression(body, Position::Free, role);
            }
            (K::Do | K::Mdo, statements) => _ = self.statements(statements, true),
            (K::Comprehension, [element, qualifiers @ ..]) => {
                self.statements(qualifiers, false);
                self.expression(*element, Position::Free, Role::Other);
            }
            (K::MultiWayIf, branches) => {
                for &branch in branches {
                    self.scoped(|walk| walk.branch(branch, role));
                }
            }
            (K::Case | K::LambdaCase | K::LambdaCases, _) => {
                for &part in parts {
                    self.scoped(|walk| walk.alternative(part, role));
                }
            }
            _ => {}
        }
    }

    /// An alternative of a `case`, or what the `case` looks at.
    fn alternative(&mut self, part: Node<'a>, role: Role) {
        if !matches!(part.kind(), K::Alternative | K::CasesAlternative) {
            self.expression(part, Position::Free, Role::Other);
            return;
        }
        for child in part.children() {
            match child.kind() {
                K::Rhs => _ = self.right_side(child, role),
                _ => self.pattern(child),
            }
        }
    }
}

fn signed<'a>(declarations: &[Node<'a>]) -> Vec<&'a str> {
    let names = declarations.iter().filter_map(|it| it.child(K::Names)).flat_map(Node::children);
    names.map(|it| it.name().ident).collect()
}

fn is_sequence(kind: K) -> bool {
    use K::{EnumFrom, EnumFromThen, EnumFromThenTo, EnumFromTo, List, Tuple, TupleSection};
    matches!(
        kind,
        Tuple | TupleSection | List | EnumFrom | EnumFromThen | EnumFromTo | EnumFromThenTo
    )
}

/// The patterns of a clause with this left-hand side.
pub(super) fn parameters(left: Node<'_>) -> Option<Vec<Node<'_>>> {
    let mut parts: Vec<Node<'_>> = left.children().collect();
    match left.kind() {
        K::Var => {}
        K::PrefixLhs => _ = parts.remove(0),
        K::InfixLhs => _ = parts.remove(1),
        K::NestedLhs => {
            let inner = recurse(|| parameters(parts[0]))?;
            parts.splice(..1, inner);
        }
        _ => return None,
    }
    Some(parts)
}

/// The function that a clause with this left-hand side defines.
pub(super) fn function(mut left: Node<'_>) -> Option<Node<'_>> {
    loop {
        match left.kind() {
            K::PrefixLhs | K::NestedLhs => left = left.first_child()?,
            K::InfixLhs => return left.children().nth(1),
            _ => return Some(left),
        }
    }
}

fn defined(declaration: Node<'_>) -> Vec<&str> {
    match (declaration.kind(), declaration.first_child()) {
        (K::Equation, Some(left)) => function(left).iter().map(|it| it.name().ident).collect(),
        (K::PatternBinding, Some(pattern)) => variables(pattern),
        _ => Vec::new(),
    }
}

/// The variables that a pattern binds.
pub(super) fn variables(pattern: Node<'_>) -> Vec<&str> {
    let (mut names, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(node) = pending.pop() {
        match node.kind() {
            K::Var => names.push(node.name().ident),
            K::TypedPat => pending.extend(node.first_child()),
            K::ViewPat | K::FieldPat => pending.extend(node.children().last()),
            K::TypeArgument => {}
            _ => pending.extend(node.children()),
        }
    }
    names.reverse();
    names
}
