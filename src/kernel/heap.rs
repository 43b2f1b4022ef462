//! The running heap and its trail.
//!
//! The heap is one bump region. Every variable lives in it, and a lower address is an older cell.
//! Invariant: every pointer that the machine can still read is below the top of the heap.

use super::{Atom, Cell, Functor, Pointer, Tag};

/// A cell to restore on backtracking.
#[derive(Clone, Copy)]
pub struct TrailEntry {
    pub address: usize,
    pub old: Cell,
}

#[derive(Default)]
pub struct Heap {
    pub cells: Vec<Cell>,
    pub trail: Vec<TrailEntry>,
    /// A change below this address is trailed, because a choice point can still see the old
    /// value or because the collector does not scan there.
    pub trail_below: usize,
    /// Attributed variables that were bound since the last wake-up, by address.
    pub woken: Vec<usize>,
    /// The terms of `'$keep'/2`.
    pub kept: rustc_hash::FxHashMap<Cell, Cell>,
    pub occurs_check: bool,
    /// Numbers follow SWI-Prolog: an exact quotient or power is an integer, and they are ordered by value.
    pub exact_integers: bool,
    /// Calls left until the machine next looks at its events. A wake-up makes it negative.
    pub fuel: i64,
    /// The fuel that was left when an event cut it short.
    pub unspent: i64,
    /// The work list of unification and comparison, kept for its capacity.
    pub(super) runs: Vec<super::terms::Run>,
}

/// Cells are copied in runs of this many, which is faster than counting them.
pub const RUN: usize = 4;

/// Copies from first to last, and on to the end of a run. Both places must have that room.
#[inline(always)]
pub unsafe fn copy_cells(from: *const Cell, to: *mut Cell, count: usize) {
    // SAFETY: the caller's promise. Wide loads of cells that were just stored one by one would
    // stall, so the writes are volatile.
    let copy = |index: usize| unsafe { to.add(index).write_volatile(*from.add(index)) };
    if count > 0 {
        (0..RUN).for_each(copy);
        (1..count.div_ceil(RUN)).for_each(|run| (0..RUN).for_each(|offset| copy(run * RUN + offset)));
    }
}

impl Heap {
    pub fn top(&self) -> usize {
        self.cells.len()
    }

    pub fn get(&self, address: usize) -> Cell {
        debug_assert!(address < self.top());
        // SAFETY: addresses come from live cells, which the module's invariant keeps in bounds.
        unsafe { *self.cells.as_ptr().add(address) }
    }

    /// The cells from the one that a term points to. They must not be read after the heap has grown.
    pub fn parts(&self, term: Cell) -> Pointer<Cell> {
        debug_assert!(term.address() < self.top());
        Pointer::start(self.cells.as_ptr()).step(term.address() as isize)
    }

    pub fn set(&mut self, address: usize, cell: Cell) {
        debug_assert!(address < self.top());
        // SAFETY: as for `get`.
        unsafe { *self.cells.as_mut_ptr().add(address) = cell }
    }

    /// Adds `count` cells, which `cell` gives from their offsets.
    #[inline(always)]
    pub fn extend(&mut self, count: usize, mut cell: impl FnMut(&Self, usize) -> Cell) -> usize {
        self.cells.reserve(count);
        let (start, cells) = (self.top(), self.cells.as_mut_ptr());
        // SAFETY: the room is reserved, and all of it is written. A volatile write keeps these short
        // loops from being vectorised.
        unsafe {
            (0..count).for_each(|offset| cells.add(start + offset).write_volatile(cell(self, offset)));
            self.cells.set_len(start + count);
        }
        start
    }

    /// A compound term that shares its arguments with `term`.
    #[inline(always)]
    pub fn duplicate(&mut self, term: Cell) -> Cell {
        let (start, count) = (self.top(), self.span(term).end - term.address());
        self.cells.reserve(count + RUN);
        // SAFETY: the room is reserved, and a cell that is read past the top has just been written.
        unsafe {
            copy_cells(self.cells.as_ptr().add(term.address()), self.cells.as_mut_ptr().add(start), count);
            self.cells.set_len(start + count);
        }
        term.with_address(start)
    }

    #[inline(always)]
    pub fn deref(&self, mut term: Cell) -> Cell {
        while term.is_variable() {
            let next = self.get(term.address());
            if next == term {
                break;
            }
            term = next;
        }
        term
    }

    pub fn variable(&mut self) -> Cell {
        let variable = Cell::new(Tag::Variable, self.top());
        self.cells.push(variable);
        variable
    }

    pub fn pair(&mut self, head: Cell, tail: Cell) -> Cell {
        let list = Cell::new(Tag::List, self.top());
        self.cells.extend_from_slice(&[head, tail]);
        list
    }

    /// Begins a term whose arguments the caller pushes next.
    #[inline(always)]
    pub fn open(&mut self, functor: Functor) -> Cell {
        if functor.arity() == 0 {
            Cell::atom(functor.name())
        } else if functor == Functor::LIST {
            Cell::new(Tag::List, self.top())
        } else {
            self.cells.push(functor.header());
            Cell::new(Tag::Structure, self.top() - 1)
        }
    }

