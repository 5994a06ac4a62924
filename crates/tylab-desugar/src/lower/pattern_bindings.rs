//! Pattern bindings: one binding for a tuple of the variables, and one to select each.

use tylab_hir as hir;
use tylab_infer::bundle;
use tylab_kernel::{Exhausted, Expr, ExprId, Pattern, PatternId, VariableId};
use tylab_types::{Name, Table, known};

use super::{Bindings, Lowering, Sugar};

/// A variable that stands for a polymorphic field. No tuple could hold it, so the tuple holds the
/// value that has the field.
#[derive(Clone, Copy)]
struct PolymorphicField {
    binder: hir::LocalId,
    /// The pattern around the variable.
    whole: hir::PatId,
    constructor: Name,
    arity: usize,
    position: usize,
}

impl Lowering<'_> {
    /// `p = e` is `t = case e of p -> (x, y)`, `x = case t of (x, _) -> x`, and so on.
    pub(super) fn pattern_binding(
        &mut self,
        tuple: VariableId,
        pattern: hir::PatId,
        binders: &[hir::LocalId],
        rhs: hir::Rhs,
        bindings: &mut Bindings,
    ) {
        let sugar = Sugar::from(self.unit.origin(tuple));
        let value = self.rhs(rhs, Exhausted::Fail);
        let outer: Vec<_> = binders.iter().map(|&binder| self.binder(binder)).collect();
        let fields = self.polymorphic_fields(pattern);
        let field_of = |binder| fields.iter().find(|field| field.binder == binder).copied();

        let mut components = self.rename(binders, sugar);
        let earlier_names = self.named_patterns.len();
        for (component, &binder) in components.iter_mut().zip(binders) {
            if let Some(field) = field_of(binder) {
                *component = self.name_pattern(field.whole, sugar);
            }
        }
        let components = self.tuple_of(&components, sugar);
        let definition = self.bind((value, pattern), components, Exhausted::Fail, sugar);
        self.named_patterns.truncate(earlier_names);
        self.restore(binders, &outer);
        bindings.inferred.push(bindings.binding(tuple, definition));
        bindings.restricted = true;

        let slots = slots(binders.len());
        for (position, (&binder, variable)) in binders.iter().zip(outer).enumerate() {
            let (sugar, field) = (Sugar(self.body.span(binder), sugar.1), field_of(binder));
            let selection = self.component(tuple, position, field, &slots, sugar);
            let binding = bindings.binding(variable, selection);
            match self.unit[variable].annotation {
                Some(_) => bindings.signed.push(binding),
                None => bindings.selected.push((binding, field.is_none())),
            }
        }
    }

    /// Lets a pattern bind new variables, which only the tuple sees.
    pub(super) fn rename(&mut self, binders: &[hir::LocalId], sugar: Sugar) -> Vec<VariableId> {
        let rename = |&binder: &hir::LocalId| {
            let sugar = Sugar(self.body.span(binder), sugar.1);
            let inner = self.fresh(self.body[binder].name.as_str(), sugar);
            *self.variables[hir::index(binder)].insert(inner)
        };
        binders.iter().map(rename).collect()
    }

    /// Undoes [`rename`](Self::rename).
    pub(super) fn restore(&mut self, binders: &[hir::LocalId], outer: &[VariableId]) {
        for (&binder, &variable) in binders.iter().zip(outer) {
            self.variables[hir::index(binder)] = Some(variable);
        }
    }

    pub(super) fn tuple_of(&mut self, variables: &[VariableId], sugar: Sugar) -> ExprId {
        let component = |&it: &VariableId| self.var(it, Sugar(self.unit.origin(it).span, sugar.1));
        let components: Vec<_> = variables.iter().map(component).collect();
        bundle(&components, &mut |parts| {
            self.apply(Expr::Con(known::tuple(parts.len())), parts.to_vec(), sugar)
        })
    }

    pub(super) fn tuple_pattern(&mut self, parts: &[PatternId], sugar: Sugar) -> PatternId {
        bundle(parts, &mut |parts| {
            self.add(Pattern::Con(known::tuple(parts.len()), parts.to_vec()), sugar)
        })
    }

    fn name_pattern(&mut self, part: hir::PatId, sugar: Sugar) -> VariableId {
        let named = self.named_patterns.iter().find(|(named, _)| *named == part).copied();
        named.map(|(_, name)| name).unwrap_or_else(|| {
            let name = self.fresh("whole", sugar);
            self.named_patterns.push((part, name));
            name
        })
    }

    fn polymorphic_fields(&self, pattern: hir::PatId) -> Vec<PolymorphicField> {
        let (body, mut found) = (self.body, Vec::new());
        for whole in body.subpatterns(pattern) {
            let (hir::Pat::Con { constructor, .. } | hir::Pat::Record { constructor, .. }) =
                body[whole]
            else {
                continue;
            };
            let declared = self.module.env.constructor(constructor);
            let Some(declared) = declared.filter(|it| it.scheme.is_higher_rank()) else { continue };
            let (mut table, arity) = (Table::new(), declared.arity);
            let signature = table.instantiate_scheme(&declared.scheme).body;
            let types = table.parameters(signature, arity).0;
            for (position, field) in body.fields(whole) {
                if let hir::Pat::Var(binder) = body[self.without_parens(field)]
                    && types.get(position).is_some_and(|&ty| table.is_polymorphic(ty))
                {
                    found.push(PolymorphicField { binder, whole, constructor, arity, position });
                }
            }
        }
        found
    }

    fn component(
        &mut self,
        tuple: VariableId,
        position: usize,
        field: Option<PolymorphicField>,
        slots: &[Option<Slot>],
        sugar: Sugar,
    ) -> ExprId {
        let chosen = self.fresh("component", sugar);
        let mut pattern = self.add(Pattern::Var(chosen), sugar);
        let field = field.map(|it| (it.constructor, it.arity, it.position));
        let tuples = std::iter::successors(slots[position], |slot| slots[slot.tuple]);
        let tuples = tuples.map(|slot| (known::tuple(slot.width), slot.width, slot.position));
        for (constructor, arity, position) in field.into_iter().chain(tuples) {
            let field = |at| if at == position { pattern } else { self.wildcard(sugar) };
            let fields = (0..arity).map(field).collect();
            pattern = self.add(Pattern::Con(constructor, fields), sugar);
        }
        let tuple = self.add(self.unit[tuple].global.map_or(Expr::Var(tuple), Expr::Global), sugar);
        let chosen = self.var(chosen, sugar);
        self.unpack((tuple, pattern), chosen, Exhausted::Fail, sugar)
    }
}

/// A place in one of the nested tuples of a [`bundle`].
#[derive(Clone, Copy)]
struct Slot {
    /// The tuple's own index among the [`slots`].
    tuple: usize,
    width: usize,
    position: usize,
}

/// Where each of `count` bundled components stands, and then each of the tuples.
fn slots(count: usize) -> Vec<Option<Slot>> {
    let mut slots = vec![None; count];
    bundle(&Vec::from_iter(0..count), &mut |parts| {
        let (tuple, width) = (slots.len(), parts.len());
        for (position, &part) in parts.iter().enumerate() {
            slots[part] = Some(Slot { tuple, width, position });
        }
        slots.push(None);
        tuple
    });
    slots
}
