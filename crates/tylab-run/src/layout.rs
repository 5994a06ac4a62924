//! How the values of a type are printed.

use tylab_eval::input::Expr;
use tylab_names::{Name, known};
use tylab_types::{Env, Scheme, Table, Ty};

use crate::erase;

/// The way to print the values of one type. The types of their parts are closed schemes.
pub(crate) enum Layout {
    /// With this `showsPrec`.
    Instance(Expr),
    Integer,
    Float,
    Double,
    Char,
    String,
    List(Scheme),
    Tuple(Vec<Scheme>),
    /// As a derived instance would.
    Data {
        is_newtype: bool,
        constructors: Vec<Form>,
    },
    /// As this text, without being evaluated.
    Opaque(&'static str),
}

/// One constructor of a data type.
pub(crate) struct Form {
    pub(crate) name: Name,
    /// How many dictionaries are stored before the fields.
    pub(crate) hidden: usize,
    pub(crate) fields: Vec<Scheme>,
    pub(crate) labels: Vec<Name>,
    pub(crate) infix: Option<u8>,
}

impl Layout {
    /// A type's own `Show` instance comes first, if there is one.
    pub(crate) fn of(scheme: &Scheme, env: &Env) -> Layout {
        let mut table = Table::new();
        let ty = table.skolemise_scheme(scheme).body;
        match (shows_prec(&mut table, ty, env), table.as_named(ty)) {
            _ if scheme.is_overloaded() => Layout::Opaque("_"),
            (Some(function), _) => Layout::Instance(function),
            (None, Some((name, arguments))) => Layout::named(&mut table, ty, name, &arguments, env),
            (None, None) => Layout::Opaque("_"),
        }
    }

    fn named(table: &mut Table, ty: Ty, name: Name, arguments: &[Ty], env: &Env) -> Layout {
        let is_char = |ty| table.as_named(ty).is_some_and(|(name, _)| name == known::CHAR);
        match (name, arguments) {
            (known::INT | known::INTEGER, _) => Layout::Integer,
            (known::FLOAT, _) => Layout::Float,
            (known::DOUBLE, _) => Layout::Double,
            (known::CHAR, _) => Layout::Char,
            (known::ARROW, _) => Layout::Opaque("<function>"),
            (known::IO, _) => Layout::Opaque("<action>"),
            (known::LIST, &[element]) if is_char(element) => Layout::String,
            (known::LIST, &[element]) => Layout::List(table.freeze(element)),
            _ if known::tuple_arity(name).is_some() => {
                Layout::Tuple(arguments.iter().map(|&component| table.freeze(component)).collect())
            }
            _ => Layout::subtyped(table, name, arguments, env)
                .or_else(|| Layout::data(table, ty, name, env))
                .unwrap_or(Layout::Opaque("_")),
        }
    }

    /// Entities, and the types of the module `Subtyping` that print as the calls that make them.
    fn subtyped(table: &mut Table, name: Name, arguments: &[Ty], env: &Env) -> Option<Layout> {
        let library = tylab_subtype::Library::default();
        if env.constructor(name).is_some_and(|it| it.view.is_some()) {
            let identity = table.named(library.name("Identity"), &[]);
            return shows_prec(table, identity, env).map(Layout::Instance);
        }
        let (maker, element, is_newtype) =
            match (name == library.name(name.as_str()), name.as_str()) {
                (true, "Constant") => return Some(Layout::Opaque("<function>")),
                (true, "Table" | "Injective") => ("table", table.tuple(arguments), false),
                (true, "Set") => ("toSet", *arguments.first()?, true),
                _ => return None,
            };
        let (name, list) = (library.name(maker), table.list(element));
        let form = Form {
            name,
            hidden: 0,
            fields: vec![table.freeze(list)],
            labels: Vec::new(),
            infix: None,
        };
        Some(Layout::Data { is_newtype, constructors: vec![form] })
    }

    fn data(table: &mut Table, ty: Ty, name: Name, env: &Env) -> Option<Layout> {
        let data = env.data_type(name).filter(|data| !data.constructors.is_empty())?;
        let forms = data.constructors.iter().map(|&name| Form::of(table, ty, name, env));
        Some(Layout::Data {
            is_newtype: data.is_newtype,
            constructors: forms.collect::<Option<_>>()?,
        })
    }
}

impl Form {
    fn of(table: &mut Table, ty: Ty, name: Name, env: &Env) -> Option<Form> {
        let constructor = env.constructor(name)?;
        let signature = table.instantiate_scheme(&constructor.scheme).body;
        let (fields, result) = table.parameters(signature, constructor.arity);
        // If the types clash, no value has this constructor, and its fields do not matter.
        table.unify(result, ty).ok();
        Some(Form {
            name,
            hidden: tylab_core::stored_dictionaries(constructor),
            fields: fields.iter().map(|&field| table.freeze(field)).collect(),
            labels: constructor.labels.clone(),
            infix: constructor.infix,
        })
    }
}

fn shows_prec(table: &mut Table, ty: Ty, env: &Env) -> Option<Expr> {
    env.class(known::SHOW)?;
    let predicate = table.predicate(known::SHOW, &[ty]);
    let dictionary = erase::dictionary(&env.entail(table, &[], predicate)?)?;
    Some(Expr::global(known::BASE.name("showsPrec")).apply(vec![dictionary]))
}
