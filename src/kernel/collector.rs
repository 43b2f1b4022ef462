//! Reclaims the heap, and keeps the memory limit.
//!
//! The heap collector marks cells and slides them down, so variables keep their order of age. What
//! survives a collection is old, and is scanned again only when it has doubled: every change to an
//! old cell is trailed, so the trail says which old cells point to young ones.

use fixedbitset::FixedBitSet;

use super::heap::TrailEntry;
use super::machine::CONTEXT;
use super::stacks::{site_before, slot_index};
use super::{Cause, Cell, Heap, Machine, Outcome, Register, Tag};

pub const NURSERY: usize = 1 << 17;

#[derive(Default)]
pub struct OldSpace {
    pub heap_top: usize,
    pub trail_top: usize,
    /// Backtracking keeps the heap below this, for the sake of a lasting copy. All of that is old.
    pub frozen: usize,
    /// The sizes of heap and trail together at which the young cells, and all cells, are next collected.
    pub young_limit: usize,
    pub full_limit: usize,
    pub collections: usize,
}

/// The live cells at and above `floor`.
struct Marks {
    floor: usize,
    bits: FixedBitSet,
    /// How many live cells come before each word of `bits`.
    ranks: Vec<usize>,
    waiting: Vec<Cell>,
}

impl Marks {
    fn is_young(&self, term: Cell) -> bool {
        term.is_pointer() && term.address() >= self.floor
    }

    fn mark(&mut self, heap: &Heap, root: Cell) {
        self.waiting.extend(self.is_young(root).then_some(root));
        while let Some(term) = self.waiting.pop() {
            let address = term.address();
            let parts = match term.tag() {
                Tag::Variable => address..address + 1,
                Tag::Attributed | Tag::List => address..address + 2,
                _ if self.bits.put(address - self.floor) => continue,
                Tag::Structure => heap.span(term),
                _ => {
                    self.bits.insert_range(address - self.floor..address - self.floor + heap.boxed(term).len());
                    continue;
                }
            };
            for address in parts.rev() {
                if !self.bits.put(address - self.floor) && self.is_young(heap.get(address)) {
                    self.waiting.push(heap.get(address));
                }
            }
        }
    }

    fn rank(&mut self) {
        let mut live = 0;
        for word in self.bits.as_slice() {
            self.ranks.push(live);
            live += word.count_ones() as usize;
        }
    }

    fn new_address(&self, address: usize) -> usize {
        let Some(offset) = address.checked_sub(self.floor) else { return address };
        let (word, bit) = (offset / usize::BITS as usize, offset % usize::BITS as usize);
        self.floor + self.ranks[word] + (self.bits.as_slice()[word] & ((1 << bit) - 1)).count_ones() as usize
    }

    fn moved(&self, term: Cell) -> Cell {
        if self.is_young(term) { term.with_address(self.new_address(term.address())) } else { term }
    }

    fn slide(&self, heap: &mut Heap) {
        let (mut top, mut raw) = (self.floor, 0);
        for offset in self.bits.ones() {
            let cell = heap.get(self.floor + offset);
            heap.set(top, if raw > 0 { cell } else { self.moved(cell) });
            raw = if raw > 0 { raw - 1 } else { cell.raw_words() };
            top += 1;
        }
        heap.cells.truncate(top);
    }
}

fn is_binding(entry: &TrailEntry) -> bool {
    entry.old.is_variable() && entry.old.address() == entry.address
}

impl Machine {
    /// Asks for a collection soon, if one is due.
    pub(super) fn watch_heap(&mut self) {
        if self.heap.top() > self.old.young_limit {
            self.heap.trip();
        }
    }

    pub(super) fn memory_used(&self) -> usize {
        let bags = self.bags.bytes;
        let stacks = size_of::<Cell>() * (self.heap.top() + self.stack_top()) + size_of_val(&self.choices[..]);
        let stacks = stacks + size_of_val(&self.searches[..]);
        stacks + size_of_val(&self.heap.trail[..]) + self.database.bytes + self.atoms.bytes + bags
    }

    pub(super) fn affordable(&self) -> usize {
        self.memory_limit / 8 * 7 + self.released.get()
    }

    /// Fails with a resource error unless there is room for `bytes` more. An eighth of the limit is
    /// held back, and each refusal releases a little of it, so that the program can go on.
    pub(super) fn afford(&self, bytes: usize) -> Outcome<()> {
        // The heap is left out, since much of it may be garbage until the next call.
        let others = self.memory_used() - size_of::<Cell>() * self.heap.top();
        if bytes.saturating_add(others) <= self.affordable() {
            return Ok(());
        }
        self.released.set((self.released.get() + self.memory_limit / 256).min(self.memory_limit / 64));
        Cause::Memory.raise()
    }