    pub fn structure(&mut self, name: Atom, arguments: &[Cell]) -> Cell {
        let term = self.open(Functor::new(name, arguments.len()));
        self.cells.extend_from_slice(arguments);
        term
    }

    /// A term whose arguments are new variables.
    pub fn skeleton(&mut self, functor: Functor) -> Cell {
        let term = self.open(functor);
        let start = self.top();
        self.extend(functor.arity(), |_, offset| Cell::new(Tag::Variable, start + offset));
        term
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = Cell>, tail: Cell) -> Cell {
        let start = self.top();
        for item in items {
            let next = Cell::new(Tag::List, self.top() + 2);
            self.pair(item, next);
        }
        if self.top() == start {
            return tail;
        }
        self.set(self.top() - 1, tail);
        Cell::new(Tag::List, start)
    }

    /// The functor of an atom or a compound term.
    #[inline(always)]
    pub fn functor(&self, term: Cell) -> Option<Functor> {
        match term.tag() {
            Tag::Structure => Some(self.get(term.address()).as_functor()),
            Tag::List => Some(Functor::LIST),
            _ => term.as_atom().map(|name| Functor::new(name, 0)),
        }
    }

    /// Where the arguments of a term are.
    #[inline(always)]
    pub fn span(&self, term: Cell) -> std::ops::Range<usize> {
        let address = term.address();
        match term.tag() {
            Tag::Structure => address + 1..address + 1 + self.get(address).as_functor().arity(),
            Tag::List => address..address + 2,
            _ => 0..0,
        }
    }

    pub fn arguments(&self, term: Cell) -> &[Cell] {
        &self.cells[self.span(term)]
    }

    /// The dereferenced argument of a compound term, counted from 0.
    pub fn argument(&self, term: Cell, index: usize) -> Cell {
        self.deref(self.arguments(term)[index])
    }

    /// Binds an unbound variable, with no occurs check.
    #[inline(always)]
    pub fn bind(&mut self, variable: Cell, value: Cell) {
        let address = variable.address();
        self.set(address, value);
        if variable.0 & Tag::Attributed as u64 != 0 {
            self.wake(variable);
        } else if address < self.trail_below {
            self.trail.push(TrailEntry { address, old: variable });
        }
    }

    /// Binds an unbound variable to a compound term, unless the occurs check forbids it.
    #[inline(always)]
    pub fn bind_compound(&mut self, variable: Cell, value: Cell) -> bool {
        if self.occurs_check && self.occurs(variable, value) {
            return false;
        }
        self.bind(variable, value);
        true
    }

    /// The binding is always trailed, which is how `undo` knows to forget the wake-up.
    #[cold]
    fn wake(&mut self, variable: Cell) {
        self.trail.push(TrailEntry { address: variable.address(), old: variable });
        if self.deref(self.get(variable.address() + 1)) != Cell::NIL {
            self.woken.push(variable.address());
            self.trip();
        }
    }

    /// Makes the machine look at its events at the next call or return.
    pub fn trip(&mut self) {
        self.unspent += self.fuel + 1;
        self.fuel = -1;
    }

    /// Overwrites any cell until backtracking restores it.
    pub fn assign(&mut self, address: usize, value: Cell) {
        if address < self.trail_below {
            self.trail.push(TrailEntry { address, old: self.get(address) });
        }
        self.set(address, value);
    }

    /// Goes back to the trail and the heap as they were.
    #[inline(always)]
    pub fn undo(&mut self, trail_top: usize, heap_top: usize) {
        if self.trail.len() > trail_top {
            self.woken.clear();
            let cells = &mut self.cells[..];
            for entry in self.trail.drain(trail_top..).rev() {
                // SAFETY: as for `get`.
                unsafe { *cells.get_unchecked_mut(entry.address) = entry.old }
            }
        }
        self.cells.truncate(heap_top);
    }

    /// Drops the latest trail entries, down to `trail_top`, while nothing needs them.
    pub fn untrail_young(&mut self, trail_top: usize) {
        while self.trail.len() > trail_top && self.trail.pop_if(|entry| entry.address >= self.trail_below).is_some() {}
    }

    /// The length of a list's prefix and what ends it. A cyclic list ends in one of its own cells.
    #[inline(always)]
    pub fn skip_list(&self, list: Cell) -> (usize, Cell) {
        let mut rest = self.deref(list);
        let mut landmark = rest;
        let mut length = 0usize;
        while rest.tag() == Tag::List {
            rest = self.deref(self.get(rest.address() + 1));
            length += 1;
            if rest == landmark {
                break;
            }
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// The dereferenced items of a proper list.
    #[inline(always)]
    pub fn items(&self, list: Cell) -> Option<impl Iterator<Item = Cell> + '_> {
        let (length, end) = self.skip_list(list);
        let mut rest = list;
        (end == Cell::NIL).then(move || {
            (0..length).map(move |_| {
                let address = self.deref(rest).address();
                rest = self.get(address + 1);
                self.deref(self.get(address))
            })
        })
    }
}
