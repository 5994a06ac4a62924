//! The types of what a pattern synonym [stands for](tylab_names::synonyms).
//!
//! ```text
//! pattern P :: forall u. Required => forall e. Provided => a -> b -> T
//!
//! data Match u = NoMatch | forall e. Provided => P a b
//! matcher :: forall u. Required => T -> Match u
//! builder :: forall u e. (Required, Provided) => a -> b -> T
//! ```

use tylab_names::{Name, known, synonyms};

use crate::{Constructor, DataType, Env, Kind, Scheme, Table, Ty, Type, Types};

/// The signature of a pattern synonym, in parts. Its variables are rigid.
#[derive(Clone, Debug)]
pub struct PatternSignature {
    /// The variables that a use chooses.
    pub universal: Types,
    /// What a match needs.
    pub required: Types,
    /// The variables that a match brings into scope.
    pub existential: Types,
    /// What a match gives.
    pub provided: Types,
    /// The types of its arguments.
    pub fields: Types,
    /// The type of the values that it matches.
    pub result: Ty,
}

/// All that a pattern synonym declares.
#[derive(Clone, Debug)]
pub struct PatternSynonym {
    /// What its matcher gives. The matcher has the same name.
    pub data: DataType,
    /// Those of `data`. The first has the synonym's name.
    pub constructors: Vec<Constructor>,
    /// The type of its matcher.
    pub matcher: Scheme,
    /// The type of the synonym in an expression, where it is a variable.
    pub builder: Scheme,
    /// The type of the selector of each field, unless that would mention an existential variable.
    pub selectors: Vec<Option<Scheme>>,
}

impl PatternSignature {
    /// `pattern P :: a -> b -> t`. A synonym without a signature gets its data type from this, and
    /// the type of its matcher is inferred.
    pub fn unknown(table: &mut Table, arity: usize) -> PatternSignature {
        let fields: Types = (0..arity).map(|_| table.rigid(None, Kind::STAR, 0)).collect();
        let (universal, result) = (fields.clone(), table.rigid(None, Kind::STAR, 0));
        let [required, existential, provided] = [(); 3].map(|()| Types::new());
        PatternSignature { universal, required, existential, provided, fields, result }
    }
}

impl PatternSynonym {
    /// The synonym `name`. `labels` are the names of its fields, if it is a record.
    pub fn new(
        table: &mut Table,
        name: Name,
        it: &PatternSignature,
        labels: Vec<Name>,
    ) -> PatternSynonym {
        let kinds = it.universal.iter().rev().map(|&variable| table.kind(variable));
        let kind = kinds.fold(Kind::STAR, |result, argument| Kind::arrow(argument, result));
        let (data, no_match) = (synonyms::matcher(name), synonyms::no_match(name));
        let head = table.con(data, kind);
        let outcome = table.apps(head, &it.universal);
        let variables = [&it.universal[..], &it.existential].concat();

        let signatures = [
            (name, match_signature(table, it, &variables, outcome)),
            (no_match, table.freeze_over(&it.universal, &[], outcome)),
        ];
        let constructors = signatures.into_iter().enumerate();
        let mut constructors: Vec<_> = constructors
            .filter_map(|(tag, (name, scheme))| Constructor::new(name, tag, scheme))
            .collect();
        constructors[0].labels = labels;

        let (matcher, builder) = (table.fun(it.result, outcome), table.funs(&it.fields, it.result));
        let selector = |&field: &Ty| {
            let escapes = table.free_variables(&[field]).iter().any(|v| it.existential.contains(v));
            let ty = table.fun(it.result, field);
            (!escapes).then(|| table.freeze_over(&it.universal, &it.required, ty))
        };
        PatternSynonym {
            selectors: it.fields.iter().map(selector).collect(),
            data: DataType::new(data, kind, vec![name, no_match]),
            constructors,
            matcher: table.freeze_over(&it.universal, &it.required, matcher),
            builder: table.freeze_over(
                &variables,
                &[&it.required[..], &it.provided].concat(),
                builder,
            ),
        }
    }

