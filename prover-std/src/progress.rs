//! How long work says how far it has come, and what it has doubts about.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Something that a person who waits for the work may want to see.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A task has begun, or has come further. Tasks may lie within one another.
    #[non_exhaustive]
    Progress {
        /// The task, in words.
        task: &'static str,
        /// The steps that are done.
        done: usize,
        /// All of its steps, or 0 if it only names the tasks within it.
        total: usize,
    },
    /// The task of this name has ended, well or badly.
    Finished(&'static str),
    /// The work goes on, but its result may not be what was meant.
    Warning(&'a str),
}

type Callback = AssertUnwindSafe<Box<dyn Fn(Event<'_>) + Send + Sync>>;

/// A callback for progress and warnings. The default one ignores them.
#[derive(Clone, Default)]
pub struct Observer(Option<Arc<Callback>>);

impl Observer {
    /// `callback` may be called from several threads at once, and should return quickly.
    pub fn new(callback: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(AssertUnwindSafe(Box::new(callback)))))
    }

    pub(crate) fn warn(&self, message: &str) {
        self.tell(Event::Warning(message));
    }

    /// Begins a task of `total` steps.
    pub(crate) fn start(&self, task: &'static str, total: usize) -> Progress {
        let progress = Progress {
            observer: self.clone(),
            task,
            done: AtomicUsize::new(0),
            total,
        };
        progress.advance(0);
        progress
    }

    /// Names a part of the work that has no steps of its own, only tasks within it.
    pub(crate) fn stage(&self, task: &'static str) -> Progress {
        self.start(task, 0)
    }

    fn tell(&self, event: Event<'_>) {
        if let Some(callback) = &self.0 {
            callback.0(event);
        }
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Observer")
    }
}

/// A task under way, which ends when this is dropped.
pub(crate) struct Progress {
    observer: Observer,
    task: &'static str,
    done: AtomicUsize,
    total: usize,
}

impl Progress {
    /// Counts finished steps, from any thread. Each call reaches the callback, so count in batches.
    pub(crate) fn advance(&self, steps: usize) {
        let (task, total) = (self.task, self.total);
        let before = self.done.fetch_add(steps, Ordering::Relaxed);
        let done = before.saturating_add(steps).min(total);
        self.observer.tell(Event::Progress { task, done, total });
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.observer.tell(Event::Finished(self.task));
    }
}
