//! Which strategy derives an instance, when none is written, and what each asks of the type.

use tylab_diagnostics::Diagnostic;
use tylab_syntax::Extension;
use tylab_types::{DataType, Name, Table, Ty, known};

use super::clause::{saturated, without_variables};
use super::{Request, Strategy, stock};
use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::validity::{missing, show};

/// Whether a stock instance tells a newtype from its field, so that it is never taken from there.
fn shows_constructors(class: Name) -> bool {
    matches!(
        class,
        known::SHOW
            | known::READ
            | known::TRAVERSABLE
            | known::GENERIC
            | known::GENERIC1
            | known::DATA
            | known::LIFT
    )
}

impl Request {
    /// The error that it cannot be derived, for this reason.
    pub(super) fn refusal(&self, table: &Table, reason: &str) -> Diagnostic {
        let subject = match table.as_named(self.subject) {
            Some((name, _)) if !self.is_standalone => name.to_string(),
            _ => show(table, self.subject),
        };
        let message = format!("`{}` cannot be derived for `{subject}`: {reason}", self.class);
        Diagnostic::error(codes::NOT_DERIVABLE, self.span, message)
    }
}

impl Checker<'_> {
    pub(super) fn require_for(&self, it: &Request, extension: Extension, what: &str) -> Checks<()> {
        match self.module.extensions.has(extension) {
            true => Ok(()),
            false => Err(missing(
                self.module.pragma_site,
                extension,
                codes::NOT_DERIVABLE,
                what,
                it.span,
            )),
        }
    }

    /// The order is that of GHC's user's guide, "Default deriving strategy".
    pub(super) fn choose_strategy(&self, table: &mut Table, it: &Request) -> Checks<Strategy> {
        let extensions = self.module.extensions;
        let has_any_class = extensions.has(Extension::DeriveAnyClass);
        match it.strategy {
            Some(Strategy::Stock) if stock::is_stock(it.class) => return Ok(Strategy::Stock),
            Some(Strategy::Stock) => {
                return Err(it.refusal(table, "it is not a stock class").note(stock::LIST).into());
            }
            Some(Strategy::AnyClass) => {
                let allowed = self.require_for(it, Extension::DeriveAnyClass, "`anyclass`");
                return allowed.map(|()| Strategy::AnyClass);
            }
            Some(Strategy::Newtype) => return self.by_newtype(table, it),
            Some(via @ Strategy::Via(_)) => return Ok(via),
            None => {}
        }
        let is_stock = stock::is_stock(it.class);
        let is_newtype = self.data_of(table, it.subject).is_some_and(|data| data.is_newtype);
        if is_newtype && !shows_constructors(it.class) {
            let prefers_field = !has_any_class
                && extensions.asks_for(Extension::GeneralizedNewtypeDeriving)
                && !matches!(it.class, known::EQ | known::ORD);
            let lacks_stock = is_stock
                && extensions.has(Extension::GeneralizedNewtypeDeriving)
                && self.check_stock(table, it).is_err();
            if (prefers_field || lacks_stock) && self.field_of(table, it).is_ok()
                || !is_stock && !has_any_class
            {
                return self.by_newtype(table, it);
            }
        }
        match (is_stock, has_any_class) {
            (true, _) => Ok(Strategy::Stock),
            (_, true) => Ok(Strategy::AnyClass),
            _ => {
                let error = it.refusal(table, "it is not a stock class").note(stock::LIST);
                Err(error.note("under `DeriveAnyClass`, the class's defaults would be used").into())
            }
        }
    }

    fn by_newtype(&self, table: &mut Table, request: &Request) -> Checks<Strategy> {
        let field = self.field_of(table, request)?;
        let what = "taking an instance from a newtype's field";
        self.require_for(request, Extension::GeneralizedNewtypeDeriving, what)?;
        Ok(Strategy::Via(field))
    }

    /// The field of the newtype, without the arguments that the class leaves out.
    fn field_of(&self, table: &mut Table, request: &Request) -> Checks<Ty> {
        let whole = saturated(table, request.subject);
        let Some((_, _, field)) = self.env.newtype_of(table, whole) else {
            return Err(request.refusal(table, "it is not a newtype").into());
        };
        self.visible_data(table, request)?;
        let left_out = &table.spine(whole).1[table.spine(request.subject).1.len()..];
        match without_variables(table, field, left_out.len()) {
            Some((rest, dropped)) if *dropped == *left_out && !lacks_arguments(table, rest) => {
                Ok(rest)
            }
            _ => {
                let reason = "the type of its field does not end in the parameters that the class \
                              leaves out";
                Err(request.refusal(table, reason).into())
            }
        }
    }

    /// The data type, or the instance of a data family, whose values `subject` has.
    pub(super) fn data_of(&self, table: &mut Table, subject: Ty) -> Option<&DataType> {
        let whole = saturated(table, subject);
        Some(self.env.data_type_of(table, whole)?.0)
    }

    /// The same, for a strategy that needs the constructors. Those must be in scope.
    pub(super) fn visible_data(&self, table: &mut Table, request: &Request) -> Checks<&DataType> {
        let Some(data) = self.data_of(table, request.subject) else {
            let name = table.as_named(request.subject).map(|(name, _)| name);
            return Err(match name.map(|name| (self.env.kind(name), self.env.data_type(name))) {
                Some((None, _)) => Fault::REPORTED,
                Some((_, Some(_))) if !request.is_standalone => Fault::REPORTED,
                Some((_, Some(_))) => {
                    request.refusal(table, "the data family has no such instance").into()
                }
                _ => request.refusal(table, "it is not a data type").into(),
            });
        };
        let is_own = data.name.module() == self.module.id;
        let is_primitive = data.constructors.is_empty()
            && data.name.module().is_bundled()
            && !matches!(data.name.as_str(), "Void" | "V1");
        if !is_own && (is_primitive || !data.constructors.iter().all(|&it| self.env.is_visible(it)))
        {
            return Err(request.refusal(table, "its constructors are not all in scope").into());
        }
        Ok(data)
    }
}

/// Whether `ty` is a type family with too few arguments to stand alone.
fn lacks_arguments(table: &Table, ty: Ty) -> bool {
    let Some((name, arguments)) = table.as_named(ty) else { return false };
    table.family_arity(name).is_some_and(|arity| arguments.len() < arity)
}
