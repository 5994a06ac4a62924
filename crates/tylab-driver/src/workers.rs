//! Threads, which are started only when there is work enough for them.

use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rayon::{Scope, ThreadPool, ThreadPoolBuilder};
use tylab_diagnostics::{Diagnostic, Span};

use crate::codes;

/// Only the pages that a thread touches take memory.
const STACK_SIZE: usize = 64 << 20;

/// More threads than this only get in each other's way, on any machine.
const MOST_THREADS: usize = 256;

pub(crate) struct Workers {
    /// Zero for as many as the machine has.
    jobs: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Workers {
    pub(crate) fn new(jobs: usize) -> Workers {
        Workers { jobs, pool: OnceLock::new() }
    }

    /// The pool if the work is `worthwhile`, and otherwise the calling thread.
    pub(crate) fn crew(&self, worthwhile: bool) -> Crew<'_> {
        let start = || {
            let available = || std::thread::available_parallelism().map_or(1, NonZero::get);
            let threads = if self.jobs == 0 { available() } else { self.jobs.min(MOST_THREADS) };
            let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE);
            if threads > 1 { builder.build().ok() } else { None }
        };
        Crew(if worthwhile { self.pool.get_or_init(start).as_ref() } else { None })
    }
}

/// Those who do one piece of work. Results come in the same order however many they are.
#[derive(Clone, Copy)]
pub(crate) struct Crew<'a>(Option<&'a ThreadPool>);

impl Crew<'_> {
    pub(crate) const ALONE: Crew<'static> = Crew(None);

    pub(crate) fn size(self) -> usize {
        self.0.map_or(1, ThreadPool::current_num_threads)
    }

    /// This crew if the work is `worthwhile`, and otherwise the calling thread.
    pub(crate) fn only_if(self, worthwhile: bool) -> Self {
        Crew(self.0.filter(|_| worthwhile))
    }

    /// `job` for each number below `count`.
    pub(crate) fn map<R: Send>(self, count: usize, job: impl Fn(usize) -> R + Sync) -> Vec<R> {
        match self.0 {
            Some(pool) if count > 1 => {
                pool.install(|| (0..count).into_par_iter().map(&job).collect())
            }
            _ => (0..count).map(job).collect(),
        }
    }

    /// Runs `job` for each of `order`, never before it has ended for all that the job `needs`.
    /// `order` must be one in which that holds.
    pub(crate) fn in_dependency_order<I: IntoIterator<Item = usize>>(
        self,
        order: &[usize],
        needs: impl Fn(usize) -> I,
        job: impl Fn(usize) + Sync,
    ) {
        let Some(pool) = self.0 else { return order.iter().copied().for_each(job) };
        let mut tasks: Vec<Task> = order.iter().map(|_| Task::default()).collect();
        for &task in order {
            for needed in needs(task) {
                *tasks[task].waits_for.get_mut() += 1;
                tasks[needed].users.push(task);
            }
        }
        let is_ready = |&task: &usize| tasks[task].waits_for.load(Ordering::Relaxed) == 0;
        let ready: Vec<usize> = order.iter().copied().filter(is_ready).collect();
        pool.scope(|scope| ready.iter().for_each(|&task| start(scope, &tasks, &job, task)));
    }
}

#[derive(Default)]
struct Task {
    waits_for: AtomicUsize,
    users: Vec<usize>,
}

fn start<'a>(scope: &Scope<'a>, tasks: &'a [Task], job: &'a (dyn Fn(usize) + Sync), task: usize) {
    scope.spawn(move |scope| {
        job(task);
        for &user in &tasks[task].users {
            if tasks[user].waits_for.fetch_sub(1, Ordering::AcqRel) == 1 {
                start(scope, tasks, job, user);
            }
        }
    });
}

/// Runs `work`, and turns a panic in it into an `internal` error at `span`.
pub(crate) fn guarded<R>(span: Span, work: impl FnOnce() -> R) -> Result<R, Box<Diagnostic>> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let error = Diagnostic::error(codes::PANIC, span, format!("tylab failed here: {cause}"));
        Box::new(error.note("this is a fault of tylab's own, and says nothing about the program"))
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn a_job_runs_after_all_that_it_needs() {
        let (workers, done) = (Workers::new(4), Mutex::new(Vec::new()));
        let needs = |n: usize| (1..n).filter(move |d| n.is_multiple_of(*d));
        workers.crew(true).in_dependency_order(&Vec::from_iter(0..200), needs, |n| {
            let mut done = done.lock().unwrap();
            assert!(needs(n).all(|needed| done.contains(&needed)));
            done.push(n);
        });
        assert_eq!(done.into_inner().unwrap().len(), 200);
    }

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = guarded(Span::default(), || panic!("lost {}", 1)).unwrap_err();
        assert_eq!((error.code, &*error.message), (codes::PANIC, "tylab failed here: lost 1"));
    }
}
