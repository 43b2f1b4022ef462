//! Shallow backtracking. An attempt stands for a choice point that has not been pushed. It lasts
//! through code that makes no call, makes no frame and keeps the registers that the alternative
//! needs, so failing out of it only undoes bindings. It becomes a real choice point if the clause
//! goes on without a cut, or if a goal is woken.

use super::{Cell, CodeAddress, Instruction, Machine, Register, Site};

#[derive(Default)]
pub struct Attempt {
    /// The `Otherwise` at which the alternative begins. Its site names the registers to keep.
    pub alternative: Option<CodeAddress>,
    heap_top: usize,
    trail_top: usize,
    trail_below: usize,
}

impl Machine {
    #[inline(always)]
    pub(super) fn begin_attempt(&mut self, alternative: CodeAddress) {
        let (heap_top, trail_top) = (self.heap.top(), self.heap.trail.len());
        let trail_below = std::mem::replace(&mut self.heap.trail_below, heap_top);
        self.attempt = Attempt { alternative: Some(alternative), heap_top, trail_top, trail_below };
    }

    /// Drops the alternative of the attempt. Gives false if it has become a choice point, or must.
    #[inline(always)]
    pub(super) fn end_attempt(&mut self) -> bool {
        let is_simple = self.attempt.alternative.is_some() && self.heap.woken.is_empty();
        if is_simple {
            self.attempt.alternative = None;
            self.heap.trail_below = self.attempt.trail_below;
            if self.heap.trail.len() > self.attempt.trail_top {
                self.heap.untrail_young(self.attempt.trail_top);
            }
        }
        is_simple
    }

    /// Where to go on after a failure.
    #[inline(always)]
    pub(super) fn fail(&mut self) -> CodeAddress {
        let Some(alternative) = self.attempt.alternative.take() else { return self.backtrack() };
        self.heap.undo(self.attempt.trail_top, self.attempt.heap_top);
        self.heap.trail_below = self.attempt.trail_below;
        alternative.step(1)
    }

    /// Pushes the choice point that the attempt, if there is one, stands for.
    #[inline(always)]
    pub(super) fn make_attempt_real(&mut self) {
        let Some(alternative) = self.attempt.alternative.take() else { return };
        let Instruction::Otherwise { site } = *alternative else { return };
        let arity = site.registers.last().map_or(0, |&last| usize::from(last) + 1);
        self.push_choice(alternative, arity);
        if site.registers.len() < arity {
            for register in (0..arity).filter(|&register| !site.registers.contains(&(register as Register))) {
                self.stack.set(self.protected - arity + register, Cell::NIL);
            }
        }
        self.newest_choice().heap_top = self.attempt.heap_top;
        self.newest_choice().trail_top = self.attempt.trail_top;
        self.heap.trail_below = self.attempt.heap_top;
    }

    /// Commits to a condition that woke goals: they run first, and then its choice point is cut.
    #[cold]
    pub(super) fn commit_with_events(
        &mut self,
        here: CodeAddress,
        site: &Site,
        alternative: CodeAddress,
    ) -> CodeAddress {
        let place = self.choices.iter().rposition(|choice| choice.alternative.is(alternative));
        self.cut_with_events(here, site, place.unwrap_or(self.choices.len()))
    }
}
