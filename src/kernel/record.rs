//! Copies of terms that outlive backtracking.
//!
//! A record is a run of cells whose addresses count from its own start. It begins with its roots,
//! has no bound variables and no attributes, shares what the terms shared, and returns to the heap by
//! one relocating pass.

use bumpalo::Bump;

use super::{Cell, Heap, Machine, Pointer, Tag};

/// Writes records into a buffer that it keeps for its capacity.
///
/// For the length of a copy, what has been copied is marked on the heap. The header of a structure or a
/// box is replaced by its copy. A variable is bound to the mark `2 * place`, for its place in the record,
/// and the head of a list cell is replaced by the mark `2 * index + 1`, for its entry in `replaced`.
#[derive(Default)]
pub struct Recorder {
    pub cells: Vec<Cell>,
    variables: Vec<Cell>,
    replaced: Vec<Replaced>,
    is_tree: bool,
}

struct Replaced {
    address: usize,
    old: Cell,
    copy: Cell,
}

/// The entry in `Recorder::replaced` that a cell names, if it is the mark of a list cell.
fn list_mark(cell: Cell) -> Option<usize> {
    (cell.tag() == Tag::Header && cell.address() % 2 == 1).then(|| cell.address() / 2)
}

impl Recorder {
    /// Records the terms, breadth first. Gives false if they share a part, as cyclic terms do.
    pub fn record(&mut self, heap: &mut Heap, roots: &[Cell]) -> bool {
        self.cells.clear();
        self.cells.extend_from_slice(roots);
        self.is_tree = true;
        let mut scan = 0;
        while let Some(&cell) = self.cells.get(scan) {
            if cell.is_pointer() {
                self.cells[scan] = self.copy(heap, cell, scan);
            }
            scan += 1 + cell.raw_words();
        }
        self.replaced.drain(..).for_each(|entry| heap.set(entry.address, entry.old));
        self.variables.drain(..).for_each(|variable| heap.set(variable.address(), variable));
        self.is_tree
    }

    /// The copy of a term that is to stand at `place`. Its arguments are left for the scan.
    fn copy(&mut self, heap: &mut Heap, term: Cell, place: usize) -> Cell {
        let mut term = heap.deref(term);
        while let Some(index) = list_mark(term) {
            term = heap.deref(self.replaced[index].old);
        }
        let (address, copy) = (term.address(), term.with_address(self.cells.len()));
        let mark = match term.tag() {
            Tag::Atom | Tag::Integer => return term,
            Tag::Header => return Cell::new(Tag::Variable, address / 2),
            Tag::Variable | Tag::Attributed => {
                self.mark_variable(heap, term, place);
                return Cell::new(Tag::Variable, place);
            }
            Tag::List => {
                if let Some(index) = list_mark(heap.get(address)) {
                    self.is_tree = false;
                    return self.replaced[index].copy;
                } else if heap.get(address) == Cell::new(Tag::Variable, address) {
                    self.mark_variable(heap, heap.get(address), copy.address());
                }
                self.add_arguments(heap, address..address + 2);
                Cell::new(Tag::Header, 2 * self.replaced.len() + 1)
            }
            _ if heap.get(address).tag() != Tag::Header => {
                self.is_tree = false;
                return heap.get(address);
            }
            Tag::Boxed => {
                self.cells.extend_from_slice(heap.boxed(term));
                copy
            }
            Tag::Structure => {
                self.cells.push(heap.get(address));
                self.add_arguments(heap, heap.span(term));
                copy
            }
        };
        self.replaced.push(Replaced { address, old: heap.get(address), copy });
        heap.set(address, mark);
        copy
    }

    fn mark_variable(&mut self, heap: &mut Heap, variable: Cell, place: usize) {
        self.variables.push(variable);
        heap.set(variable.address(), Cell::new(Tag::Header, 2 * place));
    }

