//! Alarms: a constructor, where it is made, its way, and the place that has no case for it.

use std::rc::Rc;

use la_arena::Idx;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::Symbol;

use super::analysis::Analysis;
use super::graph::{ArrivalId, SiteId};
use super::scope::Frame;
use super::tree::is_partial_in_library;
use super::value::{Source, Value};
use crate::codes;
use crate::label::Test;
use crate::report::{only, with_label};

/// The most steps of a way that are named, and the most that are marked in the source.
const NAMED_STEPS: usize = 10;
const MARKED_STEPS: usize = 3;

pub(super) struct Alarm {
    arrival: ArrivalId,
    /// What the value is, if that has a name.
    shape: Option<Test>,
    accepted: Rc<[Test]>,
    refused: SiteId,
}

impl Alarm {
    fn what(&self) -> String {
        self.shape.map_or_else(|| "an arbitrary value".to_owned(), |shape| shape.to_string())
    }
}

/// A site, as the binding at hand sees it.
struct End {
    /// The site itself, or the use in that binding which leads to it.
    here: Span,
    /// The global that is used there.
    through: Option<Symbol>,
    /// The last place on the way to the site that lies in the user's own code.
    inner: Span,
    /// The function of the library, or the selector, that is used there.
    inner_name: Option<Symbol>,
    arm: Option<Span>,
}

