//! The picture of a declared type.

use tylab_infer::{Shape, Summand};

use super::{Head, Picture};
use crate::label::Label;

pub(crate) fn head_of(summand: &Summand) -> Head {
    match summand {
        Summand::Variable(variable) => Head::Variable(*variable),
        Summand::Base(name) => Head::Data(Label::Base(*name)),
        Summand::Atom => Head::Atom,
        Summand::Constructor(name, fields) => {
            Head::Data(Label::of_constructor(*name, fields.len()))
        }
        Summand::Function(parameters, _) => Head::Function(parameters.len() as u32),
        _ => Head::Elided,
    }
}

impl From<&Shape> for Picture {
    fn from(shape: &Shape) -> Picture {
        let summand = |summand: &Summand| {
            let fields = match summand {
                Summand::Constructor(_, fields) => fields[..].into(),
                Summand::Function(parameters, result) => {
                    parameters.iter().chain([result]).copied().collect()
                }
                _ => Default::default(),
            };
            super::Summand { head: head_of(summand), fields }
        };
        let nodes = shape.unions().iter().map(|union| union.iter().map(summand).collect());
        Picture { nodes: nodes.collect(), root: Shape::ROOT }
    }
}
