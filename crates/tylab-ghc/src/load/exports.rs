//! A module's exports, as name resolution wants them.

use tylab_hir::compiled::{Group, Thing};
use tylab_hir::{Associativity, Exports, Fixity};

use super::Renaming;
use crate::store::format::{self, Export, GhcName, Shape, Sort};

pub(super) fn exports(groups: Vec<format::Group>, renaming: &Renaming) -> Exports {
    let ours = |name: GhcName| renaming.ours(name);
    let export = |it: Export| (ours(it.name), thing(it.sort), fixity(it.fixity));
    let shape = |it: Shape| (ours(it.name), it.labels.into_iter().map(ours).collect(), it.strict);
    let group = |it: format::Group| Group {
        parent: ours(it.parent),
        exported: it.exported.into_iter().map(export).collect(),
        constructors: it.constructors.into_iter().map(shape).collect(),
    };
    groups.into_iter().map(group).collect()
}

fn thing(sort: Sort) -> Thing {
    match sort {
        Sort::Variable => Thing::Variable,
        Sort::Field => Thing::Field,
        Sort::Method => Thing::Method,
        Sort::Constructor => Thing::Constructor,
        Sort::Pattern => Thing::Pattern,
        Sort::OneWayPattern => Thing::OneWayPattern,
        Sort::Type => Thing::Type,
        Sort::Class => Thing::Class,
        Sort::Family => Thing::Family,
    }
}

fn fixity((associativity, precedence): (format::Associativity, i8)) -> Fixity {
    let associativity = match associativity {
        format::Associativity::Left => Associativity::Left,
        format::Associativity::Right => Associativity::Right,
        format::Associativity::None => Associativity::None,
    };
    Fixity { associativity, precedence: precedence.max(0) as u8 }
}
