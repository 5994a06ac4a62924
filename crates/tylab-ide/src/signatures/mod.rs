//! The text of signatures, in the names that their module has in scope.

mod locals;

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_check::{Binding, CheckedModule, HaskellModule};
use tylab_diagnostics::{Edit, Span};
use tylab_hir::{self as hir, BindingId, LocalId, Namespace, Value, ValueId, ValueKind};
use tylab_infer::Typing;
use tylab_names::{Symbol, known};
use tylab_syntax::Extension;
use tylab_types::{Printer, Table, Ty};

use self::locals::Locals;
use crate::edits::{self, Editor};

/// A type that is longer than this in print is no help to anybody.
const LONGEST: usize = 20_000;

/// A signature that a binding lacks.
pub struct Signature {
    pub name: Symbol,
    pub span: Span,
    /// The top-level binding that it belongs to.
    pub owner: Symbol,
    pub is_local: bool,
    /// The edits that add it, or why there are none.
    pub edits: Result<Vec<Edit>, String>,
}

/// The signatures for all bindings that are accepted and rest on no rejected one, in source order.
pub fn missing(checked: &CheckedModule) -> Vec<Signature> {
    let Some(module) = checked.haskell() else { return Vec::new() };
    let editor = Editor::new(checked);
    let (mut signatures, mut is_sound) = (Vec::new(), Vec::<bool>::new());
    for (position, group) in module.hir.value_groups.iter().enumerate() {
        let rests_on_sound = group.dependencies.iter().all(|&it| is_sound[it as usize]);
        is_sound.push(rests_on_sound && group.values.iter().all(|&id| module.is_accepted(id)));
        if !is_sound[position] {
            continue;
        }
        let typing = LazyCell::new(|| module.typing_of_group(position));
        // The members share one copy of the typing's table, which is as large as all of them.
        let mut copy: Option<Table> = None;
        for &id in &group.values {
            let locals = Locals::new(&module.env, &module.hir.values[id]);
            let typing = if locals.is_empty() { None } else { typing.as_ref() };
            let table = match typing {
                Some(typing) => copy.get_or_insert_with(|| typing.table.clone()),
                None => &mut Table::default(),
            };
            signatures.extend(Writer::new(module, &editor, id, typing, table).signatures(&locals));
        }
    }
    signatures.sort_by_key(|it| it.span.start());
    signatures
}

/// The edits that give one accepted top-level binding its signature. The last is the signature, and
/// any others import types that it mentions.
pub(crate) fn of_binding(checked: &CheckedModule, binding: &Binding) -> Option<Vec<Edit>> {
    let name = binding.name();
    let Some(module) = checked.haskell() else {
        let annotation = format!("define {name} :: {};", binding.type_text()?);
        let edit = edits::state_before(checked.source(), binding.span().start(), &annotation)?;
        return Some(vec![edit]);
    };
    let id = module.hir.value(module.hir.id.name(name)).filter(|&id| module.is_accepted(id))?;
    let (editor, table) = (Editor::new(checked), &mut Table::default());
    let locals = Locals::new(&module.env, &module.hir.values[id]);
    let writer = Writer { may_import: true, ..Writer::new(module, &editor, id, None, table) };
    let signatures = writer.signatures(&locals);
    let edits = signatures.into_iter().find(|it| it.name == name)?.edits.ok()?;
    checked.input().written_edits(&edits)
}

/// Writes the signatures of one top-level value.
struct Writer<'a> {
    module: &'a HaskellModule,
    editor: &'a Editor<'a>,
    value: &'a Value,
    typing: Option<&'a Typing>,
    table: &'a mut Table,
    printer: Printer,
    /// The binder whose signature quantifies each rigid variable.
    binders: FxHashMap<Ty, LocalId>,
    /// Whether a type that is not in scope is imported. If not, the signature is left out.
    may_import: bool,
}

