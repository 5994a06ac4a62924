//! Threads, which are started only when there is work enough for them.

use std::num::NonZero;
use std::sync::OnceLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tylab_diagnostics::Span;

use crate::panics::guarded;
use crate::schedule;

/// Only the pages that a thread touches take memory.
const STACK_SIZE: usize = 64 << 20;

/// More threads than this only get in each other's way, on any machine.
const MOST_THREADS: usize = 256;

/// A pool of threads that is started when it is first needed.
pub struct Pool {
    /// Zero for as many as the machine has.
    jobs: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Pool {
    /// At most `jobs` threads; zero for as many as the machine has.
    pub fn new(jobs: usize) -> Pool {
        Pool { jobs, pool: OnceLock::new() }
    }

    /// The pool if the work is `worthwhile`, and otherwise the calling thread.
    pub fn threads(&self, worthwhile: bool) -> Threads<'_> {
        let start = || {
            let available = || std::thread::available_parallelism().map_or(1, NonZero::get);
            let threads = if self.jobs == 0 { available() } else { self.jobs.min(MOST_THREADS) };
            let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE);
            if threads > 1 { builder.build().ok() } else { None }
        };
        Threads(if worthwhile { self.pool.get_or_init(start).as_ref() } else { None })
    }
}

/// The threads that do one piece of work. Results come in the same order however many they are.
#[derive(Clone, Copy)]
pub struct Threads<'a>(Option<&'a ThreadPool>);

impl Threads<'_> {
    /// Only the calling thread.
    pub const ONE: Threads<'static> = Threads(None);

    /// How many they are.
    pub fn count(self) -> usize {
        self.0.map_or(1, ThreadPool::current_num_threads)
    }

    /// These threads if the work is `worthwhile`, and otherwise the calling thread.
    pub fn only_if(self, worthwhile: bool) -> Self {
        Threads(self.0.filter(|_| worthwhile))
    }

    /// Starts on something that will soon be needed, if there is a thread to do it.
    pub fn prepare(self, work: fn()) {
        // If it fails, it does so again where it is needed, and is reported there.
        if let Some(pool) = &self.0 {
            pool.spawn(move || drop(guarded(Span::default(), work)));
        }
    }

    /// `job` for each number below `count`.
    pub fn map<R: Send>(self, count: usize, job: impl Fn(usize) -> R + Sync) -> Vec<R> {
        match self.0 {
            Some(pool) if count > 1 => {
                pool.install(|| (0..count).into_par_iter().map(&job).collect())
            }
            _ => (0..count).map(job).collect(),
        }
    }

    /// Runs `job` for each of `order`, never before it has ended for all that the job `needs`.
    /// `order` must be one in which that holds.
    pub fn in_dependency_order<I: IntoIterator<Item = usize>>(
        self,
        order: &[usize],
        needs: impl Fn(usize) -> I + Sync,
        job: impl Fn(usize) + Sync,
    ) {
        self.in_batches(1, order, needs, job);
    }

    /// The same, where a thread takes a multiple of `together` jobs at a time.
    pub fn in_batches<I: IntoIterator<Item = usize>>(
        self,
        together: usize,
        order: &[usize],
        needs: impl Fn(usize) -> I + Sync,
        job: impl Fn(usize) + Sync,
    ) {
        match self.0 {
            Some(pool) => schedule::run(pool, together, order, needs, job),
            None => order.iter().copied().for_each(job),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn a_job_runs_after_all_that_it_needs() {
        let (pool, done) = (Pool::new(4), Mutex::new(Vec::new()));
        let needs = |n: usize| (1..n).filter(move |d| n.is_multiple_of(*d));
        pool.threads(true).in_dependency_order(&Vec::from_iter(0..200), needs, |n| {
            let mut done = done.lock().unwrap();
            assert!(needs(n).all(|needed| done.contains(&needed)));
            done.push(n);
        });
        assert_eq!(done.into_inner().unwrap().len(), 200);
    }
}
