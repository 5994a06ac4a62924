//! Types as people write them.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::limits::recurse;
use tylab_names::{Name, Symbol, known, promoted};

use crate::Scheme;
use crate::table::{Forall, Node, Table, Ty, Type, Types};

/// A way of writing types.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
#[non_exhaustive]
pub enum Notation {
    /// `(a -> b) -> [a] -> [b]`
    #[default]
    Haskell,
    /// `('a -> 'b, ['a]) -> ['b]`
    GeomLab,
}

/// Prints types. One printer gives a variable the same name each time, so use one per message.
///
/// Synonyms and the user's own variable names are kept, and a huge type is shortened.
pub struct Printer {
    notation: Notation,
    names: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
    invented: usize,
    constructors: FxHashMap<Symbol, Name>,
    spellings: FxHashMap<Name, String>,
    longest: usize,
}

/// Where a type stands, which decides its parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Alone,
    Result,
    Parameter,
    Argument,
}

impl Default for Printer {
    fn default() -> Printer {
        Printer::new()
    }
}

impl Printer {
    /// A printer for Haskell.
    pub fn new() -> Printer {
        Printer::with_notation(Notation::Haskell)
    }

    /// A printer.
    pub fn with_notation(notation: Notation) -> Printer {
        Printer {
            notation,
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            invented: 0,
            constructors: FxHashMap::default(),
            spellings: FxHashMap::default(),
            longest: 8_000,
        }
    }

    /// Leaves out what comes after about `bytes` bytes of a type.
    #[must_use]
    pub fn shortened_to(self, bytes: usize) -> Printer {
        Printer { longest: bytes, ..self }
    }

    /// Keeps the names that the user gave to variables of `types` from being invented for others.
    pub fn reserve(&mut self, table: &Table, types: &[Ty]) {
        self.reserve_variables(table, &table.free_variables(types));
    }

    /// Prints `variable` as `name`.
    pub fn call(&mut self, table: &Table, variable: Ty, name: &str) {
        self.taken.insert(name.to_owned());
        self.names.insert(table.resolve(variable), name.to_owned());
    }

    /// Prints the type constructor or class `name` as `spelling`, which may be qualified.
    pub fn spell(&mut self, name: Name, spelling: String) {
        self.spellings.insert(name, spelling);
    }

    fn reserve_variables(&mut self, table: &Table, variables: &[Ty]) {
        for &variable in variables.iter().filter(|&&it| table.rigid_name(it).is_some()) {
            self.name(table, variable);
        }
    }

    /// `ty`, with all its quantifiers.
    pub fn ty(&mut self, table: &Table, ty: Ty) -> String {
        self.marked(table, ty, &[], ("", ""))
    }

    /// `ty` as the argument of a constructor, in parentheses if it needs them there.
    pub fn argument(&mut self, table: &Table, ty: Ty) -> String {
        self.reserve(table, &[ty]);
        self.writer(table).finish(|writer| writer.ty(ty, Position::Argument))
    }

    /// `ty`, with each of its `parts` between the two `marks`.
    pub fn marked(&mut self, table: &Table, ty: Ty, parts: &[Ty], marks: (&str, &str)) -> String {
        self.reserve(table, &[ty]);
        let parts = parts.iter().map(|&part| table.follow(part)).collect();
        Writer { parts, marks, ..self.writer(table) }
            .finish(|writer| writer.ty(ty, Position::Alone))
    }

    /// `ty` as a signature, which leaves out an outermost quantifier that has no bounds.
    pub fn scheme(&mut self, table: &Table, ty: Ty) -> String {
        let unbounded = |it: &&Forall| it.binders.iter().all(|&b| table.bound(b).is_none());
        let Some(forall) = table.as_forall(ty).filter(unbounded) else { return self.ty(table, ty) };
        self.reserve(table, &[ty]);
        self.reserve_variables(table, &forall.binders);
        if !forall.context.is_empty() {
            forall.context.iter().for_each(|&predicate| self.name_by_custom(table, predicate));
            // Variables are named in the order of the body, although the context comes first.
            for variable in table.free_variables(&[forall.body]) {
                self.name(table, variable);
            }
        }
        self.writer(table).finish(|writer| writer.qualified(forall))
    }

    /// `ty` as a scheme, in which its free variables have the names that this printer gives them.
    #[doc(hidden)]
    pub fn freeze(&mut self, table: &Table, ty: Ty) -> Scheme {
        let variables = table.free_variables(&[ty]);
        self.reserve_variables(table, &variables);
        let names = variables.iter().map(|&variable| Symbol::new(self.name(table, variable)));
        table.freeze(ty).with_binder_names(names)
    }

    /// `C a` or `(C a, D b)`.
    pub fn context(&mut self, table: &Table, predicates: &[Ty]) -> String {
        self.reserve(table, predicates);
        self.writer(table).finish(|writer| writer.context(predicates))
    }

