//! The settings of a new machine.

use std::sync::Arc;

use super::sink::Sink;
use super::{Prolog, Term};
use crate::kernel::{Isolated, Platform};
use crate::native::Native;
use crate::system::System;

/// The settings of a new machine, from [`Prolog::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    level: u8,
    definition: bool,
    iso: bool,
    memory_limit: usize,
    captures_output: bool,
    writes_answers: bool,
    is_isolated: bool,
}

impl Builder {
    pub(super) const DEFAULT: Self = Self {
        level: 0,
        definition: false,
        iso: false,
        memory_limit: 1 << 30,
        captures_output: false,
        writes_answers: false,
        is_isolated: false,
    };

    /// Solves goals on this many stacked copies of the self-interpreter. The default is 0.
    pub fn level(self, level: u8) -> Self {
        Self { level, ..self }
    }

    /// Makes the stacked copies those of the definition, and not of the tuned interpreter. At level 0
    /// this means level 1. The default is `false`.
    pub fn definition(self, definition: bool) -> Self {
        Self { definition, ..self }
    }

    /// Accepts only what the ISO standard accepts, as `--iso` does. The default is `false`.
    pub fn iso(self, iso: bool) -> Self {
        Self { iso, ..self }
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

    /// Gives each answer its [`Answer::text`](super::Answer::text), which costs the time to write it.
    pub fn write_answers(self) -> Self {
        Self { writes_answers: true, ..self }
    }

    /// Refuses the program all files, folders, processes and environment variables. Its input is empty
    /// until [`Prolog::set_input`] gives it one.
    pub fn isolated(self) -> Self {
        Self { is_isolated: true, ..self }
    }

    /// Makes the machine.
    pub fn build(self) -> Prolog {
        let platform: Arc<dyn Platform> = if self.is_isolated { Arc::new(Isolated) } else { Arc::new(Native) };
        self.build_on(platform)
    }

    /// The way in for `web/`, and no part of the API.
    #[doc(hidden)]
    pub fn build_on(self, platform: Arc<dyn Platform>) -> Prolog {
        let sink = |outside| Sink::new(outside, self.captures_output, self.memory_limit);
        let (output, messages) = (sink(platform.output()), sink(platform.messages()));
        let mut machine = System::embedded().machine(platform);
        machine.memory_limit = self.memory_limit;
        let mut prolog = Prolog::around(machine, output, messages);
        let switches = [("definition", self.definition), ("iso", self.iso), ("write_answers", self.writes_answers)];
        let switches = switches.iter().filter(|(_, is_on)| *is_on).map(|&(name, _)| (name, Term::atom("true")));
        for (name, value) in [("level", i64::from(self.level).into())].into_iter().chain(switches) {
            prolog.once(&Term::compound(name, [value])).expect("a setting cannot fail");
        }
        prolog
    }
}