impl<'a> Writer<'a> {
    fn new(
        module: &'a HaskellModule,
        editor: &'a Editor<'a>,
        id: ValueId,
        typing: Option<&'a Typing>,
        table: &'a mut Table,
    ) -> Writer<'a> {
        Writer {
            module,
            editor,
            value: &module.hir.values[id],
            typing,
            table,
            printer: Printer::new().shortened_to(LONGEST),
            binders: FxHashMap::default(),
            may_import: false,
        }
    }

    fn signatures(mut self, locals: &Locals<'_>) -> Vec<Signature> {
        let (body, extensions) = (&self.value.body, self.module.hir.extensions);
        let own = self.value.binding.filter(|_| self.value.kind == ValueKind::Binding);
        let mut wanted: Vec<(LocalId, BindingId)> = own
            .into_iter()
            .flat_map(|binding| body.defined_by(binding).into_iter().map(move |it| (it, binding)))
            .collect();
        wanted.retain(|&(it, _)| body[it].signature.is_none());
        let top_level = wanted.len();
        wanted.extend(
            self.typing
                .map(|it| locals.needing_signatures(it, extensions.has(Extension::GADTs)))
                .unwrap_or_default(),
        );
        self.name_written_variables();
        let types: Vec<Option<Ty>> = (wanted.iter().enumerate())
            .map(|(at, &(it, _))| self.type_of(it, at < top_level, wanted.len() > top_level))
            .collect();
        // One at a time, since a variable that one type binds may be free in the next.
        let mentioned = types.iter().flatten().flat_map(|&ty| self.table.free_variables(&[ty]));
        let scoping: FxHashSet<LocalId> =
            mentioned.filter_map(|it| self.binders.get(&it).copied()).collect();
        let signature =
            |(at, (&(local, binding), ty)): (usize, (&(LocalId, BindingId), Option<Ty>))| {
                let is_scoping = scoping.contains(&local);
                let edits = ty.ok_or_else(|| "its engine has no plain type for it".to_owned());
                let edits =
                    edits.and_then(|ty| self.edits(local, binding, ty, is_scoping, &wanted));
                Signature {
                    name: body[local].name,
                    span: body.span(local),
                    owner: self.value.owner,
                    is_local: at >= top_level,
                    edits,
                }
            };
        wanted.iter().zip(types).enumerate().map(signature).collect()
    }

    /// Notes the variables of every binder, and keeps the names that the user gave from others.
    fn name_written_variables(&mut self) {
        let (body, Some(typing)) = (&self.value.body, self.typing) else { return };
        for (local, _) in body.all::<hir::Local>().iter() {
            for &variable in typing.abstractions(body.id(local)).iter().flat_map(|it| &it.variables)
            {
                self.binders.insert(variable, local);
                if let Some(name) = self.table.rigid_name(variable) {
                    self.printer.call(self.table, variable, name.as_str());
                }
            }
        }
    }

    /// The type of a binder. It is over the variables of the typing if local types `may_mention` those.
    fn type_of(&mut self, local: LocalId, is_top_level: bool, may_mention: bool) -> Option<Ty> {
        let node = self.value.body.id(local);
        let typing = self.typing.filter(|_| may_mention);
        let recorded = typing.and_then(|typing| match typing.abstractions(node).first() {
            Some(it) => Some(self.table.forall(&it.variables, &it.context, it.body)),
            None => typing.type_of(node),
        });
        recorded.filter(|&ty| !is_top_level || self.table.free_variables(&[ty]).is_empty()).or_else(
            || {
                let definition = self.value.definitions.iter().find(|it| it.binder == local)?;
                Some(self.table.import(&self.module.env.value(definition.name)?.scheme))
            },
        )
    }

    /// The edits for one signature. Its `forall` is written if it `is_scoping` over others.
    fn edits(
        &mut self,
        local: LocalId,
        binding: BindingId,
        ty: Ty,
        is_scoping: bool,
        wanted: &[(LocalId, BindingId)],
    ) -> Result<Vec<Edit>, String> {
        let body = &self.value.body;
        let outer = self.table.free_variables(&[ty]);
        let mut edits = Vec::new();
        if (is_scoping || !outer.is_empty())
            && !self.module.hir.extensions.has(Extension::ScopedTypeVariables)
        {
            edits.push(self.editor.add_extension(Extension::ScopedTypeVariables));
        }
        for variable in outer {
            let binder = self.binders.get(&variable).filter(|&&it| it != local);
            match binder.map(|&it| (it, body[it].signature)) {
                Some((_, Some(signature))) => edits.extend(self.quantifier(signature)),
                Some((it, None))
                    if self.value.kind != ValueKind::Binding
                        || wanted.iter().any(|other| other.0 == it) => {}
                _ => return Err("its type mentions a type that has no name there".to_owned()),
            }
        }
        let ty = match self.in_scope(ty) {
            Err(reason) if self.may_import => {
                edits.extend(self.imports_for(ty).ok_or(reason)?);
                ty
            }
            found => found?,
        };
        let text = if is_scoping {
            self.printer.ty(self.table, ty)
        } else {
            self.printer.scheme(self.table, ty)
        };
        if text.len() >= LONGEST {
            return Err("its type is too large".to_owned());
        }
        let name = body[local].name;
        let name = if name.is_operator() { format!("({name})") } else { name.to_string() };
        edits.push(
            self.editor.declare_before(body.span(binding).start(), &format!("{name} :: {text}")),
        );
        Ok(edits)
    }

    /// Writes out the `forall` of one of the user's signatures, so that its variables are scoped.
    fn quantifier(&self, signature: hir::SignatureId) -> Option<Edit> {
        let body = &self.value.body;
        let hir::Signature { implicit, ty, .. } = body[signature];
        let names: Vec<&str> = body[implicit].iter().map(|&it| body[it].name.as_str()).collect();
        (!names.is_empty()).then(|| self.editor.quantify(body.span(ty).start(), &names))?
    }

    /// Imports each type of `ty` that is not in scope, from a module that is imported already if one
    /// has it, and else from its own.
    fn imports_for(&mut self, ty: Ty) -> Option<Vec<Edit>> {
        let (module, mut edits, mut seen) = (self.module, Vec::new(), FxHashSet::default());
        for name in self.table.freeze(ty).names().filter(|it| it.module() != known::BUILTIN) {
            match module.hir.scope.spelling(Namespace::Type, name) {
                Some(spelling) => self.printer.spell(name, spelling),
                None if seen.insert(name) => {
                    let has_it = |it: &&tylab_check::Imported| {
                        it.module.hir.exports.lookup(Namespace::Type, name.ident()) == Some(name)
                    };
                    let imported = module.imports.iter().find(has_it).map(|it| it.name.as_str());
                    let home = imported.unwrap_or(name.module().as_str());
                    let import = format!("import {home} ({})", name.ident().prefix_form());
                    edits.push(self.editor.add_import(&import)?);
                }
                None => {}
            }
        }
        Some(edits)
    }

    /// `ty` with every name spelt as it is in scope, and without synonyms if that takes it.
    fn in_scope(&mut self, ty: Ty) -> Result<Ty, String> {
        let expanded = self.table.expand(ty);
        let mut missing = None;
        for candidate in [ty, expanded] {
            let scheme = self.table.freeze(candidate);
            let mut named = scheme.names().filter(|name| name.module() != known::BUILTIN);
            missing = named.find(|&name| {
                let spelling = self.module.hir.scope.spelling(Namespace::Type, name);
                spelling.map(|it| self.printer.spell(name, it)).is_none()
            });
            if missing.is_none() {
                return Ok(candidate);
            }
        }
        Err(format!("`{}` is not in scope", missing.map_or("", |it| it.as_str())))
    }
}
