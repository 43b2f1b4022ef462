//! Terms as the rest of the program makes and sees them, and the services that it offers to Prolog.
//! A cell is valid until the machine next runs.

use std::borrow::Cow;

use dashu_int::IBig;

use super::{Cell, Machine, Number};

/// What `'$service'(Name, Request, Reply)` calls. It gives a reply, or `None` to fail, or a ball.
pub type Service = Box<dyn FnMut(&mut Machine, Cell) -> Result<Option<Cell>, Cell>>;

/// The outermost part of a term.
pub enum View<'a> {
    Variable(usize),
    Number(Number),
    String(Cow<'a, str>),
    /// An atom, if it has no arguments.
    Named(&'a str, &'a [Cell]),
}

impl Machine {
    pub fn atom(&mut self, name: &str) -> Cell {
        Cell::atom(self.atoms.intern(name))
    }

    pub fn integer(&mut self, value: impl Into<IBig>) -> Cell {
        self.heap.number(&value.into().into())
    }

    /// The value must not be NaN.
    pub fn float(&mut self, value: f64) -> Cell {
        self.heap.float(value)
    }

    pub fn string(&mut self, text: &str) -> Cell {
        self.heap.string(text)
    }

    pub fn variable(&mut self) -> Cell {
        self.heap.variable()
    }

    pub fn term(&mut self, name: &str, arguments: &[Cell]) -> Cell {
        self.heap.structure(self.atoms.intern(name), arguments)
    }

    pub fn list(&mut self, items: &[Cell]) -> Cell {
        self.heap.list(items.iter().copied(), Cell::NIL)
    }

    pub fn view(&self, term: Cell) -> View<'_> {
        let term = self.heap.deref(term);
        match (self.heap.functor(term), self.heap.as_number(term)) {
            (Some(functor), _) => View::Named(self.atoms.text(functor.name()), self.heap.arguments(term)),
            (_, Some(number)) => View::Number(number),
            _ => self.heap.as_string(term).map_or(View::Variable(term.address()), |string| View::String(string.text)),
        }
    }

    /// The items of a proper list.
    pub fn items(&self, list: Cell) -> Option<Vec<Cell>> {
        self.heap.items(list).map(Iterator::collect)
    }

    /// A short form of a term, for a ball that no Prolog code is there to report.
    pub(super) fn show(&self, term: Cell, depth: usize) -> String {
        match self.view(term) {
            View::Variable(_) => "_".into(),
            View::Number(number) => number.to_string(),
            View::String(text) => format!("{text:?}"),
            View::Named(name, []) => name.into(),
            View::Named(..) if depth == 0 => "...".into(),
            View::Named(name, arguments) => {
                let parts: Vec<String> = arguments.iter().take(8).map(|&part| self.show(part, depth - 1)).collect();
                format!("{name}({})", parts.join(","))
            }
        }
    }
}
