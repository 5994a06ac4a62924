//! The wording for two types that `coerce` cannot convert.

use tylab_diagnostics::Diagnostic;
use tylab_types::{Printer, Ty, Type, known};

use crate::{Infer, Wanted, codes};

impl Infer<'_> {
    /// The error for `wanted`, if it is a predicate of `Coercible`.
    pub(super) fn not_coercible(
        &self,
        wanted: &Wanted,
        printer: &mut Printer,
    ) -> Option<Diagnostic> {
        let (known::COERCIBLE, sides) = self.table.as_named(wanted.predicate)? else { return None };
        let [from, to] = [*sides.first()?, *sides.last()?].map(|it| printer.ty(&self.table, it));
        let message = format!("`{from}` and `{to}` are not known to have one representation");
        let mut error = Diagnostic::error(codes::NO_INSTANCE, wanted.site.span, message);
        error.notes.extend(sides.iter().find_map(|&side| self.why_opaque(side, printer)));
        Some(error)
    }

    fn why_opaque(&self, ty: Ty, printer: &mut Printer) -> Option<String> {
        let (head, arguments) = self.table.spine(ty);
        if matches!(self.table.view(head), Type::Rigid(_)) && !arguments.is_empty() {
            let head = printer.ty(&self.table, head);
            return Some(format!(
                "the roles of `{head}` are unknown, so its arguments must be equal"
            ));
        }
        let data = self.env.data_type_of(&self.table, ty).filter(|it| it.0.is_newtype)?.0;
        let constructor = *data.constructors.first()?;
        Some(match self.env.is_visible(constructor) {
            true => format!("`{constructor}` leads to newtypes that unwrap without end"),
            false => format!("the newtype's constructor `{constructor}` is not in scope"),
        })
    }
}
