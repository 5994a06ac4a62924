//! Declares top-level variables, and attaches signatures and fixities to their definitions.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use tylab_diagnostics::Span;
use tylab_names::{Symbol, SymbolMap};

use super::Declarer;
use crate::block::{Block, Function, Written, WrittenSignature};
use crate::lower::Lowerer;
use crate::lower::written::{Role, TypeForm, WrittenName, WrittenType, WrittenValue};
use crate::names::{Entry, Sort};
use crate::tree::{K, Syntax, ident};
use crate::{Namespace, codes, report};

/// The values so far, and for each variable its value and its place among that value's names.
#[derive(Default)]
struct Values<'a> {
    list: Vec<WrittenValue<'a>>,
    places: SymbolMap<(u32, u32)>,
}

impl Declarer {
    pub(super) fn declare_values<'a>(
        &mut self,
        block: &Block<'a>,
        interface: bool,
    ) -> Vec<WrittenValue<'a>> {
        let mut values = Values::default();
        let count = block.bindings.len() + if interface { block.signatures.len() } else { 0 };
        values.list.reserve(count);
        for written in &block.bindings {
            let variables: SmallVec<[(Symbol, Span); 1]> = match written {
                Written::Function(function) => smallvec![(function.name, function.name_span)],
                Written::Pattern(node) => Lowerer::new(&self.scope).pattern_variables(*node),
                Written::Foreign(node) => {
                    node.child(K::Var).iter().map(|it| (ident(*it), it.name_span())).collect()
                }
            };
            self.declare_value(Some(written.clone()), &variables, &mut values);
        }
        for signature in &block.signatures {
            let name = ident(signature.name);
            if interface && values.places.get(name).is_none() {
                self.declare_value(None, &[(name, signature.name.name_span())], &mut values);
            }
            self.attach_signature(name, signature, block.incomplete, &mut values);
        }
        values.list
    }

    /// A second definition of a name is reported and left out, and the first is marked.
    fn declare_value<'a>(
        &mut self,
        binding: Option<Written<'a>>,
        variables: &[(Symbol, Span)],
        values: &mut Values<'a>,
    ) {
        let number = values.list.len() as u32;
        let mut broken = matches!(&binding, Some(Written::Function(function)) if function.broken);
        let mut names = SmallVec::new();
        for &(ident, span) in variables {
            let name = self.scope.module.name(ident);
            self.report.begin(Some(ident));
            if let Some((earlier, place)) = values.places.get(ident) {
                // One that a pattern binds twice is reported with the pattern.
                if let Some(earlier) = values.list.get_mut(earlier as usize) {
                    if !earlier.broken && !broken {
                        let error = report::duplicate_definition(
                            ident,
                            span,
                            earlier.names[place as usize].span,
                        );
                        self.report
                            .push(error.note("the clauses of one function must stand together"));
                    }
                    (earlier.broken, broken) = (true, true);
                }
            } else if self.declare(Namespace::Value, Entry::new(name, span, Sort::Variable, None)) {
                values.places.replace(ident, Some((number, names.len() as u32)));
                names.push(WrittenName { name, span, signature: None });
            } else {
                broken = true;
            }
        }
        if !names.is_empty() || matches!(binding, Some(Written::Pattern(_))) {
            values.list.push(WrittenValue { binding, names, role: Role::Binding, broken });
        }
    }

    fn attach_signature<'a>(
        &mut self,
        name: Symbol,
        signature: &WrittenSignature<'a>,
        excused: bool,
        values: &mut Values<'a>,
    ) {
        self.report.begin(Some(name));
        if values.places.get(name).is_none() {
            self.lone_signature(name, signature, excused, values);
        }
        let Some((value, place)) = values.places.get(name) else { return };
        let value = &mut values.list[value as usize];
        let defined = &mut value.names[place as usize];
        let is_foreign = matches!(value.binding, Some(Written::Foreign(_)));
        let earlier =
            defined.signature.map(|(span, _)| span).or(is_foreign.then_some(defined.span));
        match (signature.ty, earlier) {
            (Some(ty), None) => return defined.signature = Some((signature.name.name_span(), ty)),
            (Some(_), Some(earlier)) => {
                self.report.push(report::duplicate_annotation(
                    "signature",
                    signature.name,
                    earlier,
                ));
            }
            (None, _) => {}
        }
        value.broken = true;
    }

    /// Reports a signature without a binding, and defines its name so that uses are no errors.
    fn lone_signature<'a>(
        &mut self,
        name: Symbol,
        signature: &WrittenSignature<'a>,
        excused: bool,
        values: &mut Values<'a>,
    ) {
        if signature.ty.is_some() && !excused {
            let defined = values.list.iter().flat_map(|it| &it.names);
            let unsigned = defined.filter(|it| it.signature.is_none()).map(|it| it.name.ident());
            let error = report::lone_annotation("signature", signature.name);
            self.report.misspelt(error, name, unsigned);
        }
        if self.scope.lookup(Namespace::Value, None, name).is_none() {
            let binding = Written::Function(Function::missing(signature.name));
            self.declare_value(Some(binding), &[(name, signature.name.name_span())], values);
        }
    }

    /// A class can declare the fixities of its own members only.
    fn check_class_fixities(&mut self, written: &WrittenType<'_>) {
        let TypeForm::Class(block) = &written.form else { return };
        for &(operator, _) in block.fixities.iter().filter(|_| !block.incomplete) {
            let own = Namespace::ALL.map(|it| self.scope.own().get(it, ident(operator)));
            let is_member = |entry: &&Entry| {
                written.node.span().range().contains(&(entry.span.start() as usize))
            };
            if own.iter().any(Option::is_some) && !own.iter().flatten().any(is_member) {
                let message = format!(
                    "`{}` is not a method of `{}`, so its fixity belongs outside the class",
                    ident(operator),
                    written.name
                );
                self.report.error(codes::LONE_ANNOTATION, operator.name_span(), message);
            }
        }
    }

    /// A fixity declaration applies to the value and to the type of its name.
    pub(super) fn declare_fixities(&mut self, block: &Block<'_>, types: &[WrittenType<'_>]) {
        const WHAT: &str = "fixity declaration";
        let in_classes = types.iter().flat_map(|written| match &written.form {
            TypeForm::Class(block) => &block.fixities[..],
            _ => &[],
        });
        let mut declared: FxHashMap<Symbol, Syntax<'_>> = FxHashMap::default();
        self.report.begin(None);
        types.iter().for_each(|written| self.check_class_fixities(written));
        for &(operator, fixity) in block.fixities.iter().chain(in_classes) {
            let name = ident(operator);
            if let Some(earlier) = declared.insert(name, operator) {
                self.report.push(report::duplicate_annotation(WHAT, operator, earlier.name_span()));
                continue;
            }
            let mut is_defined = block.incomplete;
            for namespace in Namespace::ALL {
                if let Some(entry) = self.scope.own_mut().get_mut(namespace, name) {
                    (entry.fixity, is_defined) = (fixity, true);
                }
            }
            if !is_defined {
                self.report.push(report::lone_annotation(WHAT, operator));
            }
        }
    }
}
