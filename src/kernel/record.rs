//! Copies of terms that outlive backtracking.
//!
//! A record is a run of cells whose addresses count from its own start. It begins with its roots,
//! has no bound variables and no attributes, and returns to the heap by one relocating pass.

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::cell::{Cell, Tag};
use super::code::Pointer;
use super::heap::Heap;

/// Writes records into a buffer that it keeps for its capacity.
#[derive(Default)]
pub struct Recorder {
    pub cells: Vec<Cell>,
    /// The variables that stand, for the length of a copy, for their place in the record.
    forwarded: Vec<Cell>,
}

impl Recorder {
    /// Records the terms. Gives false if they are cyclic or heavily shared; the record then
    /// keeps that sharing.
    pub fn record(&mut self, heap: &mut Heap, roots: &[Cell]) -> bool {
        let is_tree = self.copy(heap, roots, None);
        if !is_tree {
            self.copy(heap, roots, Some(FxHashMap::default()));
        }
        is_tree
    }

    /// Copies breadth first. With no table of copied terms, it gives up when the copy outgrows the heap.
    fn copy(&mut self, heap: &mut Heap, roots: &[Cell], mut copied: Option<FxHashMap<Cell, Cell>>) -> bool {
        let limit = if copied.is_some() { usize::MAX } else { heap.top() + 4096 };
        self.cells.clear();
        self.cells.extend_from_slice(roots);
        let mut scan = 0;
        while scan < self.cells.len() && self.cells.len() <= limit {
            let cell = self.cells[scan];
            if cell.is_pointer() {
                self.cells[scan] = self.copy_cell(heap, heap.deref(cell), scan, &mut copied);
            }
            scan += 1 + cell.raw_words();
        }
        for variable in self.forwarded.drain(..) {
            heap.set(variable.address(), variable);
        }
        self.cells.len() <= limit
    }

    #[inline(always)]
    fn copy_cell(
        &mut self,
        heap: &mut Heap,
        term: Cell,
        place: usize,
        copied: &mut Option<FxHashMap<Cell, Cell>>,
    ) -> Cell {
        let copy = term.with_address(self.cells.len());
        match term.tag() {
            Tag::Atom | Tag::Integer => term,
            Tag::Header => Cell::new(Tag::Variable, term.address()),
            Tag::Variable | Tag::Attributed => {
                self.forwarded.push(term);
                heap.set(term.address(), Cell::new(Tag::Header, place));
                Cell::new(Tag::Variable, place)
            }
            Tag::Boxed => {
                self.cells.extend_from_slice(heap.boxed(term));
                copy
            }
            Tag::Structure | Tag::List => {
                if let Some(copied) = copied {
                    let earlier = *copied.entry(term).or_insert(copy);
                    if earlier != copy {
                        return earlier;
                    }
                }
                let span = heap.span(term);
                if term.tag() == Tag::Structure {
                    self.cells.push(heap.get(term.address()));
                }
                // An argument that is itself a forwarded variable must be met again through its address.
                self.cells.extend(span.map(|address| match heap.get(address) {
                    cell if cell.tag() == Tag::Header => Cell::new(Tag::Variable, address),
                    cell => cell,
                }));
                copy
            }
        }
    }
}

impl Heap {
    /// Puts a record on the heap, and gives the address of its first root.
    pub fn restore(&mut self, record: &[Cell]) -> usize {
        let base = self.top();
        let mut raw = 0;
        self.cells.extend(record.iter().map(|&cell| {
            if raw > 0 {
                raw -= 1;
                cell
            } else if cell.is_pointer() {
                Cell(cell.0 + ((base as u64) << 3))
            } else {
                raw = cell.raw_words();
                cell
            }
        }));
        base
    }

    /// Puts a record of one term on the heap, and gives the term.
    pub fn restore_term(&mut self, record: &[Cell]) -> Cell {
        match record {
            [constant] if !constant.is_pointer() => *constant,
            _ => {
                let base = self.restore(record);
                self.get(base)
            }
        }
    }
}

/// Records in an arena that is freed whole: the solutions of a `findall/3`, or a ball in flight.
#[derive(Default)]
pub struct Bag {
    arena: Bump,
    /// Each points into `arena`, which is only reset together with this list.
    records: Vec<Pointer<[Cell]>>,
}

impl Bag {
    pub fn add(&mut self, record: &[Cell]) {
        self.records.push(Pointer::to(self.arena.alloc_slice_copy(record)));
    }

    /// Moves the terms to the heap.
    pub fn empty_onto(&mut self, heap: &mut Heap) -> Vec<Cell> {
        let terms = self.records.drain(..).map(|record| heap.restore_term(&record)).collect();
        self.arena.reset();
        terms
    }

    pub fn bytes(&self) -> usize {
        self.arena.allocated_bytes() + size_of_val(self.records.as_slice())
    }
}
