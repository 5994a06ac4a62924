//! Written instances of `HasField`, which must leave real fields to the solver.

use tylab_diagnostics::Diagnostic;
use tylab_types::promoted::{self, Literal};
use tylab_types::{Env, Table, Ty, Type, known};

use crate::checker::Checker;
use crate::codes;
use crate::instances::Headers;

impl Checker<'_> {
    pub(crate) fn check_field_instances(&mut self, headers: &Headers) {
        let module = self.module;
        for (id, header) in
            headers.iter().filter(|it| module.instances[it.0].class == known::HAS_FIELD)
        {
            let (table, written) = (&mut self.tables.types, &module.instances[id]);
            let head = table.skolemise_scheme(header).body;
            if let [label, record, _] = table.spine(head).1[..]
                && let Some(reason) = objection(&self.env, table, label, record)
            {
                let message = format!("this instance of `HasField` is not allowed: {reason}");
                let error = Diagnostic::error(codes::BUILT_IN_CLASS, written.head_span, message);
                self.diagnostics.push(error.owned_by(written.owner));
            }
        }
    }
}

fn objection(env: &Env, table: &Table, label: Ty, record: Ty) -> Option<String> {
    let Some((name, _)) = table.as_named(record) else {
        return Some("its record could be any type".to_owned());
    };
    let data = env.data_type(name)?;
    if data.is_family {
        return Some(format!("`{name}` is a data family"));
    }
    let constructors = data.constructors.iter().filter_map(|&it| env.constructor(it));
    let field = constructors.flat_map(|it| &it.labels).find(|field| match table.view(label) {
        Type::Con(label) => promoted::as_literal(label) == Some(Literal::Symbol(field.as_str())),
        other => matches!(other, Type::Rigid(_)),
    })?;
    Some(format!("`{name}` has a field `{field}`"))
}
