//! The embedding API. It makes requests of `prolog/tools/embedding.pl`, which lists them and their replies.

#![warn(missing_docs)]

mod answers;
mod builder;
mod conversion;
mod sink;
mod term;
mod threads;

use std::cell::RefCell;
use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

pub use answers::{Answer, Answers, Error};
pub use builder::Builder;
pub(crate) use conversion::{to_cell, to_term};
use sink::Sink;
pub use term::{Compound, Term};
pub use threads::{Canceller, Handle};

use crate::kernel::{Cell, Ending, Machine, View};

/// How many inferences a cancelled request may take to run its cleanup goals: about a second's worth.
const GRACE: i64 = 30_000_000;

/// What passes between the host and a running request.
#[derive(Default)]
struct Mailbox {
    reply: Option<Result<Term, Error>>,
    /// The request is writing messages that belong to its reply.
    is_explaining: bool,
    is_closing: bool,
    is_cancelled: bool,
}

impl Mailbox {
    fn serve(&mut self, machine: &mut Machine, request: Cell, messages: &Sink) -> Option<Cell> {
        match machine.view(request) {
            View::Named("reply", &[reply]) => self.reply = Some(to_term(machine, reply).ok_or(Error::Cyclic)),
            View::Named("explain", []) if !self.is_explaining => {
                self.is_explaining = true;
                messages.begin_capture();
            }
            View::Named("is_closing", []) if self.is_closing => {}
            View::Named("cancelling", []) => {
                let was_cancelled = std::mem::replace(&mut self.is_cancelled, true);
                machine.inference_bound = if was_cancelled { 0 } else { machine.inference_count() + GRACE };
            }
            _ => return None,
        }
        Some(Cell::NIL)
    }
}

/// A machine, with its own clauses, flags and streams. It stays on the thread that made it: see
/// [`Builder::spawn`] for one that any thread can use.
pub struct Prolog {
    machine: Box<Machine>,
    mailbox: Rc<RefCell<Mailbox>>,
    output: Sink,
    messages: Sink,
    /// A request has replied, and may have more replies.
    is_open: bool,
}

impl Default for Prolog {
    fn default() -> Self {
        Self::new()
    }
}

impl Prolog {
    /// A machine with the default settings.
    pub fn new() -> Self {
        Self::builder().build()
    }

    /// The default settings, to be changed.
    pub fn builder() -> Builder {
        Builder::DEFAULT
    }

    fn around(mut machine: Box<Machine>, output: Sink, messages: Sink) -> Self {
        machine.streams.set_output(Box::new(output.clone()), machine.platform.is_watched());
        machine.streams.set_error(Box::new(messages.clone()));
        let mailbox = Rc::<RefCell<Mailbox>>::default();
        let (shared, sink) = (mailbox.clone(), messages.clone());
        let serve = move |machine: &mut Machine, request| Ok(shared.borrow_mut().serve(machine, request, &sink));
        machine.services.insert("host".into(), Box::new(serve));
        Self { machine, mailbox, output, messages, is_open: false }
    }

    /// Makes `input` what `user_input` reads from now on. By default that is the process's standard input.
    pub fn set_input(&mut self, input: impl Read + 'static) {
        self.machine.streams.set_input(Box::new(input));
    }

    /// A way for another thread to stop what this machine is doing.
    pub fn canceller(&self) -> Canceller {
        Canceller(self.machine.interrupt.clone())
    }

    /// Loads `text` as if it were the file `name`, and runs its directives. Consulting a name again
    /// replaces what it defined.
    pub fn consult(&mut self, name: &str, text: &str) -> Result<(), Error> {
        // As a resource the text is freed afterwards, which an atom never is.
        const RESOURCE: &str = "host text";
        let text = text.trim_start_matches('\u{feff}');
        self.machine.resources.push((RESOURCE.into(), text.as_bytes().to_vec().into()));
        let result = self.once(&Term::compound("consult", [name.into(), RESOURCE.into()]));
        self.machine.resources.pop();
        result
    }