    /// The type of the builder of a synonym without a signature, from that of its matcher, unless
    /// that has been rejected.
    pub fn builder_for(table: &mut Table, matcher: Ty) -> Option<Ty> {
        let (binders, context, body) = match table.as_forall(matcher) {
            Some(it) => (it.binders.clone(), it.context.clone(), it.body),
            None => (Types::new(), Types::new(), matcher),
        };
        let (value, outcome) = table.as_fun(body)?;
        let builder = table.funs(&table.spine(outcome).1, value);
        Some(table.forall(&binders, &context, builder))
    }
}

/// The signature of the constructor for a match. A provided `u ~ t` refines its result, as that of
/// a GADT's constructor is refined.
fn match_signature(
    table: &mut Table,
    it: &PatternSignature,
    variables: &[Ty],
    outcome: Ty,
) -> Scheme {
    let (mut variables, mut context) = (variables.to_vec(), Types::new());
    let (mut signature, mut pending) = (table.funs(&it.fields, outcome), it.provided.clone());
    pending.reverse();
    while let Some(predicate) = pending.pop() {
        let mut sides = [&it.universal, &it.existential].into_iter();
        let Some((variable, ty)) = sides.find_map(|among| refinement(table, predicate, among))
        else {
            context.push(predicate);
            continue;
        };
        variables.retain(|other| *other != variable);
        for part in pending.iter_mut().chain(&mut context).chain([&mut signature]) {
            *part = table.substitute(*part, &[(variable, ty)]);
        }
    }
    table.freeze_over(&variables, &context, signature)
}

/// The variable and the type, if `predicate` equates one of `variables` with a plain type.
fn refinement(table: &Table, predicate: Ty, variables: &[Ty]) -> Option<(Ty, Ty)> {
    let (known::EQUALITY, sides) = table.as_named(predicate)? else { return None };
    let &[left, right] = sides.as_slice() else { return None };
    let solve = |(variable, ty): (Ty, Ty)| match table.view(variable) {
        Type::Rigid(it)
            if variables.contains(&it) && !table.free_variables(&[ty]).contains(&it) =>
        {
            Some((it, ty))
        }
        _ => None,
    };
    [(left, right), (right, left)]
        .into_iter()
        .find_map(solve)
        .filter(|&(_, ty)| !table.freeze(ty).has_families())
}

impl Env {
    /// Declares the data type of a pattern synonym. Its matcher, builder and selectors are values.
    #[doc(hidden)]
    pub fn add_pattern_synonym(&mut self, synonym: &PatternSynonym) {
        self.add_data_type(synonym.data.clone(), synonym.constructors.clone());
    }

    /// The type of a pattern synonym as if it were a constructor, with both its contexts.
    #[doc(hidden)]
    pub fn type_of_pattern_synonym(&self, name: Name) -> Option<Scheme> {
        let (constructor, mut table) = (self.constructor(name)?, Table::new());
        let matcher = table.instantiate_scheme(&self.value(synonyms::matcher(name))?.scheme);
        let matched = table.instantiate_scheme(&constructor.scheme);
        let (value, outcome) = table.as_fun(matcher.body)?;
        let (fields, result) = table.parameters(matched.body, constructor.arity);
        table.unify(outcome, result).ok()?;
        let ty = table.funs(&fields, value);
        let context = [matcher.context, matched.context].concat();
        let variables = table.free_variables(&[&[ty], &context[..]].concat());
        Some(table.freeze_over(&variables, &context, ty))
    }

    /// Gives the builder of a synonym its type, if `name` is the matcher that has been inferred.
    pub(crate) fn publish_builder(&self, name: Name, scheme: &Scheme) {
        if let Some(builder) = synonyms::matched_by(name) {
            let mut table = Table::new();
            let matcher = table.import(scheme);
            let ty = PatternSynonym::builder_for(&mut table, matcher).unwrap_or(matcher);
            self.publish(builder, table.freeze(ty).into());
        }
    }
}
