//! The message for a name that is not in scope, with a guess at what was meant.

use tylab_diagnostics::{Code, Diagnostic, Fix, Span};
use tylab_names::Symbol;

use super::{Namespace, Scope};
use crate::report::quoted_list;
use crate::tree::{K, Syntax};
use crate::{MissingUse, codes};

/// The most names that one message suggests.
const SUGGESTIONS: usize = 3;

/// Longer names are not compared: the cost is quadratic.
const LONGEST_COMPARED: usize = 64;

/// A use of a name that is not in scope.
pub(crate) struct Unknown {
    pub(crate) span: Span,
    /// Similar names among the variables or type variables around the use.
    pub(crate) nearby: Vec<Symbol>,
    /// Whether it stands in the export list.
    pub(crate) exported: bool,
    namespace: Namespace,
    capitalised: bool,
    qualifier: Option<Symbol>,
    ident: Symbol,
}

impl Unknown {
    pub(crate) fn new(namespace: Namespace, node: Syntax<'_>) -> Unknown {
        let name = node.name();
        Unknown {
            span: node.name_span(),
            nearby: Vec::new(),
            exported: false,
            namespace,
            capitalised: node.kind() == K::Con,
            qualifier: name.qualifier.map(Symbol::new),
            ident: Symbol::new(name.ident),
        }
    }

    /// The variable that the syntax at `span` stands for.
    pub(crate) fn implied(ident: Symbol, span: Span) -> Unknown {
        let (nearby, namespace) = (Vec::new(), Namespace::Value);
        Unknown {
            span,
            nearby,
            exported: false,
            namespace,
            capitalised: false,
            qualifier: None,
            ident,
        }
    }

    /// Whether a pattern could bind it.
    pub(crate) fn may_be_local(&self) -> bool {
        self.namespace == Namespace::Value && !self.capitalised && self.qualifier.is_none()
    }

    /// The use, with the imports that may have the name. One that lists it surely does.
    pub(crate) fn into_missing(self, scope: &Scope) -> MissingUse {
        let imports = scope.imports.iter();
        let mut imports: Vec<_> =
            imports.filter(|it| it.excuses(self.namespace, self.qualifier, self.ident)).collect();
        if imports.iter().any(|it| it.has_list()) {
            imports.retain(|it| it.has_list());
        }
        let imports = imports.into_iter().map(|it| it.module).collect();
        MissingUse { span: self.span, name: self.ident, imports }
    }

    /// The error, with hints drawn from `scope` if there is one.
    pub(crate) fn diagnostic(&self, scope: Option<&Scope>) -> Diagnostic {
        let (code, what) = self.description();
        let message = format!("the {what} `{}` is not in scope", spell(self.qualifier, self.ident));
        let code = if self.exported { codes::BAD_EXPORT } else { code };
        let error = Diagnostic::error(code, self.span, message);
        let Some(scope) = scope else { return error };
        if code == codes::UNKNOWN_TYPE_VARIABLE {
            let types = scope.entries(Namespace::Type, None).map(|entry| entry.name.ident());
            let capitalised =
                types.filter(|it| it.as_str().eq_ignore_ascii_case(self.ident.as_str()));
            let names = similar(self.ident, self.nearby.iter().copied().chain(capitalised));
            return suggest(error, None, &names);
        }
        self.explain(scope, error).unwrap_or_else(|error| {
            let globals = scope.entries(self.namespace, self.qualifier).map(|it| it.name.ident());
            let names = similar(self.ident, self.nearby.iter().copied().chain(globals));
            suggest(*error, self.qualifier, &names)
        })
    }

    fn description(&self) -> (Code, &'static str) {
        match (self.namespace, self.capitalised) {
            (Namespace::Value, true) => (codes::UNKNOWN_CONSTRUCTOR, "data constructor"),
            (Namespace::Value, _) if self.ident.is_operator() => {
                (codes::UNKNOWN_VARIABLE, "operator")
            }
            (Namespace::Value, false) => (codes::UNKNOWN_VARIABLE, "variable"),
            (Namespace::Type, true) => (codes::UNKNOWN_TYPE, "type or class"),
            (Namespace::Type, false) => (codes::UNKNOWN_TYPE_VARIABLE, "type variable"),
        }
    }

