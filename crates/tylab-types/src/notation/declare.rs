//! Data types, classes and instances, each declared in a line.

use tylab_names::Name;

use super::syntax::{Tree, constructor};
use super::{ParseError, build};
use crate::{
    Class, Env, Instance, Kind, Method, Opened, Predicate, Printer, Scheme, Table, Ty, Type, Types,
};

fn refuse<T>(message: String) -> Result<T, ParseError> {
    Err(ParseError(message))
}

/// The parts of `ty` under its outermost quantifier, with its binders as the arguments.
fn parts(table: &Table, ty: Ty) -> Opened {
    match table.as_forall(ty) {
        Some(forall) => Opened::new(forall.binders.clone(), forall.context.clone(), forall.body),
        None => Opened::monomorphic(ty),
    }
}

/// The class and the arguments of the predicate that the header of a class or instance ends in.
fn head(table: &Table, header: &Opened) -> Result<(Name, Types), ParseError> {
    match table.classify(header.body) {
        Predicate::Class(class, arguments) => Ok((class, arguments)),
        _ => refuse("a class or an instance starts with the name of a class".to_owned()),
    }
}

/// Declaring from text. The types are read as by [`parse`](Self::parse), and nothing is declared if
/// there is an error.
impl Env {
    /// Declares a data type by the signatures of its constructors, as a GADT is written. Its kind is
    /// inferred from all of them together.
    ///
    /// ```
    /// let mut env = tylab_types::Env::default();
    /// env.declare_data_type("Free", [("Pure", "a -> Free f a"), ("Roll", "f (Free f a) -> Free f a")])?;
    /// assert_eq!(env.kind("Free".into()).unwrap().to_string(), "(* -> *) -> * -> *");
    /// # Ok::<(), tylab_types::ParseError>(())
    /// ```
    pub fn declare_data_type<'t>(
        &mut self,
        name: &str,
        constructors: impl IntoIterator<Item = (&'t str, &'t str)>,
    ) -> Result<(), ParseError> {
        let (data, mut tree) = (self.undeclared_type(constructor(name))?, Tree::default());
        let (mut names, mut roots) = (Vec::new(), Vec::new());
        for (name, signature) in constructors {
            if names.contains(&name) || self.constructor(name.into()).is_some() {
                return refuse(format!("the constructor `{name}` is declared twice"));
            }
            tree.free.clear();
            names.push(name);
            roots.push((tree.read(signature)?, Kind::STAR));
        }
        let (table, types) = build(&tree, &roots, Some(self))?;
        let mut signatures = Vec::new();
        for (name, (root, _)) in names.into_iter().zip(roots) {
            let (_, result) = table.parameters(parts(&table, types[root]).body, usize::MAX);
            if table.head(result) != Type::Con(data) {
                return refuse(format!("the type of `{name}` does not end in `{data}`"));
            }
            signatures.push((name, table.freeze(types[root])));
        }
        self.declare_data(data, signatures);
        Ok(())
    }

    /// Declares a class, after its superclasses, and its methods as values.
    ///
    /// ```
    /// let mut env = tylab_types::Env::default();
    /// env.declare_class("Functor f", [("map", "(a -> b) -> f a -> f b")])?;
    /// env.declare_class("Functor f => Pointed f", [("pure", "a -> f a")])?;
    /// assert_eq!(env.value("pure".into()).unwrap().scheme.to_string(), "Pointed f => a -> f a");
    /// # Ok::<(), tylab_types::ParseError>(())
    /// ```
    pub fn declare_class<'t>(
        &mut self,
        header: &'t str,
        methods: impl IntoIterator<Item = (&'t str, &'t str)>,
    ) -> Result<(), ParseError> {
        let mut tree = Tree::default();
        let (mut names, mut roots) = (Vec::new(), vec![(tree.read(header)?, Kind::CONSTRAINT)]);
        let shared = tree.free.len();
        for (name, signature) in methods {
            if names.contains(&name) {
                return refuse(format!("the method `{name}` is declared twice"));
            }
            tree.free.truncate(shared);
            names.push(name);
            roots.push((tree.read(signature)?, Kind::STAR));
        }
        let (table, types) = build(&tree, &roots, Some(self))?;
        let header = parts(&table, types[roots[0].0]);
        let (name, parameters) = head(&table, &header)?;
        self.undeclared_type(name)?;
        self.require_classes(&table, &header.context)?;
        let mentioned = table.free_variables(&[&[header.body], &header.context[..]].concat());
        if mentioned != parameters || mentioned.len() != shared {
            return refuse(format!(
                "the parameters of `{name}` must be distinct variables, and its superclasses may mention no others"
            ));
        }

        let scheme = table.freeze_over(&parameters, &header.context, header.body);
        let mut class = Class::new(name, table.kind(table.spine(header.body).0), scheme);
        for (method, &(root, _)) in names.into_iter().zip(&roots[1..]) {
            // A method binds the class's parameters first, and has the class as its first predicate.
            let own = parts(&table, types[root]);
            let mut binders = table.free_variables(&[header.body, types[root]]);
            binders.extend(own.arguments);
            let context = [&[header.body], &own.context[..]].concat();
            self.declare(method, table.freeze_over(&binders, &context, own.body));
            class.methods.push(Method::new(method.into(), None));
        }
        self.add_class(class);
        Ok(())
    }

    /// Declares an instance, after its class and the instances that its superclasses need.
    ///
    /// It gives the type that each method has in this instance. To check the definition of one, make
    /// that its signature.
    ///
    /// ```
    /// let mut env = tylab_types::Env::default();
    /// env.declare_class("Size a", [("size", "a -> Int")])?;
    /// let methods = env.declare_instance("Size a => Size [a]")?;
    /// assert_eq!(methods[0].1.to_string(), "Size a => [a] -> Int");
    /// # Ok::<(), tylab_types::ParseError>(())
    /// ```
    pub fn declare_instance(&mut self, header: &str) -> Result<Vec<(Name, Scheme)>, ParseError> {
        let mut tree = Tree::default();
        let root = tree.read(header)?;
        let (mut table, types) = build(&tree, &[(root, Kind::CONSTRAINT)], Some(self))?;
        let (scheme, header) = (table.freeze(types[root]), parts(&table, types[root]));
        let (name, arguments) = head(&table, &header)?;
        self.require_classes(&table, &header.context)?;
        let Some(class) = self.class(name) else {
            return refuse(format!("there is no class `{name}`"));
        };
        if self.instances(name).iter().any(|other| has_same_head(other, &table, header.body)) {
            return refuse(format!("the instance `{scheme}` is declared twice"));
        }
        for needed in table.apply_scheme(&class.header, &arguments).context {
            if self.entail(&mut table, &header.context, needed).is_none() {
                let needed = Printer::new().ty(&table, needed);
                return refuse(format!("the instance `{scheme}` needs an instance `{needed}`"));
            }
        }

        let mut methods = Vec::new();
        for method in &class.methods {
            let Some(value) = self.value(method.name) else { continue };
            let own = table.apply_scheme(&value.scheme, &arguments);
            let context: Types =
                header.context.iter().chain(own.context.iter().skip(1)).copied().collect();
            let ty = table.forall(&[], &context, own.body);
            methods.push((method.name, table.freeze(ty)));
        }
        if let Some(instance) = Instance::new(format!("instance {scheme}").as_str().into(), scheme)
        {
            self.add_instance(instance);
        }
        Ok(methods)
    }

    fn undeclared_type(&self, name: Name) -> Result<Name, ParseError> {
        match self.kind(name).is_some() || name.module().is_bundled() {
            true => refuse(format!("`{name}` is declared already")),
            false => Ok(name),
        }
    }

    fn require_classes(&self, table: &Table, context: &[Ty]) -> Result<(), ParseError> {
        for &predicate in context {
            if let Predicate::Class(name, _) = table.classify(predicate)
                && self.class(name).is_none()
                && !name.module().is_bundled()
            {
                return refuse(format!("there is no class `{name}`"));
            }
        }
        Ok(())
    }
}

/// Whether `instance` is for `predicate`, up to the names of variables.
fn has_same_head(instance: &Instance, table: &Table, predicate: Ty) -> bool {
    let (crate::scheme::Fit::Instance, arguments) = instance.header.fit(table, predicate) else {
        return false;
    };
    let arguments: Types = arguments.into_iter().flatten().collect();
    table.free_variables(&arguments) == arguments
}
