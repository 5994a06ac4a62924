//! Threads, which are started only when there is work enough for them.

use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::prelude::*;
use rayon::{Scope, ThreadPool, ThreadPoolBuilder};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::limits::recurse;

use crate::codes;

/// Only the pages that a thread touches take memory.
const STACK_SIZE: usize = 64 << 20;

/// More threads than this only get in each other's way, on any machine.
const MOST_THREADS: usize = 256;

/// Jobs are handed out in about so many batches, unless those would be too large.
const BATCHES: usize = 1024;
const LARGEST_BATCH: usize = 16;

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

    /// Starts on something that will soon be needed, if there is a thread to do it.
    pub(crate) fn prepare(self, work: fn()) {
        // If it fails, it does so again where it is needed, and is reported there.
        self.0.inspect(|pool| pool.spawn(move || drop(guarded(Span::default(), work))));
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
        needs: impl Fn(usize) -> I + Sync,
        job: impl Fn(usize) + Sync,
    ) {
        let Some(pool) = self.0 else { return order.iter().copied().for_each(job) };
        let tasks = order.iter().map(|_| Task::default()).collect();
        let schedule = Schedule { order, next: AtomicUsize::new(0), tasks, needs, job };
        pool.scope(|scope| (0..self.size()).for_each(|_| scope.spawn(|it| schedule.work(it))));
    }
}

/// Jobs are taken in their order. One that cannot start yet is left with the job that it waits for.
struct Schedule<'a, N, J> {
    order: &'a [usize],
    next: AtomicUsize,
    tasks: Vec<Task>,
    needs: N,
    job: J,
}

#[derive(Default)]
struct Task {
    is_done: AtomicBool,
    waiting: Mutex<Vec<Turn>>,
}

/// A job, and how many of its needs are known to be met.
type Turn = (usize, usize);

impl<I, N, J> Schedule<'_, N, J>
where
    I: IntoIterator<Item = usize>,
    N: Fn(usize) -> I + Sync,
    J: Fn(usize) + Sync,
{
    /// Takes a few jobs at a time, since neighbours tend to need each other.
    fn work<'s>(&'s self, scope: &Scope<'s>) {
        let batch = (self.order.len() / BATCHES).clamp(1, LARGEST_BATCH);
        while let Some(rest @ [_, ..]) = self.order.get(self.next.fetch_add(batch, Relaxed)..) {
            rest.iter().take(batch).for_each(|&task| self.run(scope, (task, 0)));
        }
    }

    fn run<'s>(&'s self, scope: &Scope<'s>, turn: Turn) {
        let mut turns = vec![turn];
        while let Some(turn @ (task, _)) = turns.pop() {
            if self.must_wait(turn) {
                continue;
            }
            (self.job)(task);
            let mut waiting = self.waiting_for(task);
            self.tasks[task].is_done.store(true, Release);
            turns.append(&mut waiting);
            drop(waiting);
            // Once no new jobs are left, other threads may be idle.
            if self.next.load(Relaxed) >= self.order.len() {
                let others = turns.drain(..turns.len().saturating_sub(1));
                others.for_each(|turn| scope.spawn(move |scope| self.run(scope, turn)));
            }
        }
    }

    fn must_wait(&self, (task, met): Turn) -> bool {
        let is_done = |needed: usize| self.tasks[needed].is_done.load(Acquire);
        let needs = (self.needs)(task).into_iter().enumerate().skip(met);
        needs.filter(|&(_, needed)| !is_done(needed)).any(|(met, needed)| {
            let mut waiting = self.waiting_for(needed);
            let must_wait = !is_done(needed);
            waiting.extend(must_wait.then_some((task, met + 1)));
            must_wait
        })
    }

    fn waiting_for(&self, task: usize) -> MutexGuard<'_, Vec<Turn>> {
        self.tasks[task].waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs `work`, and turns a panic in it into an `internal` error at `span`.
pub(crate) fn guarded<R>(span: Span, work: impl FnOnce() -> R) -> Result<R, Box<Diagnostic>> {
    // The outermost `recurse` measures the stack for all that are inside it.
    panic::catch_unwind(AssertUnwindSafe(|| recurse(work))).map_err(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let error = Diagnostic::error(codes::PANIC, span, format!("tylab failed here: {cause}"));
        Box::new(error.note("this is a fault of tylab's own, and says nothing about the program"))
    })
}

#[cfg(test)]
mod tests {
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