impl Analysis<'_> {
    pub(super) fn alarm(
        &mut self,
        arrival: ArrivalId,
        shape: Option<Test>,
        accepted: Rc<[Test]>,
        refused: SiteId,
    ) -> Idx<Alarm> {
        self.alarms.alloc(Alarm { arrival, shape, accepted, refused })
    }

    pub(super) fn refuse(
        &mut self,
        arrival: ArrivalId,
        shape: Option<Test>,
        accepted: Rc<[Test]>,
        refused: SiteId,
    ) {
        let alarm = self.alarm(arrival, shape, accepted, refused);
        self.raise(alarm);
    }

    /// An input that is refused only narrows the type. Haskell's library is trusted not to fail on
    /// values of the right type, but for the functions that are known to.
    pub(super) fn raise(&mut self, alarm: Idx<Alarm>) {
        let Alarm { arrival, refused, .. } = self.alarms[alarm];
        let body = self.body_of(self.graph.sites[refused].frame);
        match self.graph.value(arrival) {
            _ if self.program.is_well_typed
                && body.is_library()
                && !is_partial_in_library(body) => {}
            Value::Open(source, _) if source.is_input() => self.is_partial = true,
            _ => self.raised.push(alarm),
        }
    }

    /// The member of the group that makes the value of an alarm.
    pub(super) fn blamed(&self, alarm: Idx<Alarm>) -> usize {
        let made = self.graph.arrivals[self.alarms[alarm].arrival].made;
        self.frames[self.graph.sites[made].frame].member
    }

    /// Whether the value of an alarm is one that the program builds, and not just any of its type.
    pub(super) fn is_built(&self, alarm: Idx<Alarm>) -> bool {
        !matches!(self.graph.value(self.alarms[alarm].arrival), Value::Open(..))
    }

    fn is_users(&self, frame: Idx<Frame>) -> bool {
        let body = self.body_of(frame);
        !body.is_library() && body.span() != Span::default()
    }

    fn end(&self, id: SiteId) -> End {
        let site = self.graph.sites[id];
        let declared = self.declared_names.get(&id).map(|name| name.ident());
        let (mut span, mut name, mut frame, mut inner) = (site.span, declared, site.frame, None);
        loop {
            if inner.is_none() && self.is_users(frame) {
                inner = Some((span, name));
            }
            let Some((user, used_at)) = self.frames[frame].used_at else { break };
            (span, name, frame) = (used_at, Some(self.name_of(frame)), user);
        }
        let (inner, inner_name) = inner.unwrap_or((span, name));
        End {
            here: span,
            through: name,
            inner,
            inner_name,
            arm: site.arm.filter(|_| self.is_users(site.frame)),
        }
    }

    /// The variables that a value has passed through, in order. Those of the library go by the
    /// name of their function, and have no place.
    fn way(&self, arrival: ArrivalId) -> Vec<(Symbol, Option<Span>)> {
        let arrivals = std::iter::successors(Some(arrival), |&it| self.graph.arrivals[it].from);
        let step = |arrival: ArrivalId| {
            let (name, site) = self.graph.nodes[self.graph.arrivals[arrival].node].variable?;
            let site = self.graph.sites[site];
            let owner = self.name_of(site.frame);
            if self.is_users(site.frame) && name != owner {
                return Some((name, Some(site.span)));
            }
            // A comprehension calls `generate`, which the user has not written.
            let is_worth_naming =
                self.frames[site.frame].used_at.is_some() && owner.as_str() != "generate";
            is_worth_naming.then_some((owner, None))
        };
        let mut way: Vec<_> =
            arrivals.filter_map(step).filter(|(name, _)| name.as_str() != "_").collect();
        way.reverse();
        way.dedup_by_key(|(name, _)| *name);
        way
    }

    /// The constructor, the variables on its way, and what the place at its end takes.
    pub(super) fn summary(&self, alarm: Idx<Alarm>) -> (String, Vec<Symbol>, String) {
        let Alarm { arrival, ref accepted, .. } = self.alarms[alarm];
        let way = self.way(arrival).into_iter().map(|(name, _)| name).collect();
        (self.alarms[alarm].what(), way, only(accepted))
    }

    pub(super) fn diagnostic(&self, alarm: Idx<Alarm>) -> Diagnostic {
        let Alarm { arrival, ref accepted, refused: refused_at, .. } = self.alarms[alarm];
        let made_at = self.graph.arrivals[arrival].made;
        let (made, refused) = (self.end(made_at), self.end(refused_at));
        let what = self.alarms[alarm].what();
        let (accepted, owner) = (only(accepted), self.name_of(self.graph.sites[made_at].frame));
        let is_promised = self.annotations.contains(&made_at);
        let mut error = if self.annotations.contains(&refused_at) {
            let owner = self.name_of(self.graph.sites[refused_at].frame);
            let message = format!("`{owner}` can give {what} where its annotation has {accepted}");
            Diagnostic::error(codes::BROKEN_ANNOTATION, made.here, message)
        } else if is_promised {
            let message = format!(
                "the annotation of `{owner}` lets {what} reach a place that takes {accepted}"
            );
            Diagnostic::error(codes::BROKEN_ANNOTATION, refused.here, message)
        } else if self.program.is_well_typed {
            let message = format!("a match may fail: {what} reaches a place that takes {accepted}");
            Diagnostic::error(codes::REFUSED, made.here, message)
        } else {
            Diagnostic::error(
                codes::REFUSED,
                made.here,
                format!("{what} reaches a place that takes {accepted}"),
            )
        };

        let is_any = matches!(self.graph.value(arrival), Value::Open(Source::Any(_), _))
            && self.program.is_well_typed;
        let making = match made.inner_name {
            _ if is_promised => format!("this allows {what}"),
            Some(name) if is_any => {
                format!("`{name}` may give any value of its type, such as {what}")
            }
            Some(name) => format!("`{name}` may give {what}"),
            None if is_any => format!("this may be given any value of its type, such as {what}"),
            None => format!("{what} is made here"),
        };
        let refusing = match refused.inner_name {
            Some(name) => format!("`{name}` takes {accepted}"),
            None => format!("this takes {accepted}"),
        };
        let way = self.way(arrival);
        for (end, remark, verb) in [(&made, making, "gives"), (&refused, refusing, "refuses")] {
            if let Some(name) = end.through.filter(|_| end.here != end.inner) {
                error = with_label(error, end.here, format!("`{name}` {verb} {what}"));
            }
            error = with_label(error, end.inner, remark);
            if let Some(arm) = end.arm {
                error = with_label(error, arm, "reached when this matches".to_owned());
            }
        }
        let steps = way.iter().filter_map(|&(name, span)| Some((name, span?)));
        for (name, span) in steps.take(MARKED_STEPS) {
            error = with_label(error, span, format!("it passes through `{name}`"));
        }
        if let Some(way) =
            way_in_words(&made, way, &refused, self.name_of(self.graph.sites[refused_at].frame))
        {
            error = error.note(format!("its way: {way}"));
        }
        if self.has_shared {
            error = error.note("the uses of some functions were too many to keep apart, so this may be a false alarm");
        }
        error
    }
}

fn way_in_words(
    made: &End,
    way: Vec<(Symbol, Option<Span>)>,
    refused: &End,
    refuser: Symbol,
) -> Option<String> {
    let mut names: Vec<_> =
        made.inner_name.into_iter().chain(way.into_iter().map(|(name, _)| name)).collect();
    if refused.through.is_some() && refused.inner_name.is_none() && !names.contains(&refuser) {
        names.push(refuser);
    }
    names.dedup();
    let mut words: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
    if words.len() > NAMED_STEPS {
        words.splice(NAMED_STEPS / 2..words.len() - NAMED_STEPS / 2, ["…".to_owned()]);
    }
    (words.len() > 1).then(|| words.join(" → "))
}
