//! Frames and choice points.
//!
//! A frame is named by the index just past it. Below that index lie the caller's frame, the
//! caller's continuation, and then the slots. The arguments that a choice point saves lie on the
//! same stack. Invariant: `frame`, and every frame that it or a choice point leads to, is in bounds.

use super::heap::{RUN, copy_cells};
use super::{Cell, CodeAddress, Instruction, Machine, Pointer, Site, Slot};

pub const FRAME_HEADER: usize = 2;

#[derive(Clone, Copy)]
pub struct Choice {
    pub alternative: CodeAddress,
    pub frame: usize,
    pub continuation: CodeAddress,
    /// The saved arguments end here.
    pub stack_top: usize,
    pub arity: usize,
    pub heap_top: usize,
    pub trail_top: usize,
    /// The height to which the cuts of the alternative go.
    pub barrier: usize,
}

#[derive(Default)]
pub struct Stack {
    pub words: Vec<Cell>,
}

impl Stack {
    pub fn get(&self, index: usize) -> Cell {
        debug_assert!(index < self.words.len());
        // SAFETY: the module's invariant, and the compiler's count of each frame's slots.
        unsafe { *self.words.as_ptr().add(index) }
    }

    /// The address of a word, until the stack next grows.
    pub fn place(&mut self, index: usize) -> *mut Cell {
        debug_assert!(index <= self.words.len());
        self.words.as_mut_ptr().wrapping_add(index)
    }

    pub fn set(&mut self, index: usize, word: Cell) {
        debug_assert!(index < self.words.len());
        // SAFETY: as for `get`.
        unsafe { *self.place(index) = word }
    }

    fn reach(&mut self, top: usize) {
        if top > self.words.len() {
            self.grow(top);
        }
    }

    #[cold]
    fn grow(&mut self, top: usize) {
        self.words.resize(top + 2048, Cell::NIL);
    }

    /// The frame and the continuation to which a frame returns.
    pub fn caller(&self, frame: usize) -> (usize, CodeAddress) {
        (self.get(frame - 1).0 as usize, Pointer::from_word(self.get(frame - 2)))
    }
}

pub const fn nth_slot(number: u16) -> Slot {
    -1 - (FRAME_HEADER as u16 + number) as Slot
}

pub fn slot_index(frame: usize, slot: Slot) -> usize {
    frame.wrapping_add_signed(slot.into())
}

/// What is alive in the frame that a continuation returns to.
pub fn site_before(continuation: CodeAddress) -> Option<Pointer<Site>> {
    { *continuation.step(-1) }.site().copied()
}

impl Choice {
    pub fn saved(&self) -> std::ops::Range<usize> {
        self.stack_top - self.arity..self.stack_top
    }

    /// The continuation whose site describes this choice point's frame.
    pub fn resumption(&self) -> CodeAddress {
        match *self.alternative {
            Instruction::Otherwise { site } if site.has_frame => self.alternative.step(1),
            _ => self.continuation,
        }
    }
}

impl Machine {
    pub(super) fn slot(&self, slot: Slot) -> Cell {
        self.stack.get(slot_index(self.frame, slot))
    }

    pub(super) fn set_slot(&mut self, slot: Slot, value: Cell) {
        self.stack.set(slot_index(self.frame, slot), value);
    }

    pub(super) fn stack_top(&self) -> usize {
        self.frame.max(self.protected)
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self, slots: usize) {
        let frame = self.stack_top() + slots + FRAME_HEADER;
        self.stack.reach(frame);
        let header = [self.continuation.to_word(), Cell(std::mem::replace(&mut self.frame, frame) as u64)];
        // SAFETY: the stack has that room.
        unsafe { self.stack.place(frame - FRAME_HEADER).cast::<[Cell; FRAME_HEADER]>().write(header) }
    }

    #[inline(always)]
    pub(super) fn deallocate(&mut self) {
        (self.frame, self.continuation) = self.stack.caller(self.frame);
    }

    pub(super) fn leave(&mut self, has_frame: bool) {
        if has_frame {
            self.deallocate();
        }
        if matches!(*self.continuation, Instruction::Proceed { has_frame: true }) {
            self.deallocate();
        }
        self.allocate(0);
    }

    /// Pushes a choice point that saves the first `arity` registers.
    #[inline(always)]
    pub(super) fn push_choice(&mut self, alternative: CodeAddress, arity: usize) {
        let base = self.stack_top();
        let (stack_top, heap_top) = (base + arity, self.heap.top());
        self.stack.reach(stack_top + RUN);
        // SAFETY: the stack has that room, and there are far more registers than any arity.
        unsafe { copy_cells(self.registers.as_ptr(), self.stack.place(base), arity) }
        let (frame, continuation, trail_top) = (self.frame, self.continuation, self.heap.trail.len());
        let barrier = self.barrier;
        self.choices.push(Choice { alternative, frame, continuation, stack_top, arity, heap_top, trail_top, barrier });
        self.protected = stack_top;
        self.heap.trail_below = heap_top;
    }

    /// Keeps the lowest `height` choice points, which must be at least one.
    #[inline(always)]
    pub(super) fn pop_choices(&mut self, height: usize) {
        self.choices.truncate(height);
        if let Some(choice) = self.choices.last() {
            self.protected = choice.stack_top;
            self.heap.trail_below = choice.heap_top.max(self.old.heap_top);
        }
    }

    pub(super) fn pop_choice(&mut self) {
        self.pop_choices(self.choices.len() - 1);
    }

    pub(super) fn newest_choice(&mut self) -> &mut Choice {
        self.choices.last_mut().expect("a goal that runs has a choice point")
    }

    /// Restores the state of the newest choice point, and gives its alternative.
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> CodeAddress {
        let choice = *self.newest_choice();
        self.barrier = choice.barrier;
        let mut heap_top = choice.heap_top;
        if heap_top <= self.old.heap_top {
            heap_top = heap_top.max(self.old.frozen);
            self.old.heap_top = heap_top;
            self.old.trail_top = self.old.trail_top.min(choice.trail_top);
            self.heap.trail_below = heap_top;
        }
        self.heap.undo(choice.trail_top, heap_top);
        (self.frame, self.continuation) = (choice.frame, choice.continuation);
        let base = choice.stack_top - choice.arity;
        // SAFETY: `push_choice` wrote these words.
        unsafe { copy_cells(self.stack.place(base), self.registers.as_mut_ptr(), choice.arity) }
        choice.alternative
    }

    /// Visits each frame that can still be returned to, with each continuation into it.
    pub(super) fn each_frame(&self, mut visit: impl FnMut(usize, CodeAddress)) {
        let mut seen = fixedbitset::FixedBitSet::with_capacity(self.stack_top() + 1);
        let from_choices = self.choices.iter().filter(|choice| !matches!(*choice.alternative, Instruction::Spent));
        let starts = from_choices.map(|choice| (choice.frame, choice.resumption()));
        for (mut frame, mut continuation) in starts.chain([(self.frame, self.continuation)]) {
            loop {
                visit(frame, continuation);
                if frame == 0 || seen.put(frame) {
                    break;
                }
                (frame, continuation) = self.stack.caller(frame);
            }
        }
    }
}
