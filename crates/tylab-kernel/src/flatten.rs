//! Match compilation: from clauses with nested patterns to flat cases.
//!
//! Columns are taken from the left. In each, a run of clauses that test the value is grouped by
//! constructor, and a run of clauses that do not becomes one wildcard. Inner cases fall through to
//! the next run, so no body is copied and no clause is invented.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_types::limits::recurse;

use crate::{
    Clause, Construct, Exhausted, Expr, ExprId, Match, Node, Pattern, PatternId, Unit, Variable,
    VariableId,
};

/// `unit` with every match flat: it has at most one scrutinee, and the fields of its constructor
/// patterns are variables or wildcards. Only a lazy pattern keeps its nesting.
///
/// Every expression and variable of `unit` keeps its id, its origin and its meaning.
pub fn flatten(unit: &Unit) -> Unit {
    let mut flat = unit.clone();
    for (id, expr) in unit.all::<Expr>() {
        if let Expr::Match(nested) = expr
            && !is_flat(unit, nested)
        {
            let mut compiler = Compiler { unit: &mut flat, span: unit.origin(id).span };
            flat[id] = Expr::Match(compiler.whole(nested));
        }
    }
    flat
}

fn is_flat(unit: &Unit, it: &Match) -> bool {
    let is_simple = |&id: &PatternId| matches!(unit[id], Pattern::Var(_) | Pattern::Wildcard);
    let is_test = |&id: &PatternId| match &unit[id] {
        Pattern::Con(_, fields) => fields.iter().all(is_simple),
        other => matches!(other, Pattern::Literal(_) | Pattern::Wildcard),
    };
    let mut patterns = it.clauses.iter().flat_map(|clause| &clause.patterns);
    it.scrutinees.len() < 2
        && patterns.all(|id| is_test(id) || it.clauses.len() == 1 && is_simple(id))
}

/// A value that is yet to be matched.
#[derive(Clone, Copy)]
enum Column {
    Named(VariableId, Span),
    /// One that no pattern names, and that is therefore mentioned once.
    Once(ExprId),
}

/// What is left of a clause.
struct Row {
    /// One for each column, the leftmost last.
    patterns: Vec<PatternId>,
    /// Patterns that cannot fail. They are matched last, just around the body.
    irrefutable: Vec<(Column, PatternId)>,
    body: ExprId,
}

/// Rows that agree on their test of one column, or on having none.
type Block = Vec<(Option<PatternId>, Row)>;

struct Compiler<'u> {
    unit: &'u mut Unit,
    span: Span,
}

