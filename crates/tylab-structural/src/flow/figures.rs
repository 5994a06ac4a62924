//! The figures of `tylab explain`: what reaches each variable, and the way of an alarm's value.

use la_arena::Idx;
use tylab_diagnostics::Span;
use tylab_infer::trace::{Content, Edge, Figure, Node, Style};

use super::alarm::Alarm;
use super::analysis::Analysis;
use super::graph::Arrival;
use super::value::{Known, Source, Value};
use crate::label::Label;

/// The most variables in the table, and the most values for each.
const VARIABLES: usize = 40;
const VALUES: usize = 8;
/// The most steps that are recorded.
const STEPS: usize = 500;

impl Analysis<'_> {
    pub(super) fn figures(&self, member: usize, alarm: Option<Idx<Alarm>>) -> Vec<Figure> {
        alarm
            .map(|alarm| self.way_figure(alarm))
            .into_iter()
            .chain([self.table_of_values(member)])
            .collect()
    }

    /// Each arrival at one of the member's variables, in the order of the analysis.
    pub(super) fn steps(&self, member: usize) -> Vec<(Span, String)> {
        let step = |arrival: &Arrival| {
            let (name, site) = self.graph.nodes[arrival.node].variable?;
            let site = self.graph.sites[site];
            let (frame, owner) = (&self.frames[site.frame], self.name_of(site.frame));
            let value = self.in_words(&self.graph.values[arrival.value]).replace('`', "");
            (frame.member == member && name != owner && !self.body_of(site.frame).is_library())
                .then(|| match frame.used_at {
                    None => (site.span, format!("{value} reaches {name}")),
                    Some(_) => {
                        (Span::default(), format!("{value} reaches {name} in a copy of {owner}"))
                    }
                })
        };
        self.graph.arrivals.values().filter_map(step).take(STEPS).collect()
    }

    fn way_figure(&self, alarm: Idx<Alarm>) -> Figure {
        let (what, steps, accepted) = self.summary(alarm);
        let mut nodes = vec![Node::new(what.replace('`', ""), Style::Marked)];
        nodes.extend(
            steps.iter().take(VARIABLES).map(|name| Node::new(name.as_str(), Style::Plain)),
        );
        nodes.push(Node::new(accepted.replace('`', ""), Style::Marked));
        let edges = (1..nodes.len()).map(|to| Edge::new(to - 1, to, "", Style::Plain)).collect();
        Figure::new(format!("The way of {what}"), Content::Graph(nodes, edges))
    }

    fn table_of_values(&self, member: usize) -> Figure {
        let mut table =
            vec![["variable", "in", "values that reach it"].map(str::to_owned).to_vec()];
        for node in self.graph.nodes.values() {
            let Some((name, site)) = node.variable else { continue };
            let frame = self.graph.sites[site].frame;
            let owner = self.name_of(frame);
            if self.frames[frame].member != member
                || self.body_of(frame).is_library()
                || name == owner
                || name.as_str() == "_"
            {
                continue;
            }
            let mut values: Vec<_> =
                node.arrivals.iter().map(|it| self.in_words(&self.graph.values[it.0])).collect();
            values.sort();
            values.dedup();
            if values.len() > VALUES {
                values.splice(VALUES.., ["…".to_owned()]);
            }
            table.push(vec![
                name.to_string(),
                owner.to_string(),
                values.join("; ").replace('`', ""),
            ]);
            if table.len() > VARIABLES {
                break;
            }
        }
        Figure::new("One-way flow: a row for each copy of a variable", Content::Table(table))
    }

    fn in_words(&self, value: &Value) -> String {
        let Value::Open(source, Known { only, excluded }) = value else {
            return match (value, self.arity(value)) {
                (Value::Data(label, _), _) => label.to_string(),
                (_, arity) => Label::Function(arity.unwrap_or(1)).to_string(),
            };
        };
        let whose = match source {
            Source::Input(_) | Source::Part => "an input".to_owned(),
            Source::Any(Some(ty)) => format!("any {ty}"),
            Source::Any(None) | Source::Arbitrary(_) => "any value".to_owned(),
        };
        let excluded: Vec<_> = excluded.iter().take(VALUES).map(ToString::to_string).collect();
        match only {
            Some(test) => format!("{whose} that is {test}"),
            None if excluded.is_empty() => whose,
            None => format!("{whose} that is not {}", excluded.join(" or ")),
        }
    }
}
