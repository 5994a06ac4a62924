//! Types as a message shows them: in the user's synonyms and names, with their classes.

use tylab_infer::Infer;

use tylab_types::{Name, Printer, Ty, Type, known};

use super::difference::singled_out;
use crate::heuristics::is_numeric;

/// The marks around the parts in which two types differ.
const MARKS: (&str, &str) = ("«", "»");

/// Names each variable once for a whole message.
pub(super) struct TypeWriter {
    printer: Printer,
}

impl TypeWriter {
    pub(super) fn new(cx: &Infer<'_>, sides: Option<(Ty, Ty)>) -> TypeWriter {
        let mut printer = cx.printer();
        sides
            .into_iter()
            .for_each(|(found, expected)| printer.reserve(&cx.table, &[found, expected]));
        TypeWriter { printer }
    }

    pub(super) fn bare(&mut self, cx: &Infer<'_>, ty: Ty) -> String {
        self.printer.ty(&cx.table, ty)
    }

    pub(super) fn why_stuck(&mut self, cx: &Infer<'_>, ty: Ty) -> Option<String> {
        cx.why_stuck(ty, &mut self.printer)
    }

    pub(super) fn marked(&mut self, cx: &mut Infer<'_>, ty: Ty, route: &[usize]) -> String {
        let (ty, part) = singled_out(&mut cx.table, ty, route);
        self.printer.marked(&cx.table, ty, &[part], MARKS)
    }

    /// `ty` after the predicates that are wanted of its variables.
    pub(super) fn qualified(&mut self, cx: &mut Infer<'_>, ty: Ty) -> String {
        let (bare, context) = (self.bare(cx, ty), context(cx, ty));
        match context.is_empty() {
            true => bare,
            false => format!("{} => {bare}", self.printer.context(&cx.table, &context)),
        }
    }

    /// "a number" or "`[Int]`".
    pub(super) fn noun(&mut self, cx: &mut Infer<'_>, ty: Ty) -> String {
        number(cx, ty).map_or_else(|| format!("`{}`", self.qualified(cx, ty)), str::to_owned)
    }

    /// "is a number" or "has type `[Int]`".
    pub(super) fn has(&mut self, cx: &mut Infer<'_>, ty: Ty) -> String {
        format!(
            "{} {}",
            if number(cx, ty).is_some() { "is" } else { "has type" },
            self.noun(cx, ty)
        )
    }
}

/// The classes that are wanted of a variable.
pub(super) fn classes(cx: &Infer<'_>, variable: Ty) -> Vec<Name> {
    let (table, variable) = (&cx.table, cx.table.view(variable));
    let class = |predicate| match table.as_named(predicate)? {
        (class, it) if it.len() == 1 && table.view(it[0]) == variable => Some(class),
        _ => None,
    };
    let wanted = cx.wanted().iter().filter(|_| matches!(variable, Type::Var(_)));
    wanted.filter_map(|wanted| class(wanted.predicate)).collect()
}

/// What sort of number a variable must be, if it must be one.
pub(super) fn number(cx: &Infer<'_>, ty: Ty) -> Option<&'static str> {
    let sort = |class| match class {
        known::NUM | known::REAL => (0, "a number"),
        known::INTEGRAL => (1, "a whole number"),
        _ => (2, "a fractional number"),
    };
    classes(cx, ty).into_iter().filter(|&it| is_numeric(it)).map(sort).max().map(|it| it.1)
}

/// The predicates on the variables of `ty`, without those that others imply.
fn context(cx: &mut Infer<'_>, ty: Ty) -> Vec<Ty> {
    let mut context = Vec::new();
    for variable in cx.table.open_variables(&[ty]).into_iter().take(8) {
        let mut classes = classes(cx, variable);
        classes.sort_unstable();
        classes.dedup();
        context.extend(classes.into_iter().map(|class| cx.table.predicate(class, &[variable])));
    }
    let implied = context
        .iter()
        .flat_map(|&it| cx.env().with_superclasses(&mut cx.table, &[it]).split_off(1));
    let implied: Vec<Ty> = implied.collect();
    context.retain(|&predicate| !implied.iter().any(|&it| cx.table.equal(it, predicate)));
    context
}
