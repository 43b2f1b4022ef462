//! A machine as other threads see it.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};

use super::{Builder, Prolog};

/// Stops a machine's request from any thread. [`Prolog::canceller`] and [`Handle::canceller`] give one.
#[derive(Clone, Debug)]
pub struct Canceller(pub(super) Arc<AtomicBool>);

impl Canceller {
    /// Ends the open query or the running `consult` with [`Error::Cancelled`](super::Error::Cancelled),
    /// whatever the program catches. Cleanup goals get about a second, or until the next call.
    /// A request that is made afterwards is not touched.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

type Job = Box<dyn FnOnce(&mut Prolog) + Send>;

/// A machine on a thread of its own, from [`Builder::spawn`]. A handle can be sent, shared and cloned.
/// The thread ends when the last one is dropped.
#[derive(Clone, Debug)]
pub struct Handle {
    jobs: Sender<Job>,
    canceller: Canceller,
}

impl Builder {
    /// Makes the machine on a new thread. It is an error if no thread can be started.
    pub fn spawn(self) -> io::Result<Handle> {
        let ((jobs, queue), (ready, canceller)) = (mpsc::channel::<Job>(), mpsc::channel());
        std::thread::Builder::new().name("hornstrap".into()).spawn(move || {
            let mut prolog = self.build();
            let _ = ready.send(prolog.canceller());
            queue.iter().for_each(|job| job(&mut prolog));
        })?;
        Ok(Handle { jobs, canceller: canceller.recv().map_err(io::Error::other)? })
    }
}

impl Handle {
    /// Calls `job` on the machine's thread, after those of other threads that came first, and waits for
    /// its result. A panic in it goes on in the caller. A job must not call `run` on its own machine.
    pub fn run<T: Send + 'static>(&self, job: impl FnOnce(&mut Prolog) -> T + Send + 'static) -> T {
        let (reply, result) = mpsc::channel();
        let _ =
            self.jobs.send(Box::new(move |prolog| drop(reply.send(catch_unwind(AssertUnwindSafe(|| job(prolog)))))));
        result.recv().expect("the thread outlives its handles").unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// A way to stop the request that the machine is working on.
    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }
}