impl Compiler<'_> {
    fn whole(&mut self, nested: &Match) -> Match {
        let only_tests = |clause: &Clause| {
            matches!(self.unit[clause.patterns[0]], Pattern::Con(..) | Pattern::Wildcard)
        };
        let is_tested_once = nested.scrutinees.len() == 1 && nested.clauses.iter().all(only_tests);
        let mut named = Vec::new();
        let mut column = |&scrutinee: &ExprId| {
            let span = self.unit.origin(scrutinee).span;
            match self.unit[scrutinee] {
                _ if is_tested_once => Column::Once(scrutinee),
                Expr::Var(variable) => Column::Named(variable, span),
                _ => {
                    let variable = self.add(Variable::new("scrutinee"), span);
                    named.push((Column::Once(scrutinee), self.add(Pattern::Var(variable), span)));
                    Column::Named(variable, span)
                }
            }
        };
        let columns = nested.scrutinees.iter().rev().map(&mut column).collect();
        let row = |clause: &Clause| Row {
            patterns: clause.patterns.iter().rev().copied().collect(),
            irrefutable: Vec::new(),
            body: clause.body,
        };
        let mut flat = self.compile(columns, nested.clauses.iter().map(row).collect());
        for (column, pattern) in named {
            let body = self.expression(flat);
            flat = self.binding(column, pattern, body);
        }
        flat.exhausted = nested.exhausted;
        flat
    }

    fn compile(&mut self, mut columns: Vec<Column>, mut rows: Vec<Row>) -> Match {
        while let Some(column) = columns.pop() {
            let tests: Vec<_> = rows.iter_mut().map(|row| self.test(row, column)).collect();
            if tests.iter().all(Option::is_none) {
                continue;
            }
            let mut blocks = self.blocks(tests.into_iter().zip(rows)).into_iter().peekable();
            let mut clauses = Vec::new();
            while let Some(block) = blocks.next() {
                let is_last = blocks.peek().is_none();
                let rest = if is_last { std::mem::take(&mut columns) } else { columns.clone() };
                clauses.push(recurse(|| self.clause(block, rest)));
            }
            return Match::new(vec![self.scrutinee(column)], clauses, Exhausted::FallThrough);
        }
        let clauses = rows.into_iter().map(|row| Clause::new(Vec::new(), self.body(row))).collect();
        Match::new(Vec::new(), clauses, Exhausted::FallThrough)
    }

    /// Takes the row's pattern for `column`, and gives the part of it that can fail or force.
    fn test(&mut self, row: &mut Row, column: Column) -> Option<PatternId> {
        let (mut id, mut bang) = (row.patterns.pop()?, None);
        loop {
            let span = self.unit.origin(id).span;
            let (irrefutable, inner) = match self.unit[id].clone() {
                Pattern::Con(..) | Pattern::Literal(_) => return Some(id),
                Pattern::Wildcard => return bang,
                Pattern::Var(_) | Pattern::Lazy(_) => {
                    row.irrefutable.push((column, id));
                    return bang;
                }
                Pattern::Bang(inner) => {
                    (bang, id) = (Some(id), inner);
                    continue;
                }
                Pattern::As(variable, inner) => (Pattern::Var(variable), inner),
                Pattern::Annotated(inner, annotation) => {
                    (Pattern::Annotated(self.add(Pattern::Wildcard, span), annotation), inner)
                }
            };
            row.irrefutable.push((column, self.add(irrefutable, span)));
            id = inner;
        }
    }

    /// Different constructors exclude each other, so their rows may change places. Overloaded
    /// literals need not, so only neighbours are grouped.
    fn blocks(&self, rows: impl Iterator<Item = (Option<PatternId>, Row)>) -> Vec<Block> {
        let (mut blocks, mut run) = (Vec::<Block>::new(), FxHashMap::default());
        for (test, row) in rows {
            let pattern = |test: Option<PatternId>| test.map(|id| &self.unit[id]);
            let at = match (pattern(test), blocks.last().map(|block| pattern(block[0].0))) {
                (Some(Pattern::Con(name, _)), _) => *run.entry(*name).or_insert(blocks.len()),
                (None, Some(None)) | (Some(Pattern::Bang(_)), Some(Some(Pattern::Bang(_)))) => {
                    blocks.len() - 1
                }
                (Some(Pattern::Literal(a)), Some(Some(Pattern::Literal(b)))) if a == b => {
                    blocks.len() - 1
                }
                _ => {
                    run.clear();
                    blocks.len()
                }
            };
            blocks.resize_with(blocks.len().max(at + 1), Block::new);
            blocks[at].push((test, row));
        }
        blocks
    }

    fn clause(&mut self, mut block: Block, mut columns: Vec<Column>) -> Clause {
        let pattern = match block[0].0.map(|id| (self.unit.origin(id), self.unit[id].clone())) {
            Some((origin, Pattern::Con(name, fields))) => {
                let field = |position| self.field(&mut block, position, &mut columns);
                let mut fields: Vec<_> = (0..fields.len()).rev().map(field).collect();
                fields.reverse();
                self.unit.add(Pattern::Con(name, fields), origin)
            }
            Some((origin, Pattern::Bang(_))) => {
                let anything = self.add(Pattern::Wildcard, origin.span);
                self.unit.add(Pattern::Bang(anything), origin)
            }
            Some((origin, literal)) => self.unit.add(literal, origin),
            None => self.add(Pattern::Wildcard, self.unit.origin(block[0].1.body).span),
        };
        let rest = self.compile(columns, block.into_iter().map(|(_, row)| row).collect());
        Clause::new(vec![pattern], self.expression(rest))
    }

    /// The flat pattern for one field. It becomes a column unless that says all there is to say.
    fn field(
        &mut self,
        block: &mut Block,
        position: usize,
        columns: &mut Vec<Column>,
    ) -> PatternId {
        let field = |(test, _): &(Option<PatternId>, Row)| match &self.unit[(*test)?] {
            Pattern::Con(_, fields) => fields.get(position).copied(),
            _ => None,
        };
        let fields: Vec<PatternId> = block.iter().filter_map(field).collect();
        if fields.iter().all(|&id| matches!(self.unit[id], Pattern::Wildcard))
            || fields.len() == 1 && matches!(self.unit[fields[0]], Pattern::Var(_))
        {
            return fields[0];
        }
        let span = self.unit.origin(fields[0]).span;
        let variable = self.add(Variable::new("field"), span);
        columns.push(Column::Named(variable, span));
        block.iter_mut().zip(fields).for_each(|((_, row), field)| row.patterns.push(field));
        self.add(Pattern::Var(variable), span)
    }

    fn body(&mut self, row: Row) -> ExprId {
        row.irrefutable.into_iter().rfold(row.body, |body, (column, pattern)| {
            let binding = self.binding(column, pattern, body);
            self.expression(binding)
        })
    }

    fn binding(&mut self, column: Column, pattern: PatternId, body: ExprId) -> Match {
        let clause = Clause::new(vec![pattern], body);
        Match::new(vec![self.scrutinee(column)], vec![clause], Exhausted::FallThrough)
    }

    fn expression(&mut self, flat: Match) -> ExprId {
        match (flat.scrutinees.as_slice(), flat.clauses.as_slice()) {
            ([], [only]) => only.body,
            _ => self.add(Expr::Match(flat), self.span),
        }
    }

    fn scrutinee(&mut self, column: Column) -> ExprId {
        match column {
            Column::Named(variable, span) => self.add(Expr::Var(variable), span),
            Column::Once(expr) => expr,
        }
    }

    fn add<T: Node>(&mut self, node: T, span: Span) -> la_arena::Idx<T> {
        let origin = self.unit.generated(span, Construct::Generated);
        self.unit.add(node, origin)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn con(unit: &mut Unit, name: &str, fields: &[PatternId]) -> PatternId {
        unit.node(Pattern::Con(name.into(), fields.to_vec()))
    }

    #[test]
    fn clauses_are_grouped_by_constructor_and_no_body_is_copied() {
        let mut unit = Unit::new();
        let both = unit.lambda(["p", "q"], |unit, [p, q]| {
            let clause = |(number, (left, right))| {
                let patterns = [left, right].map(|name| match name {
                    "_" => unit.node(Pattern::Wildcard),
                    name => con(unit, name, &[]),
                });
                Clause::new(patterns.into(), unit.term(number))
            };
            let rows = [("A", "A"), ("B", "A"), ("A", "B"), ("_", "C")];
            let clauses = (1..).zip(rows).map(clause).collect();
            let scrutinees = vec![unit.term(p), unit.term(q)];
            unit.node(Expr::Match(Match::new(scrutinees, clauses, Exhausted::Fail)))
        });
        unit.define("both", both);
        let flat = flatten(&unit);
        let words = flat.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        let expected = "both = \\p q -> case p of \
            A -> case q of A -> 1 B -> 3 else fall through \
            B -> case q of A -> 2 else fall through \
            _ -> case q of C -> 4 else fall through";
        assert_eq!(words, expected);
    }
}
