//! What the engine knows of tylab's module `Subtyping`: its names, and the rules for adding to it.

use tylab_types::{Env, ModuleId, Name, Table, Ty, known};

use crate::hierarchy::{Flaw, Hierarchy, HierarchyBuilder, constructors};

/// The names in tylab's module `Subtyping`.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Library(ModuleId);

impl Default for Library {
    fn default() -> Library {
        Library(ModuleId::bundled("Tylab.Subtyped"))
    }
}

impl Library {
    /// One of its types, classes or functions.
    pub fn name(self, ident: &str) -> Name {
        self.0.name(ident)
    }

    /// The type `Text`, which is that of `Data.Text`.
    pub fn text(self) -> Name {
        ModuleId::bundled("Tylab.Text").name("Text")
    }

    /// The type `Real`, which is `Double` under another name.
    pub fn real(self, table: &mut Table) -> Ty {
        let (written, double) =
            (table.named(self.name("Real"), &[]), table.named(known::DOUBLE, &[]));
        table.alias(written, double)
    }

    /// A hierarchy that has the library's conventions, and no edges yet.
    pub(crate) fn conventions(
        self,
        is_bundled: bool,
        has_haskell_prelude: bool,
    ) -> HierarchyBuilder {
        use known::*;
        let mut builder = Hierarchy::builder()
            .constant_functions(self.name("Constant"))
            .negative_literals(INT)
            .table(self.name("Injective"))
            .table(self.name("Table"))
            .analogy(self.name("Analogous"));
        let conventions = &mut builder.conventions;
        conventions.text = Some(self.text());
        conventions.spelling = Some([DOUBLE, self.name("Real")]);
        conventions.ignored = ["Composable", "Analogous"].map(|it| self.name(it)).into();
        conventions.numeric = ["Arithmetic", "Divisible", "Numeral"].map(|it| self.name(it)).into();
        conventions
            .numeric
            .extend([NUM, REAL, INTEGRAL, FRACTIONAL, FLOATING, REAL_FRAC, REAL_FLOAT]);
        conventions.commuting = vec![EQ, ORD, ENUM, FUNCTOR, FOLDABLE, self.name("Countable")];
        conventions.commuting.extend(&conventions.numeric);
        conventions.implied = vec![self.name("Composable")];
        // The library's own signatures say which classes they need, and take no other evidence.
        if !is_bundled {
            conventions.implied.extend(&conventions.commuting);
            conventions.implied.extend([SHOW, APPLICATIVE, MONAD, MONAD_FAIL, TRAVERSABLE]);
            conventions.implied.push(self.name("Tuple"));
        }
        conventions.shares_values = has_haskell_prelude;
        if !has_haskell_prelude {
            conventions.on_numbers = ["<", "<=", ">", ">="].map(|it| BASE.name(it)).into();
            let count_up_to = ModuleId::bundled("Subtyping").name("countUpTo");
            conventions.on_numbers.extend([self.name("countFrom"), count_up_to]);
        }
        builder
    }

    /// What a module may not do to the library's types, beyond the conditions on any hierarchy.
    pub(crate) fn flaws(self, hierarchy: &Hierarchy, env: &Env) -> Vec<Flaw> {
        let mut flaws = self.types_in_between(hierarchy, env);
        flaws.extend(lost_equality(hierarchy, env));
        let own_classes =
            hierarchy.conventions.implied.iter().filter(|it| !it.module().is_bundled());
        flaws.extend(
            own_classes.filter_map(|&class| self.stops_short_of_atom(hierarchy, env, class)),
        );
        flaws
    }

    /// A new number has its place beside `Int` only if it brings its own arithmetic, and `.` knows
    /// no new kind of function.
    fn types_in_between(self, hierarchy: &Hierarchy, env: &Env) -> Vec<Flaw> {
        let numbers = [self.name("Nat"), known::DOUBLE];
        let arrows = [self.name("Injective"), known::ARROW];
        let mut flaws = Vec::new();
        for ends in [numbers, arrows] {
            let is_refused = |&name: &Name| {
                let is_allowed =
                    has_instance(env, known::NUM, name) || hierarchy.is_subtype(known::INT, name);
                !name.module().is_bundled() && !is_allowed
            };
            let refused = hierarchy.between(ends[0], ends[1]).into_iter().find(is_refused);
            flaws.extend(refused.map(|name| Flaw::InBetween(name, ends)));
        }
        flaws
    }

    /// The thesis's own example of a colour that cannot be (section 1.4): an operation `a -> a -> a`
    /// on all the numbers, while they have `Atom` above them.
    fn stops_short_of_atom(self, hierarchy: &Hierarchy, env: &Env, class: Name) -> Option<Flaw> {
        let (atom, numbers) = (self.name("Atom"), [self.name("Nat"), known::INT, known::DOUBLE]);
        let stops_short = hierarchy.relates(atom)
            && !has_instance(env, class, atom)
            && numbers.iter().all(|&number| has_instance(env, class, number));
        let is_operation = |method: Name| {
            let (Some(value), mut table) = (env.value(method), Table::new()) else { return false };
            let opened = table.instantiate_scheme(&value.scheme);
            let Some(&own) = opened.arguments.first() else { return false };
            let operation = table.funs(&[own, own], own);
            table.equal(opened.body, operation)
        };
        let methods = &env.class(class)?.methods;
        (stops_short && methods.iter().any(|method| is_operation(method.name)))
            .then_some(Flaw::Colour([known::DOUBLE, atom], class))
    }
}

fn has_instance(env: &Env, class: Name, constructor: Name) -> bool {
    !env.instances_for(class, Some(constructor)).is_empty()
}

/// An edge between two of the library's types must not lead from one with equality to one without:
/// lists cannot both be compared and pass for sets (the thesis, section 4.2).
fn lost_equality(hierarchy: &Hierarchy, env: &Env) -> Vec<Flaw> {
    let loses_equality = |&[lower, upper]: &[Name; 2]| {
        [lower, upper].iter().all(|name| name.module().is_bundled())
            && hierarchy.is_subtype(lower, upper)
            && has_instance(env, known::EQ, lower)
            && !has_instance(env, known::EQ, upper)
    };
    let edges = env.instances(known::SUBTYPE).iter().filter_map(|it| constructors(it));
    edges.filter(loses_equality).map(|edge| Flaw::Colour(edge, known::EQ)).collect()
}
