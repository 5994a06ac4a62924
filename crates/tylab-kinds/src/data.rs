//! Data declarations: the signatures of constructors, and of field selectors.

use tylab_diagnostics::Diagnostic;
use tylab_hir::{self as hir, TypeDecl};
use tylab_syntax::Extension;
use tylab_types::{Constructor, DataType, Kind, Matching, Name, Opened, Scheme, Ty, Types};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::reader::{Place, Reader};
use crate::validity::show;

pub(crate) struct CheckedData {
    data: DataType,
    constructors: Vec<Constructor>,
    /// Each field's selector, which has no type if that would mention an existential.
    selectors: Vec<(Name, Option<Scheme>)>,
}

/// A constructor's signature, in parts.
struct Signature {
    variables: Types,
    context: Types,
    fields: Types,
    result: Ty,
    /// The predicates of the data type's context that bear on the fields.
    required: Types,
}

impl Reader<'_> {
    pub(crate) fn data_type(
        &mut self,
        declaration: &TypeDecl,
        data: &hir::Data,
        kind: Kind,
    ) -> Checks<CheckedData> {
        let names = data.constructors.iter().map(|constructor| constructor.name).collect();
        let mut checked = CheckedData {
            data: DataType::new(declaration.name, kind, names),
            constructors: Vec::new(),
            selectors: Vec::new(),
        };
        checked.data.is_newtype = data.newtype;
        let head =
            data.instance.map(|it| self.data_instance_head(declaration, data, &it)).transpose()?;
        if let Some((variables, _, scheme)) = &head {
            let kinds = variables.iter().map(|&it| self.table.kind(it));
            checked.data.kind = kinds.rfold(Kind::STAR, |result, it| Kind::arrow(it, result));
            checked.data.instance_head = Some(scheme.clone());
        }
        let (parameters, ty) =
            head.map_or_else(|| self.applied(declaration, kind), |it| (it.0, it.1));
        let mut positions = rustc_hash::FxHashMap::default();
        for (tag, written) in data.constructors.iter().enumerate() {
            let signature = self.constructor_signature(data, written, &parameters, ty)?;
            checked.constructors.push(self.constructor(
                written,
                tag,
                &signature,
                &mut checked.data,
            )?);
            for (field, &ty) in written.fields.iter().zip(&signature.fields) {
                let Some(name) = field.name else { continue };
                let selector = self.selector(&signature, ty);
                let at = *positions.entry(name).or_insert(checked.selectors.len());
                match checked.selectors.get(at) {
                    Some((_, earlier)) => self.check_same_field(name, field, earlier, &selector)?,
                    None => checked.selectors.push((name, selector)),
                }
            }
        }
        if data.newtype {
            check_newtype(declaration, &checked.constructors)?;
        }
        Ok(checked)
    }

    /// The declared type at its parameters, with those that only its kind mentions.
    fn applied(&mut self, declaration: &TypeDecl, kind: Kind) -> (Types, Ty) {
        let mut variables = self.variables(declaration.params);
        for kind in kind.arguments().skip(variables.len()) {
            variables.push(self.table.rigid(None, kind.erased(), 0));
        }
        let head = self.table.con(declaration.name, kind);
        let ty = self.table.apps(head, &variables);
        (variables, ty)
    }

    /// The variables of a constructor, but for those that only kinds mention.
    fn own_variables(&mut self, written: &hir::Constructor, types: &[&[Ty]]) -> Types {
        let (body, mut own) = (self.body, self.variables(written.vars));
        for &id in &body[written.vars] {
            let state = self.variables[hir::index(id)];
            if let (Some(_), Some(variable)) = (state.as_kind, state.ty)
                && !self.table.free_variables(&types.concat()).contains(&variable)
            {
                own.retain(|it| *it != variable);
            }
        }
        own
    }

    /// The constructor builds `declared`, which has these `parameters`, or an instance of that.
    fn constructor_signature(
        &mut self,
        data: &hir::Data,
        written: &hir::Constructor,
        parameters: &[Ty],
        declared: Ty,
    ) -> Checks<Signature> {
        let fields = written.fields.iter().map(|field| self.ty(field.ty, Place::Nested));
        let fields: Types = fields.collect::<Checks<_>>()?;
        let context = self.context(written.context)?;
        let Some(result) = written.result else {
            let own = self.own_variables(written, &[&fields, &context]);
            if let Some(instance) = data.instance {
                let mentioned = self.table.free_variables(&[&fields[..], &context].concat());
                let outer: Types = mentioned.into_iter().filter(|it| !own.contains(it)).collect();
                self.check_bound_by(declared, &outer, instance.head)?;
            }
            let mut required = self.context(data.context)?;
            if !required.is_empty() {
                let used = self.table.free_variables(&fields);
                required.retain(|it| {
                    self.table.free_variables(&[*it]).iter().any(|it| used.contains(it))
                });
            }
            let variables = parameters.iter().copied().chain(own).collect();
            return Ok(Signature { variables, context, fields, result: declared, required });
        };
        if let Some(&predicate) = self.body[data.context].first() {
            let message =
                "a declaration with `where` takes no context; give the constructors their own";
            return Err(Fault::new(codes::BAD_CONSTRUCTOR, self.body.span(predicate), message));
        }
        let (span, result) = (self.body.span(result), self.ty(result, Place::Nested)?);
        let (head, wanted) =
            (self.table.head(declared), self.table.freeze_over(parameters, &[], declared));
        let fits = self.table.head(result) == head
            && (data.instance.is_none() || wanted.has_instance(self.table, result));
        if !fits {
            let wanted =
                if data.instance.is_some() { declared } else { self.table.spine(declared).0 };
            let [wanted, result] = [wanted, result].map(|it| show(self.table, it));
            let message =
                format!("`{}` must build a `{wanted}`, but builds `{result}`", written.name);
            return Err(Fault::new(codes::BAD_CONSTRUCTOR, span, message));
        }
        let own = self.own_variables(written, &[&fields, &context, &[result]]);
        Ok(Signature { variables: own, context, fields, result, required: Types::new() })
    }

    fn constructor(
        &mut self,
        written: &hir::Constructor,
        tag: usize,
        it: &Signature,
        data: &mut DataType,
    ) -> Checks<Constructor> {
        let mut opened = Opened::monomorphic(self.table.funs(&it.fields, it.result));
        (opened.arguments, opened.context) = (it.variables.clone(), it.context.clone());
        self.check_ambiguity(&opened, written.name_span)?;
        let scheme = self.table.freeze_over(&it.variables, &it.context, opened.body);
        let mut constructor = Constructor::new(written.name, tag, scheme).ok_or(Fault::REPORTED)?;
        if let Some(head) = data.instance_head.clone() {
            data.become_instance(head, std::slice::from_mut(&mut constructor));
        }
        self.check_form(written, constructor.matching)?;
        constructor.labels = written.fields.iter().filter_map(|field| field.name).collect();
        constructor.strict = written.fields.iter().map(|field| field.strict).collect();
        if !it.required.is_empty() {
            constructor.requires =
                Some(self.table.freeze_over(&it.variables, &it.required, it.result));
        }
        Ok(constructor)
    }

    fn check_form(&self, written: &hir::Constructor, matching: Matching) -> Checks<()> {
        let is_plain = matching == Matching::Plain;
        let is_allowed = is_plain
            || self.has(Extension::GADTs)
            || self.has(Extension::ExistentialQuantification);
        let (extension, what) = match written.result {
            // `GADTs` is what nearly every such declaration goes on to need.
            Some(_) if !self.has(Extension::GADTSyntax) => (Extension::GADTs, "`data … where`"),
            _ if is_allowed => return Ok(()),
            Some(_) => (Extension::GADTs, "a constructor that hides, constrains or refines types"),
            None => {
                (Extension::ExistentialQuantification, "a constructor with `forall` or a context")
            }
        };
        self.require(extension, codes::NEEDS_EXTENSION, what, written.name_span)
    }

    fn selector(&mut self, constructor: &Signature, field: Ty) -> Option<Scheme> {
        let variables = self.table.free_variables(&[constructor.result]);
        let ty = self.table.fun(constructor.result, field);
        let is_closed = self.table.free_variables(&[ty]).len() == variables.len();
        is_closed.then(|| self.table.freeze_over(&variables, &constructor.required, ty))
    }

    fn check_same_field(
        &mut self,
        name: Name,
        field: &hir::Field,
        earlier: &Option<Scheme>,
        this: &Option<Scheme>,
    ) -> Checks<()> {
        let message = format!("the field `{name}` has different types in different constructors");
        let error = Diagnostic::error(codes::FIELD_TYPES, field.span, message);
        match (earlier, this) {
            (None, None) => Ok(()),
            (Some(earlier), Some(this)) => {
                let first = self.table.skolemise_scheme(earlier);
                let second = self.table.apply_scheme(this, &first.arguments);
                if self.table.equal(first.body, second.body) {
                    return Ok(());
                }
                Err(error
                    .note(format!("its selector would be both `{earlier}` and `{this}`"))
                    .into())
            }
            _ => Err(error.into()),
        }
    }
}

fn check_newtype(declaration: &TypeDecl, constructors: &[Constructor]) -> Checks<()> {
    let rule = match constructors {
        [it] if it.arity != 1 => "its constructor has exactly one field",
        [it] if it.strict[0] => "its field cannot be strict",
        [it] if it.matching != Matching::Plain => "it cannot hide, constrain or refine types",
        [_] => return Ok(()),
        _ => "it has exactly one constructor",
    };
    let message = format!("`{}` is a newtype, so {rule}", declaration.name);
    Err(Fault::new(codes::BAD_CONSTRUCTOR, declaration.name_span, message))
}

impl Checker<'_> {
    pub(crate) fn declare_data(&mut self, written: &hir::Data, mut checked: CheckedData) {
        for (constructor, written) in checked.constructors.iter_mut().zip(&written.constructors) {
            constructor.infix =
                written.infix.then(|| self.module.scope.fixity(written.name).precedence);
        }
        self.env.add_data_type(checked.data, checked.constructors);
        for (name, scheme) in checked.selectors {
            match scheme {
                Some(scheme) => self.env.declare(name, scheme),
                None => self.env.add_escaping_selector(name),
            }
        }
    }
}