    /// Haskell programmers call a monad `m` and a container `t`.
    fn name_by_custom(&mut self, table: &Table, predicate: Ty) {
        let Type::App(class, variable) = table.view(predicate) else { return };
        let name = match table.view(class) {
            Type::Con(known::MONAD | known::MONAD_FAIL) => "m",
            Type::Con(known::FOLDABLE | known::TRAVERSABLE) => "t",
            _ => return,
        };
        if let Type::Rigid(variable) | Type::Var(variable) = table.view(variable)
            && !self.names.contains_key(&variable)
            && !self.taken.contains(name)
        {
            self.call(table, variable, name);
        }
    }

    fn writer<'p>(&'p mut self, table: &'p Table) -> Writer<'p> {
        Writer { printer: self, table, out: String::new(), parts: Types::new(), marks: ("", "") }
    }

    fn name(&mut self, table: &Table, variable: Ty) -> &str {
        if !self.names.contains_key(&variable) {
            let mut attempt = 0;
            let name = loop {
                let name = match table.rigid_name(variable) {
                    Some(given) if attempt == 0 => given.to_string(),
                    Some(given) => format!("{given}{attempt}"),
                    None if table.kind(variable).as_arrow().is_some() && attempt < 3 => {
                        ["f", "g", "h"][attempt].to_owned()
                    }
                    None => self.invent(),
                };
                if self.taken.insert(name.clone()) {
                    break name;
                }
                attempt += 1;
            };
            self.names.insert(variable, name);
        }
        &self.names[&variable]
    }

    /// `a` to `z`, then `a1` to `z1`, and so on.
    fn invent(&mut self) -> String {
        let (round, letter) = (self.invented / 26, char::from(b'a' + (self.invented % 26) as u8));
        self.invented += 1;
        if round == 0 { letter.to_string() } else { format!("{letter}{round}") }
    }
}

struct Writer<'p> {
    printer: &'p mut Printer,
    table: &'p Table,
    out: String,
    parts: Types,
    marks: (&'p str, &'p str),
}

