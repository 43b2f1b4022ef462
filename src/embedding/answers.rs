//! What a query gives: answers, one at a time, or an error.

use std::fmt;

use super::{Prolog, Term};

/// Why a request did not succeed. The machine can be used again after any of these.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// Nothing caught this exception. A syntax error in a query, and running out of memory, are among them.
    Exception {
        /// What was thrown. A cyclic ball is cut short.
        ball: Term,
        /// The message that the command would print.
        message: String,
    },
    /// A consulted text had errors, and these are its messages. The rest of the text is loaded.
    Load(String),
    /// The program called `halt/1` with this status.
    Halt(i32),
    /// An answer has a cyclic term, which a [`Term`] cannot hold. Later answers can still be had.
    Cyclic,
    /// A value that was passed in is not a Prolog term: it has a NaN, or more than 2^27 - 1 arguments.
    Unrepresentable,
    /// Output could not be written, for this reason.
    Output(String),
    /// A [`Canceller`](super::Canceller) stopped the request.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exception { message, .. } | Self::Load(message) => out.write_str(message.trim_end()),
            Self::Halt(status) => write!(out, "the program halted with status {status}"),
            Self::Cyclic => out.write_str("the answer has a cyclic term"),
            Self::Unrepresentable => out.write_str("a value has a NaN, or too many arguments"),
            Self::Output(cause) => write!(out, "cannot write the output: {cause}"),
            Self::Cancelled => out.write_str("the request was cancelled"),
        }
    }
}

impl std::error::Error for Error {}

/// The values of a query's variables, but for those whose names begin with `_`.
///
/// `answer["X"]` is [`Answer::get`], and panics if there is no such variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    bindings: Vec<(String, Term)>,
    constraints: Vec<Term>,
    text: Option<String>,
}

impl Answer {
    /// Reads `answer([Name = Value, ...], Constraints, More)`, perhaps with a text after those,
    /// and tells whether it is the last.
    fn from_reply(reply: &Term) -> Option<(Self, bool)> {
        let ("answer", [pairs, goals, rest @ ..]) = reply.as_compound()? else { return None };
        let binding = |pair: &Term| match pair.as_compound()? {
            (_, [Term::Atom(name), value]) => Some((name.to_string(), value.clone())),
            _ => None,
        };
        let bindings = pairs.as_list()?.into_iter().map(binding).collect::<Option<_>>()?;
        let constraints = goals.as_list()?.into_iter().cloned().collect();
        let text = rest.get(1).and_then(Term::as_atom).map(String::from);
        Some((Self { bindings, constraints, text }, rest.first().and_then(Term::as_atom) == Some("false")))
    }

    /// The value of the variable with this name.
    pub fn get(&self, name: &str) -> Option<&Term> {
        self.bindings().find_map(|(known, value)| (known == name).then_some(value))
    }

    /// Each name and its value, in the order of the query.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.bindings.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// The goals that still wait on the answer's variables, such as `dif(X, a)`.
    pub fn constraints(&self) -> &[Term] {
        &self.constraints
    }

    /// The answer as the command prints it, such as `X = 1+2.`, after
    /// [`Builder::write_answers`](super::Builder::write_answers).
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }
}

impl std::ops::Index<&str> for Answer {
    type Output = Term;

    fn index(&self, name: &str) -> &Term {
        self.get(name).unwrap_or_else(|| panic!("the answer has no variable {name}"))
    }
}

/// The answers of a query. Each is computed when it is asked for.
///
/// Dropping this cuts the query, which runs its pending cleanup goals. An error in one of those is ignored.
#[must_use = "a query runs only when an answer is asked for"]
pub struct Answers<'a> {
    pub(super) prolog: &'a mut Prolog,
    /// Waits here until the first answer is asked for.
    pub(super) request: Option<Term>,
    /// The last answer left no choice point.
    pub(super) is_done: bool,
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let reply = match self.request.take() {
            None if self.is_done => return None,
            Some(request) => self.prolog.start(&request),
            None => self.prolog.retry(),
        };
        let answer = reply.map(|reply| Answer::from_reply(&reply?)).transpose()?;
        self.is_done = matches!(answer, Ok((_, true)));
        Some(answer.map(|(answer, _)| answer))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.is_done.then_some(0))
    }
}

impl std::iter::FusedIterator for Answers<'_> {}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        self.prolog.close();
    }
}
