//! Why an operation did not finish. The machine turns a fault into an ISO error term.

use super::{Cell, CodeAddress, Functor, Machine};

pub type Outcome<T> = Result<T, Box<Fault>>;

#[derive(Debug)]
pub struct Fault {
    pub cause: Cause,
    /// The predicate or function that found the fault.
    pub context: Option<Functor>,
    /// The instruction that found it, as a word, if that is inside a clause.
    pub place: Option<Cell>,
}

#[derive(Debug)]
pub enum Cause {
    Instantiation,
    Type(&'static str, Cell),
    Domain(&'static str, Cell),
    NotEvaluable(Functor),
    UnknownProcedure(Functor),
    StaticProcedure(Functor),
    Existence(&'static str, Cell),
    Evaluation(&'static str),
    Representation(&'static str),
    Memory,
    System(std::io::Error),
    Ball(Cell),
    Halt(i32),
}

impl Cause {
    #[cold]
    pub fn raise<T>(self) -> Outcome<T> {
        Err(self.into())
    }
}

impl From<Cause> for Box<Fault> {
    fn from(cause: Cause) -> Self {
        Box::new(Fault { cause, context: None, place: None })
    }
}

impl From<std::io::Error> for Box<Fault> {
    fn from(error: std::io::Error) -> Self {
        Cause::System(error).into()
    }
}

impl Fault {
    #[cold]
    pub fn at(mut self: Box<Self>, place: CodeAddress) -> Box<Self> {
        self.place = Some(place.to_word());
        self
    }

    #[cold]
    pub fn within(mut self: Box<Self>, context: Functor) -> Box<Self> {
        self.context.get_or_insert(context);
        self
    }
}

impl Machine {
    /// The ball that `fault` throws.
    pub(super) fn ball(&mut self, fault: Fault) -> Cell {
        let formal = match fault.cause {
            Cause::Ball(ball) => return ball,
            Cause::Halt(status) => return self.term("halt", &[Cell::small(status.into())]),
            Cause::Instantiation => self.atom("instantiation_error"),
            Cause::Type(kind, culprit) => self.formal("type_error", &[kind], &[culprit]),
            Cause::Domain(kind, culprit) => self.formal("domain_error", &[kind], &[culprit]),
            Cause::Existence(kind, culprit) => self.formal("existence_error", &[kind], &[culprit]),
            Cause::NotEvaluable(functor) => self.about(functor, "type_error", &["evaluable"]),
            Cause::UnknownProcedure(functor) => self.about(functor, "existence_error", &["procedure"]),
            Cause::StaticProcedure(functor) => self.about(functor, "permission_error", &["modify", "static_procedure"]),
            Cause::Evaluation(what) => self.formal("evaluation_error", &[what], &[]),
            Cause::Representation(what) => self.formal("representation_error", &[what], &[]),
            Cause::Memory => {
                // What the goal leaves behind may be all that fills the memory.
                self.request_collection();
                self.formal("resource_error", &["memory"], &[])
            }
            Cause::System(error) => {
                let kind = format!("{:?}", error.kind());
                self.formal("system_error", &[&kind, &error.to_string()], &[])
            }
        };
        let mut context = self.heap.variable();
        if let Some(functor) = fault.context {
            let indicator = self.indicator(functor);
            context = self.term("context", &[indicator, context]);
        }
        self.term("error", &[formal, context])
    }

    fn formal(&mut self, name: &str, words: &[&str], culprit: &[Cell]) -> Cell {
        let mut arguments: Vec<Cell> = words.iter().map(|word| self.atom(word)).collect();
        arguments.extend(culprit);
        self.term(name, &arguments)
    }

    fn about(&mut self, functor: Functor, name: &str, words: &[&str]) -> Cell {
        let culprit = self.indicator(functor);
        self.formal(name, words, &[culprit])
    }

    pub(super) fn indicator(&mut self, functor: Functor) -> Cell {
        self.term("/", &[Cell::atom(functor.name()), Cell::count(functor.arity())])
    }
}
