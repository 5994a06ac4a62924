//! The coercions that are no edges: between `Text` and `String`, and to and from the numbers that the
//! hierarchy does not hold. The engine allows them in its `ordering/bridges.rs`.

use tylab_names::{ModuleId, Name, known};
use tylab_types::{Ty, Type};

use super::Elaborator;
use super::evidence::Givens;
use crate::term::ExprId;

/// A function of the library, its type arguments, and the types that it converts between.
struct Bridge {
    function: Name,
    arguments: Vec<Ty>,
    from: Ty,
    to: Ty,
}

impl Elaborator<'_> {
    /// `value` at the type `to`, where no path of edges leads there from its type `from`.
    pub(super) fn bridged(
        &mut self,
        givens: &Givens,
        value: ExprId,
        from: Ty,
        to: Ty,
    ) -> Option<ExprId> {
        let bridge = self.bridge(givens, from, to)?;
        let value = self.conversion(givens, value, from, bridge.from);
        let value = self.call(givens, bridge.function, &bridge.arguments, &[value]);
        Some(self.conversion(givens, value, bridge.to, to))
    }

    fn bridge(&mut self, givens: &Givens, from: Ty, to: Ty) -> Option<Bridge> {
        let library = ModuleId::bundled("Tylab.Subtyped");
        let text = ModuleId::bundled("Tylab.Text").name("Text");
        let [int, real, text, character] =
            [known::INT, known::DOUBLE, text, known::CHAR].map(|name| self.table.named(name, &[]));
        let string = self.table.list(character);
        let plain = |function, from, to| Bridge { function, arguments: Vec::new(), from, to };
        let from_integral = |from, to| Bridge {
            function: known::BASE.name("fromIntegral"),
            arguments: vec![from, to],
            from,
            to,
        };
        let is_number = self.has_path(givens, from, real);
        Some(match (self.table.view(from), self.table.view(to)) {
            _ if self.has_path(givens, from, text) && self.has_path(givens, string, to) => {
                plain(library.name("textToString"), text, string)
            }
            _ if self.has_path(givens, from, string) && self.has_path(givens, text, to) => {
                plain(library.name("stringToText"), string, text)
            }
            (Type::Con(known::FLOAT), _) => {
                plain(known::PRIM.name("primFloatToDouble"), from, real)
            }
            _ if !is_number && self.is_instance(givens, known::INTEGRAL, from) => {
                from_integral(from, int)
            }
            _ if self.has_path(givens, from, int) => from_integral(int, to),
            (_, Type::Con(known::FLOAT)) if is_number => {
                plain(known::PRIM.name("primDoubleToFloat"), real, to)
            }
            _ if is_number => {
                Bridge { function: library.name("fromReal"), arguments: vec![to], from: real, to }
            }
            _ => return None,
        })
    }

    fn is_instance(&mut self, givens: &Givens, class: Name, ty: Ty) -> bool {
        let predicate = self.table.predicate(class, &[ty]);
        self.env.entail(&mut self.table, &givens.predicates, predicate).is_some()
    }
}