    /// Finds a cause other than a slip of the pen, or gives the error back.
    fn explain(&self, scope: &Scope, error: Diagnostic) -> Result<Diagnostic, Box<Diagnostic>> {
        let Unknown { namespace, ident, .. } = *self;
        let stranger = self.qualifier.filter(|&it| scope.qualifiers().all(|known| known != it));
        let error = match stranger {
            Some(qualifier) => error.note(format!("no module is imported as `{qualifier}`")),
            None => error,
        };
        let mut qualifiers = scope.qualifiers().map(Some).chain([None]);
        if let Some(qualifier) = qualifiers.find(|&it| scope.lookup(namespace, it, ident).is_some())
        {
            return Ok(suggest(error, qualifier, &[ident]));
        }
        let exporter = scope.imports.iter().find(|import| {
            import.exports.as_ref().is_some_and(|exports| exports.get(namespace, ident).is_some())
        });
        if let Some(module) = exporter.map(|import| import.module) {
            return Ok(error.note(format!("`{module}` exports it, but the import leaves it out")));
        }
        let (other, remark) = match namespace {
            Namespace::Value => {
                (Namespace::Type, "a type or class, which cannot be used as a value")
            }
            Namespace::Type => {
                (Namespace::Value, "a data constructor, which cannot be used as a type")
            }
        };
        match scope.lookup(other, self.qualifier, ident) {
            Some(_) if self.capitalised => Ok(error.note(format!("`{ident}` is {remark}"))),
            _ => Err(Box::new(error)),
        }
    }
}

fn spell(qualifier: Option<Symbol>, ident: Symbol) -> String {
    qualifier.map_or_else(|| ident.to_string(), |qualifier| format!("{qualifier}.{ident}"))
}

/// The few candidates that are nearest to `wanted`, if any is near enough to be a slip.
pub(crate) fn similar(wanted: Symbol, candidates: impl Iterator<Item = Symbol>) -> Vec<Symbol> {
    let text = wanted.as_str();
    let tolerance = match text.chars().count() {
        0..=1 => 0,
        2..=5 => 1,
        6..=9 => 2,
        10..=LONGEST_COMPARED => 3,
        _ => return Vec::new(),
    };
    // An edit loses at most one letter, which rules most names out without measuring them.
    let own = letters(text);
    let mut near: Vec<_> = candidates
        .filter(|it| it.as_str().len().abs_diff(text.len()) <= tolerance)
        .filter(|it| (own & !letters(it.as_str())).count_ones() as usize <= tolerance)
        .filter(|&it| it != wanted && it.is_operator() == wanted.is_operator())
        .map(|it| match it.as_str() {
            other if other.eq_ignore_ascii_case(text) => (0, it),
            other => (strsim::osa_distance(text, other), it),
        })
        .filter(|&(distance, _)| distance <= tolerance)
        .collect();
    near.sort_unstable();
    near.dedup();
    let least = near.first().map(|&(distance, _)| distance);
    let nearest = near.into_iter().take_while(|&(distance, _)| Some(distance) == least);
    nearest.take(SUGGESTIONS).map(|(_, name)| name).collect()
}

/// A bit for each character of `text`, whatever its case. Some characters share one.
fn letters(text: &str) -> u128 {
    text.chars().fold(0, |bits, c| bits | 1 << (u32::from(c.to_ascii_lowercase()) % 128))
}

/// Offers each of `names` in place of the blamed name.
pub(crate) fn suggest(
    error: Diagnostic,
    qualifier: Option<Symbol>,
    names: &[Symbol],
) -> Diagnostic {
    if names.is_empty() {
        return error;
    }
    let spellings = names.iter().map(|&name| spell(qualifier, name));
    let error = error.note(format!("did you mean {}?", quoted_list(spellings.clone(), "or")));
    let span = error.span;
    spellings.fold(error, |error, it| error.fix(Fix::replace(format!("write `{it}`"), span, it)))
}
