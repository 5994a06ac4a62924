//! Handing jobs that wait for each other to a pool of threads.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::{Scope, ThreadPool};

/// Jobs are handed out in about so many batches, unless those would be too large.
const BATCHES: usize = 1024;
const LARGEST_BATCH: usize = 16;

/// [`Crew::in_dependency_order`](super::Crew::in_dependency_order) on several threads.
pub(super) fn run<I: IntoIterator<Item = usize>>(
    pool: &ThreadPool,
    order: &[usize],
    needs: impl Fn(usize) -> I + Sync,
    job: impl Fn(usize) + Sync,
) {
    let tasks = order.iter().map(|_| Task::default()).collect();
    let schedule = Schedule { order, next: AtomicUsize::new(0), tasks, needs, job };
    pool.scope(|scope| {
        (0..pool.current_num_threads()).for_each(|_| scope.spawn(|it| schedule.work(it)))
    });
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