    /// The answers of a query, whose full stop may be left out.
    pub fn query(&mut self, query: &str) -> Answers<'_> {
        self.query_with(query, [])
    }

    /// As [`Prolog::query`], with values for some of its variables. The values are never parsed, so this
    /// is the way to pass in data. It is an error to name a variable that the query does not have.
    pub fn query_with<'a>(&mut self, query: &str, values: impl IntoIterator<Item = (&'a str, Term)>) -> Answers<'_> {
        let values = Term::list(values.into_iter().map(|(name, value)| Term::compound("=", [name.into(), value])));
        self.machine.interrupt.store(false, Relaxed);
        Answers { is_done: false, prolog: self, request: Some(Term::compound("query", [query.into(), values])) }
    }

    /// Makes `function` the predicate `name`, with `INPUTS + OUTPUTS` arguments, in place of any earlier one.
    ///
    /// The function is given the first arguments. It returns values to unify with the others, or `None` to
    /// fail, or a ball to throw. A panic in it is thrown as `error(system_error(panic, Message), _)`.
    ///
    /// ```
    /// # use hornstrap::{Prolog, Term};
    /// let mut prolog = Prolog::new();
    /// prolog.define("shout", |[word]| Ok(word.as_atom().map(|word| [Term::atom(word.to_uppercase())])))?;
    /// assert_eq!(prolog.query("shout(hello, X)").next().unwrap()?["X"], Term::atom("HELLO"));
    /// # Ok::<(), hornstrap::Error>(())
    /// ```
    pub fn define<const INPUTS: usize, const OUTPUTS: usize>(
        &mut self,
        name: &str,
        mut function: impl FnMut([Term; INPUTS]) -> Result<Option<[Term; OUTPUTS]>, Term> + 'static,
    ) -> Result<(), Error> {
        let service = format!("{name}/{}", INPUTS + OUTPUTS);
        let [inputs, outputs] = [INPUTS, OUTPUTS].map(|count| Term::Integer(count as i64));
        self.once(&Term::compound("define", [name.into(), inputs, outputs, service.as_str().into()]))?;
        let serve = move |machine: &mut Machine, request| {
            let Some(request) = to_term(machine, request) else { return Ok(Some(machine.atom("cyclic"))) };
            let Some((_, [variables, inputs @ ..])) = request.as_compound() else { return Ok(None) };
            let Ok(inputs) = <&[Term; INPUTS]>::try_from(inputs) else { return Ok(None) };
            let (outcome, value) = match catch_unwind(AssertUnwindSafe(|| function(inputs.clone()))) {
                Ok(Ok(None)) => return Ok(None),
                Ok(Ok(Some(outputs))) => ("outputs", Term::list(outputs)),
                Ok(Err(ball)) => ("threw", ball),
                Err(panic) => {
                    let text = panic.downcast_ref::<String>().map(String::as_str);
                    ("panicked", text.or(panic.downcast_ref().copied()).unwrap_or("no message").into())
                }
            };
            let reply = to_cell(machine, &Term::compound(outcome, [variables.clone(), value]));
            Ok(reply.or_else(|| Some(machine.atom("unrepresentable"))))
        };
        self.machine.services.insert(service, Box::new(serve));
        Ok(())
    }

    /// What has been written to `user_output` since the last call, if output is captured.
    pub fn take_output(&mut self) -> String {
        self.output.take()
    }

    /// What has been written to `user_error` since the last call, such as warnings, if output is captured.
    pub fn take_messages(&mut self) -> String {
        self.messages.take()
    }

    fn once(&mut self, request: &Term) -> Result<(), Error> {
        self.machine.interrupt.store(false, Relaxed);
        let reply = self.start(request);
        self.finish();
        reply.map(drop)
    }

    fn start(&mut self, request: &Term) -> Result<Option<Term>, Error> {
        // The last query is still open if its iterator was leaked.
        self.close();
        let Some(request) = to_cell(&mut self.machine, request) else {
            self.finish();
            return Err(Error::Unrepresentable);
        };
        let goal = self.machine.term("$embedded", &[request]);
        let ending = self.machine.start(goal);
        self.reply(ending)
    }

    fn retry(&mut self) -> Result<Option<Term>, Error> {
        if !self.is_open {
            return Ok(None);
        }
        let ending = self.machine.retry();
        self.reply(ending)
    }

    /// Backtracks into an open query, which sees that it is closing and cuts itself.
    fn close(&mut self) {
        if self.is_open {
            self.machine.interrupt.store(false, Relaxed);
            self.mailbox.borrow_mut().is_closing = true;
            let _ = self.retry();
            self.finish();
        }
    }

    fn finish(&mut self) {
        self.is_open = false;
        self.machine.finish();
    }

    /// Ends what a request that was cut short had begun. No cancellation reaches this.
    fn recover(&mut self) {
        let interrupt = std::mem::take(&mut self.machine.interrupt);
        self.machine.inference_bound = i64::MAX;
        let goal = self.machine.atom("$embedded_recovery");
        self.machine.solve(goal);
        self.machine.interrupt = interrupt;
    }

    fn reply(&mut self, ending: Ending) -> Result<Option<Term>, Error> {
        let flushed = self.machine.streams.flush();
        let Mailbox { reply, is_explaining, is_cancelled, .. } = self.mailbox.take();
        let message = if is_explaining { self.messages.end_capture() } else { String::new() };
        self.is_open = true;
        if is_cancelled || ending != Ending::Succeeded {
            self.finish();
        }
        if is_cancelled || matches!(ending, Ending::Halted(_) | Ending::Threw(_)) {
            self.recover();
        }
        if is_cancelled {
            return Err(Error::Cancelled);
        }
        let reply = reply.transpose()?;
        match reply.as_ref().and_then(Term::as_compound) {
            Some(("threw", [ball])) => return Err(Error::Exception { ball: ball.clone(), message }),
            Some(("errors", [Term::Integer(1..)])) => return Err(Error::Load(message)),
            _ => {}
        }
        let written = self.messages.write_all(message.as_bytes());
        match ending {
            Ending::Halted(status) => Err(Error::Halt(status)),
            Ending::Threw(message) => Err(Error::Exception { ball: Term::atom(&*message), message }),
            _ => flushed.and(written).map(|()| reply).map_err(|error| Error::Output(error.to_string())),
        }
    }
}
