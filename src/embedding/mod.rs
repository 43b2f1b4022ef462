//! The embedding API. It makes requests of `prolog/tools/embedding.pl`, which lists them and their replies.

#![warn(missing_docs)]

mod answers;
mod conversion;
mod sink;
mod term;

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

pub use answers::{Answer, Answers, Error};
pub(crate) use conversion::{to_cell, to_term};
use sink::Sink;
pub use term::{Compound, Term};

use crate::kernel::{Cell, Ending, Machine, View};
use crate::system::System;

/// The settings of a new machine, from [`Prolog::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    level: u8,
    definition: bool,
    memory_limit: usize,
    captures_output: bool,
}

impl Builder {
    /// Solves goals on this many stacked copies of the self-interpreter. The default is 0.
    pub fn level(self, level: u8) -> Self {
        Self { level, ..self }
    }

    /// Makes the stacked copies those of the definition, and not of the tuned interpreter. At level 0
    /// this means level 1. The default is `false`.
    pub fn definition(self, definition: bool) -> Self {
        Self { definition, ..self }
    }

    /// Past this many bytes a goal gets `resource_error(memory)`. The default is 1 GiB, and the least is
    /// 8 MiB, to which a smaller value is raised.
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: bytes.max(8 << 20), ..self }
    }

    /// Keeps what is written to `user_output` and `user_error` for [`Prolog::take_output`] and
    /// [`Prolog::take_messages`]. By default it goes to the process's standard output and error.
    pub fn capture_output(self) -> Self {
        Self { captures_output: true, ..self }
    }

    /// Makes the machine.
    pub fn build(self) -> Prolog {
        let Self { level, definition, memory_limit, captures_output } = self;
        let output = Sink::new(|| Box::new(io::stdout()), captures_output, memory_limit);
        let messages = Sink::new(|| Box::new(io::stderr()), captures_output, memory_limit);
        let mut machine = System::embedded().machine();
        machine.memory_limit = memory_limit;
        machine.streams.set_output(Box::new(output.clone()), io::stdout().is_terminal());
        machine.streams.set_error(Box::new(messages.clone()));
        let mailbox = Rc::<RefCell<Mailbox>>::default();
        let (shared, sink) = (mailbox.clone(), messages.clone());
        let serve = move |machine: &mut Machine, request| Ok(shared.borrow_mut().serve(machine, request, &sink));
        machine.services.insert("host".into(), Box::new(serve));
        let mut prolog = Prolog { machine, mailbox, output, messages, is_open: false };
        prolog.once(&Term::compound("level", [i64::from(level).into()])).expect("setting the level cannot fail");
        if definition {
            prolog.once(&Term::compound("definition", ["true".into()])).expect("choosing the definition cannot fail");
        }
        prolog
    }
}

/// What passes between the host and a running request.
#[derive(Default)]
struct Mailbox {
    reply: Option<Result<Term, Error>>,
    /// The request is writing messages that belong to its reply.
    is_explaining: bool,
    is_closing: bool,
}

impl Mailbox {
    fn serve(&mut self, machine: &Machine, request: Cell, messages: &Sink) -> Option<Cell> {
        match machine.view(request) {
            View::Named("reply", &[reply]) => self.reply = Some(to_term(machine, reply).ok_or(Error::Cyclic)),
            View::Named("explain", []) if !self.is_explaining => {
                self.is_explaining = true;
                messages.begin_capture();
            }
            View::Named("is_closing", []) if self.is_closing => {}
            _ => return None,
        }
        Some(Cell::NIL)
    }
}

/// A machine, with its own clauses, flags and streams. It stays on the thread that made it.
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
        Builder { level: 0, definition: false, memory_limit: 1 << 30, captures_output: false }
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
        Answers { prolog: self, request: Some(Term::compound("query", [query.into(), values])) }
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
            self.mailbox.borrow_mut().is_closing = true;
            let _ = self.retry();
            self.finish();
        }
    }

    fn finish(&mut self) {
        self.is_open = false;
        self.machine.finish();
    }

    fn reply(&mut self, ending: Ending) -> Result<Option<Term>, Error> {
        let flushed = self.machine.streams.flush();
        let Mailbox { reply, is_explaining, .. } = self.mailbox.take();
        let message = if is_explaining { self.messages.end_capture() } else { String::new() };
        self.is_open = true;
        if ending != Ending::Succeeded {
            self.finish();
        }
        if matches!(ending, Ending::Halted(_) | Ending::Threw(_)) {
            let goal = self.machine.atom("$embedded_recovery");
            self.machine.solve(goal);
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