    /// An argument that is itself a marked variable must be met again through its address.
    fn add_arguments(&mut self, heap: &Heap, addresses: std::ops::Range<usize>) {
        self.cells.extend(addresses.map(|address| match heap.get(address) {
            cell if cell.tag() == Tag::Header => Cell::new(Tag::Variable, address),
            cell => cell,
        }));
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

    /// The term of a template, with the arguments of `variables`, but for the last, as its variables.
    pub fn instantiate(&mut self, template: &[Cell], variables: Cell) -> Cell {
        let (base, given) = (self.restore(template), self.span(variables));
        self.cells.copy_within(given.start..given.end - 1, base);
        self.get(base + given.len() - 1)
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

impl Machine {
    pub(super) fn copy(&mut self, term: Cell) -> Cell {
        self.recorder.record(&mut self.heap, &[term]);
        self.heap.restore_term(&self.recorder.cells)
    }

    /// A copy that backtracking leaves on the heap, and that any cell may point to with no trail entry.
    pub(super) fn lasting_copy(&mut self, term: Cell) -> Cell {
        let copy = self.copy(term);
        if copy.is_pointer() {
            self.make_all_old();
            self.old.frozen = self.heap.top();
        }
        copy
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

    pub fn records(&self) -> impl Iterator<Item = &[Cell]> {
        self.bags.iter().flat_map(|bag| &bag.records).map(|record| &**record)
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

#[cfg(test)]
mod tests {
    use pretty_assertions::{assert_eq, assert_ne};

    use super::super::atoms;
    use super::*;

    /// Copies a term, and checks that the heap is left as it was.
    fn copied(heap: &mut Heap, term: Cell) -> (Cell, bool) {
        let (before, mut recorder) = (heap.cells.clone(), Recorder::default());
        let is_tree = recorder.record(heap, &[term]);
        assert_eq!(heap.cells, before);
        (heap.restore_term(&recorder.cells), is_tree)
    }

    #[test]
    fn a_copy_shares_its_lists_structures_and_boxes() {
        let mut heap = Heap::default();
        let parts = [heap.pair(Cell::TRUE, Cell::NIL), heap.structure(atoms::CALL, &[Cell::NIL]), heap.string("text")];
        for part in parts {
            let term = heap.structure(atoms::COMMA, &[part, part]);
            let (copy, is_tree) = copied(&mut heap, term);
            assert_eq!((heap.argument(copy, 0), is_tree), (heap.argument(copy, 1), false));
            assert_ne!(heap.argument(copy, 0), part);
            assert!(heap.unify(copy, term));
        }
    }

    #[test]
    fn a_variable_that_lives_in_a_list_cell_is_one_variable_in_the_copy() {
        for is_bound in [false, true] {
            let mut heap = Heap::default();
            let list = heap.skeleton(super::super::cell::Functor::LIST);
            let (head, other) = (heap.get(list.address()), heap.variable());
            if is_bound {
                heap.bind(head, other);
            }
            for arguments in [[head, list, head], [list, head, list]] {
                let term = heap.structure(atoms::CALL, &arguments);
                let (copy, _) = copied(&mut heap, term);
                assert_eq!(heap.variables(copy).len(), 2);
                assert!(heap.variables(copy).iter().all(|variable| variable.address() > term.address()));
            }
        }
    }

    #[test]
    fn a_cyclic_term_has_a_cyclic_copy() {
        let mut heap = Heap::default();
        let tail = heap.variable();
        let list = heap.pair(Cell::TRUE, tail);
        heap.bind(tail, list);
        let (copy, is_tree) = copied(&mut heap, list);
        assert_eq!((heap.argument(copy, 1), is_tree), (copy, false));
    }

    #[test]
    fn closing_a_bag_closes_the_later_ones_and_gives_their_memory_back() {
        let (mut bags, mut heap) = (Bags::default(), Heap::default());
        let (outer, inner) = (bags.open(), bags.open());
        bags.add(outer, &[Cell::small(1)]);
        bags.add(inner, &[Cell::small(2)]);
        bags.add(outer, &[Cell::small(3)]);
        assert_eq!(bags.empty_onto(outer, &mut heap), [Cell::small(1), Cell::small(3)]);
        bags.close_from(outer);
        assert_eq!((bags.open, bags.bytes, bags.records().count()), (0, 0, 0));
    }
}