impl Writer<'_> {
    fn finish(mut self, write: impl FnOnce(&mut Self)) -> String {
        write(&mut self);
        self.out
    }

    fn is_full(&self) -> bool {
        self.out.len() > self.printer.longest
    }

    fn within(&mut self, (open, close): (&str, &str), needed: bool, write: impl FnOnce(&mut Self)) {
        self.out.push_str(if needed { open } else { "" });
        write(self);
        self.out.push_str(if needed { close } else { "" });
    }

    fn separated(&mut self, types: &[Ty], separator: &str, position: Position) {
        for (index, &ty) in types.iter().enumerate() {
            self.out.push_str(if index > 0 { separator } else { "" });
            if self.is_full() {
                return self.out.push('…');
            }
            self.ty(ty, position);
        }
    }

    fn ty(&mut self, ty: Ty, position: Position) {
        if self.is_full() {
            return self.out.push('…');
        }
        let ty = self.table.follow(ty);
        self.within(self.marks, self.parts.contains(&ty), |writer| {
            recurse(|| writer.unmarked(ty, position));
        });
    }

    fn unmarked(&mut self, ty: Ty, position: Position) {
        let table = self.table;
        match table.node(ty) {
            _ if let Some(application) = table.stuck_application(ty) => {
                self.ty(application, position)
            }
            Node::Var(_) | Node::Link(..) | Node::Rigid(_) => self.variable(ty),
            Node::Alias { written, .. } => self.ty(written, position),
            Node::Forall(index) => self.within(("(", ")"), position > Position::Alone, |writer| {
                writer.forall(&table.foralls[index as usize]);
            }),
            Node::Con(..) | Node::App(..) => {
                let (mut head, mut arguments) = (ty, Types::new());
                while let Node::App(function, argument) = table.node(head) {
                    arguments.push(argument);
                    head = table.follow(function);
                }
                arguments.reverse();
                self.application(head, &arguments, position);
            }
        }
    }

    fn variable(&mut self, variable: Ty) {
        if self.printer.notation == Notation::GeomLab {
            self.out.push('\'');
        }
        self.out.push_str(self.printer.name(self.table, variable));
    }

    fn application(&mut self, head: Ty, arguments: &[Ty], position: Position) {
        let name = match self.table.node(head) {
            Node::Con(name, _) => Some(name),
            _ => None,
        };
        match (name, arguments) {
            (Some(name), [_, ..])
                if let Some((brackets, parts)) = self.promoted_parts(name, arguments) =>
            {
                // `'['True]` would start with a character.
                let starts_with_tick = matches!(self.table.head(parts[0]), Type::Con(first) if first.as_str().starts_with('\''));
                self.within(brackets, true, |writer| {
                    writer.out.push_str(if starts_with_tick { " " } else { "" });
                    writer.separated(&parts, ", ", Position::Alone);
                });
            }
            (Some(name), []) if let Some(literal) = promoted::as_literal(name) => {
                self.out.push_str(&literal.to_string());
            }
            (Some(known::ARROW), &[parameter, result]) => {
                self.within(("(", ")"), position > Position::Result, |writer| {
                    writer.ty(parameter, Position::Parameter);
                    writer.out.push_str(" -> ");
                    writer.ty(result, Position::Result);
                });
            }
            (Some(name), &[ty]) if crate::Predicate::is_implicit(name) => {
                self.within(("(", ")"), position > Position::Alone, |writer| {
                    writer.out.push_str(&format!("{name} :: "));
                    writer.ty(ty, Position::Alone);
                });
            }
            (Some(known::LIST), &[element]) => {
                self.within(("[", "]"), true, |writer| writer.ty(element, Position::Alone));
            }
            (Some(name), &[lone]) if known::tuple_arity(name) == Some(1) => self.ty(lone, position),
            (Some(name), _) if known::tuple_arity(name) == Some(arguments.len()) => {
                self.within(("(", ")"), true, |it| it.separated(arguments, ", ", Position::Alone));
            }
            (Some(name), [_, ..])
                if let Some(separator) = unboxed_separator(name, arguments.len()) =>
            {
                self.within(("(# ", " #)"), true, |it| {
                    it.separated(arguments, separator, Position::Alone)
                });
            }
            (Some(name), [_, _]) if name.ident().is_operator() => {
                self.within(("(", ")"), position > Position::Result, |writer| {
                    writer.separated(arguments, &format!(" {name} "), Position::Parameter);
                });
            }
            (Some(name), []) => self.constructor(name),
            _ => self.within(("(", ")"), position == Position::Argument, |writer| {
                writer.ty(head, Position::Parameter);
                writer.out.push(' ');
                writer.separated(arguments, " ", Position::Argument);
            }),
        }
    }

    /// The brackets and the parts of a promoted tuple, or of a promoted list whose end is known.
    fn promoted_parts(
        &self,
        name: Name,
        arguments: &[Ty],
    ) -> Option<((&'static str, &'static str), Types)> {
        let mut constructor = promoted::demote(name)?;
        let (mut arguments, mut elements) = (Types::from_slice(arguments), Types::new());
        if known::tuple_arity(constructor) == Some(arguments.len()) {
            return Some((("'(", ")"), arguments));
        }
        while let (known::CONS, &[element, rest]) = (constructor, arguments.as_slice()) {
            elements.push(element);
            let rest = self.table.as_named(rest)?;
            (constructor, arguments) = (promoted::demote(rest.0)?, rest.1);
        }
        (constructor == known::LIST && !elements.is_empty()).then_some((("'[", "]"), elements))
    }

    /// Of two constructors with one name, the second is qualified.
    fn constructor(&mut self, name: Name) {
        let is_second = *self.printer.constructors.entry(name.ident()).or_insert(name) != name;
        self.within(("(", ")"), name.ident().is_operator(), |writer| {
            if let Some(spelling) = writer.printer.spellings.get(&name) {
                return writer.out.push_str(spelling);
            }
            if is_second {
                let module = name.module();
                let is_hidden = matches!(module, known::PRIM | known::BASE);
                writer.out.push_str(if is_hidden { "Prelude" } else { module.as_str() });
                writer.out.push('.');
            }
            writer.out.push_str(name.as_str());
        });
    }

    fn forall(&mut self, forall: &Forall) {
        if !forall.binders.is_empty() {
            self.out.push_str("forall");
            for &binder in &forall.binders {
                if !self.is_full() {
                    self.out.push(' ');
                    self.binder(binder);
                }
            }
            self.out.push_str(". ");
        }
        self.qualified(forall);
        // A written name is free again once its quantifier ends.
        for binder in forall.binders.iter().filter(|&&it| self.table.rigid_name(it).is_some()) {
            self.printer.names.remove(binder).map(|name| self.printer.taken.remove(&name));
        }
    }

    fn binder(&mut self, binder: Ty) {
        let Some(bound) = self.table.bound(binder) else { return self.variable(binder) };
        self.within(("(", ")"), true, |writer| {
            writer.variable(binder);
            writer.out.push_str(" >= ");
            writer.ty(bound, Position::Alone);
        });
    }

    fn qualified(&mut self, forall: &Forall) {
        if !forall.context.is_empty() {
            self.context(&forall.context);
            self.out.push_str(" => ");
        }
        self.ty(forall.body, Position::Alone);
    }

    fn context(&mut self, predicates: &[Ty]) {
        let is_infix = |&predicate: &Ty| {
            let is_written_out = self.table.written(predicate).is_none();
            let class = self.table.as_named(predicate).map(|(class, _)| class.ident());
            is_written_out
                && (class.is_some_and(Symbol::is_operator)
                    || self.table.as_forall(predicate).is_some())
        };
        let bare = predicates.len() == 1 && !predicates.iter().any(is_infix);
        self.within(("(", ")"), !bare, |it| it.separated(predicates, ", ", Position::Alone));
    }
}

/// What stands between the parts of an unboxed tuple or sum that has all its `arguments`.
fn unboxed_separator(name: Name, arguments: usize) -> Option<&'static str> {
    use tylab_names::unboxed::{Form, form};
    match form(name)? {
        Form::Tuple(arity) => (arity == arguments).then_some(", "),
        Form::Sum(arity) => (arity == arguments).then_some(" | "),
    }
}