    /// Collects if it is time to. Only the first `arity` registers are alive.
    pub(super) fn manage_memory(&mut self, arity: usize) -> Outcome<()> {
        let is_tight = self.memory_used() > self.memory_limit;
        let frees_atoms = is_tight || self.old.full_limit == 0 || self.atoms.bytes > self.atom_limit;
        if frees_atoms || self.old.heap_top + self.old.trail_top >= self.old.full_limit {
            (self.old.heap_top, self.old.trail_top) = (0, 0);
            self.collect(arity);
            self.old.full_limit = 1 + 2 * self.heap_and_trail() + 4 * self.nursery;
        } else if self.heap_and_trail() > self.old.young_limit {
            self.collect(arity);
        }
        if frees_atoms {
            self.free_atoms(arity);
        }
        // With less than a tenth of the heap's room free, collections would follow one another without end.
        let room = self.memory_limit.saturating_sub(self.database.bytes + self.atoms.bytes);
        if is_tight && self.memory_used() > self.memory_limit - room / 10 { Cause::Memory.raise() } else { Ok(()) }
    }

    fn heap_and_trail(&self) -> usize {
        self.heap.top() + self.heap.trail.len()
    }

    /// Makes the next call collect the whole heap, and the atoms.
    pub(super) fn request_collection(&mut self) {
        self.old.full_limit = 0;
        self.heap.trip();
    }

    fn collect(&mut self, arity: usize) {
        let floor = self.old.heap_top.max(CONTEXT + 1);
        let mut changed: Vec<usize> = self.heap.trail[self.old.trail_top..].iter().map(|entry| entry.address).collect();
        changed.push(CONTEXT);
        changed.retain(|&address| address < floor);
        changed.sort_unstable();
        changed.dedup();
        let slots = self.live_stack_words();

        let bits = FixedBitSet::with_capacity(self.heap.top() - floor + 1);
        let mut marks = Marks { floor, bits, ranks: Vec::new(), waiting: Vec::new() };
        let registers = 0..arity as Register;
        registers.clone().for_each(|register| marks.mark(&self.heap, self.register(register)));
        slots.ones().for_each(|index| marks.mark(&self.heap, self.stack.get(index)));
        changed.iter().for_each(|&address| marks.mark(&self.heap, self.heap.get(address)));
        self.heap.kept.values().for_each(|&term| marks.mark(&self.heap, term));
        // Of the changes to one cell above one choice point, only the first need be undone.
        let mut assigned = rustc_hash::FxHashSet::default();
        self.filter_trail(|entry, height, visible| {
            entry.address < visible && (is_binding(entry) || assigned.insert((entry.address, height)))
        });
        for entry in self.heap.trail[self.old.trail_top..].iter().filter(|entry| !is_binding(entry)) {
            marks.mark(&self.heap, entry.old);
        }
        self.filter_trail(|entry, _, _| entry.address < floor || marks.bits.contains(entry.address - floor));

        marks.rank();
        registers.for_each(|register| self.set_register(register, marks.moved(self.register(register))));
        slots.ones().for_each(|index| self.stack.set(index, marks.moved(self.stack.get(index))));
        changed.iter().for_each(|&address| self.heap.set(address, marks.moved(self.heap.get(address))));
        self.heap.kept.values_mut().for_each(|term| *term = marks.moved(*term));
        self.old.frozen = marks.new_address(self.old.frozen);
        for entry in &mut self.heap.trail[self.old.trail_top..] {
            *entry = TrailEntry { address: marks.new_address(entry.address), old: marks.moved(entry.old) };
        }
        for choice in self.choices.iter_mut().rev().take_while(|choice| choice.heap_top > floor) {
            choice.heap_top = marks.new_address(choice.heap_top);
        }
        marks.slide(&mut self.heap);

        self.make_all_old();
        self.old.young_limit = self.heap_and_trail() + self.nursery.max(2 * self.stack_top() + 8 * self.choices.len());
        self.old.collections += 1;
    }

    pub(super) fn make_all_old(&mut self) {
        (self.old.heap_top, self.old.trail_top) = (self.heap.top(), self.heap.trail.len());
        self.heap.trail_below = self.heap.top();
    }

    fn live_stack_words(&self) -> FixedBitSet {
        let mut live = FixedBitSet::with_capacity(self.stack_top());
        self.each_frame(|frame, continuation| {
            for &(slot, _) in site_before(continuation).iter().flat_map(|site| &site.slots) {
                live.insert(slot_index(frame, slot));
            }
        });
        live.extend(self.choices.iter().flat_map(|choice| choice.saved()));
        live
    }

    /// Keeps those young trail entries that `wanted` accepts, given the height of the choice point
    /// below each entry and the top of the heap that it can see.
    fn filter_trail(&mut self, mut wanted: impl FnMut(&TrailEntry, usize, usize) -> bool) {
        let start = self.old.trail_top;
        let mut next = self.choices.partition_point(|choice| choice.trail_top <= start);
        let mut kept = start;
        for index in start..=self.heap.trail.len() {
            while let Some(choice) = self.choices.get_mut(next).filter(|choice| choice.trail_top == index) {
                choice.trail_top = kept;
                next += 1;
            }
            let visible = self.choices[next - 1].heap_top.max(self.old.frozen);
            if let Some(&entry) = self.heap.trail.get(index).filter(|entry| wanted(entry, next, visible)) {
                self.heap.trail[kept] = entry;
                kept += 1;
            }
        }
        self.heap.trail.truncate(kept);
    }
}
