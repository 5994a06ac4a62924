//! Handing jobs that wait for each other to a pool of threads.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::{Scope, ThreadPool};

/// Jobs are handed out in about so many batches, unless those would be too large.
const BATCHES: usize = 1024;
const LARGEST_BATCH: usize = 16;

/// [`Threads::in_dependency_order`](crate::Threads::in_dependency_order) on several threads.
pub(crate) fn run<I: IntoIterator<Item = usize>>(
    pool: &ThreadPool,
    together: usize,
    order: &[usize],
    needs: impl Fn(usize) -> I + Sync,
    job: impl Fn(usize) + Sync,
) {
    let tasks = order.iter().map(|_| Task::default()).collect();
    let batch = (order.len() / BATCHES).clamp(1, LARGEST_BATCH).next_multiple_of(together);
    let schedule = Schedule { order, batch, next: AtomicUsize::new(0), tasks, needs, job };
    pool.scope(|scope| {
        (0..pool.current_num_threads()).for_each(|_| scope.spawn(|it| schedule.work(it)))
    });
}

/// Jobs are taken in their order. A job that needs an unfinished one is put on that one's waiting
/// list, and the thread that finishes the needed job takes it up again.
struct Schedule<'a, N, J> {
    order: &'a [usize],
    batch: usize,
    next: AtomicUsize,
    tasks: Vec<Task>,
    needs: N,
    job: J,
}

#[derive(Default)]
struct Task {
    is_done: AtomicBool,
    waiting: Mutex<Vec<Pending>>,
}

/// A job, and how many of its needs are known to be met.
type Pending = (usize, usize);

impl<I, N, J> Schedule<'_, N, J>
where
    I: IntoIterator<Item = usize>,
    N: Fn(usize) -> I + Sync,
    J: Fn(usize) + Sync,
{
    /// Takes a few jobs at a time, since neighbours tend to need each other.
    fn work<'s>(&'s self, scope: &Scope<'s>) {
        let batch = self.batch;
        while let Some(rest @ [_, ..]) = self.order.get(self.next.fetch_add(batch, Relaxed)..) {
            rest.iter().take(batch).for_each(|&task| self.run(scope, (task, 0)));
        }
    }

    fn run<'s>(&'s self, scope: &Scope<'s>, pending: Pending) {
        let mut ready = vec![pending];
        while let Some(pending @ (task, _)) = ready.pop() {
            let has_to_wait = self.enlist(pending);
            if has_to_wait {
                continue;
            }
            (self.job)(task);
            let mut waiting = self.waiting_for(task);
            self.tasks[task].is_done.store(true, Release);
            ready.append(&mut waiting);
            drop(waiting);
            // Once no new jobs are left, other threads may be idle.
            if self.next.load(Relaxed) >= self.order.len() {
                let others = ready.drain(..ready.len().saturating_sub(1));
                others.for_each(|pending| scope.spawn(move |scope| self.run(scope, pending)));
            }
        }
    }

    /// Puts the job on the waiting list of its first unmet need, and says whether it has one.
    fn enlist(&self, (task, met): Pending) -> bool {
        let is_done = |needed: usize| self.tasks[needed].is_done.load(Acquire);
        let needs = (self.needs)(task).into_iter().enumerate().skip(met);
        for (met, needed) in needs.filter(|&(_, needed)| !is_done(needed)) {
            // It may have ended meanwhile. While its list is locked, it cannot.
            let mut waiting = self.waiting_for(needed);
            if !is_done(needed) {
                waiting.push((task, met + 1));
                return true;
            }
        }
        false
    }

    fn waiting_for(&self, task: usize) -> MutexGuard<'_, Vec<Pending>> {
        self.tasks[task].waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
