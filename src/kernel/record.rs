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
struct Bag {
    arena: Bump,
    /// Each points into `arena`, which is only reset together with this list.
    records: Vec<Pointer<[Cell]>>,
    bytes: usize,
}

/// What an open bag costs before it holds anything.
const EMPTY_BAG: usize = 1024;

/// A stack of bags. The lowest `open` are in use, and a few small ones above them wait for reuse.
#[derive(Default)]
pub struct Bags {
    bags: Vec<Bag>,
    pub open: usize,
    pub bytes: usize,
}

impl Bags {
    pub fn open(&mut self) -> usize {
        self.bags.resize_with(self.bags.len().max(self.open + 1), Bag::default);
        self.bags[self.open].bytes = EMPTY_BAG;
        self.bytes += EMPTY_BAG;
        self.open += 1;
        self.open - 1
    }

    pub fn add(&mut self, index: usize, record: &[Cell]) {
        let (bag, bytes) = (&mut self.bags[index], size_of_val(record) + size_of::<Pointer<[Cell]>>());
        bag.records.push(Pointer::to(bag.arena.alloc_slice_copy(record)));
        bag.bytes += bytes;
        self.bytes += bytes;
    }

    /// Moves the terms of a bag to the heap.
    pub fn empty_onto(&mut self, index: usize, heap: &mut Heap) -> Vec<Cell> {
        self.bags[index].records.drain(..).map(|record| heap.restore_term(&record)).collect()
    }

    /// Closes the bag at `index` and all that were opened after it.
    pub fn close_from(&mut self, index: usize) {
        for bag in self.bags.iter_mut().take(self.open).skip(index) {
            self.bytes -= bag.bytes;
            if bag.bytes > 1 << 18 {
                *bag = Bag::default();
            }
            bag.records.clear();
            bag.arena.reset();
        }
        self.open = self.open.min(index);
        self.bags.truncate(self.open + 8);
    }
}
