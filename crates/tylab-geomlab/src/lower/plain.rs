//! An annotation as the engines without unions read it, where they can.

use tylab_infer::{Shape, Summand, UnionId};
use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::{Scheme, Table, Ty};

use crate::constructors;
use crate::language::KNOWN;

/// Both `[t]` and `[t]*` are lists of any length, any tags are `atom`, any of the turtle's commands are
/// `command`, and a `drawable` is a `picture`.
pub(super) fn scheme(shape: &Shape) -> Option<Scheme> {
    let unions = shape.unions();
    let (read, variables) = (vec![State::Unread; unions.len()], vec![None; unions.len()]);
    let mut reader = Reader { unions, table: Table::new(), read, variables };
    let ty = reader.ty(Shape::ROOT)?;
    Some(reader.table.freeze(ty))
}

#[derive(Clone, Copy)]
enum State {
    Unread,
    Reading,
    Read(Ty),
}

struct Reader<'s> {
    unions: &'s [Vec<Summand>],
    table: Table,
    read: Vec<State>,
    variables: Vec<Option<Ty>>,
}

impl Reader<'_> {
    fn ty(&mut self, union: UnionId) -> Option<Ty> {
        match std::mem::replace(&mut self.read[union], State::Reading) {
            State::Reading => None,
            State::Read(ty) => Some(ty),
            State::Unread => recurse(|| self.summands(union)),
        }
        .inspect(|&ty| self.read[union] = State::Read(ty))
    }

    fn summands(&mut self, union: UnionId) -> Option<Ty> {
        if let Some(element) = self.element(union) {
            return self.ty(element).map(|element| self.table.list(element));
        }
        let is_atom = |summand: &Summand| match summand {
            Summand::Constructor(name, fields) => fields.is_empty() && *name != known::LIST,
            other => *other == Summand::Atom,
        };
        let is_command = |summand: &Summand| matches!(summand, Summand::Constructor(name, _) if constructors::is_command(name.as_str()));
        let drawable =
            ["colour", "image", "picture"].map(|it| Summand::Base(KNOWN.module.name(it)));
        match &self.unions[union][..] {
            [] => None,
            all if all == drawable => Some(self.table.named(KNOWN.module.name("picture"), &[])),
            all if all.iter().all(is_command) => {
                Some(self.table.named(KNOWN.module.name("command"), &[]))
            }
            [Summand::Variable(variable)] => Some(
                *self
                    .variables
                    .get_mut(*variable as usize)?
                    .get_or_insert_with(|| self.table.fresh()),
            ),
            [Summand::Base(name)] => Some(self.table.named(*name, &[])),
            [Summand::Function(parameters, result)] => {
                let parameters: Vec<_> =
                    parameters.iter().map(|&it| self.ty(it)).collect::<Option<_>>()?;
                let parameters = self.table.named(known::tuple(parameters.len()), &parameters);
                self.ty(*result).map(|result| self.table.fun(parameters, result))
            }
            summands => summands.iter().all(is_atom).then(|| self.table.named(KNOWN.atom, &[])),
        }
    }

    /// `t`, if the union is `[t]` or `[t]*`.
    fn element(&self, union: UnionId) -> Option<UnionId> {
        let nil = Summand::Constructor(known::LIST, Vec::new());
        let summands = &self.unions[union];
        let Summand::Constructor(known::CONS, fields) = summands.iter().find(|it| **it != nil)?
        else {
            return None;
        };
        let tail = &self.unions[fields[1]];
        let is_list = match summands.len() {
            1 => *tail == [nil],
            _ => summands.len() == 2 && summands.contains(&nil) && tail == summands,
        };
        is_list.then_some(fields[0])
    }
}
