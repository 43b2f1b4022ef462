//! What indexing sees of a goal or of a clause's head: the key at a path, and where two of them clash.

use std::collections::VecDeque;

use super::{Cell, Tag, cell};

/// A place in a head: the number of an argument, then of an argument of that, and so on, each from 0.
pub type Path = Vec<usize>;

/// The key at a path that a term does not have. No term has it as its own key.
pub const ABSENT: Cell = Cell::new(Tag::Attributed, 0);

/// Terms that differ only deeper than this are left for unification to tell apart.
const MAX_DEPTH: usize = 256;

/// Terms whose addresses are in `cells`, which is the heap or a record.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub cells: &'a [Cell],
    pub terms: &'a [Cell],
}

impl<'a> Arguments<'a> {
    /// The arguments of a dereferenced term.
    pub fn of(cells: &'a [Cell], term: Cell) -> Self {
        let terms = match term.tag() {
            Tag::Structure => &cells[term.address() + 1..][..cells[term.address()].as_functor().arity()],
            Tag::List => &cells[term.address()..][..2],
            _ => &[],
        };
        Self { cells, terms }
    }

    #[inline(always)]
    fn deref(self, mut term: Cell) -> Cell {
        while term.is_variable() && self.cells[term.address()] != term {
            term = self.cells[term.address()];
        }
        term
    }

    /// The term at a path, or a variable on the way to it.
    pub fn term_at(mut self, path: &[usize]) -> Option<Cell> {
        let mut term = None;
        for &step in path {
            self = term.map_or(self, |outer| Self::of(self.cells, outer));
            term = Some(self.deref(*self.terms.get(step)?));
            if term.is_some_and(Cell::is_variable) {
                break;
            }
        }
        term
    }

    /// Terms that unify have equal keys at every path, unless one key is `Cell::ANY`.
    pub fn key_at(self, path: &[usize]) -> Cell {
        self.term_at(path).map_or(ABSENT, |term| cell::key(self.cells, term))
    }

    /// Whether this head, which is in a record, has no clash with `goal`.
    pub fn may_match(self, goal: Arguments) -> bool {
        self.agrees(goal, 0, &mut self.cells.len())
    }

    /// The budget ends the walk of a head that shares its parts.
    #[inline(always)]
    fn agrees(self, goal: Arguments, depth: usize, budget: &mut usize) -> bool {
        for (&stored, &given) in self.terms.iter().zip(goal.terms).filter(|(stored, _)| !stored.is_variable()) {
            let given = goal.deref(given);
            let mut inside = || !stored.is_compound() || self.agrees_inside(stored, goal.cells, given, depth, budget);
            if !(given.is_variable() || cell::key(self.cells, stored) == cell::key(goal.cells, given) && inside()) {
                return false;
            }
        }
        true
    }

    #[inline(never)]
    fn agrees_inside(self, stored: Cell, cells: &[Cell], given: Cell, depth: usize, budget: &mut usize) -> bool {
        *budget = budget.saturating_sub(1);
        depth == MAX_DEPTH
            || *budget == 0
            || Arguments::of(self.cells, stored).agrees(Arguments::of(cells, given), depth + 1, budget)
    }

    /// The paths at which this head and `goal` have different keys, the shortest first.
    pub fn clashes(self, goal: Arguments) -> Vec<Path> {
        let (mut clashes, mut waiting) = (Vec::new(), VecDeque::from([(Path::new(), self, goal)]));
        for _ in 0..self.cells.len() {
            let Some((path, head, goal)) = waiting.pop_front() else { break };
            for (step, (&stored, &given)) in head.terms.iter().zip(goal.terms).enumerate() {
                let (given, inner) = (goal.deref(given), || [&path[..], &[step]].concat());
                if stored.is_variable() || given.is_variable() {
                } else if cell::key(head.cells, stored) != cell::key(goal.cells, given) {
                    clashes.push(inner());
                } else if stored.is_compound() && path.len() < MAX_DEPTH {
                    waiting.push_back((inner(), Self::of(head.cells, stored), Arguments::of(goal.cells, given)));
                }
            }
        }
        clashes
    }
}
